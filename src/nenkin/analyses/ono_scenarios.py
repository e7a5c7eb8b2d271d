"""The toy model and the five scenarios of Ono's paper on automatic balancing in Japan."""

from typing import NamedTuple

import numpy as np
import pandas as pd

from nenkin.analyses.frames import labelled
from nenkin.analyses.swedish_balancing import Mechanism, swedish

_INFLATION, _WAGE_GROWTH = 0.01, 0.021
_TOY_AGES = np.arange(25, 85)
_TOY_YEARS = np.arange(31)
_BULGE_AGE, _BULGE_SIZE = 60, 4
_TOY_BENEFITS = 8.0


class _Setting(NamedTuple):
    opening_fund_years: float
    return_over_wages: float
    balancing: Mechanism


SCENARIOS = {
    "1": _Setting(0, 0.011, "off"),
    "2": _Setting(0, 0.011, "on"),
    "3": _Setting(4, 0.011, "off"),
    "4": _Setting(4, 0.011, "on"),
    "5": _Setting(4, 0.021, "off"),
}


def five_scenarios(population: pd.DataFrame) -> pd.DataFrame:
    """On `population` and `death_rate` by year and age. Amounts are in the first year's wages."""
    people = population.drop(columns="earnings", errors="ignore")
    economy = pd.DataFrame(
        {"year": people["year"].unique(), "inflation": _INFLATION, "wage_growth": _WAGE_GROWTH}
    )
    sheets = []
    for name, (fund, excess, balancing) in SCENARIOS.items():
        yearly = economy.assign(return_rate=_WAGE_GROWTH + excess)
        sheet = swedish(people, yearly, balancing=balancing, opening_fund_years=fund)
        sheets.append(labelled(sheet, scenario=f"ono-{name}"))
    return pd.concat(sheets, ignore_index=True)


def toy_model(
    *, extra_people: float = _BULGE_SIZE, fund: float = 4.0, balancing: Mechanism = "on", **yearly: float
) -> pd.DataFrame:
    """One person at each age from 25 to 84, and some extra who are 60 in year 0. Nothing grows."""
    year, age = (grid.ravel() for grid in np.meshgrid(_TOY_YEARS, _TOY_AGES, indexing="ij"))
    people = pd.DataFrame(
        {"year": year, "age": age, "population": 1.0 + extra_people * (age - year == _BULGE_AGE)}
    )
    people["death_rate"] = 1.0 * (age == _TOY_AGES[-1])
    still = pd.DataFrame(
        {"year": _TOY_YEARS, "wage_growth": 0.0, "inflation": 0.0, "return_rate": 0.0, **yearly}
    )
    return swedish(
        people, still, balancing=balancing, opening_fund_years=fund / _TOY_BENEFITS, borrowing=True
    )
