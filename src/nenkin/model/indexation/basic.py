"""Compute the basic pension's revision by year and age, and its amounts in yen."""

import numpy as np

from nenkin.assumptions.economy import Economy
from nenkin.assumptions.rules.in_force import Rules
from nenkin.axes import Floats
from nenkin.model.indexation.cohorts import one_year_younger, predecessors
from nenkin.model.indexation.output import (
    AMOUNT_AGE,
    AMOUNT_YEAR,
    REVISION_AGE,
    REVISION_YEAR,
    BasicIndexation,
)
from nenkin.model.indexation.revisions import Revisions, yearly_revisions
from nenkin.model.indexation.rounding import Rounding, round_decimal

_UNMOVED = 1e-14


def index_basic_pension(economy: Economy, rules: Rules) -> BasicIndexation:
    """Return the basic pension's revision, its index since 2004 (改定率), and the full pension."""
    rounding = Rounding(round_decimal, rules.integer("indexation.last_rounded_year"))
    revisions = yearly_revisions(
        economy,
        rules,
        rounding=rounding,
        round_as_rates=False,
        early_wage_mean=False,
        rounded_price_in_wage_factor=False,
    )
    revision, index = _with_cohort_guarantee(_revision_by_age(revisions, rules), rounding, rules)
    standstill = _standstill(index, rounding.last_year)
    stated = rules.series("pension.full_basic_amount", AMOUNT_YEAR)[:, np.newaxis]
    return BasicIndexation(
        revision=revision[:, AMOUNT_AGE.part(REVISION_AGE)].copy(),
        revision_all_ages=revision,
        index=index,
        standstill=standstill,
        full_pension=_amount(stated, index, standstill, rules),
    )


def indexed_amount(stated: Floats | float, basic: BasicIndexation, rules: Rules) -> Floats:
    """Revise an amount that the statute states at the level of 2004.

    The result is in yen, by AMOUNT_YEAR and AMOUNT_AGE, and `stated` must broadcast to them.
    """
    return _amount(stated, basic.index, basic.standstill, rules)


def _revision_by_age(revisions: Revisions, rules: Rules) -> Floats:
    """Return the revision by year and age, times the slides that were applied before the projection."""
    age, last_linked = AMOUNT_AGE.values, rules.integer("indexation.last_wage_linked_age")
    recent = REVISION_YEAR.values[:, np.newaxis] >= rules.integer("indexation.young_wage_linked_year")
    follows_wages = (age == last_linked) | ((age < last_linked) & recent)
    slides = rules.series("indexation.early_slides", REVISION_YEAR)
    return np.where(follows_wages, (slides * revisions.new)[:, None], (slides * revisions.older)[:, None])


def _with_cohort_guarantee(revision: Floats, rounding: Rounding, rules: Rules) -> tuple[Floats, Floats]:
    """Return the revision and its running product, under the cohort guarantee (8割ルール).

    The guarantee keeps each older cohort's index at 80% or more of new pensioners' index.
    """
    new = AMOUNT_AGE.at(rules.integer("indexation.last_wage_linked_age"))
    guarantee = rules.number("indexation.cohort_floor")
    younger = one_year_younger(AMOUNT_AGE)
    index, unguaranteed = np.empty_like(revision), np.empty_like(revision)
    level = np.ones(len(AMOUNT_AGE))
    for at, year in enumerate(range(REVISION_YEAR.first, REVISION_YEAR.last + 1)):
        level = level[younger] * revision[at]
        if year <= rounding.last_year:
            level = rounding.method(level)
        unguaranteed[at] = level
        older = level[new + 1 :]
        np.maximum(older, guarantee * level[new], out=older)
        index[at] = level
    return np.where(index > unguaranteed, index / predecessors(index, 1.0, AMOUNT_AGE), revision), index


def _standstill(index: Floats, last_enacted_year: int) -> Floats:
    """Return 1 for each year and age whose cohort's index has not moved since the last enacted revision."""
    unmoved = np.abs(index - predecessors(index, 1.0, AMOUNT_AGE)) < _UNMOVED
    younger = one_year_younger(AMOUNT_AGE)
    standstill = np.zeros((len(AMOUNT_YEAR), len(AMOUNT_AGE)))
    standstill[AMOUNT_YEAR.span(last=last_enacted_year)] = 1
    for year in range(last_enacted_year + 1, AMOUNT_YEAR.last + 1):
        at = AMOUNT_YEAR.at(year)
        standstill[at] = standstill[at - 1, younger] * unmoved[REVISION_YEAR.at(year)]
        if not standstill[at].any():
            break
    return standstill


def _amount(stated: Floats | float, index: Floats, standstill: Floats, rules: Rules) -> Floats:
    """Multiply a stated amount by the index, and round it to 100 yen in the enacted years."""
    unit = rules.number("indexation.amount_unit")
    exact = stated * index[REVISION_YEAR.part(AMOUNT_YEAR)]
    rounded = unit * np.floor((exact + unit / 2) / unit)
    # An amount that was rounded up does not fall back while the index stands still.
    amount = np.where(standstill > 0, np.maximum(exact, rounded), exact)
    enacted = AMOUNT_YEAR.span(last=rules.integer("indexation.last_rounded_year"))
    amount[enacted] = rounded[enacted]
    return amount
