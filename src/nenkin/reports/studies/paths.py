"""A stochastic run: the distribution of the final rate, the chances, and fans."""

import math
from collections.abc import Iterator, Mapping
from pathlib import Path
from typing import Any

import numpy as np

from nenkin.axes import Floats
from nenkin.reports.charts import (
    COUNT,
    PERCENT,
    Band,
    Block,
    Cell,
    Fan,
    Figure,
    Grid,
    Histogram,
    Level,
    Line,
    Lines,
    Note,
    Section,
    Unit,
)
from nenkin.reports.identifiers import identified
from nenkin.reports.number_text import with_unit
from nenkin.reports.studies.common import (
    FINAL_RATE,
    MEDIAN,
    PARTS,
    RATE,
    floor_label,
    percent,
    rows_of,
    value_of,
)
from nenkin.reports.studies.reviews import review_sections, reviews_sentence
from nenkin.reports.studies.risks import risk_sections, risks_sentence
from nenkin.studies.distribution import FORESIGHT
from nenkin.studies.process import risks_of
from nenkin.text.messages import message_words
from nenkin.text.words import SPACE, Text, Words, joined, phrase

_SCENARIO = phrase("Scenario's own economy")
_YEARS_OF_OUTGO = Unit(phrase("short|years of outgo"), decimals=2)
_INDEX = Unit(phrase("2023 = 1"), decimals=2)
_FANS = {
    "replacement_total": (phrase("Replacement rate"), RATE),
    "replacement_basic": (phrase("Replacement rate, basic"), RATE),
    "replacement_earnings": (phrase("Replacement rate, earnings-related"), RATE),
    "reserve_ratio_employees": (
        phrase("Reserve ratio, Employees' Pension"),
        _YEARS_OF_OUTGO,
    ),
    "reserve_ratio_national": (
        phrase("Reserve ratio, National Pension"),
        _YEARS_OF_OUTGO,
    ),
    "reserve_ratio_unified": (phrase("Reserve ratio, both schemes"), _YEARS_OF_OUTGO),
    "inflation": (phrase("Inflation"), PERCENT),
    "real_wage_index": (phrase("Real wages"), _INDEX),
}
_BANDS = (("p01", "p99", "1–99%"), ("p05", "p95", "5–95%"), ("p25", "p75", "25–75%"))
_BIN_WIDTHS = (0.0005, 0.001, 0.0025, 0.005, 0.01, 0.02, 0.05)
_FORESIGHT = message_words(FORESIGHT)
_UNBALANCED = phrase(
    "A path that does not balance is kept in every figure, with the rules carried on. Its later rates "
    "are not financed. The sampling error comes from the number of paths, and says nothing of whether "
    "the process is right."
)


def paths_section(folder: Path, settings: Mapping[str, Any], summary: Mapping[str, Any]) -> Section:
    rows = [row for row in rows_of(folder / "paths.csv", summary["count"]) if not row["error"]]
    final, below = summary["replacement_total"], summary["below_floor"]
    floor = Level(summary["replacement_floor"], floor_label(summary))
    lead = phrase(
        "Over {count} paths around {economy}, the final replacement rate has a median of {median}, and "
        "lies from {low} to {high} in nine of ten. The chance that it falls below {floor} is {chance}, with "
        "a standard error of {error} points.",
        count=f"{len(rows):,}",
        economy=identified(settings["scenario"]["economy"]),
        median=percent(final["p50"]),
        low=percent(final["p05"]),
        high=percent(final["p95"]),
        floor=floor.label,
        chance=percent(below["chance"]),
        error=f"{100 * below['standard_error']:.1f}",
    )
    risks = risks_sentence(risks_of(settings["process"]) if "process" in settings else None)
    blocks: list[Block] = [
        _histogram(np.array([float(row["replacement_total"]) for row in rows]), floor, final["p50"]),
        _quantiles(summary),
        _chances(summary),
        *map(Note, [_UNBALANCED] if summary.get("reviews") else [_FORESIGHT, _UNBALANCED]),
        *(block for section in further_sections(summary) for block in (section.lead, *section.blocks)),
        _crossings(rows_of(folder / "below_floor.csv"), floor),
        *_fans(rows_of(folder / "quantiles.csv"), floor),
    ]
    return Section(
        phrase("Stochastic run"),
        joined([lead, _financing(summary), risks], SPACE),
        blocks,
    )


def _financing(summary: Mapping[str, Any]) -> Words:
    if not (reviews := summary.get("reviews")):
        count = f"{summary['not_balanced']['paths']:,}"
        return phrase("Paths that do not balance: {count}.", count=count)
    runs_out = phrase(
        "A reserve runs out in {chance} of the paths.", chance=percent(summary["reserve_runs_out"]["chance"])
    )
    return joined([reviews_sentence(reviews), runs_out], SPACE)


def chances_of(summary: Mapping[str, Any]) -> list[tuple[Words, Mapping[str, Any]]]:
    """Each event in words, with its chance."""
    floor = floor_label(summary)
    chances = [
        (phrase("Falls below {floor}", floor=floor), summary["below_floor"]),
        (phrase("Ends below {floor}", floor=floor), summary["ends_below_floor"]),
    ]
    runs_out = phrase("A reserve runs out"), summary["reserve_runs_out"]
    if not (reviews := summary.get("reviews")):
        either = phrase("Below {floor}, or no balance", floor=floor)
        unbalanced = phrase("An account does not balance"), summary["not_balanced"]
        return [*chances, unbalanced, runs_out, (either, summary["below_floor_or_not_balanced"])]
    trigger = phrase("A review foresees below {floor} in 5 years", floor=floor)
    no_balance = phrase("The last review finds no balance")
    return [
        *chances,
        (trigger, reviews["trigger"]),
        (phrase("An ended slide starts again"), reviews["restart"]),
        (no_balance, reviews["no_balance_at_last_review"]),
        (phrase("A reserve ends below its target"), summary["not_balanced"]),
        runs_out,
    ]


def further_sections(summary: Mapping[str, Any]) -> list[Section]:
    """What follows the final rates and the chances, on the page and in the terminal."""
    return [*review_sections(summary), *risk_sections(summary)]


def _histogram(rates: Floats, floor: Level, median: float) -> Histogram:
    """The floor is an edge, so that no bar lies on both sides of it."""
    bins = min(max(math.sqrt(len(rates)) * 2, 10), 70)
    width = next((width for width in _BIN_WIDTHS if np.ptp(rates) / width <= bins), _BIN_WIDTHS[-1])
    places = np.floor((rates - floor.value) / width).astype(np.int64)
    edges = floor.value + width * np.arange(places.min(), places.max() + 2)
    title = phrase("Distribution of the final replacement rate")
    paths = Unit(phrase("paths"), decimals=0)
    return Histogram(
        title, RATE, edges, np.bincount(places - places.min()), paths, [floor, Level(median, MEDIAN)]
    )


def _quantiles(summary: Mapping[str, Any]) -> Grid:
    shown: dict[str, Text] = {
        "p05": "5%",
        "p25": "25%",
        "p50": MEDIAN,
        "p75": "75%",
        "p95": "95%",
        "mean": phrase("Mean"),
    }
    own = summary["scenario"] or {}
    rows: list[list[Cell]] = [
        [words, *(Figure(summary[name][key], RATE) for key in shown), Figure(own.get(name, math.nan), RATE)]
        for name, words in PARTS.items()
    ]
    return Grid(with_unit(FINAL_RATE, RATE), ["", *shown.values(), _SCENARIO], rows)


def _chances(summary: Mapping[str, Any]) -> Grid:
    columns = {
        "chance": phrase("Chance"),
        "standard_error": phrase("Standard error"),
        "low_95": phrase("95% interval, from"),
        "high_95": phrase("to"),
    }
    rows: list[list[Cell]] = [
        [words, Figure(found["paths"], COUNT), *(Figure(found[key], PERCENT) for key in columns)]
        for words, found in chances_of(summary)
    ]
    header: list[Text] = ["", phrase("Paths"), *columns.values()]
    return Grid(with_unit(phrase("Chances"), PERCENT), header, rows)


def _crossings(rows: list[dict[str, str]], floor: Level) -> Lines:
    title = phrase("Chance of having fallen below {floor}", floor=floor.label)
    line = Line(phrase("Chance"), _column(rows, "year"), _column(rows, "chance"))
    return Lines(title, PERCENT, [line], from_zero=True)


def _fans(table: list[dict[str, str]], floor: Level) -> Iterator[Fan]:
    for series, (title, unit) in _FANS.items():
        if rows := [row for row in table if row["series"] == series]:
            years = _column(rows, "year")
            bands = [Band(label, _column(rows, low), _column(rows, high)) for low, high, label in _BANDS]
            lines = [
                Line(MEDIAN, years, _column(rows, "p50")),
                Line(_SCENARIO, years, _column(rows, "scenario"), "dashed"),
            ]
            yield Fan(title, unit, years, bands, lines, [floor] if series == "replacement_total" else [])


def _column(rows: list[dict[str, str]], name: str) -> list[float]:
    return [value_of(row[name]) for row in rows]
