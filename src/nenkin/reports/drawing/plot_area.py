"""Two axes with a grid, and labels that keep clear of the lines and of each other."""

import math
from collections.abc import Iterable, Iterator, Sequence
from itertools import groupby, pairwise

from nenkin.reports.charts import Numbers, Unit
from nenkin.reports.drawing.canvas import Canvas, Point
from nenkin.reports.drawing.lettering import LINE_HEIGHT, text_width, wrapped
from nenkin.reports.drawing.palette import INK, MUTED
from nenkin.reports.drawing.scales import Scale, range_of
from nenkin.text.words import Text

_MOST_POINTS = 400
_ROOM_FOR_A_TICK = 62


class PlotArea:
    def __init__(
        self, canvas: Canvas, xs: Iterable[float], ys: Iterable[float], x_unit: Unit, y_unit: Unit
    ) -> None:
        self.canvas = canvas
        canvas.caption(0, y_unit.label)
        tall = 150 + canvas.width // 5
        upright = range_of(ys, y_unit, tall // 38)
        self.left = max(text_width(label) for _, label in upright.ticks) + 8
        self.right = canvas.width - 18.0
        self.top = canvas.height + 10
        self.bottom = self.top + tall
        across = range_of(xs, x_unit, int(self.right - self.left) // _ROOM_FOR_A_TICK, widened=False)
        self.x, self.y = Scale(across, self.left, self.right), Scale(upright, self.bottom, self.top)
        self._inked: list[Point] = []
        self._labelled: list[tuple[Point, float]] = []
        self._grid()
        canvas.height = self.bottom + 26
        canvas.caption(self.right, x_unit.label, "end")

    def stretches(self, x: Numbers, *series: Numbers) -> Iterator[list[list[Point]]]:
        """The points of each series, for each stretch in which all are known."""
        rows = zip(x, *series, strict=True)
        for known, group in groupby(rows, key=lambda row: all(map(math.isfinite, row))):
            if known:
                held = list(group)
                held = [*held[: -1 : math.ceil(len(held) / _MOST_POINTS)], held[-1]]
                yield [[(self.x(row[0]), self.y(row[1 + n])) for row in held] for n in range(len(series))]

    def line(self, points: Sequence[Point], colour: str, style: str, width: float = 2.2) -> None:
        self.canvas.line(points, colour, style, width)
        for (x0, y0), (x1, y1) in pairwise(points if style != "dots" else ()):
            steps = int(math.hypot(x1 - x0, y1 - y0) / 6) + 1
            self._inked += [(x0 + (x1 - x0) * n / steps, y0 + (y1 - y0) * n / steps) for n in range(steps)]

    def label(self, text: Text, places: Iterable[tuple[float, float, int]], colour: str = INK) -> None:
        """Write at the clearest place, the earliest of equals. Side -1 is left of it, 0 on it, 1 right."""
        (words,) = wrapped(self.canvas.say(text), self.right - self.left, 1)
        half = text_width(words) / 2
        middles = [(x + side * half, y) for x, y, side in places]
        inside = [(min(max(x, self.left + half + 2), self.canvas.width - half), y) for x, y in middles]
        best = min(inside, key=lambda middle: self._clutter(middle, half))
        if words and not self._covers_a_label(best, half):
            self._labelled.append((best, half))
            self.canvas.label(*best, words, "middle", colour)

    def keep_clear(self, point: Point) -> None:
        self._inked += [point] * 10

    def _clutter(self, middle: Point, half: float) -> float:
        x, y = middle
        if not self.top - 6 <= y <= self.bottom - 6 or self._covers_a_label(middle, half):
            return math.inf
        return sum(abs(x - ink_x) < half + 2 and abs(y - ink_y) < 9 for ink_x, ink_y in self._inked)

    def _covers_a_label(self, middle: Point, half: float) -> bool:
        return any(
            abs(middle[0] - x) < half + other + 2 and abs(middle[1] - y) < LINE_HEIGHT - 2
            for (x, y), other in self._labelled
        )

    def _grid(self) -> None:
        canvas = self.canvas
        for value, label in self.y.range.ticks:
            ends = (self.left, self.y(value)), (self.right, self.y(value))
            canvas.rule(*ends, *([] if value else [MUTED]))
            canvas.text(self.left - 6, self.y(value), label, "end")
        for value, label in self.x.range.ticks:
            canvas.rule((self.x(value), self.bottom), (self.x(value), self.bottom + 5), MUTED)
            canvas.text(self.x(value), self.bottom + 15, label, "middle")
