"""The short way to set an economy: a long-run rate (長期の前提) for inflation, wages or the return."""

from collections.abc import Mapping
from typing import Any

import numpy as np

from nenkin.assumptions.economy import ECONOMY_YEAR, LEAST_PERCENT, Economy
from nenkin.assumptions.economy_headings import LIMITS, PRICES, RETURN, WAGES
from nenkin.axes import RESULT_YEAR
from nenkin.errors import InputError
from nenkin.files.spelling import parse_year

YEAR_SETTINGS = ("long_run_from", "transition_from")
LONG_RUN = (*LIMITS, *YEAR_SETTINGS)
# When the valuation's economies reach their long run.
USUAL_YEAR = 2034
YEARS = range(RESULT_YEAR.first - 1, RESULT_YEAR.last + 1)
# In per cent. The limits of an economy file are far wider than any long run.
USUAL_RANGES = {PRICES: (-2.0, 6.0), WAGES: (-3.0, 5.0), RETURN: (-5.0, 11.0)}
# Enough to lose nothing that matters, and to give 2.2 and not 2.2000000000000002.
DECIMALS = 10


class Percent(float):
    """A rate that is known to be in per cent, however small it is."""


def read_long_run(key: str, given: Any) -> float | int:
    from nenkin.files.units import PERCENT, parse_figure

    if key in YEAR_SETTINGS:
        year = parse_year(str(given))
        if year is None or year not in YEARS:
            raise InputError(f"{key} must be a year from {YEARS[0]} to {YEARS[-1]}, not {given!r}.")
        return year
    rate, unit = (given, PERCENT) if isinstance(given, Percent) else parse_figure(str(given)) or (None, None)
    lowest, highest = LIMITS[key]
    if rate is None or unit not in (None, PERCENT) or not lowest <= rate <= highest:
        raise InputError(f"{key} must be a number from {lowest:g} to {highest:g} per cent, not {given!r}.")
    if not 0 < abs(rate) < LEAST_PERCENT:
        return float(rate)
    if unit is None:
        raise InputError(
            f"{key} is in per cent, but {rate:g} looks like a fraction. "
            f'Write {rate * 100:g} for {rate * 100:g} per cent, or "{rate:g}%" if it is really so small.'
        )
    return Percent(rate)


def stored_long_run(value: float) -> float | str:
    """A very small rate keeps its sign %, or it would be read back as a slip."""
    return f"{np.format_float_positional(value)}%" if isinstance(value, Percent) else value


def check_long_run(settings: Mapping[str, Any]) -> None:
    """Refuse years that have no rate to go with, or that are in the wrong order."""
    if settings and settings.keys().isdisjoint(LIMITS):
        raise InputError(f"{min(settings)} cannot take effect without one of {', '.join(LIMITS)}.")
    left, settled = transition_years(settings)
    if left >= settled:
        raise InputError(f"transition_from is {left}, and must be before long_run_from, {settled}.")


def transition_years(settings: Mapping[str, Any]) -> tuple[int, int]:
    """Return the last year of the economy's own rates, and the first year of the long-run rates."""
    settled = settings.get("long_run_from", USUAL_YEAR)
    return settings.get("transition_from", settled - 1), settled


def with_long_run(economy: Economy, settings: Mapping[str, Any]) -> Economy:
    """Each rate that is set holds from `long_run_from`, and is reached in a line from `transition_from`."""
    if not settings:
        return economy
    from nenkin.assumptions.economy_file import overlay_rates

    left, settled = transition_years(settings)
    years = ECONOMY_YEAR.values[ECONOMY_YEAR.span(left + 1)]
    own = economy.inflation, economy.real_wage_growth, economy.real_return_employees
    fractions = [
        np.interp(years, (left, settled), (series[ECONOMY_YEAR.at(left)], settings.get(key, np.nan) / 100))
        for key, series in zip(LIMITS, own, strict=True)
    ]
    return overlay_rates(economy, left + 1, np.round(np.column_stack(fractions) * 100, DECIMALS) + 0.0)
