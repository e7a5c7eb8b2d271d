"""A result's yearly series as arrays, for the analyses that never run the model again."""

from dataclasses import dataclass
from functools import cached_property
from typing import Any

import numpy as np
from numpy.typing import NDArray

from nenkin.assumptions.rules import Rules, current_law
from nenkin.assumptions.rules.contribution_link import CONTRIBUTION_RATE
from nenkin.assumptions.rules.slides import PARTS
from nenkin.assumptions.scenario import rules_of
from nenkin.axes import RESULT_YEAR, Axis, Floats, Integers
from nenkin.errors import InputError
from nenkin.model.indexation.output import REVISION_AGE
from nenkin.pipeline.results.levels import levels_of_first_release
from nenkin.pipeline.results.result import Result, tables_of
from nenkin.pipeline.results.table import Table


@dataclass(frozen=True, eq=False)
class RunSeries:
    """Each series is by the result's years. An index is 1 in the first of them."""

    result: Result
    name: str = "the result"

    def __post_init__(self) -> None:
        if not isinstance(self.result, Result):
            raise InputError(
                f"{self.name} must be a Result, not {self.result!r}. nenkin.load opens a folder."
            )

    @cached_property
    def rules(self) -> Rules:
        """With the contribution rate and the premium that the run solved for, if it did."""
        rules = rules_of(self.result.scenario) if self.result.scenario else current_law()
        summary = self.result.summary
        solved = {
            CONTRIBUTION_RATE: "solved_contribution_rate",
            "basic.monthly_premium": "solved_monthly_premium",
        }
        for rule, field in solved.items():
            if summary.get(field):
                rules = rules.changed_from(rule, summary["solved_from_year"], summary[field])
        return rules

    @cached_property
    def prices(self) -> Floats:
        """Consumer prices a year late, by which the ministry puts pensions into 2024 prices."""
        return self._a_year_late("inflation")

    @cached_property
    def wages(self) -> Floats:
        """The model household's gross pay."""
        return self._a_year_late("wage_growth")

    @cached_property
    def wage_level(self) -> Floats:
        """The premium's index, by which the ministry puts subsidies and reserves at 2024 wages."""
        index = self.by_year("basis", "premium_index")
        return np.asarray(index / index[0])

    @cached_property
    def model_pension(self) -> Floats:
        """Its basic and its earnings-related part, in nominal yen a month."""
        rates = np.array([self.by_year("replacement", f"replacement_{part}") for part in PARTS])
        return np.asarray(rates * self.by_year("replacement", "net_wage"))

    @cached_property
    def revisions(self) -> Floats:
        """The factors before the slide, by part, year and age."""
        rates = [self.by_year_and_age("entitlements", f"revision_{part}", REVISION_AGE) for part in PARTS]
        return 1 + np.array(rates)

    @cached_property
    def levels(self) -> Floats:
        """The levels at which the slides leave each cohort, by part, year and age."""
        return np.array([self.by_year_and_age("levels", f"level_{part}", REVISION_AGE) for part in PARTS])

    def has(self, table: str, column: str = "year") -> bool:
        return column in tables_of(self.result).get(table, ())

    def by_year(self, table: str, column: str) -> Floats:
        """Of all schemes together, where the table is by scheme."""
        held = self._table(table, column)
        rows = held["scheme"] == "all" if "scheme" in held else True
        return self._arranged(table, column, rows)

    def by_year_and_age(self, table: str, column: str, age: Axis) -> Floats:
        ages = self._table(table, column)["age"]
        return self._arranged(table, column, (ages >= age.first) & (ages <= age.last), len(age))

    @cached_property
    def _rebuilt_levels(self) -> Table:
        for table in ("entitlements", "basis", "replacement"):
            self._table(table, "year")
        return levels_of_first_release(tables_of(self.result), self.rules)

    def _a_year_late(self, rate: str) -> Floats:
        return np.cumprod(np.append(1, 1 + self.by_year("basis", rate)[:-1]))

    def _table(self, table: str, column: str) -> Table:
        if table == "levels" and not self.has(table):
            return self._rebuilt_levels
        if not self.has(table, column):
            raise InputError(
                f"{self.name} lacks the column {column} of the table {table}, which this analysis needs. "
                "Run its scenario again with nenkin run."
            )
        return tables_of(self.result)[table]

    def _arranged(self, table: str, column: str, rows: Any, ages: int | None = None) -> Floats:
        held = self._table(table, column)
        kept = rows & is_result_year(held["year"])
        if not np.array_equal(held["year"][kept], np.repeat(RESULT_YEAR.values, ages or 1)):
            raise InputError(f"{self.name}: the table {table} does not hold every year once and in order.")
        values = np.asarray(held[column][kept], dtype=np.float64)
        return values.reshape(-1, ages) if ages else values


def result_row(year: Integers) -> Integers:
    """The position in a result's years. A year outside them takes the nearest."""
    return np.clip(year - RESULT_YEAR.first, 0, len(RESULT_YEAR) - 1)


def is_result_year(year: Integers) -> NDArray[np.bool_]:
    return (year >= RESULT_YEAR.first) & (year <= RESULT_YEAR.last)
