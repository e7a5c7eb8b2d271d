"""A user's own paths: an economy file for each, in one table with a column `path`."""

from pathlib import Path

import numpy as np

from nenkin.assumptions.economy import Economy
from nenkin.assumptions.rate_table import read_rate_table, read_rates
from nenkin.files.headed_table import Row
from nenkin.files.spelling import narrowed, parse_number
from nenkin.studies.economies import Rates, fractions_from

_PATH_HEADINGS = dict.fromkeys(("パス", "経路", "試行", "ケース", "シナリオ"), "path")


def read_paths(file: Path, economy: Economy) -> dict[str, Rates]:
    """By name, in the order of their first rows. A rate that the file does not give is the economy's."""
    by_path: dict[str, list[Row]] = {}
    for row in read_rate_table(file, _PATH_HEADINGS).rows:
        by_path.setdefault(_name(row), []).append(row)
    paths: dict[str, Rates] = {}
    for name, given in zip(by_path, read_rates(by_path.values()), strict=True):
        first, percent = given.first_year, given.real_percent(economy)
        own = Rates.of(first, fractions_from(economy, first)).percent[: len(percent)]
        paths[name] = Rates(first, np.where(np.isnan(percent), own, percent))
        leader = next(iter(paths))
        if _span(paths[name]) != _span(paths[leader]):
            by_path[name][-1].refuse(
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
