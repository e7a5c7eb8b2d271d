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

_SCENARIO = Words("Scenario's own economy", "シナリオの経済前提")
_YEARS_OF_OUTGO = Unit(Words("years of outgo", "年分"), decimals=2)
_INDEX = Unit(Words("2023 = 1", "2023年度＝1"), decimals=2)
_FANS = {
    "replacement_total": (Words("Replacement rate", "所得代替率"), RATE),
    "replacement_basic": (Words("Replacement rate, basic", "所得代替率（基礎）"), RATE),
    "replacement_earnings": (Words("Replacement rate, earnings-related", "所得代替率（報酬比例）"), RATE),
    "reserve_ratio_employees": (
        Words("Reserve ratio, Employees' Pension", "積立度合（厚生年金）"),
        _YEARS_OF_OUTGO,
    ),
    "reserve_ratio_national": (
        Words("Reserve ratio, National Pension", "積立度合（国民年金）"),
        _YEARS_OF_OUTGO,
    ),
    "reserve_ratio_unified": (Words("Reserve ratio, both schemes", "積立度合（両制度）"), _YEARS_OF_OUTGO),
    "inflation": (Words("Inflation", "物価上昇率"), PERCENT),
    "real_wage_index": (Words("Real wages", "実質賃金"), _INDEX),
}
_BANDS = (("p01", "p99", "1–99%"), ("p05", "p95", "5–95%"), ("p25", "p75", "25–75%"))
_BIN_WIDTHS = (0.0005, 0.001, 0.0025, 0.005, 0.01, 0.02, 0.05)
_FORESIGHT = message_words(FORESIGHT)
_UNBALANCED = Words(
    "A path that does not balance is kept in every figure, with the rules carried on. Its later rates "
    "are not financed. The sampling error comes from the number of paths, and says nothing of whether "
    "the process is right.",
    "均衡しない経路も、ルールを機械的に適用し続けた値ですべての数値に含めている。その後年の所得代替率に財源の裏付けはない。"
    "標準誤差は経路の本数によるもので、確率過程そのものの誤差は含まない。",
)


def paths_section(folder: Path, settings: Mapping[str, Any], summary: Mapping[str, Any]) -> Section:
    rows = [row for row in rows_of(folder / "paths.csv", summary["count"]) if not row["error"]]
    final, below = summary["replacement_total"], summary["below_floor"]
    floor = Level(summary["replacement_floor"], floor_label(summary))
    lead = phrase(
        "Over {count} paths around {economy}, the final replacement rate has a median of {median}, and "
        "lies from {low} to {high} in nine of ten. The chance that it falls below {floor} is {chance}, with "
        "a standard error of {error} points.",
        "{economy}を中心とする{count}本の経路では、最終的な所得代替率の中央値は{median}、"
        "90%の範囲は{low}～{high}である。"
        "{floor}を下回る確率は{chance}（標準誤差{error}%ポイント）である。",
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
        Words("Stochastic run", "確率的シミュレーション"),
        joined([lead, _financing(summary), risks], SPACE),
        blocks,
    )


def _financing(summary: Mapping[str, Any]) -> Words:
    if not (reviews := summary.get("reviews")):
        count = f"{summary['not_balanced']['paths']:,}"
        return phrase(
            "Paths that do not balance: {count}.", "財政が均衡しない経路は{count}本である。", count=count
        )
    runs_out = phrase(
        "A reserve runs out in {chance} of the paths.",
        "経路の{chance}で積立金が枯渇する。",
        chance=percent(summary["reserve_runs_out"]["chance"]),
    )
    return joined([reviews_sentence(reviews), runs_out], SPACE)


def chances_of(summary: Mapping[str, Any]) -> list[tuple[Words, Mapping[str, Any]]]:
    """Each event in words, with its chance."""
    floor = floor_label(summary)
    chances = [
        (phrase("Falls below {floor}", "{floor}を下回る", floor=floor), summary["below_floor"]),
        (phrase("Ends below {floor}", "最終的に{floor}を下回る", floor=floor), summary["ends_below_floor"]),
    ]
    runs_out = Words("A reserve runs out", "積立金が枯渇する"), summary["reserve_runs_out"]
    if not (reviews := summary.get("reviews")):
        either = phrase("Below {floor}, or no balance", "{floor}を下回るか、均衡しない", floor=floor)
        unbalanced = Words("An account does not balance", "財政が均衡しない"), summary["not_balanced"]
        return [*chances, unbalanced, runs_out, (either, summary["below_floor_or_not_balanced"])]
    trigger = phrase(
        "A review foresees below {floor} in 5 years", "財政検証が5年以内の{floor}割れを見込む", floor=floor
    )
    no_balance = Words("The last review finds no balance", "最後の財政検証で財政が均衡しない")
    return [
        *chances,
        (trigger, reviews["trigger"]),
        (Words("An ended slide starts again", "終了した調整が再開される"), reviews["restart"]),
        (no_balance, reviews["no_balance_at_last_review"]),
        (Words("A reserve ends below its target", "積立金が最終的に目標を下回る"), summary["not_balanced"]),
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
    title = Words("Distribution of the final replacement rate", "最終的な所得代替率の分布")
    paths = Unit(Words("paths", "本"), decimals=0)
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
        "mean": Words("Mean", "平均"),
    }
    own = summary["scenario"] or {}
    rows: list[list[Cell]] = [
        [words, *(Figure(summary[name][key], RATE) for key in shown), Figure(own.get(name, math.nan), RATE)]
        for name, words in PARTS.items()
    ]
    return Grid(with_unit(FINAL_RATE, RATE), ["", *shown.values(), _SCENARIO], rows)


def _chances(summary: Mapping[str, Any]) -> Grid:
    columns = {
        "chance": Words("Chance", "確率"),
        "standard_error": Words("Standard error", "標準誤差"),
        "low_95": Words("95% interval, from", "95%区間 下限"),
        "high_95": Words("to", "上限"),
    }
    rows: list[list[Cell]] = [
        [words, Figure(found["paths"], COUNT), *(Figure(found[key], PERCENT) for key in columns)]
        for words, found in chances_of(summary)
    ]
    header: list[Text] = ["", Words("Paths", "経路数"), *columns.values()]
    return Grid(with_unit(Words("Chances", "確率"), PERCENT), header, rows)


def _crossings(rows: list[dict[str, str]], floor: Level) -> Lines:
    title = phrase(
        "Chance of having fallen below {floor}", "{floor}を下回った経路の割合（累積）", floor=floor.label
    )
    line = Line(Words("Chance", "確率"), _column(rows, "year"), _column(rows, "chance"))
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
