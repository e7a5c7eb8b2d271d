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
    "means_of",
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
    years = ECONOMY_YEAR.span(given.first_year, given.first_year + len(given.rows) - 1)
    used = np.column_stack([getattr(economy, names[0])[years] for names in _SERIES])
    return means_of(given.first_year, 100 * used)


def means_of(first_year: int, percent: Floats) -> dict[str, float]:
    """The years of a table with a row a year, and the mean of each column of LIMITS that is not NaN."""
    means = zip(LIMITS, percent.mean(axis=0).tolist(), strict=True)
    known = {name: round(mean, _MEAN_DECIMALS) for name, mean in means if not np.isnan(mean)}
    return {"first_year": first_year, "last_year": first_year + len(percent) - 1} | known
