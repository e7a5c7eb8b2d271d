import math
from xml.etree import ElementTree

import numpy as np
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from nenkin.reports import charts
from nenkin.reports.charts import PERCENT, PLAIN, TRILLION_YEN, Level, Line, Part, Step, Swing
from nenkin.reports.drawing import NARROW, WIDE, draw
from nenkin.reports.drawing.lettering import text_width, wrapped
from nenkin.reports.drawing.scales import range_of
from nenkin.reports.markup import as_svg_file
from nenkin.reports.number_text import cell_text, number
from nenkin.reports.tabulation import grid_of
from nenkin.text.words import Words

MARKUP = Words("<b>R&D</b> {x}", "<b>研究</b>")


def every_kind(values, label=MARKUP):
    """One chart of each kind, from three or more values."""
    x = np.arange(2024, 2024 + len(values))
    a, b, c = values[:3]
    line, level = Line(label, x, values), Level(0.5, "floor")
    parts = [Part(label, values), Part("other", values[::-1])]
    names = [f"case {index}" for index in range(len(values))]
    return [
        charts.Lines(
            label, PERCENT, [line, Line("dots", x, values, "dots")], [level], [charts.Marker(2025, b, "end")]
        ),
        charts.Areas(label, PERCENT, x, parts, [line]),
        charts.Fan(label, PERCENT, x, [charts.Band("5-95%", values * 0.9, values * 1.1)], [line], [level]),
        charts.Histogram(
            label, PERCENT, np.linspace(0.4, 0.6, len(values) + 1), 100 * np.abs(values), levels=[level]
        ),
        charts.Bars(label, PERCENT, names, parts, levels=[level]),
        charts.Bars(label, PERCENT, names, parts, stacked=True),
        charts.Waterfall(
            label,
            PERCENT,
            [Step("from", a, True), Step(label, b - a), Step("then", c - b), Step("to", c, True)],
        ),
        charts.Tornado(label, PERCENT, 0.5, [Swing(label, a, b, "low", "high"), Swing("one end", 0.5, c)]),
        charts.HeatMap(label, PERCENT, [label, "row"], names, [values, values[::-1]], "rows", "columns", 0.5),
    ]


@settings(max_examples=25)
@given(
    st.lists(st.floats(-1e15, 1e15) | st.sampled_from([0, 0.5, math.nan, math.inf]), min_size=3, max_size=4),
    st.sampled_from([WIDE, NARROW]),
)
def test_any_numbers_give_a_well_formed_picture_with_its_text_as_text(values, width):
    with np.errstate(invalid="ignore"):
        for chart in every_kind(np.array(values, dtype=float)):
            svg = ElementTree.fromstring(as_svg_file(draw(chart, "en", width, framed=True)))
            assert MARKUP.en in list(svg.itertext())
            attributes = " ".join(value for element in svg.iter() for value in element.attrib.values())
            assert "nan" not in attributes
            assert "inf" not in attributes


def boxes(chart, *attributes):
    return [[float(box.get(name)) for name in attributes] for box in draw(chart, "en", NARROW).iter("rect")]


def test_a_line_stands_at_its_values_and_breaks_where_one_is_unknown():
    svg = draw(
        charts.Lines("", PLAIN, [Line("", range(5), [10, 20, math.nan, 30, 40])], from_zero=True), "en", WIDE
    )
    ticks = {text.text: float(text.get("y")) for text in svg.iter("text") if text.get("text-anchor") == "end"}
    lines = [line.get("points").split() for line in svg.iter("polyline") if line.get("stroke-width") == "2.2"]
    heights = [float(point.split(",")[1]) for line in lines for point in line]
    assert list(map(len, lines)) == [2, 2]
    assert (
        np.ptp(
            [ticks[label] - height for label, height in zip(("10", "20", "30", "40"), heights, strict=True)]
        )
        < 0.2
    )


def test_a_waterfalls_steps_begin_where_the_last_one_ended():
    steps = [Step("from", 10, True), Step("up", 6), Step("down", -12), Step("to", 4, True)]
    start, up, down, end = boxes(charts.Waterfall("", PLAIN, steps), "x", "width")
    assert [sum(start), sum(up), down[0]] == pytest.approx([up[0], sum(down), sum(end)], abs=0.02)
    assert up[1] / start[1] == pytest.approx(0.6, abs=1e-3)


def test_a_waterfall_says_when_its_axis_leaves_out_zero():
    def says_so(*steps):
        return "start at zero" in "".join(draw(charts.Waterfall("", PLAIN, steps), "en", WIDE).itertext())

    assert says_so(Step("from", 50, True), Step("up", 1))
    assert not says_so(Step("up", 50), Step("up", 1), Step("sum", 51, True))


def test_a_tornado_has_its_widest_swing_first():
    chart = charts.Tornado("", PLAIN, 0, [Swing("small", -1, 1), Swing("large", -4, 2)])
    widths = np.ravel(boxes(chart, "width"))
    assert widths / widths[-1] == pytest.approx([4, 2, 1, 1], abs=0.01)


def test_each_chart_has_its_numbers_as_a_table():
    for chart in every_kind(np.array([0.612, 0.555, 0.503])):
        grid = grid_of(chart)
        assert {len(row) for row in grid.rows} == {len(grid.header)}
        assert {"61.2", "61"} & {cell_text(cell, "ja") for row in grid.rows for cell in row}


def test_a_long_series_is_tabled_at_round_years_and_both_ends():
    years = np.arange(2024, 2121)
    grid = grid_of(charts.Lines("", PLAIN, [Line("", years, years)]), most_years=14)
    assert [row[0].value for row in grid.rows] == [2024, *range(2030, 2121, 10)]


@given(st.lists(st.floats(-1e16, 1e16), min_size=1, max_size=4), st.sampled_from([PERCENT, TRILLION_YEN]))
def test_an_axis_holds_its_values_under_distinct_ticks(values, unit):
    axis = range_of(values, unit, 6)
    slack = (axis.high - axis.low) * 1e-5
    assert axis.low - slack <= min(values) <= max(values) <= axis.high + slack
    assert 2 <= len({label for _, label in axis.ticks}) == len(axis.ticks) <= 9


@given(st.text(), st.integers(40, 400))
def test_wrapped_text_keeps_to_its_room(text, width):
    lines = wrapped(text, width)
    assert len(lines) <= 3
    assert max(map(text_width, lines)) <= width


def test_numbers_are_spelt_with_a_true_minus_and_never_as_minus_zero():
    spelt = [number(value, TRILLION_YEN, signed=True) for value in (-1234.56e12, -1e9, 2e12, math.nan)]
    assert spelt == ["−1,234.6", "0.0", "+2.0", "–"]
