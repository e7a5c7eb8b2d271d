"""Lay what has happened since the valuation over the rules and the economy (docs/reference/actuals.md)."""

from dataclasses import replace
from pathlib import Path

from nenkin.assumptions.economy import ECONOMY_YEAR, Economy
from nenkin.assumptions.rules import Rules
from nenkin.axes import Floats

ACTUALS_FILE = Path(__file__).with_name("actuals.csv")
_ECONOMY = ("inflation", "real_wage_growth", "nominal_return")


def actual(rules: Rules, name: str) -> dict[int, float]:
    """Return one kind of actual figure by year. It is empty in a run without actuals."""
    return {int(year): value for year, value in rules.entries(f"actuals.{name}").items()}


def last_actual_year(rules: Rules) -> int | None:
    """Return the last year of which prices, wages or the return are known."""
    return max((year for name in _ECONOMY for year in actual(rules, name)), default=None)


def with_actuals(economy: Economy, rules: Rules) -> Economy:
    """Return the economy with the actual rates in their years. A second call changes nothing more."""
    prices, wages, returns = (actual(rules, name) for name in _ECONOMY)
    inflation = _overlaid(economy.inflation, prices)
    real = {year: (1 + rate) / (1 + inflation[ECONOMY_YEAR.at(year)]) - 1 for year, rate in returns.items()}
    return replace(
        economy,
        inflation=inflation,
        real_wage_growth=_overlaid(economy.real_wage_growth, wages),
        real_return_employees=_overlaid(economy.real_return_employees, real),
        real_return_national=_overlaid(economy.real_return_national, real),
    )


def _overlaid(series: Floats, by_year: dict[int, float]) -> Floats:
    """Return a copy of a series with other values in some years."""
    changed = series.copy()
    changed[[ECONOMY_YEAR.at(year) for year in by_year]] = list(by_year.values())
    return changed
