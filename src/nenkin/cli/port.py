"""`nenkin port`: build and run old C, C++ and Fortran programs."""

import sys
import warnings
from collections.abc import Iterator
from contextlib import contextmanager
from pathlib import Path
from typing import Annotated

import typer

from nenkin.cli import show_warning
from nenkin.text.terminal_language import local

command = typer.Typer(
    help="Build and run old C, C++ and Fortran programs.", no_args_is_help=True, rich_markup_mode=None
)

Sources = Annotated[Path, typer.Argument(metavar="DIR", help="The folder of sources.")]


@contextmanager
def _showing_warnings() -> Iterator[None]:
    """Show each warning of porting on a line of its own, as it arises."""
    from nenkin.port import PortWarning

    with warnings.catch_warnings(action="always", category=PortWarning):
        warnings.showwarning = lambda message, *_: show_warning(message)
        yield


@command.command()
def init(
    folder: Sources,
    force: Annotated[bool, typer.Option("--force", help="Replace an existing port.toml.")] = False,
) -> None:
    """Scan the sources, and write DIR/port.toml."""
    from nenkin import port
    from nenkin.port.manifest_file import read_manifest

    with _showing_warnings():
        path = port.init(folder, force=force)
    for program in read_manifest(path.parent).program:
        files = local("{count} files", count=len(program.files)) if program.files[1:] else local("1 file")
        platform = local("platform {name}", name=program.platform)
        print(f"{program.name}: {program.language}, {files}, {platform}")
    print(local("Wrote {path}", path=path))


@command.command()
def build(
    folder: Sources,
    out: Annotated[Path, typer.Option(metavar="BUILD", help="Where the build goes.")],
) -> None:
    """Fix a copy of the sources, and build each program."""
    from nenkin import port
    from nenkin.port.meson_project import DIFF_NAME

    with _showing_warnings():
        names = port.build(folder, out)
    print(
        local(
            "Built {names}. The changes and their reasons are in {path}",
            names=", ".join(names),
            path=out / DIFF_NAME,
        )
    )


@command.command()
def run(
    build: Annotated[Path, typer.Argument(metavar="BUILD", help="What 'port build' made.")],
    arguments: Annotated[
        list[str] | None, typer.Argument(metavar="[-- ARGS]", help="The program's own arguments.")
    ] = None,
    workdir: Annotated[Path, typer.Option(metavar="DIR", help="/a/b/c becomes DIR/a/b/c.")] = Path(),
    program: Annotated[
        str | None, typer.Option(metavar="NAME", help="Which program, if the build has several.")
    ] = None,
    raw: Annotated[bool, typer.Option("--raw", help="Leave the output in the program's encoding.")] = False,
) -> None:
    """Run a built program, passing on its arguments, input and output."""
    from nenkin.port.console import sink_for
    from nenkin.port.running import execute

    sinks = (sink_for(sys.stdout, raw), sink_for(sys.stderr, raw))
    execute(build, program, arguments or [], workdir, None, sinks, {}, None)
