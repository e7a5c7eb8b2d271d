"""Charts with a labelled row for each item: bars, waterfalls and tornadoes. Rows suit long labels."""

import math
from collections.abc import Sequence
from typing import NamedTuple

from nenkin.reports.charts import Bars, Level, Tornado, Unit, Waterfall
from nenkin.reports.drawing.canvas import Canvas, Key
from nenkin.reports.drawing.lettering import LINE_HEIGHT, text_width, wrapped
from nenkin.reports.drawing.palette import FALL, INK, MUTED, RISE, TOTAL, series_colour, tint
from nenkin.reports.drawing.scales import Scale, range_of
from nenkin.reports.number_text import number
from nenkin.text.words import Text, joined, phrase

_LANE, _GAP = 18, 10
# On a narrower canvas, each label stands above its bars.
_ROOM_FOR_LABELS_BESIDE = 600


class Bar(NamedTuple):
    # None is the axis's own start.
    start: float | None
    end: float
    colour: str


class Lane(NamedTuple):
    bars: Sequence[Bar]
    note: Text


class Row(NamedTuple):
    label: Text
    lanes: Sequence[Lane]


def draw_bars(canvas: Canvas, chart: Bars) -> None:
    if len(chart.parts) > 1:
        canvas.legend(Key(part.label, series_colour(index)) for index, part in enumerate(chart.parts))
    rows = []
    for position, category in enumerate(chart.categories):
        values = [float(part.values[position]) for part in chart.parts]
        if chart.stacked:
            lanes = [Lane(_end_to_end(values), number(sum(values), chart.unit))]
        else:
            lanes = [
                Lane([Bar(0, value, series_colour(index))], number(value, chart.unit))
                for index, value in enumerate(values)
            ]
        rows.append(Row(category, lanes))
    _draw(canvas, rows, chart.unit, chart.levels)


def draw_waterfall(canvas: Canvas, chart: Waterfall) -> None:
    rows, reached = [], [0.0]
    for step in chart.steps:
        end = step.value if step.total else reached[-1] + step.value
        colour = TOTAL if step.total else FALL if step.value < 0 else RISE
        note = number(step.value, chart.unit, signed=not step.total)
        rows.append(Row(step.label, [Lane([Bar(None if step.total else reached[-1], end, colour)], note)]))
        reached.append(end if math.isfinite(end) else reached[-1])
    shown = reached[1:] if chart.steps and chart.steps[0].total else reached
    low, high = min(shown), max(shown)
    # Small steps between large totals would vanish on an axis from zero.
    spread = high - low
    foot = low - spread / 2 if low > 2 * spread > 0 else high + spread / 2 if -high > 2 * spread > 0 else 0.0
    _draw(canvas, rows, chart.unit, (), foot)
    if foot:
        canvas.caption(canvas.width, phrase("The axis does not start at zero."), "end")


def draw_tornado(canvas: Canvas, chart: Tornado) -> None:
    def lane(value: float, label: Text) -> Lane:
        bar = Bar(chart.base, value, FALL if value < chart.base else RISE)
        return Lane([bar], joined([label, number(value, chart.unit)], ": "))

    def reach(*outcomes: float) -> float:
        known = [chart.base, *filter(math.isfinite, outcomes)]
        return max(known) - min(known)

    rows = []
    for swing in sorted(chart.swings, key=lambda swing: -reach(swing.low, swing.high)):
        ends = [(swing.low, swing.low_label), (swing.high, swing.high_label)]
        shown = [(value, label) for value, label in ends if label or value != chart.base] or ends[:1]
        rows.append(Row(swing.label, [lane(*end) for end in shown]))
    base = phrase("Base {value}", value=number(chart.base, chart.unit))
    _draw(canvas, rows, chart.unit, [Level(chart.base, base)])


def _end_to_end(values: Sequence[float]) -> list[Bar]:
    bars, reached = [], {True: 0.0, False: 0.0}
    for index, value in enumerate(values):
        if math.isfinite(value):
            bars.append(Bar(reached[value > 0], reached[value > 0] + value, series_colour(index)))
            reached[value > 0] += value
    return bars


def _draw(
    canvas: Canvas, rows: Sequence[Row], unit: Unit, levels: Sequence[Level], foot: float | None = None
) -> None:
    lanes = [lane for row in rows for lane in row.lanes]
    beside = canvas.width >= _ROOM_FOR_LABELS_BESIDE
    longest = max((text_width(canvas.say(row.label)) for row in rows), default=0)
    left = min(longest + 16, 0.34 * canvas.width) if beside else 14
    notes = min(max((text_width(canvas.say(lane.note)) for lane in lanes), default=0), 0.36 * canvas.width)
    right = canvas.width - notes - 16
    values = [end for lane in lanes for bar in lane.bars for end in (bar.start, bar.end) if end is not None]
    values += [level.value for level in levels] + ([] if foot is None else [foot])
    x = Scale(range_of(values, unit, max(2, int(right - left) // 75)), left, right)
    origin = min(max(0.0, x.range.low), x.range.high)
    levels = [level for level in levels if math.isfinite(level.value)]
    for level in levels:
        half = text_width(canvas.say(level.label)) / 2
        canvas.caption(min(max(x(level.value), half), canvas.width - half), level.label, "middle")

    for index, row in enumerate(rows):
        label = wrapped(canvas.say(row.label), left - 14 if beside else canvas.width)
        if not beside:
            canvas.paragraph(0, canvas.height + 4 + len(label) * LINE_HEIGHT / 2, label, "start", fill=INK)
            canvas.height += len(label) * LINE_HEIGHT + 4
        top = canvas.height
        canvas.height += max(len(row.lanes) * _LANE, len(label) * LINE_HEIGHT * beside) + _GAP
        middle = (top + canvas.height) / 2
        if beside:
            canvas.box((0, top), (canvas.width, canvas.height), tint(TOTAL, 0.06 * (index % 2 == 0)))
            canvas.paragraph(left - 10, middle, label, "end", fill=INK)
        for value, _ in x.range.ticks:
            canvas.rule((x(value), top), (x(value), canvas.height), *([] if value else [MUTED]))
        for place, lane in enumerate(row.lanes):
            y = middle + (place - (len(row.lanes) - 1) / 2) * _LANE
            for bar in (bar for bar in lane.bars if math.isfinite(bar.end)):
                start, end = sorted((x(origin if bar.start is None else bar.start), x(bar.end)))
                canvas.box((start, y - 7.5), (max(end, start + 1), y + 7.5), bar.colour)
            canvas.text(canvas.width - 4, y, wrapped(canvas.say(lane.note), notes, 1)[0], "end", fill=INK)
        for level in levels:
            canvas.rule((x(level.value), top), (x(level.value), canvas.height), INK)

    for value, tick in x.range.ticks:
        canvas.text(max(x(value), text_width(tick) / 2), canvas.height + 12, tick, "middle")
    canvas.height += 22
    canvas.caption((left + right) / 2, unit.label, "middle")
