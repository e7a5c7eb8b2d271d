"""Find the value of one setting or rule that gives a target: docs/reference/solve.md."""

import json
from collections.abc import Callable, Sequence
from dataclasses import asdict, dataclass
from os import PathLike
from pathlib import Path
from typing import Any

import numpy as np

from nenkin._version import __version__
from nenkin.assumptions.economy_headings import RETURN
from nenkin.assumptions.rules.units import read_switch
from nenkin.assumptions.scenario import Scenario
from nenkin.errors import InputError, NenkinError
from nenkin.files.spelling import choose_name, parse_fraction, parse_year
from nenkin.pipeline.input_sources import Data
from nenkin.pipeline.results.result import Result, save_with
from nenkin.pipeline.results.verdict import is_financed
from nenkin.pipeline.workers import Workers
from nenkin.studies.root_search import Search, Stretch
from nenkin.studies.trial_runs import TrialRuns
from nenkin.studies.varied_setting import Varied

FORMAT_VERSION = 1
SOLUTION_FILE = "solution.json"
_ALIASES = dict.fromkeys(("replacement_rate", "replacement", "所得代替率"), "replacement_total")
_RELATIVE_TOLERANCE = 2e-6
# A trial of these needs only the accounts again, so many more can be afforded.
_QUICK_SETTINGS = (RETURN, "balance.", "basic.")
_FIRST_TRIALS = {"quick": 17, "slow": 5}


@dataclass(frozen=True)
class Trial:
    value: float
    # None where the run has no such figure, or was refused for the reason in `error`.
    figure: float | None
    financed: bool = False
    error: str | None = None


@dataclass(frozen=True, eq=False)
class Solution:
    """From `nenkin.solve`. `value` and `result` are None if no value in the range gives the target."""

    varied: Varied
    field: str
    target: float
    value: float | None
    result: Result | None
    # Each is the first and the last of a run of values that give the target.
    answers: Sequence[Stretch]
    # Neighbouring values between which the figure jumps over the target.
    jumps: Sequence[tuple[float, float]]
    trials: Sequence[Trial]
    # The kind of the inputs, and their digest.
    inputs: dict[str, str]

    @property
    def is_unique(self) -> bool:
        ranges = any(first < last for first, last in self.answers)
        return len(self.answers) + len(self.jumps) == 1 and not ranges

    def save(self, folder: str | PathLike[str]) -> None:
        """Write the answer's result to a new folder, with the record of the search."""
        if self.result is None:
            raise InputError(
                f"no value of {self.varied.name} gives the target, so there is no result to save."
            )
        record = {
            "format_version": FORMAT_VERSION,
            "nenkin_version": __version__,
            "vary": self.varied.name,
            "from_year": self.varied.from_year,
            "between": [self.varied.low, self.varied.high],
            **{
                name: getattr(self, name)
                for name in ("field", "target", "value", "is_unique", "answers", "jumps")
            },
            "trials": [*map(asdict, self.trials)],
        }
        text = json.dumps(record, indent=1, ensure_ascii=False) + "\n"
        save_with(self.result, Path(folder), {SOLUTION_FILE: text.encode()})


def solve(
    scenario: Scenario,
    *,
    vary: str,
    target: str,
    between: Sequence[Any] | None = None,
    from_year: int | None = None,
    data: Data = None,
    threads: int | None = None,
    progress: Callable[[Trial], None] | None = None,
) -> Solution:
    """`target` is a field of the summary and its value, as in `"replacement_total=50%"`."""
    if not isinstance(scenario, Scenario):
        raise InputError(f"solve takes a nenkin.Scenario, not {scenario!r}. Scenario.from_file reads a file.")
    varied = Varied.of(vary, scenario, between, from_year)
    spelt_field, equals, spelt_value = (part.strip() for part in str(target).partition("="))
    if not equals:
        raise InputError(f"the target must be FIELD=VALUE, such as replacement_total=50%, not '{target}'.")
    with Workers(threads) as workers:
        runs = TrialRuns(scenario, varied, data, workers)
        first_values = _first_values(varied)
        # The fields are those of a run, so one comes first.
        field = _field(spelt_field, runs.first_headline(first_values))
        wanted, is_whole = _target(field, spelt_value)
        trials: dict[float, Trial] = {}

        def miss(value: float) -> float | None:
            trial = trials[value] = _trial(runs, field, value)
            if progress:
                progress(trial)
            return None if trial.figure is None else trial.figure - wanted

        tolerance = 0 if is_whole else _RELATIVE_TOLERANCE * wanted
        search = Search(miss, varied.low, varied.high, varied.decimals, tolerance)
        search.run(first_values)
        value = _best(search, trials)
        result = None if value is None else runs.result(value)
    tried = [trials[value] for value in sorted(trials)]
    return Solution(
        varied, field, wanted, value, result, search.stretches, search.crossings, tried, runs.inputs
    )


def _first_values(varied: Varied) -> list[float]:
    count = _FIRST_TRIALS["quick" if varied.name.startswith(_QUICK_SETTINGS) else "slow"]
    return [round(value, varied.decimals) for value in np.linspace(varied.low, varied.high, count).tolist()]


def _field(spelt: str, headline: dict[str, Any]) -> str:
    numeric = [name for name, figure in headline.items() if not isinstance(figure, str)]
    return choose_name("field", spelt, numeric, _ALIASES)


def _target(field: str, spelt: str) -> tuple[float, bool]:
    """The wanted figure, and whether the field moves in whole steps."""
    if field.startswith("balanced"):
        return float(read_switch(spelt, field)), True
    is_whole = any(word in field for word in ("year", "pension_age", "_from"))
    number = (parse_year(spelt) if is_whole else None) or parse_fraction(spelt)
    if number is None or number <= 0 or (is_whole and number % 1):
        raise InputError(
            f"the target for {field} must be a {'whole ' * is_whole}number above 0, not '{spelt}'."
        )
    if is_rate(field) and number > 2:
        raise InputError(f"{field} is a fraction. For per cent, write {field}={number:g}%.")
    return number, is_whole


def is_rate(field: str) -> bool:
    return "replacement" in field or field.endswith("_rate")


def _trial(runs: TrialRuns, field: str, value: float) -> Trial:
    headline = runs.headline(value)
    if isinstance(headline, NenkinError):
        return Trial(value, None, error=str(headline))
    figure = headline[field]
    return Trial(value, None if figure is None else float(figure), is_financed(headline))


def _best(search: Search, trials: dict[float, Trial]) -> float | None:
    """The lowest answer that is financed. A whole number that steps over the target stops just above it."""
    values = [value for value in trials if any(first <= value <= last for first, last in search.stretches)]
    if not values and not search.decimals:
        values = [max(pair, key=lambda value: search.misses[value] or 0) for pair in search.crossings]
    return min(values, key=lambda value: (not trials[value].financed, value), default=None)
