"""`nenkin shadow`."""

from typing import Annotated, Any

import typer

from nenkin.cli import DIFFERS
from nenkin.cli.flags import Data, ScenarioFile, Threads
from nenkin.cli.programs import Build, Keep, ProgramNames, engines_from, programs_from
from nenkin.errors import InputError


def command(
    scenario_file: ScenarioFile = None,
    engine: Annotated[
        list[str] | None,
        typer.Option(
            metavar="STAGE=ENGINE",
            help="The engine to try against the compiled one. If given twice, the first is the reference. "
            "With --programs, the engine to hold that stage's program against.",
        ),
    ] = None,
    programs: Build = None,
    program: ProgramNames = None,
    keep: Keep = None,
    data: Data = None,
    economy: Annotated[str | None, typer.Option(metavar="NAME", help="As for 'nenkin run'.")] = None,
    option: Annotated[list[str] | None, typer.Option(metavar="NAME", help="As for 'nenkin run'.")] = None,
    rtol: Annotated[float, typer.Option(metavar="X", help="The largest difference that agrees.")] = 1e-9,
    threads: Threads = None,
) -> None:
    """Run two engines of a stage on the same input, and say where they differ."""
    from nenkin.assumptions.scenario import Scenario
    from nenkin.comparison.shadow import shadow, shadow_programs
    from nenkin.reports.terminal.shadow import programs_report, shadow_report

    given: dict[str, Any] = {
        key: value for key, value in (("economy", economy), ("options", option)) if value
    }
    scenario = Scenario.from_file(scenario_file, **given) if scenario_file else Scenario(**given)
    if build := programs_from(programs, program, keep):
        outcome = shadow_programs(scenario, build, engines_from(engine), data, rtol)
        print(programs_report(outcome))
    else:
        outcome = shadow(scenario, *_stage_and_pair(engine or []), data, threads, rtol)
        print(shadow_report(outcome))
    if outcome.differs:
        raise typer.Exit(DIFFERS)


def _stage_and_pair(flags: list[str]) -> tuple[str, tuple[str, str]]:
    """The stage, with its reference and its candidate."""
    from nenkin.model.stages.dispatch import COMPILED
    from nenkin.pipeline.engines.choice import split_choice

    if not flags:
        raise InputError("a shadow run needs --engine STAGE=ENGINE, or --programs BUILD.")
    stages, choices = zip(*map(split_choice, flags), strict=True)
    if len(set(stages)) > 1 or len(choices) > 2:
        raise InputError("a shadow run takes one or two engines, of one stage.")
    reference, candidate = (COMPILED, *choices)[-2:]
    return stages[0], (reference, candidate)
