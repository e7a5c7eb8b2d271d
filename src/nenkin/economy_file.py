"""A user's economy.csv: the years it lists replace those of the scenario's economy."""

import csv
import unicodedata
from dataclasses import replace
from pathlib import Path
from typing import NoReturn

import numpy as np

from nenkin.axes import RESULT_YEAR, Floats
from nenkin.economy import ECONOMY_YEAR, Economy
from nenkin.errors import InputError, unknown_name
from nenkin.inputs.cells import split_line
from nenkin.inputs.text import parse_number, read_text

# In per cent a year. Beyond these a value is taken for a mistake.
LIMITS = {
    "inflation_pct": (-50.0, 100.0),
    "real_wage_growth_pct": (-50.0, 100.0),
    "real_return_pct": (-90.0, 100.0),
}
COLUMNS = ("year", *LIMITS)

Row = tuple[int, list[str]]


def apply_economy_file(economy: Economy, path: Path) -> Economy:
    """Other years keep the economy's own values, but a file that reaches 2120 has its last row repeated."""
    first, percent = read_economy_file(path)
    last = first + len(percent) - 1
    if last >= RESULT_YEAR.last:
        percent = np.pad(percent, ((0, ECONOMY_YEAR.last - last), (0, 0)), "edge")
        last = ECONOMY_YEAR.last

    def overlaid(series: Floats, column: str) -> Floats:
        changed = series.copy()
        changed[ECONOMY_YEAR.span(first, last)] = percent[:, list(LIMITS).index(column)] / 100
        return changed

    return replace(
        economy,
        inflation=overlaid(economy.inflation, "inflation_pct"),
        real_wage_growth=overlaid(economy.real_wage_growth, "real_wage_growth_pct"),
        real_return_employees=overlaid(economy.real_return_employees, "real_return_pct"),
        real_return_national=overlaid(economy.real_return_national, "real_return_pct"),
    )


def read_economy_file(path: Path) -> tuple[int, Floats]:
    """The first year, and from it a row a year with the columns of LIMITS, in per cent."""
    positions, rows = _header_and_rows(path)
    lines: dict[int, int] = {}
    percent: dict[int, list[float]] = {}
    for line, cells in rows:
        for position, cell in enumerate(cells):
            if cell and position not in positions.values():
                _refuse(path, line, position, f"'{cell}' stands under no heading; is the row shifted?")
        year = _year(path, line, cells, positions["year"])
        if lines.setdefault(year, line) != line:
            _refuse(path, line, positions["year"], f"{year} is given twice, first on line {lines[year]}.")
        percent[year] = [_rate(path, line, cells, positions[name], name) for name in LIMITS]
    years = range(min(percent), max(percent) + 1)
    if gap := next((year for year in years if year not in percent), None):
        after = min(year for year in percent if year > gap)
        _refuse(path, lines[after], positions["year"], f"a gap in the years: {gap} is missing.")
    return years[0], np.array([percent[year] for year in years])


def _header_and_rows(path: Path) -> tuple[dict[str, int], list[Row]]:
    try:
        split = [[cell.strip() for cell in split_line(line)] for line in read_text(path).split("\n")]
    except csv.Error as error:
        raise InputError(f"{path}: not a CSV file: {error}.") from None
    rows = [(line, cells) for line, cells in enumerate(split, start=1) if any(cells)]
    for at, (line, cells) in enumerate(rows):
        names = ["_".join(unicodedata.normalize("NFKC", cell).lower().split()) for cell in cells]
        if set(names) & set(COLUMNS):
            positions = _positions(path, line, names)
            if at + 1 == len(rows):
                raise InputError(f"{path}: no year follows the header on line {line}.")
            return positions, rows[at + 1 :]
        if parse_number(cells[0]) is not None:
            break
    raise InputError(f"{path}: the header is missing. It must name {', '.join(COLUMNS)}.")


def _positions(path: Path, line: int, names: list[str]) -> dict[str, int]:
    positions: dict[str, int] = {}
    for position, name in enumerate(names):
        if name and name not in COLUMNS:
            _refuse(path, line, position, unknown_name("column", name, COLUMNS))
        if name and positions.setdefault(name, position) != position:
            _refuse(path, line, position, f"the column {name} is given twice.")
    if absent := [name for name in COLUMNS if name not in positions]:
        raise InputError(f"{path}, line {line}: the header lacks {', '.join(absent)}.")
    return positions


def _year(path: Path, line: int, cells: list[str], position: int) -> int:
    year = _number(path, line, cells, position, "year")
    if not (year.is_integer() and int(year) in ECONOMY_YEAR.labels):
        span = f"{ECONOMY_YEAR.first} to {ECONOMY_YEAR.last}"
        _refuse(path, line, position, f"{year:g} is not a year from {span}.")
    return int(year)


def _rate(path: Path, line: int, cells: list[str], position: int, name: str) -> float:
    rate = _number(path, line, cells, position, name)
    lowest, highest = LIMITS[name]
    if not lowest <= rate <= highest:
        _refuse(path, line, position, f"{name} is {rate:g}, outside {lowest:g} to {highest:g} per cent.")
    return rate


def _number(path: Path, line: int, cells: list[str], position: int, name: str) -> float:
    cell = cells[position] if position < len(cells) else ""
    number = parse_number(cell)
    if number is None:
        cause = f"'{cell}', not a finite number" if cell else "missing"
        _refuse(path, line, position, f"{name} is {cause}.")
    return number


def _refuse(path: Path, line: int, position: int, cause: str) -> NoReturn:
    raise InputError(f"{path}, line {line}, column {position + 1}: {cause}")
