"""Many paths of the economy, each through the full model."""

import hashlib
import math
from collections.abc import Container, Iterable, Iterator, Mapping, Sequence
from dataclasses import asdict, dataclass, replace
from functools import cached_property
from itertools import islice
from numbers import Integral
from os import PathLike
from pathlib import Path
from typing import Any

import numpy as np

from nenkin.assumptions.actuals import last_actual_year
from nenkin.assumptions.economy_file import COLUMNS
from nenkin.assumptions.scenario import SCENARIO_FILE, Scenario, rules_of, stored_files, stored_settings
from nenkin.axes import Floats
from nenkin.errors import InputError
from nenkin.files.new_files import write_folder
from nenkin.pipeline import economy_of, inputs_of
from nenkin.pipeline.benefits import ECONOMIES_AT_ONCE
from nenkin.pipeline.input_sources import Data
from nenkin.studies.distribution import distribution_summary, floor_lines, quantile_lines
from nenkin.studies.economies import Rates, economy_file_of, fractions_from, with_economy_file
from nenkin.studies.job import Batch, Task
from nenkin.studies.journal import Journal
from nenkin.studies.path_job import PathJob, series_names
from nenkin.studies.paths_file import read_paths
from nenkin.studies.process import Process, draw_rates
from nenkin.studies.runner import Progress, run_study
from nenkin.studies.stored import FIGURES, Study, csv_lines

PUBLISHED_PATHS = 5000
_MOST_PATHS = 10_000_000


def stochastic(
    scenario: Scenario,
    *,
    out: str | PathLike[str],
    paths: int | None = None,
    seed: int = 1,
    process: Process | None = None,
    paths_file: str | PathLike[str] | None = None,
    data: Data = None,
    workers: int | None = None,
    scheduler: str | None = None,
    progress: Progress | None = None,
) -> Study:
    """Run paths drawn around the scenario's economy, or those of `paths_file`, into the folder `out`.

    The same call resumes. A failed path raises nothing: see `summary["failed"]`.
    """
    plan = plan_paths(scenario, paths, seed, process, paths_file, data)
    return run_study(plan, Path(out), workers, scheduler, progress)


@dataclass(frozen=True, eq=False)
class _Drawn:
    process: Process
    seed: int
    assumed: Floats

    @property
    def settings(self) -> dict[str, Any]:
        return {"seed": self.seed, "process": asdict(self.process)}

    def name(self, number: int) -> str:
        return str(number)

    @np.errstate(all="ignore")
    def rates(self, number: int) -> Rates:
        return Rates.of(self.process.first_year, draw_rates(self.process, self.assumed, self.seed, number))


@dataclass(frozen=True, eq=False)
class _Given:
    paths: Sequence[tuple[str, Rates]]

    @property
    def settings(self) -> dict[str, Any]:
        digest = hashlib.sha256()
        for name, rates in self.paths:
            digest.update(f"{name!r} {rates.first_year}".encode() + rates.percent.tobytes())
        return {"paths_file_digest": digest.hexdigest()}

    def name(self, number: int) -> str:
        return self.paths[number - 1][0]

    def rates(self, number: int) -> Rates:
        return self.paths[number - 1][1]


@dataclass(frozen=True, eq=False)
class PathPlan:
    """Run 0 is the scenario's own economy."""

    scenario: Scenario
    job: PathJob
    source: _Drawn | _Given
    count: int

    @cached_property
    def settings(self) -> dict[str, Any]:
        copies = {name: file for name, file in stored_files(self.scenario).items() if name != SCENARIO_FILE}
        return {
            "kind": "stochastic",
            "paths": self.count,
            **self.source.settings,
            "scenario": stored_settings(self.scenario),
            "scenario_files": {name: hashlib.sha256(file).hexdigest() for name, file in copies.items()},
            "inputs": asdict(self.job.inputs.provenance),
        }

    def batches(self, done: Container[int], threads: int) -> Iterator[Batch]:
        waiting = (number for number in range(self.count + 1) if number not in done)
        size = min(ECONOMIES_AT_ONCE, math.ceil((self.count + 1) / threads))
        while numbers := list(islice(waiting, size)):
            yield [Task(number, self.source.rates(number) if number else None) for number in numbers]

    def tables(self, journal: Journal) -> Mapping[str, Iterable[str]]:
        rows = (
            (self.source.name(number), *map(figures.get, FIGURES), error)
            for number, figures, error in journal.outcomes()
        )
        return {
            "paths.csv": csv_lines(("path", *FIGURES, "error"), rows),
            "quantiles.csv": quantile_lines(journal, series_names(self.job.rules)),
            "below_floor.csv": floor_lines(journal),
            "economies.csv": self._economy_lines(),
        }

    def summary(self, journal: Journal) -> Mapping[str, Any]:
        return distribution_summary(journal, self.job.rules.number("balance.replacement_floor"))

    def number_of(self, name: str) -> int:
        for number in range(1, self.count + 1):
            if self.source.name(number) == name.strip():
                return number
        raise InputError(f"there is no path '{name}' among the {self.count:,}.")

    def save_path(self, number: int, out: Path) -> Path:
        """A scenario file that runs this one path, with its economy.csv."""
        rates, folder = self.source.rates(number), out / f"path-{number}"
        economy = economy_file_of(rates.applied_to(self.job.economy), self.scenario, rates.first_year)
        if not folder.exists():
            write_folder(folder, with_economy_file(self.scenario, economy))
        return folder / SCENARIO_FILE

    def _economy_lines(self) -> Iterator[str]:
        yield from csv_lines(("path", *COLUMNS), ())
        for number in range(1, self.count + 1):
            (quoted,) = csv_lines([self.source.name(number)], ())
            yield from self.source.rates(number).lines(f"{quoted[:-1]},")


def plan_paths(
    scenario: Scenario,
    paths: int | None,
    seed: int,
    process: Process | None,
    paths_file: str | PathLike[str] | None,
    data: Data,
) -> PathPlan:
    _check(scenario, paths, seed, process, paths_file)
    rules = rules_of(scenario)
    inputs = inputs_of(scenario, data, rules)
    job = PathJob(inputs, rules, economy_of(scenario, inputs))
    if paths_file is None:
        process = process or Process()
        if known := last_actual_year(rules):
            process = replace(process, first_year=max(process.first_year, known + 1))
        drawn = _Drawn(process, int(seed), fractions_from(job.economy, process.first_year))
        return PathPlan(scenario, job, drawn, int(paths or PUBLISHED_PATHS))
    given = list(read_paths(Path(paths_file), job.economy).items())
    if paths and paths > len(given):
        raise InputError(f"{paths_file}: it has {len(given):,} paths, and {paths:,} are asked for.")
    return PathPlan(scenario, job, _Given(given[:paths]), int(paths or len(given)))


def _check(scenario: Scenario, paths: object, seed: object, process: object, paths_file: object) -> None:
    if not isinstance(scenario, Scenario):
        raise InputError(f"stochastic takes a nenkin.Scenario, not {scenario!r}.")
    if paths is not None and not (isinstance(paths, Integral) and 1 <= int(paths) <= _MOST_PATHS):
        raise InputError(f"paths must be a whole number from 1 to {_MOST_PATHS:,}, not {paths!r}.")
    if not (isinstance(seed, Integral) and int(seed) >= 0):
        raise InputError(f"the seed must be a whole number, 0 or more, not {seed!r}.")
    for setting in ("past_service", "by_sex_and_age"):
        if getattr(scenario, setting):
            raise InputError(f"{setting} cannot take effect, as a stochastic run keeps no path's tables.")
    if process is None:
        return
    if not isinstance(process, Process):
        raise InputError(f"process must be a nenkin.Process, not {process!r}.")
    if paths_file is not None:
        raise InputError(
            "the paths of a file are run as they are, so the process's settings cannot take effect."
        )
    if process.cycle and scenario.economy.endswith("-cycle"):
        raise InputError(f"the economy {scenario.economy} has a cycle already. Leave out one of the two.")
