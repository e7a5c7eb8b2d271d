"""From values to places on the canvas, with round ticks."""

import math
from collections.abc import Iterable
from dataclasses import dataclass

from nenkin.reports.charts import Unit
from nenkin.reports.number_text import number


@dataclass(frozen=True)
class Range:
    low: float
    high: float
    ticks: tuple[tuple[float, str], ...]


@dataclass(frozen=True)
class Scale:
    range: Range
    start: float
    end: float

    def __call__(self, value: float) -> float:
        share = (value - self.range.low) / (self.range.high - self.range.low)
        return self.start + share * (self.end - self.start)


def range_of(values: Iterable[float], unit: Unit, most_steps: int, *, widened: bool = True) -> Range:
    """A range that holds the finite values. A widened one begins and ends on a tick."""
    shown = [float(value) * unit.factor for value in values if math.isfinite(value)]
    low, high = min(shown, default=0.0), max(shown, default=1.0)
    # Differences far below the last printed digit are rounding, and must not fill the chart.
    if high - low <= max(10.0 ** -(unit.decimals + 3), abs(high) * 1e-9):
        room = max(10.0**-unit.decimals, abs(high) * 1e-3)
        low, high = low - room, high + room
    step = _round_step(max((high - low) / most_steps, 0 if unit.decimals else 1))
    first, last = round(low / step, 6), round(high / step, 6)
    if widened:
        # A slight dip below zero does not earn a whole step.
        first, last = first if -0.25 < first < 0 else math.floor(first), math.ceil(last)
        low, high = first * step, last * step
    decimals = max(0, -math.floor(math.log10(step) + 1e-9))
    ticks = [count * step / unit.factor for count in range(math.ceil(first), math.floor(last) + 1)]
    labelled = tuple((tick, number(tick, unit, decimals=decimals)) for tick in ticks)
    return Range(low / unit.factor, high / unit.factor, labelled)


def _round_step(least: float) -> float:
    power = 10.0 ** math.floor(math.log10(least))
    return next(size * power for size in (1, 2, 5, 10) if size * power >= least * (1 - 1e-9))
