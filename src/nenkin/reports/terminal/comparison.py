"""A comparison in words."""

import math

from nenkin.comparison.measure import is_year
from nenkin.comparison.outcome import Comparison, Difference, TableComparison
from nenkin.text.columns import columns

_HEADINGS = ("table", "cells", "beyond", "worst", "where", "first to diverge")


def describe(comparison: Comparison) -> str:
    parts = ["\n".join(comparison.notes)] if comparison.notes else []
    if comparison.tables:
        parts.append(columns([_HEADINGS, *map(_row, comparison.tables)], "<>>><<"))
    if findings := [
        f"{table.name}: {finding}." for table in comparison.tables for finding in findings_of(table)
    ]:
        parts.append("\n".join(findings))
    return "\n\n".join([*parts, _verdict(comparison)])


def findings_of(table: TableComparison) -> list[str]:
    """The failures that no tolerance would excuse."""
    years = [miss for miss in table.misses if is_year(miss)]
    return [*table.problems, *(f"{miss.column} is {miss.ours:g}, not {miss.reference:g}" for miss in years)]


def size_text(cell: Difference) -> str:
    return f"{cell.size:.1e}" if math.isfinite(cell.size) else "NaN"


def _row(table: TableComparison) -> tuple[str, ...]:
    worst, first = table.worst, table.first_miss
    return (
        table.name,
        f"{table.cells:,}",
        f"{len(table.misses):,}",
        size_text(worst) if worst else "-",
        worst.place if worst and worst.size else "-",
        f"{first.year or 'final'} ({first.stage})" if first else "-",
    )


def _verdict(comparison: Comparison) -> str:
    cells, rtol, first = comparison.cells, comparison.rtol, comparison.first_divergence
    if comparison.matches:
        return f"MATCH: all {cells:,} cells are within {rtol:g}."
    if not cells:
        return "DIFFERENT: nothing was compared."
    if first is None:
        return f"DIFFERENT: {cells:,} cells are within {rtol:g}, but others are missing."
    return (
        f"DIFFERENT: {len(comparison.misses):,} of {cells:,} cells are beyond {rtol:g}.\n"
        f"The first stage to diverge is {first.stage}, at {first.table}: {first.place} "
        f"({first.ours:.12g} against {first.reference:.12g})."
    )
