"""A table's column of years, which may have no heading, count by era, or have a twin that does."""

import re

from nenkin.files.delimited import Line
from nenkin.files.spelling import UNUSED, narrowed
from nenkin.files.table_header import Heading, is_calendar_year
from nenkin.files.table_rows import year_in

_ERA = re.compile(r"令和|平成|昭和|^[RHS](?=\.?\s*[\d元])", re.IGNORECASE)
_COUNT = re.compile(r"(\d{1,2}|元)(年度?)?")
# The Western year before the first of 令和, 平成 and 昭和, and none.
_ERA_OFFSETS = (2018, 1988, 1925, 0)


def settle_years(headings: list[Heading], rows: list[Line]) -> None:
    """Leave one column named year, where the rows show which it is. Headings and cells change in place."""
    headed = [at for at, heading in enumerate(headings) if heading.name == "year"]
    unheaded = [at for at, heading in enumerate(headings) if heading.name is None and not heading.spelt]
    for at in headed + unheaded[:1]:
        _spell_out_eras(headings[at].spelt, rows, at)
    if not rows or (len(headed) == 1 and not unheaded):
        return
    years = (at for at in headed + unheaded if all(is_calendar_year(row.cell(at)) for row in rows))
    if (main := next(years, None)) is None:
        return
    headings[main] = Heading("year", headings[main].spelt)
    for at in headed + unheaded:
        if all(_is_same_year(row.cell(main), row.cell(at)) for row in rows):
            headings[at] = Heading(UNUSED, "")


def _spell_out_eras(heading: str, rows: list[Line], position: int) -> None:
    """An era is often named only once, in the heading or in its first year: 令和12, 13, 14."""
    era = _ERA.search(heading)
    for row in rows:
        cell = narrowed(row.cell(position))
        if era and _COUNT.fullmatch(cell):
            row.cells[position] = era[0] + cell
        elif not cell.isdecimal():
            era = _ERA.match(cell) or era


def _is_same_year(main: str, other: str) -> bool:
    """Whether the other cell spells the same year in another way, such as 令和12 or only 12."""
    year, counted = (year_in(cell.strip("()（）").replace("元", "1")) for cell in (main, other))
    return main != other and year is not None and counted is not None and year - counted in _ERA_OFFSETS
