"""`nenkin solve`."""

from pathlib import Path
from typing import Annotated

import typer

from nenkin.cli.flags import Data, ScenarioFile, Threads
from nenkin.text.terminal_language import local

_VARY = "A numeric setting or rule, such as real_return_pct, total_fertility or basic.state_share."
_TARGET = "A figure of the summary and its wanted value, such as replacement_total=50%."
_FROM_YEAR = "The first year of the value: by default 2034 for an economic rate, and 2027 for a rule."


def command(
    vary: Annotated[str, typer.Option(metavar="SETTING", help=_VARY)],
    target: Annotated[str, typer.Option(metavar="FIELD=VALUE", help=_TARGET)],
    scenario_file: ScenarioFile = None,
    between: Annotated[
        tuple[str, str] | None, typer.Option(metavar="LOW HIGH", help="The range to search.")
    ] = None,
    from_year: Annotated[int | None, typer.Option(metavar="YEAR", help=_FROM_YEAR)] = None,
    out: Annotated[
        Path | None, typer.Option(metavar="DIR", help="A new folder for the answer's result.")
    ] = None,
    data: Data = None,
    threads: Threads = None,
) -> None:
    """Find the value of one setting or rule that gives a target. The exit status is 1 if none does."""
    from nenkin.assumptions.scenario import Scenario
    from nenkin.cli.progress import spinner
    from nenkin.files.new_files import check_free
    from nenkin.reports.terminal.solution import solution_words
    from nenkin.studies.solve import solve

    scenario = Scenario.from_file(scenario_file) if scenario_file else Scenario()
    if out:
        check_free(out)
    with spinner(local("solving")) as show:
        solution = solve(
            scenario,
            vary=vary,
            target=target,
            between=between,
            from_year=from_year,
            data=data,
            threads=threads,
            progress=lambda trial: show(local("tried {name} = {value:g}", name=vary, value=trial.value)),
        )
    if out and solution.result:
        solution.save(out)
    print(solution_words(solution))
    if solution.result is None:
        raise typer.Exit(1)
    print()
    if out:
        print(local("Saved in {out}", out=out))
    else:
        print(local("Nothing was saved: give --out DIR to keep the answer's result."))
