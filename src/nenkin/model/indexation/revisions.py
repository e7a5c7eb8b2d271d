"""Compute the yearly revisions of new pensioners (新規裁定者) and of older ones (既裁定者)."""

from typing import Annotated

import numpy as np

from nenkin.assumptions.actuals import actual
from nenkin.assumptions.economy import ECONOMY_YEAR, Economy
from nenkin.assumptions.rules.in_force import Rules
from nenkin.axes import Floats, Record
from nenkin.model.indexation.output import REVISION_YEAR
from nenkin.model.indexation.rounding import Rounding


class Revisions(Record):
    """These are the two yearly revisions and the factors that they are made of.

    The letters in brackets are the symbols in docs/method/indexation.md.
    """

    # The three-year mean growth of real wages (実質賃金変動率, m).
    real_wage_mean: Annotated[Floats, REVISION_YEAR]
    # The change in the share of pay that is disposable (可処分所得割合変化率, d).
    disposable: Annotated[Floats, REVISION_YEAR]
    # The change in prices of the year before (物価変動率, P).
    price: Annotated[Floats, REVISION_YEAR]
    # The change in net wages, which is the product of those three (名目手取り賃金変動率, W).
    wage: Annotated[Floats, REVISION_YEAR]
    # The revision of new pensioners, who follow wages (N).
    new: Annotated[Floats, REVISION_YEAR]
    # The revision of older pensioners, who follow prices, or wages if those rise less (O).
    older: Annotated[Floats, REVISION_YEAR]


def years_ago(series: Floats, lag: int) -> Floats:
    """Return, for each year of revision, the value that a series had `lag` years earlier."""
    return series[ECONOMY_YEAR.span(REVISION_YEAR.first - lag, REVISION_YEAR.last - lag)]


def real_wage_mean(economy: Economy) -> Floats:
    """Return the geometric mean of real wage growth two, three and four years before each revision."""
    factor = 1 + economy.real_wage_growth
    return (years_ago(factor, 4) * years_ago(factor, 3) * years_ago(factor, 2)) ** (1 / 3)


def disposable_income_factor(rules: Rules) -> Floats:
    """Return the change in the disposable share of pay, from four years before each revision to three."""
    rate = rules.series("indexation.disposable_contribution_rate", ECONOMY_YEAR)
    share = rules.number("indexation.disposable_share") - rate / 2
    return years_ago(share, 3) / years_ago(share, 4)


def yearly_revisions(
    economy: Economy,
    rules: Rules,
    *,
    rounding: Rounding,
    round_as_rates: bool,
    early_wage_mean: bool,
    rounded_price_in_wage_factor: bool,
) -> Revisions:
    """Return the revisions of new and older pensioners, from prices and net wages.

    The keyword arguments are the points on which the official stages differ.
    """

    def enacted(series: Floats) -> Floats:
        return rounding.enacted(series, REVISION_YEAR)

    year = REVISION_YEAR.values
    inflation = years_ago(economy.inflation, 1)
    mean = enacted(real_wage_mean(economy))
    if not early_wage_mean:
        mean[year < rules.integer("indexation.first_wage_linked_year")] = 1
    disposable = enacted(disposable_income_factor(rules))
    price = 1 + enacted(inflation) if round_as_rates else enacted(1 + inflation)
    wage = (price if rounded_price_in_wage_factor else 1 + inflation) * mean * disposable
    wage = 1 + enacted(wage - 1) if round_as_rates else enacted(wage)
    for actual_year, factor in actual(rules, "wage_revision").items():
        wage[REVISION_YEAR.at(actual_year)] = factor

    follows_wages_down = rules.series("indexation.follows_wages_down", year) != 0
    wages_lag = wage < price
    earlier_new = np.where(wages_lag & (wage < 1), np.minimum(price, 1), wage)
    earlier_older = np.where(wages_lag & (price > 1), np.maximum(wage, 1), price)
    return Revisions(
        real_wage_mean=mean,
        disposable=disposable,
        price=price,
        wage=wage,
        new=np.where(follows_wages_down, wage, earlier_new),
        older=np.where(follows_wages_down, np.minimum(price, wage), earlier_older),
    )
