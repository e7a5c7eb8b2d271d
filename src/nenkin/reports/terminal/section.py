"""A section as plain text: its finding, its tables and its notes."""

from nenkin.reports.charts import Grid, HeatMap, Note, Section
from nenkin.reports.number_text import cell_text
from nenkin.reports.tabulation import grid_of
from nenkin.text.columns import columns, wrapped
from nenkin.text.terminal_language import local_text, terminal_language

_WIDTH = 100
# Not every code page has a minus sign or a dash.
_HYPHENS = str.maketrans("−–", "--")


def plain_text(section: Section) -> str:
    paragraphs = [wrapped(local_text(section.lead), _WIDTH)]
    for block in (grid_of(each) if isinstance(each, HeatMap) else each for each in section.blocks):
        if isinstance(block, Grid):
            rows = [
                [cell_text(cell, terminal_language()) for cell in row] for row in (block.header, *block.rows)
            ]
            paragraphs.append(
                f"{local_text(block.title)}\n{columns(rows, '<' + '>' * (len(block.header) - 1))}"
            )
        elif isinstance(block, Note):
            paragraphs.append(wrapped(local_text(block.text), _WIDTH))
    return "\n\n".join(paragraphs).translate(_HYPHENS)
