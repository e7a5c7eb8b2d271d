"""The two yearly revisions: that of new pensioners, and that of older ones."""

from typing import Annotated

import numpy as np

from nenkin.assumptions.economy import ECONOMY_YEAR, Economy
from nenkin.assumptions.rules.in_force import Rules
from nenkin.axes import Floats, Record
from nenkin.model.indexation.output import REVISION_YEAR
from nenkin.model.indexation.rounding import Rounding


class Revisions(Record):
    """Yearly factors, and what they are made of."""

    real_wage_mean: Annotated[Floats, REVISION_YEAR]  # {m}
    disposable: Annotated[Floats, REVISION_YEAR]  # {d}
    price: Annotated[Floats, REVISION_YEAR]  # P
    wage: Annotated[Floats, REVISION_YEAR]  # W
    new: Annotated[Floats, REVISION_YEAR]  # N
    older: Annotated[Floats, REVISION_YEAR]  # O


def years_ago(series: Floats, lag: int) -> Floats:
    """For each year of revision, an economy's value so many years earlier."""
    return series[ECONOMY_YEAR.span(REVISION_YEAR.first - lag, REVISION_YEAR.last - lag)]


def real_wage_mean(economy: Economy) -> Floats:
    factor = 1 + economy.real_wage_growth
    return (years_ago(factor, 4) * years_ago(factor, 3) * years_ago(factor, 2)) ** (1 / 3)


def disposable_income_factor(rules: Rules) -> Floats:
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
    """The arguments are the points on which the official stages differ."""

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
