"""A sweep's short way to set an economy: a long-run rate for inflation, wages or the return."""

from collections.abc import Mapping
from typing import Any

import numpy as np

from nenkin.assumptions.economy import ECONOMY_YEAR, LEAST_PERCENT, Economy
from nenkin.assumptions.economy_file import LIMITS
from nenkin.axes import RESULT_YEAR
from nenkin.errors import InputError
from nenkin.files.spelling import parse_year
from nenkin.files.units import PERCENT, parse_figure
from nenkin.studies.economies import Rates, fractions_from

YEAR_SETTINGS = ("long_run_from", "transition_from")
# When the valuation's economies reach their long run.
USUAL_YEAR = 2034
_YEARS = range(RESULT_YEAR.first - 1, RESULT_YEAR.last + 1)


def read_long_run(key: str, given: Any) -> float | int:
    if key in YEAR_SETTINGS:
        year = parse_year(str(given))
        if year is None or year not in _YEARS:
            raise InputError(f"{key} must be a year from {_YEARS[0]} to {_YEARS[-1]}, not {given!r}.")
        return year
    rate, unit = parse_figure(str(given)) or (None, None)
    lowest, highest = LIMITS[key]
    if rate is None or unit not in (None, PERCENT) or not lowest <= rate <= highest:
        raise InputError(f"{key} must be a number from {lowest:g} to {highest:g} per cent, not {given!r}.")
    if 0 < abs(rate) < LEAST_PERCENT and unit is None:
        raise InputError(
            f"{key} is in per cent, but {rate:g} looks like a fraction. "
            f'Write {rate * 100:g} for {rate * 100:g} per cent, or "{rate:g}%" if it is really so small.'
        )
    return rate


def long_run_rates(economy: Economy, settings: Mapping[str, Any]) -> Rates:
    """Each rate that is set holds from `long_run_from`, and is reached in a line from `transition_from`."""
    settled = settings.get("long_run_from", USUAL_YEAR)
    left = settings.get("transition_from", settled - 1)
    if left >= settled:
        raise InputError(f"transition_from is {left}, and must be before long_run_from, {settled}.")
    fractions = fractions_from(economy, left)
    years = ECONOMY_YEAR.values[ECONOMY_YEAR.span(left)]
    for at, column in enumerate(LIMITS):
        if column in settings:
            fractions[:, at] = np.interp(years, (left, settled), (fractions[0, at], settings[column] / 100))
    return Rates.of(left + 1, fractions[1:])
