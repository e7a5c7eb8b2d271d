"""Find a table's header among its titles. It may take several lines, as merged headings do."""

import re
from collections.abc import Iterator, Mapping, Sequence
from dataclasses import dataclass, replace
from functools import cached_property, lru_cache
from itertools import zip_longest
from typing import NamedTuple

from nenkin.files.delimited import Line, filled
from nenkin.files.limits import CELLS
from nenkin.files.spelling import fold
from nenkin.files.table_notes import count_figures, is_figure, split_notes
from nenkin.files.table_rows import year_in
from nenkin.files.units import PLAIN, Unit, split_unit

_MOST_TITLE_LINES = 50
_MOST_HEADER_LINES = 4
_LONGEST_HEADING = 200
_CALENDAR = range(1800, 2801)
_TO_LATER_YEARS = re.compile("[~～〜]|以[降後]")
# Over a group of columns, these change the meaning of each heading below them.
_NOMINAL, _REAL = {"名目", "名目値", "nominal"}, {"実質", "実質値", "real"}
_QUALIFIERS = _NOMINAL | _REAL
_FILLERS = {"", "単位", "unit", "units", "項目", "区分", "item"}


class Heading(NamedTuple):
    # The known column that it names. It is UNUSED for one that is passed over, and None if unknown.
    name: str | None
    spelt: str
    unit: Unit | None = None
    # A unit that stands over the column's group, and may be meant for only some of its columns.
    group_unit: Unit | None = None


@dataclass(frozen=True)
class Header:
    """With what stands above and below it. Years that ran across have been turned to run down."""

    headings: list[Heading]
    line: int
    titles: list[Line]
    body: list[Line]
    lines_across: Sequence[int] = ()

    @cached_property
    def named(self) -> set[str]:
        return {heading.name for heading in self.headings if heading.name}


def find_header(lines: list[Line], known: Mapping[str, str]) -> Header | None:
    """The lines that name the most known columns. `known` leads from a folded heading to its column."""
    down = _best_header(lines, known)
    if "year" in known.values() and (down is None or len(down.named) == 1):
        for at, line in enumerate(lines[:_MOST_TITLE_LINES]):
            if _lists_years(line) and (across := _turned(lines, at, known)) and len(across.named) > 1:
                return across
    return down


def is_calendar_year(cell: str) -> bool:
    """Or a run of years, such as 2034年度以降."""
    return (year_in(cell) or year_in(_TO_LATER_YEARS.split(cell)[0]) or 0) in _CALENDAR


def _best_header(lines: list[Line], known: Mapping[str, str]) -> Header | None:
    wordy = [count_figures(line) == 0 for line in lines[: _MOST_TITLE_LINES + _MOST_HEADER_LINES]]
    best, best_rank = None, (1, -1, 0)
    for first in range(min(len(lines), _MOST_TITLE_LINES)):
        for end in range(first + 1, min(first + _MOST_HEADER_LINES, len(lines)) + 1):
            if end > first + 1 and not (wordy[first] and wordy[end - 1]):
                break
            block = lines[first:end]
            headings = [_heading(parts, known) for parts in _stacked(block)]
            named = len({heading.name for heading in headings} - {None, ""})
            rank = named, _bearing_lines(block), first - end
            if rank > best_rank:
                best, best_rank = (headings, first, end), rank
    if best is None:
        return None
    headings, first, end = best
    stated = [Line(line.number, [cell]) for line in lines[first:end] if (cell := _unit_of_table(line))]
    return Header(headings, lines[end - 1].number, lines[:first] + stated, lines[end:])


def _bearing_lines(block: list[Line]) -> int:
    """How many lines must belong to the header, as they give the columns' units or say nominal or real."""
    count = 0
    for above, line in zip([None, *block], block, strict=False):
        # A cell that is merged with the one above it repeats that one.
        own = [_split(cell)[0] for cell in line.cells if not (above and cell in above.cells)]
        units = 0 if _unit_of_table(line) else sum(_split(cell)[1] is not None for cell in line.cells)
        if _QUALIFIERS.intersection(own) or (line is not block[-1] and units > 1):
            count += 1
        elif above and not _unit_of_table(line):
            is_bracketed = all(cell.startswith(("(", "（")) for cell in line.cells if cell)
            count += is_bracketed or (units > 0 and _FILLERS.issuperset(own))
    return count


def _unit_of_table(line: Line) -> str | None:
    """A cell such as （単位：兆円） is about the whole table, unless other columns have their own."""
    cells = [cell for cell in line.cells if "単位" in cell or "unit" in cell.lower()]
    stating = [cell for cell in cells if not _split(cell)[0]]
    return stating[0] if len(stating) == 1 else None


def _stacked(block: list[Line]) -> Iterator[list[tuple[str, bool]]]:
    """For each column its cells from the top, each with whether it is the column's own.

    A merged heading stands in its first column only, so it is carried to the right over headings below it.
    """
    carried = [""] * len(block)
    for cells in zip_longest(*(line.cells for line in block), fillvalue=""):
        lowest = max((level for level, cell in enumerate(cells) if cell), default=0)
        for level, cell in enumerate(cells):
            if cell:
                carried[level:] = [cell, *[""] * (len(block) - level - 1)]
        yield [(carried[level], bool(cells[level])) for level in range(lowest + 1) if any(cells)]


def _heading(parts: list[tuple[str, bool]], known: Mapping[str, str]) -> Heading:
    words: list[str] = []
    spelt, unit, group_unit = "", None, None
    for cell, is_own in parts:
        whole = fold(cell[:_LONGEST_HEADING])
        folded, stated = _split(cell)
        # 年度 is a heading, but below another name for the year it is a unit.
        if whole in known and (folded or not _name_of(words, known)):
            folded, stated = whole, None
        if folded not in _FILLERS:
            if is_own:
                # Any unit so far was a group's.
                unit, group_unit = None, unit or group_unit
                goes_on = _QUALIFIERS.intersection([*words[-1:], folded]) or cell.startswith(("(", "（"))
                spelt = f"{words[-1]} {cell}" if words and goes_on else cell
            words = [*(word for word in words if word not in folded), folded]
        if stated and stated != PLAIN:
            unit, group_unit = (stated, group_unit) if is_own else (unit, stated)
    return Heading(_name_of(words, known) if spelt else None, spelt, unit, group_unit)


def _name_of(words: list[str], known: Mapping[str, str]) -> str | None:
    """That of all the words together, or else without the upper ones, which may only name a group."""
    for first in range(len(words)):
        for joined in ("".join(words[first:]), "".join(reversed(words[first:]))):
            if (name := known.get(joined)) is not None:
                return _qualified(name, words[:first]) if name else name
    return None


def _qualified(name: str, group: list[str]) -> str:
    """A nominal column under 実質 is another column, and so is a real one under 名目."""
    if _NOMINAL.intersection(group) and "real" in name:
        return f"nominal {name}"
    if _REAL.intersection(group) and not re.search("real|inflation|year", name):
        return f"real {name}"
    return name


@lru_cache(maxsize=4096)
def _split(cell: str) -> tuple[str, Unit | None]:
    words, unit = split_unit(cell[:_LONGEST_HEADING])
    return fold(words), unit


def _turned(lines: list[Line], at: int, known: Mapping[str, str]) -> Header | None:
    """The table whose years run along this line, with its columns as rows."""
    below, notes = split_notes(lines[at + 1 :])
    rows = [lines[at], *below]
    if len(rows) * max(len(row.cells) for row in rows) > CELLS:
        return None
    columns = zip_longest(*(row.cells for row in rows), fillvalue="")
    turned = [line for number, cells in enumerate(columns, start=1) if (line := filled(number, list(cells)))]
    if not (header := _best_header(turned, known)):
        return None
    headings = [Heading("year", header.headings[0].spelt), *header.headings[1:]]
    titles = [*lines[:at], Line(rows[0].number, rows[0].cells[:1]), *notes]
    return replace(header, headings=headings, titles=titles, lines_across=[row.number for row in rows])


def _lists_years(line: Line) -> bool:
    """Whether its figures are years. After the first, they may be only the count within an era."""
    figures = [cell for cell in line.cells[1:] if is_figure(cell) or is_calendar_year(cell)]
    are_years = (is_calendar_year(cell) or (cell.isdecimal() and len(cell) <= 2) for cell in figures)
    return bool(figures) and is_calendar_year(figures[0]) and all(are_years)
