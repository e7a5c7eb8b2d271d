"""One HTML page that needs nothing else: no script, no image and no font but the reader's own."""

from collections.abc import Sequence
from itertools import groupby
from pathlib import Path
from xml.etree.ElementTree import Element

from nenkin.reports.charts import Areas, Block, Chart, Fan, Figure, Grid, Histogram, Lines, Note
from nenkin.reports.drawing import NARROW, WIDE, draw
from nenkin.reports.drawing.lettering import FONTS, text_width
from nenkin.reports.four_answers import Answer
from nenkin.reports.markup import add, as_html
from nenkin.reports.number_text import cell_text
from nenkin.reports.outline import Report
from nenkin.reports.tabulation import grid_of
from nenkin.text.words import Language, Words, phrase, say

_STYLE = Path(__file__).with_name("page.css")
_NOTHING_BUT_STYLE = "default-src 'none'; style-src 'unsafe-inline'"
_YEARS_IN_A_TABLE = 14
_LONGEST_UNBROKEN = 150
_CONTENTS = phrase("Contents")
_NUMBERS = phrase("Show the numbers")


def page_of(report: Report, language: Language) -> str:
    page = Element("html", lang=language)
    head = add(page, "head")
    add(head, "meta", charset="utf-8")
    add(head, "meta", name="viewport", content="width=device-width, initial-scale=1")
    add(head, "meta", http_equiv="Content-Security-Policy", content=_NOTHING_BUT_STYLE)
    add(head, "title", say(report.opening.title, language))
    add(head, "style", f"{_STYLE.read_text(encoding='utf-8')}body {{ font-family: {FONTS}; }}")
    body = add(page, "body")
    main = add(body, "main")

    opening = add(main, "header")
    add(opening, "h1", say(report.opening.title, language))
    add(opening, "p", say(report.opening.lead, language), class_="answer")
    for case in report.cases:
        add(opening, "p", say(case, language), class_="case")
    if report.warning:
        add(opening, "p", say(report.warning, language), class_="warning")
    if report.answers:
        add_answers(opening, report.answers, language)
    add_blocks(opening, report.opening.blocks, language)
    contents = add(main, "nav", aria_label=say(_CONTENTS, language)) if len(report.sections) > 1 else None
    for number, section in enumerate(report.sections, start=1):
        if contents is not None:
            add(contents, "a", say(section.title, language), href=f"#section-{number}")
        element = add(main, "section", id=f"section-{number}")
        add(element, "h2", say(section.title, language))
        add_blocks(element, [section.lead, *section.blocks], language)
    add(body, "footer", say(report.credit, language))
    return f"<!DOCTYPE html>\n{as_html(page)}\n"


def add_answers(parent: Element, answers: Sequence[Answer], language: Language) -> None:
    cards = add(parent, "div", class_="cards")
    for answer in answers:
        card = add(cards, "div", class_="card")
        for part, text in answer._asdict().items():
            add(card, "h2" if part == "question" else "p", say(text, language), class_=part)


def add_grid(parent: Element, grid: Grid, language: Language) -> None:
    title = say(grid.title, language)
    table = add(add(parent, "div", class_="grid", tabindex="0", role="group", aria_label=title), "table")
    if title:
        add(table, "caption", title)
    numeric = {index for row in grid.rows for index, cell in enumerate(row) if isinstance(cell, Figure)} - {0}

    def side(index: int, text: str) -> dict[str, str]:
        if index not in numeric:
            return {}
        return {"class_": "n" if text_width(text) < _LONGEST_UNBROKEN else "n long"}

    headings = [say(heading, language) for heading in grid.header]
    if any(headings):
        line = add(add(table, "thead"), "tr")
        for index, text in enumerate(headings):
            add(line, "th" if text else "td", text, **({"scope": "col"} if text else {}), **side(index, text))
    body = add(table, "tbody")
    for row in grid.rows:
        line = add(body, "tr")
        for index, text in enumerate(cell_text(cell, language) for cell in row):
            add(line, "td" if index else "th", text, **(side(index, text) if index else {"scope": "row"}))


def add_blocks(parent: Element, blocks: Sequence[Block], language: Language) -> None:
    for paired, group in groupby(
        blocks, key=lambda block: isinstance(block, Lines | Areas | Fan | Histogram)
    ):
        run = list(group)
        holder = add(parent, "div", class_="charts") if paired else parent
        for position, block in enumerate(run):
            if isinstance(block, Grid):
                add_grid(holder, block, language)
            elif isinstance(block, Note):
                add(holder, "p", say(block.text, language), class_="note")
            elif not isinstance(block, Words | str):
                # Charts stand two abreast, after the first of an odd number.
                _add_chart(holder, block, language, full=not paired or (position == 0 and len(run) % 2 == 1))
            elif say(block, language):
                add(holder, "p", say(block, language))


def _add_chart(parent: Element, chart: Chart, language: Language, *, full: bool) -> None:
    figure = add(parent, "figure", class_="full" if full else "half")
    add(figure, "figcaption", say(chart.title, language))
    # Scaling a wide chart down would leave its letters too small, so the style sheet picks one of two.
    for name, width in {"wide": WIDE, "narrow": NARROW}.items():
        if full or width == NARROW:
            figure.append(draw(chart, language, width))
            figure[-1].set("class", name)
    details = add(figure, "details")
    add(details, "summary", say(_NUMBERS, language))
    add_grid(details, grid_of(chart, _YEARS_IN_A_TABLE), language)
