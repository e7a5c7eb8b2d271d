"""A tidy table, and its CSV file. Numbers survive the round trip to the last bit."""

import csv
import io
import math
import re
from collections.abc import Iterator, Mapping
from itertools import groupby
from pathlib import Path
from typing import Any

import numpy as np
from numpy.typing import ArrayLike, NDArray

from nenkin.axes import Axis
from nenkin.errors import InputError
from nenkin.files.speller import spell_rows
from nenkin.files.spelling import parse_number
from nenkin.files.text import read_text

Table = Mapping[str, NDArray[Any]]

# The columns that say which row this is. Every other column holds floats.
WORD_KEYS = ("scheme", "sex")
INTEGER_KEYS = ("year", "age", "birth_year")
KEYS = (*WORD_KEYS, *INTEGER_KEYS)
_NOT_FINITE = ("", "na", "nan", "inf", "infinity")
_PLAIN_LABEL = re.compile(r"[0-9]{1,4}")
_PLAIN_NUMBER = re.compile(r"-?[0-9]{1,30}(\.[0-9]+)?(e[-+][0-9]{2})?")


def tidy(axes: tuple[Axis, ...], columns: Mapping[str, ArrayLike]) -> Table:
    """A row for each cell of arrays that are laid out along the same axes."""
    shape = tuple(map(len, axes))
    positions = np.indices(shape).reshape(len(axes), -1)
    table = {
        axis.name: _key_column(axis.name, axis.labels)[at] for axis, at in zip(axes, positions, strict=True)
    }
    for name, values in columns.items():
        if np.shape(values) != shape:
            raise ValueError(f"column {name} has shape {np.shape(values)}, not {shape}")
        table[name] = np.array(values, dtype=np.float64).ravel()
    return table


def row_count(table: Table) -> int:
    return len(next(iter(table.values())))


def table_text(table: Table) -> str:
    parts: list[list[str]] = []
    for is_words, run in groupby(table.values(), lambda column: column.dtype.kind == "U"):
        columns = list(run)
        parts += [each.tolist() for each in columns] if is_words else [spell_rows(np.column_stack(columns))]
    rows = zip(*parts, strict=True)
    return "\n".join([",".join(table), *map(",".join, rows), ""])


def read_table(path: Path) -> Table:
    """A blank or non-finite number is read as NaN: it is for the caller to judge."""
    header, rows = read_rows(path)
    table = {}
    for position, name in enumerate(header):
        cells = [(line, row[name]) for line, row in rows]
        if name in WORD_KEYS:
            table[name] = _key_column(name, [cell for _, cell in cells])
        elif (plain := _plain_numbers(name, [cell for _, cell in cells])) is not None:
            table[name] = plain
        else:
            read = read_integer if name in INTEGER_KEYS else read_number
            numbers = [read(cell, f"{path}, line {line}, column {position + 1}") for line, cell in cells]
            table[name] = np.array(numbers, dtype=np.int64 if name in INTEGER_KEYS else np.float64)
    _refuse_repeated_rows(path, table, [line for line, _ in rows])
    return table


def read_rows(path: Path) -> tuple[list[str], list[tuple[int, dict[str, str]]]]:
    """A CSV file's column names, and each later row with its line number."""
    lines = _filled_lines(path)
    first_line, header = next(lines, (0, []))
    while header and not header[-1]:
        header.pop()
    if not header:
        raise InputError(f"{path}: the file is empty.")
    for position, name in enumerate(header):
        if not name or name in header[:position]:
            cause = f"the column {name} is given twice" if name else "a column has no name"
            raise InputError(f"{path}, line {first_line}, column {position + 1}: {cause}.")
    rows = []
    for line, cells in lines:
        if len(cells) < len(header) or any(cells[len(header) :]):
            raise InputError(f"{path}, line {line}: {len(cells)} cells, where the header has {len(header)}.")
        rows.append((line, dict(zip(header, cells, strict=False))))
    return header, rows


def read_number(cell: str, place: str) -> float:
    number = parse_number(cell)
    if number is not None:
        return number
    if cell.lower().lstrip("+-") in _NOT_FINITE:
        return math.nan
    raise InputError(f"{place}: '{cell}' is not a number.")


def read_integer(cell: str, place: str) -> int:
    number = parse_number(cell)
    if number is None or not number.is_integer() or not 0 <= number <= 9999:
        raise InputError(f"{place}: '{cell}' is not a year or an age.")
    return int(number)


def _plain_numbers(name: str, cells: list[str]) -> NDArray[Any] | None:
    """A whole column at once, if it is spelt as `table_text` spells it."""
    if name in INTEGER_KEYS:
        plain = all(map(_PLAIN_LABEL.fullmatch, set(cells)))
        return np.array(cells, dtype=np.int64) if plain else None
    if not all(map(_PLAIN_NUMBER.fullmatch, set(cells))):
        return None
    return np.array(cells, dtype=np.float64)


def _filled_lines(path: Path) -> Iterator[tuple[int, list[str]]]:
    reader = csv.reader(io.StringIO(read_text(path)))
    try:
        for cells in reader:
            if any(stripped := [cell.strip() for cell in cells]):
                yield reader.line_num, stripped
    except csv.Error as error:
        raise InputError(f"{path}, line {reader.line_num}: not a CSV file: {error}.") from None


def _key_column(name: str, labels: Any) -> NDArray[Any]:
    return np.array(labels, dtype=np.int64 if name in INTEGER_KEYS else np.str_)


def _refuse_repeated_rows(path: Path, table: Table, lines: list[int]) -> None:
    keys = [column.tolist() for name, column in table.items() if name in KEYS]
    first_lines: dict[tuple[Any, ...], int] = {}
    for line, key in zip(lines, zip(*keys, strict=True), strict=False):
        if first_lines.setdefault(key, line) != line:
            row = " ".join(map(str, key))
            raise InputError(f"{path}, line {line}: {row} is given twice, first on line {first_lines[key]}.")
