"""Find where a costly function meets a target, in few trials, and tell whether it does so only once."""

import math
from collections.abc import Callable, Iterable
from dataclasses import dataclass, field
from itertools import groupby, pairwise
from typing import NamedTuple

# The ends of a stretch of answers are found to this share of the range.
_EDGE_SHARE = 1e-3
# How often to look closer where the target may hide between two trials.
_CLOSER_LOOKS = 4


class Stretch(NamedTuple):
    """Every value from the first to the last meets the target. The two are equal for a single answer."""

    first: float
    last: float


@dataclass(eq=False)
class Search:
    """`miss` gives the figure less the target, or None where there is no figure."""

    miss: Callable[[float], float | None]
    low: float
    high: float
    # Values are tried to so many decimals, so that the printed answer is the one that was run.
    decimals: int
    # A miss from zero up to this meets the target. It is zero for a figure that moves in whole steps.
    tolerance: float
    misses: dict[float, float | None] = field(default_factory=dict)

    def run(self, first_values: Iterable[float]) -> None:
        for value in first_values:
            self._try(value)
        for _ in range(_CLOSER_LOOKS):
            for value in self._hiding_places():
                self._try(value)
        for left, right in self.crossings:
            self._narrow(left, right)
        for stretch in self.stretches:
            if not self.tolerance or stretch.first < stretch.last or {*stretch} & {self.low, self.high}:
                self._find_edge(stretch.first, -1)
                self._find_edge(stretch.last, +1)

    @property
    def stretches(self) -> list[Stretch]:
        groups = (list(values) for side, values in groupby(sorted(self.misses), self._side) if side == 0)
        return [Stretch(values[0], values[-1]) for values in groups]

    @property
    def crossings(self) -> list[tuple[float, float]]:
        """Neighbours on either side of the target. After the search, the figure jumps over it there."""
        pairs = pairwise(sorted(self.misses))
        return [pair for pair in pairs if {*map(self._side, pair)} == {-1, 1}]

    def _try(self, value: float) -> float:
        value = round(value, self.decimals) + 0.0
        if value not in self.misses:
            self.misses[value] = self.miss(value)
        return value

    def _side(self, value: float) -> int | None:
        miss = self.misses[value]
        return None if miss is None else -1 if miss < 0 else int(miss > self.tolerance)

    def _hiding_places(self) -> list[float]:
        """Beside a trial where the figure turns back, and, until the target is met, where figures end."""
        values, places = sorted(self.misses), []
        for trio in zip(values, values[1:], values[2:], strict=False):
            if {*map(self._side, trio)} in ({1}, {-1}):
                before, here, after = (abs(self.misses[value] or 0) for value in trio)
                # A turn can reach the target only if it is steep for its distance.
                if here + self.tolerance < min(before, after) and 2 * here < max(before, after):
                    places += [(trio[0] + trio[1]) / 2, (trio[1] + trio[2]) / 2]
        if not (self.stretches or self.crossings):
            ends = (pair for pair in pairwise(values) if [*map(self._side, pair)].count(None) == 1)
            places += [sum(pair) / 2 for pair in ends]
        return places

    def _narrow(self, left: float, right: float) -> None:
        """Interpolate while that brings the figure much nearer, and else halve the interval."""
        is_stalled = False
        while True:
            nearest = min(abs(self.misses[end] or 0) for end in (left, right))
            guess = round(self._interpolated(left, right), self.decimals)
            if is_stalled or not left < guess < right:
                guess = round((left + right) / 2, self.decimals)
            if not left < guess < right or not (side := self._side(guess := self._try(guess))):
                return
            is_stalled = not is_stalled and abs(self.misses[guess] or 0) > nearest / 2
            left, right = (guess, right) if side == self._side(left) else (left, guess)

    def _interpolated(self, left: float, right: float) -> float:
        """Inverse interpolation through both ends and the nearest other trial, or else through the ends."""
        aimed = {value: miss - self.tolerance / 2 for value, miss in self.misses.items() if miss is not None}
        ends = {aimed[left]: left, aimed[right]: right}
        others = sorted((value for value in aimed if aimed[value] not in ends), key=lambda v: abs(aimed[v]))
        for points in (ends | {aimed[value]: value for value in others[:1]}, ends):
            guess = sum(
                value * math.prod(other / (other - miss) for other in points if other != miss)
                for miss, value in points.items()
            )
            if left < guess < right:
                break
        step = 10.0**-self.decimals
        return min(max(guess, left + step), right - step)

    def _find_edge(self, inside: float, direction: int) -> None:
        beyond = [value for value in self.misses if (value - inside) * direction > 0]
        outside = min(beyond, key=lambda value: abs(value - inside), default=inside)
        while abs(outside - inside) > _EDGE_SHARE * (self.high - self.low):
            if (middle := self._try((inside + outside) / 2)) in (inside, outside):
                return
            inside, outside = (middle, outside) if self._side(middle) == 0 else (inside, middle)
