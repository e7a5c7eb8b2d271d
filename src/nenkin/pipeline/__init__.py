"""From a scenario to a result. `run` does it all; `prepare` and `project` are its two halves."""

from collections.abc import Mapping
from typing import Any

from nenkin import __version__
from nenkin.economy import Economy
from nenkin.economy_file import apply_economy_file
from nenkin.errors import InputError
from nenkin.inputs.provenance import Provenance
from nenkin.pipeline.chain import Prepared, Progress, Projection, prepare, project, silent
from nenkin.pipeline.sources import Data, load_inputs
from nenkin.pipeline.workers import Workers
from nenkin.results.result import Result
from nenkin.results.stored import FORMAT_VERSION, contents_of
from nenkin.results.tabulate import headline, solvency, valuation_tables
from nenkin.scenario import Scenario, rules_of, stored_files, stored_settings, variants_of
from nenkin.stages import STAGES
from nenkin.stages.bundle import Inputs

__all__ = [
    "STEPS",
    "Prepared",
    "Projection",
    "economy_of",
    "inputs_of",
    "prepare",
    "project",
    "result_of",
    "run",
]

STEPS = ("inputs", *STAGES)


def run(
    scenario: Scenario, data: Data = None, threads: int | None = None, *, progress: Progress = silent
) -> Result:
    """Run the five stages.

    `data` is the folder of the ministry's input files, and defaults to NENKIN_DATA. `threads` defaults to
    every core and never changes a result. `progress` is called with the name of each step as it ends.
    """
    if not isinstance(scenario, Scenario):
        raise InputError(f"run takes a nenkin.Scenario, not {scenario!r}. Scenario.from_file reads a file.")
    files = stored_files(scenario)
    with Workers(threads) as workers:
        inputs = inputs_of(scenario, data)
        economy = economy_of(scenario, inputs)
        progress("inputs")
        prepared = prepare(inputs, rules_of(scenario), workers, progress)
        projection = project(prepared, economy, workers, progress)
    return result_of(projection, scenario, inputs.provenance, files)


def inputs_of(scenario: Scenario, data: Data) -> Inputs:
    return load_inputs(data, scenario.economy, variants_of(scenario), rules_of(scenario))


def economy_of(scenario: Scenario, inputs: Inputs) -> Economy:
    if scenario.economy_file is None:
        return inputs.economy
    return apply_economy_file(inputs.economy, scenario.economy_file)


def result_of(
    projection: Projection, scenario: Scenario, provenance: Provenance, files: Mapping[str, bytes]
) -> Result:
    """`files` are the scenario's `stored_files`, taken when the run began."""
    basic, accounts = projection.basic, projection.employee_accounts
    aligned = projection.rules.switch("balance.aligned")
    tables = valuation_tables(projection.insured, basic, accounts, aligned=aligned)
    summary: dict[str, Any] = {
        **headline(accounts),
        **solvency(basic, accounts, aligned=aligned),
        "format_version": FORMAT_VERSION,
        "nenkin_version": __version__,
        "scenario": stored_settings(scenario),
        "inputs": {"kind": provenance.kind, "digest": provenance.digest},
        "tables": contents_of(tables),
    }
    return Result(tables, summary, scenario, files)
