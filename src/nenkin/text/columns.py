"""Small tables as plain text, which every console, log and code page can show."""

from collections.abc import Sequence


def columns(rows: Sequence[Sequence[str]], alignment: str) -> str:
    """Rows of cells, with one '<' or '>' for each column."""
    widths = [max(map(len, column)) for column in zip(*rows, strict=True)]
    return "\n".join(
        "  ".join(
            f"{cell:{side}{width}}" for cell, side, width in zip(row, alignment, widths, strict=True)
        ).rstrip()
        for row in rows
    )
