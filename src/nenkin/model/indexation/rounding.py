"""Round enacted revisions. The official stages do so in two ways, which differ only at ties."""

from collections.abc import Callable
from typing import Any, NamedTuple

import numpy as np

from nenkin.axes import Axis, Floats

DECIMALS = 3
LEVEL_DECIMALS = 4
_NEAR_A_TIE = 0.499999


def round_scaled(values: Any, decimals: int = DECIMALS) -> Any:
    """Round to some decimals by scaling up, rounding halves away from zero, and scaling back."""
    scale = 10.0**decimals
    scaled = values * scale
    whole = np.trunc(scaled)
    # Adding a half before truncating would carry the number just below a half upward.
    return (whole + np.trunc(2 * (scaled - whole))) / scale


def round_decimal(values: Any) -> Any:
    """Round to the three decimals that are nearest to the exact binary value, as printing does."""
    if np.ndim(values) == 0:
        return round(float(values), DECIMALS)
    scale = 10.0**DECIMALS
    scaled = values * scale
    whole = np.rint(scaled)
    rounded = whole / scale
    for at in np.flatnonzero(np.abs(scaled - whole) > _NEAR_A_TIE):
        rounded[at] = round(float(values[at]), DECIMALS)
    return rounded


class Rounding(NamedTuple):
    """This applies one way of rounding to the years up to the last enacted one."""

    method: Callable[[Any], Any]
    last_year: int

    def enacted(self, series: Floats, axis: Axis) -> Floats:
        """Return the series with its enacted years rounded."""
        count = self._enacted_years(axis)
        return np.concatenate([self.method(series[:count]), series[count:]])

    def compound(self, start: float, factors: Floats, axis: Axis) -> Floats:
        """Return the running product, with each enacted year's value rounded before the next builds on it."""
        index = factors.copy()
        count = self._enacted_years(axis)
        level = start
        for at in range(count):
            index[at] = level = self.method(level * factors[at])
        index[count:] = np.cumprod(np.append(level, factors[count:]))[1:]
        return index

    def _enacted_years(self, axis: Axis) -> int:
        """Count the years of the axis that are enacted."""
        return min(max(self.last_year + 1 - axis.first, 0), len(axis))
