"""A command's help in Japanese. Typer's own layout counts characters, and breaks lines only at spaces."""

from collections.abc import Sequence
from inspect import cleandoc
from shutil import get_terminal_size
from typing import Any

from nenkin.text.columns import padded, wrapped
from nenkin.text.terminal_language import local, local_message
from nenkin.text.words import phrase

_WIDEST_PAGE = 100
_NARROWEST_PAGE = 50
_WIDEST_TERM = 30
# Typer's words in the brackets after an option's help.
_FACTS = (phrase("help|default"), phrase("help|env var"), phrase("help|required"))


def japanese_help(command: Any, context: Any) -> str:
    width = max(min(get_terminal_size().columns - 2, _WIDEST_PAGE), _NARROWEST_PAGE)
    parameters = command.get_params(context)
    subcommands = getattr(command, "commands", {})
    lists = {
        local("Arguments:"): [_row(each, context) for each in parameters if _is_argument(each)],
        local("Options:"): [_row(each, context) for each in parameters if not _is_argument(each)],
        local("Commands:"): [(name, local(paragraphs_of(each)[0])) for name, each in subcommands.items()],
    }
    return "\n\n".join(
        [
            local_message(command.get_usage(context)),
            *(wrapped(local(paragraph), width, "  ", "  ") for paragraph in paragraphs_of(command)),
            *(f"{heading}\n{_listed(rows, width)}" for heading, rows in lists.items() if rows),
        ]
    )


def paragraphs_of(command: Any) -> list[str]:
    return [" ".join(paragraph.split()) for paragraph in cleandoc(command.help or "").split("\n\n")]


def _is_argument(parameter: Any) -> bool:
    return parameter.param_type_name == "argument"


def _row(parameter: Any, context: Any) -> tuple[str, str]:
    term, english = parameter.get_help_record(context)
    facts = english.removeprefix(parameter.help or "")
    for fact in _FACTS:
        facts = facts.replace(fact.en, fact.ja)
    return term, local(parameter.help or "") + facts


def _listed(rows: Sequence[tuple[str, str]], width: int) -> str:
    indent = min(max(len(term) for term, _ in rows), _WIDEST_TERM) + 4
    lines = []
    for term, meaning in rows:
        first = padded(f"  {term}  ", indent)
        if len(first) > indent:
            lines.append(first.rstrip())
            first = " " * indent
        lines.append(wrapped(meaning, width, first, " " * indent))
    return "\n".join(lines)
