"""How a longer contribution period is phased in: a year at a time, every few years."""

import numpy as np
from numpy.typing import ArrayLike

from nenkin.assumptions.rules.in_force import Rules
from nenkin.axes import Integers


def extension_years(rules: Rules) -> int:
    """The years that are added in the end."""
    return rules.integer("contribution_period.years") - rules.integer("national.full_record_years")


def added_years(rules: Rules, years: ArrayLike) -> Integers:
    """The steps taken by each of these years."""
    return np.searchsorted(_step_years(rules), np.asarray(years), side="right")


def cohort_added_years(rules: Rules, birth_years: ArrayLike) -> Integers:
    """A step reaches the cohorts that have not yet passed the end age of the step before it."""
    end_ages = rules.integer("insured.ordinary_end_age") + np.arange(extension_years(rules))
    return np.searchsorted(_step_years(rules) - end_ages, np.asarray(birth_years), side="right")


def _step_years(rules: Rules) -> Integers:
    since_start = rules.integer("contribution_period.step_years") * np.arange(extension_years(rules))
    return rules.integer("contribution_period.start_year") + since_start
