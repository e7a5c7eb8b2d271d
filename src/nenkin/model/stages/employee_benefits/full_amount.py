"""A reform of the full basic pension, and the amounts that the law ties to it.

The law of each year applies to every pension in payment. So a scheme is projected once for each amount, as
if that had always held, and each year takes the totals of its own amount.
"""

from collections.abc import Mapping

import numpy as np

from nenkin.assumptions.rules.in_force import Rules
from nenkin.axes import ACCOUNT_YEAR, YEAR, Floats
from nenkin.model.stages.employee_benefits.inputs.axes import COMPONENT, KIND, KIND_OF
from nenkin.model.stages.employee_benefits.kernel import Economies, Structures, project_scheme

# The widow's addition (中高齢寡婦加算) and the disability minimum (最低保障額) are three quarters of the full
# amount. The transitional widow's addition is the first less a share of the full amount.
_TIED_AMOUNTS = ("full_basic", "widow_amount", "transitional_widow_amount", "disability_minimum")
_TIED_COMPONENTS = ("basic", "middle_aged_widow", "transitional_widow")
_MONEY = {"pensions", "basic_amounts", "pensions_by_age", "basic_amounts_by_age"}


def full_amount_factors(rules: Rules) -> Floats:
    """By ACCOUNT_YEAR, the full basic pension over that of the base year, before any revision."""
    name = "pension.full_basic_amount"
    return rules.series(name, ACCOUNT_YEAR) / rules.series(name, YEAR.first)


def project_with_full_amounts(
    groups: Structures, economies: Economies, factors: Floats, *, by_age: bool = False
) -> Mapping[str, Floats]:
    """A scheme's totals by economy, given `full_amount_factors`."""
    totals = project_scheme(groups, economies, by_age=by_age)
    for factor in set(factors.tolist()) - {1.0}:
        reformed, years = project_scheme(_scaled(groups, factor), economies, by_age=by_age), factors == factor
        for name in _MONEY & totals.keys():
            totals[name][..., years, :] = reformed[name][..., years, :]
    return totals


def _scaled(groups: Structures, factor: float) -> Structures:
    scaled = groups.copy()
    for name in _TIED_AMOUNTS:
        scaled["tables"]["statute"][name] *= factor
    stock = dict(zip(COMPONENT.labels, scaled["tables"]["money"]["amounts"].swapaxes(0, 1), strict=True))
    # The transitional addition (経過的加算) is any excess of the flat-rate part over the basic pension.
    addition, old_age = stock["transitional_addition"], KIND.at("old_long_retired") > KIND_OF
    left = np.maximum(addition - (factor - 1) * stock["basic"], np.minimum(addition, 0))
    addition[:, old_age] = left[:, old_age]
    for name in _TIED_COMPONENTS:
        stock[name] *= factor
    stock["minimum_guarantee"][:, KIND.at("disability") == KIND_OF] *= factor
    return scaled
