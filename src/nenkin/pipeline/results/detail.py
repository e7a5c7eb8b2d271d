"""The tables behind the analyses, from the stages' own arrays: docs/reference/formats/detail.md.

Amounts by age are rounded to the yen, which makes them several times quicker to write.
"""

from typing import TYPE_CHECKING

import numpy as np

from nenkin.assumptions.economy import ECONOMY_YEAR
from nenkin.axes import ACCOUNT_YEAR, PENSION_AGE, RESULT_YEAR, YEAR, Axis, Floats, ages
from nenkin.model.finance.reserve import opening_reserve
from nenkin.model.indexation.output import REVISION_AGE, REVISION_YEAR
from nenkin.model.stages.balancing.terms import in_account_years
from nenkin.model.stages.basic.output import PAYER, NationalLines
from nenkin.model.stages.employee_accounts.output import ACCOUNT_SCHEME
from nenkin.model.stages.employee_benefits.output import PENSION_PART
from nenkin.model.stages.insured.output import INSURED_AGE, SLIDE_YEAR
from nenkin.model.stages.national.inputs import LIFE_TABLE_AGE
from nenkin.model.stages.national.output import WIDOW_PENSION, NationalByAge
from nenkin.pipeline.results.demography import demography_tables
from nenkin.pipeline.results.flows import flows_by_age, payrolls_of
from nenkin.pipeline.results.levels import levels_table
from nenkin.pipeline.results.table import Table, tidy

if TYPE_CHECKING:
    from nenkin.pipeline.chain import Projection

DETAIL_TABLES = (
    "basis",
    "levels",
    "accounts",
    "entitlements",
    "flows_by_age",
    "population",
    "population_by_sex",
    "demography",
)
# The first age holds everyone younger, and the supplements: all of them are revised as new pensions.
ENTITLEMENT_AGE = ages(REVISION_AGE.first - 1, PENSION_AGE.last)
_LINES = ("contributions", "state_subsidy", "other_income", "outgo", "reserve")
_NATIONAL = PAYER.at("national")


def detail_tables(projection: "Projection") -> dict[str, Table]:
    """A table is left out if a user's own engine did not give what it needs."""
    slides = projection.employee_accounts.basic_slide, projection.employee_accounts.earnings_slide
    tables = {"basis": _basis(projection), "levels": levels_table(*(slide.level for slide in slides))}
    if lines := projection.basic.national_lines:
        tables["accounts"] = _accounts(projection, lines)
        tables["entitlements"] = _entitlements(projection, lines)
    if flows := flows_by_age(projection):
        tables["flows_by_age"] = flows
    if by_age := projection.national.by_age:
        tables["population"] = _population(projection, by_age)
    if demography := projection.prepared.demography:
        tables |= demography_tables(demography)
    return tables


def _revisions(projection: "Projection") -> dict[str, Floats]:
    """Factors before the slide, by year and age."""
    indexation = projection.indexation
    return {
        "basic": in_account_years(indexation.basic.revision, REVISION_YEAR),
        "earnings": in_account_years(indexation.employees.paid_earnings_revision, REVISION_YEAR),
    }


def _basis(projection: "Projection") -> Table:
    nominal, basic, accounts = projection.indexation.nominal, projection.basic, projection.employee_accounts
    columns = {
        "inflation": in_account_years(nominal.inflation, ECONOMY_YEAR),
        "wage_growth": in_account_years(nominal.wage_growth, ECONOMY_YEAR),
        "return_employees": in_account_years(nominal.employees_yield, ECONOMY_YEAR),
        "return_national": in_account_years(nominal.national_yield, ECONOMY_YEAR),
        "premium_index": in_account_years(projection.indexation.premium_index, ECONOMY_YEAR),
        "slide_rate": in_account_years(projection.insured.slide_rate, SLIDE_YEAR),
        "state_share": basic.shared_cost.state_share,
        "paid_state_share": _over(basic.adjusted.state_subsidy.sum(0), basic.adjusted.contribution.sum(0)),
    }
    levels = {"basic": accounts.basic_slide.level, "earnings": accounts.earnings_slide.level}
    for name, revision in _revisions(projection).items():
        step = levels[name][:, 1] / np.append(1.0, levels[name][:-1, 0])
        columns[f"paid_revision_{name}"] = _as_rate(revision[:, 1] * step)
    return tidy((ACCOUNT_YEAR,), columns)


def _accounts(projection: "Projection", own: NationalLines) -> Table:
    nominal, basic = projection.indexation.nominal, projection.basic
    schemes = projection.employee_accounts.accounts
    employees = {name: getattr(schemes, name)[ACCOUNT_SCHEME.at("all")] for name in (*_LINES, "other_outgo")}
    aligned = projection.rules.switch("balance.aligned")
    share = basic.shared_cost.share
    pay = sum(pay.sum(axis=0) for pay, _ in payrolls_of(projection, by_age=False))
    accounts = {
        "unified" if aligned else "employees": {
            **{name: employees[name] for name in _LINES},
            "return_rate": in_account_years(nominal.employees_yield, ECONOMY_YEAR),
            "earnings": pay,
            "premiums": own.contributions * aligned,
            "basic_share": share.sum(axis=0) - (0 if aligned else share[_NATIONAL]),
            "fixed_subsidy": own.own_subsidy * aligned,
            "fixed_outgo": employees["other_outgo"],
        }
    }
    if not aligned:
        accounts["national"] = {
            **{name: getattr(basic.account, name) for name in _LINES},
            "return_rate": in_account_years(nominal.national_yield, ECONOMY_YEAR),
            "earnings": _over(basic.account.contributions, basic.account.monthly_premium),
            "premiums": basic.account.contributions,
            "basic_share": share[_NATIONAL],
            "fixed_subsidy": own.own_subsidy,
            "fixed_outgo": own.other_outgo,
        }
    for lines in accounts.values():
        lines["opening_reserve"] = opening_reserve(lines["reserve"])
    columns = {name: [lines[name] for lines in accounts.values()] for name in next(iter(accounts.values()))}
    return tidy((Axis("scheme", tuple(accounts)), ACCOUNT_YEAR), columns)


def _entitlements(projection: "Projection", own: NationalLines) -> Table:
    parts = dict(zip(PENSION_PART.labels, projection.employee_benefits.pensions.sum(axis=0), strict=True))
    widows = projection.national.widow_pension
    # A joint account has its own choice of widows' pensions.
    widow_pension = own.widow_pension if projection.rules.switch("balance.aligned") else widows.sum(axis=0)
    old_exempt = widows[WIDOW_PENSION.at("old_law_exempt")]
    widow_subsidy = own.widow_subsidy if projection.rules.switch("balance.aligned") else old_exempt
    none = np.zeros_like(parts["flat"])
    amounts = {
        "basic_pooled": _by_revision_age(*projection.basic.shared_cost.pooled),
        "basic_special": _by_revision_age(*own.special_subsidy),
        "widows": _by_revision_age(none, widow_pension[:, np.newaxis]),
        "widows_subsidy": _by_revision_age(none, widow_subsidy[:, np.newaxis]),
        "earnings": _by_revision_age(parts["earnings"], none),
        "earnings_subsidy": _by_revision_age(parts["subsidy_earnings"], none),
        "flat": _by_revision_age(parts["flat"], parts["supplement"]),
        "flat_subsidy": _by_revision_age(parts["subsidy_flat"], none),
    }
    revisions = {
        f"revision_{name}": _as_rate(np.pad(revision, ((0, 0), (1, 0)), "edge"))
        for name, revision in _revisions(projection).items()
    }
    return tidy((ACCOUNT_YEAR, ENTITLEMENT_AGE), amounts | revisions)


def _by_revision_age(main: Floats, supplement: Floats) -> Floats:
    young = main[:, PENSION_AGE.span(last=ENTITLEMENT_AGE.first)].sum(axis=1) + supplement.sum(axis=1)
    return np.rint(np.column_stack([young, main[:, PENSION_AGE.part(REVISION_AGE)]])) + 0.0


def _population(projection: "Projection", national: NationalByAge) -> Table:
    persons = projection.insured.population[YEAR.part(RESULT_YEAR)].swapaxes(0, 1)
    life_table = national.death_rate[:, ACCOUNT_YEAR.part(RESULT_YEAR)]
    death_rate = life_table[..., LIFE_TABLE_AGE.part(INSURED_AGE)].copy()
    # The last age holds everyone older too. It takes the rate at which their stationary number turns over.
    oldest = life_table[..., LIFE_TABLE_AGE.span(INSURED_AGE.last)]
    death_rate[..., -1] = 1 / (1 + np.cumprod(1 - oldest, axis=-1).sum(axis=-1))
    # Each sex weighs by its survivors, so that these are the rates of one life table.
    survivors = np.cumprod(np.insert(1 - death_rate[..., :-1], 0, 1, axis=-1), axis=-1)
    both = _over((survivors * death_rate).sum(axis=0), survivors.sum(axis=0))
    columns = {"population": np.rint(persons.sum(axis=0)), "death_rate": both.round(6)}
    return tidy((RESULT_YEAR, INSURED_AGE), columns)


def _as_rate(factor: Floats) -> Floats:
    """Rounded, so that a rate which the floor holds at zero is zero on every machine."""
    return np.round(factor - 1, 13) + 0.0


def _over(numerator: Floats, denominator: Floats) -> Floats:
    return np.divide(numerator, denominator, out=np.zeros_like(numerator), where=denominator != 0)
