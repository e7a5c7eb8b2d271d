"""What a workbook's number formats make of a stored number."""

import re
from datetime import date, timedelta
from decimal import Decimal
from typing import Literal
from xml.etree import ElementTree

Shown = Literal["percent", "percent sign", "year", "number"]

_BUILT_IN: dict[str | None, Shown] = {"9": "percent", "10": "percent"}
_LITERAL = re.compile(r'"[^"]*"|[\\_*].|\[[^\]]*\]')
# Japanese Excel writes General as G/標準.
_NO_DATE = re.compile(r"g/標準|general|e[+-]", re.IGNORECASE)


def shown_by_style(styles: ElementTree.Element) -> dict[str | None, Shown]:
    """By a cell's style number. Dates and plain built-in formats are left out."""
    formats = _BUILT_IN | {
        own.get("numFmtId"): shown
        for own in styles.iterfind("{*}numFmts/{*}numFmt")
        if (shown := _shown_by(own.get("formatCode", "")))
    }
    used = enumerate(style.get("numFmtId") for style in styles.iterfind("{*}cellXfs/{*}xf"))
    return {str(number): formats[key] for number, key in used if key in formats}


def spelt_as(shown: Shown, stored: str, first_day: date) -> str:
    """With every digit that is stored. A date counts its days from `first_day`."""
    plain = repr(float(stored)).removesuffix(".0")
    match shown:
        case "percent":
            return f"{Decimal(plain).scaleb(2):f}%"
        case "percent sign":
            return f"{plain}%"
        case "year" if 0 < float(stored) < (date.max - first_day).days:
            return str((first_day + timedelta(float(stored))).year)
        case _:
            return plain


def _shown_by(code: str) -> Shown | None:
    signs = _NO_DATE.sub("", _LITERAL.sub("", code)).lower()
    if "%" in signs:
        return "percent"
    if re.search("[mdhs]", signs):
        return None
    if re.search("[ye]", signs):
        return "year"
    return "percent sign" if re.search("[%％]", code.replace("_%", "")) else "number"
