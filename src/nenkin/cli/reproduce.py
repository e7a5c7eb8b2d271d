"""`nenkin reproduce`."""

from pathlib import Path
from typing import Annotated

import typer

from nenkin.cli import DIFFERS
from nenkin.cli.flags import Data, Threads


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
    threads: Threads = None,
) -> None:
    """Run every published case, and give one verdict each at 1/1000."""
    from nenkin.cli.progress import spinner
    from nenkin.comparison import reproduction
    from nenkin.comparison.published import read_published
    from nenkin.reports.terminal.reproduction import conclusion, describe

    figures = read_published(published)
    cases = figures.cases
    width = max(len(case.name) for case in cases)
    verdicts = []
    for number, case in enumerate(cases, start=1):
        with spinner(f"[{number}/{len(cases)}] {case.name}"):
            verdicts.append(reproduction.reproduce(case, data, threads))
        print(f"{case.name:<{width}}  {describe(verdicts[-1])}", flush=True)
    print(f"\n{figures.source}\n{conclusion(verdicts)}")
    if not all(verdict.comparison.matches for verdict in verdicts):
        raise typer.Exit(DIFFERS)
