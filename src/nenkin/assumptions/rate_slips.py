"""Slips of unit in a table of per cent a year: fractions, growth factors and index levels."""

from collections.abc import Iterator, Sequence
from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray

from nenkin.assumptions.economy import LEAST_PERCENT
from nenkin.axes import Floats
from nenkin.files.headed_table import Row

# So many years that all look wrong in the same way are no accident.
_SURE_YEARS = 5
# In per cent. An index with a base of 100 stays above the first. A rate is doubted if it is beyond
# the second in most years, or beyond the third in any.
_INDEX_LEVEL, _HIGH_MEDIAN, _HIGH_RATE = 50.0, 20.0, 50.0
_FACTORS = (0.95, 1.1)
# Figures with more decimals were computed, and a few of them may be small by chance.
_TYPED_DECIMALS = 4


class Doubt(NamedTuple):
    row: Row
    column: str
    words: str


def check_units(rows: Sequence[Row], columns: Sequence[str], percent: Floats) -> Iterator[Doubt]:
    """Refuses what is surely in another unit, and yields what may be. `percent` is by row and column."""
    size = np.abs(percent)
    small = (size > 0) & (size < LEAST_PERCENT)
    for at, position in np.argwhere(small):
        small[at, position] = _is_bare(rows[at], columns[position])
    for position, column in enumerate(columns):
        yield from _all_fractions(rows, column, percent[:, position], small[:, position])
        yield from _too_high(rows, column, percent[:, position])
    yield from _spliced_fractions(rows, columns, percent, small)
    yield from _factors(rows, columns, percent)


def _is_bare(row: Row, column: str) -> bool:
    """Only a per-cent sign in the cell, or a column of another unit, settles whether 0.02 is meant."""
    return row.own_unit(column) is None and row.percent(column) == row.number(column)


def _all_fractions(
    rows: Sequence[Row], column: str, rates: Floats, small: NDArray[np.bool_]
) -> Iterator[Doubt]:
    if not small.any() or any(
        _is_bare(rows[at], column) for at in np.flatnonzero((rates != 0) & ~small).tolist()
    ):
        return
    row, rate = rows[int(small.argmax())], rates[small.argmax()]
    words = (
        f"{column} is in per cent, but {rate:g} looks like a fraction, as do all its other values. "
        f"Write {rate * 100:g} for {rate * 100:g} per cent, or {rate:g}% if it is really so small."
    )
    if column not in row.layout.units:
        row.refuse(column, words)
    yield Doubt(row, column, words)


def _spliced_fractions(
    rows: Sequence[Row], columns: Sequence[str], percent: Floats, small: NDArray[np.bool_]
) -> Iterator[Doubt]:
    """Fractions in only some years, as when two sources are joined."""
    is_typed = bool((percent.round(_TYPED_DECIMALS) == percent).all())
    start, length = _longest_run((small | (percent == 0)).all(axis=1) & (small.sum(axis=1) > 1))
    if length >= (1 if is_typed else 3):
        row, column = rows[start], columns[small[start].argmax()]
        words = (
            f"the rates are in per cent, but in {length} of the years, from this one on, all look like "
            "fractions. Write 2 for 2 per cent, or 0.02% if a rate is really so small."
        )
        if length >= _SURE_YEARS and column not in row.layout.units:
            row.refuse(column, words)
        yield Doubt(row, column, words)
        return
    for position, column in enumerate(columns):
        start, length = _longest_run(small[:, position])
        if length >= (3 if is_typed else 8):
            words = (
                f"{column} is in per cent, but for {length} years from this one it looks like a fraction. "
                "Write 2 for 2 per cent, or 0.02% if it is really so small."
            )
            yield Doubt(rows[start], column, words)


def _too_high(rows: Sequence[Row], column: str, rates: Floats) -> Iterator[Doubt]:
    size = np.abs(rates)
    if size.max() <= _HIGH_RATE and np.median(size) <= _HIGH_MEDIAN:
        return
    row = rows[int(size.argmax())]
    words = (
        f"{column} is read as {rates[size.argmax()]:g} per cent in one year. "
        "Is it the level of an index, or a hundred times too large?"
    )
    if len(rates) >= _SURE_YEARS and rates.min() > _INDEX_LEVEL and np.ptp(rates) and _is_bare(row, column):
        row.refuse(column, f"{words} If it is meant, write the per-cent sign.")
    yield Doubt(row, column, words)


def _factors(rows: Sequence[Row], columns: Sequence[str], percent: Floats) -> Iterator[Doubt]:
    """Such as 1.02 for 2 per cent. A rate of 1.0 or 1.1 is common, so further digits must show it."""
    lowest, highest = _FACTORS
    like_factors = ((percent > lowest) & (percent < highest)).all(axis=0) & (percent != 1).any(axis=0)
    # One such column may be chance, unless it has many different values.
    is_varied = np.array([len(np.unique(rates)) >= _SURE_YEARS for rates in percent.T])
    for position in np.flatnonzero(like_factors & (like_factors.all() | is_varied))[:1]:
        at, column = (percent[:, position] != 1).argmax(), columns[position]
        if _is_bare(rows[at], column):
            rate = percent[at, position]
            words = (
                f"{column} is read as {rate:g} per cent, but its values look like growth factors. "
                f"If {100 * (rate - 1):.4g} per cent is meant, write {100 * (rate - 1):.4g}."
            )
            yield Doubt(rows[at], column, words)


def _longest_run(flags: NDArray[np.bool_]) -> tuple[int, int]:
    """Its start and its length."""
    edges = np.flatnonzero(np.diff(flags, prepend=False, append=False))
    starts, lengths = edges[::2], edges[1::2] - edges[::2]
    return (int(starts[lengths.argmax()]), int(lengths.max())) if len(starts) else (0, 0)
