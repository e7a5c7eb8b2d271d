"""The numbers of a delimited file, parsed in bulk."""

import csv
from collections import defaultdict
from dataclasses import dataclass

import numpy as np

from nenkin.axes import Floats, Integers
from nenkin.inputs.text import parse_number

BLANK = np.nan
WORDS = np.inf


@dataclass(frozen=True)
class Cells:
    """Every line that holds a number, as a row. Other cells are BLANK or WORDS."""

    values: Floats
    lines: Integers


def split_line(line: str) -> list[str]:
    return next(csv.reader([line]), []) if '"' in line else line.split(",")


def parse_cells(text: str) -> Cells:
    lines = [line.rstrip(", \t") for line in text.split("\n")]
    plain_by_width: dict[int, list[int]] = defaultdict(list)
    others = []
    for index, line in enumerate(lines):
        if line.lstrip()[:1].isdigit():
            plain_by_width[line.count(",")].append(index)
        elif line:
            others.append(index)

    pieces = []
    for indices in plain_by_width.values():
        block = _parse_plain([lines[index] for index in indices])
        if block is None:
            others += indices
        else:
            pieces.append((indices, block))
    for index in others:
        row = np.array([[_parse_cell(cell) for cell in split_line(lines[index])]])
        if np.isfinite(row).any():
            pieces.append(([index], row))
    return _in_file_order(pieces)


def _parse_plain(lines: list[str]) -> Floats | None:
    try:
        block = np.loadtxt(lines, delimiter=",", comments=None, ndmin=2)
    except ValueError:
        return None
    return block if np.isfinite(block).all() else None


def _parse_cell(cell: str) -> float:
    if not cell or cell.isspace():
        return BLANK
    number = parse_number(cell)
    return WORDS if number is None else number


def _in_file_order(pieces: list[tuple[list[int], Floats]]) -> Cells:
    indices = np.array(sorted(index for held, _ in pieces for index in held), dtype=np.int64)
    width = max((block.shape[1] for _, block in pieces), default=1)
    values = np.full((len(indices), width), BLANK)
    for held, block in pieces:
        values[np.searchsorted(indices, held), : block.shape[1]] = block
    return Cells(values, indices + 1)
