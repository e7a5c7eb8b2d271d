"""A report as a workbook: its answer, each result's outlook sheets, and a sheet for each further section."""

import io
import json
import math
import re
from collections.abc import Iterator, Sequence
from itertools import count

from xlsxwriter import Workbook

from nenkin.comparison.outlook.layout import ACCOUNTS, INDEX_SHEET, INDEX_VERSION, LISTINGS
from nenkin.reports import cells as looks
from nenkin.reports.cells import Cells, digits_of
from nenkin.reports.charts import Block, Figure, Grid, Note, Section
from nenkin.reports.drawing.lettering import text_width
from nenkin.reports.four_answers import Answer
from nenkin.reports.markup import printable
from nenkin.reports.outline import Report
from nenkin.reports.outlook_sheets import add_outlook
from nenkin.reports.runs import Run
from nenkin.reports.tabulation import grid_of
from nenkin.reports.terms import TERMS
from nenkin.text.words import Language, Text, Words, joined, phrase, say

_LONGEST_TITLE = 27
_NOT_IN_A_TITLE = re.compile(r"[\[\]:*?/\\'\s]+")
# Widths are in digits, as Excel measures them.
_FIRST_WIDTH, _WIDTH, _TEXT_COLUMNS, _PIXELS_IN_A_DIGIT, _LINE_POINTS = 46, 16, 6, 6.5, 15


def workbook_of(report: Report, language: Language) -> bytes:
    file = io.BytesIO()
    suffixes = ["", *(f"({number})" for number in range(2, len(report.runs) + 1))]
    runs = dict(zip(report.runs, suffixes, strict=False))
    with Workbook(file, {"in_memory": True}) as book:
        first = report.opening
        blocks = [
            *report.cases,
            report.warning,
            *map(_answer_text, report.answers),
            *first.blocks,
            *_contents(runs),
            Note(report.credit),
        ]
        _add_section(book, phrase("Summary"), Section(first.title, first.lead, blocks), language)
        for run, suffix in runs.items():
            add_outlook(book, run, suffix, language)
        for section in (*report.effects, *report.further):
            _add_section(book, section.title, section, language)
        index = Cells(book, INDEX_SHEET, language)
        index.sheet.hide()
        for row, texts in enumerate([(INDEX_SHEET, str(INDEX_VERSION)), *map(_index_row, runs.items())]):
            for column, text in enumerate(texts):
                index.text(row, column, text)
    return file.getvalue()


def _answer_text(answer: Answer) -> Words:
    return phrase("{question}: {figure} {measure}. {finding}", **answer._asdict())


def _index_row(entry: tuple[Run, str]) -> tuple[Text, ...]:
    run, suffix = entry
    return say(run.name, "en").strip() or "-", suffix, json.dumps(run.settings or {}), repr(run.extension)


def _contents(runs: dict[Run, str]) -> Iterator[Grid]:
    rows: list[list[Text]] = [
        [f"{kind.sheet} {suffix}".strip(), joined([run.name, TERMS[kind.table]], ": ")]
        for run, suffix in runs.items()
        for kind in (*ACCOUNTS, *LISTINGS)
        if run.has(kind.table)
    ]
    if rows:
        yield Grid(phrase("Sheets"), (), rows)


def _add_section(book: Workbook, title: Text, section: Section, language: Language) -> None:
    cells = Cells(book, _free_title(book, say(title, language)), language)
    cells.sheet.set_column(0, 0, _FIRST_WIDTH)
    cells.sheet.set_column(1, 60, _WIDTH)
    cells.sheet.hide_gridlines(2)
    cells.sheet.freeze_panes(1, 0)
    cells.text(0, 0, section.title, looks.TITLE)
    row = 2
    for block in (section.lead, *section.blocks):
        row = _add_block(cells, row, block)


def _add_block(cells: Cells, row: int, block: Block) -> int:
    """Gives the row of the next block."""
    if not isinstance(block, Note | Words | str):
        return _add_grid(cells, row, block if isinstance(block, Grid) else grid_of(block))
    text, look = (block.text, looks.NOTE) if isinstance(block, Note) else (block, {})
    if not say(text, cells.language):
        return row
    cells.text(row, 0, text, look | looks.WRAPPED, across=_TEXT_COLUMNS)
    _fit(cells, row, [(text, _FIRST_WIDTH + _WIDTH * (_TEXT_COLUMNS - 1))])
    return row + 2


def _add_grid(cells: Cells, row: int, grid: Grid) -> int:
    if grid.title:
        cells.text(row, 0, grid.title, looks.BOLD)
        row += 1
    if grid.header:
        for column, heading in enumerate(grid.header):
            cells.text(row, column, heading, looks.HEADING | {"align": "right" if column else "left"})
        _fit(cells, row, [(heading, _WIDTH) for heading in grid.header[1:]])
        row += 1
    for line in grid.rows:
        for column, cell in enumerate(line):
            if isinstance(cell, Figure):
                unit = cell.unit.spoken(cells.language)
                look = digits_of(unit, signed=cell.signed) | ({} if column else {"align": "left"})
                cells.number(row, column, cell.value * unit.factor, look)
            else:
                cells.text(
                    row, column, cell, (looks.RIGHT if grid.header else {}) if column else looks.WRAPPED
                )
        row += 1
    return row + 1


def _fit(cells: Cells, row: int, texts: Sequence[tuple[Text, int]]) -> None:
    """Excel does not heighten a row for its merged cells."""
    lines = (text_width(say(text, cells.language)) / (width * _PIXELS_IN_A_DIGIT) for text, width in texts)
    cells.sheet.set_row(row, min(_LINE_POINTS * math.ceil(max([1, *lines])) + 2, 400))


def _free_title(book: Workbook, title: str) -> str:
    short = _NOT_IN_A_TITLE.sub(" ", printable(title))[:_LONGEST_TITLE].strip() or "-"
    taken = {INDEX_SHEET, "history", *(name.lower() for name in book.sheetnames)}
    candidates = (short if number == 1 else f"{short} {number}" for number in count(1))
    return next(name for name in candidates if name.lower() not in taken)
