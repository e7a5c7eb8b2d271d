"""What each year of birth pays and gets: docs/reference/analyses/cohorts.md."""

from collections.abc import Callable

import numpy as np
import pandas as pd

from nenkin.analyses.frames import Rows, ratio
from nenkin.axes import Axis, Floats, Integers

YEARLY_COLUMNS = ("discount_rate", "inflation")
COLUMNS = ("year", "age", "contributions", "benefits")
_TRIAL_RETURNS = np.linspace(-0.5, 1.0, 151)
_HALVINGS = 60


def cohorts(
    flows: pd.DataFrame,
    yearly: pd.DataFrame | None = None,
    *,
    first_working_age: int = 20,
    last_working_age: int = 69,
    pension_age: int | Callable[[Integers], Integers] = 65,
    last_age: int = 105,
) -> pd.DataFrame:
    """A row for each `birth_year`, from `contributions` and `benefits` by `year` and `age`.

    With a `discount_rate` in `yearly`, amounts are valued in the year in which the cohort reaches
    `pension_age`, and with `inflation` there is a real return too. The four ages say which cohorts are
    whole. A ratio or a return is given only where the table has all of a cohort's working years.
    `pension_age` may be a function of the years of birth.
    """
    rows = Rows(flows)
    year, age = rows.axes()
    birth = np.arange(year.first - age.last, year.last - age.first + 1)
    paid, received = (
        _by_cohort(rows.grid(rows.numbers(name), year, age, absent=0))
        for name in ("contributions", "benefits")
    )
    discount, prices = (_index(yearly, name, year) for name in YEARLY_COLUMNS)
    pension_year = birth + (pension_age(birth) if callable(pension_age) else pension_age)
    valuation_year = np.clip(pension_year, year.first, year.last)
    value = 1.0 if discount is None else discount[valuation_year - year.first, np.newaxis] / discount
    contributions, benefits = (paid * value).sum(axis=1), (received * value).sum(axis=1)

    working = (birth + first_working_age >= year.first) & (birth + last_working_age <= year.last)
    retired = (pension_year >= year.first) & (birth + last_age <= year.last)
    known = np.where(working & (benefits > 0), 1.0, np.nan)
    net = received - paid
    table = pd.DataFrame(
        {
            "birth_year": birth,
            "valuation_year": valuation_year,
            "contributions": contributions,
            "benefits": benefits,
            "benefit_ratio": known * ratio(benefits, contributions),
            "internal_return": known * _internal_return(net),
            "real_internal_return": np.nan if prices is None else known * _internal_return(net / prices),
            "working_years_complete": working,
            "retired_years_complete": retired,
            "complete": working & retired,
        }
    )
    return table[(contributions != 0) | (benefits != 0)].reset_index(drop=True)


def _by_cohort(by_year_and_age: Floats) -> Floats:
    """By year of birth, the earliest first, and by year."""
    year_count, age_count = by_year_and_age.shape
    year, age = np.indices(by_year_and_age.shape)
    table = np.zeros((year_count + age_count - 1, year_count))
    table[year - age + age_count - 1, year] = by_year_and_age
    return table


def _index(yearly: pd.DataFrame | None, column: str, year: Axis) -> Floats | None:
    if yearly is None or column not in yearly:
        return None
    rows = Rows(yearly, "the yearly table").by_year().covering(year)
    return np.cumprod(1 + rows.rates(column), dtype=np.float64)


def _internal_return(net: Floats) -> Floats:
    """Of each row of yearly flows, the lowest rate at which a gain turns into a loss, or NaN.

    A cohort that draws benefits before it pays, as orphans do, gains again at some far higher rate.
    """
    elapsed = np.maximum(np.arange(net.shape[1]) - (net != 0).argmax(axis=1)[:, np.newaxis], 0)

    def gains(rate: Floats) -> Floats:
        return np.sign((net * (1 + rate[:, np.newaxis]) ** -elapsed).sum(axis=1))

    gaining = np.array([gains(np.array([rate])) > 0 for rate in _TRIAL_RETURNS])
    turns = gaining[:-1] & ~gaining[1:]
    low, high = _TRIAL_RETURNS[turns.argmax(axis=0)], _TRIAL_RETURNS[turns.argmax(axis=0) + 1]
    for _ in range(_HALVINGS):
        middle = (low + high) / 2
        too_low = gains(middle) > 0
        low, high = np.where(too_low, middle, low), np.where(too_low, high, middle)
    return np.where(turns.any(axis=0), low, np.nan)
