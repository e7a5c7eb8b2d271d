"""One row of a headed table. Its cells are read in the units that the table states."""

import re
from collections.abc import Mapping, Sequence
from dataclasses import dataclass, field
from typing import NoReturn

from nenkin.errors import InputError, warn
from nenkin.files.spelling import narrowed, parse_year, shifted
from nenkin.files.units import (
    FRACTION,
    PERCENT,
    PLAIN,
    Kind,
    Unit,
    parse_figure,
    without_footnote_mark,
)

# Excel's accounting formats.
_BRACKETED = re.compile(r"\(([\d.,]+%?)\)")
_AFTER_A_YEAR = re.compile(
    r"\s*(\((実績|見込み?|見通し|推計|予測|予算|速報|暫定|actual|estimate)値?\)|歳|(?<=年度)末)$"
)
_KIND_NAMES = {"rate": "a rate", "yen": "yen", "persons": "persons", "index": "an index"}


@dataclass(frozen=True)
class Layout:
    """What the rows of one table share."""

    # By column: the unit that the table states, and the kind of figure that the reader expects.
    units: Mapping[str, Unit] = field(default_factory=dict)
    kinds: Mapping[str, Kind] = field(default_factory=dict)
    # Of a table whose years run across: the line of each position. A row's `line` is then its column.
    lines_across: Sequence[int] = ()
    # The columns whose brackets have drawn a warning.
    bracketed: set[str] = field(default_factory=set)

    def place(self, file: str, line: int, position: int) -> str:
        if not self.lines_across:
            return f"{file}, line {line}, column {position + 1}"
        return f"{file}, line {self.lines_across[min(position, len(self.lines_across) - 1)]}, column {line}"


@dataclass(frozen=True, slots=True)
class Row:
    """Each way to read a cell refuses a blank or a misspelling, with the file, line and column."""

    file: str
    positions: Mapping[str, int]
    line: int
    cells: list[str]
    layout: Layout = field(default_factory=Layout)

    def text(self, column: str) -> str:
        """Empty for a blank, and for an optional column that the table lacks."""
        position = self.positions.get(column, len(self.cells))
        return self.cells[position] if position < len(self.cells) else ""

    def number(self, column: str) -> float:
        """Both `12000` and `1.2万人` are 12,000, and so is `1.2` in a column of 万人."""
        number, unit = self._figure(column)
        if unit and unit.kind == "rate":
            self._refuse_cell(column, "a finite number")
        unit = unit or self.layout.units.get(column, PLAIN)
        return number if unit.kind == "rate" else shifted(number, unit.power)

    def percent(self, column: str) -> float:
        """Both `2` and `2%` are 2, and so is `0.02` in a column that is said to hold fractions."""
        number, unit = self._figure(column)
        unit = unit or self.layout.units.get(column, PERCENT)
        if unit.kind != "rate":
            self._refuse_cell(column, "a rate")
        return shifted(number, unit.power - PERCENT.power)

    def fraction(self, column: str) -> float:
        """Both `0.02` and `2%` are 0.02, and so is `2` in a column of per cent. Other units count too."""
        number, unit = self._figure(column)
        return shifted(number, (unit or self.layout.units.get(column, FRACTION)).power)

    def year(self, column: str = "year") -> int:
        if (year := year_in(self.text(column))) is None:
            self._refuse_cell(column, "a year")
        return year

    def own_unit(self, column: str) -> Unit | None:
        """The unit that is typed in the cell itself."""
        return self._figure(column)[1]

    @property
    def where(self) -> str:
        """How a message about another row points to this one."""
        return f"in column {self.line}" if self.layout.lines_across else f"on line {self.line}"

    def refuse(self, column: str, cause: str) -> NoReturn:
        raise InputError(f"{self.layout.place(self.file, self.line, self.positions[column])}: {cause}")

    def warn(self, column: str, doubt: str) -> None:
        warn(f"{self.layout.place(self.file, self.line, self.positions[column])}: {doubt}")

    def _figure(self, column: str) -> tuple[float, Unit | None]:
        cell = self.text(column)
        bracketed = _BRACKETED.fullmatch(cell)
        if (figure := parse_figure(f"-{bracketed[1]}" if bracketed else cell)) is None:
            self._refuse_cell(column, "a finite number")
        if bracketed and column not in self.layout.bracketed:
            self.layout.bracketed.add(column)
            self.warn(
                column,
                f"{cell} is read as -{bracketed[1]}, and so is any figure in brackets in {column}. In a "
                "Japanese table, brackets mark a reference figure. Remove them, or write a minus sign.",
            )
        if cause := unit_conflict(column, figure[1], self.layout.kinds.get(column, "")):
            self.refuse(column, cause)
        return figure

    def _refuse_cell(self, column: str, kind: str) -> NoReturn:
        cell = self.text(column)
        if cell.startswith("="):
            self.refuse(
                column, f"{column} is a formula with no stored value. Open the file in Excel, and save it."
            )
        if cell:
            self.refuse(column, f"{column} is '{cell[:40]}', not {kind}.")
        if self.positions[column] >= len(self.cells) and not self.layout.lines_across:
            self.refuse(column, f"{column} is missing; is the row cut off?")
        self.refuse(column, f"{column} is missing.")


def year_in(cell: str) -> int | None:
    """As `parse_year`, but a mark or word may follow, as in `2023年度（実績）` or `65歳`."""
    if (year := parse_year(cell)) is not None:
        return year
    return parse_year(_AFTER_A_YEAR.sub("", without_footnote_mark(narrowed(cell[:60]))))


def unit_conflict(column: str, unit: Unit | None, expected: Kind) -> str | None:
    if unit and unit.kind and expected and unit.kind != expected:
        return f"{column} must be {_KIND_NAMES[expected]}, but its unit says {_KIND_NAMES[unit.kind]}."
    return None
