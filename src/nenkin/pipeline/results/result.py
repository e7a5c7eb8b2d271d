"""The result of one run: tidy tables and a summary."""

from collections.abc import Mapping
from copy import deepcopy
from os import PathLike
from pathlib import Path
from typing import TYPE_CHECKING, Any

import numpy as np

from nenkin.assumptions.scenario import SCENARIO_FILE, Scenario, named_files, stored_files
from nenkin.errors import InputError, unknown_name
from nenkin.files.new_files import write_folder
from nenkin.pipeline.results.stored import SUMMARY_FILE, contents_of, read_summary, read_tables, result_files
from nenkin.pipeline.results.table import KEYS, Table
from nenkin.pipeline.results.verdict import is_financed, is_sample

if TYPE_CHECKING:
    from matplotlib.axes import Axes
    from pandas import DataFrame

_JOINED_IN_UNIFIED = ("employees", "employees_unadjusted", "national")


class Result:
    """From `nenkin.run` or `nenkin.load`. Each table is an attribute: `result.employees` is a DataFrame."""

    def __init__(
        self,
        tables: Mapping[str, Table],
        summary: Mapping[str, Any],
        scenario: Scenario | None,
        scenario_files: Mapping[str, bytes],
    ) -> None:
        self._tables = dict(tables)
        self._summary = dict(summary)
        self._scenario = scenario
        self._scenario_files = dict(scenario_files)

    @property
    def scenario(self) -> Scenario | None:
        """What was run. None for a loaded folder that does not say."""
        return self._scenario

    @property
    def summary(self) -> dict[str, Any]:
        """The final rates, the end years and the provenance, as in summary.json."""
        return deepcopy(self._summary)

    @property
    def tables(self) -> tuple[str, ...]:
        """The names of the tables that this result has."""
        return tuple(self._tables)

    def save(self, folder: str | PathLike[str]) -> None:
        """Write a new folder, whole or not at all. One that holds anything is refused."""
        save_with(self, Path(folder), {})

    def plot(self, ax: "Axes | None" = None, *, language: str = "en") -> "Axes":
        """Draw the replacement rate and its two parts with matplotlib, which `nenkin[plots]` installs."""
        from nenkin.reports.notebook import plot

        return plot(self, ax, language)

    def _repr_html_(self) -> str:
        from nenkin.reports.notebook import summary_html

        return summary_html(self)

    def __getattr__(self, name: str) -> "DataFrame":
        """A new DataFrame each time, so that changing one leaves the result as it was."""
        # Unpickling asks for attributes before there are any.
        if name.startswith("_"):
            raise AttributeError(name)
        if name not in self._tables:
            raise AttributeError(self._why_absent(name))
        from pandas import DataFrame

        return DataFrame(dict(self._tables[name]), copy=True)

    def __dir__(self) -> list[str]:
        return [*super().__dir__(), *self._tables]

    def __repr__(self) -> str:
        rate = self._summary.get("replacement_total")
        headline = f"final replacement rate {rate:.2%}; " if isinstance(rate, float) else ""
        if headline and not is_financed(self._summary):
            headline = "the final replacement rate is not financed; "
        source = " of the built-in sample, not Japan" if is_sample(self._summary) else ""
        return f"<Result{source}: {headline}tables {', '.join(self._tables)}>"

    def _why_absent(self, name: str) -> str:
        if name in _JOINED_IN_UNIFIED and "unified" in self._tables:
            return f"a result with aligned adjustment has the table 'unified' in place of '{name}'."
        return unknown_name("table", name, self._tables)


def tables_of(result: Result) -> Mapping[str, Table]:
    """The NumPy columns behind the DataFrames, for the package's own use."""
    return result._tables


def save_with(result: Result, folder: Path, others: Mapping[str, bytes]) -> None:
    """Write a result's new folder, with other files in it."""
    write_folder(
        folder, {**others, **result._scenario_files, **result_files(result._tables, result._summary)}
    )


def load(folder: str | PathLike[str]) -> Result:
    """Open a result folder, of this release or an earlier one."""
    root = Path(folder)
    if not (root / SUMMARY_FILE).is_file():
        cause = f"it has no {SUMMARY_FILE}" if root.is_dir() else "there is no such folder"
        raise InputError(f"{root}: not a result: {cause}.")
    summary = read_summary(root / SUMMARY_FILE)
    tables = read_tables(root, summary)
    _check_whole(root, tables, summary.get("tables", {}))
    if not (root / SCENARIO_FILE).is_file():
        return Result(tables, summary, None, {})
    scenario = Scenario.from_file(root / SCENARIO_FILE)
    _check_own_files(root, scenario)
    return Result(tables, summary, scenario, stored_files(scenario))


def _check_own_files(folder: Path, scenario: Scenario) -> None:
    """A result may come from someone else, and `save` copies each file that its scenario names."""
    for path in named_files(scenario):
        # The spelling is judged first, as even a look at a network path would connect to it.
        if not (path.is_relative_to(folder.absolute()) and path.resolve().is_relative_to(folder.resolve())):
            raise InputError(
                f"{folder / SCENARIO_FILE} names {path}, which lies outside the result's folder. "
                "A result holds its own copy of each file that it names."
            )


def _check_whole(folder: Path, tables: Mapping[str, Table], listed: Mapping[str, int]) -> None:
    found = contents_of(tables)
    for name, rows in listed.items():
        if found.get(name) != rows:
            raise InputError(
                f"{folder / name}.csv "
                + (f"has {found[name]} rows" if name in found else "is missing")
                + f", and {SUMMARY_FILE} lists it with {rows} rows."
            )
    for name, table in tables.items():
        for column, values in table.items():
            if column not in KEYS and not np.isfinite(values).all():
                row = np.isfinite(values).argmin() + 1
                raise InputError(f"{folder / name}.csv, data row {row}: {column} is not a finite number.")
