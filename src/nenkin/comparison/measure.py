"""Measure every cell of a reference against ours. See docs/reference/formats/results.md."""

import math
from collections.abc import Iterator, Mapping

from nenkin.comparison.figures import SUMMARY, Figures, Series, SeriesName
from nenkin.comparison.outcome import Comparison, Difference, TableComparison
from nenkin.errors import InputError

DEFAULT_RTOL = 1e-3
# Head counts are rounded by sex and age, so their totals can part by a few persons.
INSURED_ALLOWANCE = 5


def compare_figures(ours: Figures, reference: Figures, rtol: float = DEFAULT_RTOL) -> Comparison:
    if not 0 <= rtol < math.inf:
        raise InputError(f"rtol must be a finite number, zero or more, not {rtol}.")
    tables = (
        _compare_table(name, ours.tables.get(name), theirs, name in reference.sparse, rtol)
        for name, theirs in reference.tables.items()
    )
    return Comparison(rtol, tuple(tables), reference.notes)


def _compare_table(
    name: str,
    ours: Mapping[SeriesName, Series] | None,
    reference: Mapping[SeriesName, Series],
    sparse: bool,
    rtol: float,
) -> TableComparison:
    if ours is None:
        return TableComparison(name, 0, None, (), ("the table is missing",))
    if not reference:
        return TableComparison(name, 0, None, (), ("the reference holds no figures",))
    cells = [
        cell
        for series, theirs in reference.items()
        for cell in differences(name, series, ours.get(series._replace(copy=""), {}), theirs, sparse)
    ]
    misses = tuple(cell for cell in cells if not tolerated(cell, rtol))
    problems = (*_missing(ours, reference), *_not_numbers(misses))
    worst = max(misses or cells, key=lambda cell: cell.size, default=None)
    return TableComparison(name, len(cells), worst, misses, problems)


def differences(
    table: str, name: SeriesName, ours: Series, reference: Series, sparse: bool
) -> Iterator[Difference]:
    labels = (*(_label(key, value) for key, value in name.labels), *filter(None, [name.copy]))
    for year, theirs in reference.items():
        if year not in ours:
            continue
        gap = abs(ours[year] - theirs)
        size = gap and (gap / _scale(reference, year, sparse) if math.isfinite(gap) else math.inf)
        yield Difference(table, name.column, labels, year, ours[year], theirs, size)


def _scale(reference: Series, year: int | None, sparse: bool) -> float:
    """Neighbours keep a series comparable where it crosses zero."""
    years = (year,) if sparse or year is None else (year - 1, year, year + 1)
    sizes = (abs(reference.get(near, 0.0)) for near in years)
    return max(filter(math.isfinite, sizes)) or 1.0


def tolerated(cell: Difference, rtol: float) -> bool:
    if is_year(cell):
        return cell.ours == cell.reference
    rounding = cell.table == "insured" and abs(cell.ours - cell.reference) <= INSURED_ALLOWANCE
    return rounding or cell.size <= rtol


def is_year(cell: Difference) -> bool:
    return cell.table == SUMMARY and "year" in cell.column.split("_")


def _missing(ours: Mapping[SeriesName, Series], reference: Mapping[SeriesName, Series]) -> Iterator[str]:
    columns = {name.column for name in ours}
    absent_rows: dict[str, set[int]] = {}
    for column in dict.fromkeys(name.column for name in reference if name.column not in columns):
        yield f"{column} is missing"
    for name, theirs in reference.items():
        if name.column in columns and (absent := theirs.keys() - ours.get(name._replace(copy=""), {}).keys()):
            labels = ", ".join(_label(key, value) for key, value in name.labels)
            absent_rows.setdefault(labels, set()).update(year for year in absent if year is not None)
    for labels, years in absent_rows.items():
        yield f"missing rows: {', '.join(filter(None, (labels, _some_years(years))))}"


def _some_years(years: set[int]) -> str:
    if len(years) > 3:
        return f"{len(years)} years from {min(years)} to {max(years)}"
    return ", ".join(map(str, sorted(years)))


def _not_numbers(misses: tuple[Difference, ...]) -> Iterator[str]:
    for side, cells in (
        ("result", [miss for miss in misses if not math.isfinite(miss.ours)]),
        ("reference", [miss for miss in misses if not math.isfinite(miss.reference)]),
    ):
        if cells:
            yield f"the {side} has NaN or a blank at {cells[0].place}" + (
                f", and in {len(cells) - 1} more cells" if len(cells) > 1 else ""
            )


def _label(key: str, value: object) -> str:
    return value if isinstance(value, str) else f"{key} {value}"
