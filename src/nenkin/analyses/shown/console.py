"""A section as plain text: its finding, its tables and its notes."""

import math
import textwrap

from nenkin.charts import Cell, Figure, Grid, Note, Section, say
from nenkin.layout import columns

_WIDTH = 100


def plain_text(section: Section) -> str:
    paragraphs = [textwrap.fill(say(section.lead, "en"), _WIDTH)]
    for block in section.blocks:
        if isinstance(block, Grid):
            rows = [[*map(_spelt, row)] for row in (block.header, *block.rows)]
            paragraphs.append(
                f"{say(block.title, 'en')}\n{columns(rows, '<' + '>' * (len(block.header) - 1))}"
            )
        elif isinstance(block, Note):
            paragraphs.append(textwrap.fill(say(block.text, "en"), _WIDTH))
    return "\n\n".join(paragraphs)


def _spelt(cell: Cell) -> str:
    if not isinstance(cell, Figure):
        return say(cell, "en")
    unit = cell.unit
    if math.isnan(cell.value):
        return "-"
    shown = round(cell.value * unit.factor, unit.decimals) + 0
    return f"{shown:{'+' * cell.signed}{',' * unit.grouped}.{unit.decimals}f}"
