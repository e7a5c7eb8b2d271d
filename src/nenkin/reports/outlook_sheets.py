"""One result's sheets. Those of its accounts have every figure in the cell that the ministry gives it."""

from collections.abc import Iterator, Sequence
from itertools import groupby
from typing import NamedTuple

import numpy as np
from xlsxwriter import Workbook

from nenkin.axes import Floats
from nenkin.comparison.outlook.layout import ACCOUNTS, CLOSING, LISTINGS, UNIFIED, Account, Listing
from nenkin.pipeline.results.tabulate import RATES
from nenkin.reports import cells as looks
from nenkin.reports.accounts import YEARS_OF_OUTGO
from nenkin.reports.answer import sentence
from nenkin.reports.assumptions import input_words, long_run_words
from nenkin.reports.cells import Cells, digits_of
from nenkin.reports.charts import FISCAL_YEAR, TRILLION_YEN, Figure, Unit
from nenkin.reports.law_and_actuals import law_words
from nenkin.reports.opening import end_year_cell
from nenkin.reports.runs import PARTS, Run
from nenkin.reports.terms import CHOICES, RATE, TERMS, economy_words, population_words, reform_words
from nenkin.text.words import Language, Text, joined, phrase

_YEAR_COLUMN = 1
_FINAL_RATES_ROW = 10
_MONEY = Unit(TRILLION_YEN.label, TRILLION_YEN.factor, 2)
_UNITS = {
    1e12: _MONEY,
    1e6: Unit(phrase("millions|million persons"), 1e-6, 2),
    1: Unit(phrase("yen a month"), 1, 0),
}
_MONTHLY = Unit(phrase("10,000 yen a month"), 1e-4, 1)
_GROUPS = {"income": phrase("short|Income"), "outgo": phrase("short|Outgo")}


class Column(NamedTuple):
    group: Text
    label: Text
    unit: Unit
    values: Floats


def add_outlook(book: Workbook, run: Run, suffix: str, language: Language) -> None:
    for account in (account for account in ACCOUNTS if run.has(account.table)):
        cells = Cells(book, f"{account.sheet} {suffix}".strip(), language)
        unified = account is UNIFIED
        _describe(cells, run, account.table)
        _final_rates(cells, run, 12 + unified)
        _yearly(cells, run, list(_account_columns(run, account)), 16 + unified)
        for row in (0, 2, 8, *([13] * unified)):
            cells.sheet.set_row(row, 4)
    for listing in (listing for listing in LISTINGS if run.has(listing.table)):
        cells = Cells(book, f"{listing.sheet} {suffix}".strip(), language)
        _describe(cells, run, listing.table)
        _yearly(cells, run, list(_listed_columns(run, listing)), 11)


def _describe(cells: Cells, run: Run, table: str) -> None:
    cells.text(
        1,
        1,
        phrase("{what}: {name}", what=TERMS[table], name=run.name),
        looks.TITLE,
    )
    if settings := run.settings:
        labour = phrase("labour participation {choice}", choice=CHOICES[settings["labour"]])
        lines = [
            phrase("Population: {a}", a=joined([population_words(settings), labour])),
            phrase(
                "Economy: {a}",
                a=joined([economy_words(settings), long_run_words(run)], phrase("side by side|; ")),
            ),
            phrase("Rules: {a}", a=joined([law_words(settings), reform_words(settings)])),
        ]
        for row, line in enumerate(lines, start=3):
            cells.text(row, 1, line)
    cells.text(
        6,
        1,
        phrase("Inputs: {a}. Not official figures.", a=input_words(run)),
    )
    cells.text(7, 1, sentence(run), looks.NOTE)


def _final_rates(cells: Cells, run: Run, column: int) -> None:
    """As fractions, and with a longer contribution period on that basis, as the ministry gives them."""
    final = phrase("Final replacement rate")
    final = final if run.financed else phrase("{a}, not financed", a=final)
    rows = {_FINAL_RATES_ROW: run.bases[1]} | (
        {_FINAL_RATES_ROW + 2: run.bases[0]} if run.extension != 1 else {}
    )
    for row, years in rows.items():
        cells.text(row, column - 4, _on_basis(final, run, years), looks.RIGHT, across=4)
        for offset, name in enumerate(RATES):
            cells.number(row, column + offset, run.rate(name) * years / run.bases[0], {"num_format": "0.00%"})
    ends = [end_year_cell(run, part) for part in PARTS]
    later = max(PARTS, key=lambda part: (run.ending(part).kind == "no_balance", run.ending(part).year))
    cells.text(_FINAL_RATES_ROW + 1, column - 4, phrase("year|Slide ends"), looks.RIGHT, across=4)
    for offset, (name, end) in enumerate(zip(RATES, [end_year_cell(run, later), *ends], strict=True)):
        cells.text(
            _FINAL_RATES_ROW - 1, column + offset, TERMS[name], looks.BOLD | looks.RIGHT | {"shrink": True}
        )
        if isinstance(end, Figure):
            cells.number(_FINAL_RATES_ROW + 1, column + offset, end.value, digits_of(FISCAL_YEAR))
        else:
            cells.text(_FINAL_RATES_ROW + 1, column + offset, end, looks.RIGHT)


def _yearly(cells: Cells, run: Run, columns: Sequence[Column], first_row: int) -> None:
    columns = [Column("", phrase("Fiscal year"), Unit("", 1, 0, False), np.array(run.years)), *columns]
    start = _YEAR_COLUMN
    for group, members in groupby(columns, key=lambda column: column.group):
        width = len(list(members))
        cells.text(
            first_row - 3, start, group, looks.HEADING | ({"bottom": 1} if group else {}), across=width
        )
        start += width
    for index, column in enumerate(columns, start=_YEAR_COLUMN):
        cells.text(first_row - 2, index, column.label, looks.HEADING)
        cells.text(
            first_row - 1, index, column.unit.label, looks.HEADING | looks.NOTE | {"bold": False, "bottom": 1}
        )
        for row, value in enumerate(column.values.tolist(), start=first_row):
            cells.number(row, index, value * column.unit.factor, digits_of(column.unit))
    cells.sheet.set_column(0, 0, 1.5)
    cells.sheet.set_column(_YEAR_COLUMN, len(columns), 14)
    cells.sheet.set_row(first_row - 2, 46)
    cells.sheet.freeze_panes(first_row, _YEAR_COLUMN + 1)
    cells.sheet.repeat_rows(first_row - 3, first_row - 1)
    cells.sheet.set_zoom(85)


def _account_columns(run: Run, account: Account) -> Iterator[Column]:
    """A line that the result does not hold keeps its place, and is left empty."""
    lines = {
        name: run.series(account.table, name)
        for name in ("income", "outgo", *account.income, *account.outgo, *CLOSING)
    }
    lines["balance"] = lines["income"] - lines["outgo"]
    if run.economy:
        lines["reserve_2024"] = lines["reserve"] / run.economy["premium_index"]
    for total, parts in (("income", account.income), ("outgo", account.outgo)):
        yield from (Column(_GROUPS[total], TERMS[name], _MONEY, lines[name]) for name in (total, *parts))
    for name in CLOSING:
        yield Column("", TERMS[name], YEARS_OF_OUTGO if name == "reserve_ratio" else _MONEY, lines[name])
    rates = {name: run.series("replacement", name) * run.extension for name in RATES}
    yield Column("", phrase("Slide rate"), RATE, run.series("replacement", "slide_rate"))
    group = _on_basis(TERMS["replacement"], run, run.bases[1])
    yield from (Column(group, TERMS[name], RATE, values) for name, values in rates.items())
    level = phrase("at 2024 prices") if run.economy else phrase("nominal")
    wage = run.series("replacement", "net_wage") / (run.economy["prices"] if run.economy else 1)
    group = phrase("Net wage and model pension, {level}", level=level)
    yield Column(group, phrase("Net male wage"), _MONTHLY, wage)
    yield from (Column(group, TERMS[name], _MONTHLY, wage * values) for name, values in rates.items())


def _listed_columns(run: Run, listing: Listing) -> Iterator[Column]:
    for name, divisor in listing.columns.items():
        label = phrase("Benefits") if name == "benefits" else TERMS[name]
        yield Column("", label, _UNITS[divisor], run.series(listing.table, name))


def _on_basis(words: Text, run: Run, years: int) -> Text:
    return words if run.extension == 1 else phrase("{a}, {years}-year basis", a=words, years=years)
