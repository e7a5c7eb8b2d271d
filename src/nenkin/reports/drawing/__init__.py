"""Charts as SVG that needs no style sheet, script or font of its own."""

from dataclasses import replace
from xml.etree.ElementTree import Element

from nenkin.reports.charts import (
    Areas,
    Bars,
    Chart,
    Fan,
    HeatMap,
    Histogram,
    Lines,
    Pyramid,
    Tornado,
    Waterfall,
)
from nenkin.reports.drawing import heat_map, pyramid, rows, series
from nenkin.reports.drawing.canvas import Canvas
from nenkin.text.words import Language, say

# At these widths, a page shows the letters of both at one size.
WIDE, NARROW = 830, 400


def draw(chart: Chart, language: Language, width: int, *, framed: bool = False) -> Element:
    """A framed chart has its own title and background, to stand outside a report."""
    canvas = Canvas(width, language)
    chart = replace(chart, unit=chart.unit.spoken(language))
    if framed:
        canvas.heading(chart.title)
    match chart:
        case Lines() | Areas() | Fan():
            series.draw_series(canvas, chart)
        case Histogram():
            series.draw_histogram(canvas, chart)
        case Bars():
            rows.draw_bars(canvas, chart)
        case Waterfall():
            rows.draw_waterfall(canvas, chart)
        case Tornado():
            rows.draw_tornado(canvas, chart)
        case HeatMap():
            heat_map.draw_heat_map(canvas, chart)
        case Pyramid():
            pyramid.draw_pyramid(canvas, chart)
    return canvas.finished(say(chart.title, language), framed=framed)
