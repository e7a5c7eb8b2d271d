"""`nenkin report`."""

from pathlib import Path
from typing import Annotated

import typer

from nenkin.text.terminal_language import local


def command(
    context: typer.Context,
    folders: Annotated[
        list[Path],
        typer.Argument(metavar="RESULT...", help="Folders from run, analyse, stochastic or sweep."),
    ],
    out: Annotated[Path, typer.Option(metavar="FILE", help="The report: FILE.html or FILE.xlsx.")],
) -> None:
    """Write an HTML page or a workbook. Several results are overlaid."""
    from nenkin.reports import write_report

    write_report(folders, out, language=context.obj)
    print(local("Saved in {out}", out=out))
