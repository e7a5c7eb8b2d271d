"""Slips of unit in a user's table: per cent for fractions and the reverse, and trillions beside yen."""

from collections.abc import Mapping, Sequence

import numpy as np
import pandas as pd

from nenkin.axes import Floats
from nenkin.files.headed_table import Row
from nenkin.files.units import PERCENT
from nenkin.pipeline.results.headings import MAIN_FLOWS, OTHER_AMOUNTS, RESERVES, SHARES, YEARLY_RATES

# As fractions. A yearly rate beyond the first is refused, and one beyond the second in most years is doubted.
_IMPOSSIBLE_RATE, _HIGH_MEDIAN = 0.5, 0.095
# A return may pass this in one year, but prices and wages have not since 1974.
_HIGH_GROWTH = 0.15
# Under a heading in per cent, a column that never reaches these fractions was written as fractions.
_LOW_RATE, _LOW_SHARE = 0.001, 0.01
# Amounts this many times apart may be in different units, and surely are.
_DOUBTFUL_RATIO, _IMPOSSIBLE_RATIO = 1e3, 1e6
# The same for a minor line, or a table by age, whose figures may well be small.
_DOUBTFUL_MINOR_RATIO = 1e7


def check_units(rows: Sequence[Row], frame: pd.DataFrame) -> None:
    """`frame` holds the rows' figures, with NaN for a blank."""
    sizes = {
        column: np.nan_to_num(np.abs(frame[column].to_numpy(dtype=np.float64)))
        for column in (*YEARLY_RATES, *SHARES, *MAIN_FLOWS, *RESERVES, *OTHER_AMOUNTS)
        if column in frame
    }
    for column in (column for column in (*YEARLY_RATES, *SHARES) if column in sizes):
        _check_rates(rows, column, sizes.pop(column))
    if "age" in frame:
        # By age these are for each head, and not for the whole scheme.
        sizes.pop("earnings", None)
    _check_columns(rows, sizes, by_age="age" in frame)
    if "age" not in frame:
        schemes = frame["scheme"].fillna("").to_numpy() if "scheme" in frame else np.zeros(len(frame))
        for column in (column for column in (*MAIN_FLOWS, *RESERVES) if column in sizes):
            _check_steps(rows, column, sizes[column], schemes)


def _check_rates(rows: Sequence[Row], column: str, size: Floats) -> None:
    """A unit in the cell itself settles what is meant."""
    bare = [at for at in np.flatnonzero(size).tolist() if rows[at].own_unit(column) is None]
    if not bare:
        return
    row, largest = rows[bare[int(size[bare].argmax())]], size[bare].max()
    typed, is_yearly = row.text(column), column in YEARLY_RATES
    read = f"{column} is {typed}, which is read as {100 * row.fraction(column):g}%"
    if row.layout.units.get(column) == PERCENT:
        if largest < (_LOW_RATE if is_yearly else _LOW_SHARE) and column != "death_rate":
            row.warn(column, f"{read}, as the table says per cent. But all its values look like fractions.")
        elif is_yearly and largest > _IMPOSSIBLE_RATE:
            row.refuse(column, f"{read} a year. It must be the change over a year, and not an index.")
    elif is_yearly and largest > _IMPOSSIBLE_RATE:
        row.refuse(
            column,
            f"{read} a year. {column} must be a fraction, such as 0.02 for 2%, and not an index or a factor. "
            f"If per cent is meant, write {typed}%, or put a row of units under the header.",
        )
    elif is_yearly and (
        np.median(size[bare]) > _HIGH_MEDIAN or (largest > _HIGH_GROWTH and "return" not in column)
    ):
        row.warn(column, f"{read} a year. If per cent is meant, write {typed}%.")


def _check_columns(rows: Sequence[Row], sizes: Mapping[str, Floats], *, by_age: bool) -> None:
    """Each column against the largest of the main ones."""
    held = {column: size for column, size in sizes.items() if size.any()}
    main = {
        name: np.median(size[size > 0]) for name, size in held.items() if name in (*MAIN_FLOWS, *RESERVES)
    }
    if not main:
        return
    leader = max(main, key=main.__getitem__)
    for column, size in sorted(held.items(), key=lambda item: item[1].max()):
        row, largest = rows[int(size.argmax())], size.max()
        ratio = max(main[leader] / largest, 1 if column in main else np.median(size[size > 0]) / main[leader])
        words = (
            f"{column} reaches {largest:.4g}, while {leader} is about {main[leader]:.4g}. Give all amounts "
            "in one unit, or put each column's unit, such as 兆円, in a row under the header."
        )
        if column in main and ratio > (_DOUBTFUL_MINOR_RATIO if by_age else _IMPOSSIBLE_RATIO):
            row.refuse(column, words)
        is_minor = largest < main[leader] and (by_age or column not in (*main, "earnings"))
        if ratio > (_DOUBTFUL_MINOR_RATIO if is_minor else _DOUBTFUL_RATIO):
            row.warn(column, words)


def _check_steps(rows: Sequence[Row], column: str, size: Floats, schemes: np.ndarray) -> None:
    """Each figure against the scheme's one before it. A reserve may really fall to almost nothing."""
    for scheme in dict.fromkeys(schemes.tolist()):
        held = np.flatnonzero((schemes == scheme) & (size > 0))
        steps = np.exp(np.abs(np.diff(np.log(size[held]))))
        if len(steps) and steps.max() > _DOUBTFUL_RATIO:
            before, row = (rows[at] for at in held[steps.argmax() :][:2])
            words = (
                f"{column} is {row.text(column)} here, and {before.text(column)} {before.where}. "
                "Are the two in different units?"
            )
            if steps.max() > _IMPOSSIBLE_RATIO and column not in RESERVES:
                row.refuse(column, words)
            row.warn(column, words)
