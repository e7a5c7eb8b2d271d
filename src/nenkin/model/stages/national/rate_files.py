"""The layout of the rate files that come by group: numbered blocks of rows by age."""

from collections.abc import Mapping

import numpy as np

from nenkin.axes import Axis, Floats
from nenkin.files.folder import InputFolder
from nenkin.files.sheet import Sheet


def open_rates(folder: InputFolder, name: str) -> Sheet:
    """Open one of the stage's rate files."""
    return folder.sheet(f"nat/base_data/kisoritu/{name}.csv")


def take_block(sheet: Sheet, block: int, age: Axis, values: int = 1, maximum: float = np.inf) -> Floats:
    """Read the next block, by column and age."""
    columns = range(2, 2 + values)
    return sheet.take(len(age), columns, keys={1: age.values, 0: block}, maximum=maximum).T


def read_blocks(
    folder: InputFolder, name: str, blocks: Mapping[int, Axis], maximum: float = 1.0
) -> list[Floats]:
    """A whole file of blocks that have one value at each age."""
    sheet = open_rates(folder, name)
    tables = [take_block(sheet, block, age, maximum=maximum)[0] for block, age in blocks.items()]
    sheet.finish()
    return tables


def read_pair(
    folder: InputFolder, name: str, blocks: tuple[int, int], row: Axis, values: int, **limits: float
) -> Floats:
    """A whole file of two blocks of one shape, such as men and women: by block, column and row."""
    sheet = open_rates(folder, name)
    tables = np.array([take_block(sheet, block, row, values, **limits) for block in blocks])
    sheet.finish()
    return tables
