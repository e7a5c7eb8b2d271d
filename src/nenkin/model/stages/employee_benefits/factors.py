"""Derive the factors that depend on the economy (docs/method/employee-benefits/factors.md)."""

from typing import Annotated

import numpy as np

from nenkin.assumptions.rules.in_force import Rules
from nenkin.axes import YEAR, Floats, Record
from nenkin.model.indexation.output import REVISION_AGE, REVISION_YEAR
from nenkin.model.stages.employee_benefits.inputs.axes import AGE, BASIS
from nenkin.model.stages.employee_benefits.tables import EconomyTables
from nenkin.model.stages.employee_benefits.tables.grid import AGES, BORN

_PROJECTED = REVISION_YEAR.part(YEAR)
# Pay is revalued by prices until wages of its year are known, which takes so many revisions.
_WAGE_DELAY = 3


class EconomyFactors(Record):
    """The factors by year and age that the kernel takes. They are the same for all groups."""

    # One plus the nominal growth of wages (gw).
    wage_growth: Annotated[Floats, YEAR]
    # The level of wages, which is 1 in the base year (W).
    wage_index: Annotated[Floats, YEAR]
    # The level of new flat amounts, which is 1 in the base year (B).
    flat_index: Annotated[Floats, YEAR]
    # The yearly revision of earnings-related amounts, on each basis (r).
    earnings_revision: Annotated[Floats, YEAR, BASIS, AGE]
    # What a yen of the year's pay adds to career pay, before any higher cap or new accrual rate (cf).
    credit: Annotated[Floats, YEAR, BASIS, AGE]
    # The level of a cohort's pensions, by which a deceased's amount becomes a survivor's.
    level: Annotated[Floats, YEAR, BASIS, AGE]
    # The yearly revision of flat amounts (rf).
    flat_revision: Annotated[Floats, YEAR, AGE]
    # A cohort's flat amounts over those of new pensioners.
    lag: Annotated[Floats, YEAR, AGE]


def economy_factors(economy: EconomyTables, rules: Rules) -> EconomyFactors:
    """Derive the kernel's factors from the revisions and indices of one economy."""
    wages, prices = economy.wage_revision[:, np.newaxis], economy.price_revision[:, np.newaxis]
    current = np.where(REVISION_AGE.first >= AGES, wages, prices)
    former, flat = _at_every_age(economy.former_revision), _at_every_age(economy.flat_revision)
    revision = np.stack(np.broadcast_arrays(current, former, wages), axis=1)[_PROJECTED]
    return EconomyFactors(
        wage_growth=economy.wage_growth,
        wage_index=economy.wage_index,
        flat_index=economy.flat_index,
        earnings_revision=revision,
        credit=_credit(economy, revision, _along_cohorts(former), rules),
        level=_level(economy.wage_revision / economy.price_revision, rules),
        flat_revision=flat[_PROJECTED],
        lag=_along_cohorts(flat / flat[:, :1]),
    )


def _at_every_age(table: Floats) -> Floats:
    """Extend a table by revision age to all ages. Younger ages take the value of the first."""
    return table.take(np.maximum(AGES - REVISION_AGE.first, 0), axis=1)


def _along_cohorts(factors: Floats) -> Floats:
    """Multiply each cohort's factors up to each year. Before birth, those of age 0 are used."""
    products = factors.copy()
    products[:, 0] = np.cumprod(factors[:, 0])
    for year in range(1, len(products)):
        products[year, 1:] *= products[year - 1, :-1]
    return products[-len(YEAR) :]


def _credit(economy: EconomyTables, revision: Floats, former_so_far: Floats, rules: Rules) -> Floats:
    """Return what a yen of each year's pay adds to revalued career pay (再評価率), by basis and age."""
    year = np.minimum(np.arange(len(YEAR)), len(YEAR) - 1 - _WAGE_DELAY)
    prices = economy.net_pay_factor * economy.inflation[year + 1] * economy.inflation[year + 2]
    coming = np.ones_like(revision)
    for ahead in range(1, _WAGE_DELAY + 1):
        coming *= revision[year + ahead].take(np.minimum(AGES + ahead, AGE.last), axis=2)
    credit = prices[:, np.newaxis, np.newaxis] / coming

    price_levels = np.prod(list(rules.entries("employee_benefits.former_price_levels").values()))
    credit[:, BASIS.at("former")] = economy.former_pay_factor[:, np.newaxis] * price_levels * former_so_far
    slides = rules.series("indexation.early_slides", REVISION_YEAR.values[: _PROJECTED.start + 1])
    return credit * (rules.number("employee_benefits.cohort_revaluation") * slides.prod())


def _level(wage_gaps: Floats, rules: Rules) -> Floats:
    """Return each cohort's level of earnings-related pensions, by year, basis and age."""
    early = {int(year): gap for year, gap in rules.entries("employee_benefits.early_wage_gaps").items()}
    gaps = np.append([early.get(year, 1.0) for year in range(min(early), REVISION_YEAR.first)], wage_gaps)
    level = np.ones((len(YEAR), len(BASIS), len(AGE)))
    level[:, BASIS.at("current")] = _along_cohorts(
        np.where(REVISION_AGE.first < AGES, gaps[:, np.newaxis], 1.0)
    )
    revalued = rules.integer("employee_benefits.cohort_revaluation_birth_year") <= BORN
    return (
        level / np.where(revalued, rules.number("employee_benefits.cohort_revaluation"), 1.0)[:, np.newaxis]
    )
