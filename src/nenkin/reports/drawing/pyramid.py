"""A population pyramid: age runs upwards, with men to the left and women to the right."""

from dataclasses import replace

import numpy as np

from nenkin.reports.charts import AGE, MEN, WOMEN, Numbers, Pyramid
from nenkin.reports.drawing.canvas import Canvas, Key, Point
from nenkin.reports.drawing.palette import INK, MUTED, TOTAL, series_colour, tint
from nenkin.reports.drawing.scales import Scale, range_of

_AGES_APART = 20
_ROOM_FOR_A_TICK = 46
_LEFT, _RIGHT_MARGIN = 34, 18


def draw_pyramid(canvas: Canvas, chart: Pyramid) -> None:
    """The background is shaded, and each other population is an outline over it."""
    shade = tint(TOTAL, 0.25)
    outlines = [Key(each.label, series_colour(at), "solid") for at, each in enumerate(chart.outlines)]
    canvas.legend([Key(chart.background.label, shade), *outlines])
    canvas.caption(0, AGE.label)
    top = canvas.height + 6
    bottom, right = top + 170 + canvas.width // 5, canvas.width - _RIGHT_MARGIN
    middle = (_LEFT + right) / 2
    populations = [chart.background, *chart.outlines]
    counts = np.concatenate([[0.0], *(side for each in populations for side in (each.men, each.women))])
    extent = range_of(counts, chart.unit, int(right - middle) // _ROOM_FOR_A_TICK)
    leftwards, rightwards = Scale(extent, middle, _LEFT), Scale(extent, middle, right)
    height = Scale(replace(extent, low=min(chart.ages), high=max(chart.ages) + 1), bottom, top)

    def edge(across: Scale, values: Numbers) -> list[Point]:
        return [(across(value), height(age + 0.5)) for age, value in zip(chart.ages, values, strict=True)]

    for across, values in (leftwards, chart.background.men), (rightwards, chart.background.women):
        points = edge(across, values)
        canvas.area([(middle, bottom), (points[0][0], bottom), *points, (middle, top)], shade)
    for age in (age for age in chart.ages if age % _AGES_APART == 0):
        canvas.rule((_LEFT, height(age)), (right, height(age)), *([] if age else [MUTED]))
        canvas.text(_LEFT - 6, height(age), f"{age:g}", "end")
    canvas.rule((middle, top), (middle, bottom), MUTED)
    ticks = {across(value): tick for across in (leftwards, rightwards) for value, tick in extent.ticks}
    for x, tick in ticks.items():
        canvas.rule((x, bottom), (x, bottom + 5), MUTED)
        canvas.text(x, bottom + 15, tick, "middle")
    for each, key in zip(chart.outlines, outlines, strict=True):
        canvas.line(edge(leftwards, each.men), key.colour)
        canvas.line(edge(rightwards, each.women), key.colour)
    canvas.text(_LEFT + 4, top, MEN, fill=INK)
    canvas.text(right, top, WOMEN, "end", fill=INK)
    canvas.height = bottom + 26
    canvas.caption(middle, chart.unit.label, "middle")
