"""Phase in a longer contribution period (拠出期間の延長), which grows by one year every few years."""

import numpy as np
from numpy.typing import ArrayLike

from nenkin.assumptions.rules.in_force import Rules
from nenkin.axes import Integers


def extension_years(rules: Rules) -> int:
    """Return the number of years that the extension adds once it is complete."""
    return rules.integer("contribution_period.years") - rules.integer("national.full_record_years")


def added_years(rules: Rules, years: ArrayLike) -> Integers:
    """Return the number of years that have been added by each of the given fiscal years."""
    return np.searchsorted(_step_years(rules), np.asarray(years), side="right")


def cohort_added_years(rules: Rules, birth_years: ArrayLike) -> Integers:
    """Return the number of years that are added for each birth year.

    A step reaches the cohorts that have not yet passed the end age of the step before it.
    """
    end_ages = rules.integer("insured.ordinary_end_age") + np.arange(extension_years(rules))
    return np.searchsorted(_step_years(rules) - end_ages, np.asarray(birth_years), side="right")


def _step_years(rules: Rules) -> Integers:
    """Return the fiscal year of each one-year step."""
    since_start = rules.integer("contribution_period.step_years") * np.arange(extension_years(rules))
    return rules.integer("contribution_period.start_year") + since_start
