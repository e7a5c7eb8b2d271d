"""The findings of `households` and `cost`. Both read a result's tables, and neither runs the model again."""

from collections.abc import Iterator, Sequence
from functools import lru_cache

import numpy as np
import pandas as pd

from nenkin.analyses.applied.analysed_result import Subject
from nenkin.analyses.applied.findings import Findings
from nenkin.analyses.applied.request import Request
from nenkin.analyses.household.cohorts import ALL_BIRTH_YEARS, BIRTH_YEARS, Cohorts
from nenkin.analyses.household.people import Household, built_in_households
from nenkin.analyses.household.reading import read_households
from nenkin.analyses.household.tables import break_even_table, gains_table, pensions_table
from nenkin.analyses.public_cost import GDP_2024, WORKING_AGE, cost_table, read_gdp
from nenkin.analyses.run_series import RunSeries
from nenkin.assumptions.rules.contribution_period import extension_years
from nenkin.assumptions.rules.pension_age import largest_rise
from nenkin.assumptions.scenario import variants_of
from nenkin.model.indexation.output import REVISION_AGE
from nenkin.pipeline.results.verdict import is_financed
from nenkin.text.words import Words, phrase

_ECONOMY = ("inflation", "wage_growth", "return_employees")


def households_of(subject: Subject, request: Request) -> Findings:
    own = read_households(request.households) if request.households else []
    return household_findings(*_series(subject), own)


def cost_of(subject: Subject, request: Request) -> Findings:
    return cost_findings(*_series(subject), read_gdp(request.gdp) if request.gdp else None)


def household_findings(
    run: RunSeries, baseline: RunSeries | None = None, own: Sequence[Household] = (), *, by_age: bool = True
) -> Findings:
    """Of the built-in households, and of any of the user's own.

    A section on gains does not need the long table by age, and is quicker without it.
    """
    described = [*built_in_households(), *own]
    cohorts = _cohorts(run)
    tables = (
        {"households": pensions_table(cohorts, described, BIRTH_YEARS[0])} if by_age or not baseline else {}
    )
    if baseline:
        before = _cohorts(baseline)
        tables["households_gains"] = gains_table(cohorts, before, described)
        tables["households_break_even"] = break_even_table(cohorts, before)
    notes = [*_household_notes(run, baseline, described), *_other_assumptions(run, baseline)]
    return Findings("households", tables, notes, _kind(run))


def cost_findings(
    run: RunSeries, baseline: RunSeries | None = None, gdp: pd.DataFrame | None = None
) -> Findings:
    notes = [_gdp_note(gdp), *_other_assumptions(run, baseline)]
    if not all(is_financed(each.result.summary) for each in (run, baseline) if each):
        notes.append(
            phrase(
                "An account that does not balance leaves a shortfall, and these figures give it to no payer."
            )
        )
    return Findings("cost", {"cost": cost_table(run, baseline, gdp)}, notes, _kind(run))


# A page that sets run after run against one baseline works that baseline out once.
@lru_cache(maxsize=2)
def _cohorts(run: RunSeries) -> Cohorts:
    return Cohorts(run, ALL_BIRTH_YEARS)


def _series(subject: Subject) -> tuple[RunSeries, RunSeries | None]:
    if base := subject.base:
        subject.require_like_inputs(base)
    return RunSeries(subject.result, subject.name), RunSeries(base.result, base.name) if base else None


def _kind(run: RunSeries) -> str:
    return Subject(run.result, run.name).kind


def _household_notes(
    run: RunSeries, baseline: RunSeries | None, described: Sequence[Household]
) -> Iterator[Words]:
    runs = [each for each in (run, baseline) if each]
    if any(extension_years(each.rules) for each in runs):
        yield phrase(
            "The model couple keeps its 40 years, as in the replacement rate. All other households also pay "
            "in the years that the longer contribution period adds, and get a larger basic pension for them."
        )
    if largest_rise(run.rules):
        claims = phrase("Every claim moves later with it")
        if run.rules.switch("pension_age.claim_as_today"):
            claims = phrase("People claim when they do today")
        yield phrase("The pension age rises. {claims}, and nobody works longer because of it.", claims=claims)
    if any((person.claim_age or 0) > REVISION_AGE.first for each in described for person in each.persons):
        yield phrase(
            "A late claim starts from the model pension of its own year, as in the ministry's examples. By "
            "law the amount follows prices from age 68, so it is a little lower where real wages grow."
        )


def _other_assumptions(run: RunSeries, baseline: RunSeries | None) -> Iterator[Words]:
    if baseline is None:
        return
    variants = [each.result.scenario and variants_of(each.result.scenario) for each in (run, baseline)]
    new, old = [[each.by_year("basis", rate) for rate in _ECONOMY] for each in (run, baseline)]
    if variants[0] != variants[1] or not np.allclose(new, old):
        yield phrase(
            "The two runs differ in their economy or population, so these differences are not the effect of "
            "a reform alone. Each run is measured by its own prices and wages, and the present value of a "
            "change is at the baseline's return."
        )


def _gdp_note(gdp: pd.DataFrame | None) -> Words:
    if gdp is not None:
        return phrase("Shares of GDP are on the path that was given.")
    return phrase(
        "The path of GDP is nenkin's own convention, not the ministry's: {gdp} trillion yen in 2024, growing "
        "with wages and with the population aged {first} to {last}.",
        gdp=f"{GDP_2024 / 1e12:.1f}",
        first=WORKING_AGE.first,
        last=WORKING_AGE.last,
    )
