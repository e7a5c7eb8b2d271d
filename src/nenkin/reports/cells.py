"""A worksheet that takes numbers as numbers and text as text, never as a formula, a link or markup."""

import math
from typing import Any

from xlsxwriter import Workbook

from nenkin.reports.charts import Unit
from nenkin.reports.drawing.palette import MUTED, RISE
from nenkin.reports.markup import printable
from nenkin.text.words import Language, Text, say

Look = dict[str, Any]
TITLE: Look = {"bold": True, "font_size": 14, "font_color": RISE}
BOLD: Look = {"bold": True}
NOTE: Look = {"font_color": MUTED, "font_size": 9}
WRAPPED: Look = {"text_wrap": True, "valign": "top"}
HEADING: Look = {
    "bold": True,
    "bg_color": "#e8eef4",
    "text_wrap": True,
    "align": "center",
    "valign": "vcenter",
}
RIGHT: Look = {"align": "right"}
_LANDSCAPE_A4 = 9


def digits_of(unit: Unit, *, signed: bool = False) -> Look:
    pattern = ("#,##0" if unit.grouped else "0") + ("." + "0" * unit.decimals) * bool(unit.decimals)
    return {"num_format": f"+{pattern};-{pattern};{pattern}" if signed else pattern}


class Cells:
    """Rows and columns count from 0."""

    def __init__(self, book: Workbook, title: str, language: Language) -> None:
        self.sheet = book.add_worksheet(title)
        self.language: Language = language
        self._book = book
        self._formats: dict[str, Any] = {}
        self.sheet.set_paper(_LANDSCAPE_A4)
        self.sheet.set_landscape()
        self.sheet.fit_to_pages(1, 0)

    def text(self, row: int, column: int, text: Text, look: Look | None = None, across: int = 1) -> None:
        words = printable(say(text, self.language))
        # XlsxWriter would pass text of this form on as XML.
        if words.startswith("<r>") and words.endswith("</r>"):
            words += " "
        # The prefix keeps it text even when the cell is edited.
        form = self._format((look or {}) | {"quote_prefix": words.startswith(("=", "+", "-", "@"))})
        if across > 1:
            self.sheet.merge_range(row, column, row, column + across - 1, "", form)
        if words:
            self.sheet.write_string(row, column, words, form)
        else:
            self.sheet.write_blank(row, column, None, form)

    def number(self, row: int, column: int, value: float, look: Look) -> None:
        if math.isfinite(value):
            self.sheet.write_number(row, column, value, self._format(look))

    def _format(self, look: Look) -> Any:
        if (key := repr(look)) not in self._formats:
            self._formats[key] = self._book.add_format(look)
        return self._formats[key]
