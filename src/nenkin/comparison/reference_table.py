"""A table of figures as people save it: any encoding, delimiter and spelling, or a sheet of a workbook."""

import csv
import math
import re
import unicodedata
from collections.abc import Callable, Collection
from pathlib import Path
from typing import Any

import numpy as np
from numpy.typing import NDArray

from nenkin.axes import Floats
from nenkin.files.delimited import delimiter_of
from nenkin.files.headed_table import HeadedTable, Row, read_headed
from nenkin.files.spelling import match_name
from nenkin.files.table_notes import is_figure
from nenkin.files.text import read_text
from nenkin.pipeline.results.headings import ALIASES, KINDS, SCHEME_ALIASES
from nenkin.pipeline.results.table import INTEGER_KEYS, KEYS, WORD_KEYS, Table

SUFFIXES = (".csv", ".tsv", ".txt", ".xlsx")
_NOT_FINITE = ("", "na", "nan", "inf", "infinity")
_HEAD_COUNTS = ("insured", "beneficiaries")


def plain_name(spelt: str) -> str:
    """`State Subsidy` is state_subsidy."""
    return re.sub(r"[\s_-]+", "_", unicodedata.normalize("NFKC", spelt).strip().lower())


def read_reference_table(path: Path, expected: Collection[str] = ()) -> Table:
    """A blank or NaN is read as NaN, which fails a comparison. `expected` columns help find the header."""
    headed = read_headed(path, (), [*KEYS, *expected], aliases=ALIASES, others="keep", kinds=KINDS)
    _refuse_short_rows(path, headed)
    table = {}
    for column in headed.columns:
        if (name := plain_name(column)) in table:
            headed.rows[0].refuse(column, f"the column {name} is given twice.")
        if name in WORD_KEYS:
            table[name] = _keys(headed.rows, column, _word)
        elif name in INTEGER_KEYS:
            table[name] = _keys(headed.rows, column, _whole)
        elif column in expected or not _holds_remarks(headed.rows, column):
            table[name] = _figures(headed.rows, column, counted=plain_name(path.stem) in _HEAD_COUNTS)
    _refuse_repeated_rows(headed, table)
    return table


def read_figure(row: Row, column: str) -> float:
    return math.nan if row.text(column).lower().lstrip("+-") in _NOT_FINITE else row.fraction(column)


def _figures(rows: list[Row], column: str, *, counted: bool) -> Floats:
    values = None if column in rows[0].layout.units else _plain_numbers(rows, column)
    if values is None:
        values = np.array([read_figure(row, column) for row in rows])
    if counted and (values < 0).any():
        row = rows[int(np.argmax(values < 0))]
        row.refuse(column, f"{column} is {row.text(column)}, and a head count cannot be negative.")
    return values


def _plain_numbers(rows: list[Row], column: str) -> Floats | None:
    """Most columns are plain numbers, and are read many times faster so."""
    try:
        return np.array([float(row.text(column)) for row in rows])
    except ValueError:
        return None


def _holds_remarks(rows: list[Row], column: str) -> bool:
    """Words, and never a number, a NaN, a formula or an error."""
    cells = (row.text(column) for row in rows if row.text(column))
    wordy = (
        not is_figure(cell) and cell.lower() not in _NOT_FINITE and cell[0] not in "#=" for cell in cells
    )
    return next(wordy, False) and all(wordy)


def _keys(rows: list[Row], column: str, read: Callable[[Row, str], str | int]) -> NDArray[Any]:
    """Each spelling is read once."""
    cells = [row.text(column) for row in rows]
    known: dict[str, str | int] = {}
    for cell, row in zip(cells, rows, strict=True):
        if cell not in known:
            known[cell] = read(row, column)
    return np.array([known[cell] for cell in cells])


def _word(row: Row, column: str) -> str:
    cell = row.text(column)
    scheme = None if cell.isascii() or column != "scheme" else match_name(cell, (), SCHEME_ALIASES)
    return scheme or plain_name(cell) or row.refuse(column, f"{column} is missing.")


def _whole(row: Row, column: str) -> int:
    if not 0 <= (number := row.year(column)) <= 9999:
        row.refuse(column, f"'{row.text(column)}' is not a year or an age.")
    return number


def _refuse_short_rows(path: Path, table: HeadedTable) -> None:
    """A blank last cell still has its delimiter; a row that is cut off or shifted has not."""
    last = table.columns[-1]
    short = [row for row in table.rows if not row.text(last)]
    if not short or path.suffix.lower() == ".xlsx" or short[0].layout.lines_across:
        return
    text = read_text(path)
    lines, delimiter = text.split("\n"), delimiter_of(text)
    for row in short:
        cells = len(next(csv.reader([lines[row.line - 1]], delimiter=delimiter)))
        if absent := [column for column in table.columns if row.positions[column] >= cells]:
            row.refuse(absent[0], f"{absent[0]} is missing; is the row cut off?")


def _refuse_repeated_rows(headed: HeadedTable, table: Table) -> None:
    names = [name for name in table if name in KEYS]
    first_rows: dict[tuple[object, ...], Row] = {}
    for row, *labels in zip(headed.rows, *(table[name].tolist() for name in names), strict=True):
        key = tuple(labels)
        if (first := first_rows.setdefault(key, row)) is not row:
            if not names:
                row.refuse(headed.columns[0], "the table has several rows, and no column named year.")
            row.refuse(names[-1], f"{' '.join(map(str, key))} is given twice, first {first.where}.")
