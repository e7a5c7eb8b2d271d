"""The numbers of a delimited file, parsed in bulk."""

import csv
import math
from typing import NamedTuple

import numpy as np

from nenkin.axes import Floats, Integers
from nenkin.files.delimited import SNIFFED_CHARACTERS, delimiter_of, split_lines
from nenkin.files.limits import check_cells
from nenkin.files.scanner import Scanned, scan
from nenkin.files.spelling import parse_fraction, parse_year
from nenkin.files.text import start_of

BLANK = np.nan
WORDS = np.inf
# A spreadsheet's #REF!, which shows that cells have been deleted.
BROKEN = -np.inf


class Cells(NamedTuple):
    """Every line that holds a number, as a row. Other cells are BLANK, WORDS or BROKEN."""

    values: Floats
    lines: Integers


def split_line(line: str, delimiter: str = ",") -> list[str]:
    if '"' in line and len(line) < csv.field_size_limit():
        return next(csv.reader([line], delimiter=delimiter, skipinitialspace=True))
    return line.split(delimiter)


def parse_cells(utf8: bytes, name: str = "") -> Cells:
    """`name` is the file's, for messages."""
    if delimiter_of(start_of(utf8, SNIFFED_CHARACTERS)) == ",":
        plain = scan(utf8, BLANK, name)
        others = {
            index: split_line(line.lstrip(" \t").rstrip(", \t")) for index, line in plain.others.items()
        }
    else:
        plain = scan(b"", BLANK, name)
        others = {line.number - 1: line.cells for line in split_lines(utf8.decode(), name)}
    spellings = _Spellings()
    rows = {}
    for index, cells in others.items():
        row = [spellings[cell] for cell in cells]
        if any(map(math.isfinite, row)):
            rows[index] = _with_year(row, cells)
    return _in_file_order(plain, rows, name)


class _Spellings(dict[str, float]):
    """Parses each spelling once."""

    def __missing__(self, cell: str) -> float:
        number = parse_fraction(cell)
        if number is None:
            number = {"": BLANK, "#REF!": BROKEN}.get(cell.strip(), WORDS)
        self[cell] = number
        return number


def _with_year(row: list[float], cells: list[str]) -> list[float]:
    """Among numbers, a single `2030年度` or `R12` is a key. A header has other words, or several."""
    if row.count(WORDS) == 1:
        at = row.index(WORDS)
        row[at] = parse_year(cells[at]) or WORDS
    return row


def _in_file_order(plain: Scanned, others: dict[int, list[float]], name: str) -> Cells:
    held = np.flatnonzero(plain.widths)
    indices = np.sort(np.append(held, np.fromiter(others, np.int64)))
    width = max([plain.widths.max(initial=1), *map(len, others.values())])
    check_cells(name, len(indices) * width)
    widths = np.zeros_like(indices)
    widths[indices.searchsorted(held)] = plain.widths[held]
    values = np.full((len(indices), width), BLANK)
    values[np.arange(width) < widths[:, np.newaxis]] = plain.cells
    for at, row in zip(indices.searchsorted(list(others)), others.values(), strict=True):
        values[at, : len(row)] = row
    return Cells(values, indices + 1)
