"""`nenkin run`."""

from pathlib import Path
from typing import Annotated, Any

import typer

from nenkin.cli.flags import Data, ScenarioFile, Threads


def _flag(metavar: str, words: str) -> Any:
    return typer.Option(metavar=metavar, help=words, show_default=False)


def command(
    scenario_file: ScenarioFile = None,
    data: Data = None,
    out: Annotated[Path | None, _flag("DIR", "A new folder for the result.")] = None,
    economy: Annotated[
        str | None,
        _flag(
            "NAME", "high-growth, growth-transition, past-30-years (default), zero-growth; or with -cycle."
        ),
    ] = None,
    fertility: Annotated[str | None, _flag("V", "low, medium (default) or high.")] = None,
    mortality: Annotated[str | None, _flag("V", "low, medium (default) or high.")] = None,
    migration: Annotated[str | None, _flag("V", "low, medium (default) or high.")] = None,
    labour: Annotated[str | None, _flag("V", "progress, gradual or current; follows the economy.")] = None,
    option: Annotated[
        list[str] | None, _flag("NAME", "A reform option, such as coverage-4; repeatable.")
    ] = None,
    threads: Threads = None,
) -> None:
    """Run one projection. Flags override the scenario file."""
    from nenkin.cli.closing import closing_words
    from nenkin.cli.progress import progress_by_step
    from nenkin.pipeline import STEPS, run
    from nenkin.results.new_folder import check_free
    from nenkin.scenario import Scenario

    flags: dict[str, Any] = {
        "economy": economy,
        "fertility": fertility,
        "mortality": mortality,
        "migration": migration,
        "labour": labour,
        "options": option or None,
    }
    given = {key: value for key, value in flags.items() if value is not None}
    scenario = Scenario.from_file(scenario_file, **given) if scenario_file else Scenario(**given)
    if out:
        check_free(out)
    with progress_by_step(STEPS) as progress:
        result = run(scenario, data, threads, progress=progress)
    if out:
        result.save(out)
    print(f"\n{closing_words(result)}\n")
    print(f"Saved in {out}" if out else "Nothing was saved: give --out DIR to keep the tables.")
