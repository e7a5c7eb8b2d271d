"""`nenkin sweep`."""

from pathlib import Path
from typing import Annotated

import typer

from nenkin.cli.flags import Data
from nenkin.cli.studies import Bom, Out, Scheduler, WorkerCount, close, progress_bar
from nenkin.text.terminal_language import local


def command(
    file: Annotated[Path, typer.Argument(metavar="FILE.toml", help="A sweep file.", show_default=False)],
    out: Out,
    data: Data = None,
    keep_results: Annotated[
        bool, typer.Option("--keep-results", help="Also save each run's whole result, under runs/.")
    ] = False,
    workers: WorkerCount = None,
    scheduler: Scheduler = None,
    bom: Bom = False,
) -> None:
    """Run a grid or a list of scenarios into one table. The same command resumes."""
    from nenkin.reports.terminal.study import runs_words
    from nenkin.studies.folder import mark_for_excel
    from nenkin.studies.sweep import sweep

    with progress_bar(local("runs")) as progress:
        study = sweep(
            file,
            out=out,
            keep_results=keep_results,
            data=data,
            workers=workers,
            scheduler=scheduler,
            progress=progress,
        )
    if bom:
        mark_for_excel(study)
    close(runs_words(out), study.summary, out, "runs")
