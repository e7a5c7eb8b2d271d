"""`nenkin reproduce`."""

from dataclasses import replace
from pathlib import Path
from typing import Annotated

import typer

from nenkin.cli import DIFFERS
from nenkin.cli.flags import Data, Threads
from nenkin.cli.programs import Build, EngineChoices, Keep, ProgramNames, engines_from, programs_from
from nenkin.errors import InputError
from nenkin.text.terminal_language import local_message


def command(
    data: Data = None,
    published: Annotated[
        Path | None,
        typer.Option(
            metavar="PATH",
            help="Outlook workbooks: one, a folder or a zip. The default is the downloaded ones, "
            "or else the built-in figures.",
        ),
    ] = None,
    case: Annotated[
        list[str] | None, typer.Option(metavar="NAME", help="Run only this case; repeatable.")
    ] = None,
    programs: Build = None,
    program: ProgramNames = None,
    keep: Keep = None,
    engine: EngineChoices = None,
    threads: Threads = None,
) -> None:
    """Run every published case, and give one verdict each at 1/1000."""
    from nenkin.cli.progress import spinner
    from nenkin.comparison import reproduction
    from nenkin.comparison.published import read_published
    from nenkin.files.new_files import check_free
    from nenkin.files.spelling import choose_name
    from nenkin.reports.terminal.reproduction import conclusion, describe, not_run

    figures = read_published(published)
    wanted = {choose_name("case", name, (each.name for each in figures.cases)) for name in case or ()}
    cases = [each for each in figures.cases if each.name in wanted or not wanted]
    engines, build = engines_from(engine), programs_from(programs, program, keep)
    if keep:
        check_free(keep)
    width = max(len(each.name) for each in cases)
    verdicts = []
    for number, each in enumerate(cases, start=1):
        if settings := reproduction.beyond_the_programs(each, engines, build):
            print(f"{each.name:<{width}}  {not_run(settings)}", flush=True)
            continue
        in_own_folder = replace(build, keep=keep / f"case-{number:02}") if build and keep else build
        with spinner(f"[{number}/{len(cases)}] {each.name}"):
            verdicts.append(reproduction.reproduce(each, data, threads, engines, in_own_folder))
        print(f"{each.name:<{width}}  {describe(verdicts[-1])}", flush=True)
    if not verdicts:
        raise InputError("the programs can run none of these cases.")
    print(f"\n{local_message(figures.source)}\n{conclusion(verdicts)}")
    if not all(verdict.comparison.matches for verdict in verdicts):
        raise typer.Exit(DIFFERS)
