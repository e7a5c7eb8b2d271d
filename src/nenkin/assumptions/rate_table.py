"""A table of yearly economic rates: an economy file, one of a user's paths, or a history."""

import re
from collections.abc import Iterable, Iterator, Mapping, Sequence
from dataclasses import dataclass
from itertools import pairwise
from pathlib import Path

import numpy as np

from nenkin.assumptions.economy import ECONOMY_YEAR, Economy
from nenkin.assumptions.economy_headings import HEADINGS, LIMITS, PRICES, RETURN, SPREAD, STAND_INS, WAGES
from nenkin.assumptions.rate_slips import check_units
from nenkin.axes import Floats
from nenkin.errors import InputError
from nenkin.files.headed_table import HeadedTable, Row, read_headed
from nenkin.files.spelling import narrowed
from nenkin.files.table_rows import year_in

RATE_COLUMNS = (*LIMITS, *STAND_INS)
_YEAR_RANGE = re.compile(r"(.+?)\s*(?:[~〜–-]\s*(.*)|以降|以後)")
# In points. The valuation adds its rounded rates where the model multiplies them.
_DISAGREEMENT = 0.25


@dataclass(frozen=True, eq=False)
class GivenRates:
    first_year: int
    # In per cent, from the first year, for each column that the table has.
    percent: Mapping[str, Floats]
    # The row of each year.
    rows: Sequence[Row]

    def real_percent(self, economy: Economy | None = None) -> Floats:
        """A row a year, with the columns of LIMITS. One that the table does not give is NaN.

        A nominal rate or a spread is measured against the table's own rates, or else against the economy's.
        """
        real = {name: np.full(len(self.rows), np.nan) for name in LIMITS}
        base = dict(real)
        if economy is not None:
            span = ECONOMY_YEAR.span(self.first_year, self.first_year + len(self.rows) - 1)
            base |= {PRICES: 100 * economy.inflation[span], WAGES: 100 * economy.real_wage_growth[span]}
        settled = set()
        for column in (column for column in RATE_COLUMNS if column in self.percent):
            name, rates = STAND_INS.get(column, column), self.percent[column]
            if column == SPREAD:
                rates = rates + base[WAGES]
            elif column != name:
                rates = 100 * ((100 + rates) / (100 + base[PRICES]) - 1)
            if name in settled:
                self._compare(column, rates, real[name])
            else:
                real[name] = base[name] = rates
                settled.add(name)
        return np.column_stack([real[PRICES], real[WAGES], real[RETURN]])

    def _compare(self, column: str, implied: Floats, used: Floats) -> None:
        for at in np.flatnonzero(np.abs(implied - used) > _DISAGREEMENT)[:1]:
            self.rows[at].warn(
                column,
                f"{column} makes {STAND_INS[column]} {implied[at]:.2f}, but another column makes it "
                f"{used[at]:.2f}, and that is used.",
            )


def read_rate_table(path: Path, keys: Mapping[str, str] | None = None) -> HeadedTable:
    """`keys` leads from other names to the columns that are needed beside the year."""
    required = (*dict.fromkeys((keys or {}).values()), "year")
    aliases = HEADINGS | dict(keys or {})
    table = read_headed(
        path, required, RATE_COLUMNS, aliases=aliases, kinds=dict.fromkeys(RATE_COLUMNS, "rate")
    )
    if len(table.columns) == len(required):
        raise InputError(f"{table.file}: the header names no rate. Give one or more of {', '.join(LIMITS)}.")
    return table


def read_rates(
    groups: Iterable[Sequence[Row]], years: range = range(ECONOMY_YEAR.first, ECONOMY_YEAR.last + 1)
) -> Iterator[GivenRates]:
    """Each group of a table's rows, such as one path's. `years` are those allowed."""
    doubted: set[str] = set()
    for rows in groups:
        by_year = _by_year(rows, years)
        columns = [column for column in RATE_COLUMNS if column in rows[0].positions]
        values = np.array([[_rate(row, column) for column in columns] for row in by_year.values()])
        given = GivenRates(min(by_year), dict(zip(columns, values.T, strict=True)), list(by_year.values()))
        for doubt in check_units(given.rows, columns, values):
            # One path stands for all that have the same slip.
            if doubt.column not in doubted:
                doubted.add(doubt.column)
                doubt.row.warn(doubt.column, doubt.words)
        yield given


def _by_year(rows: Sequence[Row], years: range) -> dict[int, Row]:
    by_year: dict[int, Row] = {}
    for row in rows:
        for year in _years_of(row, years):
            if by_year.setdefault(year, row) is not row:
                row.refuse("year", f"{year} is given twice, first {by_year[year].where}.")
    listed = sorted(by_year)
    for before, year in pairwise(listed):
        if year > before + 1:
            by_year[year].refuse("year", f"a gap in the years: {before + 1} is missing.")
    return {year: by_year[year] for year in listed}


def _years_of(row: Row, years: range) -> range:
    """A row may stand for a run of years, as `2030～2033` and `2034年度以降` do."""
    first = last = year_in(row.text("year"))
    if first is None and (found := _YEAR_RANGE.fullmatch(narrowed(row.text("year")[:60]))):
        first, last = year_in(found[1]), year_in(found[2]) if found[2] else ECONOMY_YEAR.last
    if first is None or last is None:
        first = last = row.year()
    if not years[0] <= first <= last <= years[-1]:
        row.refuse("year", f"{row.text('year')} is not a year from {years[0]} to {years[-1]}.")
    return range(first, last + 1)


def _rate(row: Row, column: str) -> float:
    rate = row.percent(column)
    lowest, highest = LIMITS[STAND_INS.get(column, column)]
    if not lowest <= rate <= highest:
        row.refuse(
            column,
            f"{column} is {rate:g}, outside {lowest:g} to {highest:g} per cent. "
            "It must be the change over a year, and not the level of an index.",
        )
    return rate
