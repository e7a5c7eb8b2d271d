"""Read either side of a comparison, from whatever the user names."""

from dataclasses import dataclass, replace
from os import PathLike
from pathlib import Path

from nenkin.comparison import published
from nenkin.comparison.figures import Figures, figures_of
from nenkin.errors import InputError
from nenkin.official.results import is_official_output, read_official_tables
from nenkin.results.result import Result, tables_of
from nenkin.results.stored import SUMMARY_FILE, read_summary, read_tables
from nenkin.results.table import read_table
from nenkin.results.tabulate import VALUATION_TABLES
from nenkin.scenario import SCENARIO_FILE, Scenario

Source = Result | str | PathLike[str]


@dataclass(frozen=True)
class Side:
    figures: Figures
    official_output: bool = False


def read_sides(result: Source, reference: Source) -> tuple[Figures, Figures]:
    ours = _read(result)
    if folder := _published_folder(reference):
        return ours.figures, published.case_of(_scenario_of(result), folder).figures
    theirs = _read(reference).figures
    return ours.figures, _without_additions(theirs, ours.figures) if ours.official_output else theirs


def _read(source: Source) -> Side:
    if isinstance(source, Result):
        return Side(figures_of(tables_of(source), source.summary))
    path = Path(source)
    if not path.exists():
        raise InputError(f"{path}: there is no such folder or file.")
    if path.is_dir():
        return _read_folder(path)
    if path.suffix.lower() == ".json":
        return Side(figures_of({}, read_summary(path)))
    if path.suffix.lower() == ".csv":
        return Side(figures_of({path.stem: read_table(path)}, {}))
    raise InputError(f"{path}: not a result folder, a folder of official output, a table or a summary.")


def _read_folder(folder: Path) -> Side:
    if is_official_output(folder):
        return Side(figures_of(*read_official_tables(folder)), official_output=True)
    summary = read_summary(folder / SUMMARY_FILE) if (folder / SUMMARY_FILE).is_file() else {}
    return Side(figures_of(read_tables(folder, summary), summary))


def _published_folder(source: Source) -> Path | None:
    if isinstance(source, Result):
        return None
    path = Path(source)
    folder = path.parent if path.name in (published.HEADLINE_FILE, published.SERIES_FILE) else path
    return folder if (folder / published.HEADLINE_FILE).is_file() else None


def _scenario_of(source: Source) -> Scenario:
    if not isinstance(source, Result):
        return Scenario.from_file(Path(source) / SCENARIO_FILE)
    if source.scenario is None:
        raise InputError("the result does not name its scenario, so no published case can be chosen.")
    return source.scenario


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
