"""The yearly table of a sheet, wherever it stands."""

import math
from collections import Counter
from functools import cached_property
from typing import NoReturn

import numpy as np
from xlsxwriter.utility import xl_rowcol_to_cell

from nenkin.axes import Floats
from nenkin.errors import InputError
from nenkin.files.delimited import Line
from nenkin.files.spelling import is_dash, parse_fraction, parse_year
from nenkin.files.units import parse_unit, units_stated_in

_YEARS = range(2000, 2200)


def year_in(cell: str) -> int | None:
    year = parse_year(cell)
    return year if year is not None and year in _YEARS else None


class YearlyTable:
    """The rows that begin with a year. `head` is all that stands above them. Columns count from 0."""

    def __init__(self, place: str, lines: list[Line]) -> None:
        self.place = place
        starts = [_year_column(line) for line in lines]
        found = Counter(start for start in starts if start is not None)
        if not found:
            raise InputError(f"{place}: no yearly table was found: no column holds years beside figures.")
        self.year_column = found.most_common(1)[0][0]
        first = starts.index(self.year_column)
        self.head = lines[:first]
        self._rows: dict[int, Line] = {}
        self._take_rows(lines[first:])

    @property
    def years(self) -> list[int]:
        return list(self._rows)

    @cached_property
    def numbers(self) -> dict[int, Floats]:
        """The columns after the year that hold figures, with NaN for any other cell."""
        width = max(len(line.cells) for line in self._rows.values())
        columns = {}
        for column in range(self.year_column + 1, width):
            parsed = (parse_fraction(line.cell(column)) for line in self._rows.values())
            values = np.array([math.nan if value is None else value for value in parsed])
            counts_years = len(values) > 1 and np.ptp(values - self.years) == 0 and values[0].is_integer()
            if np.isfinite(values).any() and not counts_years:
                columns[column] = values
        return columns

    def series(self, column: int) -> dict[int, float]:
        """A column may start late or stop early, and a dash is no figure. Any other gap is refused."""
        cells = {year: line.cell(column) for year, line in self._rows.items()}
        filled = [year for year, cell in cells.items() if cell]
        series = {}
        for year, cell in cells.items():
            if (value := parse_fraction(cell)) is not None:
                series[year] = value
            elif not cell and filled and filled[0] < year < filled[-1]:
                self.refuse(self._rows[year], column, f"the figure of {year} is missing.")
            elif cell.startswith("="):
                self.refuse(self._rows[year], column, "this formula has no stored value. Save it in Excel.")
            elif cell and not is_dash(cell):
                self.refuse(self._rows[year], column, f"'{cell[:40]}' is not a number.")
        return series

    def heading(self, column: int) -> str:
        return "".join(line.cell(column) for line in self.head[-4:])

    def yen_per_unit(self, column: int) -> float | None:
        """By the unit over this column, or else the only one over the table, such as （単位：億円）."""
        over_column = (line.cell(column) for line in self.head)
        over_table = (cell for line in self.head for cell in line.cells if "単位" in cell)
        for cells in (over_column, over_table):
            stated = {unit for cell in cells for unit in (*units_stated_in(cell), parse_unit(cell))}
            if len(powers := [unit.power for unit in stated if unit and unit.kind == "yen"]) == 1:
                return 10.0 ** powers[0]
        return None

    def refuse(self, line: Line, column: int, cause: str) -> NoReturn:
        cell = xl_rowcol_to_cell(line.number - 1, column)
        raise InputError(f"{self.place}, line {line.number}, column {column + 1} (cell {cell}): {cause}")

    def _take_rows(self, lines: list[Line]) -> None:
        for position, line in enumerate(lines):
            year = year_in(line.cell(self.year_column))
            if year is None:
                self._check_ended(line, lines[position:])
                return
            if year in self._rows:
                self.refuse(line, self.year_column, f"{year} is given twice.")
            if self._rows and year < self.years[-1]:
                self.refuse(line, self.year_column, f"{year} follows {self.years[-1]}.")
            self._rows[year] = line

    def _check_ended(self, line: Line, rest: list[Line]) -> None:
        """Notes may follow the table, and so may another table, but no more of its own rows."""
        later = (year_in(other.cell(self.year_column)) for other in rest if _figures(other) > 3)
        if _figures(line) > 3 or next(filter(None, later), 0) > self.years[-1]:
            cell = line.cell(self.year_column)
            cause = f"'{cell[:40]}' is not a year" if cell else "the year is missing"
            self.refuse(line, self.year_column, f"{cause}; is the row shifted?")


def _figures(line: Line) -> int:
    return sum(parse_fraction(cell) is not None for cell in line.cells)


def _year_column(line: Line) -> int | None:
    """That of a row's first year, if figures that are not years follow it."""
    for column, cell in enumerate(line.cells):
        if year_in(cell):
            after = [other for other in line.cells[column:] if not year_in(other)]
            return column if _figures(Line(0, after)) > 3 else None
    return None
