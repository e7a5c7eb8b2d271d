"""Read either side of a comparison, from whatever the user names."""

from dataclasses import dataclass, replace
from os import PathLike
from pathlib import Path

from nenkin.assumptions.scenario import SCENARIO_FILE, Scenario, stored_settings
from nenkin.comparison import published
from nenkin.comparison.figures import Figures, figures_of
from nenkin.comparison.official_results import is_official_output, read_official_tables
from nenkin.comparison.outlook.find_workbooks import books_on
from nenkin.comparison.outlook.workbook_figures import Book
from nenkin.comparison.reference_table import SUFFIXES, plain_name, read_reference_table
from nenkin.errors import InputError
from nenkin.pipeline.results.result import Result, tables_of
from nenkin.pipeline.results.stored import SUMMARY_FILE, contents_of, read_summary
from nenkin.pipeline.results.table import KEYS, Table
from nenkin.pipeline.results.tabulate import VALUATION_TABLES

Source = Result | str | PathLike[str]
_NOTHING = Figures({})


@dataclass(frozen=True)
class Side:
    figures: Figures
    official_output: bool = False


def read_sides(result: Source, reference: Source) -> tuple[Figures, Figures]:
    ours = _read(result, reference, _NOTHING)
    if not isinstance(reference, Result) and (folder := published.listed_folder(Path(reference))):
        return ours.figures, _listed_case(folder, _needed_scenario(result)).figures
    theirs = _read(reference, result, ours.figures).figures
    return ours.figures, _without_additions(theirs, ours.figures) if ours.official_output else theirs


def _read(source: Source, other: Source, known: Figures) -> Side:
    """The other side's scenario chooses among workbooks, and its `known` figures name a stray table."""
    if isinstance(source, Result):
        return Side(figures_of(tables_of(source), source.summary))
    path = Path(source)
    if not path.exists():
        raise InputError(f"{path}: there is no such folder or file.")
    if path.is_dir() and is_official_output(path):
        return Side(figures_of(*read_official_tables(path)), official_output=True)
    if not (path.is_dir() and _holds_a_result(path)) and (books := books_on(path)):
        return Side(_book_figures(path, books, other))
    if path.is_dir():
        return Side(_read_folder(path, known))
    if path.suffix.lower() == ".json":
        return Side(figures_of({}, read_summary(path)))
    if path.suffix.lower() in SUFFIXES:
        table = _read_table(path, known)
        return Side(figures_of({_name_of(path, table, known): table}, {}))
    raise InputError(f"{path}: not a result, official output, a table, a summary or outlook workbooks.")


def _table_files(folder: Path) -> dict[str, Path]:
    """Any CSV file but the scenario's own is a table. A file of another kind must have a table's name."""
    files: dict[str, Path] = {}
    for path in sorted(folder.iterdir()):
        name, suffix = plain_name(path.stem), path.suffix.lower()
        named = suffix == ".csv" or (suffix in SUFFIXES and name in VALUATION_TABLES)
        if named and name not in ("economy", "actuals") and not name.startswith("."):
            if name in files:
                raise InputError(f"{folder}: {files[name].name} and {path.name} are one table. Keep one.")
            files[name] = path
    return files


def _holds_a_result(folder: Path) -> bool:
    return (folder / SUMMARY_FILE).is_file() or any(name in VALUATION_TABLES for name in _table_files(folder))


def _read_folder(folder: Path, known: Figures) -> Figures:
    summary = read_summary(folder / SUMMARY_FILE) if (folder / SUMMARY_FILE).is_file() else {}
    files = _table_files(folder)
    tables = {name: _read_table(files[name], known) for name in summary.get("tables", files) if name in files}
    found = contents_of(tables)
    notes = [
        f"Is {folder / name}.csv cut off? It has {found[name]} rows, and {SUMMARY_FILE} lists {rows}."
        for name, rows in summary.get("tables", {}).items()
        if name in found and found[name] != rows
    ]
    return replace(figures_of(tables, summary), notes=tuple(notes))


def _read_table(path: Path, known: Figures) -> Table:
    return read_reference_table(path, {name.column for held in known.tables.values() for name in held})


def _name_of(path: Path, table: Table, known: Figures) -> str:
    """The file's name; or for one such as `basic (1).csv` or `mine.csv`, the one table that fits."""
    stem, columns = plain_name(path.stem), set(table) - set(KEYS)
    labels = set(table) - columns - {"year"}
    fitting = [
        name
        for name, held in known.tables.items()
        if columns <= {series.column for series in held if {key for key, _ in series.labels} == labels}
    ]
    if stem in known.tables or stem in VALUATION_TABLES:
        return stem
    if named := [name for name in fitting if name in stem]:
        return max(named, key=len)
    fitting = [
        name for name in fitting if (None in next(iter(known.tables[name].values()))) != ("year" in table)
    ]
    if len(fitting) > 1:
        raise InputError(f"{path}: these columns are in {' and '.join(fitting)}. Name the file after one.")
    return fitting[0] if fitting else stem


def _book_figures(path: Path, books: list[Book], other: Source) -> Figures:
    """A workbook that the user names is taken whatever its case; among several, the scenario chooses."""
    if len(books) == 1 and path.suffix.lower() != ".zip" and path.is_file():
        return published.figures_of_book(books[0], _scenario_of(other))
    scenario = _needed_scenario(other)
    fitting = published.books_for(scenario, books)
    if len(fitting) > 1 and not isinstance(other, Result):
        fitting = [book for book in fitting if book.name == Path(other).resolve().name] or fitting
    if len(fitting) == 1:
        return published.figures_of_book(fitting[0], scenario)
    if fitting:
        raise InputError(f"{' and '.join(book.place for book in fitting)} differ, and fit the same scenario.")
    raise InputError(
        f"{path}: none of its {len(books)} outlooks is known to be the result's scenario "
        f"({_spelt(scenario)}). Name the workbook itself to compare with it anyway."
    )


def _listed_case(folder: Path, scenario: Scenario) -> published.Case:
    cases = published.read_cases(folder)
    if case := published.case_of(scenario, cases):
        return case
    raise InputError(f"{folder}: the result's scenario is none of {', '.join(case.name for case in cases)}.")


def _spelt(scenario: Scenario) -> str:
    settings = stored_settings(scenario) | {"changes": [str(change) for change in scenario.changes]}
    return ", ".join(
        f"{key} {' and '.join(value) if isinstance(value, list) else value}"
        for key, value in settings.items()
        if value or isinstance(value, float)
    )


def _scenario_of(source: Source) -> Scenario | None:
    if isinstance(source, Result):
        return source.scenario
    file = Path(source) / SCENARIO_FILE
    return Scenario.from_file(file) if file.is_file() else None


def _needed_scenario(source: Source) -> Scenario:
    if scenario := _scenario_of(source):
        return scenario
    if isinstance(source, Result):
        raise InputError("the result does not name its scenario; no published case can be chosen.")
    raise InputError(
        f"{source}: it has no {SCENARIO_FILE}, and so does not name its scenario; no published case "
        "can be chosen."
    )


def _without_additions(reference: Figures, official: Figures) -> Figures:
    """Official output is not faulted for lacking the tables and columns that only nenkin writes."""
    tables = {}
    for table, series in reference.tables.items():
        if table in official.tables:
            known = {name.column for name in official.tables[table]}
            tables[table] = {name: held for name, held in series.items() if name.column in known}
        elif table in VALUATION_TABLES:
            tables[table] = dict(series)
    return replace(reference, tables=tables)
