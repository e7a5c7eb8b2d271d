"""Caveats as the terminal shows them."""

from collections.abc import Iterable
from textwrap import fill

from nenkin.reports.caveats import INPUTS, Facts
from nenkin.text.words import Words

_WIDTH = 110
_OFFICIAL = "Inputs: the ministry's files."
_REAL_INPUTS = "For the real inputs, run `nenkin data download`, give --data PATH or set NENKIN_DATA."


def notes_text(notes: Iterable[Words], facts: Facts) -> str:
    """It always ends by saying which inputs were used, where the facts record them."""
    given = list(notes)
    lines = [fill(words.en, _WIDTH, subsequent_indent="  ", break_on_hyphens=False) for words in given]
    if INPUTS["sample"] in given:
        lines.append(_REAL_INPUTS)
    elif facts.get("inputs", {}).get("kind") == "official":
        lines.append(_OFFICIAL)
    return "\n".join(lines)
