"""Choose the sheet that holds a table, and say what a reader of the workbook would not see there."""

from collections.abc import Mapping
from pathlib import Path
from typing import TYPE_CHECKING

from nenkin.errors import InputError, warn
from nenkin.files.archive import is_zip
from nenkin.files.delimited import Line, split_lines
from nenkin.files.table_header import Header, find_header
from nenkin.files.table_notes import count_figures
from nenkin.files.text import decode, read_bytes

if TYPE_CHECKING:
    from nenkin.files.workbook import Worksheet

_OLD_WORKBOOK = b"\xd0\xcf\x11\xe0"


def find_table(path: Path, known: Mapping[str, str]) -> tuple[str, Header | None]:
    """How a message names the file or sheet, and its header, if it has one."""
    content = read_bytes(path)
    if content.startswith(_OLD_WORKBOOK):
        raise InputError(f"{path}: an .xls workbook, or one with a password. Save it as .xlsx or CSV.")
    if not is_zip(content):
        return str(path), find_header(split_lines(decode(content), str(path)), known)
    from nenkin.files.workbook import read_workbook

    sheets = read_workbook(str(path), content)
    found = {title: find_header(_filled_down(sheet), known) for title, sheet in sheets.items()}
    headers = {title: header for title, header in found.items() if header}
    if not headers:
        return str(path), None
    title = _chosen(path, headers, {title for title in headers if sheets[title].is_hidden})
    file = f"{path}, sheet '{title}'"
    _warn_of_unseen_cells(file, sheets[title], headers[title])
    return file, headers[title]


def _chosen(path: Path, headers: dict[str, Header], hidden: set[str]) -> str:
    """The visible sheet that names the most columns."""
    visible = sorted(headers.keys() - hidden, key=lambda title: (-len(headers[title].named), title))
    if not visible:
        raise InputError(
            f"{path}: only the hidden sheet '{min(hidden)}' has such a table. If it is meant, unhide it."
        )
    title, *others = visible
    if others and len(headers[others[0]].named) == len(headers[title].named):
        raise InputError(
            f"{path}, sheet '{title}' and sheet '{others[0]}' both hold such a table. Keep one of them."
        )
    for other, header in headers.items():
        if other != title and len(header.named) > 1 and any(map(count_figures, header.body)):
            warn(f"{path}: the sheet '{title}' is read. The table on the sheet '{other}' is not.")
    return title


def _filled_down(sheet: "Worksheet") -> list[Line]:
    """A cell that is merged over several rows counts in each of them."""
    by_number = {line.number: line.cells for line in sheet.lines}
    for (first, column), (last, _) in sheet.merged:
        merged = by_number.get(first, [])[column - 1 : column]
        for number in range(first + 1, min(last, sheet.lines[-1].number) + 1) if any(merged) else ():
            if (cells := by_number.get(number)) is not None:
                cells += [""] * (column - len(cells))
                cells[column - 1] = merged[0]
    return sheet.lines


def _warn_of_unseen_cells(file: str, sheet: "Worksheet", header: Header) -> None:
    numbers = {line.number for line in header.body}
    named = {position for position, heading in enumerate(header.headings) if heading.name}
    if header.lines_across:
        rows, columns = {header.lines_across[position] for position in named}, numbers
    else:
        rows, columns = numbers, {position + 1 for position in named}
    if hidden := rows & sheet.hidden_rows:
        warn(f"{file}, line {min(hidden)}: this row is hidden. Hidden rows are read like any other.")
    if hidden := {column for column in columns if any(column in span for span in sheet.hidden_columns)}:
        warn(f"{file}, column {min(hidden)}: this column is hidden. Hidden columns are read like any other.")
    for row, column in [(row, at) for row, at in sheet.uncalculated if row in rows and at in columns][:1]:
        warn(
            f"{file}, line {row}, column {column}: this formula is read as 0, but may never have been "
            "calculated. Open the file in Excel, and save it."
        )
