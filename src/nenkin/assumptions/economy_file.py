"""A user's economy.csv or economy.xlsx: the years and rates that it lists replace those of the scenario."""

from dataclasses import replace
from pathlib import Path

import numpy as np

from nenkin.assumptions.economy import ECONOMY_YEAR, Economy
from nenkin.assumptions.economy_headings import ALIASES, COLUMNS, LIMITS
from nenkin.assumptions.rate_table import GivenRates, read_rate_table, read_rates
from nenkin.axes import RESULT_YEAR, Floats
from nenkin.errors import collected_warnings

__all__ = [
    "ALIASES",
    "COLUMNS",
    "LIMITS",
    "apply_economy_file",
    "mean_rates",
    "overlay_rates",
    "read_economy_file",
]

# The series of an economy that each column of LIMITS sets.
_SERIES = (("inflation",), ("real_wage_growth",), ("real_return_employees", "real_return_national"))
_MEAN_DECIMALS = 6


def apply_economy_file(economy: Economy, path: Path) -> Economy:
    given = read_economy_file(path)
    return overlay_rates(economy, given.first_year, given.real_percent(economy))


def overlay_rates(economy: Economy, first: int, percent: Floats) -> Economy:
    """Other years keep the economy's own values, and so does a column of NaN.

    Rates that reach 2120 have their last row repeated.
    """
    last = first + len(percent) - 1
    if last >= RESULT_YEAR.last:
        percent = np.pad(percent, ((0, ECONOMY_YEAR.last - last), (0, 0)), "edge")
        last = ECONOMY_YEAR.last
    changed = {}
    for names, rates in zip(_SERIES, percent.T, strict=True):
        for name in () if np.isnan(rates).all() else names:
            changed[name] = getattr(economy, name).copy()
            changed[name][ECONOMY_YEAR.span(first, last)] = rates / 100
    return replace(economy, **changed)


def read_economy_file(path: Path) -> GivenRates:
    (given,) = read_rates([read_rate_table(path).rows])
    return given


def mean_rates(economy: Economy, path: Path) -> dict[str, float]:
    """The years of the file, and the mean of each rate that a run then used, in per cent."""
    with collected_warnings():
        given = read_economy_file(path)
    first, last = given.first_year, given.first_year + len(given.rows) - 1
    means = (getattr(economy, names[0])[ECONOMY_YEAR.span(first, last)].mean() for names in _SERIES)
    rounded = (round(100 * float(mean), _MEAN_DECIMALS) for mean in means)
    return {"first_year": first, "last_year": last} | dict(zip(LIMITS, rounded, strict=True))
