"""Derive the factors that depend on the economy (docs/method/employee-benefits/factors.md)."""

from functools import reduce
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
_FLOATING_POINT_ERROR = 1e-14


class SharedPast(Record):
    """The factors that the enacted years fix. Economies that agree on them can share a pass of the kernel."""

    # The level of new flat amounts (B), which is rounded in the enacted years, over their index.
    flat_rounding: Annotated[Floats, YEAR]
    # The index of flat amounts in the base year. It is below 1 where a cohort already lags behind.
    opening_flat_index: Annotated[Floats, AGE]


class EconomyFactors(Record):
    """The factors by year and age that the kernel takes. They are the same for all groups.

    The kernel keeps money at the base year's level. An index turns it into the yen of a year.
    """

    # The product of the nominal growth of wages (gw) since the base year.
    pay_index: Annotated[Floats, YEAR]
    # The level of wages (W), which is rounded in the enacted years, over that index.
    wage_rounding: Annotated[Floats, YEAR]
    # The product of a cohort's revisions of earnings-related amounts (r) since the base year, on each basis.
    earnings_index: Annotated[Floats, YEAR, BASIS, AGE]
    # What a yen of the year's pay adds to career pay (cf), with both at the base year's level. It is before
    # any higher cap or new accrual rate.
    credit: Annotated[Floats, YEAR, BASIS, AGE]
    # The level of a cohort's pensions, by which a deceased's amount becomes a survivor's.
    level: Annotated[Floats, YEAR, BASIS, AGE]
    # The product of a cohort's flat revisions (rf). It is 1 for new pensioners in the base year.
    flat_index: Annotated[Floats, YEAR, AGE]


def economy_factors(economy: EconomyTables, rules: Rules) -> EconomyFactors:
    """Derive the kernel's factors from the revisions and indices of one economy."""
    wages, prices = economy.wage_revision[:, np.newaxis], economy.price_revision[:, np.newaxis]
    current = np.where(REVISION_AGE.first >= AGES, wages, prices)
    former = _at_every_age(economy.former_revision)
    revision = np.stack(np.broadcast_arrays(current, former, wages), axis=1)[_PROJECTED]
    pay_index = np.cumprod(np.append(1, economy.wage_growth[1:]))
    earnings_index = _along_cohorts(np.concatenate([np.ones_like(revision[:1]), revision[1:]]))
    credit = _credit(economy, revision, _along_cohorts(former), rules)
    flat_index = _along_cohorts(_at_every_age(economy.flat_revision))
    return EconomyFactors(
        pay_index=pay_index,
        wage_rounding=_rounding(economy.wage_index, pay_index),
        earnings_index=earnings_index,
        credit=credit * pay_index[:, np.newaxis, np.newaxis] / earnings_index,
        level=_level(economy.wage_revision / economy.price_revision, rules),
        flat_index=flat_index / flat_index[0, 0],
    )


def shared_past(economy: EconomyTables, factors: EconomyFactors) -> SharedPast:
    """Take the factors of an economy that its later years do not change."""
    return SharedPast(_rounding(economy.flat_index, factors.flat_index[:, 0]), factors.flat_index[0].copy())


def _rounding(rounded: Floats, exact: Floats) -> Floats:
    """Return a level over its unrounded form. In a year that is not rounded, it is last year's to the bit."""
    ratio = rounded / exact
    is_rounded = np.append(True, np.abs(ratio[1:] / ratio[:-1] - 1) > _FLOATING_POINT_ERROR)
    return ratio[np.maximum.accumulate(np.where(is_rounded, np.arange(len(ratio)), 0))]


def _at_every_age(table: Floats) -> Floats:
    """Extend a table by revision age to all ages. Younger ages take the value of the first."""
    return table.take(np.maximum(AGES - REVISION_AGE.first, 0), axis=1)


def _along_cohorts(factors: Floats) -> Floats:
    """Multiply each cohort's factors up to each year. Before birth, those of age 0 are used."""
    products = factors.copy()
    products[..., 0] = np.cumprod(factors[..., 0], axis=0)
    for older, younger in zip(products[1:, ..., 1:], products[:-1, ..., :-1], strict=True):
        older *= younger
    return products[-len(YEAR) :]


def _credit(economy: EconomyTables, revision: Floats, former_so_far: Floats, rules: Rules) -> Floats:
    """Return what a yen of each year's pay adds to revalued career pay (再評価率), by basis and age."""
    year = np.minimum(np.arange(len(YEAR)), len(YEAR) - 1 - _WAGE_DELAY)
    prices = economy.net_pay_factor * economy.inflation[year + 1] * economy.inflation[year + 2]
    # Beyond the last age, a cohort keeps the revision of that age.
    extended = np.concatenate([revision, revision[..., -1:].repeat(_WAGE_DELAY, axis=-1)], axis=-1)
    coming = reduce(
        np.multiply,
        (extended[year + ahead, :, ahead : ahead + len(AGE)] for ahead in range(1, _WAGE_DELAY + 1)),
    )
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
