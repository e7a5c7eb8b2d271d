"""Tell a table's rows of figures from the notes that stand among and below them."""

import re

from nenkin.files.delimited import Line
from nenkin.files.table_rows import year_in
from nenkin.files.units import parse_figure

_MARK = re.compile(
    r"[(（\[【〔＜<]?\s*(#(?![A-Z/!?0]+$)|[※*＊注]|出典|出所|資料|備考|参考|単位|以上$|(notes?|sources?|units?)\b)",
    re.IGNORECASE,
)
_SIGN = re.compile(r"^[#※*＊]\s*")
_NUMBERING = re.compile(r"\d{1,2}[.．]?")
_YEAR_OR_NUMBERING = re.compile(r"(\d|(19|20)\d\d年?度?)[.．]?")
# A line of one cell: in brackets, a sentence, Japanese words, or words after a note's number or a date.
_SENTENCE = re.compile(
    r"[(（【＜<].*|\D.*[。.]|[^\d\s]\S*(\s+\S+){2,}|[^\x00-\x7f\d].{5,}|\d{1,2}[.．)）]\s*\D.*|\d+年\d+月.*\s\D+",
    re.DOTALL,
)
_BETWEEN_FIGURES = re.compile(r"[\s、;]+")


def is_figure(cell: str) -> bool:
    """A number with or without a unit, or a year."""
    return bool(cell) and (parse_figure(cell.strip("()")) is not None or year_in(cell) is not None)


def count_figures(line: Line) -> int:
    """A row that a mark has struck out, as in `#2030`, still has its figures. A note's number is none."""
    cells = [cell for cell in line.cells if cell]
    if len(cells) == 1 and all(map(is_figure, parts := _BETWEEN_FIGURES.split(cells[0]))):
        return len(parts)
    if len(cells) > 1 and _NUMBERING.fullmatch(cells[0]) and not any(map(is_figure, cells[1:])):
        return 0
    return sum(is_figure(_SIGN.sub("", cell)) for cell in cells if not _is_footnote_mark(cell))


def split_notes(lines: list[Line]) -> tuple[list[Line], list[Line]]:
    """The rows, and the notes. A note starts with a mark or is a sentence, and ends where figures go on."""
    rows: list[Line] = []
    notes: list[Line] = []
    in_note = False
    for line in lines:
        first = line.cells[0] or next(filter(None, line.cells))
        if _MARK.match(first):
            # A note may cite a year, as in `Source: MHLW, 2024`.
            in_note = count_figures(line) <= min(1, sum(map(_is_cited, line.cells)))
        elif in_note or (first is line.cells[-1] and _SENTENCE.fullmatch(first[:200])):
            in_note = count_figures(line) == 0 and (in_note or sum(map(bool, line.cells)) == 1)
        (notes if in_note else rows).append(line)
    return rows, notes


def _is_cited(cell: str) -> bool:
    return bool(_YEAR_OR_NUMBERING.fullmatch(cell))


def _is_footnote_mark(cell: str) -> bool:
    return bool(_SIGN.match(cell) and _NUMBERING.fullmatch(_SIGN.sub("", cell)))
