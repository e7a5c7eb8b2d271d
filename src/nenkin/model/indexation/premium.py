"""Compute the index of the national premium, which is also the deflator behind constant prices."""

import numpy as np

from nenkin.assumptions.actuals import actual
from nenkin.assumptions.economy import ECONOMY_YEAR, Economy
from nenkin.assumptions.rules.in_force import Rules
from nenkin.axes import Floats, years
from nenkin.model.indexation.output import REVISION_YEAR
from nenkin.model.indexation.revisions import real_wage_mean, years_ago
from nenkin.model.indexation.rounding import Rounding, round_decimal

# The premium is set a year ahead, so it lags the pensions' revision by a year.
_PREMIUM_YEAR = years(REVISION_YEAR.first + 1, REVISION_YEAR.last)


def premium_index(economy: Economy, rules: Rules) -> Floats:
    """Return the premium's index (保険料改定率), which follows prices and mean real wages."""
    rounding = Rounding(round_decimal, rules.integer("indexation.premium_last_rounded_year"))
    price = 1 + years_ago(economy.inflation, 1)[:-1]
    mean = rounding.enacted(real_wage_mean(economy)[:-1], _PREMIUM_YEAR)
    for year, enacted in rules.entries("indexation.premium_enacted_wage_mean").items():
        mean[_PREMIUM_YEAR.at(int(year))] = enacted
    follows_wages = _PREMIUM_YEAR.values >= rules.integer("indexation.premium_first_wage_linked_year")
    factor = np.where(follows_wages, rounding.enacted(mean * price, _PREMIUM_YEAR), price)
    index = np.ones(len(ECONOMY_YEAR))
    index[ECONOMY_YEAR.part(_PREMIUM_YEAR)] = rounding.compound(1.0, factor, _PREMIUM_YEAR)
    for actual_year, actual_index in actual(rules, "premium_index").items():
        index[ECONOMY_YEAR.span(actual_year)] *= actual_index / index[ECONOMY_YEAR.at(actual_year)]
    return index
