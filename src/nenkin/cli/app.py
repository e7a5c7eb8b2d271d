"""The command line with all its commands."""

from nenkin.cli.commands import COMMANDS, app_with

app = app_with(COMMANDS)
