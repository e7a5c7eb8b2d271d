"""A result's tables in the shapes that the analyses take."""

from functools import partial
from typing import Any

import pandas as pd

from nenkin.analyses import balance_sheet, cohorts, indicators
from nenkin.analyses.applied.analysed_result import Subject
from nenkin.analyses.applied.findings import Findings
from nenkin.analyses.applied.request import Request
from nenkin.analyses.frames import labelled
from nenkin.assumptions.rules import current_law
from nenkin.assumptions.rules.pension_age import pension_age
from nenkin.assumptions.scenario import rules_of
from nenkin.axes import RESULT_YEAR
from nenkin.model.stages.balancing.output import PAYMENT_AGE
from nenkin.text.words import phrase

_KEYS = ["scheme", "year"]


def indicators_of(subject: Subject, request: Request) -> Findings:
    persons = subject.table("beneficiaries")
    if subject.has("unified"):
        lines = labelled(subject.table("unified"), scheme="unified").drop(columns="total_remuneration")
        if "basic_pension" in lines:
            lines["net_expenditure"] = lines["basic_pension"] + lines["earnings_pension"]
            lines["contributions"] = lines["contributions_national"] + lines["contributions_employees"]
        note = phrase("Under aligned adjustment there is one joint account, and no cost rate of any scheme.")
        return Findings(request.name, {request.name: indicators(pd.concat([persons, lines]))}, [note])
    lines = pd.concat([subject.table("employees"), labelled(subject.table("national"), scheme="national")])
    if subject.has("basis"):
        share = lines["year"].map(subject.table("basis").set_index("year")["paid_state_share"]).to_numpy()
    else:
        rules = rules_of(subject.result.scenario) if subject.result.scenario else current_law()
        share = rules.series("basic.state_share", lines["year"].to_numpy())
    lines["basic_subsidy"] = share * lines["basic_contribution"]
    return Findings(request.name, {request.name: indicators(lines.merge(persons, "left", _KEYS))})


def with_past_service(subject: Subject, past_service: pd.DataFrame | None = None) -> pd.DataFrame:
    """The accounts, with outgo and subsidy split by the result's own past service unless another is given."""
    accounts = subject.accounts()
    lines = accounts.merge(subject.past_service() if past_service is None else past_service, on=_KEYS)
    for part, prefix in (("past", "past_service"), ("later", "later_service")):
        lines[f"{prefix}_outgo"] = lines[f"benefits_{part}"] + lines[f"basic_contribution_{part}"]
        lines[f"{prefix}_subsidy"] = lines[f"state_subsidy_{part}"]
    lines.attrs = accounts.attrs
    return lines


def balance_sheet_of(subject: Subject, request: Request) -> Findings:
    settings = {"valuation_year": RESULT_YEAR.first, **request.settings}
    if settings["valuation_year"] == current_law().integer("past_service.last_year"):
        return Findings(request.name, {request.name: balance_sheet(with_past_service(subject), **settings)})
    note = phrase(
        "There is no closed group: the model splits off past service only at the end of fiscal 2024."
    )
    return Findings(request.name, {request.name: balance_sheet(subject.accounts(), **settings)}, [note])


def cohorts_of(subject: Subject, request: Request) -> Findings:
    flows, basis = subject.table("flows_by_age"), subject.table("basis")
    benefits = flows["benefits_employees"] + flows["benefits_basic"]
    # The model pools younger pensioners, so no year of birth can be given their benefits.
    known = flows["age"] > PAYMENT_AGE.first
    flows["benefits"] = benefits * known
    flows["contributions"] = flows["contributions_employees"] + flows["contributions_national"]
    rules = rules_of(subject.result.scenario) if subject.result.scenario else current_law()
    settings: dict[str, Any] = {"pension_age": partial(pension_age, rules), **request.settings}
    table = cohorts(flows, basis.assign(discount_rate=basis["wage_growth"]), **settings)
    left_out = float(
        (benefits[~known].groupby(flows["year"]).sum() / benefits.groupby(flows["year"]).sum()).mean()
    )
    note = phrase(
        "Amounts are revalued with wages to the pension age. Contributions include the employer's. Benefits "
        "include what the state pays for, and leave out those before 65, a mean {left_out:.1%} of each "
        "year's.",
        left_out=left_out,
    )
    return Findings(request.name, {request.name: table}, [note])
