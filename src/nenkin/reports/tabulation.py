"""The numbers behind a chart, for readers who cannot see it and for the workbook."""

import math
from collections.abc import Iterator, Sequence
from dataclasses import replace
from itertools import pairwise

from nenkin.reports.charts import (
    AGE,
    MEN,
    WOMEN,
    Areas,
    Bars,
    Cell,
    Chart,
    Fan,
    Figure,
    Grid,
    HeatMap,
    Histogram,
    Line,
    Lines,
    Numbers,
    Pyramid,
    Tornado,
    Waterfall,
)
from nenkin.reports.number_text import with_unit
from nenkin.text.words import Text, joined, phrase

_BASE = phrase("Base")
_Rows = list[Sequence[Cell]]


def grid_of(chart: Chart, most_years: int | None = None) -> Grid:
    """With `most_years`, a long series keeps its ends and some round years between them."""
    header, rows = _contents(chart, most_years)
    return Grid(with_unit(chart.title, chart.unit), header, rows)


def _contents(chart: Chart, most_years: int | None) -> tuple[list[Text], _Rows]:
    def figures(*values: float, signed: bool = False) -> list[Cell]:
        return [Figure(float(value), chart.unit, signed) for value in values]

    match chart:
        case Lines() | Areas() | Fan():
            return _by_year(chart, most_years)
        case Pyramid():
            lines = [
                Line(joined([each.label, sex]), chart.ages, persons)
                for each in (chart.background, *chart.outlines)
                for sex, persons in ((MEN, each.men), (WOMEN, each.women))
            ]
            return _by_year(Lines(chart.title, chart.unit, lines, x_unit=AGE), most_years)
        case Histogram():
            header = [
                phrase("lowest|From"),
                phrase("To"),
                chart.height_unit.label or phrase("Count"),
            ]
            bins = zip(pairwise(chart.edges), chart.heights, strict=True)
            return header, [[*figures(*ends), Figure(float(size), chart.height_unit)] for ends, size in bins]
        case Bars():
            rows = zip(chart.categories, *(part.values for part in chart.parts), strict=True)
            return ["", *(part.label for part in chart.parts)], [
                [name, *figures(*row)] for name, *row in rows
            ]
        case Waterfall():
            steps: _Rows = [[step.label, *figures(step.value, signed=not step.total)] for step in chart.steps]
            return ["", phrase("Level or change")], steps
        case Tornado():
            ends = [
                (joined([swing.label, label]), value)
                for swing in chart.swings
                for label, value in ((swing.low_label, swing.low), (swing.high_label, swing.high))
                if label or value != chart.base
            ]
            return ["", phrase("Outcome"), phrase("Change")], [
                [name, *figures(value), *figures(value - chart.base, signed=True)]
                for name, value in [(_BASE, chart.base), *ends]
            ]
        case HeatMap():
            corner = joined([chart.row_title, chart.column_title], " \\ ")
            cells = zip(chart.rows, chart.values, strict=True)
            return [corner, *chart.columns], [[name, *figures(*row)] for name, row in cells]


def _by_year(chart: Lines | Areas | Fan, most_years: int | None) -> tuple[list[Text], _Rows]:
    series = [(label, dict(zip(map(float, x), map(float, y), strict=True))) for label, x, y in _series(chart)]
    years = sorted({x for _, values in series for x in values if math.isfinite(x)})
    x_unit = replace(chart.x_unit, label="")
    rows: _Rows = [
        [Figure(x, x_unit), *(Figure(values.get(x, math.nan), chart.unit) for _, values in series)]
        for x in _thinned(years, most_years or len(years))
    ]
    return [chart.x_unit.label, *(label for label, _ in series)], rows


def _series(chart: Lines | Areas | Fan) -> Iterator[tuple[Text, Numbers, Numbers]]:
    if isinstance(chart, Areas):
        yield from ((part.label, chart.x, part.values) for part in chart.parts)
    if isinstance(chart, Fan):
        for band in chart.bands:
            yield phrase("{band}, low", band=band.label), chart.x, band.low
            yield phrase("{band}, high", band=band.label), chart.x, band.high
    yield from ((line.label, line.x, line.y) for line in chart.lines)


def _thinned(years: list[float], most: int) -> list[float]:
    if len(years) <= most:
        return years
    for step in (5, 10, 20):
        if 2 < len(round_years := [year for year in years[1:-1] if year % step == 0]) <= most - 2:
            return [years[0], *round_years, years[-1]]
    return [*years[: -1 : math.ceil(len(years) / (most - 1))], years[-1]]
