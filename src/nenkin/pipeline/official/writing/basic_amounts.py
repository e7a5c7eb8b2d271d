"""The layout in which both benefit stages hand basic pensions to `basic`."""

from collections.abc import Iterator, Mapping, Sequence
from itertools import product

import numpy as np

from nenkin.axes import ACCOUNT_YEAR, PENSION_AGE, Axis, Floats
from nenkin.pipeline.official.basic_amounts import AMOUNT_ROW, DISABILITY, NEW, OLD, OLD_AGE, SURVIVOR
from nenkin.pipeline.official.writing.text import PREAMBLE, reaching_back, row

_KEYS = 6
_PENSIONER_ROW = 2
_PENSIONER_VALUES = {OLD_AGE: 9, DISABILITY: 4, SURVIVOR: 6}
_MEN, _WOMEN = 1, 2
# The fields of a row, by law and kind.
WIDTHS = {
    (NEW, OLD_AGE): 10,
    (NEW, DISABILITY): 11,
    (NEW, SURVIVOR): 8,
    (OLD, OLD_AGE): 14,
    (OLD, DISABILITY): 10,
    (OLD, SURVIVOR): 10,
}


def basic_amount_lines(
    years: Axis,
    offset: int,
    amounts: Mapping[tuple[int, int, int], Floats],
    widths: Mapping[tuple[int, int], int],
    count_rows: Sequence[str] = (),
) -> Iterator[str]:
    """`amounts` are by law, kind and column. Both sexes go in the men's rows."""
    tables = {key: np.zeros((len(ACCOUNT_YEAR), len(PENSION_AGE), width)) for key, width in widths.items()}
    for (law, kind, column), amount in amounts.items():
        tables[law, kind][..., column] = amount
    tables = {key: reaching_back(years, table[..., _KEYS:]) for key, table in tables.items()}
    yield from PREAMBLE
    for at, year in enumerate(years.values - offset):
        for (position, age), ((law, kind), table) in product(enumerate(PENSION_AGE.labels), tables.items()):
            yield row((year, AMOUNT_ROW, age, law, kind, _MEN), table[at, position])
            yield f"{year},{AMOUNT_ROW},{age},{law},{kind},{_WOMEN}" + ",0" * table.shape[-1]
        yield from count_rows[at : at + 1]
        for (kind, values), sex in product(_PENSIONER_VALUES.items(), (_MEN, _WOMEN)):
            yield row((year, _PENSIONER_ROW, kind, sex), np.zeros(values))
