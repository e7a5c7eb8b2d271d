"""The gap between a result's reserves and the actual ones, or those of another result."""

from dataclasses import replace

import numpy as np
import pandas as pd

from nenkin.analyses import gap, wage_response
from nenkin.analyses.applied.analysed_result import Subject
from nenkin.analyses.applied.findings import Findings
from nenkin.analyses.applied.of_tables import read_actual, unknown_rates
from nenkin.analyses.applied.request import Request
from nenkin.analyses.applied.slides import net_outgo_before_slide
from nenkin.analyses.frames import labelled
from nenkin.analyses.gap_between_runs import Difference, gap_between_runs
from nenkin.analyses.reserve_gap import RATES
from nenkin.assumptions.economy import ECONOMY_YEAR
from nenkin.assumptions.scenario import rules_of, variants_of
from nenkin.axes import ACCOUNT_YEAR, RESULT_YEAR
from nenkin.errors import InputError
from nenkin.model.indexation.output import REVISION_AGE
from nenkin.pipeline import project
from nenkin.pipeline.results.facts import is_corrected_since
from nenkin.pipeline.workers import Workers
from nenkin.text.words import Words, joined, phrase

_FASTER_WAGES = 0.004
_EARLIER_YEARS = phrase(
    "What the wages, prices and slide of earlier years did to a year's cash flow counts as demographic."
)
_RULES_TOO = phrase(
    "The runs differ in their rules as well as their people, and both count as demographic and other. The "
    "analysis reconcile takes them one at a time."
)
_ROUGH_LAG = phrase(
    "The runs differ in more than the economy, and the model was not run again. So lagged indexation is "
    "estimated from the level of wages. With --data PATH it is exact."
)
_NOT_WAGES_ALONE = phrase(
    "The growth of benefits is compared between the two runs as they are. It is a response to wage growth "
    "only if they differ in nothing else."
)


def gap_of(subject: Subject, request: Request) -> Findings:
    if request.actual:
        actual = read_actual(request.actual)
        if "scheme" not in actual:
            actual["scheme"] = subject.accounts()["scheme"].iloc[0].replace("employees", "all")
        table = gap(_projected(subject), actual)
        notes = [*unknown_rates(actual), *([_EARLIER_YEARS] if actual["year"].nunique() > 1 else [])]
    elif subject.base:
        table, notes = _between_runs(subject, subject.base)
    else:
        raise InputError(
            "gap needs the actual figures: give --actual FILE, or --against RESULT to compare two runs."
        )
    tables = {"gap": table}
    if subject.base:
        tables["gap_wage_response"] = wage_response(_benefits(subject.base), _benefits(subject))
        notes.append(_NOT_WAGES_ALONE)
    elif subject.can_run_again:
        tables["gap_wage_response"] = _response_to_faster_wages(subject)
        notes.append(
            phrase(
                "The response is to real wages that grow {points:.1f} points faster from 2025.",
                points=100 * _FASTER_WAGES,
            )
        )
    else:
        flags = ["--against RESULT"] if subject.own_engines else ["--data PATH", "--against RESULT"]
        notes.append(
            phrase(
                "For benefits' response to wage growth, give {flags}.", flags=joined(flags, phrase(" or "))
            )
        )
    return Findings(request.name, tables, notes)


def _between_runs(subject: Subject, base: Subject) -> tuple[pd.DataFrame, list[Words]]:
    subject.require_like_accounts(base)
    runs = subject, base
    people = [(variants_of(run.scenario).labour, run.table("population").to_numpy()) for run in runs]
    differs = Difference(
        economy=not subject.has_economy_of(base),
        people=people[0][0] != people[1][0] or not np.array_equal(people[0][1], people[1][1]),
        rules=rules_of(subject.scenario) != rules_of(base.scenario) or _origin(subject) != _origin(base),
    )
    notes, reindexed = [_RULES_TOO] if differs.people and differs.rules else [], None
    if differs.economy and (differs.people or differs.rules):
        if subject.can_run_again and base.can_run_again:
            reindexed = _before_slide(_under_the_economy_of(base, subject))
        else:
            notes.append(_ROUGH_LAG)
    return gap_between_runs(_before_slide(base), _before_slide(subject), differs, reindexed), notes


def _under_the_economy_of(base: Subject, subject: Subject) -> Subject:
    """Actual rates and revisions are held among the rules, but they are part of the economy."""
    prepared, theirs = subject.projection.prepared, base.projection.rules.by_name
    actuals = {name: rule.content for name, rule in theirs.items() if name.startswith("actuals.")}
    with Workers() as workers:
        projection = project(replace(prepared, rules=prepared.rules.changed(actuals)), base.economy, workers)
    return Subject(subject.result_of(projection), subject.name)


def _origin(run: Subject) -> object:
    """What else than its scenario can set a run apart."""
    return run.kind, run.own_engines, is_corrected_since(run.summary)


def _before_slide(subject: Subject) -> pd.DataFrame:
    """Every scheme's lines, with the run's returns, and its revisions and net outgo before the slide."""
    older = subject.table("entitlements").query(f"age == {REVISION_AGE.first + 1}").set_index("year")
    lines = _projected(subject, older[["revision_basic", "revision_earnings"]].add_prefix("paid_"))
    merged = lines.merge(net_outgo_before_slide(subject), on=["scheme", "year"])
    basis = subject.table("basis").set_index("year").loc[merged["year"]]
    merged["return_rate"] = np.where(
        merged["scheme"] == "national", basis["return_national"], basis["return_employees"]
    )
    merged.attrs = lines.attrs
    return merged


def _projected(subject: Subject, revisions: pd.DataFrame | None = None) -> pd.DataFrame:
    """Every scheme's lines, with the rates of each year and of the year before."""
    basis = subject.table("basis").set_index("year")
    if revisions is not None:
        basis.update(revisions)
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
