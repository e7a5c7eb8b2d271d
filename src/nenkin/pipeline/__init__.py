"""From a scenario to a result. `run` does it all; `prepare` and `project` are its two halves."""

from collections.abc import Mapping
from contextlib import AbstractContextManager, nullcontext
from dataclasses import asdict
from typing import TYPE_CHECKING, Any

from nenkin._version import __version__
from nenkin.assumptions.economy import Economy
from nenkin.assumptions.rules import Rules
from nenkin.assumptions.scenario import (
    Scenario,
    actuals_file_of,
    reforms_of,
    rules_of,
    stored_files,
    stored_settings,
    variants_of,
)
from nenkin.assumptions.scenario_economy import economy_under, idle_economy_settings
from nenkin.errors import InputError
from nenkin.files.provenance import Provenance
from nenkin.model.stages import STAGES
from nenkin.model.stages.all_inputs import Inputs
from nenkin.model.stages.basic.category3 import by_category_in_force
from nenkin.model.stages.dispatch import ALL_COMPILED, Dispatch
from nenkin.pipeline.chain import (
    Prepared,
    Progress,
    Projection,
    prepare,
    project,
    project_past_service,
    silent,
)
from nenkin.pipeline.headline import headline_of
from nenkin.pipeline.idle_changes import idle_changes
from nenkin.pipeline.input_sources import Data, find_data, load_inputs
from nenkin.pipeline.results.detail import detail_tables
from nenkin.pipeline.results.past_service import past_service_table
from nenkin.pipeline.results.result import Result
from nenkin.pipeline.results.stored import FORMAT_VERSION, contents_of
from nenkin.pipeline.results.structural import category3_tables, pension_age_columns
from nenkin.pipeline.results.tabulate import valuation_tables
from nenkin.pipeline.results.verdict import PARTS, slide_verdict
from nenkin.pipeline.workers import ONE_THREAD, Workers

if TYPE_CHECKING:
    from nenkin.pipeline.engines.choice import Choice
    from nenkin.pipeline.engines.official_programs import Build

__all__ = [
    "STEPS",
    "Prepared",
    "Projection",
    "economy_of",
    "headline_of",
    "inputs_of",
    "prepare",
    "project",
    "project_past_service",
    "result_of",
    "run",
    "steps_of",
]

STEPS = ("inputs", *STAGES)


def steps_of(scenario: Scenario) -> tuple[str, ...]:
    return (*STEPS, "past_service") if scenario.past_service else STEPS


def run(
    scenario: Scenario,
    data: Data = None,
    threads: int | None = None,
    *,
    engines: "Mapping[str, Choice] | None" = None,
    programs: "Build | None" = None,
    progress: Progress = silent,
) -> Result:
    """Run the five stages.

    `data` is the folder of the ministry's input files, and defaults to NENKIN_DATA. `threads` defaults to
    every core and never changes a result. `engines` replaces stages, as in `{"basic": "python"}`.
    `programs` is a build of programs with the official interface, which run the other stages that they can.
    `progress` is called with the name of each step as it ends.
    """
    if not isinstance(scenario, Scenario):
        raise InputError(f"run takes a nenkin.Scenario, not {scenario!r}. Scenario.from_file reads a file.")
    files, rules = stored_files(scenario), rules_of(scenario)
    # Programs share a work folder and take gigabytes each, so they run one at a time.
    with (
        _dispatch_of(engines, programs, scenario, data) as dispatch,
        Workers(threads if programs is None else 1) as workers,
    ):
        if scenario.by_sex_and_age:
            from nenkin.pipeline.results.by_sex_and_age import refuse_other_engines

            refuse_other_engines(dispatch.names)
        inputs = inputs_of(scenario, data, rules, workers)
        economy = economy_of(scenario, inputs)
        progress("inputs")
        prepared = prepare(inputs, rules, workers, progress, engines=dispatch)
        projection = project(prepared, economy, workers, progress)
        past = None
        if scenario.past_service:
            past = project_past_service(inputs, economy, projection, workers)
            progress("past_service")
    return result_of(projection, scenario, inputs.provenance, files, past, inputs.economy)


def _dispatch_of(
    engines: "Mapping[str, Choice] | None", programs: "Build | None", scenario: Scenario, data: Data
) -> AbstractContextManager[Dispatch]:
    if programs is not None:
        from nenkin.pipeline.engines.official_programs import engines_with_programs

        return engines_with_programs(programs, engines or {}, scenario, find_data(data))
    if not engines:
        return nullcontext(ALL_COMPILED)
    from nenkin.pipeline.engines.choice import choose_engines

    return nullcontext(choose_engines(engines, scenario, find_data(data)))


def inputs_of(
    scenario: Scenario, data: Data, rules: Rules | None = None, workers: Workers = ONE_THREAD
) -> Inputs:
    return load_inputs(data, scenario.economy, variants_of(scenario), rules or rules_of(scenario), workers)


def economy_of(scenario: Scenario, inputs: Inputs) -> Economy:
    """Return the economy of the inputs, with the scenario's own rates and actuals."""
    return economy_under(scenario, inputs.economy)


def result_of(
    projection: Projection,
    scenario: Scenario,
    provenance: Provenance,
    files: Mapping[str, bytes],
    past: Projection | None = None,
    named_economy: Economy | None = None,
) -> Result:
    """`files` are the scenario's `stored_files`, taken when the run began. `past` is its past service.

    With the inputs' `named_economy`, the summary also lists the economic settings that had no effect.
    """
    basic, accounts = projection.basic, projection.employee_accounts
    aligned = projection.rules.switch("balance.aligned")
    insured = by_category_in_force(projection.insured, projection.rules)
    tables = valuation_tables(insured, basic, accounts, aligned=aligned)
    tables["replacement"] = {**tables["replacement"], **pension_age_columns(projection)}
    if past:
        pairs = (basic, accounts), (past.basic, past.employee_accounts)
        tables["past_service"] = past_service_table(*pairs, aligned=aligned)
    tables |= category3_tables(projection) | detail_tables(projection)
    if scenario.by_sex_and_age:
        from nenkin.pipeline.results.by_sex_and_age import insured_by_age, pensioners_by_age

        tables["insured_by_age"] = insured_by_age(insured, projection.rules)
        tables["pensioners_by_age"] = pensioners_by_age(projection)
    headline = headline_of(projection)
    idle_rates = idle_economy_settings(scenario, named_economy) if named_economy else []
    summary: dict[str, Any] = {
        **headline,
        **{f"verdict_{part}": slide_verdict(headline, part) for part in PARTS},
        "format_version": FORMAT_VERSION,
        "nenkin_version": __version__,
        "scenario": stored_settings(scenario),
        "law": scenario.law,
        "actuals": _known_figures(scenario),
        "rule_changes": [
            asdict(change) | {"why": change.why or reform.why}
            for reform in reforms_of(scenario)
            if not reform.is_option
            for change in reform.changes
        ],
        "idle_changes": [*idle_rates, *idle_changes(projection, scenario)],
        "inputs": {"kind": provenance.kind, "digest": provenance.digest},
        "engines": projection.prepared.engines.names,
        "tables": contents_of(tables),
    }
    if scenario.economy_file:
        from nenkin.assumptions.economy_file import mean_rates

        summary["economy_file_means"] = mean_rates(projection.economy, scenario.economy_file)
    return Result(tables, summary, scenario, files)


def _known_figures(scenario: Scenario) -> dict[str, Any] | None:
    if (file := actuals_file_of(scenario)) is None:
        return None
    from nenkin.assumptions.actuals_file import read_actuals

    return read_actuals(file).summary()
