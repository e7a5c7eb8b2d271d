"""A result as a report sees it. What an older summary does not say is read from its tables."""

from dataclasses import dataclass
from functools import cached_property
from typing import Any, NamedTuple

import numpy as np

from nenkin.assumptions.rules import current_law
from nenkin.assumptions.scenario import stored_settings
from nenkin.axes import RESULT_YEAR, Floats
from nenkin.comparison.published import published_basis
from nenkin.errors import InputError
from nenkin.pipeline.results.result import Result, tables_of
from nenkin.pipeline.results.tabulate import END_YEARS, RATES
from nenkin.pipeline.results.verdict import is_balanced
from nenkin.text.words import Text

PARTS = ("basic", "earnings")


class Ending(NamedTuple):
    """How one slide ends, in the terms of summary.json."""

    kind: str
    year: int
    balanced: bool
    exhaustion_year: int | None

    @property
    def financed(self) -> bool:
        return self.balanced and not self.exhaustion_year


@dataclass(frozen=True, eq=False)
class Run:
    name: Text
    result: Result

    def __post_init__(self) -> None:
        if not all(self.has("replacement", rate) for rate in RATES):
            raise InputError(f"{self.name}: the result lacks replacement.csv, or one of its three rates.")
        for key in END_YEARS:
            if not isinstance(self.summary.get(key), int):
                raise InputError(f"{self.name}: summary.json gives no year for {key}.")

    @cached_property
    def summary(self) -> dict[str, Any]:
        return self.result.summary

    @cached_property
    def settings(self) -> dict[str, Any] | None:
        return stored_settings(self.result.scenario) if self.result.scenario else None

    @cached_property
    def years(self) -> list[int]:
        return sorted(tables_of(self.result)["replacement"]["year"].tolist())

    def has(self, table: str, column: str = "year") -> bool:
        return {column, "year"} <= set(tables_of(self.result).get(table, ()))

    def series(self, table: str, column: str) -> Floats:
        """For each of `years`, of all schemes together. NaN where the result does not have it."""
        if not self.has(table, column):
            return np.full(len(self.years), np.nan)
        held = tables_of(self.result)[table]
        rows = held["scheme"] == "all" if "scheme" in held else slice(None)
        by_year = dict(zip(held["year"][rows].tolist(), held[column][rows].tolist(), strict=True))
        return np.array([by_year.get(year, np.nan) for year in self.years])

    def rate(self, name: str = "replacement_total", year: int | None = None) -> float:
        """The final one by default."""
        return float(np.interp(year or self.years[-1], self.years, self.series("replacement", name)))

    @cached_property
    def economy(self) -> dict[str, Floats]:
        """Yearly rates, and two indices that are 1 in the first year. Empty for a result without them."""
        if not self.has("basis"):
            return {}
        prices, index = 1 + self.series("basis", "inflation"), self.series("basis", "premium_index")
        return {
            "inflation": prices - 1,
            "real_wage_growth": (1 + self.series("basis", "wage_growth")) / prices - 1,
            "real_return": (1 + self.series("basis", "return_employees")) / prices - 1,
            # As the model household's wage does, each year takes the growth of the year before.
            "prices": np.cumprod(np.append(1, prices[:-1])),
            "premium_index": index / index[0],
        }

    @property
    def aligned(self) -> bool:
        return self.has("unified")

    @property
    def input_kind(self) -> str | None:
        return self.inputs.get("kind")

    @property
    def inputs(self) -> dict[str, str]:
        given = self.summary.get("inputs")
        return {key: str(value) for key, value in given.items()} if isinstance(given, dict) else {}

    def account_of(self, part: str) -> str:
        return "unified" if self.aligned else "national" if part == "basic" else "employees"

    def ending(self, part: str) -> Ending:
        year = self.summary[f"end_year_{part}"]
        overdrawn = self._first_year(self.series(self.account_of(part), "reserve") < 0)
        balanced = is_balanced(self.summary, part)
        usual = "no_balance" if not balanced else "not_needed" if year == RESULT_YEAR.first else "solved"
        exhausted = self.summary.get(f"exhaustion_year_{part}", overdrawn)
        return Ending(self.summary.get(f"ending_{part}", usual), year, balanced, exhausted)

    @property
    def financed(self) -> bool:
        return all(self.ending(part).financed for part in PARTS)

    @property
    def floor(self) -> float:
        return self.summary.get("replacement_floor", current_law().number("balance.replacement_floor"))

    @property
    def crossing_year(self) -> int | None:
        below = self._first_year(self.series("replacement", "replacement_total") < self.floor)
        return self.summary.get("floor_crossing_year", below)

    @cached_property
    def bases(self) -> tuple[int, int]:
        """The model household's years of work: in the tables, and under a longer contribution period."""
        if years := self.summary.get("basis_years"):
            return years, self.summary.get("extended_basis_years") or years
        years = current_law().integer("employee_accounts.model_years")
        return years, round(years * published_basis(self.result.scenario)) if self.result.scenario else years

    @property
    def extension(self) -> float:
        """The rates on the longer basis over those of the tables."""
        return self.bases[1] / self.bases[0]

    def _first_year(self, holds: Any) -> int | None:
        return self.years[int(np.argmax(holds))] if holds.any() else None
