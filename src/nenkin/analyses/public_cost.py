"""Who pays for the pensions, and what a reform adds: docs/reference/analyses/cost.md."""

from pathlib import Path

import numpy as np
import pandas as pd

from nenkin.analyses.frames import Rows
from nenkin.analyses.run_series import RunSeries
from nenkin.axes import RESULT_YEAR, Floats, ages
from nenkin.files.headed_table import read_headed
from nenkin.pipeline.results.result import Result

CONTRIBUTORS = ("employers", "employees", "category1", "category3")
PAYERS = ("state_subsidy", *CONTRIBUTORS)
# The special subsidy (特別国庫負担) is part of the state's. Contributions are the contributors' sum.
LINES = (*PAYERS, "special_subsidy", "contributions")
# Japan's nominal GDP, in yen.
GDP_2024 = 642.4e12
WORKING_AGE = ages(20, 69)
_TRILLION = 1e12
# A path that starts below the first is in trillion yen. One between the two is in no unit that is known.
_MOST_TRILLIONS = 1e5
_LEAST_YEN, _MOST_YEN = 1e13, 1e20


def cost(result: Result, baseline: Result | None = None, gdp: pd.DataFrame | None = None) -> pd.DataFrame:
    """A row for each year, in yen for all accounts together. `gdp` has the columns `year` and `gdp`."""
    return cost_table(
        RunSeries(result), None if baseline is None else RunSeries(baseline, "the baseline"), gdp
    )


def cost_table(run: RunSeries, baseline: RunSeries | None, gdp: pd.DataFrame | None) -> pd.DataFrame:
    given = None if gdp is None else _given_gdp(gdp)
    columns = _in_each_measure(run, given)
    table = {f"{line}{measure}": values for (line, measure), values in columns.items()}
    if baseline:
        for (line, measure), values in _in_each_measure(baseline, given).items():
            table[f"{extra_column(line)}{measure}"] = columns[line, measure] - values
        # One discount for both runs, or a higher return alone would look like a saving.
        discount = baseline.wage_level * _discount(baseline)
        for name in map(extra_column, LINES):
            table[f"{name}_present_value"] = table[f"{name}_2024_wages"] * discount
    return pd.DataFrame({"year": RESULT_YEAR.values, **table, "gdp": _gdp(run, given)})


def extra_column(line: str) -> str:
    return f"extra_{line.removeprefix('state_')}"


def read_gdp(path: Path) -> pd.DataFrame:
    aliases = dict.fromkeys(("nominal_gdp", "名目GDP", "国内総生産"), "gdp")
    rows = read_headed(path, ("year", "gdp"), aliases=aliases, kinds={"gdp": "yen"}).rows
    table = pd.DataFrame({"year": [row.year() for row in rows], "gdp": [row.number("gdp") for row in rows]})
    table.attrs["source"] = str(path)
    return table


def _in_each_measure(run: RunSeries, given_gdp: Floats | None) -> dict[tuple[str, str], Floats]:
    """Each run has its own wages, its own return and, unless a path is given, its own GDP."""
    factors = {
        "": np.ones(len(RESULT_YEAR)),
        "_2024_wages": 1 / run.wage_level,
        "_present_value": _discount(run),
        "_share_of_gdp": 1 / _gdp(run, given_gdp),
    }
    lines = _nominal(run)
    return {(line, measure): lines[line] * factor for line in LINES for measure, factor in factors.items()}


def _discount(run: RunSeries) -> Floats:
    """As in the balance sheet, later flows fall at mid-year and are valued at the end of the first year."""
    growth = 1 + run.by_year("basis", "return_employees")
    return np.append(0, np.sqrt(growth[1:]) / np.cumprod(growth[1:]))


def _nominal(run: RunSeries) -> dict[str, Floats]:
    if run.has("unified"):
        subsidy = run.by_year("unified", "state_subsidy")
        employees, premiums = (
            run.by_year("unified", f"contributions_{of}") for of in ("employees", "national")
        )
    else:
        subsidy = run.by_year("employees", "state_subsidy") + run.by_year("national", "state_subsidy")
        employees, premiums = (run.by_year(table, "contributions") for table in ("employees", "national"))
    category3 = run.by_year("category3", "premiums") if run.has("category3") else np.zeros_like(premiums)
    return {
        "state_subsidy": subsidy,
        "employers": employees / 2,
        "employees": employees / 2,
        "category1": premiums - category3,
        "category3": category3,
        "special_subsidy": run.by_year("basic", "special_subsidy"),
        "contributions": employees + premiums,
    }


def _gdp(run: RunSeries, given: Floats | None) -> Floats:
    """Our own convention follows wages and the population of working age, so that no reform moves it."""
    if given is not None:
        return given
    persons = run.by_year_and_age("population", "population", WORKING_AGE).sum(axis=1)
    wages = np.cumprod(np.append(1, 1 + run.by_year("basis", "wage_growth")[1:]))
    return np.asarray(GDP_2024 * wages * persons / persons[0])


def _given_gdp(table: pd.DataFrame) -> Floats:
    """It grows at a constant rate between the given years, and is not known outside them."""
    rows = Rows(table, "the table of GDP")
    rows.refuse_repeats("year")
    year, gdp = rows.labels("year"), rows.numbers("gdp")
    rows.refuse(gdp <= 0, "gdp must be above zero")
    gdp = gdp * (_TRILLION if gdp[year.argmin()] < _MOST_TRILLIONS else 1)
    rows.refuse(
        (gdp < _LEAST_YEN) | (gdp > _MOST_YEN),
        "gdp must be nominal, and in yen or in trillion yen throughout",
    )
    order = np.argsort(year)
    path = np.exp(np.interp(RESULT_YEAR.values, year[order], np.log(gdp[order]), left=np.nan, right=np.nan))
    if np.isnan(path).all():
        raise rows.error(f"no year lies between {RESULT_YEAR.first} and {RESULT_YEAR.last}")
    return np.asarray(path)
