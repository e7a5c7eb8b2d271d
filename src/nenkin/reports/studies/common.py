"""What both kinds of study show alike."""

import math
from collections.abc import Mapping
from pathlib import Path
from typing import Any

from nenkin.errors import InputError
from nenkin.files.csv_labels import unmarked
from nenkin.pipeline.results.table import read_rows
from nenkin.reports.charts import Unit
from nenkin.reports.number_text import number
from nenkin.text.words import phrase

RATE = Unit("%", 100, 2)
FINAL_RATE = phrase("Final replacement rate")
MEDIAN = phrase("Median")
PARTS = {
    "replacement_total": phrase("Total"),
    "replacement_basic": phrase("Basic"),
    "replacement_earnings": phrase("Earnings-related"),
}


def rows_of(path: Path, count: int | None = None) -> list[dict[str, str]]:
    rows = [{column: unmarked(cell) for column, cell in row.items()} for _, row in read_rows(path)[1]]
    if count is not None and len(rows) != count:
        raise InputError(f"{path} has {len(rows):,} rows, and should have {count:,}.")
    return rows


def is_unfinanced(row: Mapping[str, str]) -> bool:
    """An account may meet its target in an early horizon year, and run out after it."""
    return row["balanced"] == "false" or any(row[f"exhaustion_year_{part}"] for part in ("basic", "earnings"))


def value_of(cell: str) -> float:
    return float(cell) if cell else math.nan


def floor_label(summary: Mapping[str, Any]) -> str:
    return f"{100 * summary['replacement_floor']:g}%"


def percent(fraction: float) -> str:
    return f"{number(fraction, RATE, decimals=1)}%"
