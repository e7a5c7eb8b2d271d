"""Caveats and engines, as the terminal shows them."""

from collections.abc import Iterable, Mapping

from nenkin.reports.caveats import INPUTS, Facts
from nenkin.text.columns import wrapped
from nenkin.text.terminal_language import local, local_text
from nenkin.text.words import Words, phrase

_WIDTH = 110
_OFFICIAL = phrase("Inputs: the ministry's files.")
_REAL_INPUTS = phrase("For the real inputs, run `nenkin data download`, give --data PATH or set NENKIN_DATA.")


def notes_text(notes: Iterable[Words], facts: Facts) -> str:
    """It always ends by saying which inputs were used, where the facts record them."""
    given = list(notes)
    if INPUTS["sample"] in given:
        given.append(_REAL_INPUTS)
    elif facts.get("inputs", {}).get("kind") == "official":
        given.append(_OFFICIAL)
    return "\n".join(wrapped(local_text(words), _WIDTH, later="  ") for words in given)


def engines_line(engines: Mapping[str, str]) -> str:
    return local(
        "Engines: {engines}", engines=", ".join(f"{stage} {name}" for stage, name in engines.items())
    )
