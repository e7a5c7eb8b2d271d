"""A grid of shaded cells, each with its value where there is room."""

import math

import numpy as np

from nenkin.reports.charts import HeatMap
from nenkin.reports.drawing.canvas import Canvas
from nenkin.reports.drawing.lettering import LINE_HEIGHT, text_width, wrapped
from nenkin.reports.drawing.palette import FALL, INK, RISE, RULE, tint
from nenkin.reports.number_text import number
from nenkin.text.words import joined

# The strongest shade on which dark figures still read well.
_DARKEST = 0.62
_KEY_STEPS, _KEY_WIDTH = 20, 200
_NARROWEST_LABEL, _TALLEST_LABEL = 44, 170


def draw_heat_map(canvas: Canvas, chart: HeatMap) -> None:
    values = np.array(chart.values, dtype=float).reshape(len(chart.rows), len(chart.columns))
    known = values[np.isfinite(values)]
    low, high = (known.min(), known.max()) if known.size else (math.nan, math.nan)
    longest = max((text_width(canvas.say(row)) for row in chart.rows), default=0)
    left = min(longest + 12, 0.32 * canvas.width)
    wide = min((canvas.width - left) / max(len(chart.columns), 1), 170)
    figures_fit = all(text_width(number(value, chart.unit)) < wide - 2 for value in known)
    _column_headings(canvas, chart, left, wide)
    for row, cells in zip(chart.rows, values, strict=True):
        label = wrapped(canvas.say(row), left - 10)
        top = canvas.height
        canvas.height += max(len(label) * LINE_HEIGHT + 4, 34 if len(chart.rows) <= 12 else 20)
        middle = (top + canvas.height) / 2
        canvas.paragraph(left - 8, middle, label, "end", fill=INK)
        for column, value in enumerate(cells):
            x = left + column * wide
            canvas.box((x, top), (x + wide - 1, canvas.height - 1), _shade(value, low, high, chart.centre))
            if figures_fit:
                canvas.text(x + wide / 2, middle, number(value, chart.unit), "middle", fill=INK)
    _key(canvas, chart, left, low, high)


def _column_headings(canvas: Canvas, chart: HeatMap, left: float, wide: float) -> None:
    canvas.caption(left + wide * len(chart.columns) / 2, chart.column_title, "middle")
    names = [canvas.say(column) for column in chart.columns]
    headings = [wrapped(name, wide - 3) for name in names]
    upright = any(line.endswith("…") for lines in headings for line in lines)
    corner = wrapped(canvas.say(chart.row_title), max(left - 8, _NARROWEST_LABEL))
    tall = max(map(len, [corner, *headings])) * LINE_HEIGHT
    canvas.height += 4 + (max(tall, min(max(map(text_width, names)), _TALLEST_LABEL)) if upright else tall)
    foot = canvas.height - 4
    canvas.paragraph(0, foot - len(corner) * LINE_HEIGHT / 2, corner, "start")
    for index in range(0, len(names), math.ceil(LINE_HEIGHT / wide)):
        x, lines = left + (index + 0.5) * wide, headings[index]
        if upright:
            (line,) = wrapped(names[index], _TALLEST_LABEL, 1)
            canvas.text(x, foot, line, fill=INK, transform=f"rotate(-90 {x:.1f} {foot:.1f})")
        else:
            canvas.paragraph(x, foot - len(lines) * LINE_HEIGHT / 2, lines, "middle", fill=INK)


def _key(canvas: Canvas, chart: HeatMap, left: float, low: float, high: float) -> None:
    top, step = canvas.height + 12, _KEY_WIDTH / _KEY_STEPS
    for index, value in enumerate(np.linspace(low, high, _KEY_STEPS)):
        x = left + index * step
        canvas.box((x, top), (x + step + 0.5, top + 10), _shade(value, low, high, chart.centre))
    canvas.text(left, top + 21, number(low, chart.unit))
    canvas.text(left + _KEY_WIDTH, top + 21, joined([number(high, chart.unit), chart.unit.label], " "), "end")
    canvas.height = top + 32


def _shade(value: float, low: float, high: float, centre: float | None) -> str:
    if not math.isfinite(value):
        return RULE
    origin = low if centre is None else centre
    share = abs(value - origin) / (max(abs(high - origin), abs(low - origin)) or 1)
    return tint(FALL if value < origin else RISE, 0.07 + (_DARKEST - 0.07) * share)
