"""An .xlsx workbook as rows of cells, spelt as in a CSV file but with every digit."""

import io
import posixpath
import re
from collections.abc import Callable, Iterator, Sequence
from decimal import Decimal
from xml.etree import ElementTree

from nenkin.errors import InputError
from nenkin.files.archive import Archive
from nenkin.files.delimited import Line, filled
from nenkin.files.limits import FILE_BYTES, INPUT_BYTES, check_cells

_BUILT_IN_PERCENT_FORMATS = ("9", "10")
_LITERAL = re.compile(r'"[^"]*"|[\\_*].')
_REFERENCE = re.compile(r"([A-Z]{1,3})(\d{1,7})")
_PERCENT = "%"

# By row and column, from 1: an error such as #REF!, or _PERCENT.
_Marks = dict[tuple[int, int], str]


def read_workbook(name: str, content: bytes, wanted: Callable[[str], bool] = bool) -> dict[str, list[Line]]:
    """The sheets whose titles are wanted. A cell shown in per cent comes as `2%`, a formula as its value."""
    from python_calamine import CalamineWorkbook

    archive = Archive(name, content, FILE_BYTES)
    if "xl/workbook.xml" not in archive:
        raise InputError(f"{name}: not an .xlsx workbook.")
    try:
        marks = dict(_marks_by_sheet(archive, wanted))
        book = CalamineWorkbook.from_filelike(io.BytesIO(content))
        return {
            title: _lines(book.get_sheet_by_name(title).to_python(skip_empty_area=False), marks[title])
            for title in marks
        }
    except (InputError, KeyboardInterrupt):
        raise
    except BaseException as error:  # A panic in calamine is no Exception.
        raise InputError(f"{name}: the workbook is damaged ({error}).") from None


def _lines(rows: Sequence[Sequence[object]], marks: _Marks) -> list[Line]:
    spelt = [[_spelt(value) for value in row] for row in rows]
    for (row, column), mark in marks.items():
        spelt += [[] for _ in range(row - len(spelt))]
        cells = spelt[row - 1]
        cells += [""] * (column - len(cells))
        cells[column - 1] = f"{Decimal(cells[column - 1]).scaleb(2):f}%" if mark == _PERCENT else mark
    return [line for number, cells in enumerate(spelt, start=1) if (line := filled(number, cells))]


def _spelt(value: object) -> str:
    return repr(value).removesuffix(".0") if isinstance(value, float) else str(value)


def _marks_by_sheet(archive: Archive, wanted: Callable[[str], bool]) -> Iterator[tuple[str, _Marks]]:
    """calamine drops errors and formats, and would fill memory for one far-off cell; so look first."""
    percent_styles = _percent_styles(archive)
    targets = {
        link.get("Id"): link.get("Target", "") for link in _part(archive, "xl/_rels/workbook.xml.rels")
    }
    cells = 0
    for sheet in _part(archive, "xl/workbook.xml").iterfind("{*}sheets/{*}sheet"):
        title = sheet.get("name", "")
        target = next(targets[value] for key, value in sheet.items() if key.endswith("}id"))
        if not wanted(title) or "chartsheets/" in target:
            continue
        marks, rows, columns = {}, 0, 0
        for row, column, cell in _cells(_part(archive, posixpath.join("/xl", target).lstrip("/"))):
            rows, columns = max(rows, row), max(columns, column)
            kind = cell.get("t", "n")
            if kind == "e":
                marks[row, column] = cell.findtext("{*}v") or "#N/A"
            elif kind == "n" and cell.get("s") in percent_styles and cell.findtext("{*}v"):
                marks[row, column] = _PERCENT
        cells += rows * columns
        check_cells(archive.name, cells)
        yield title, marks


def _cells(sheet: ElementTree.Element) -> Iterator[tuple[int, int, ElementTree.Element]]:
    """Those that hold something. A row or cell without a reference follows the one before."""
    row = 0
    for cells in sheet.iterfind("{*}sheetData/{*}row"):
        row, column = int(cells.get("r", row + 1)), 0
        for cell in cells:
            if reference := _REFERENCE.fullmatch(cell.get("r", "")):
                row, column = int(reference[2]), 0
                for letter in reference[1]:
                    column = 26 * column + ord(letter) - ord("A") + 1
            elif cell.get("r") is None:
                column += 1
            else:
                raise ValueError(f"there is no cell {cell.get('r')}")
            if len(cell):
                yield row, column, cell


def _percent_styles(archive: Archive) -> set[str]:
    if "xl/styles.xml" not in archive:
        return set()
    styles = _part(archive, "xl/styles.xml")
    formats = {*_BUILT_IN_PERCENT_FORMATS} | {
        own.get("numFmtId")
        for own in styles.iterfind("{*}numFmts/{*}numFmt")
        if "%" in _LITERAL.sub("", own.get("formatCode", ""))
    }
    used = enumerate(styles.iterfind("{*}cellXfs/{*}xf"))
    return {str(number) for number, style in used if style.get("numFmtId") in formats}


def _part(archive: Archive, member: str) -> ElementTree.Element:
    return ElementTree.fromstring(archive.read(member, INPUT_BYTES))
