"""An input file whose numbers are not known to be the ministry's. Its own headings show if it is sound."""

import re
import zlib
from collections.abc import Callable
from functools import cached_property
from pathlib import PurePosixPath

import numpy as np
from numpy.typing import NDArray

from nenkin.axes import Floats, Integers
from nenkin.errors import warn
from nenkin.files.cells import Cells, split_line
from nenkin.files.delimited import Line, delimiter_of, filled

_MOST_LINES = 20_000
_LONGEST_HEADING = 2000
_KEY_COLUMNS = 3
# A key up to this may be the code of a sex or a block, and a heading may stand where it changes.
_LARGEST_CODE = 9
# A heading of ages, years or durations has at least so many.
_FEWEST_LABELS = 10
_STOCK_FOLDERS = ("emp/data/u-rev/kisos/", "nat/base_data/kisosu/")
# The National Pension's files start with their own name, which has the category and the sex.
_GROUP_AND_CONTENT = re.compile(r"(?:\d+_)?([13][mf])_([a-z]+)", re.IGNORECASE)


def pack_headings(utf8: bytes, cells: Cells) -> bytes:
    """The lines that are no rows of data, each after its number, so that a cached file is not read again."""
    data = set(cells.lines[:_MOST_LINES][np.isfinite(cells.values[:_MOST_LINES, 0])].tolist())
    lines = enumerate(utf8.split(b"\n", _MOST_LINES)[:_MOST_LINES], start=1)
    kept = (b"%d %s" % (at, line[:_LONGEST_HEADING]) for at, line in lines if at not in data)
    return zlib.compress(b"\n".join(kept), 1)


class UnfamiliarFile:
    """Lines count from 1. Columns count from 0 here, and from 1 in messages."""

    def __init__(
        self, name: str, place: str, cells: Cells, headings: bytes, report: Callable[[str], None]
    ) -> None:
        self.name, self.place, self.cells = name, place, cells
        self._headings, self._report = headings, report
        self.is_data = np.isfinite(cells.values[:, 0])
        self.is_faulty = self.is_doubted = False

    @cached_property
    def headings(self) -> list[Line]:
        """Every line that is not a row of data."""
        text = zlib.decompress(self._headings).decode(errors="replace")
        delimiter = delimiter_of(text)
        numbered = [line.partition(" ")[::2] for line in text.split("\n") if line]
        # Most headings are repeated in every block.
        split = {
            words: filled(0, split_line(words.rstrip(f"{delimiter} "), delimiter))
            for words in {words for _, words in numbered}
        }
        return [Line(int(number), line.cells) for number, words in numbered if (line := split[words])]

    def columns(self, rows: Integers, first: int, end: int) -> Floats:
        """NaN beyond the file's width."""
        values = self.cells.values[rows, first:end]
        return np.pad(values, ((0, 0), (0, end - first - values.shape[1])), constant_values=np.nan)

    def report(self, problem: str) -> None:
        self.is_faulty = True
        self._report(problem)

    def refuse(self, line: int, column: int, cause: str) -> None:
        """Only the first fault is told, as one lost column or wrong file breaks many checks."""
        if not self.is_faulty:
            self.report(f"{self.place}, line {line}, column {column + 1}: {cause}")

    def warn(self, line: int, column: int, doubt: str) -> None:
        self.is_doubted = True
        if not self.is_faulty:
            warn(f"{self.place}, line {line}, column {column + 1}: {doubt}")

    def misnamed(self, line: int, column: int, cause: str) -> None:
        """A stock in another's place is surely wrong. Other rates or another economy may be an experiment."""
        (self.refuse if self.name.startswith(_STOCK_FOLDERS) else self.warn)(line, column, cause)

    def check(self, known_name: str | None) -> None:
        """What holds for any input file. `known_name` is that of the known file with the same numbers."""
        if known_name:
            self.misnamed(1, 0, f"the numbers are those of {known_name}; is the file in another's place?")
            return
        self._check_title()
        self._check_labels()
        self._check_passed_over()

    def _check_title(self) -> None:
        own = _GROUP_AND_CONTENT.match(PurePosixPath(self.name).name)
        for line in self.headings[:1] if own else ():
            titled = _GROUP_AND_CONTENT.match(line.cells[0])
            if own and titled and titled[1].lower() != own[1]:
                self.misnamed(line.number, 0, f"the title is '{line.cells[0][:40]}', that of another file.")

    def _check_labels(self) -> None:
        """Ages, years and durations that run across a heading must rise by one."""
        rows = np.flatnonzero(~self.is_data)
        with np.errstate(invalid="ignore"):
            steps = np.diff(self.cells.values[rows], axis=1)
        rising, broken = (steps == 1).sum(axis=1), np.isfinite(steps) & (steps != 1)
        are_labels = (rising >= _FEWEST_LABELS) & (rising > 4 * broken.sum(axis=1))
        for at in np.flatnonzero(are_labels & broken.any(axis=1))[:1]:
            column = int(broken[at].argmax()) + 1
            before, label = self.cells.values[rows[at], column - 1 : column + 1]
            cause = f"the heading has {label:g} after {before:g}; is a column missing, moved or given twice?"
            # The last label may be a code for the total, and a repeated one may be only mistyped.
            labels = self.cells.values[rows[at]][np.isfinite(self.cells.values[rows[at]])]
            is_sure = np.isfinite(steps[at, column:]).any() and len(np.unique(labels)) == len(labels)
            (self.refuse if is_sure else self.warn)(self.cells.lines[rows[at]], column, cause)

    def _check_passed_over(self) -> None:
        """A row of numbers that has no key, between two rows whose keys follow one another."""
        data = np.flatnonzero(self.is_data)
        gaps = np.flatnonzero(np.diff(data) > 1)
        before, passed, after = (
            self.cells.values[rows] for rows in (data[gaps], data[gaps] + 1, data[gaps + 1])
        )
        is_full = np.isfinite(passed).sum(axis=1) + 1 >= np.isfinite(before).sum(axis=1)
        for row in data[gaps][is_full & _follow(before, after)][:1]:
            self.warn(self.cells.lines[row + 1], 0, "this row has numbers, but no key. It is not read.")


def _follow(before: Floats, after: Floats) -> NDArray[np.bool_]:
    """For each pair of rows, whether the first key that differs is an age or a year, and rises by one."""
    key = (before[:, :_KEY_COLUMNS] != after[:, :_KEY_COLUMNS]).argmax(axis=1, keepdims=True)
    old, new = (np.take_along_axis(rows, key, axis=1)[:, 0] for rows in (before, after))
    return (new == old + 1) & (old > _LARGEST_CODE)
