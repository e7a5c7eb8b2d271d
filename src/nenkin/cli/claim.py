"""`nenkin claim`."""

from pathlib import Path
from typing import Annotated

import typer

from nenkin.text.terminal_language import local


def command(
    folder: Annotated[Path, typer.Argument(metavar="RESULT", help="A result folder.", show_default=False)],
    work_until: Annotated[
        int | None, typer.Option(metavar="AGE", help="The age at which work ends; by default the claim's.")
    ] = None,
) -> None:
    """The model household's final replacement rate when it claims at each age from 60 to 75."""
    from nenkin.analyses.claiming_age import claiming_table
    from nenkin.pipeline.results import load
    from nenkin.pipeline.results.facts import facts_of
    from nenkin.reports.caveats import BY_CLAIM_AGE, caveats_of
    from nenkin.reports.terminal.notes import notes_text
    from nenkin.text.columns import columns

    result = load(folder)
    rows = [
        [
            local("Claims at"),
            local("Works until"),
            local("Replacement rate, %"),
            local("basic"),
            local("earnings-related"),
        ]
    ]
    for claim, retire, *rates in zip(*claiming_table(result, work_until).values(), strict=True):
        rows.append([str(claim), str(retire), *(f"{100 * rate:.2f}" for rate in rates)])
    print(columns(rows, ">>>>>"))
    facts = facts_of(result)
    print(f"\n{notes_text([BY_CLAIM_AGE, *caveats_of(facts)], facts)}")
