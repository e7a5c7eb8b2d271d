"""The flags that put the user's own engines and programs in place of our stages."""

import sys
from pathlib import Path
from typing import TYPE_CHECKING, Annotated

import typer

from nenkin.errors import InputError

if TYPE_CHECKING:
    from nenkin.pipeline.engines.official_programs import Programs

EngineChoices = Annotated[
    list[str] | None,
    typer.Option(
        "--engine",
        metavar="STAGE=ENGINE",
        help="compiled (default), python, module:function or ENGINE.toml; repeatable.",
    ),
]
Build = Annotated[
    Path | None,
    typer.Option("--programs", metavar="BUILD", help="Your build of programs with the official interface."),
]
ProgramNames = Annotated[
    list[str] | None,
    typer.Option(
        "--program", metavar="STAGE=NAME", help="The stage of a program with no official name; repeatable."
    ),
]
Keep = Annotated[
    Path | None, typer.Option("--keep", metavar="DIR", help="A new folder that keeps the programs' files.")
]


def engines_from(flags: list[str] | None) -> dict[str, str]:
    if not flags:
        return {}
    from nenkin.pipeline.engines.choice import choices_of

    return choices_of(flags)


def programs_from(
    build: Path | None, names: list[str] | None, keep: Path | None, out: Path | None = None
) -> "Programs | None":
    """Says which program has which stage, so that none is passed over in silence."""
    if build is None:
        if names or keep:
            raise InputError("--program and --keep need --programs BUILD.")
        return None
    if keep and out and keep.resolve().is_relative_to(out.resolve()):
        raise InputError(f"--keep {keep} would fill the result's folder {out}. Name a folder outside it.")
    from nenkin.pipeline.engines.official_programs import Programs
    from nenkin.pipeline.engines.official_programs.matching import names_by_stage
    from nenkin.reports.terminal.programs import matching_words

    programs = Programs(build, names_by_stage(names or ()), keep, _show_progress)
    print(matching_words(programs), file=sys.stderr)
    return programs


def _show_progress(stage: str, seconds: float, last_line: str) -> None:
    from nenkin.reports.terminal.programs import progress_words

    print(progress_words(stage, seconds, last_line), file=sys.stderr, flush=True)
