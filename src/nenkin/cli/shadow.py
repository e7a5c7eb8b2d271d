"""`nenkin shadow`."""

from typing import Annotated, Any

import typer

from nenkin.cli import DIFFERS
from nenkin.cli.flags import Data, ScenarioFile, Threads
from nenkin.errors import InputError


def command(
    engine: Annotated[
        list[str],
        typer.Option(
            metavar="STAGE=ENGINE",
            help="The engine to try against the compiled one. If given twice, the first is the reference.",
        ),
    ],
    scenario_file: ScenarioFile = None,
    data: Data = None,
    economy: Annotated[str | None, typer.Option(metavar="NAME", help="As for 'nenkin run'.")] = None,
    option: Annotated[list[str] | None, typer.Option(metavar="NAME", help="As for 'nenkin run'.")] = None,
    rtol: Annotated[float, typer.Option(metavar="X", help="The largest difference that agrees.")] = 1e-9,
    threads: Threads = None,
) -> None:
    """Run two engines of one stage on the same input, and say where they part."""
    from nenkin.assumptions.scenario import Scenario
    from nenkin.comparison.shadow import shadow
    from nenkin.model.stages.dispatch import COMPILED
    from nenkin.pipeline.engines.choice import split_choice
    from nenkin.reports.terminal.shadow import shadow_report

    stages, choices = zip(*map(split_choice, engine), strict=True)
    if len(set(stages)) > 1 or len(choices) > 2:
        raise InputError("a shadow run takes one or two engines, of one stage.")
    given: dict[str, Any] = {
        key: value for key, value in (("economy", economy), ("options", option)) if value
    }
    scenario = Scenario.from_file(scenario_file, **given) if scenario_file else Scenario(**given)
    reference, candidate = (COMPILED, *choices)[-2:]
    outcome = shadow(scenario, stages[0], (reference, candidate), data, threads, rtol)
    print(shadow_report(outcome))
    if outcome.parts:
        raise typer.Exit(DIFFERS)
