"""The failures that a user can meet, each with its exit status, and the warning about doubtful input."""

import warnings
from collections.abc import Iterable, Iterator
from contextlib import contextmanager
from contextvars import ContextVar
from difflib import get_close_matches

_LONGEST_NAME = 120
_COLLECTED: ContextVar[list[str] | None] = ContextVar("collected warnings", default=None)


class NenkinError(Exception):
    """A failure whose message is written for the user."""

    exit_status = 3


class InputError(NenkinError):
    """A file, name or value that cannot be used."""

    exit_status = 2


class StageError(NenkinError):
    """A stage, or a user's own program, did not finish."""

    exit_status = 3


class InputWarning(UserWarning):
    """A file or value that was used, but may not mean what its author meant."""


def warn(message: str) -> None:
    """Say where the input is doubtful, and how it was read. The command line shows each message once."""
    if (collected := _COLLECTED.get()) is not None:
        collected.append(message)
    else:
        warnings.warn(message, InputWarning, stacklevel=2)


@contextmanager
def collected_warnings() -> Iterator[list[str]]:
    """Keep this thread's warnings in a list, as a worker does for the process that the user sees."""
    messages: list[str] = []
    before = _COLLECTED.set(messages)
    try:
        yield messages
    finally:
        _COLLECTED.reset(before)


def unknown_name(kind: str, name: str, known: Iterable[str]) -> str:
    """Words for a name that does not exist, with the nearest that does."""
    names = list(known)
    name = name if len(name) <= _LONGEST_NAME else f"{name[:_LONGEST_NAME]}..."
    # Where the names are too many to list, any that has something in common is a help.
    listed = len(names) <= 20
    message = f"unknown {kind} '{name}'."
    # A dotted name that lacks its section is nearer than any other spelling.
    in_section = [known for known in names if known.endswith(f".{name}")]
    if nearest := in_section or get_close_matches(name, names, n=1, cutoff=0.5 if listed else 0.01):
        message += f" Did you mean '{nearest[0]}'?"
    if listed:
        message += f" Choose from: {', '.join(names)}."
    return message
