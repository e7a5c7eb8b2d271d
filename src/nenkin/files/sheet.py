"""Take checked blocks of numbers from a file, one after another."""

from collections.abc import Callable, Iterator, Sequence
from heapq import merge
from itertools import islice
from typing import NamedTuple

import numpy as np
from numpy.typing import ArrayLike

from nenkin.axes import Floats, Integers
from nenkin.errors import InputError
from nenkin.files.cells import BLANK, BROKEN, Cells, split_line
from nenkin.files.delimited import delimiter_of

Columns = Sequence[int] | int
Report = Callable[[str], None]

_LARGEST = float(np.finfo(float).max)
_MOST_FAULTS = 100
_STRAY_SHORT_ROWS = 5
_SHORT = "a number is missing; is the row cut off or shifted?"


class _Fault(NamedTuple):
    line: int
    column: int
    cause: str


def refuse(problem: str) -> None:
    raise InputError(problem)


class Sheet:
    """A cursor over a file's data rows: those that start with a number.

    Titles, headers and empty rows are passed over wherever they stand, so rows are found by their order and
    their keys. Columns count from 0 here, and from 1 in messages.

    Problems go to `report`, earliest first. If that does not raise, ones stand in for the faulty numbers;
    and once a row is out of place nothing more is reported, as every later row would be.
    """

    def __init__(self, name: str, cells: Cells, text: Callable[[], str], report: Report = refuse) -> None:
        self.name = name
        self._values, self._lines = cells.values, cells.lines
        self._text = text
        self._report = report
        self._data_rows = np.flatnonzero(np.isfinite(cells.values[:, 0]))
        self._is_broken = bool((cells.values == BROKEN).any())
        self._taken = 0

    @property
    def remaining(self) -> int:
        return len(self._data_rows) - self._taken

    def take(
        self,
        rows: int,
        columns: Columns,
        *,
        keys: dict[int, ArrayLike] | None = None,
        minimum: float = 0.0,
        maximum: float = np.inf,
        blank: ArrayLike | None = None,
        width: int | None = None,
    ) -> Floats:
        """The given columns of the next rows.

        `keys` gives what key columns must hold, `blank` what an empty cell means, for rows in turn,
        and `width` the number of columns in a row, where it is not the last of `columns`.
        """
        held = self._data_rows[self._taken : self._taken + rows]
        misplaced = self._first_misplaced(held, rows, keys or {})
        placed = held[self._lines[held] < misplaced.line] if misplaced else held
        block = self._block(placed, columns, minimum, maximum, blank, width)
        self._taken += len(held)
        if misplaced:
            self._lose_track(misplaced)
            block = np.pad(block, ((0, rows - len(block)), (0, 0)), constant_values=1)
        return block[:, 0] if isinstance(columns, int) else block

    def take_labelled(self, rows: int, columns: Sequence[int], *, maximum: float = np.inf) -> Floats:
        """The rows that start with a word and go on with numbers, between the last row taken and the next."""
        between = self._passed_over(self._taken)
        found = self._columns(between, columns)
        labelled = 2 * np.isfinite(found).sum(axis=1) > len(columns)
        between, found = between[labelled], found[labelled]
        if len(between) < rows:
            line = self._lines[between[-1]] if len(between) else self._line_before(self._taken)
            self._lose_track(_Fault(line + 1, 0, "a labelled row of numbers is missing from here on"))
            return np.ones((rows, len(columns)))
        if len(between) > rows and (found[rows] <= maximum).all():
            self._lose_track(self._fault(between[rows], 0, "a labelled row too many; is one given twice?"))
        return self._block(between[:rows], columns, 0.0, maximum, None, None)

    def peek(self, columns: Columns, rows: int = 1) -> Floats:
        """Columns of up to so many of the next rows, unchecked, without moving on."""
        found = self._columns(self._data_rows[self._taken : self._taken + rows], columns)
        return found[:, 0] if isinstance(columns, int) else found

    def refuse_ahead(self, row: int, column: int, cause: str) -> None:
        """For a fault that a caller has found with `peek`."""
        self._tell(self._fault(self._data_rows[self._taken + row], column, cause))

    def finish(self) -> None:
        """Refuse rows that nothing has read."""
        if self.remaining:
            self.refuse_ahead(0, 0, "the table should have ended before this row")

    def _columns(self, rows: Integers, columns: Columns) -> Floats:
        wanted = [columns] if isinstance(columns, int) else columns
        first, end = min(wanted), max(wanted) + 1
        values = self._values[rows, first:end]
        if (short := end - first - values.shape[1]) > 0:
            values = np.pad(values, ((0, 0), (0, short)), constant_values=BLANK)
        in_order = list(wanted) == list(range(first, end))
        return values if in_order else values.take(np.subtract(wanted, first), axis=1)

    def _block(
        self,
        rows: Integers,
        columns: Columns,
        minimum: float,
        maximum: float,
        blank: ArrayLike | None,
        width: int | None,
    ) -> Floats:
        end = 1 + (columns if isinstance(columns, int) else max(columns))
        block = self._columns(rows, columns)
        lowest, highest = max(minimum, -_LARGEST), min(maximum, _LARGEST)
        filling = np.full(len(rows), BLANK) if blank is None else np.resize(blank, len(rows))
        faults = [self._stray_cells(rows, width or end)]
        whole = np.isnan(filling)
        # NaN spreads to both extremes, and fails both tests.
        if not (block.min(initial=highest) >= lowest and block.max(initial=lowest) <= highest):
            block = np.where(np.isnan(block), filling[:, np.newaxis], block)
            sound = (block >= lowest) & (block <= highest)
            faults.append(self._bad_values(rows, np.atleast_1d(columns), block, sound, minimum, maximum))
            block = np.where(sound, block, 1.0)
            whole &= sound[:, -1]
        if width and width > end:
            faults.append(self._short_rows(rows[whole], width))
        for fault in islice(merge(*faults, key=lambda fault: fault.line), _MOST_FAULTS):
            self._tell(fault)
        return block

    def _bad_values(
        self, rows: Integers, columns: Integers, block: Floats, sound: np.ndarray, low: float, high: float
    ) -> Iterator[_Fault]:
        for at in np.flatnonzero(~sound.all(axis=1)):
            row = rows[at]
            for column, value in zip(columns[~sound[at]], block[at, ~sound[at]], strict=True):
                if np.isnan(self._values[row, column:]).all():
                    yield self._fault(row, column, _SHORT)
                    break
                if np.isnan(value):
                    yield self._fault(row, column, "a number is missing; write 0 if it is zero")
                elif np.isinf(value):
                    yield self._no_number(row, column)
                else:
                    bound = (
                        f"below the minimum of {low:g}" if value < low else f"above the maximum of {high:g}"
                    )
                    yield self._fault(row, column, f"{value:g} is {bound}")

    def _short_rows(self, rows: Integers, width: int) -> Iterator[_Fault]:
        """The last column is not read; but where nearly all rows have it, the others have lost a cell."""
        short = rows[np.isnan(self._columns(rows, width - 1)[:, 0])]
        if len(short) <= _STRAY_SHORT_ROWS and 2 * len(short) < len(rows):
            yield from (self._fault(row, width - 1, _SHORT) for row in short)

    def _stray_cells(self, rows: Integers, width: int) -> Iterator[_Fault]:
        """Numbers beyond the width, and #REF! even where no number is read."""
        if self._values.shape[1] <= width and not self._is_broken:
            return
        values = self._values[rows]
        stray = values == BROKEN
        stray[:, width:] |= np.isfinite(values[:, width:])
        for at in np.flatnonzero(stray.any(axis=1)):
            column = int(stray[at].argmax())
            if values[at, column] == BROKEN:
                yield self._no_number(rows[at], column)
            else:
                yield self._fault(
                    rows[at], column, f"a number beyond the row's {width} columns; is it shifted?"
                )

    def _first_misplaced(self, held: Integers, rows: int, keys: dict[int, ArrayLike]) -> _Fault | None:
        """The earliest row with a wrong key in any key column, or else the early end of the file."""
        at, wrong = len(held), None
        for column, labels in keys.items():
            expected = np.ravel(labels)
            found = self._values[held[:at], column] if column < self._values.shape[1] else np.full(at, BLANK)
            if (differs := found != expected[:at]).any():
                at = int(differs.argmax())
                wrong = column, expected[min(at, len(expected) - 1)]
        if at == rows:
            return None
        if lost := self._row_without_key(at, keys.get(0)):
            return lost
        if wrong is None:
            line = self._lines[-1] + 1 if len(self._lines) else 1
            return _Fault(line, 0, f"the file ends {rows - at} or more rows early")
        cause = f"expected {wrong[1]:g}, found '{self._spelling(held[at], wrong[0])}'"
        return self._fault(held[at], wrong[0], f"{cause}; a row here is missing, shifted or given twice")

    def _row_without_key(self, at: int, labels: ArrayLike | None) -> _Fault | None:
        """A row of the block that passed for a header, as it has no number in its first column."""
        key = None if labels is None else np.ravel(labels)[min(at, np.size(labels) - 1)]
        for row in self._passed_over(self._taken + at)[:: 1 if at else -1][:1]:
            first, second = self._columns(np.array([row]), (0, 1))[0]
            if at or first == BROKEN or (np.isnan(first) and second == key):
                expected = "a number" if key is None else f"{key:g}"
                cause = f"expected {expected}, found '{self._spelling(row, 0)}'"
                return self._fault(row, 0, f"{cause}; is a row here shifted or missing?")
        return None

    def _passed_over(self, position: int) -> Integers:
        """The rows between a data row and the one before it."""
        after = self._data_rows[position - 1] if position else -1
        before = self._data_rows[position] if position < len(self._data_rows) else len(self._lines)
        return np.arange(after + 1, before)

    def _line_before(self, position: int) -> int:
        return self._lines[self._data_rows[position - 1]] if position else 0

    def _spelling(self, row: int, column: int) -> str:
        text = self._text()
        cells = split_line(text.split("\n")[self._lines[row] - 1], delimiter_of(text))
        return cells[column].strip()[:40] if column < len(cells) else ""

    def _no_number(self, row: int, column: int) -> _Fault:
        return self._fault(row, column, f"'{self._spelling(row, column)}' is not a finite number")

    def _fault(self, row: int, column: int, cause: str) -> _Fault:
        return _Fault(self._lines[row], column, cause)

    def _lose_track(self, fault: _Fault) -> None:
        self._tell(fault)
        self._report = lambda _: None

    def _tell(self, fault: _Fault) -> None:
        stop = "" if fault.cause.endswith("?") else "."
        self._report(f"{self.name}, line {fault.line}, column {fault.column + 1}: {fault.cause}{stop}")
