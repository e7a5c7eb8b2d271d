"""An .xlsx workbook as rows of cells, spelt as in a CSV file but with every digit."""

import io
import posixpath
import re
from collections.abc import Callable, Iterator, Sequence
from dataclasses import dataclass, field
from datetime import date
from xml.etree import ElementTree

from nenkin.errors import InputError
from nenkin.files.archive import Archive
from nenkin.files.cell_formats import shown_by_style, spelt_as
from nenkin.files.delimited import Line, filled
from nenkin.files.limits import FILE_BYTES, INPUT_BYTES, check_cells

_REFERENCE = re.compile(r"([A-Z]{1,3})(\d{1,7})")
_TRUE = ("1", "true")

# A row and a column, from 1.
Place = tuple[int, int]


@dataclass
class Worksheet:
    lines: list[Line] = field(default_factory=list)
    is_hidden: bool = False
    # The first and the last cell of each merged range.
    merged: list[tuple[Place, Place]] = field(default_factory=list)
    hidden_rows: set[int] = field(default_factory=set)
    hidden_columns: list[range] = field(default_factory=list)
    # Formulas whose stored 0 may be only a placeholder, as the workbook asks to be calculated when opened.
    uncalculated: list[Place] = field(default_factory=list)


def read_workbook(name: str, content: bytes, wanted: Callable[[str], bool] = bool) -> dict[str, Worksheet]:
    """The sheets whose titles are wanted.

    A cell shown in per cent comes as `2%`. A formula comes as its stored value or, if it has none, as `=A1`.
    """
    from python_calamine import CalamineWorkbook

    archive = Archive(name, content, FILE_BYTES)
    if "xl/workbook.xml" not in archive:
        raise InputError(f"{name}: not an .xlsx workbook.")
    try:
        surveyed = list(_survey(archive, wanted))
        book = CalamineWorkbook.from_filelike(io.BytesIO(content))
        for title, sheet, spellings in surveyed:
            sheet.lines = _lines(book.get_sheet_by_name(title).to_python(skip_empty_area=False), spellings)
        return {title: sheet for title, sheet, _ in surveyed}
    except (InputError, KeyboardInterrupt):
        raise
    except BaseException as error:  # A panic in calamine is no Exception.
        raise InputError(f"{name}: the workbook is damaged ({error}).") from None


def _lines(rows: Sequence[Sequence[object]], spellings: dict[Place, str]) -> list[Line]:
    spelt = [[_spelt(value) for value in row] for row in rows]
    for (row, column), spelling in spellings.items():
        spelt += [[] for _ in range(row - len(spelt))]
        cells = spelt[row - 1]
        cells += [""] * (column - len(cells))
        cells[column - 1] = spelling
    return [line for number, cells in enumerate(spelt, start=1) if (line := filled(number, cells))]


def _spelt(value: object) -> str:
    return repr(value).removesuffix(".0") if isinstance(value, float) else str(value)


def _survey(
    archive: Archive, wanted: Callable[[str], bool]
) -> Iterator[tuple[str, Worksheet, dict[Place, str]]]:
    """Each sheet without its lines, and the cells that calamine would spell wrongly.

    calamine drops errors, misjudges Japanese formats, and would fill memory for one far-off cell.
    """
    styles = shown_by_style(_part(archive, "xl/styles.xml")) if "xl/styles.xml" in archive else {}
    book = _part(archive, "xl/workbook.xml")
    first_day = date(1904, 1, 1) if _is_set(book, "workbookPr", "date1904") else date(1899, 12, 30)
    awaits_calculation = _is_set(book, "calcPr", "fullCalcOnLoad")
    cells = 0
    for entry, content in _wanted_sheets(archive, book, wanted):
        sheet = _appearance(entry, content)
        spellings, rows, columns = {}, 0, 0
        for row, column, cell in _cells(content):
            rows, columns = max(rows, row), max(columns, column)
            kind, stored, formula = cell.get("t", "n"), cell.findtext("{*}v"), cell.findtext("{*}f")
            if kind == "e":
                spellings[row, column] = stored or "#N/A"
            elif kind == "n" and stored and (shown := styles.get(cell.get("s", "0"))):
                spellings[row, column] = spelt_as(shown, stored, first_day)
            elif kind == "n" and not stored and formula is not None:
                spellings[row, column] = f"={formula}"
            if awaits_calculation and formula is not None and stored == "0":
                sheet.uncalculated.append((row, column))
        cells += rows * columns
        check_cells(archive.name, cells)
        yield entry.get("name", ""), sheet, spellings


def _wanted_sheets(
    archive: Archive, book: ElementTree.Element, wanted: Callable[[str], bool]
) -> Iterator[tuple[ElementTree.Element, ElementTree.Element]]:
    """Each one's entry in the workbook's list, and its content."""
    targets = {
        link.get("Id"): link.get("Target", "") for link in _part(archive, "xl/_rels/workbook.xml.rels")
    }
    for entry in book.iterfind("{*}sheets/{*}sheet"):
        target = next(targets[value] for key, value in entry.items() if key.endswith("}id"))
        if wanted(entry.get("name", "")) and "chartsheets/" not in target:
            yield entry, _part(archive, posixpath.join("/xl", target).lstrip("/"))


def _appearance(entry: ElementTree.Element, content: ElementTree.Element) -> Worksheet:
    rows, columns = content.iterfind("{*}sheetData/{*}row"), content.iterfind("{*}cols/{*}col")
    ranges = (merged.get("ref", "").split(":") for merged in content.iterfind("{*}mergeCells/{*}mergeCell"))
    return Worksheet(
        is_hidden=entry.get("state", "visible") != "visible",
        merged=[(_place(ends[0]), _place(ends[-1])) for ends in ranges],
        hidden_rows={int(row.get("r", 0)) for row in rows if row.get("hidden") in _TRUE},
        hidden_columns=[
            range(int(span.get("min", 0)), int(span.get("max", 0)) + 1)
            for span in columns
            if span.get("hidden") in _TRUE
        ],
    )


def _is_set(book: ElementTree.Element, tag: str, switch: str) -> bool:
    return any(element.get(switch) in _TRUE for element in book.iterfind(f"{{*}}{tag}"))


def _cells(sheet: ElementTree.Element) -> Iterator[tuple[int, int, ElementTree.Element]]:
    """Those that hold something. A row or cell without a reference follows the one before."""
    row = 0
    for cells in sheet.iterfind("{*}sheetData/{*}row"):
        row, column = int(cells.get("r", row + 1)), 0
        for cell in cells:
            reference = cell.get("r")
            row, column = (row, column + 1) if reference is None else _place(reference)
            if len(cell):
                yield row, column, cell


def _place(reference: str) -> Place:
    if not (found := _REFERENCE.fullmatch(reference)):
        raise ValueError(f"there is no cell {reference}")
    column = 0
    for letter in found[1]:
        column = 26 * column + ord(letter) - ord("A") + 1
    return int(found[2]), column


def _part(archive: Archive, member: str) -> ElementTree.Element:
    return ElementTree.fromstring(archive.read(member, INPUT_BYTES))
