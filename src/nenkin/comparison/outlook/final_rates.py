"""The final replacement rates and the end years, from the head of a sheet."""

import re

from nenkin.axes import RESULT_YEAR
from nenkin.comparison.outlook.layout import NO_ADJUSTMENT, UNIFIED, Account
from nenkin.comparison.outlook.yearly import YearlyTable, year_in
from nenkin.files.delimited import Line
from nenkin.files.spelling import fold, narrowed, parse_fraction
from nenkin.pipeline.results.tabulate import END_YEARS, RATES
from nenkin.text.words import say

_NO_ADJUSTMENT = (fold(say(NO_ADJUSTMENT, "en")), "調整なし", "調整無し")
_LEADING_YEAR = re.compile(r"\d{4}(?![\d.])")
_ERROR = re.compile(r"#[A-Z/0]+[!?]?")


def read_final_rates(table: YearlyTable, account: Account) -> dict[str, float]:
    """Empty for a book that gives no final rate, as the zero-growth ones do not."""
    for line in table.head:
        for column, cell in enumerate(line.cells):
            if _ERROR.fullmatch(cell):
                table.refuse(line, column, f"'{cell}' is not a number.")
    for position, line in enumerate(table.head):
        for column in range(len(line.cells)):
            if rates := _rates_at(line, column):
                below = (_end_years(other, column, account) for other in table.head[position + 1 :])
                return rates | next(filter(None, below), {})
    return {}


def _rates_at(line: Line, column: int) -> dict[str, float]:
    """A total beside its two parts. The sum is held loosely, so that a wrong rate is found and compared."""
    values = [parse_fraction(line.cell(column + offset)) or 0.0 for offset in range(3)]
    total, basic, earnings = (value / 100 for value in values) if values[0] > 10 else values
    if 0.15 < total < 1.2 and min(basic, earnings) > 0.03 and 0.7 < (basic + earnings) / total < 1.4:
        return dict(zip(RATES, (total, basic, earnings), strict=True)) if max(basic, earnings) < total else {}
    return {}


def _end_years(line: Line, column: int, account: Account) -> dict[str, float]:
    total, *parts = (_end_year(line.cell(column + offset)) for offset in range(3))
    if account is UNIFIED and not any(parts):
        parts = [total, total]
    return {name: year for name, year in zip(END_YEARS, parts, strict=True) if year}


def _end_year(cell: str) -> int | None:
    if any(words in fold(cell) for words in _NO_ADJUSTMENT):
        return RESULT_YEAR.first
    leading = _LEADING_YEAR.match(narrowed(cell))
    return year_in(leading[0] if leading else cell)
