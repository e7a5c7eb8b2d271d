"""The steady-state and full-funding rates of a result, and of its amendment to another."""

from dataclasses import replace

import numpy as np
import pandas as pd

from nenkin.analyses import steady_state
from nenkin.analyses.applied.analysed_result import Subject
from nenkin.analyses.applied.findings import Findings
from nenkin.analyses.applied.of_results import with_past_service
from nenkin.analyses.applied.request import Request
from nenkin.assumptions.rules import current_law
from nenkin.assumptions.scenario import variants_of
from nenkin.axes import RESULT_YEAR
from nenkin.errors import InputError
from nenkin.pipeline import project
from nenkin.pipeline.workers import Workers
from nenkin.text.words import phrase

_BOTH_COSTS = phrase(
    "The cost before the slide responds is with the slides of the base. After it, the cost is net of what a "
    "longer or shorter slide takes back from all pensions, and so can be near zero or have the other sign."
)
_NET_COST_ONLY = phrase(
    "The amendment's cost is net of what a longer or shorter slide takes back from all pensions, and so can "
    "be near zero or have the other sign. For its cost before that, the model must run: give --data PATH."
)
_BENEFITS_ONLY = phrase(
    "The amendment's cost counts only benefits. It also changes the pay or the persons on which "
    "contributions are levied, and that counts in the steady-state rate."
)


def steady_state_of(subject: Subject, request: Request) -> Findings:
    if subject.base:
        lines = _with_amendment(subject, subject.base)
        notes = [_BOTH_COSTS if "amendment_past_before_slide" in lines else _NET_COST_ONLY]
        if not np.allclose(subject.accounts()["earnings"], subject.base.accounts()["earnings"]):
            notes.append(_BENEFITS_ONLY)
    else:
        lines = subject.accounts()
        if subject.has("past_service") or subject.can_run_again:
            lines = with_past_service(subject)
        notes = [
            phrase(
                "The full-funding rate is that of an amendment, and none was named: give --against RESULT."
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
        parts.append(
            steady_state(account, **{"valuation_year": RESULT_YEAR.first, **request.settings, **unit})
        )
    return Findings(request.name, {request.name: pd.concat(parts, ignore_index=True)}, notes)


def _with_amendment(subject: Subject, base: Subject) -> pd.DataFrame:
    same_economy = subject.has_economy_of(base)
    subject.require_like_inputs(base)
    if variants_of(subject.scenario) != variants_of(base.scenario) or not same_economy:
        raise InputError(
            f"{subject.name} and {base.name} differ in their assumptions, and that is no amendment."
        )
    subject.require_like_accounts(base)
    lines, before = with_past_service(subject), with_past_service(base)
    versions = {"": lines}
    if subject.can_run_again and base.can_run_again:
        versions["_before_slide"] = with_past_service(subject, _under_the_slides_of(base, subject))

    def extra(amended: pd.DataFrame, prefix: str) -> "pd.Series[float]":
        new, old = (each[f"{prefix}_outgo"] - each[f"{prefix}_subsidy"] for each in (amended, before))
        return new - old

    for suffix, amended in versions.items():
        lines[f"amendment_past{suffix}"] = extra(amended, "past_service")
        lines[f"amendment_future{suffix}"] = extra(amended, "later_service")
    return lines


def _under_the_slides_of(base: Subject, subject: Subject) -> pd.DataFrame:
    """The table of past service for the subject's benefits, had the slides stayed those of the base."""
    given = replace(base.projection.balanced, rules=subject.projection.rules)
    with Workers() as workers:
        whole = project(subject.projection.prepared, subject.economy, workers, given=given)
    return subject.past_service_of(whole)
