"""`nenkin compare`."""

from pathlib import Path
from typing import Annotated

import typer

from nenkin.cli import DIFFERS


def command(
    result: Annotated[Path, typer.Argument(help="A result folder, or the official programs' output.")],
    reference: Annotated[
        Path, typer.Argument(help="The same, one table, or outlook workbooks: loose, in a folder or zipped.")
    ],
    rtol: Annotated[float, typer.Option(metavar="X", help="The largest relative difference.")] = 1e-3,
) -> None:
    """Compare a result with a reference, cell by cell."""
    from nenkin.comparison import compare

    comparison = compare(result, reference, rtol)
    print(comparison)
    if not comparison.matches:
        raise typer.Exit(DIFFERS)
