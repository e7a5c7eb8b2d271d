"""Measure one projection: the whole process, each stage, peak memory and the cost of one more economy.

python benchmarks/speed.py [--data INPUTS] [--repeats N] [--baseline COMMAND]
"""

import argparse
import os
import subprocess
import sys
import tempfile
import time
from collections.abc import Callable, Sequence
from contextlib import suppress
from dataclasses import replace
from functools import partial
from itertools import count
from pathlib import Path
from statistics import median

import psutil

from nenkin import Scenario, run
from nenkin.assumptions.economy import ECONOMY_YEAR
from nenkin.assumptions.scenario import rules_of, variants_of
from nenkin.axes import RESULT_YEAR
from nenkin.files.locate import find_data, open_inputs
from nenkin.model.indexation import index_economy
from nenkin.model.population import parts_needed, read_variant_tables
from nenkin.model.sample.variants import variant_tables
from nenkin.model.stages import basic, employee_accounts, insured, national
from nenkin.pipeline import employees, headline_of, inputs_of, prepare, project, result_of
from nenkin.pipeline.input_sources import load_population_model
from nenkin.pipeline.results.demography import demography_tables
from nenkin.pipeline.results.table import table_text
from nenkin.pipeline.workers import Workers, usable_cores

NENKIN = [sys.executable, "-m", "nenkin"]
SAMPLING_SECONDS = 0.001


def seconds(task: Callable[[], object], repeats: int, clock: Callable[[], float]) -> float:
    def once() -> float:
        start = clock()
        task()
        return clock() - start

    return median(once() for _ in range(repeats))


def execute(command: str | Sequence[str], cache: Path | None = None) -> None:
    done = subprocess.run(command, shell=isinstance(command, str), env=with_cache(cache), capture_output=True)
    if done.returncode:
        sys.exit(f"{command} ended with status {done.returncode}:\n{done.stderr.decode(errors='replace')}")


def with_cache(cache: Path | None) -> dict[str, str]:
    return dict(os.environ) | ({"NENKIN_CACHE": str(cache)} if cache else {})


def keep_bytecode(folder: Path) -> None:
    """An installed package has bytecode. A source tree that may write none would compile in every run."""
    if os.environ.pop("PYTHONDONTWRITEBYTECODE", None):
        os.environ["PYTHONPYCACHEPREFIX"] = str(folder)


def peak_megabytes(command: Sequence[str], cache: Path) -> float:
    """Sampled in a run of its own, since sampling takes a core."""
    quiet = subprocess.DEVNULL
    peak = 0
    with psutil.Popen(command, env=with_cache(cache), stdout=quiet, stderr=quiet) as process:
        while process.poll() is None:
            with suppress(psutil.Error):
                # On Windows, a virtual environment's python starts the real one as its child.
                peak = max(peak, sum(one.memory_info().rss for one in [process, *process.children()]))
            time.sleep(SAMPLING_SECONDS)
    return peak / 1e6


def whole_process(data: str | None, repeats: int, baseline: str | None, scratch: Path) -> None:
    folders = (scratch / str(number) for number in count())
    kept_cache = next(folders)

    def command() -> list[str]:
        return [*NENKIN, "run", *(["--data", data] if data else []), "--out", str(next(folders))]

    wall = partial(seconds, clock=time.perf_counter)
    execute(command(), kept_cache)
    times = {
        "warm": wall(lambda: execute(command(), kept_cache), repeats),
        "cold": wall(lambda: execute(command(), next(folders)), repeats),
    }
    print(f"Whole process on {usable_cores()} cores, median of {repeats}")
    for cache, taken in times.items():
        peak = peak_megabytes(command(), kept_cache if cache == "warm" else next(folders))
        show(f"nenkin run, {cache}", taken, f"s, peak memory {peak:.0f} MB")
    show("nenkin --help", wall(lambda: execute([*NENKIN, "--help"]), repeats), "s")
    if baseline:
        theirs = wall(lambda: execute(baseline), 1)
        ratios = " and ".join(f"{theirs / ours:.1f} times the {cache} run" for cache, ours in times.items())
        show("baseline, once", theirs, f"s, {ratios}")


def by_stage(data: str | None, repeats: int) -> None:
    scenario, alone = Scenario(), Workers(threads=1)
    rules, inputs = rules_of(scenario), inputs_of(scenario, data)
    ready = prepare(inputs, rules, alone)
    done = project(ready, inputs.economy, alone)
    persons, index, benefits = ready.insured, done.indexation, done.employee_benefits
    # Each step's work for a population, and then for an economy.
    steps: dict[str, tuple[Callable[[], object] | None, Callable[[], object] | None]] = {
        "inputs, warm": (lambda: inputs_of(scenario, data), None),
        "indexation": (None, lambda: index_economy(inputs.economy, rules)),
        "insured": (lambda: insured.project(inputs.insured, rules), None),
        "employee_benefits": (
            lambda: employees.prepare(inputs.employee_benefits, persons, inputs.economy, rules, alone),
            lambda: employees.project(ready.employee_benefits, index, rules, alone),
        ),
        "national": (
            lambda: national.prepare(inputs.national, persons, rules),
            lambda: national.project(ready.national, index, rules),
        ),
        "basic": (
            lambda: basic.prepare(inputs.basic, persons, rules),
            lambda: basic.project(ready.basic, done.national, benefits, index, rules),
        ),
        "employee_accounts": (
            lambda: employee_accounts.prepare(inputs.employee_accounts, persons, rules),
            lambda: employee_accounts.project(ready.employee_accounts, benefits, done.basic, index, rules),
        ),
        "tables": (None, lambda: result_of(done, scenario, inputs.provenance, {})),
    }
    processor = partial(seconds, repeats=repeats, clock=time.process_time)
    print(f"\n{'Core-seconds on one thread':<26}{'once':>8}{'per economy':>14}")
    for name, tasks in steps.items():
        once, each = (f"{processor(task):.3f}" if task else "" for task in tasks)
        print(f"  {name:<24}{once:>8}{each:>14}".rstrip())

    higher = inputs.economy.inflation + 0.005 * (ECONOMY_YEAR.values >= RESULT_YEAR.first)
    another = replace(inputs.economy, inflation=higher)
    print()
    show("one more economy", processor(lambda: headline_of(project(ready, another, alone))), "core-seconds")


def other_population(data: str | None, repeats: int) -> None:
    """All that a population of three numbers adds to a run. The two take turns, so load affects both."""
    scenario = Scenario(total_fertility=1.15, extra_life_years=1, net_migration=300_000)
    variants, root = variants_of(scenario), find_data(data)
    model = load_population_model(data, scenario.economy, variants, rules_of(scenario))
    read = partial(read_variant_tables, open_inputs(root)) if root else variant_tables

    def add_population() -> list[str]:
        inputs = replace(model, tables=read(variants, parts_needed(variants))).inputs_for(variants)
        return [table_text(table) for table in demography_tables(inputs.demography).values()]

    tasks = add_population, partial(run, Scenario(), data, threads=1)
    rounds = [[seconds(task, 1, time.process_time) for task in tasks] for _ in range(repeats)]
    added, whole = map(median, zip(*rounds, strict=True))
    show("another population", added, f"core-seconds, {added / whole:.1%} of a run without its start-up")


def show(name: str, figure: float, unit: str) -> None:
    print(f"  {name:<24}{figure:>8.3f} {unit}", flush=True)


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__.splitlines()[0])
    parser.add_argument("--data", metavar="INPUTS", help="as for nenkin run")
    parser.add_argument("--repeats", metavar="N", type=int, default=7)
    parser.add_argument("--baseline", metavar="COMMAND", help="a shell command, timed once for the ratio")
    given = parser.parse_args()
    with tempfile.TemporaryDirectory() as scratch:
        keep_bytecode(Path(scratch) / "bytecode")
        whole_process(given.data, given.repeats, given.baseline, Path(scratch))
    by_stage(given.data, given.repeats)
    other_population(given.data, given.repeats)


if __name__ == "__main__":
    main()
