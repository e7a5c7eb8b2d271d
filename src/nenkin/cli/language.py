"""`--language`, which every command takes, and typer's help and usage errors in Japanese."""

import io
import os
import sys
from collections.abc import Sequence
from itertools import pairwise, takewhile
from typing import Any

from typer.core import TyperCommand, TyperGroup, TyperOption

from nenkin.errors import InputError, warn
from nenkin.text.terminal_language import local_message, set_terminal_language, terminal_language
from nenkin.text.words import Language

FLAGS = ("--language", "--lang")
VARIABLE = "NENKIN_LANGUAGE"


def _option() -> TyperOption:
    """The value is read before typer starts, since help and usage errors need it too."""
    return TyperOption(
        param_decls=list(FLAGS),
        metavar="en|ja",
        help="English (default) or Japanese. Also read from NENKIN_LANGUAGE.",
        expose_value=False,
    )


def _japanese_help(command: Any, context: Any) -> str:
    from nenkin.cli.japanese_help import japanese_help

    return japanese_help(command, context)


class Command(TyperCommand):
    def __init__(self, *arguments: Any, **settings: Any) -> None:
        super().__init__(*arguments, **settings)
        self.params.append(_option())

    def get_help(self, ctx: Any) -> str:
        return _japanese_help(self, ctx) if terminal_language() == "ja" else super().get_help(ctx)


class Group(TyperGroup):
    def __init__(self, **settings: Any) -> None:
        super().__init__(**settings)
        self.params.append(_option())

    def get_help(self, ctx: Any) -> str:
        return _japanese_help(self, ctx) if terminal_language() == "ja" else super().get_help(ctx)

    def main(self, args: Sequence[str] | None = None, *others: Any, **settings: Any) -> Any:
        """A command finds the language that was asked for in its context's `obj`."""
        asked = language_asked_for(sys.argv[1:] if args is None else args)
        set_terminal_language(asked if asked == "en" or _console_shows_japanese() else "en")
        if terminal_language() == "en":
            return super().main(args, *others, **settings, obj=asked)
        settings["standalone_mode"] = False
        try:
            sys.exit(super().main(args, *others, **settings, obj=asked) or 0)
        except Exception as error:
            # Typer keeps the class of its usage errors in another module in each release.
            usage_error: Any = error
            if not hasattr(usage_error, "format_message"):
                raise
            usage_error.show(english := io.StringIO())
            print(local_message(english.getvalue()), end="", file=sys.stderr)
            sys.exit(usage_error.exit_code)


def language_asked_for(arguments: Sequence[str]) -> Language:
    """The last flag wins, and then the variable. What follows `--` belongs to a ported program."""
    source, name = VARIABLE, os.environ.get(VARIABLE, "").strip() or None
    for argument, following in pairwise([*takewhile(lambda each: each != "--", arguments), None]):
        flag, equals, value = str(argument).partition("=")
        if flag in FLAGS:
            source, name = flag, value if equals else following
    if name is None:
        return "en"
    from nenkin.reports import language_named

    try:
        return language_named(name)
    except InputError as error:
        raise InputError(f"{source}: {error}") from None


def _console_shows_japanese() -> bool:
    """English is of more use than rows of question marks."""
    encoding = sys.stdout.encoding or "utf-8"
    if "年金".encode(encoding, "ignore"):
        return True
    warn(f"this console's encoding, {encoding}, has no Japanese. Set PYTHONIOENCODING=utf-8 to print it.")
    return False
