"""A user's economy.csv or economy.xlsx: the years it lists replace those of the scenario's economy."""

from collections.abc import Sequence
from dataclasses import replace
from itertools import pairwise
from pathlib import Path

import numpy as np

from nenkin.assumptions.economy import ECONOMY_YEAR, LEAST_PERCENT, Economy
from nenkin.axes import RESULT_YEAR, Floats
from nenkin.files.headed_table import Row, read_headed
from nenkin.files.spelling import has_percent_sign

# In per cent a year. Beyond these a value is taken for a mistake.
LIMITS = {
    "inflation_pct": (-50.0, 100.0),
    "real_wage_growth_pct": (-50.0, 100.0),
    "real_return_pct": (-90.0, 100.0),
}
COLUMNS = ("year", *LIMITS)
_JAPANESE = {
    "物価上昇率": "inflation_pct",
    "実質賃金上昇率": "real_wage_growth_pct",
    "実質運用利回り": "real_return_pct",
}
ALIASES = {name + unit: column for name, column in _JAPANESE.items() for unit in ("", "%")}


def apply_economy_file(economy: Economy, path: Path) -> Economy:
    return overlay_rates(economy, *read_economy_file(path))


def overlay_rates(economy: Economy, first: int, percent: Floats) -> Economy:
    """Other years keep the economy's own values, but rates that reach 2120 have their last row repeated."""
    last = first + len(percent) - 1
    if last >= RESULT_YEAR.last:
        percent = np.pad(percent, ((0, ECONOMY_YEAR.last - last), (0, 0)), "edge")
        last = ECONOMY_YEAR.last

    def overlaid(series: Floats, column: str) -> Floats:
        changed = series.copy()
        changed[ECONOMY_YEAR.span(first, last)] = percent[:, list(LIMITS).index(column)] / 100
        return changed

    return replace(
        economy,
        inflation=overlaid(economy.inflation, "inflation_pct"),
        real_wage_growth=overlaid(economy.real_wage_growth, "real_wage_growth_pct"),
        real_return_employees=overlaid(economy.real_return_employees, "real_return_pct"),
        real_return_national=overlaid(economy.real_return_national, "real_return_pct"),
    )


def read_economy_file(path: Path) -> tuple[int, Floats]:
    return read_rates(read_headed(path, COLUMNS, aliases=ALIASES).rows)


def read_rates(
    rows: Sequence[Row], columns: Sequence[str] = tuple(LIMITS), years: Sequence[object] = ECONOMY_YEAR.labels
) -> tuple[int, Floats]:
    """The first year, and from it a row a year of the columns, in per cent. `years` are those allowed."""
    by_year: dict[int, Row] = {}
    percent: dict[int, list[float]] = {}
    for row in rows:
        year = _year(row, years)
        if by_year.setdefault(year, row) is not row:
            row.refuse("year", f"{year} is given twice, first on line {by_year[year].line}.")
        percent[year] = [_rate(row, column) for column in columns]
    listed = sorted(percent)
    for before, year in pairwise(listed):
        if year > before + 1:
            by_year[year].refuse("year", f"a gap in the years: {before + 1} is missing.")
    for column in columns:
        _refuse_fractions(rows, column)
    return listed[0], np.array([percent[year] for year in listed])


def _year(row: Row, years: Sequence[object]) -> int:
    year = row.year()
    if year not in years:
        row.refuse("year", f"{row.text('year')} is not a year from {years[0]} to {years[-1]}.")
    return year


def _rate(row: Row, column: str) -> float:
    rate = row.percent(column)
    lowest, highest = LIMITS[column]
    if not lowest <= rate <= highest:
        row.refuse(column, f"{column} is {rate:g}, outside {lowest:g} to {highest:g} per cent.")
    return rate


def _refuse_fractions(rows: Sequence[Row], column: str) -> None:
    """Only a per-cent sign settles whether 0.02 is meant."""
    bare = [row for row in rows if not has_percent_sign(row.text(column)) and row.percent(column)]
    if bare and all(abs(row.percent(column)) < LEAST_PERCENT for row in bare):
        rate = bare[0].percent(column)
        bare[0].refuse(
            column,
            f"{column} is in per cent, but {rate:g} looks like a fraction, as do all its other values. "
            f"Write {rate * 100:g} for {rate * 100:g} per cent, or {rate:g}% if it is really so small.",
        )
