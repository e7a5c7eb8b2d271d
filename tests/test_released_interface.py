"""A program written against one release keeps working in every later one."""

import inspect
from dataclasses import is_dataclass
from pathlib import Path

import typer

import nenkin
from nenkin.assumptions.scenario import SETTINGS
from nenkin.cli.app import app

RELEASED = Path(__file__).parents[1] / "fixtures" / "released-interface.txt"


def flags(command, words):
    for name, subcommand in getattr(command, "commands", {}).items():
        yield from flags(subcommand, f"{words} {name}")
    yield words, [flag for one in command.params for flag in one.opts if flag.startswith("--")]


def arguments(module):
    for name in module.__all__:
        public = getattr(module, name)
        taken = (
            inspect.signature(public).parameters if inspect.isfunction(public) or is_dataclass(public) else ()
        )
        yield f"{module.__name__}.{name}", list(SETTINGS if public is nenkin.Scenario else taken)


def interface():
    modules = (nenkin, nenkin.analyses, nenkin.port)
    calls = {name: taken for module in modules for name, taken in arguments(module)}
    return calls | dict(flags(typer.main.get_command(app), "nenkin"))


def test_no_released_command_flag_name_or_argument_has_gone():
    today = interface()
    for line in RELEASED.read_text(encoding="utf-8").splitlines():
        name, _, taken = line.partition(":")
        assert set(taken.split()) <= set(today[name]), name
