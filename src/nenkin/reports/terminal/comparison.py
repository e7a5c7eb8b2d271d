"""A comparison in words."""

import math

from nenkin.comparison.measure import is_year
from nenkin.comparison.outcome import Comparison, Difference, TableComparison
from nenkin.text.columns import columns
from nenkin.text.terminal_language import local, local_message, local_text
from nenkin.text.words import phrase

_HEADINGS = (
    phrase("table"),
    phrase("cells"),
    phrase("beyond"),
    phrase("worst"),
    phrase("where"),
    phrase("first to diverge"),
)


def describe(comparison: Comparison) -> str:
    parts = [local_message("\n".join(comparison.notes))] if comparison.notes else []
    if comparison.tables:
        parts.append(columns([[*map(local_text, _HEADINGS)], *map(_row, comparison.tables)], "<>>><<"))
    if findings := [
        local("{table}: {finding}.", table=table.name, finding=finding)
        for table in comparison.tables
        for finding in findings_of(table)
    ]:
        parts.append("\n".join(findings))
    return "\n\n".join([*parts, _verdict(comparison)])


def findings_of(table: TableComparison) -> list[str]:
    """The failures that no tolerance would excuse."""
    years = [miss for miss in table.misses if is_year(miss)]
    return [local_message(problem) for problem in table.problems] + [
        local("{name} is {ours:g}, not {theirs:g}", name=miss.column, ours=miss.ours, theirs=miss.reference)
        for miss in years
    ]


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
        f"{first.year or local('final')} ({first.stage})" if first else "-",
    )


def _verdict(comparison: Comparison) -> str:
    cells, rtol, first = comparison.cells, comparison.rtol, comparison.first_divergence
    if comparison.matches:
        return local("MATCH: all {cells:,} cells are within {rtol:g}.", cells=cells, rtol=rtol)
    if not cells:
        return local("DIFFERENT: nothing was compared.")
    if first is None:
        return local(
            "DIFFERENT: {cells:,} cells are within {rtol:g}, but others are missing.", cells=cells, rtol=rtol
        )
    return local(
        "DIFFERENT: {misses:,} of {cells:,} cells are beyond {rtol:g}.\n"
        "The first stage to diverge is {first.stage}, at {first.table}: {first.place} "
        "({first.ours:.12g} against {first.reference:.12g}).",
        misses=len(comparison.misses),
        cells=cells,
        rtol=rtol,
        first=first,
    )
