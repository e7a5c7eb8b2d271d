"""Take checked blocks of numbers from a file, one after another."""

from collections.abc import Callable, Sequence
from typing import NoReturn

import numpy as np
from numpy.typing import ArrayLike

from nenkin.axes import Floats
from nenkin.errors import InputError
from nenkin.inputs.cells import Cells, split_line

Columns = Sequence[int] | int


class Sheet:
    """A cursor over a file's data rows: those that start with a number.

    Titles, headers and empty rows are passed over wherever they stand, so rows are found by their order and
    their keys. Columns count from 0 here, and from 1 in messages.
    """

    def __init__(self, name: str, cells: Cells, text: Callable[[], str]) -> None:
        self.name = name
        self._cells = cells
        self._text = text
        self._data_rows = np.flatnonzero(np.isfinite(cells.values[:, 0]))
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
        blank: float | None = None,
        width: int | None = None,
    ) -> Floats:
        """The given columns of the next rows.

        `keys` gives what key columns must hold, `blank` what an empty cell means where the format has them,
        and `width` the number of columns in a row, where it is not the last of `columns`.
        """
        held = self._data_rows[self._taken : self._taken + rows]
        for column, labels in (keys or {}).items():
            self._check_keys(held, column, np.broadcast_to(labels, rows)[: len(held)])
        block = self._block(held, columns, minimum, maximum, blank)
        self._check_width(held, int(np.max(columns)) + 1 if width is None else width)
        if len(held) < rows:
            self._cut_off(rows - len(held))
        self._taken += rows
        return block

    def take_labelled(
        self, columns: Columns, *, position: int = 0, minimum: float = 0.0, maximum: float = np.inf
    ) -> Floats:
        """One of the rows that start with a word, between the last row taken and the next."""
        after = self._data_rows[self._taken - 1] if self._taken else -1
        before = self._data_rows[self._taken] if self.remaining else len(self._cells.lines)
        between = np.arange(after + 1, before)
        full = between[np.isfinite(self._columns(between, np.atleast_1d(columns))).all(axis=1)][position:]
        if not len(full):
            line = self._cells.lines[after] if self._taken else 0
            raise InputError(f"{self.name}, after line {line}: a labelled row of numbers is missing.")
        return self._block(full[:1], columns, minimum, maximum, None)[0]

    def peek(self, column: int, rows: int = 1) -> Floats:
        """A column of up to so many of the next rows, unchecked, without moving on."""
        return self._columns(self._data_rows[self._taken : self._taken + rows], np.array([column]))[:, 0]

    def skip(self, rows: int) -> None:
        if rows > self.remaining:
            self._cut_off(rows - self.remaining)
        self._taken += rows

    def finish(self) -> None:
        """Refuse rows that nothing has read."""
        if self.remaining:
            self._refuse(self._data_rows[self._taken], 0, "the table should have ended before this row")

    def _columns(self, rows: np.ndarray, columns: np.ndarray) -> Floats:
        values = self._cells.values[rows]
        if (short := int(columns.max()) + 1 - values.shape[1]) > 0:
            values = np.pad(values, ((0, 0), (0, short)), constant_values=np.nan)
        return values.take(columns, axis=1)

    def _block(
        self, rows: np.ndarray, columns: Columns, minimum: float, maximum: float, blank: float | None
    ) -> Floats:
        wanted = np.atleast_1d(columns)
        block = self._columns(rows, wanted)
        if blank is not None:
            block[np.isnan(block)] = blank
        sound = (block >= minimum) & (block <= min(maximum, np.finfo(float).max))
        if not sound.all():
            row, column = np.argwhere(~sound)[0]
            self._refuse_value(rows[row], wanted[column], block[row, column], minimum, maximum)
        return block[:, 0] if isinstance(columns, int) else block

    def _check_keys(self, rows: np.ndarray, column: int, labels: np.ndarray) -> None:
        found = self._columns(rows, np.array([column]))[:, 0]
        for at in np.flatnonzero(found != labels)[:1]:
            cause = f"expected {labels[at]:g}, found '{self._spelling(rows[at], column)}'"
            self._refuse(rows[at], column, f"{cause}; a row here is missing, shifted or given twice")

    def _check_width(self, rows: np.ndarray, width: int) -> None:
        for row, column in np.argwhere(np.isfinite(self._cells.values[rows, width:]))[:1]:
            self._refuse(
                rows[row], width + column, f"a number beyond the row's {width} columns; is it shifted?"
            )

    def _refuse_value(self, row: int, column: int, value: float, minimum: float, maximum: float) -> NoReturn:
        if np.isnan(value):
            self._refuse(row, column, "a number is missing; is the row cut off?")
        if np.isinf(value):
            self._refuse(row, column, f"'{self._spelling(row, column)}' is not a finite number")
        bound = (
            f"below the minimum of {minimum:g}" if value < minimum else f"above the maximum of {maximum:g}"
        )
        self._refuse(row, column, f"{value:g} is {bound}")

    def _spelling(self, row: int, column: int) -> str:
        cells = split_line(self._text().split("\n")[self._cells.lines[row] - 1])
        return cells[column].strip() if column < len(cells) else ""

    def _cut_off(self, missing: int) -> NoReturn:
        line = self._cells.lines[-1] if len(self._cells.lines) else 0
        raise InputError(
            f"{self.name}, line {line + 1}, column 1: the file ends {missing} or more rows early."
        )

    def _refuse(self, row: int, column: int, cause: str) -> NoReturn:
        raise InputError(f"{self.name}, line {self._cells.lines[row]}, column {column + 1}: {cause}.")
