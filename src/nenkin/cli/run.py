"""`nenkin run`."""

from pathlib import Path
from typing import Annotated, Any

import typer

from nenkin.cli.flags import Data, ScenarioFile, Threads
from nenkin.cli.programs import Build, EngineChoices, Keep, ProgramNames, engines_from, programs_from
from nenkin.text.terminal_language import local


def _flag(metavar: str, words: str) -> Any:
    return typer.Option(metavar=metavar, help=words, show_default=False)


def _switch(flag: str, words: str) -> Any:
    return typer.Option(flag, help=words)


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
    inflation_pct: Annotated[str | None, _flag("PCT", "Long-run inflation, in per cent.")] = None,
    real_wage_growth_pct: Annotated[
        str | None, _flag("PCT", "Long-run real wage growth, in per cent.")
    ] = None,
    real_return_pct: Annotated[str | None, _flag("PCT", "Long-run real return, in per cent.")] = None,
    long_run_from: Annotated[
        str | None, _flag("YEAR", "The first year of those rates; 2034 by default.")
    ] = None,
    transition_from: Annotated[
        str | None, _flag("YEAR", "The year from which a straight line leads to them.")
    ] = None,
    fertility: Annotated[str | None, _flag("V", "low, medium (default) or high.")] = None,
    mortality: Annotated[str | None, _flag("V", "low, medium (default) or high.")] = None,
    migration: Annotated[str | None, _flag("V", "low, medium (default) or high.")] = None,
    total_fertility: Annotated[
        str | None, _flag("X", "Children per woman from 2025, such as 1.15; or by year: 2025=1.14,2040=1.3.")
    ] = None,
    extra_life_years: Annotated[
        str | None, _flag("YEARS", "Added to the medium's life expectancy at birth by 2070.")
    ] = None,
    net_migration: Annotated[
        str | None, _flag("PERSONS", "Net inflow of foreigners a year to 2040, such as 342000; or by year.")
    ] = None,
    labour: Annotated[str | None, _flag("V", "progress, gradual or current; follows the economy.")] = None,
    law: Annotated[str | None, _flag("YEAR", "2024, the valuation's law (default), or 2025.")] = None,
    actuals: Annotated[
        bool, _switch("--actuals", "Use the prices, wages, returns and revisions that are known since 2024.")
    ] = False,
    actuals_file: Annotated[Path | None, _flag("FILE", "Your own extended copy of the actuals.")] = None,
    option: Annotated[
        list[str] | None, _flag("NAME", "A reform option, such as coverage-4; repeatable.")
    ] = None,
    rules: Annotated[list[Path] | None, _flag("FILE", "A file of your own rule changes; repeatable.")] = None,
    stop_at_floor: Annotated[bool, _switch("--stop-at-floor", "Stop the slide at a rate of 50%.")] = False,
    hold_replacement_rate: Annotated[
        str | None, _flag("RATE", "Solve for the contributions that hold this rate, such as 55%.")
    ] = None,
    pay_as_you_go: Annotated[
        bool, _switch("--pay-as-you-go", "Once a reserve runs out, pay what each year's income allows.")
    ] = False,
    correct_slips: Annotated[
        bool, _switch("--correct-slips", "Correct the official programs' slips.")
    ] = False,
    past_service: Annotated[
        bool, _switch("--past-service", "Split off the benefits earned by 2024.")
    ] = False,
    by_sex_and_age: Annotated[
        bool, _switch("--by-sex-and-age", "Add tables of the insured and of pensioners by sex and age.")
    ] = False,
    engine: EngineChoices = None,
    programs: Build = None,
    program: ProgramNames = None,
    keep: Keep = None,
    threads: Threads = None,
) -> None:
    """Run one projection. Flags override the scenario file."""
    from nenkin.files.hashing_ahead import hash_ahead

    if data and threads != 1:
        hash_ahead(data)
    from nenkin.assumptions.scenario import Scenario
    from nenkin.cli.progress import progress_by_step
    from nenkin.files.new_files import check_free
    from nenkin.pipeline import run, steps_of
    from nenkin.reports.terminal.notes import engines_line
    from nenkin.reports.terminal.run_summary import closing_words

    flags: dict[str, Any] = {
        "economy": economy,
        "inflation_pct": inflation_pct,
        "real_wage_growth_pct": real_wage_growth_pct,
        "real_return_pct": real_return_pct,
        "long_run_from": long_run_from,
        "transition_from": transition_from,
        "fertility": fertility,
        "mortality": mortality,
        "migration": migration,
        "total_fertility": total_fertility,
        "extra_life_years": extra_life_years,
        "net_migration": net_migration,
        "labour": labour,
        "law": law,
        "actuals": actuals or None,
        "actuals_file": actuals_file,
        "options": option or None,
        "rules": rules or None,
        "stop_at_floor": stop_at_floor or None,
        "hold_replacement_rate": hold_replacement_rate,
        "correct_slips": correct_slips or None,
        "past_service": past_service or None,
        "pay_as_you_go": pay_as_you_go or None,
        "by_sex_and_age": by_sex_and_age or None,
    }
    given = {key: value for key, value in flags.items() if value is not None}
    scenario = Scenario.from_file(scenario_file, **given) if scenario_file else Scenario(**given)
    if out:
        check_free(out)
    engines, build = engines_from(engine), programs_from(programs, program, keep, out)
    with progress_by_step(steps_of(scenario)) as progress:
        result = run(scenario, data, threads, engines=engines, programs=build, progress=progress)
    if out:
        result.save(out)
    print(f"\n{closing_words(result)}\n")
    if engines or build:
        print(engines_line(result.summary["engines"]))
    print(
        local("Saved in {out}", out=out)
        if out
        else local("Nothing was saved: give --out DIR to keep the tables.")
    )
