"""Rows of numbers as the official programs write them."""

from collections.abc import Iterable
from pathlib import Path

import numpy as np
from numpy.typing import ArrayLike

from nenkin.axes import ACCOUNT_YEAR, Axis, Floats
from nenkin.pipeline.official.blocks import CENTURY, PREAMBLE_END

PREAMBLE = ("Written by nenkin", f"{PREAMBLE_END}-0000-0000")


def write_lines(path: Path, lines: Iterable[str]) -> None:
    path.parent.mkdir(parents=True, exist_ok=True)
    with path.open("w", encoding="euc_jp", newline="\n") as file:
        file.writelines(f"{line}\n" for line in lines)


def row(keys: Iterable[object], values: ArrayLike) -> str:
    """With 15 digits: a longer line might not fit a program's buffer."""
    numbers = (f"{value:.14e}" if value else "0" for value in np.ravel(values).tolist())
    return ",".join([*map(str, keys), *numbers])


def yearly_rows(years: Axis, table: Floats, *keys: int, offset: int = CENTURY) -> list[str]:
    """Each row is the year, the keys, and that year's row of the table."""
    return [row((year - offset, *keys), values) for year, values in zip(years.values, table, strict=True)]


def reaching_back(years: Axis, table: Floats, earlier: float = 0.0) -> Floats:
    """A table whose first axis is the accounts' years, for a run of years that begins before them."""
    longer = np.full((len(years), *table.shape[1:]), earlier)
    longer[years.part(ACCOUNT_YEAR)] = table
    return longer


def columns_by_year(years: Axis, width: int, columns: dict[int, Floats], offset: int = CENTURY) -> list[str]:
    """Rows of `width` fields with the year in column 0, and zero in the columns that are not given."""
    table = np.zeros((len(ACCOUNT_YEAR), width))
    for column, values in columns.items():
        table[:, column] = values
    return yearly_rows(years, reaching_back(years, table[:, 1:]), offset=offset)
