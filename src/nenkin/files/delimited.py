"""Text to rows of cells, whatever stands between the cells."""

import csv
import io
import re
from collections.abc import Iterator
from typing import NamedTuple

from nenkin.errors import InputError
from nenkin.files.limits import check_cells, check_lines

SNIFFED_CHARACTERS = 1 << 13
_OTHER_DELIMITERS = ";\t，"
_DELIMITER = re.compile("[,;\t，]")
_DIGIT = re.compile(r"\d")
_QUOTED = re.compile(r'"[^"\n]*"')
_PADDING_TAB = re.compile(r"(?<=[,;])\t+|\t+(?=[,;])")
_COMMA_NUMBER = re.compile(r"\s*[+\-−△▲]?\d+,\d+([eE][+-]?\d+)?\s*%?\s*")
_COULD_BE_THOUSANDS = re.compile(r"\s*[+\-−△▲]?[1-9]\d{0,2},\d{3}\s*")
_SURELY_NO_DECIMAL_COMMA = re.compile(r"\d\.\d|\d,\d{3},\d{3}")


class Line(NamedTuple):
    """A row that holds something. Its cells are stripped, and the last is not empty."""

    number: int
    cells: list[str]

    def cell(self, position: int) -> str:
        """Empty beyond the row's end."""
        return self.cells[position] if 0 <= position < len(self.cells) else ""


def delimiter_of(text: str) -> str:
    """A semicolon, tab or full-width comma that most lines have; else the comma."""
    start = text[:SNIFFED_CHARACTERS]
    if not any(sign in start for sign in _OTHER_DELIMITERS):
        return ","
    start = _PADDING_TAB.sub("", _QUOTED.sub("x", start))
    lines = [line for line in map(str.strip, start.split("\n")) if _DELIMITER.search(line)]
    lines = [line for line in lines if _DIGIT.search(line) and not line.startswith("#")] or lines
    usual = (sign for sign in _OTHER_DELIMITERS if 2 * sum(sign in line for line in lines) > len(lines))
    return next(usual, ",")


def split_lines(text: str, name: str) -> list[Line]:
    delimiter = delimiter_of(text)
    if delimiter == "，":
        text, delimiter = text.replace("，", ","), ","
    check_lines(name, text.count("\n"))
    check_cells(name, text.count(delimiter))
    lines = list(_split(text, delimiter, name))
    if delimiter != "," and "," in text:
        _settle_commas(lines, text, delimiter, name)
    return lines


def filled(number: int, cells: list[str]) -> Line | None:
    cells = [cell.strip() for cell in cells]
    while cells and not cells[-1]:
        cells.pop()
    return Line(number, cells) if cells else None


def _split(text: str, delimiter: str, name: str) -> Iterator[Line]:
    reader = csv.reader(io.StringIO(text), delimiter=delimiter, skipinitialspace=True)
    number = 1
    try:
        for cells in reader:
            if line := filled(number, cells):
                yield line
            number = reader.line_num + 1
    except csv.Error as error:
        raise InputError(
            f"{name}, line {number}, column 1: not a table; is a quote open? ({error})"
        ) from None


def _settle_commas(lines: list[Line], text: str, delimiter: str, name: str) -> None:
    """Where cells are not split by commas, `1,5` is 1.5. The rest of the file must tell what `1,500` is."""
    held = [
        (line, at) for line in lines for at, cell in enumerate(line.cells) if _COMMA_NUMBER.fullmatch(cell)
    ]
    if any(not _COULD_BE_THOUSANDS.fullmatch(line.cells[at]) for line, at in held):
        for line, at in held:
            line.cells[at] = line.cells[at].replace(",", ".")
    elif held and delimiter == ";" and not _SURELY_NO_DECIMAL_COMMA.search(text):
        line, at = held[0]
        raise InputError(
            f"{name}, line {line.number}, column {at + 1}: the comma in '{line.cells[at]}' may mark "
            "thousands or decimals. Save the file without thousands separators, or with decimal points."
        )
