"""Make the sample's eight economies: flat decades, a burst of inflation, and then each one's long run."""

from dataclasses import dataclass

import numpy as np

from nenkin.assumptions.economy import ECONOMY_FILES, ECONOMY_YEAR, Economy
from nenkin.axes import RESULT_YEAR
from nenkin.errors import InputError, unknown_name
from nenkin.model.sample.curves import bell, ramp


@dataclass(frozen=True)
class _Trend:
    """These are the yearly rates of one period of an economy."""

    inflation: float
    real_wage_growth: float
    real_return: float


_PAST = _Trend(inflation=0.002, real_wage_growth=-0.002, real_return=0.035)
_LONG_RUN = {
    "high-growth": _Trend(inflation=0.02, real_wage_growth=0.02, real_return=0.034),
    "growth-transition": _Trend(inflation=0.02, real_wage_growth=0.015, real_return=0.032),
    "past-30-years": _Trend(inflation=0.008, real_wage_growth=0.005, real_return=0.022),
    "zero-growth": _Trend(inflation=0.004, real_wage_growth=0.001, real_return=0.014),
}
_LONG_RUN_YEAR = 2034
_BURST_YEAR = 2023
_BURST = _Trend(inflation=0.03, real_wage_growth=-0.008, real_return=0.05)
_CYCLE_SUFFIX = "-cycle"
_CYCLE_YEARS = 10
_CYCLE_INFLATION = 0.011
_CYCLE_REAL_WAGES = 0.018


def sample_economy(name: str) -> Economy:
    """Return the sample's version of a named economy."""
    if name not in ECONOMY_FILES:
        raise InputError(unknown_name("economy", name, ECONOMY_FILES))
    trend, year = _LONG_RUN[name.removesuffix(_CYCLE_SUFFIX)], ECONOMY_YEAR.values
    settled = ramp(year, RESULT_YEAR.first, _LONG_RUN_YEAR)
    burst = bell(year, _BURST_YEAR, 1.2)
    since_settled = np.maximum(year - _LONG_RUN_YEAR, 0)
    cycle = np.sin(2 * np.pi * since_settled / _CYCLE_YEARS) * name.endswith(_CYCLE_SUFFIX)

    inflation = _PAST.inflation + (trend.inflation - _PAST.inflation) * settled
    wages = _PAST.real_wage_growth + (trend.real_wage_growth - _PAST.real_wage_growth) * settled
    past_return = _PAST.real_return + _BURST.real_return * (year == _BURST_YEAR)
    real_return = np.where(year < RESULT_YEAR.first, past_return, trend.real_return)
    return Economy(
        inflation=inflation + _BURST.inflation * burst + _CYCLE_INFLATION * cycle,
        real_wage_growth=wages + _BURST.real_wage_growth * burst + _CYCLE_REAL_WAGES * cycle,
        real_return_employees=real_return,
        real_return_national=real_return,
    )
