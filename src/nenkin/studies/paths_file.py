"""A user's own paths: an economy file for each, in one table with a column `path`."""

from pathlib import Path

import numpy as np

from nenkin.assumptions.economy import Economy
from nenkin.assumptions.economy_file import ALIASES, COLUMNS, LIMITS, read_rates
from nenkin.files.headed_table import Row, read_headed
from nenkin.files.spelling import narrowed, parse_number
from nenkin.studies.economies import Rates, fractions_from

_PATH_ALIASES = dict.fromkeys(("パス", "経路", "試行"), "path")


def read_paths(file: Path, economy: Economy) -> dict[str, Rates]:
    """By name, in the order of their first rows. Without a column of returns, those are the economy's."""
    table = read_headed(file, ("path", *COLUMNS[:-1]), COLUMNS[-1:], aliases=ALIASES | _PATH_ALIASES)
    columns = [column for column in LIMITS if column in table.columns]
    by_path: dict[str, list[Row]] = {}
    for row in table.rows:
        by_path.setdefault(_name(row), []).append(row)
    paths: dict[str, Rates] = {}
    for name, rows in by_path.items():
        first, percent = read_rates(rows, columns)
        if len(columns) < len(LIMITS):
            returns = Rates.of(first, fractions_from(economy, first)).percent[: len(percent), -1]
            percent = np.column_stack((percent, returns))
        paths[name] = Rates(first, percent)
        leader = next(iter(paths))
        if _span(paths[name]) != _span(paths[leader]):
            rows[-1].refuse(
                "year",
                f"path {name} covers {_span(paths[name])}, and path {leader} {_span(paths[leader])}. "
                "All must cover the same years; is the file cut off?",
            )
    return paths


def _name(row: Row) -> str:
    spelt = narrowed(row.text("path"))
    if not spelt:
        row.refuse("path", "path is missing.")
    number = None if spelt.isdecimal() else parse_number(spelt)
    return str(int(number)) if number is not None and number.is_integer() else spelt


def _span(rates: Rates) -> str:
    return f"{rates.first_year} to {rates.first_year + len(rates.percent) - 1}"
