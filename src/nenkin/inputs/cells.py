"""The numbers of a delimited file, parsed in bulk."""

import csv
import math
from collections import defaultdict
from dataclasses import dataclass

import numpy as np

from nenkin.axes import Floats, Integers
from nenkin.inputs.delimited import delimiter_of, split_lines
from nenkin.inputs.limits import check_cells, check_text
from nenkin.inputs.spelling import parse_fraction, parse_year

BLANK = np.nan
WORDS = np.inf
# A spreadsheet's #REF!, which shows that cells have been deleted.
BROKEN = -np.inf

# The indices of some lines, and their numbers.
_Piece = tuple[list[int], Floats]


@dataclass(frozen=True)
class Cells:
    """Every line that holds a number, as a row. Other cells are BLANK, WORDS or BROKEN."""

    values: Floats
    lines: Integers


def split_line(line: str, delimiter: str = ",") -> list[str]:
    if '"' in line and len(line) < csv.field_size_limit():
        return next(csv.reader([line], delimiter=delimiter, skipinitialspace=True))
    return line.split(delimiter)


def parse_cells(text: str, name: str = "") -> Cells:
    """`name` is the file's, for messages."""
    if delimiter_of(text) == ",":
        pieces, others = _parse_plain_lines(text, name)
    else:
        pieces, others = [], [(line.number - 1, line.cells) for line in split_lines(text, name)]
    spellings = _Spellings()
    for index, cells in others:
        row = [spellings[cell] for cell in cells]
        if any(map(math.isfinite, row)):
            pieces.append(([index], np.array([_with_year(row, cells)])))
    return _in_file_order(pieces, name)


def _parse_plain_lines(text: str, name: str) -> tuple[list[_Piece], list[tuple[int, list[str]]]]:
    """What NumPy can parse, and the cells of the lines that are left."""
    check_text(name, text, ",")
    lines = [line.lstrip(" \t").rstrip(", \t") for line in text.split("\n")]
    plain_by_width: dict[int, list[int]] = defaultdict(list)
    others = []
    for index, line in enumerate(lines):
        if line[:1].isdigit() and (width := line.count(",")):
            plain_by_width[width].append(index)
        elif line:
            others.append(index)
    pieces = []
    for indices in plain_by_width.values():
        block = _parse_plain([lines[index] for index in indices])
        if block is None:
            others += indices
        else:
            pieces.append((indices, block))
    return pieces, [(index, split_line(lines[index])) for index in others]


def _parse_plain(lines: list[str]) -> Floats | None:
    """Most rows of a stock differ only in their key, so what follows the key is parsed once."""
    keys, _, tails = zip(*(line.partition(",") for line in lines), strict=True)
    distinct: dict[str, int] = {}
    which = [distinct.setdefault(tail, len(distinct)) for tail in tails]
    try:
        first, rest = (
            np.loadtxt(part, delimiter=",", comments=None, ndmin=2) for part in (keys, list(distinct))
        )
    except ValueError:
        return None
    return np.hstack([first, rest[which]]) if np.isfinite(first).all() and np.isfinite(rest).all() else None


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


def _in_file_order(pieces: list[_Piece], name: str) -> Cells:
    indices = np.array(sorted(index for held, _ in pieces for index in held), dtype=np.int64)
    width = max((block.shape[1] for _, block in pieces), default=1)
    check_cells(name, len(indices) * width)
    values = np.full((len(indices), width), BLANK)
    for held, block in pieces:
        values[indices.searchsorted(held), : block.shape[1]] = block
    return Cells(values, indices + 1)
