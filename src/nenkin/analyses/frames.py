"""A caller's DataFrame as checked arrays. Nothing that is missing is taken for zero."""

from collections.abc import Callable, Iterator
from typing import Any, Self

import numpy as np
import pandas as pd

from nenkin.axes import Axis, Floats, Integers, ages, years
from nenkin.errors import InputError, warn

_KEYS = ("scheme", "benefit", "step", "year", "age")
# A yearly rate beyond this was written in per cent.
_LARGEST_RATE = 1.0
# One beyond this may have been.
_DOUBTFUL_RATE = 0.4


class Rows:
    """A table, with the words by which a message names it."""

    def __init__(self, frame: pd.DataFrame, name: str = "the table") -> None:
        if not isinstance(frame, pd.DataFrame):
            raise InputError(f"{name} must be a DataFrame, not {type(frame).__name__}.")
        self.frame, self.name = frame, str(frame.attrs.get("source", name))
        if frame.empty:
            raise self.error("there are no rows")

    def __contains__(self, column: str) -> bool:
        """Whether the column holds anything."""
        return column in self.frame and bool(self.frame[column].notna().any())

    def error(self, cause: str, row: int | None = None) -> InputError:
        keys = [] if row is None else [key for key in _KEYS if key in self.frame]
        place = "".join(f", {key} {self.frame[key].iloc[row or 0]}" for key in keys)
        return InputError(f"{self.name}{place}: {cause}.")

    def with_blanks(self, column: str) -> Floats:
        """NaN where a cell is blank, and throughout if there is no such column."""
        if column not in self.frame:
            return np.full(len(self.frame), np.nan)
        cells = self.frame[column]
        values = pd.to_numeric(cells, errors="coerce").to_numpy(dtype=np.float64, na_value=np.nan)
        self.refuse(cells.notna().to_numpy() & ~np.isfinite(values), f"{column} is not a finite number")
        return values

    def numbers(self, column: str, default: Floats | float | None = None) -> Floats:
        """The default stands for a whole column that is absent, never for a blank cell."""
        if column not in self:
            if default is None:
                raise self.error(f"the column {column} is missing or empty")
            return np.broadcast_to(np.asarray(default, dtype=np.float64), len(self.frame)).copy()
        values = self.with_blanks(column)
        self.refuse(np.isnan(values), f"{column} is blank")
        return values

    def amounts(self, column: str, default: Floats | float | None = None) -> Floats:
        values = self.numbers(column, default)
        self.refuse(values < 0, f"{column} is negative")
        return values

    def rates(self, column: str, default: Floats | float | None = None) -> Floats:
        values = self.numbers(column, default)
        wrong = (values <= -_LARGEST_RATE) | (values > _LARGEST_RATE)
        self.refuse(wrong, f"{column} must be a fraction between -1 and 1, such as 0.02 for 2%")
        # The reader of a file has judged its rates already, and knows their units.
        if "source" not in self.frame.attrs and np.abs(values).max() > _DOUBTFUL_RATE:
            warn(f"{self.name}: {column} reaches {np.abs(values).max():.0%}. It is read as a fraction.")
        return values

    def labels(self, column: str) -> Integers:
        values = self.numbers(column)
        self.refuse((values % 1 != 0) | (values < 0) | (values > 9999), f"that is no {column}")
        return values.astype(np.int64)

    def refuse(self, wrong: Any, cause: str) -> None:
        if np.any(wrong):
            raise self.error(cause, int(np.argmax(wrong)))

    def refuse_repeats(self, *keys: str) -> None:
        held = [key for key in keys if key in self.frame]
        self.refuse(self.frame.duplicated(held).to_numpy(), "the row is given twice")

    def by_year(self) -> Self:
        """In order, if there is one row for each of a run of years."""
        year = self.labels("year")
        self.refuse_repeats("year")
        self._refuse_gaps(year, "year")
        return type(self)(self.frame.iloc[np.argsort(year)], self.name)

    def covering(self, year: Axis) -> Self:
        """The rows of these years, each of which must have one."""
        held = self.labels("year")
        for missing in np.setdiff1d(year.values, held)[:1]:
            raise self.error(f"year {missing} is missing")
        return type(self)(self.frame[np.isin(held, year.values)], self.name)

    def axes(self) -> tuple[Axis, Axis]:
        """The years and the ages of a table by both."""
        year, age = self.labels("year"), self.labels("age")
        self._refuse_gaps(year, "year")
        return years(int(year.min()), int(year.max())), ages(int(age.min()), int(age.max()))

    def grid(self, values: Floats, year: Axis, age: Axis, absent: float | None = None) -> Floats:
        """A column by year and age. A cell that has no row is `absent`, or is refused."""
        self.refuse_repeats("year", "age")
        row, column = self.labels("year") - year.first, self.labels("age") - age.first
        inside = (row >= 0) & (row < len(year)) & (column >= 0) & (column < len(age))
        table = np.full((len(year), len(age)), np.nan if absent is None else float(absent))
        table[row[inside], column[inside]] = values[inside]
        for row, column in np.argwhere(np.isnan(table))[:1]:
            raise self.error(f"there is no row for year {year.first + row}, age {age.first + column}")
        return table

    def groups(self, key: str) -> Iterator[tuple[Any, Self]]:
        """In the table's order. A table without the key is one group, named None."""
        if key not in self:
            yield None, self
            return
        self.refuse(self.frame[key].isna().to_numpy(), f"{key} is blank")
        for label, part in self.frame.groupby(key, sort=False, observed=True):
            yield label, type(self)(part, self.name)

    def each_scheme(self, analyse: Callable[[Self], pd.DataFrame]) -> pd.DataFrame:
        return pd.concat(
            [labelled(analyse(rows), scheme=scheme) for scheme, rows in self.groups("scheme")],
            ignore_index=True,
        )

    def _refuse_gaps(self, labels: Integers, key: str) -> None:
        for missing in np.setdiff1d(np.arange(labels.min(), labels.max()), labels)[:1]:
            raise self.error(f"{key} {missing} is missing")


def labelled(frame: pd.DataFrame, **labels: Any) -> pd.DataFrame:
    """With further key columns in front. A label of None adds none."""
    keys = {key: label for key, label in labels.items() if label is not None}
    return frame.assign(**keys)[[*keys, *frame.columns]]


def ratio(numerator: Floats, denominator: Floats) -> Floats:
    """NaN where there is nothing to divide by."""
    blank = np.full(np.broadcast(numerator, denominator).shape, np.nan)
    return np.divide(numerator, denominator, out=blank, where=denominator != 0)


def require_between(setting: str, value: float, least: float, most: float) -> None:
    """Above all, this catches a rate that was written in per cent."""
    if not least <= value <= most:
        raise InputError(f"{setting} must lie between {least:g} and {most:g}, not {value:g}.")
