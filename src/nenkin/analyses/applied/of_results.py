"""A result's tables in the shapes that the analyses take."""

from dataclasses import replace

import numpy as np
import pandas as pd

from nenkin.analyses import balance_sheet, cohorts, gap, indicators, steady_state, wage_response
from nenkin.analyses.applied.analysed_result import Subject
from nenkin.analyses.applied.findings import Findings
from nenkin.analyses.applied.of_tables import read_actual, unknown_rates
from nenkin.analyses.applied.request import Request
from nenkin.analyses.frames import labelled
from nenkin.analyses.reserve_gap import RATES
from nenkin.assumptions.economy import ECONOMY_YEAR
from nenkin.assumptions.rules import current_law
from nenkin.assumptions.scenario import rules_of, variants_of
from nenkin.axes import ACCOUNT_YEAR, RESULT_YEAR
from nenkin.errors import InputError
from nenkin.model.stages.balancing.output import PAYMENT_AGE
from nenkin.pipeline import project
from nenkin.pipeline.workers import Workers
from nenkin.text.words import Words

_KEYS = ["scheme", "year"]
_VALUATION = {"valuation_year": RESULT_YEAR.first}
_ECONOMY = ["inflation", "wage_growth", "return_employees", "return_national"]
_FASTER_WAGES = 0.004


def indicators_of(subject: Subject, request: Request) -> Findings:
    persons = subject.table("beneficiaries")
    if subject.has("unified"):
        lines = labelled(subject.table("unified"), scheme="unified").drop(columns="total_remuneration")
        if "basic_pension" in lines:
            lines["net_expenditure"] = lines["basic_pension"] + lines["earnings_pension"]
            lines["contributions"] = lines["contributions_national"] + lines["contributions_employees"]
        note = Words(
            "Under aligned adjustment there is one joint account, and no cost rate of any scheme.",
            "調整期間の一致では勘定が一つになるため、制度別の費用率は求められない。",
        )
        return Findings(request.name, {request.name: indicators(pd.concat([persons, lines]))}, [note])
    lines = pd.concat([subject.table("employees"), labelled(subject.table("national"), scheme="national")])
    if subject.has("basis"):
        share = lines["year"].map(subject.table("basis").set_index("year")["paid_state_share"]).to_numpy()
    else:
        rules = rules_of(subject.result.scenario) if subject.result.scenario else current_law()
        share = rules.series("basic.state_share", lines["year"].to_numpy())
    lines["basic_subsidy"] = share * lines["basic_contribution"]
    return Findings(request.name, {request.name: indicators(lines.merge(persons, "left", _KEYS))})


def gap_of(subject: Subject, request: Request) -> Findings:
    base = subject.base
    if request.actual:
        actual = read_actual(request.actual)
        if "scheme" not in actual:
            actual["scheme"] = subject.accounts()["scheme"].iloc[0].replace("employees", "all")
        tables, notes = {"gap": gap(_projected(subject), actual)}, unknown_rates(actual)
    elif base:
        _require_like_accounts(subject, base)
        tables, notes = {"gap": gap(_projected(base), _projected(subject))}, []
    else:
        raise InputError(
            "gap needs the actual figures: give --actual FILE, or --against RESULT to compare two runs."
        )
    if base:
        tables["gap_wage_response"] = wage_response(_benefits(base), _benefits(subject))
    elif subject.can_run_again:
        tables["gap_wage_response"] = _response_to_faster_wages(subject)
        notes.append(
            Words(
                f"The response is to real wages that grow {100 * _FASTER_WAGES:.1f} points faster from 2025.",
                f"給付費の反応は、2025年度以降の実質賃金上昇率が{100 * _FASTER_WAGES:.1f}ポイント高い場合。",
            )
        )
    else:
        flags = ["--against RESULT"] if subject.own_engines else ["--data PATH", "--against RESULT"]
        notes.append(
            Words(
                f"For benefits' response to wage growth, give {' or '.join(flags)}.",
                f"賃金上昇率に対する給付費の反応には {' 又は '.join(flags)} が必要。",
            )
        )
    return Findings(request.name, tables, notes)


def _require_like_accounts(subject: Subject, base: Subject) -> None:
    if subject.has("unified") != base.has("unified"):
        raise InputError(
            f"this is measured between like accounts, and only one of {subject.name} and {base.name} is "
            "aligned. The analysis reconcile compares any two runs."
        )


def _projected(subject: Subject) -> pd.DataFrame:
    """Every scheme's lines, with the rates of each year and of the year before."""
    basis = subject.table("basis").set_index("year")
    if subject.has("unified"):
        lines = subject.accounts().drop(columns="return_rate")
    else:
        lines = pd.concat(
            [subject.table("employees"), labelled(subject.table("national"), scheme="national")]
        )
    for prefix, year in (("", lines["year"]), ("previous_", lines["year"] - 1)):
        rates = basis.loc[year]
        revision = np.where(
            lines["scheme"] == "national", rates["paid_revision_basic"], rates["paid_revision_earnings"]
        )
        wages = rates["wage_growth"].to_numpy()
        lines = lines.assign(
            **dict(zip((prefix + name for name in RATES), (wages, wages, revision), strict=True))
        )
    lines.attrs["source"] = subject.name
    return lines


def _benefits(subject: Subject) -> pd.DataFrame:
    """Of the employee schemes and the basic pension, after the slide."""
    flows = subject.table("flows_by_age")
    benefits = flows["benefits_employees"] + flows["benefits_basic"]
    return benefits.groupby(flows["year"]).sum().rename("benefits").reset_index()


def _response_to_faster_wages(subject: Subject) -> pd.DataFrame:
    base, economy = subject.projection, subject.economy
    faster = economy.real_wage_growth + _FASTER_WAGES * (ECONOMY_YEAR.values > RESULT_YEAR.first)
    with Workers() as workers:
        variant = project(base.prepared, replace(economy, real_wage_growth=faster), workers)
    totals = (
        run.basic.adjusted.benefits.sum(axis=(0, 1)) + run.employee_accounts.accounts.benefits[0]
        for run in (base, variant)
    )
    shown = ACCOUNT_YEAR.part(RESULT_YEAR)
    return wage_response(
        *(pd.DataFrame({"year": RESULT_YEAR.values, "benefits": total[shown]}) for total in totals)
    )


def _with_past_service(subject: Subject) -> pd.DataFrame:
    accounts = subject.accounts()
    lines = accounts.merge(subject.past_service(), on=_KEYS)
    for part, prefix in (("past", "past_service"), ("later", "later_service")):
        lines[f"{prefix}_outgo"] = lines[f"benefits_{part}"] + lines[f"basic_contribution_{part}"]
        lines[f"{prefix}_subsidy"] = lines[f"state_subsidy_{part}"]
    lines.attrs = accounts.attrs
    return lines


def steady_state_of(subject: Subject, request: Request) -> Findings:
    if subject.base:
        lines = _with_amendment(subject, subject.base)
        notes = []
    else:
        lines = subject.accounts()
        if subject.has("past_service") or subject.can_run_again:
            lines = _with_past_service(subject)
        notes = [
            Words(
                "The full-funding rate is that of an amendment, and none was named: give --against RESULT.",
                "完全積立保険料率は制度改正分の率であり、比較対象（--against RESULT）がないためゼロとなる。",
            )
        ]
    if request.settings.get("valuation_year", RESULT_YEAR.first) != RESULT_YEAR.first:
        # Past service is that up to the first year.
        lines = lines.drop(columns="past_service_outgo", errors="ignore")
    if subject.has("unified"):
        # The rate is the employees'. The national premium stays as it is.
        premiums = lines["premiums"]
        lines = lines.assign(
            contributions=lines["contributions"] - premiums, other_income=lines["other_income"] + premiums
        )
    parts = []
    for scheme, account in lines.groupby("scheme", sort=False):
        # The National Pension's rate is its monthly premium.
        unit = {"rounding": current_law().number("basic.premium_rounding")} if scheme == "national" else {}
        parts.append(steady_state(account, **{**_VALUATION, **request.settings, **unit}))
    return Findings(request.name, {request.name: pd.concat(parts, ignore_index=True)}, notes)


def _with_amendment(subject: Subject, base: Subject) -> pd.DataFrame:
    new, old = (each.table("basis")[_ECONOMY].to_numpy() for each in (subject, base))
    subject.require_like_inputs(base)
    if variants_of(subject.scenario) != variants_of(base.scenario) or not np.allclose(new, old):
        raise InputError(
            f"{subject.name} and {base.name} differ in their assumptions, and that is no amendment."
        )
    _require_like_accounts(subject, base)
    amended, before = _with_past_service(subject), _with_past_service(base)

    def extra(prefix: str) -> "pd.Series[float]":
        new, old = (lines[f"{prefix}_outgo"] - lines[f"{prefix}_subsidy"] for lines in (amended, before))
        return new - old

    return amended.assign(amendment_past=extra("past_service"), amendment_future=extra("later_service"))


def balance_sheet_of(subject: Subject, request: Request) -> Findings:
    settings = {**_VALUATION, **request.settings}
    if settings["valuation_year"] == current_law().integer("past_service.last_year"):
        return Findings(request.name, {request.name: balance_sheet(_with_past_service(subject), **settings)})
    note = Words(
        "There is no closed group: the model splits off past service only at the end of fiscal 2024.",
        "過去期間分は2024年度末でのみ区分されるため、クローズド・グループは示さない。",
    )
    return Findings(request.name, {request.name: balance_sheet(subject.accounts(), **settings)}, [note])


def cohorts_of(subject: Subject, request: Request) -> Findings:
    flows, basis = subject.table("flows_by_age"), subject.table("basis")
    benefits = flows["benefits_employees"] + flows["benefits_basic"]
    # The model pools younger pensioners, so no year of birth can be given their benefits.
    known = flows["age"] > PAYMENT_AGE.first
    flows["benefits"] = benefits * known
    flows["contributions"] = flows["contributions_employees"] + flows["contributions_national"]
    table = cohorts(flows, basis.assign(discount_rate=basis["wage_growth"]), **request.settings)
    left_out = float(
        (benefits[~known].groupby(flows["year"]).sum() / benefits.groupby(flows["year"]).sum()).mean()
    )
    note = Words(
        f"Amounts are revalued with wages to age 65. Contributions include the employer's. Benefits include "
        f"what the state pays for, and leave out those before 65, a mean {left_out:.1%} of each year's.",
        f"金額は賃金上昇率で65歳時点に換算。保険料は事業主負担を含む。給付は国庫負担分を含み、65歳未満の給付"
        f"（年平均で総額の{left_out:.1%}）を除く。",
    )
    return Findings(request.name, {request.name: table}, [note])
