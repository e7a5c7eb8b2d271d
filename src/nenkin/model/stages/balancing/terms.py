"""Lay out rules and series as both balancing kernels take them, in legacy/common/tables.h."""

from typing import Any

import numpy as np

from nenkin.assumptions.rules.in_force import Rules
from nenkin.assumptions.rules.slides import (
    applied_rate,
    decided_steps,
    earliest_end_year,
    enacted_factors,
    last_enacted_year,
)
from nenkin.axes import ACCOUNT_YEAR, PENSION_AGE, Axis, Floats
from nenkin.errors import InputError
from nenkin.model.indexation.output import REVISION_AGE
from nenkin.model.stages.balancing.output import Slide

MONTHS = 12


def in_account_years(array: Floats, axis: Axis) -> Floats:
    """Select the accounts' years from an array whose first axis is a longer run of years."""
    return array[axis.part(ACCOUNT_YEAR)]


def at_youngest_age(amount: Floats) -> Floats:
    """Make a table by age with the whole amount at the first age, for pensions revised alike at all ages."""
    table = np.zeros((len(ACCOUNT_YEAR), len(PENSION_AGE)))
    table[:, 0] = amount
    return table


def administration_terms(rules: Rules, rule: str) -> dict[str, Any]:
    """Return the recorded administration cost (事務費), and the position of its last recorded year."""
    return {
        "recorded_administration": rules.series(rule, ACCOUNT_YEAR),
        "last_recorded_year": ACCOUNT_YEAR.at(max(rules.entries(rule))),
    }


def slide_terms(
    rules: Rules, part: str, rate: Floats, *, end_year: int, unbalanced_end_year: int, given: Slide | None
) -> dict[str, Any]:
    """Gather one pension's slide rate, its nominal floor and carry-over, and the target that decides its end.

    With an `end_year` of 0, the kernel solves for the year. A `given` slide is applied as it is.
    """
    earliest, enacted = earliest_end_year(rules, part), enacted_factors(rules, part)
    decided = decided_steps(rules, part)

    def position(year: int, name: str) -> int:
        """Return a year's position, and refuse a year in which the slide cannot end."""
        if not earliest <= year <= ACCOUNT_YEAR.last:
            raise InputError(f"{name} must lie between {earliest} and {ACCOUNT_YEAR.last}, not {year}.")
        return ACCOUNT_YEAR.at(year)

    return {
        "rate": applied_rate(rules, part, rate),
        "enacted": np.pad(enacted, (1, len(ACCOUNT_YEAR) - 1 - len(enacted)), constant_values=1),
        "last_enacted_year": ACCOUNT_YEAR.at(last_enacted_year(rules)),
        "earliest_end_year": max(ACCOUNT_YEAR.at(earliest), len(decided) - 1),
        "decided": np.concatenate([decided, np.ones(len(ACCOUNT_YEAR) - len(decided))]),
        "has_nominal_floor": rules.series("slide.nominal_floor", ACCOUNT_YEAR) != 0,
        "carries_over": rules.series("slide.carry_over", ACCOUNT_YEAR) != 0,
        "horizon": position(rules.integer("balance.horizon_year"), "balance.horizon_year"),
        "target_reserve_ratio": rules.number("balance.target_reserve_ratio"),
        "fixed_end_year": position(end_year, "A fixed end year") if end_year else 0,
        "unbalanced_end_year": position(unbalanced_end_year, "The end year without balance"),
        "level_is_given": given is not None,
        "given_level": np.ones((len(ACCOUNT_YEAR), len(REVISION_AGE))) if given is None else given.level,
    }
