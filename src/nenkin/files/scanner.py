"""The lines of a text that are only plain numbers between commas, read at once by legacy/scanner."""

from importlib import import_module
from pathlib import Path
from typing import NamedTuple

import numpy as np

from nenkin.axes import Floats, Integers
from nenkin.files.limits import check_cells, check_lines

_MODULE = "nenkin.files._scanner"
_LINE = np.dtype([("start", np.int64), ("end", np.int64), ("width", np.int64)])


class Scanned(NamedTuple):
    # For each line, its cells up to the last number; 0 for the other lines.
    widths: Integers
    # Those cells, line after line.
    cells: Floats
    # The lines that hold anything else, by index.
    others: dict[int, str]


def scanner_file() -> Path:
    return Path(str(import_module(_MODULE).__file__))


def scan(utf8: bytes, blank: float, name: str) -> Scanned:
    """Numbers have the bits that `float` gives them, and an empty cell becomes `blank`."""
    scanner = import_module(_MODULE)
    pointer = scanner.ffi.from_buffer
    signs = np.frombuffer(utf8, np.uint8)
    line_ends, commas = (int(np.count_nonzero(signs == ord(sign))) for sign in "\n,")
    check_lines(name, line_ends)
    check_cells(name, commas)
    lines = np.zeros(line_ends + 1, _LINE)
    cells = np.empty(commas + len(lines))
    count = scanner.lib.scan_lines(
        utf8,
        len(utf8),
        blank,
        pointer("struct scanned_line[]", lines),
        len(lines),
        pointer("double[]", cells),
        len(cells),
    )
    left = np.flatnonzero(lines["width"] < 0).tolist()
    others = {
        index: utf8[start:end].decode()
        for index, (start, end, _) in zip(left, lines[left].tolist(), strict=True)
    }
    return Scanned(np.maximum(lines["width"], 0), cells[:count], others)
