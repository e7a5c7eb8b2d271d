"""A table whose columns are found by their headings, from a CSV file of any dialect or from a workbook."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass, replace
from pathlib import Path
from typing import Literal, NoReturn

from nenkin.errors import InputError, unknown_name, warn
from nenkin.files.delimited import Line
from nenkin.files.spelling import UNUSED, fold, names_by_fold
from nenkin.files.table_header import Header, Heading, is_calendar_year
from nenkin.files.table_notes import count_figures, is_figure, split_notes
from nenkin.files.table_rows import Layout, Row, unit_conflict
from nenkin.files.table_sheet import find_table
from nenkin.files.table_years import settle_years
from nenkin.files.units import Kind, Unit, units_stated_in

__all__ = ["UNUSED", "HeadedTable", "Others", "Row", "read_headed"]

Others = Literal["refuse", "ignore", "keep"]

_YEAR_HEADINGS = ("年度", "年", "西暦", "暦年", "年次", "和暦", "令和", "平成", "fiscal year", "FY")
_YEAR_ALIASES = dict.fromkeys(
    (*_YEAR_HEADINGS, "西暦年度", "年度西暦", "和暦年度", "年度和暦", "年度令和", "令和年度"), "year"
)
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
_ROW_NUMBERS = ("", "no", "no.", "番号", "項番")
_SUMMARIES = {"平均", "期間平均", "平均値", "合計", "計", "累計", "average", "mean", "total"}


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
    kinds: Mapping[str, Kind] | None = None,
) -> HeadedTable:
    """The header is the lines that name the most known columns; in a workbook, on whichever visible sheet.

    Titles, empty rows, remarks and notes are passed over, and the years may run across.
    `others` says what becomes of an unknown heading; one that is kept has its own spelling.
    `kinds` says which columns hold rates, yen or persons, so that a unit in a title or note reaches them.
    """
    wanted = (*required, *optional)
    aliases = {**_YEAR_ALIASES, **(aliases or {})}
    aliases = {alias: name for alias, name in aliases.items() if name in (*wanted, UNUSED)}
    file, header = find_table(path, names_by_fold(wanted, aliases))
    if header is None:
        names = ", ".join(dict.fromkeys(wanted))
        raise InputError(f"{file}, line 1, column 1: the header is missing. Its columns can be {names}.")
    body, notes = split_notes(header.body)
    table = _Table(file, replace(header, body=body), "year" in wanted)
    positions = table.positions(others, wanted, aliases)
    if absent := [name for name in required if name not in positions]:
        table.refuse(header.line, len(header.headings), f"the header lacks {', '.join(absent)}.")
    table.drop_summaries(positions.get("year"))
    if not table.body:
        table.refuse(header.line + 1, 0, "no row follows the header; is the file cut off?")
    table.refuse_strays(positions)
    for line in [line for line in header.titles if count_figures(line) > 1][:1]:
        warn(
            f"{file}, line {line.number}: this row has figures, but stands outside the table. It is not read."
        )
    units = table.units(positions, kinds or {}, header.titles + notes)
    layout = Layout(units, kinds or {}, header.lines_across)
    return HeadedTable(file, tuple(positions), [Row(file, positions, *line, layout) for line in table.body])


class _Table:
    """A header and its rows, while they are checked."""

    def __init__(self, file: str, header: Header, has_years: bool) -> None:
        self._file, self._line, self.body = file, header.line, header.body
        self._layout = Layout(lines_across=header.lines_across)
        self._headings = list(header.headings)
        if self._is_numbered():
            self._headings[0] = Heading(UNUSED, "")
        if has_years:
            rows = [line for line in self.body if not _SUMMARIES.intersection(line.cells[:2])]
            settle_years(self._headings, rows)

    def refuse(self, line: int, position: int, cause: str) -> NoReturn:
        raise InputError(f"{self._place(line, position)}: {cause}")

    def positions(self, others: Others, wanted: Sequence[str], aliases: Mapping[str, str]) -> dict[str, int]:
        positions: dict[str, int] = {}
        for position, (name, spelt, *_) in enumerate(self._headings):
            name = name if name in (*wanted, UNUSED) else None
            if name == UNUSED and spelt:
                warn(f"{self._place(self._line, position)}: the column '{spelt}' is not used.")
            elif name is None and others == "keep":
                name = spelt
            elif name is None and others == "refuse" and spelt and fold(spelt) not in _REMARKS:
                self.refuse(self._line, position, _unknown_column(spelt, wanted, aliases))
            if name and positions.setdefault(name, position) != position:
                self.refuse(self._line, position, f"the column {name} is given twice.")
        return positions

    def drop_summaries(self, year: int | None) -> None:
        """A closing row such as 平均 is worked out from the others."""
        while year is not None and self.body and fold(self.body[-1].cell(year)) in _SUMMARIES:
            line = self.body.pop()
            warn(f"{self._place(line.number, year)}: '{line.cells[year]}' is no year, so it is not read.")

    def refuse_strays(self, positions: Mapping[str, int]) -> None:
        """Words may stand beside the table, but a figure there shows a shifted row."""
        headings = dict(enumerate(self._headings))
        unheaded = [at for at, heading in headings.items() if heading.name is None and not heading.spelt]
        remarks = [at for at, heading in headings.items() if fold(heading.spelt) in _REMARKS]
        remarks = [at for at in remarks if at - 1 in positions.values() and at not in positions.values()]
        for number, cells in self.body:
            for at in remarks:
                if at < len(cells) and is_figure(cells[at]) and not is_calendar_year(cells[at]):
                    self.refuse(number, at, "a bare number stands among the remarks; is the row shifted?")
            for at in (*unheaded, *range(len(headings), len(cells))):
                if at < len(cells) and (is_figure(cells[at]) or cells[at].startswith(("#", "="))):
                    self.refuse(
                        number, at, f"'{cells[at][:40]}' stands under no heading; is the row shifted?"
                    )

    def units(
        self, positions: Mapping[str, int], kinds: Mapping[str, Kind], around: list[Line]
    ) -> dict[str, Unit]:
        """A column's own unit, or else its group's, or else one of its kind from the titles and notes."""
        stated = {unit for line in around for cell in line.cells for unit in units_stated_in(cell)}
        units = {}
        for name, position in positions.items():
            heading, kind = self._headings[position], kinds.get(name, "")
            if cause := unit_conflict(name, heading.unit, kind):
                self.refuse(self._line, position, cause)
            grouped = [unit for unit in [heading.group_unit] if unit and kind and unit.kind == kind]
            fitting = [heading.unit] if heading.unit else grouped or [u for u in stated if u.kind == kind]
            if len(fitting) > 1:
                cause = f"the titles and notes give two units that fit {name}. Put its unit in its heading."
                self.refuse(self._line, position, cause)
            if fitting:
                units[name] = fitting[0]
        return units

    def _is_numbered(self) -> bool:
        """Whether the first column only counts the rows, as pandas and many offices have it."""
        numbers = [line.cell(0) for line in self.body]
        counts = ([str(first + at) for at in range(len(numbers))] for first in (0, 1))
        heading = self._headings[0]
        return heading.name is None and fold(heading.spelt) in _ROW_NUMBERS and numbers in counts

    def _place(self, line: int, position: int) -> str:
        return self._layout.place(self._file, line, position)


def _unknown_column(spelt: str, wanted: Sequence[str], aliases: Mapping[str, str]) -> str:
    """For a Japanese heading, the Japanese headings are listed too: the first alias of each column."""
    message = unknown_name("column", spelt, dict.fromkeys(wanted))
    first = {name: alias for alias, name in reversed([*aliases.items()]) if not alias.isascii()}
    japanese = [first[name] for name in dict.fromkeys(wanted) if name in first]
    if spelt.isascii() or len(japanese) < 2:
        return message
    return f"{message} In Japanese: {', '.join(japanese)}."
