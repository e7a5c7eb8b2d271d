"""A table whose columns are found by their headings, from a CSV file of any dialect or from a workbook."""

import re
from collections.abc import Callable, Mapping, Sequence
from dataclasses import dataclass
from pathlib import Path
from typing import Literal, NoReturn

from nenkin.errors import InputError, unknown_name
from nenkin.files.archive import is_zip
from nenkin.files.delimited import Line, split_lines
from nenkin.files.spelling import (
    fold,
    names_by_fold,
    parse_fraction,
    parse_number,
    parse_percent,
    parse_year,
)
from nenkin.files.text import decode, read_bytes

Others = Literal["refuse", "ignore", "keep"]

_YEAR_ALIASES = dict.fromkeys(("年度", "年", "西暦", "fiscal year", "FY"), "year")
_OLD_WORKBOOK = b"\xd0\xcf\x11\xe0"
_MOST_TITLE_LINES = 50
_UNITS = {"", "pct", "percent", "年度", "year"}
_REMARKS = {
    "note",
    "notes",
    "remark",
    "remarks",
    "comment",
    "comments",
    "source",
    "備考",
    "注",
    "メモ",
    "出典",
}
# Excel's accounting formats.
_NEGATIVE = re.compile(r"^\(([\d.,]+%?)\)$")
_NOTE = re.compile(r"[(（]?(#\s|[※*＊注]|出典|出所|資料|備考|notes?\b|sources?\b)", re.IGNORECASE)


@dataclass(frozen=True, slots=True)
class Row:
    """Each way to read a cell refuses a blank or a misspelling, with the file, line and column."""

    file: str
    positions: Mapping[str, int]
    line: int
    cells: list[str]

    def text(self, column: str) -> str:
        """Empty for a blank, and for an optional column that the table lacks."""
        position = self.positions.get(column, len(self.cells))
        return self.cells[position] if position < len(self.cells) else ""

    def number(self, column: str) -> float:
        return self._read(column, parse_number, "a finite number")

    def percent(self, column: str) -> float:
        """Both `2` and `2%` are 2."""
        return self._read(column, parse_percent, "a finite number")

    def fraction(self, column: str) -> float:
        """Both `0.02` and `2%` are 0.02."""
        return self._read(column, parse_fraction, "a finite number")

    def year(self, column: str = "year") -> int:
        return int(self._read(column, parse_year, "a year"))

    def refuse(self, column: str, cause: str) -> NoReturn:
        _refuse(self.file, self.line, self.positions[column], cause)

    def _read(self, column: str, parse: Callable[[str], float | None], kind: str) -> float:
        cell = self.text(column)
        if (value := parse(_NEGATIVE.sub(r"-\1", cell))) is None:
            cut_off = "; is the row cut off?" if self.positions[column] >= len(self.cells) else "."
            self.refuse(
                column, f"{column} is " + (f"'{cell[:40]}', not {kind}." if cell else f"missing{cut_off}")
            )
        return value


@dataclass(frozen=True)
class HeadedTable:
    file: str
    # In the file's order, under their known names.
    columns: tuple[str, ...]
    # Never empty.
    rows: list[Row]


def read_headed(
    path: Path,
    required: Sequence[str],
    optional: Sequence[str] = (),
    *,
    aliases: Mapping[str, str] | None = None,
    others: Others = "refuse",
) -> HeadedTable:
    """The header is the line that names the most known columns; in a workbook, on whichever sheet.

    Titles above it, a line of units, empty rows, a column of remarks and notes at the foot are passed over.
    `others` says what becomes of an unknown heading; one that is kept has its own spelling.
    """
    known = names_by_fold([*required, *optional], {**_YEAR_ALIASES, **(aliases or {})})
    known = {folded: name for folded, name in known.items() if name in (*required, *optional)}
    file, (header, *body) = _from_the_header(path, known, required)
    positions = _positions(file, header, known, others)
    if absent := [name for name in required if name not in positions]:
        _refuse(file, header.number, len(header.cells), f"the header lacks {', '.join(absent)}.")
    if body and all(fold(cell) in _UNITS for cell in body[0].cells):
        del body[0]
    while body and sum(map(bool, body[-1].cells)) == 1 and _NOTE.match(body[-1].cells[-1]):
        body.pop()
    if not body:
        _refuse(file, header.number + 1, 0, "no row follows the header; is the file cut off?")
    _refuse_strays(file, header, body, positions)
    return HeadedTable(file, tuple(positions), [Row(file, positions, *line) for line in body])


def read_sheets(path: Path) -> dict[str, list[Line]]:
    """A text file's lines, or those of each sheet of a workbook, by how a message names them."""
    content = read_bytes(path)
    if content.startswith(_OLD_WORKBOOK):
        raise InputError(f"{path}: an .xls workbook, or one with a password. Save it as .xlsx or CSV.")
    if not is_zip(content):
        return {str(path): split_lines(decode(content), str(path))}
    from nenkin.files.workbook import read_workbook

    return {f"{path}, sheet '{title}'": lines for title, lines in read_workbook(str(path), content).items()}


def _from_the_header(path: Path, known: dict[str, str], required: Sequence[str]) -> tuple[str, list[Line]]:
    sheets = read_sheets(path)
    found = {}
    for file, lines in sheets.items():
        named = [
            len({known.get(fold(cell)) for cell in line.cells} - {None}) for line in lines[:_MOST_TITLE_LINES]
        ]
        if any(named):
            found[file] = max(named), lines[named.index(max(named)) :]
    if not found:
        wanted = ", ".join(required or dict.fromkeys(known.values()))
        _refuse(
            str(path), 1, 0, f"the header is missing. It must name {'' if required else 'some of '}{wanted}."
        )
    most = max(count for count, _ in found.values())
    file, *rivals = (file for file, (count, _) in found.items() if count == most)
    if rivals:
        rival = rivals[0].removeprefix(f"{path}, ")
        raise InputError(f"{file} and {rival} both hold such a table. Keep one of them.")
    return file, found[file][1]


def _positions(file: str, header: Line, known: dict[str, str], others: Others) -> dict[str, int]:
    positions: dict[str, int] = {}
    for position, heading in enumerate(header.cells):
        name = known.get(fold(heading), heading if others == "keep" else "")
        if heading and not name and others == "refuse" and fold(heading) not in _REMARKS:
            _refuse(
                file, header.number, position, unknown_name("column", heading, dict.fromkeys(known.values()))
            )
        if name and positions.setdefault(name, position) != position:
            _refuse(file, header.number, position, f"the column {name} is given twice.")
    return positions


def _refuse_strays(file: str, header: Line, body: list[Line], positions: dict[str, int]) -> None:
    unheaded = [position for position, heading in enumerate(header.cells) if not heading]
    remarks = [at for at, heading in enumerate(header.cells) if fold(heading) in _REMARKS]
    remarks = [at for at in remarks if at - 1 in positions.values() and at not in positions.values()]
    for number, cells in body:
        for position in remarks:
            if position < len(cells) and parse_percent(cells[position]) is not None:
                _refuse(file, number, position, "a bare number stands among the remarks; is the row shifted?")
        for position in (*unheaded, *range(len(header.cells), len(cells))):
            if position < len(cells) and cells[position]:
                cause = f"'{cells[position][:40]}' stands under no heading; is the row shifted?"
                _refuse(file, number, position, cause)


def _refuse(file: str, line: int, position: int, cause: str) -> NoReturn:
    raise InputError(f"{file}, line {line}, column {position + 1}: {cause}")
