"""Official files that are runs of titled blocks, some too large to parse whole."""

from collections.abc import Sequence
from pathlib import Path

import numpy as np

from nenkin.axes import Floats, Integers
from nenkin.errors import InputError
from nenkin.files.text import read_bytes

PREAMBLE_END = "#99"
# Most files write a year as the years since this one.
CENTURY = 2000
SCHEME_SUFFIXES = ("kou", "kok", "ren", "sig")
# A program writes its titles in the encoding of its sources, which a user may have converted.
_ENCODINGS = ("euc_jp", "utf-8", "cp932")


def parse_rows(path: Path, lines: Sequence[bytes], width: int, empty: Sequence[int] = ()) -> Floats:
    """The first `width` numbers of each line. The columns that the layout leaves `empty` come as zero."""
    if not lines:
        raise InputError(f"{path}: a block of numbers is missing.")
    filled = [column for column in range(width) if column not in empty]
    rows = np.zeros((len(lines), width))
    try:
        rows[:, filled] = np.loadtxt(lines, delimiter=",", comments=None, usecols=filled, ndmin=2)
    except ValueError as error:
        raise InputError(f"{path}: a block is not a table of {width} numbers a row: {error}") from None
    return rows


class BlockFile:
    """A cursor that only moves forward, so a file of any size is searched once."""

    def __init__(self, path: Path) -> None:
        self.path = path
        # Every line, the first too, then follows a line end.
        self._content = b"\n" + read_bytes(path)
        self._at = 0

    def seek(self, title: str) -> bytes:
        """Move past the next line that starts with the title, and give that line."""
        for encoding in _ENCODINGS:
            if (start := self._content.find(b"\n" + title.encode(encoding), self._at)) >= 0:
                self._at = start
                return self._next_line()
        raise InputError(f"{self.path}: no line starts with '{title}'; is the file cut off?")

    def rest(self) -> list[bytes]:
        return self._content[self._at :].strip().splitlines()

    def rows(self, width: int, empty: Sequence[int] = ()) -> Floats:
        """The next run of lines that start with a number, after any others."""
        lines: list[bytes] = []
        while self._at < len(self._content):
            start = self._at
            line = self._next_line()
            if line.lstrip()[:1].isdigit():
                lines.append(line)
            elif lines:
                self._at = start
                break
        return parse_rows(self.path, lines, width, empty)

    def yearly(self, keys: Integers, width: int, empty: Sequence[int] = ()) -> Floats:
        """Of the next block, the rows whose first column holds each key in turn."""
        rows = self.rows(width, empty)
        wanted = rows[(rows[:, 0] >= keys[0]) & (rows[:, 0] <= keys[-1])]
        if not np.array_equal(wanted[:, 0], keys):
            line = self._content.count(b"\n", 0, self._at)
            raise InputError(
                f"{self.path}, line {line}: the block that ends here must have one row for each year "
                f"from {keys[0]} to {keys[-1]}."
            )
        return wanted

    def _next_line(self) -> bytes:
        start = self._at + 1
        end = self._content.find(b"\n", start)
        self._at = len(self._content) if end < 0 else end
        return self._content[start : self._at].rstrip()
