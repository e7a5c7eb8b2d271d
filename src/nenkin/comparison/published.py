"""The cases that the ministry published, each with its figures: from its workbooks, or from two CSV files."""

from collections import defaultdict
from collections.abc import Mapping, Sequence
from dataclasses import dataclass, replace
from pathlib import Path
from typing import Any

from nenkin.assumptions.rules import current_law
from nenkin.assumptions.rules.laws import VALUATION_LAW
from nenkin.assumptions.scenario import Scenario, rules_of, stored_settings, variants_of
from nenkin.comparison.figures import SUMMARY, Figures, Series, SeriesName, summary_series
from nenkin.comparison.outlook.find_workbooks import books_on
from nenkin.comparison.outlook.workbook_figures import Book, figures_in
from nenkin.comparison.reference_table import plain_name, read_figure
from nenkin.errors import InputError
from nenkin.files.catalogue import downloaded_results
from nenkin.files.headed_table import Row, read_headed
from nenkin.pipeline.results.tabulate import END_YEARS, RATES

SHIPPED = Path(__file__).with_name("valuation-2024")
HEADLINE_FILE = "headline.csv"
SERIES_FILE = "series.csv"

_VARIANTS = ("fertility", "mortality", "migration", "labour")
_CELL_COLUMNS = ("scenario", "table", "scheme", "year", "column", "value")

Tables = dict[str, dict[SeriesName, Series]]


@dataclass(frozen=True)
class Case:
    name: str
    scenario: Scenario
    # With the rates on the basis of a result's tables.
    figures: Figures


@dataclass(frozen=True)
class Published:
    cases: Sequence[Case]
    # Where they come from and what was passed over, in words.
    source: str


def read_published(path: Path | None = None) -> Published:
    """Without a path: the downloaded workbooks, and the built-in figures for each case that they lack."""
    if path and not path.exists():
        raise InputError(f"{path}: there is no such folder or file.")
    if path and (folder := listed_folder(path)):
        return Published(read_cases(folder), f"Published figures: {folder}.")
    shelves = [path] if path else downloaded_results()
    built_in = read_cases()
    if not shelves:
        return Published(built_in, "Published figures: the built-in ones.")
    books = books_on(*shelves)
    cases = _cases_in(books, built_in)
    places = " and ".join(map(str, shelves))
    source = f"Published figures: {len(cases)} of the {len(books)} outlook workbooks in {places}."
    if unknown := [book.name for book in books if book.scenario is None]:
        source += f" {len(unknown)} name no scenario that is known here, such as {unknown[0]}."
    if not path:
        covered = [case.scenario for case in cases]
        others = [case for case in built_in if not any(_same(case.scenario, one) for one in covered)]
        return Published(
            [*cases, *others], source + f" Built-in figures: {len(others)} cases." * bool(others)
        )
    if not cases:
        raise InputError(f"{path}: no published case was found, in workbooks or in {HEADLINE_FILE}. {source}")
    return Published(cases, source)


def published_figures(scenarios: Sequence[Scenario]) -> list[Figures | None]:
    """Each scenario's: from its downloaded workbook, or else built in."""
    books, built_in = books_on(*downloaded_results()), read_cases()

    def figures(scenario: Scenario) -> Figures | None:
        if fitting := books_for(scenario, books):
            return figures_of_book(fitting[0], scenario)
        return case.figures if (case := case_of(scenario, built_in)) else None

    return [figures(scenario) for scenario in scenarios]


def listed_folder(path: Path) -> Path | None:
    folder = path.parent if path.name in (HEADLINE_FILE, SERIES_FILE) else path
    return folder if (folder / HEADLINE_FILE).is_file() else None


def read_cases(folder: Path = SHIPPED) -> list[Case]:
    """From a folder with headline.csv and, where there are yearly figures, series.csv."""
    series = _read_series(folder / SERIES_FILE) if (folder / SERIES_FILE).is_file() else {}
    figures = (*RATES, *END_YEARS)
    headline = read_headed(
        folder / HEADLINE_FILE, ("scenario", "economy", *figures), (*_VARIANTS, "option"), others="ignore"
    )
    cases: dict[str, Case] = {}
    for row in headline.rows:
        for column in ("scenario", "economy"):
            if not row.text(column):
                row.refuse(column, f"{column} is missing.")
        name, scenario = row.text("scenario"), _scenario(row)
        if plain_name(name) in cases:
            row.refuse("scenario", f"the case '{name}' is given twice.")
        known = {
            key: read_figure(row, key) if key in RATES else row.year(key) for key in figures if row.text(key)
        }
        tables = ({SUMMARY: summary_series(known)} if known else {}) | series.pop(plain_name(name), {})
        listed = Figures(tables, sparse=frozenset(tables))
        cases[plain_name(name)] = Case(name, scenario, rebased(listed, published_basis(scenario)))
    if series:
        raise InputError(f"{folder / SERIES_FILE}: {HEADLINE_FILE} has no case '{next(iter(series))}'.")
    return list(cases.values())


def case_of(scenario: Scenario, cases: Sequence[Case]) -> Case | None:
    return next((case for case in cases if _same(case.scenario, scenario)), None)


def books_for(scenario: Scenario, books: Sequence[Book]) -> list[Book]:
    """The most certain books of a scenario. Copies of one book count once."""
    fitting = [book for book in books if _telling(_settings_of(book)) == _telling(stored_settings(scenario))]
    most = max((book.certainty for book in fitting), default=None)
    distinct: list[Book] = []
    for book in fitting:
        if book.certainty == most and all(book.sheets != other.sheets for other in distinct):
            distinct.append(book)
    return distinct


def figures_of_book(book: Book, scenario: Scenario | None) -> Figures:
    """`scenario` gives the basis of the rates where the book does not."""
    stated = book.scenario or scenario
    figures = rebased(figures_in(book), book.basis or (published_basis(stated) if stated else 1.0))
    notes = [*figures.notes]
    if scenario and (scenario.law != VALUATION_LAW or scenario.actuals):
        notes.append("The result has a later law or actuals, so it is no case of the 2024 valuation.")
    if scenario and not variants_of(scenario).is_official:
        notes.append("The result's population is not official, so it is no case of the 2024 valuation.")
    return replace(figures, notes=tuple(notes))


def published_basis(scenario: Scenario) -> float:
    """With a longer contribution period the published household works longer; the tables' does not."""
    period = "contribution_period.years"
    return rules_of(scenario).number(period) / current_law().number(period)


def rebased(figures: Figures, basis: float) -> Figures:
    def divided(name: SeriesName, series: Series) -> Series:
        return {year: value / basis for year, value in series.items()} if name.column in RATES else series

    if basis == 1:
        return figures
    tables = {
        table: {name: divided(name, series) for name, series in held.items()}
        for table, held in figures.tables.items()
    }
    note = f"The reference's rates are for a longer career, and are divided by {basis:g}."
    return replace(figures, tables=tables, notes=(*figures.notes, note))


def _same(one: Scenario, other: Scenario) -> bool:
    return _telling(stored_settings(one)) == _telling(stored_settings(other))


def _telling(settings: Mapping[str, Any]) -> dict[str, Any]:
    """Those that change a published figure."""
    # A number tells even if it is zero, as with no net migration.
    given = {key: value for key, value in settings.items() if value or isinstance(value, float)}
    return {key: value for key, value in given.items() if key not in ("past_service", "by_sex_and_age")}


def _settings_of(book: Book) -> Mapping[str, Any]:
    return stored_settings(book.scenario) if book.scenario else book.settings or {}


def _cases_in(books: Sequence[Book], built_in: Sequence[Case]) -> list[Case]:
    cases: list[Case] = []
    for scenario in (book.scenario for book in books):
        if scenario and not case_of(scenario, cases):
            known, rivals = case_of(scenario, built_in), books_for(scenario, books)
            for book in rivals:
                name = known.name if known else _name(scenario)
                name += f" ({book.name})" * (len(rivals) > 1)
                cases.append(Case(name, scenario, figures_of_book(book, scenario)))
    return cases


def _name(scenario: Scenario) -> str:
    usual, settings = stored_settings(Scenario(economy=scenario.economy)), stored_settings(scenario)
    variants = [f"{settings[key]}-{key}" for key in _VARIANTS if settings[key] != usual[key]]
    return " ".join([scenario.economy, *variants, *scenario.options])


def _scenario(row: Row) -> Scenario:
    settings = {key: row.text(key) for key in ("economy", *_VARIANTS) if row.text(key)}
    try:
        return Scenario(**settings, options=row.text("option").split())
    except InputError as error:
        raise InputError(f"{row.file}, line {row.line}: {error}") from None


def _read_series(path: Path) -> dict[str, Tables]:
    cases: dict[str, Tables] = defaultdict(dict)
    for row in read_headed(path, _CELL_COLUMNS, others="ignore").rows:
        case, table, scheme, column = (
            plain_name(row.text(key)) for key in ("scenario", "table", "scheme", "column")
        )
        name = SeriesName(column, (("scheme", scheme),) if scheme else ())
        series = cases[case].setdefault(table, {}).setdefault(name, {})
        if row.year() in series:
            row.refuse("year", "this cell is given twice.")
        series[row.year()] = row.fraction("value")
    return cases
