"""A result in a notebook: its short summary, and its plot."""

from typing import TYPE_CHECKING
from xml.etree.ElementTree import Element

import numpy as np

from nenkin.errors import InputError
from nenkin.pipeline.results.result import Result
from nenkin.reports import language_named
from nenkin.reports.caveats import ONE_SCHEME
from nenkin.reports.charts import Grid, Note
from nenkin.reports.drawing.palette import INK, RULE, series_colour
from nenkin.reports.markup import add, as_html
from nenkin.reports.opening import opening
from nenkin.reports.page import add_grid
from nenkin.reports.rates import rate_lines
from nenkin.reports.runs import Run
from nenkin.reports.terms import SAMPLE
from nenkin.text.words import joined, phrase, say

if TYPE_CHECKING:
    from matplotlib.axes import Axes

_NOT_FINANCED = phrase("not financed")
_JAPANESE_FONTS = ("Yu Gothic", "Meiryo", "Hiragino Sans", "Noto Sans CJK JP", "IPAexGothic", "IPAGothic")


def summary_html(result: Result) -> str:
    """With no style of its own, so that it takes the notebook's."""
    box = Element("div")
    try:
        section = opening([Run("result", result)])
    except InputError:
        add(box, "p", repr(result))
        return as_html(box)
    add(add(box, "p"), "strong", say(section.lead, "en"))
    for block in section.blocks:
        if isinstance(block, Grid):
            add_grid(box, block, "en")
        elif isinstance(block, Note):
            add(box, "p", say(block.text, "en"))
    add(box, "p", f"Tables: {', '.join(result.tables)}. Their amounts are nominal yen.")
    if "employees" in result.tables:
        add(box, "p", ONE_SCHEME.en)
    return as_html(box)


def plot(result: Result, ax: "Axes | None", language: str) -> "Axes":
    try:
        from matplotlib import font_manager, pyplot, rcParams
    except ImportError as error:
        raise ImportError("Result.plot needs matplotlib: pip install 'nenkin[plots]'") from error
    run, spoken = Run("result", result), language_named(language)
    chart = rate_lines(run)
    axes = ax or pyplot.subplots(figsize=(8, 4.5), layout="constrained")[1]
    installed = set(font_manager.get_font_names()) if spoken == "ja" else set()
    fonts = [*rcParams["font.family"], *(font for font in _JAPANESE_FONTS if font in installed)]
    scale = chart.unit.factor
    for number, line in enumerate(chart.lines):
        axes.plot(
            line.x, scale * np.asarray(line.y), color=series_colour(number), label=say(line.label, spoken)
        )
    for level in chart.levels:
        axes.axhline(
            scale * level.value, color=INK, linestyle="--", linewidth=1, label=say(level.label, spoken)
        )
    for marker in chart.markers:
        place, colour = (marker.x, scale * marker.y), series_colour(marker.colour)
        axes.scatter(*place, color=colour, zorder=3)
        axes.annotate(say(marker.label, spoken), place, (4, 6), textcoords="offset points", color=colour)
    remarks = [SAMPLE if run.input_kind == "sample" else "", "" if run.financed else _NOT_FINANCED]
    title = joined([chart.title, joined(remarks)], ": ")
    axes.set_title(say(title, spoken), loc="left", family=fonts)
    axes.set_xlabel(say(chart.x_unit.label, spoken), family=fonts)
    axes.set_ylabel(say(chart.unit.label, spoken))
    axes.set_ylim(bottom=0)
    axes.grid(axis="y", color=RULE)
    axes.legend(frameon=False, ncols=2, prop={"family": fonts})
    return axes
