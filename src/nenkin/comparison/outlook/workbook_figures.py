"""The figures of one outlook workbook, in the names and units of a result's tables."""

import re
from collections.abc import Iterator, Mapping
from contextlib import suppress
from dataclasses import dataclass, field
from pathlib import PurePosixPath
from statistics import median
from typing import Any

from nenkin.assumptions.scenario import Scenario
from nenkin.axes import RESULT_YEAR
from nenkin.comparison.figures import SUMMARY, Figures, Series, SeriesName, sparse_tables, summary_series
from nenkin.comparison.outlook import layout
from nenkin.comparison.outlook.columns import find_columns
from nenkin.comparison.outlook.final_rates import read_final_rates
from nenkin.comparison.outlook.identify_case import Certainty, identify
from nenkin.comparison.outlook.layout import Account
from nenkin.comparison.outlook.yearly import YearlyTable
from nenkin.errors import InputError, warn
from nenkin.files.delimited import Line
from nenkin.files.json_file import parse_json
from nenkin.files.spelling import fold, parse_number
from nenkin.files.workbook import Worksheet, read_workbook
from nenkin.pipeline.results.tabulate import RATES

_BY_SCHEME = ("employees", "beneficiaries")
_DESCRIPTION_LINES = 7
_Tables = dict[str, dict[SeriesName, Series]]


@dataclass(frozen=True)
class Book:
    """One case's sheets. A workbook of ours has a Book for each of its results."""

    name: str
    place: str
    sheets: Mapping[str, list[Line]] = field(repr=False)
    # Of a book that says which case it is.
    scenario: Scenario | None = None
    certainty: Certainty = Certainty.WORDS
    # Of one of ours: its settings as stored, and its rates over those of the result's tables.
    settings: Mapping[str, Any] | None = None
    basis: float | None = None


def read_books(place: str, content: bytes, folders: str) -> list[Book]:
    """Empty for a workbook of another kind. The `folders` around it may tell which archive it is from."""
    found = read_workbook(place, content, _is_wanted)
    path = PurePosixPath(place.replace("\\", "/"))
    if layout.INDEX_SHEET in found:
        whole = read_workbook(place, content)
        return list(_own_books(place, {title: sheet.lines for title, sheet in whole.items()}))
    sheets = _without_hidden_copies(place, found)
    heads = [
        line for title, lines in sheets.items() if _account(title) for line in lines[:_DESCRIPTION_LINES]
    ]
    if not heads:
        return []
    description = [cell for line in heads for cell in line.cells[:4] if not re.match(r"[(（]?[※注]", cell)]
    identity = identify(folders, path.stem, description)
    return [Book(path.name, place, sheets, *(identity or ()))]


def figures_in(book: Book) -> Figures:
    """With the rates on the book's own basis."""
    tables: _Tables = {}
    notes = [f"The reference is {book.place}."]
    for title, lines in book.sheets.items():
        place = f"{book.place}, sheet '{title}'"
        listings = [item for item in layout.LISTINGS if item.sheet == title and book.settings is not None]
        if account := _account(title):
            table = YearlyTable(place, lines)
            _merge(tables, _account_figures(table, account), title)
            if table.years[-1] < RESULT_YEAR.last:
                notes.append(f"Its sheet {title} stops in {table.years[-1]}.")
        for listing in listings:
            table = YearlyTable(place, lines)
            columns = enumerate(listing.columns.items(), start=table.year_column + 1)
            held = {name: _scaled(table.series(at), factor) for at, (name, factor) in columns}
            _merge(tables, {listing.table: _named(listing.table, held)}, title)
    if SUMMARY not in tables:
        notes.append("It gives no final rates.")
    return Figures(tables, sparse_tables(tables), tuple(notes))


def _without_hidden_copies(place: str, sheets: Mapping[str, Worksheet]) -> dict[str, list[Line]]:
    """A hidden sheet is read only if no visible one has its account."""
    visible = [_account(title) for title, sheet in sheets.items() if not sheet.is_hidden]
    kept = {}
    for title, sheet in sheets.items():
        if sheet.is_hidden and _account(title) in visible:
            warn(f"{place}: the sheet '{title}' is hidden, and is not read.")
            continue
        if sheet.is_hidden:
            warn(f"{place}: the sheet '{title}' is hidden. It is read, as no other has its account.")
        kept[title] = sheet.lines
    return kept


def _is_wanted(title: str) -> bool:
    return title == layout.INDEX_SHEET or _account(title) is not None


def _account(title: str) -> Account | None:
    national, employees = (re.search(words, fold(title)) for words in ("国[民年]年金", "厚[生年]年金"))
    if national and employees:
        return layout.UNIFIED
    return layout.NATIONAL if national else layout.EMPLOYEES if employees else None


def _own_books(place: str, sheets: Mapping[str, list[Line]]) -> Iterator[Book]:
    titles = [item.sheet for item in (*layout.ACCOUNTS, *layout.LISTINGS)]
    index = sheets[layout.INDEX_SHEET]
    if not index or index[0].cells != [layout.INDEX_SHEET, str(layout.INDEX_VERSION)]:
        raise InputError(f"{place}: its sheet '{layout.INDEX_SHEET}' is damaged, or from a newer nenkin.")
    for line in index[1:]:
        try:
            name, suffix, settings, basis = line.cells
            stored, factor = dict(parse_json(settings)), parse_number(basis) or float("")
        except (TypeError, ValueError):
            raise InputError(f"{place}, sheet '{layout.INDEX_SHEET}', line {line.number}: damaged.") from None
        own = {title: sheets[full] for title in titles if (full := f"{title} {suffix}".strip()) in sheets}
        whose = place if len(index) == 2 else f"{place} ({name})"
        yield Book(name, whose, own, _scenario_of(stored), settings=stored, basis=factor)


def _scenario_of(settings: Mapping[str, Any]) -> Scenario | None:
    """None where it cannot be run again: the workbook does not hold the user's files."""
    with suppress(InputError):
        if settings and not (settings.get("economy_file") or settings.get("rules")):
            return Scenario(**settings)
    return None


def _account_figures(table: YearlyTable, account: Account) -> _Tables:
    columns = find_columns(table, account)
    yen = table.yen_per_unit(columns["income"]) or layout.TRILLION
    lines = {
        name: _scaled(table.series(columns[name]), 1 if name == "reserve_ratio" else yen)
        for name in account.compared
    }
    rates = {name: table.series(columns[name]) for name in RATES}
    in_per_cent = median([value for series in rates.values() for value in series.values()] or [0]) > 2
    fractions = {name: _scaled(series, 0.01 if in_per_cent else 1) for name, series in rates.items()}
    return {
        SUMMARY: summary_series(read_final_rates(table, account)),
        account.table: _named(account.table, lines),
        "replacement": _named("replacement", fractions),
    }


def _scaled(series: Mapping[int, float], factor: float) -> Series:
    return {year: value * factor for year, value in series.items()}


def _named(table: str, columns: Mapping[str, Series]) -> dict[SeriesName, Series]:
    labels = (("scheme", "all"),) if table in _BY_SCHEME else ()
    return {SeriesName(name, labels): series for name, series in columns.items() if series}


def _merge(tables: _Tables, more: _Tables, sheet: str) -> None:
    """The rates stand on each sheet. A second copy is kept only if it differs from the first."""
    for table, held in more.items():
        for name, series in held.items():
            if tables.setdefault(table, {}).setdefault(name, series) != series:
                tables[table][name._replace(copy=f"sheet {sheet}")] = series
