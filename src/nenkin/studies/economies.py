"""An economy as the rows of an economy file, so that running that file gives the same bits."""

from collections.abc import Iterator
from dataclasses import dataclass, replace
from pathlib import Path
from tempfile import TemporaryDirectory
from typing import Any, Self

import numpy as np

from nenkin.assumptions.economy import ECONOMY_YEAR, LEAST_PERCENT, Economy
from nenkin.assumptions.economy_file import COLUMNS, LIMITS, overlay_rates, read_economy_file
from nenkin.assumptions.long_run import DECIMALS, LONG_RUN, transition_years
from nenkin.assumptions.scenario import Scenario, long_run_of, stored_files
from nenkin.axes import Floats
from nenkin.errors import InputError


@dataclass(frozen=True, eq=False)
class Rates:
    first_year: int
    # A row a year, with the columns of an economy file.
    percent: Floats

    @classmethod
    def of(cls, first_year: int, fractions: Floats) -> Self:
        # Adding zero drops the sign of -0.0.
        return cls(first_year, np.round(fractions * 100, DECIMALS) + 0.0)

    def applied_to(self, economy: Economy) -> Economy:
        lowest, highest = np.transpose(list(LIMITS.values()))
        for row, column in np.argwhere(~((self.percent >= lowest) & (self.percent <= highest)))[:1]:
            raise InputError(
                f"{list(LIMITS)[column]} is {self.percent[row, column]:g} in {self.first_year + row}, "
                f"outside {lowest[column]:g} to {highest[column]:g} per cent."
            )
        return overlay_rates(economy, self.first_year, self.percent)

    def lines(self, prefix: str = "", unit: str = "") -> Iterator[str]:
        for year, (inflation, wages, returns) in enumerate(self.percent.tolist(), start=self.first_year):
            yield f"{prefix}{year},{inflation}{unit},{wages}{unit},{returns}{unit}\n"


def fractions_from(economy: Economy, first_year: int) -> Floats:
    """A row a year, with the columns of an economy file."""
    series = economy.inflation, economy.real_wage_growth, economy.real_return_employees
    return np.column_stack(series)[ECONOMY_YEAR.span(first_year)]


def economy_file_of(economy: Economy, scenario: Scenario, first_year: int) -> bytes:
    """The file that turns the named economy into this one, which leaves the scenario's in that year."""
    if scenario.economy_file:
        first_year = min(first_year, read_economy_file(scenario.economy_file).first_year)
    if long_run := long_run_of(scenario):
        first_year = min(first_year, transition_years(long_run)[0] + 1)
    rates = Rates.of(first_year, fractions_from(economy, first_year))
    # Without the sign, a column or a row of small numbers would be taken for fractions.
    size = np.abs(rates.percent)
    is_small = any(0 < largest < LEAST_PERCENT for largest in (*size.max(axis=0), *size.max(axis=1)))
    return "".join([",".join(COLUMNS), "\n", *rates.lines(unit="%" if is_small else "")]).encode()


def with_economy_file(scenario: Scenario, economy_file: bytes) -> dict[str, bytes]:
    """The scenario's stored files, with this economy file in place of its own and of its long-run rates."""
    with TemporaryDirectory(prefix="nenkin-") as folder:
        path = Path(folder, "economy.csv")
        path.write_bytes(economy_file)
        unset: dict[str, Any] = dict.fromkeys(LONG_RUN)
        return stored_files(replace(scenario, economy_file=path, **unset))
