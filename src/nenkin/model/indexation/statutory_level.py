"""Compute the statutory level (本来水準) of employees' pensions, with the cohort guarantee."""

from functools import partial

import numpy as np

from nenkin.assumptions.rules.in_force import Rules
from nenkin.axes import Floats
from nenkin.model.indexation.cohorts import by_age, one_year_younger
from nenkin.model.indexation.output import REVISION_AGE, REVISION_YEAR
from nenkin.model.indexation.revisions import Revisions
from nenkin.model.indexation.rounding import LEVEL_DECIMALS, Rounding, round_scaled
from nenkin.model.indexation.special_level import Level

_round_level = partial(round_scaled, decimals=LEVEL_DECIMALS)


def former_formula_level(revisions: Revisions, rules: Rules) -> Level:
    """Return the level of pensions under the former formula (従前額保障), revised as for older pensioners."""
    start = rules.entries("indexation.levels_2004")["former_formula"]
    rounding = Rounding(_round_level, rules.integer("indexation.last_rounded_year"))
    level = rounding.compound(start, revisions.older, REVISION_YEAR)
    return Level.starting_from(start, by_age(level, level))


def guaranteed_earnings_level(revisions: Revisions, former: Level, rules: Rules) -> Level:
    """Return the highest of the statutory level, the cohort guarantee and the former formula's level."""
    guarantee = rules.number("indexation.cohort_floor")
    last_enacted = REVISION_YEAR.at(rules.integer("indexation.last_rounded_year"))
    younger = one_year_younger(REVISION_AGE)
    level = start = rules.series("indexation.earnings_level_2004", REVISION_AGE)
    table = by_age(revisions.new, revisions.older)
    for at, revision in enumerate(table):
        level = level[younger] * revision
        table[at] = level = _round_level(level) if at <= last_enacted else level
    return Level.starting_from(
        np.maximum(former.before[0], np.maximum(start, guarantee * start[0])),
        np.maximum(former.now, np.maximum(table, guarantee * table[:, :1])),
    )


def statutory_flat_amount(
    new: Floats, older: Floats, unrounded_older: Floats, special: Level, rules: Rules
) -> Level:
    """Return the full basic pension at the statutory level, in hundreds of yen.

    An older cohort's amount is rounded only while the special level holds it up.
    """
    guarantee = rules.number("indexation.cohort_floor")
    base = rules.entries("indexation.flat_amounts_2004")["statutory"] / rules.number("indexation.amount_unit")
    last_enacted = REVISION_YEAR.at(rules.integer("indexation.last_rounded_year"))
    special_years = np.count_nonzero(special.before[:, 0])
    table = np.empty_like(special.now)
    index, amount = np.ones(len(REVISION_AGE)), np.full(len(REVISION_AGE), base)
    for at, row in enumerate(table):
        if at <= last_enacted:
            new_index = round_scaled(index[0] * new[at])
            row[0] = round_scaled(base * new_index, 0)
        else:
            row[0] = amount[0] * new[at]
        np.maximum(amount[:-1] * unrounded_older[at], guarantee * row[0], out=row[1:])
        if at < special_years:
            held = amount[:-1] < special.before[at, 1:]
            index[1:] = np.where(held, round_scaled(index[:-1] * older[at]), index[:-1] * unrounded_older[at])
            row[1:][held] = round_scaled(base * np.maximum(index[1:][held], guarantee * new_index), 0)
        index[0], amount = new_index, row
    return Level.starting_from(base, table)
