"""Japanese for the names that files use: settings, their values, options and rules."""

import re
from functools import cache, partial

from nenkin.assumptions.long_run import LONG_RUN
from nenkin.assumptions.rules import current_law
from nenkin.reports.terms import CHOICES, ECONOMIES, OPTIONS, POPULATION, with_cycle
from nenkin.text.catalogue import entries
from nenkin.text.messages import translate_message
from nenkin.text.words import Words, phrase

_NAME = re.compile(r"[A-Za-z][A-Za-z0-9_-]*(?:\.[a-z0-9_]+)?")
_START = re.compile(r" (for births )?from (\d{4})")


def identified(text: str) -> Words:
    """Of text such as `basic.state_share = 0.55 from 2030`. A word that is no such name stays."""
    return Words(text, partial(_in_japanese, text))


def start_words(year: int | str, *, by_birth: bool) -> Words:
    return phrase(" for births from {year}", year=year) if by_birth else phrase(" from {year}", year=year)


def step_words(label: str) -> Words:
    """A step of a reconciliation. A label that the user wrote stays as it is."""
    return Words(label, partial(_step_in_japanese, label))


def _step_in_japanese(label: str) -> str:
    if " " in label and label in entries("names"):
        return entries("names")[label]
    japanese = translate_message(label, "ja")
    is_ours = japanese != label or label in OPTIONS or label.startswith(LONG_RUN)
    return _in_japanese(japanese).replace(" から ", "から") if is_ours else label


def _in_japanese(text: str) -> str:
    dated = _START.sub(lambda found: start_words(found[2], by_birth=bool(found[1])).ja, text)
    return _NAME.sub(lambda found: _japanese().get(found[0], found[0]), dated)


@cache
def _japanese() -> dict[str, str]:
    return {
        **{name: rule.japanese for name, rule in current_law().by_name.items() if rule.japanese},
        **{name: words.ja for name, words in (CHOICES | ECONOMIES | OPTIONS | POPULATION).items()},
        **{f"{name}-cycle": with_cycle(words).ja for name, words in ECONOMIES.items()},
        **entries("names"),
    }
