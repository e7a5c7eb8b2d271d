"""Many paths of the economy and the population, each through the full model."""

from dataclasses import asdict, replace
from numbers import Integral
from os import PathLike
from pathlib import Path

from nenkin.assumptions.actuals import last_actual_year
from nenkin.assumptions.rules import Rules
from nenkin.assumptions.scenario import Scenario, rules_of, variants_of
from nenkin.errors import InputError
from nenkin.model.stages.all_inputs import Inputs
from nenkin.pipeline import economy_of, inputs_of
from nenkin.pipeline.input_sources import Data, load_population_model
from nenkin.studies.economies import fractions_from
from nenkin.studies.path_job import PathJob
from nenkin.studies.path_plan import PathPlan
from nenkin.studies.path_sources import DrawnPaths, GivenPaths
from nenkin.studies.paths_file import read_paths
from nenkin.studies.population_risk import Populations
from nenkin.studies.process import POPULATION_RISKS, Process, risks_of
from nenkin.studies.reviews.schedule import review_years
from nenkin.studies.runner import Progress, run_study
from nenkin.studies.stored import Study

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
    review_every: int | None = None,
    last_review: int | None = None,
    by_risk: bool = False,
    data: Data = None,
    workers: int | None = None,
    scheduler: str | None = None,
    progress: Progress | None = None,
) -> Study:
    """Run paths drawn around the scenario, or those of `paths_file`, into the folder `out`.

    With `review_every`, valuations that know only the past decide the slides, up to `last_review` or 2074.
    With `by_risk`, each path is also run under each risk alone, which gives the risks' shares of the spread.
    The same call resumes. A failed path raises nothing: see `summary["failed"]`.
    """
    plan = plan_paths(scenario, paths, seed, process, paths_file, data, review_every, last_review, by_risk)
    return run_study(plan, Path(out), workers, scheduler, progress)


def plan_paths(
    scenario: Scenario,
    paths: int | None,
    seed: int,
    process: Process | None,
    paths_file: str | PathLike[str] | None,
    data: Data,
    review_every: int | None = None,
    last_review: int | None = None,
    by_risk: bool = False,
) -> PathPlan:
    _check(scenario, paths, seed, process, paths_file)
    rules, process = rules_of(scenario), process or Process()
    _check_by_risk(by_risk, process, paths_file)
    years = review_years(review_every, last_review, rules)
    if known := last_actual_year(rules):
        process = replace(process, first_year=max(process.first_year, known + 1))
    inputs, populations = _inputs(scenario, data, rules, process)
    job = PathJob(inputs, rules, economy_of(scenario, inputs), years, populations)
    if paths_file is None:
        drawn = DrawnPaths(process, int(seed), fractions_from(job.economy, process.first_year), by_risk)
        return PathPlan(scenario, job, drawn, int(paths or PUBLISHED_PATHS))
    given = list(read_paths(Path(paths_file), job.economy).items())
    if paths and paths > len(given):
        raise InputError(f"{paths_file}: it has {len(given):,} paths, and {paths:,} are asked for.")
    return PathPlan(scenario, job, GivenPaths(given[:paths]), int(paths or len(given)))


def _inputs(
    scenario: Scenario, data: Data, rules: Rules, process: Process
) -> tuple[Inputs, Populations | None]:
    """The official variants' files are read only if a part of the population is drawn."""
    if set(POPULATION_RISKS).isdisjoint(risks_of(asdict(process))):
        return inputs_of(scenario, data, rules), None
    variants = variants_of(scenario)
    model = load_population_model(data, scenario.economy, variants, rules)
    inputs = model.inputs_for(variants)
    return inputs, Populations(model, variants, inputs.demography, process.first_year)


def _check_by_risk(by_risk: object, process: Process, paths_file: object) -> None:
    if not isinstance(by_risk, bool):
        raise InputError(f"by_risk must be True or False, not {by_risk!r}.")
    if by_risk and paths_file is not None:
        raise InputError("by_risk cannot be combined with paths_file, as a file's paths draw no risks.")
    if by_risk and not risks_of(asdict(process)):
        raise InputError("by_risk cannot take effect while every standard deviation is 0.")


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
