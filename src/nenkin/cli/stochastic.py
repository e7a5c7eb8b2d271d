"""`nenkin stochastic`."""

from dataclasses import asdict, replace
from pathlib import Path
from typing import TYPE_CHECKING, Annotated, Any

import typer

from nenkin.cli.flags import Data, ScenarioFile
from nenkin.cli.studies import Bom, Out, Scheduler, WorkerCount, close, progress_bar
from nenkin.errors import InputError
from nenkin.text.terminal_language import local, local_text

if TYPE_CHECKING:
    from nenkin.studies.process import Process

# The setting whose unit each deviation has, and an example.
_POPULATION = {
    "fertility_sd": ("total_fertility", "0.25"),
    "mortality_sd": ("extra_life_years", "1.35"),
    "migration_sd": ("net_migration", "90000"),
}


def _flag(metavar: str, words: str) -> Any:
    return typer.Option(metavar=metavar, help=words, show_default=False)


def command(
    out: Out,
    scenario_file: ScenarioFile = None,
    data: Data = None,
    paths: Annotated[int | None, _flag("N", "The number of paths: 5,000, or all of --paths-file.")] = None,
    seed: Annotated[int, typer.Option(metavar="S", help="The same seed gives the same paths.")] = 1,
    economy: Annotated[str | None, _flag("NAME", "The economy to draw around, as in nenkin run.")] = None,
    option: Annotated[list[str] | None, _flag("NAME", "A reform option, as in nenkin run.")] = None,
    law: Annotated[str | None, _flag("YEAR", "The law, as in nenkin run.")] = None,
    actuals: Annotated[bool, typer.Option("--actuals", help="Use the actuals, and draw after them.")] = False,
    review_every: Annotated[
        int | None, _flag("YEARS", "Hold valuations that know only the past, such as every 5 years.")
    ] = None,
    last_review: Annotated[int | None, _flag("YEAR", "The last year for a review: 2074.")] = None,
    cycle: Annotated[bool, typer.Option("--cycle", help="Add the ten-year cycle.")] = False,
    return_sd: Annotated[str | None, _flag("SD", "Draw real returns too, such as with 10%.")] = None,
    fertility_sd: Annotated[
        str | None, _flag("CHILDREN", "Draw a lasting change in total fertility, such as with 0.25.")
    ] = None,
    mortality_sd: Annotated[
        str | None, _flag("YEARS", "Draw one in life expectancy, such as with 1.35.")
    ] = None,
    migration_sd: Annotated[
        str | None, _flag("PERSONS", "Draw one in yearly net migration, such as with 90000.")
    ] = None,
    by_risk: Annotated[
        bool, typer.Option("--by-risk", help="Also run each risk alone, for its share of the spread.")
    ] = False,
    price_sd: Annotated[str | None, _flag("SD", "Of the shocks to prices: 0.86%.")] = None,
    wage_sd: Annotated[str | None, _flag("SD", "Of the shocks to real wages: 1.17%.")] = None,
    price_reversion: Annotated[str | None, _flag("NU", "The pull of prices to their trend: 0.2991.")] = None,
    wage_reversion: Annotated[str | None, _flag("NU", "That of real wages: -0.0112.")] = None,
    price_wage_correlation: Annotated[str | None, _flag("R", "Of the shocks: 0.")] = None,
    price_return_correlation: Annotated[str | None, _flag("R", "Of the shocks: 0.")] = None,
    wage_return_correlation: Annotated[str | None, _flag("R", "Of the shocks: 0.")] = None,
    first_year: Annotated[
        int | None, _flag("YEAR", "The first year drawn: 2025, or after any actuals.")
    ] = None,
    fit: Annotated[Path | None, _flag("FILE", "Fit the process to this history; flags override it.")] = None,
    paths_file: Annotated[Path | None, _flag("FILE", "Run your own paths, and draw none.")] = None,
    save_path: Annotated[
        list[str] | None, _flag("PATH", "Save this path as a scenario for nenkin run; repeatable.")
    ] = None,
    workers: WorkerCount = None,
    scheduler: Scheduler = None,
    bom: Bom = False,
) -> None:
    """Run random paths of the economy and the population through the full model. The same command resumes."""
    from nenkin.files.hashing_ahead import hash_ahead

    if data and workers != 1:
        hash_ahead(data)
    from nenkin.assumptions.scenario import Scenario
    from nenkin.reports.terminal.study import paths_words
    from nenkin.studies.folder import mark_for_excel
    from nenkin.studies.runner import run_study
    from nenkin.studies.stochastic import plan_paths

    flags: dict[str, Any] = {"economy": economy, "options": option, "law": law, "actuals": actuals}
    given = {key: value for key, value in flags.items() if value}
    scenario = Scenario.from_file(scenario_file, **given) if scenario_file else Scenario(**given)
    process = _process(
        fit,
        cycle=cycle or None,
        first_year=first_year,
        return_sd=return_sd,
        fertility_sd=fertility_sd,
        mortality_sd=mortality_sd,
        migration_sd=migration_sd,
        price_sd=price_sd,
        wage_sd=wage_sd,
        price_reversion=price_reversion,
        wage_reversion=wage_reversion,
        price_wage_correlation=price_wage_correlation,
        price_return_correlation=price_return_correlation,
        wage_return_correlation=wage_return_correlation,
    )
    with progress_bar(local("paths")) as progress:
        plan = plan_paths(
            scenario, paths, seed, process, paths_file, data, review_every, last_review, by_risk
        )
        to_save = [plan.number_of(name) for name in save_path or ()]
        study = run_study(plan, out, workers, scheduler, progress)
    if bom:
        mark_for_excel(study)
    files = [plan.save_path(number, out) for number in to_save]
    saved = [local("To run that path alone: nenkin run {file}", file=file) for file in files]
    close("\n\n".join([paths_words(study.summary), *saved]), study.summary, out, "paths")


def _process(history: Path | None, **flags: Any) -> "Process | None":
    from nenkin.reports.mean_rates import mean_rates_words
    from nenkin.studies.fitting import fit_process, history_means
    from nenkin.studies.process import Process

    given = {name: _read(name, value) for name, value in flags.items() if value is not None}
    if history is None:
        return Process(**given) if given else None
    fitted = fit_process(history)
    economic = {name: value for name, value in asdict(fitted).items() if name not in _POPULATION}
    figures = (f"  {name} {value:.4f}" for name, value in economic.items() if isinstance(value, float))
    print(local("Fitted to {history}:", history=history), *figures, sep="\n")
    print(local_text(mean_rates_words(history.name, history_means(history))))
    print(local("The fit gives only the swings. The paths still move around the scenario's economy."))
    return replace(fitted, **given)


def _read(name: str, value: Any) -> Any:
    from nenkin.assumptions.population_numbers import figure_of
    from nenkin.files.spelling import parse_fraction

    if not isinstance(value, str):
        return value
    setting, example = _POPULATION.get(name, (None, "0.01 or 1%"))
    if (number := figure_of(setting, value) if setting else parse_fraction(value)) is None:
        raise InputError(f"--{name.replace('_', '-')} must be a number, such as {example}, not '{value}'.")
    return number
