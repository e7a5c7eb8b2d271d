"""Labels in a CSV file, written so that a spreadsheet never takes one for a formula."""

import re
from collections.abc import Callable
from typing import TYPE_CHECKING

if TYPE_CHECKING:
    from pandas import DataFrame

_FORMULA = r"\s*(?![-+]?(\d+\.?\d*|\.\d+)([eE][-+]?\d+)?%?\Z)[-=+@＝＋－＠]"
_NEEDS_MARK = re.compile(f"'*{_FORMULA}")


def marked(label: str) -> str:
    """The label, behind an apostrophe if it begins like a formula. A signed number stays as it is."""
    return f"'{label}" if _NEEDS_MARK.match(label) else label


def unmarked(cell: str) -> str:
    """The label that `marked` was given."""
    return cell[1:] if cell.startswith("'") and _NEEDS_MARK.match(cell) else cell


def with_labels(table: "DataFrame", spell: Callable[[str], str]) -> "DataFrame":
    """The table with each heading and each cell of text spelt anew."""
    spelt = table.rename(columns=lambda heading: spell(str(heading)))
    for column in spelt.select_dtypes(exclude=["number", "bool"]):
        spelt[column] = spelt[column].map(lambda cell: spell(cell) if isinstance(cell, str) else cell)
    return spelt
