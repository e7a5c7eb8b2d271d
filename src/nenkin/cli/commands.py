"""The commands, each a module of this package."""

from collections.abc import Iterable
from importlib import import_module
from typing import Annotated

import typer

from nenkin.cli.language import Command, Group

# The module `name` holds `command`: a function, or a Typer of subcommands. Help lists them in this order.
COMMANDS = [
    "run",
    "explore",
    "compare",
    "reproduce",
    "rules",
    "claim",
    "data",
    "solve",
    "sweep",
    "stochastic",
    "analyse",
    "report",
    "shadow",
    "port",
]


def app_with(names: Iterable[str]) -> typer.Typer:
    """Return the command line with these commands alone. Each takes time to import and to describe."""
    app = typer.Typer(
        cls=Group,
        add_completion=False,
        no_args_is_help=True,
        pretty_exceptions_enable=False,
        rich_markup_mode=None,
    )
    app.callback()(_nenkin)
    for name in names:
        command = import_module(f"nenkin.cli.{name}").command
        if isinstance(command, typer.Typer):
            for subcommand in command.registered_commands:
                subcommand.cls = Command
            app.add_typer(command, name=name, cls=Group)
        else:
            app.command(name, cls=Command)(command)
    return app


def _show_version(wanted: bool) -> None:
    if wanted:
        from nenkin._version import __version__

        typer.echo(f"nenkin {__version__}")
        raise typer.Exit


def _nenkin(
    version: Annotated[
        bool, typer.Option("--version", callback=_show_version, is_eager=True, help="Show the version.")
    ] = False,
) -> None:
    """Reproduce Japan's public-pension projection.

    Exit status: 0 done or matching, 1 a comparison differs, 2 bad input, 3 a stage failed.
    """
