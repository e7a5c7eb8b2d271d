"""`nenkin port`: build and run old C, C++ and Fortran programs."""

import sys
from pathlib import Path
from typing import Annotated

import typer

command = typer.Typer(
    help="Build and run old C, C++ and Fortran programs.", no_args_is_help=True, rich_markup_mode=None
)

Sources = Annotated[Path, typer.Argument(metavar="DIR", help="The folder of sources.")]


@command.command()
def init(
    folder: Sources,
    force: Annotated[bool, typer.Option("--force", help="Replace an existing port.toml.")] = False,
) -> None:
    """Scan the sources, and write DIR/port.toml."""
    from nenkin import port
    from nenkin.port.manifest import read_manifest

    path = port.init(folder, force=force)
    for program in read_manifest(path.parent).program:
        count = len(program.files)
        print(f"{program.name}: {program.language}, {count} file{'s' * (count > 1)}")
    print(f"Wrote {path}")


@command.command()
def build(
    folder: Sources,
    out: Annotated[Path, typer.Option(metavar="BUILD", help="Where the build goes.")],
) -> None:
    """Fix a copy of the sources, and build each program."""
    from nenkin import port
    from nenkin.port.meson_project import DIFF_NAME

    names = port.build(folder, out)
    print(f"Built {', '.join(names)}. The changes and their reasons are in {out / DIFF_NAME}")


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
