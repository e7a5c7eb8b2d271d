"""`nenkin analyse`."""

from pathlib import Path
from typing import Annotated

import typer

from nenkin.text.terminal_language import local

_NAMES = (
    "households, cost, indicators, gap, reconcile, steady-state, balance-sheet, cohorts, swedish or slide."
)
_DATA = "The result's inputs, where the model must run again. Also read from NENKIN_DATA."


def command(
    name: Annotated[str, typer.Argument(metavar="NAME", help=_NAMES)],
    source: Annotated[
        Path, typer.Argument(metavar="RESULT", help="A result folder, or a table of your own.")
    ],
    out: Annotated[
        Path | None, typer.Option(metavar="DIR", help="The folder for NAME.csv; it may hold other analyses.")
    ] = None,
    actual: Annotated[Path | None, typer.Option(metavar="FILE", help="The actual figures, for gap.")] = None,
    against: Annotated[
        Path | None, typer.Option(metavar="RESULT", help="The baseline with which RESULT is compared.")
    ] = None,
    data: Annotated[Path | None, typer.Option(metavar="PATH", help=_DATA)] = None,
    setting: Annotated[
        list[str] | None,
        typer.Option("--set", metavar="KEY=VALUE", help="A setting of the analysis; repeatable."),
    ] = None,
    households: Annotated[
        Path | None, typer.Option(metavar="FILE", help="A table of further households, for households.")
    ] = None,
    gdp: Annotated[Path | None, typer.Option(metavar="FILE", help="Nominal GDP by year, for cost.")] = None,
) -> None:
    """Apply an actuarial analysis to a result, or to a table of your own."""
    from nenkin.analyses.applied import analyse
    from nenkin.analyses.applied.findings import check_place, save
    from nenkin.analyses.applied.request import FUNCTIONS, Request, read_settings
    from nenkin.files.spelling import choose_name
    from nenkin.reports.analyses.sections import section_of
    from nenkin.reports.terminal.section import plain_text

    name = choose_name("analysis", name, FUNCTIONS)
    request = Request(name, actual, against, data, read_settings(name, setting or ()), households, gdp)
    if out:
        check_place(out, name)
    findings = analyse(source, request)
    words = plain_text(section_of(findings))
    saved = [str(path) for path in save(findings, out) if path.suffix == ".csv"] if out else []
    print(f"{words}\n")
    if out:
        print(local("Saved {files}", files=", ".join(saved)))
    else:
        print(local("Nothing was saved: give --out DIR to keep the table."))
