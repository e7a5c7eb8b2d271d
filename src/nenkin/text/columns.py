"""Tables and paragraphs as plain text, which every console, log and code page can show."""

import re
from collections.abc import Sequence
from textwrap import fill
from unicodedata import east_asian_width

# A line may break between Japanese characters, but not after an opening mark or before a closing one.
_UNBREAKABLE = re.compile(r"[（「]*(?:[!-~]+|.)[、。，：）」・ー々％～っゃゅょッャュョァィゥェォ]* *")


def width_of(text: str) -> int:
    """In a terminal's cells. A full-width character (全角) takes two."""
    return len(text) if text.isascii() else sum(1 + (east_asian_width(each) in "WF") for each in text)


def padded(text: str, width: int, side: str = "<") -> str:
    spaces = " " * (width - width_of(text))
    return text + spaces if side == "<" else spaces + text


def columns(rows: Sequence[Sequence[str]], alignment: str) -> str:
    """Rows of cells, with one '<' or '>' for each column."""
    widths = [max(map(width_of, column)) for column in zip(*rows, strict=True)]
    return "\n".join(
        "  ".join(padded(*cell) for cell in zip(row, widths, alignment, strict=True)).rstrip() for row in rows
    )


def wrapped(text: str, width: int, first: str = "", later: str = "") -> str:
    """One paragraph, with an indent for its first line and another for the later ones."""
    if width_of(text) == len(text):
        return fill(text, width, initial_indent=first, subsequent_indent=later, break_on_hyphens=False)
    lines = [first]
    for piece in _UNBREAKABLE.findall(text):
        if width_of(lines[-1] + piece.rstrip()) > width and lines[-1] not in (first, later):
            lines.append(later)
        lines[-1] += piece
    return "\n".join(map(str.rstrip, lines))
