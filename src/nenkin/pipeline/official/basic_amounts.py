"""The layout in which both benefit stages hand basic pensions to `basic`."""

from pathlib import Path

import numpy as np

from nenkin.axes import ACCOUNT_YEAR, PENSION_AGE, SEX, Floats
from nenkin.errors import InputError
from nenkin.pipeline.official.blocks import PREAMBLE_END, BlockFile, parse_rows
from nenkin.pipeline.official.files import check_keys

NEW, OLD = 1, 2
OLD_AGE, DISABILITY, SURVIVOR = 1, 2, 3
AMOUNT_ROW = 1
_KINDS = 3
_ROWS_PER_AGE = 2 * _KINDS * len(SEX)
_AMOUNT_ROWS = _ROWS_PER_AGE * len(PENSION_AGE)
_PENSIONER_ROWS = _KINDS * len(SEX)


class BasicAmounts:
    """Each year has rows of amounts, then `count_rows` rows of payers, then rows of pensioners."""

    def __init__(self, path: Path, *, year_offset: int, count_rows: int) -> None:
        file = BlockFile(path)
        file.seek(PREAMBLE_END)
        lines = file.rest()
        self._path = path
        self._years = ACCOUNT_YEAR.values - year_offset
        self._rows_per_year = _AMOUNT_ROWS + count_rows + _PENSIONER_ROWS
        needed = len(ACCOUNT_YEAR) * self._rows_per_year
        if len(lines) < needed or len(lines) % self._rows_per_year:
            raise InputError(f"{path}: {len(lines)} rows are not whole years up to {ACCOUNT_YEAR.last}.")
        self._lines = lines[-needed:]

    def amounts(self, law: int, kind: int, width: int) -> Floats:
        """By column of the file, year and age, for both sexes together."""
        year, age, sex = np.indices((len(ACCOUNT_YEAR), len(PENSION_AGE), len(SEX))).reshape(3, -1)
        first = ((law - 1) * _KINDS + kind - 1) * len(SEX)
        wanted = year * self._rows_per_year + age * _ROWS_PER_AGE + first + sex
        rows = parse_rows(self._path, [self._lines[at] for at in wanted], width)
        keys = np.broadcast_arrays(self._years[year], AMOUNT_ROW, age + PENSION_AGE.first, law, kind, sex + 1)
        check_keys(self._path, rows[:, : len(keys)], np.transpose(keys))
        return rows.T.reshape(width, len(ACCOUNT_YEAR), len(PENSION_AGE), len(SEX)).sum(axis=-1)

    def counts(self, width: int) -> Floats:
        """The rows of payers, by column of the file and year."""
        rows = parse_rows(self._path, self._lines[_AMOUNT_ROWS :: self._rows_per_year], width)
        check_keys(self._path, rows[:, 0], self._years)
        return rows.T
