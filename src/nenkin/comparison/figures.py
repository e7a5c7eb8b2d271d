"""One side of a comparison, whatever it was read from: yearly series and a summary."""

from collections.abc import Mapping
from dataclasses import dataclass, field
from typing import Any, NamedTuple

import numpy as np

from nenkin.pipeline.results.table import KEYS, Table, row_count

SUMMARY = "summary"
# A year, or None in a table that has no years.
Series = dict[int | None, float]


class SeriesName(NamedTuple):
    column: str
    # The row's other keys, such as (("scheme", "all"),).
    labels: tuple[tuple[str, Any], ...] = ()
    # Where a reference gives the series a second time, with other figures.
    copy: str = ""


@dataclass(frozen=True)
class Figures:
    """The summary is the table SUMMARY, with a column for each figure and no years."""

    tables: Mapping[str, Mapping[SeriesName, Series]]
    # Tables that hold chosen years only, whose cells have no neighbours.
    sparse: frozenset[str] = field(default_factory=frozenset)
    # What a reader of the comparison should know about the source.
    notes: tuple[str, ...] = ()


def figures_of(tables: Mapping[str, Table], summary: Mapping[str, Any]) -> Figures:
    series = {name: _series_of(table) for name, table in tables.items()}
    if headline := summary_series(summary):
        series = {SUMMARY: headline, **series}
    return Figures(series, sparse_tables(series))


def sparse_tables(tables: Mapping[str, Mapping[SeriesName, Series]]) -> frozenset[str]:
    return frozenset(name for name, held in tables.items() if any(map(_has_gaps, held.values())))


def summary_series(summary: Mapping[str, Any]) -> dict[SeriesName, Series]:
    """A summary's own numbers. Its versions, settings and provenance are not figures."""
    return {
        SeriesName(name): {None: float(value)}
        for name, value in summary.items()
        if isinstance(value, int | float) and name != "format_version"
    }


def _series_of(table: Table) -> dict[SeriesName, Series]:
    rows = range(row_count(table))
    keys = {name: table[name].tolist() for name in KEYS if name in table}
    years = keys.pop("year", [None for _ in rows])
    labels = [tuple((name, held[row]) for name, held in keys.items()) for row in rows]
    series: dict[SeriesName, Series] = {}
    for column in (name for name in table if name not in KEYS):
        for label, year, value in zip(labels, years, table[column].tolist(), strict=True):
            series.setdefault(SeriesName(column, label), {})[year] = value
    return series


def _has_gaps(series: Series) -> bool:
    return bool((np.diff(sorted(year for year in series if year is not None)) > 1).any())
