"""Charts on two axes: lines, stacked areas, fans and histograms."""

import math
from collections.abc import Sequence
from itertools import chain, pairwise
from typing import NamedTuple

import numpy as np

from nenkin.reports.charts import Areas, Fan, Histogram, Level, Lines, Marker, Numbers
from nenkin.reports.drawing.canvas import Canvas, Key
from nenkin.reports.drawing.palette import COLOURS, INK, PAPER, RISE, series_colour, tint
from nenkin.reports.drawing.plot_area import PlotArea
from nenkin.text.words import Text

_STYLES = ("solid", "dashed", "dotted")
_AROUND_A_POINT = [(0, -15, 0), (0, 15, 0), (7, -12, 1), (-7, 12, -1), (7, 12, 1), (-7, -12, -1), (9, 0, 1)]
_AROUND_A_POINT += [(-9, 0, -1), (24, 12, 1), (24, -12, 1), (0, -29, 0), (0, 29, 0)]


class Shade(NamedTuple):
    label: Text
    colour: str
    x: Numbers
    low: Numbers
    high: Numbers


def draw_series(canvas: Canvas, chart: Lines | Areas | Fan) -> None:
    shades, pens = _shades(chart), line_keys(chart)
    markers = () if isinstance(chart, Fan) else chart.markers
    keys = [*(Key(shade.label, shade.colour) for shade in shades), *pens]
    canvas.legend(keys if len(keys) > 1 or shades else ())
    xs = chain(
        *(shade.x for shade in shades), *(line.x for line in chart.lines), (mark.x for mark in markers)
    )
    ys = chain(
        *(edge for shade in shades for edge in (shade.low, shade.high)),
        *(line.y for line in chart.lines),
        (level.value for level in chart.levels),
        (marker.y for marker in markers),
        [0.0] if isinstance(chart, Lines) and chart.from_zero else [],
    )
    plot = PlotArea(canvas, xs, ys, chart.x_unit, chart.unit)
    for shade in shades:
        for low, high in plot.stretches(shade.x, shade.low, shade.high):
            canvas.area([*high, *reversed(low)], shade.colour)
            if isinstance(chart, Areas):
                canvas.line(high, PAPER, width=0.7)
    levels = [level for level in chart.levels if math.isfinite(level.value)]
    for level in levels:
        plot.line([(plot.left, plot.y(level.value)), (plot.right, plot.y(level.value))], INK, "dashed", 1)
    for line, pen in zip(chart.lines, pens, strict=True):
        for (points,) in plot.stretches(line.x, line.y):
            plot.line(points, pen.colour, pen.style)
    _annotate(plot, chart, markers, levels)


def line_keys(chart: Lines | Areas | Fan) -> list[Key]:
    """How each line is drawn. When the colours run out, they return with another dash."""
    keys = []
    for position, line in enumerate(chart.lines):
        number = position if line.colour is None else line.colour
        style = _STYLES[number // COLOURS % len(_STYLES)] if line.style == "solid" else line.style
        over_areas = isinstance(chart, Areas) and line.colour is None and position == 0
        shift = len(chart.parts) if isinstance(chart, Areas) and line.colour is None else 0
        keys.append(Key(line.label, INK if over_areas else series_colour(number + shift), style))
    return keys


def draw_histogram(canvas: Canvas, chart: Histogram) -> None:
    levels = [level for level in chart.levels if math.isfinite(level.value)]
    xs = [*chart.edges, *(level.value for level in levels)]
    plot = PlotArea(canvas, xs, [0.0, *chart.heights], chart.unit, chart.height_unit)
    for (low, high), height in zip(pairwise(chart.edges), chart.heights, strict=True):
        if 0 < height < math.inf:
            gap = min(0.5, (plot.x(high) - plot.x(low)) / 8)
            canvas.box((plot.x(low) + gap, plot.y(height)), (plot.x(high) - gap, plot.y(0)), tint(RISE, 0.6))
    for level in levels:
        plot.line([(plot.x(level.value), plot.top), (plot.x(level.value), plot.bottom)], INK, "dashed", 1.2)
    for level in levels:
        heights = [plot.top + 8 + 16 * row for row in range(4)]
        plot.label(
            level.label, [(plot.x(level.value) + 5 * side, y, side) for y in heights for side in (1, -1)]
        )


def _shades(chart: Lines | Areas | Fan) -> list[Shade]:
    if isinstance(chart, Lines):
        return []
    if isinstance(chart, Fan):
        strengths = np.linspace(0.16, 0.5, len(chart.bands))
        return [
            Shade(band.label, tint(RISE, strength), chart.x, band.low, band.high)
            for band, strength in zip(chart.bands, strengths, strict=True)
        ]
    shades = []
    reached = {1: np.zeros(len(chart.x)), -1: np.zeros(len(chart.x))}
    for number, part in enumerate(chart.parts):
        for sign, foot in reached.items():
            rise = sign * np.maximum(sign * np.asarray(part.values, dtype=float), 0)
            if sign > 0 or (rise < 0).any():
                shades.append(
                    Shade(part.label, tint(series_colour(number), 0.45), chart.x, foot, foot + rise)
                )
                reached[sign] = foot + np.where(np.isfinite(rise), rise, 0)
    return shades


def _annotate(
    plot: PlotArea, chart: Lines | Areas | Fan, markers: Sequence[Marker], levels: Sequence[Level]
) -> None:
    placed = [(m, plot.x(m.x), plot.y(m.y)) for m in markers if math.isfinite(m.x) and math.isfinite(m.y)]
    for marker, x, y in placed:
        plot.canvas.dot((x, y), series_colour(marker.colour))
        plot.keep_clear((x, y))
    # From the top down, so that a lower point does not take the place above a higher one.
    for marker, x, y in sorted(placed, key=lambda point: point[2]):
        colour = INK if isinstance(chart, Areas) else series_colour(marker.colour)
        plot.label(
            marker.label, [(x + right, y + down, side) for right, down, side in _AROUND_A_POINT], colour
        )
    for level in levels:
        ends = ((plot.right, -1), (plot.left + 4, 1), ((plot.left + plot.right) / 2, 0))
        plot.label(level.label, [(x, plot.y(level.value) + up, side) for x, side in ends for up in (-11, 11)])
