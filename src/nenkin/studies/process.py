"""The risks that are drawn, and random rates around an economy. See docs/reference/stochastic.md."""

import math
from collections.abc import Mapping
from dataclasses import dataclass, fields, replace
from numbers import Real
from typing import Any

import numpy as np

from nenkin.axes import RESULT_YEAR, Floats
from nenkin.errors import InputError

# Each risk, and the setting that draws it.
RISKS = {
    "prices": "price_sd",
    "wages": "wage_sd",
    "returns": "return_sd",
    "fertility": "fertility_sd",
    "mortality": "mortality_sd",
    "migration": "migration_sd",
}
POPULATION_RISKS = ("fertility", "mortality", "migration")

# The valuation's own shape: four years down, one level, four up and one level.
_CYCLE = np.array([-1, -1, -1, -1, 0, 1, 1, 1, 1, 0])
_CYCLE_FIRST_YEAR = 2028
_CYCLE_INFLATION = 0.011
_CYCLE_NOMINAL_WAGES = 0.029
_LIMITS = {"reversion": (-1.0, 2.0), "sd": (0.0, 0.5), "correlation": (-1.0, 1.0)}
_MOST_SD = {"fertility_sd": 1.0, "mortality_sd": 4.0, "migration_sd": 500_000.0}
_UNITS = {
    "fertility_sd": " It is in children per woman, such as 0.25.",
    "mortality_sd": " It is in years of life, such as 1.35.",
    "migration_sd": " It is in persons a year, such as 90000.",
}
# Any allowed deviation that is written in thousands of persons comes to no more than this.
_MOST_THOUSANDS = 500
_ROUNDING = 1e-12


@dataclass(frozen=True, kw_only=True)
class Process:
    """The defaults are the published ones. A wrong value raises InputError.

    The economy's deviations are fractions a year. The population's are of one lasting departure for each
    path: in children per woman, in years of life, and in persons a year.
    """

    price_reversion: float = 0.2991
    price_sd: float = 0.0086
    wage_reversion: float = -0.0112
    wage_sd: float = 0.0117
    return_sd: float = 0.0
    price_wage_correlation: float = 0.0
    price_return_correlation: float = 0.0
    wage_return_correlation: float = 0.0
    cycle: bool = False
    first_year: int = RESULT_YEAR.first + 1
    fertility_sd: float = 0.0
    mortality_sd: float = 0.0
    migration_sd: float = 0.0

    def __post_init__(self) -> None:
        for name in (field.name for field in fields(self)):
            if limits := _LIMITS.get(name.rpartition("_")[2]):
                low, high = limits[0], _MOST_SD.get(name, limits[1])
                object.__setattr__(self, name, _within(name, getattr(self, name), low, high))
        if 0 < self.migration_sd <= _MOST_THOUSANDS:
            raise InputError(
                f"migration_sd is in persons a year, and {self.migration_sd:g} looks like thousands or a "
                "fraction. Write it in full, such as 90000."
            )
        if self.first_year not in RESULT_YEAR.labels:
            span = f"{RESULT_YEAR.first} to {RESULT_YEAR.last}"
            raise InputError(f"first_year must be a year from {span}, not {self.first_year!r}.")
        object.__setattr__(self, "first_year", int(self.first_year))
        if not isinstance(self.cycle, bool):
            raise InputError(f"cycle must be True or False, not {self.cycle!r}.")
        if not self.return_sd and (self.price_return_correlation or self.wage_return_correlation):
            raise InputError("a correlation with the return cannot take effect while return_sd is 0.")
        _mixing(self)


def risks_of(process: Mapping[str, Any]) -> list[str]:
    """Return the risks that a process draws, from its settings as a study stores them."""
    return [risk for risk, setting in RISKS.items() if process.get(setting)]


def risk_alone(process: Process, risk: str) -> Process:
    """Return the process that draws this risk and no other."""
    silenced = (field.name for field in fields(process) if field.name.endswith(("_sd", "_correlation")))
    zeros: dict[str, Any] = {name: 0.0 for name in silenced if name != RISKS[risk]}
    return replace(process, **zeros)


def draw_rates(process: Process, assumed: Floats, seed: int, path: int) -> Floats:
    """Like `assumed`, a row a year from the first year: inflation, real wage growth and the real return.

    A path has its own stream of random numbers, and always takes three a year from it.
    """
    stream = np.random.Generator(np.random.PCG64(np.random.SeedSequence(seed, spawn_key=(path,))))
    normal = stream.standard_normal((len(assumed), 1, 3))
    shocks = (normal * _mixing(process)).sum(axis=-1) * (process.price_sd, process.wage_sd, process.return_sd)
    inflation = index_growth(assumed[:, 0], shocks[:, 0], process.price_reversion)
    wages = index_growth(assumed[:, 1], shocks[:, 1], process.wage_reversion)
    rates = np.column_stack((inflation, wages, (assumed + shocks)[:, 2]))
    return _with_cycle(rates, process.first_year) if process.cycle else rates


def index_growth(assumed: Floats, shocks: Floats, reversion: float) -> Floats:
    """The yearly growth of X, where X' = ν·X*' + (1 − ν)·X·(1 + g) + ε·X. Years run along the first axis."""
    growth = np.empty_like(shocks)
    # X over X*.
    position = 1.0
    for year, (trend, shock) in enumerate(zip(assumed, shocks, strict=True)):
        growth[year] = trend + reversion * (1 + trend) * (1 / position - 1) + shock
        position *= (1 + growth[year]) / (1 + trend)
    return growth


def _with_cycle(rates: Floats, first_year: int) -> Floats:
    """The wave moves inflation and nominal wages, and leaves the nominal return alone."""
    since = np.arange(len(rates)) + first_year - _CYCLE_FIRST_YEAR
    wave = _CYCLE[since % len(_CYCLE)] * (since >= 0)
    inflation, wages, returns = rates.T
    prices = 1 + inflation + _CYCLE_INFLATION * wave
    nominal_wages = (1 + wages) * (1 + inflation) + _CYCLE_NOMINAL_WAGES * wave
    return np.column_stack((prices, nominal_wages / prices, (1 + returns) * (1 + inflation) / prices)) - 1


def _mixing(process: Process) -> Floats:
    """The Cholesky factor of the correlations. NumPy's would refuse a perfect one."""
    wage_price, return_price = process.price_wage_correlation, process.price_return_correlation
    wage_own = math.sqrt(1 - wage_price**2)
    unexplained = process.wage_return_correlation - wage_price * return_price
    return_wage = unexplained / wage_own if wage_own else 0.0
    left = 1 - return_price**2 - return_wage**2
    if left < -_ROUNDING or (not wage_own and abs(unexplained) > _ROUNDING):
        raise InputError("the three correlations contradict each other: no shocks can have them all.")
    return_own = math.sqrt(max(left, 0))
    return np.array([[1, 0, 0], [wage_price, wage_own, 0], [return_price, return_wage, return_own]])


def _within(name: str, value: object, low: float, high: float) -> float:
    if isinstance(value, bool) or not isinstance(value, Real) or not low <= float(value) <= high:
        hint = _UNITS.get(name, " It is a fraction: 0.01 is 1%.") if name.endswith("_sd") else ""
        raise InputError(f"{name} must be a number from {low:g} to {high:g}, not {value!r}.{hint}")
    return float(value)
