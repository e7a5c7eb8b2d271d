"""The cases that the ministry published, each with its figures."""

from collections import defaultdict
from collections.abc import Iterator
from dataclasses import dataclass
from pathlib import Path

from nenkin.comparison.figures import SUMMARY, Figures, Series, SeriesName, summary_series
from nenkin.errors import InputError
from nenkin.results.table import read_integer, read_number, read_rows
from nenkin.results.tabulate import END_YEARS, RATES
from nenkin.rules import current_law
from nenkin.scenario import Scenario, rules_of, stored_settings

SHIPPED = Path(__file__).with_name("valuation-2024")
HEADLINE_FILE = "headline.csv"
SERIES_FILE = "series.csv"

_SETTINGS = ("economy", "fertility", "mortality", "migration", "labour")
_CELL_COLUMNS = ("scenario", "table", "scheme", "year", "column", "value")

Tables = dict[str, dict[SeriesName, Series]]


@dataclass(frozen=True)
class Case:
    name: str
    scenario: Scenario
    figures: Figures


def read_cases(folder: Path = SHIPPED) -> list[Case]:
    """From a folder with headline.csv and, where there are yearly figures, series.csv."""
    path = folder / HEADLINE_FILE
    series = _read_series(folder / SERIES_FILE) if (folder / SERIES_FILE).is_file() else {}
    cases = []
    for place, row in _rows(path, ("scenario", "economy", *RATES, *END_YEARS)):
        scenario = _scenario(place, row)
        known = {name: read_number(row[name], place) for name in (*RATES, *END_YEARS) if row[name]}
        tables = {SUMMARY: summary_series(known)} if known else {}
        tables |= series.pop(row["scenario"], {})
        figures = Figures(_on_the_tables_basis(tables, scenario), sparse=frozenset(tables))
        cases.append(Case(row["scenario"], scenario, figures))
    if series:
        raise InputError(f"{folder / SERIES_FILE}: {HEADLINE_FILE} has no case '{next(iter(series))}'.")
    if not cases:
        raise InputError(f"{path}: the file lists no case.")
    return cases


def case_of(scenario: Scenario, folder: Path) -> Case:
    cases = read_cases(folder)
    for case in cases:
        if stored_settings(case.scenario) == stored_settings(scenario):
            return case
    raise InputError(f"{folder}: the result's scenario is none of {', '.join(case.name for case in cases)}.")


def _scenario(place: str, row: dict[str, str]) -> Scenario:
    settings = {key: row[key] for key in _SETTINGS if row.get(key)}
    try:
        return Scenario.model_validate({**settings, "options": row.get("option", "").split()})
    except InputError as error:
        raise InputError(f"{place}: {error}") from None


def _on_the_tables_basis(tables: Tables, scenario: Scenario) -> Tables:
    """With a longer contribution period the published household works longer; the tables' does not."""
    period = "contribution_period.years"
    basis = current_law().number(period) / rules_of(scenario).number(period)
    return {
        table: {
            name: {year: value * basis for year, value in series.items()} if name.column in RATES else series
            for name, series in held.items()
        }
        for table, held in tables.items()
    }


def _read_series(path: Path) -> dict[str, Tables]:
    cases: dict[str, Tables] = defaultdict(dict)
    for place, row in _rows(path, _CELL_COLUMNS):
        name = SeriesName(row["column"], (("scheme", row["scheme"]),) if row["scheme"] else ())
        series = cases[row["scenario"]].setdefault(row["table"], {}).setdefault(name, {})
        year = read_integer(row["year"], place)
        if year in series:
            raise InputError(f"{place}: this cell is given twice.")
        series[year] = read_number(row["value"], place)
    return cases


def _rows(path: Path, needed: tuple[str, ...]) -> Iterator[tuple[str, dict[str, str]]]:
    header, rows = read_rows(path)
    if absent := [name for name in needed if name not in header]:
        raise InputError(f"{path}: the header lacks {', '.join(absent)}.")
    return ((f"{path}, line {line}", row) for line, row in rows)
