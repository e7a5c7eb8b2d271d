"""A sweep: a heat map for a grid, a tornado chart for the rest, and the runs themselves."""

import math
from collections import defaultdict
from collections.abc import Mapping, Sequence
from dataclasses import dataclass
from pathlib import Path
from typing import Any

from nenkin.assumptions.rules import current_law
from nenkin.reports.charts import (
    FISCAL_YEAR,
    Block,
    Cell,
    Figure,
    Grid,
    HeatMap,
    Note,
    Section,
    Swing,
    Tornado,
)
from nenkin.reports.identifiers import identified
from nenkin.reports.number_text import with_unit
from nenkin.reports.structural_reforms import AT_65, pay_as_you_go_words
from nenkin.reports.studies.common import FINAL_RATE, PARTS, RATE, is_unfinanced, percent, rows_of, value_of
from nenkin.text.words import Text, Words, phrase

_MOST_SWINGS = 30
_MOST_ROWS = 200
_MOST_MAPS = 12
# Of all heat maps together. More cells would be too small to see, and would make the page too large.
_MOST_CELLS = 4_000
_UNFINANCED = phrase(
    "* Not financed: an account does not balance, or its reserve runs out. A heat map leaves it blank."
)
_HUES = phrase("The colour turns at the statutory floor.")
_SHORTENED = phrase("Only some runs are shown. runs.csv has them all.")


@dataclass(frozen=True)
class _Run:
    labels: Mapping[str, str]
    cells: Mapping[str, str]

    @property
    def rate(self) -> float:
        return value_of(self.cells["replacement_total"])

    @property
    def mark(self) -> str:
        return "*" if is_unfinanced(self.cells) else ""

    @property
    def name(self) -> str:
        return self.cells["name"] + self.mark


def runs_section(folder: Path, settings: Mapping[str, Any], summary: Mapping[str, Any]) -> Section:
    rows = rows_of(folder / "runs.csv", summary["count"])
    runs = [_Run(settings["runs"][row["run"]]["labels"], row) for row in rows]
    finished = [run for run in runs if not run.cells["error"]]
    axes = {name: list(dict.fromkeys(run.labels[name] for run in runs)) for name in runs[0].labels}
    varying = {name: labels for name, labels in axes.items() if len(labels) > 1}
    charts: Sequence[Block]
    is_map = settings["layout"] == "grid" and len(varying) > 1
    if is_map:
        charts = _heat_maps(runs, varying)
    elif not finished:
        charts = []
    else:
        charts = _tornado(finished, by_setting=settings["layout"] == "vary" and finished[0] is runs[0])
    notes = [
        *([_HUES] if is_map else []),
        *([_UNFINANCED] if any(run.mark for run in runs) else []),
        *([_SHORTENED] if len(runs) > _MOST_ROWS or len(charts) > _MOST_MAPS else []),
    ]
    blocks = [*charts[:_MOST_MAPS], _table(runs[:_MOST_ROWS]), *map(Note, notes)]
    return Section(phrase("Sweep"), _lead(finished), blocks)


def _lead(runs: Sequence[_Run]) -> Words:
    rates = [run.rate for run in runs if not run.mark]
    if not rates:
        return phrase("No run is financed.")
    if len(rates) == 1:
        return phrase(
            "One run of {count} is financed, with a final replacement rate of {rate}.",
            count=f"{len(runs):,}",
            rate=percent(rates[0]),
        )
    return phrase(
        "{balanced} of {count} runs are financed, with final replacement rates from {low} to {high}.",
        balanced=f"{len(rates):,}",
        count=f"{len(runs):,}",
        low=percent(min(rates)),
        high=percent(max(rates)),
    )


def _heat_maps(runs: Sequence[_Run], axes: Mapping[str, list[str]]) -> list[HeatMap]:
    """The two longest axes make a map, the longer down its side. There is one for each mix of the rest."""
    down, across, *others = sorted(axes, key=lambda name: -len(axes[name]))
    maps: dict[str, dict[tuple[str, str], float]] = defaultdict(dict)
    for run in runs:
        mix = ", ".join(f"{name} {run.labels[name]}" for name in others)
        maps[mix][run.labels[down], run.labels[across]] = math.nan if run.mark else run.rate
    room = _MOST_CELLS // min(len(maps), _MOST_MAPS)
    columns = _evenly_spaced(axes[across], math.isqrt(room))
    rows = _evenly_spaced(axes[down], min(room // len(columns), _MOST_ROWS))
    return [
        HeatMap(
            phrase("{title}: {mix}", title=FINAL_RATE, mix=identified(mix)) if mix else FINAL_RATE,
            RATE,
            [*map(identified, rows)],
            [*map(identified, columns)],
            [[rates[row, column] for column in columns] for row in rows],
            identified(down),
            identified(across),
            centre=current_law().number("balance.replacement_floor"),
        )
        for mix, rates in maps.items()
    ]


def _evenly_spaced(labels: list[str], most: int) -> list[str]:
    """At most so many of the labels, with the first and the last among them."""
    if len(labels) <= most:
        return labels
    return [labels[round(step * (len(labels) - 1) / (most - 1))] for step in range(most)]


def _tornado(runs: Sequence[_Run], *, by_setting: bool) -> list[Tornado]:
    """About the first run."""
    base, *others = runs
    groups: dict[str, list[_Run]] = defaultdict(list)
    for run in others:
        groups[run.labels["varied"] if by_setting else run.name].append(run)
    swings = [_swing(name, group, base.rate, by_setting) for name, group in groups.items()]
    swings.sort(key=lambda swing: swing.low - swing.high)
    title = phrase("{title}, against {base}", title=FINAL_RATE, base=identified(base.name))
    return [Tornado(title, RATE, base.rate, swings[:_MOST_SWINGS])] if swings else []


def _swing(name: str, runs: Sequence[_Run], base: float, by_setting: bool) -> Swing:
    ends = sorted((run.rate, run.labels["value"] + run.mark if by_setting else "") for run in runs)
    low = ends[0] if ends[0][0] < base else (base, "")
    high = ends[-1] if ends[-1][0] >= base else (base, "")
    return Swing(identified(name), low[0], high[0], identified(low[1]), identified(high[1]))


def rate_columns(rows: Sequence[Mapping[str, str]]) -> dict[str, Text]:
    """The final rates of runs.csv, with that of a claim at 65 if any run raises the pension age."""
    has_later_age = any(row.get("replacement_at_65") for row in rows)
    return {**PARTS, **({"replacement_at_65": AT_65} if has_later_age else {})}


def _table(runs: Sequence[_Run]) -> Grid:
    rates = rate_columns([run.cells for run in runs])
    header: list[Text] = [
        "",
        *rates.values(),
        phrase("Basic slide ends"),
        phrase("Earnings slide ends"),
    ]
    rows = [
        [
            identified(run.name),
            *(Figure(value_of(run.cells[name]), RATE) for name in rates),
            *(_end_year(run.cells, part) for part in ("basic", "earnings")),
        ]
        for run in runs
    ]
    return Grid(with_unit(FINAL_RATE, RATE), header, rows)


def _end_year(cells: Mapping[str, str], part: str) -> Cell:
    words = {
        "": phrase("failed"),
        "no_balance": phrase("no balance"),
        "not_needed": phrase("not needed"),
        "pay_as_you_go": pay_as_you_go_words(cells[f"end_year_{part}"]),
    }
    return words.get(cells[f"ending_{part}"]) or Figure(float(cells[f"end_year_{part}"]), FISCAL_YEAR)
