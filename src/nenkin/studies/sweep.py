"""Many scenarios from one file, and one table of their answers."""

import math
from collections import defaultdict
from collections.abc import Callable, Container, Iterable, Iterator, Mapping, Sequence
from dataclasses import dataclass
from functools import cache, cached_property
from os import PathLike
from pathlib import Path
from typing import Any

from nenkin.assumptions.economy import Economy
from nenkin.assumptions.economy_file import mean_rates
from nenkin.assumptions.long_run import with_long_run
from nenkin.assumptions.rules import Rules, current_law
from nenkin.assumptions.scenario import (
    Scenario,
    long_run_of,
    rules_of,
    stored_files,
    stored_settings,
    variants_of,
)
from nenkin.assumptions.scenario_economy import with_its_file
from nenkin.assumptions.variants import NUMBER_SETTINGS
from nenkin.errors import InputError
from nenkin.pipeline.input_sources import Data
from nenkin.studies.inputs_in_memory import CarriedInputs, digest_of
from nenkin.studies.job import Batch, Task
from nenkin.studies.journal import Journal
from nenkin.studies.recorded_facts import RuleFacts, recorded_facts
from nenkin.studies.runner import Progress, result_name, run_study
from nenkin.studies.stored import FIGURES, Study, csv_lines
from nenkin.studies.sweep_file import Run, read_sweep
from nenkin.studies.sweep_job import SweepJob
from nenkin.studies.sweep_settings import label_of, scenario_of

_ALWAYS_SHOWN = ("economy", "fertility", "mortality", "migration", "labour", "options")
# The balancing stages' rules. This only orders the runs: `sharing` decides what they share.
_LATE_RULES = ("balance.", "basic.", "employee_accounts.")
_LARGEST_BATCH = 12
_MOST_MEANS = 6


def sweep(
    file: str | PathLike[str],
    *,
    out: str | PathLike[str],
    keep_results: bool = False,
    data: Data = None,
    workers: int | None = None,
    scheduler: str | None = None,
    progress: Progress | None = None,
) -> Study:
    """Do the runs of a sweep file, into the folder `out`.

    The same call resumes. A failed run raises nothing: see `summary["failed"]`.
    """
    return run_study(plan_sweep(Path(file), keep_results, data), Path(out), workers, scheduler, progress)


@dataclass(frozen=True, eq=False)
class _Planned:
    run: Run
    scenario: Scenario
    files: Mapping[str, bytes]
    # Runs that are alike in the first are likely to share a preparation, and in both their benefits too.
    preparation: str
    economy: str
    rule_facts: RuleFacts

    @cached_property
    def cells(self) -> dict[str, str]:
        """Its columns in the table, before the figures."""
        stored = stored_settings(self.scenario)
        shown = {key: stored[key] for key in _ALWAYS_SHOWN}
        others = {key: value for key, value in self.run.settings.items() if key not in shown}
        settings = {key: label_of(value) for key, value in (shown | others).items()}
        return {"name": self.run.name, **self.run.labels, **settings}


@dataclass(frozen=True, eq=False)
class SweepPlan:
    job: SweepJob
    runs: Sequence[_Planned]
    settings: Mapping[str, Any]

    @property
    def count(self) -> int:
        return len(self.runs)

    def batches(self, done: Container[int], threads: int) -> Iterator[Batch]:
        """Runs with one preparation stay together, unless that would leave a thread idle."""
        waiting = [(number, run) for number, run in enumerate(self.runs, start=1) if number not in done]
        groups: dict[str, list[Task]] = defaultdict(list)
        for number, run in sorted(waiting, key=lambda entry: (entry[1].preparation, entry[1].economy)):
            groups[run.preparation].append(Task(number, run.files))
        size = min(math.ceil(len(waiting) / (2 * threads)), _LARGEST_BATCH)
        for tasks in groups.values():
            yield from (tasks[start : start + size] for start in range(0, len(tasks), size))

    def tables(self, journal: Journal) -> Mapping[str, Iterable[str]]:
        columns = list(dict.fromkeys(column for run in self.runs for column in run.cells))
        rows = (
            (
                number,
                *map(self.runs[number - 1].cells.get, columns),
                *map(figures.get, FIGURES),
                result_name(number, self.count) if self.job.keeps_results and not error else None,
                error,
            )
            for number, figures, error in journal.outcomes()
        )
        return {"runs.csv": csv_lines(("run", *columns, *FIGURES, "result", "error"), rows)}

    def summary(self, journal: Journal) -> Mapping[str, Any]:
        return {"not_balanced": sum(figures.get("balanced") is False for _, figures, _ in journal.outcomes())}


def plan_sweep(file: Path, keep_results: bool, data: Data) -> SweepPlan:
    """Every run's settings are checked here, and the first run's inputs."""
    given, carried = read_sweep(file), CarriedInputs.of(data)
    economies, runs = cache(carried.economy), []
    for number, run in enumerate(given.runs, start=1):
        try:
            runs.append(_planned(run, economies))
        except InputError as error:
            raise InputError(f"{file}: run {number} ({run.name}): {error}") from None
    first = runs[0].scenario
    kind = carried.read(first.economy, variants_of(first), rules_of(first)).provenance.kind
    settings = {
        "kind": "sweep",
        "layout": given.layout,
        "base": given.base,
        "keep_results": bool(keep_results),
        "inputs": {"kind": kind, "digest": carried.digest},
        "count": len(runs),
        "runs": {
            str(number): {"name": each.run.name, "labels": each.run.labels, "digest": digest_of(each.files)}
            for number, each in enumerate(runs, start=1)
        },
    }
    if populations := _own_populations(runs):
        settings["populations"] = populations
    if means := _means_by_economy_file(runs, economies):
        settings["means_by_economy_file"] = means
    settings |= recorded_facts([run.scenario for run in runs], (run.rule_facts for run in runs))
    return SweepPlan(SweepJob(carried, bool(keep_results)), runs, settings)


def _own_populations(runs: Sequence[_Planned]) -> list[dict[str, Any]]:
    """Return the settings of each population that is not official, so that a report can say so."""
    keys = (*NUMBER_SETTINGS, *NUMBER_SETTINGS.values())
    distinct = {variants_of(run.scenario): run.scenario for run in runs}
    own = (stored_settings(scenario) for variants, scenario in distinct.items() if not variants.is_official)
    return [{key: stored[key] for key in keys if stored[key] not in (None, "medium")} for stored in own]


def _means_by_economy_file(runs: Sequence[_Planned], economies: Callable[[str], Economy]) -> dict[str, Any]:
    """Return the mean rates of the first few files, each over the named economy of its first run."""
    means: dict[str, Any] = {}
    for scenario in (run.scenario for run in runs):
        if (file := scenario.economy_file) and file.name not in means and len(means) < _MOST_MEANS:
            means[file.name] = mean_rates(with_its_file(scenario, economies(scenario.economy)), file)
    return means


def _planned(run: Run, economies: Callable[[str], Economy]) -> _Planned:
    scenario = scenario_of(run.settings)
    rules = rules_of(scenario)
    preparation = repr((variants_of(scenario), _early_changes(rules)))
    economy = with_long_run(with_its_file(scenario, economies(scenario.economy)), long_run_of(scenario))
    rates_digest = digest_of({name: array.tobytes() for name, _, array in economy.arrays()})
    return _Planned(run, scenario, stored_files(scenario), preparation, rates_digest, RuleFacts.of(rules))


def _early_changes(rules: Rules) -> list[tuple[str, Any]]:
    law = current_law().by_name
    return [
        (name, rule.content)
        for name, rule in rules.by_name.items()
        if rule.content != law[name].content and not name.startswith(_LATE_RULES)
    ]
