"""Compute the special level (特例水準), which held pensions above the statutory level until 2014."""

from typing import NamedTuple

import numpy as np

from nenkin.assumptions.economy import Economy
from nenkin.assumptions.rules.in_force import Rules
from nenkin.axes import Floats
from nenkin.model.indexation.cohorts import by_age, one_year_younger, predecessors
from nenkin.model.indexation.output import REVISION_AGE, REVISION_YEAR
from nenkin.model.indexation.revisions import Revisions, years_ago
from nenkin.model.indexation.rounding import DECIMALS, LEVEL_DECIMALS, round_scaled


class Level(NamedTuple):
    """This pairs a table by year of revision and age with each cell's value for its cohort a year earlier."""

    now: Floats
    before: Floats

    @classmethod
    def starting_from(cls, start: Floats | float, table: Floats) -> "Level":
        """Pair a table with its earlier values, given those of the year before its first."""
        return cls(table, predecessors(table, start))


def special_factor(economy: Economy, revisions: Revisions, rules: Rules) -> Floats:
    """Return the special level's yearly factor.

    The level falls only when prices go below their last low. It is then phased out, and is zero afterwards.
    """
    first_cut = REVISION_YEAR.at(rules.integer("indexation.special_level_first_cut_year"))
    end = REVISION_YEAR.at(rules.integer("indexation.special_level_end_year"))
    factor = np.zeros((len(REVISION_YEAR), len(REVISION_AGE)))
    prices_over_low = 1.0
    for at, inflation in enumerate(years_ago(economy.inflation, 1)[:first_cut]):
        prices_over_low = round_scaled(max(prices_over_low, 1.0) * (1 + inflation))
        factor[at] = min(prices_over_low, 1.0)
    revision = by_age(revisions.new[first_cut:end], revisions.older[first_cut:end])
    factor[first_cut:end] = np.minimum(
        1, round_scaled(rules.number("indexation.special_level_cut") * revision)
    )
    return factor


def special_earnings_level(factor: Floats, rules: Rules) -> Level:
    """Return the special level of earnings-related pensions."""
    start = rules.entries("indexation.levels_2004")["special_earnings"]
    resets = rules.entries("indexation.special_earnings_reset")
    enacted = {REVISION_YEAR.at(int(year)): level for year, level in resets.items()}
    return Level.starting_from(start, _compound(start, factor, LEVEL_DECIMALS, enacted))


def special_flat_amount(factor: Floats, rules: Rules) -> Level:
    """Return the full basic pension at the special level, in hundreds of yen."""
    start = rules.entries("indexation.levels_2004")["special_flat"]
    base = rules.entries("indexation.flat_amounts_2004")["special"] / rules.number("indexation.amount_unit")
    index = _compound(start, factor, DECIMALS, {})
    return Level.starting_from(round_scaled(base * start, 0), round_scaled(base * index, 0))


def paid_revision(statutory: Level, special: Level, factor: Floats, last_rounded_year: int) -> Floats:
    """Return the yearly change in what is paid, which is the higher of the two levels."""
    revision = np.maximum(statutory.now, special.now) / np.maximum(statutory.before, special.before)
    enacted = REVISION_YEAR.span(last=last_rounded_year)
    was_statutory = statutory.before[enacted] >= special.before[enacted]
    revision[enacted] = np.where(was_statutory, round_scaled(revision[enacted]), revision[enacted])
    return np.where(statutory.now < special.now, factor, revision)


def _compound(start: float, factor: Floats, decimals: int, enacted: dict[int, float]) -> Floats:
    """Compound and round the factors along each cohort. A year in `enacted` takes its given level instead."""
    table = np.zeros_like(factor)
    younger = one_year_younger(REVISION_AGE)
    level = np.full(len(REVISION_AGE), start)
    for at in range(np.count_nonzero(factor[:, 0])):
        table[at] = enacted[at] if at in enacted else round_scaled(level[younger] * factor[at], decimals)
        level = table[at]
    return table
