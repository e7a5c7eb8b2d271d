"""`nenkin report`."""

from pathlib import Path
from typing import Annotated

import typer


def command(
    folders: Annotated[
        list[Path],
        typer.Argument(metavar="RESULT...", help="Folders from run, analyse, stochastic or sweep."),
    ],
    out: Annotated[Path, typer.Option(metavar="FILE", help="The report: FILE.html or FILE.xlsx.")],
    language: Annotated[
        str, typer.Option("--language", "--lang", metavar="en|ja", help="Its language.")
    ] = "en",
) -> None:
    """Write an HTML page or a workbook. Several results are overlaid."""
    from nenkin.reports import write_report

    write_report(folders, out, language)
    print(f"Saved in {out}")
