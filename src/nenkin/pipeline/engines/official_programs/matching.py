"""Which program of a build runs which stage."""

import re
from collections.abc import Callable, Iterable, Mapping
from dataclasses import dataclass, field
from os import PathLike
from pathlib import Path

from nenkin.errors import InputError
from nenkin.files.spelling import choose_name, match_name, narrowed
from nenkin.model.stages import STAGES
from nenkin.pipeline.official.interface import PROGRAM_NAMES
from nenkin.port.record import read_record

_STAGE_OF_NAME = {name: stage for stage, names in PROGRAM_NAMES.items() for name in names}
# `nenkin port init` numbers the second and later programs of one name.
_NUMBERED = re.compile(r"-\d+$")


@dataclass(frozen=True)
class Programs:
    """A build of programs with the official interface, and how to run them.

    `stages` names the program of a stage where its name is not an official one, as in
    `{"national": "my_program"}`. `keep` is a new folder in which the programs' files stay. `watch` is called
    when a program starts and then at intervals, with the stage, the seconds so far and the last line printed.
    """

    build: str | PathLike[str]
    stages: Mapping[str, str] = field(default_factory=dict)
    keep: str | PathLike[str] | None = None
    watch: Callable[[str, float, str], object] | None = None

    @property
    def folder(self) -> Path:
        return Path(self.build).expanduser()


def programs_by_stage(programs: Programs) -> dict[str, str]:
    """The name of each stage's program, in the order of the stages. A stage may have none."""
    built = list(read_record(programs.folder))
    named = {
        choose_name("stage", str(stage), STAGES): choose_name("program", str(name), built)
        for stage, name in programs.stages.items()
    }
    others = [name for name in built if name not in named.values()]
    found = {stage: named.get(stage) or _only_program(stage, others, programs.folder) for stage in STAGES}
    if not any(found.values()):
        raise InputError(
            f"{programs.folder}: none of its programs has an official name. It holds {', '.join(built)}. "
            f"Give each its stage, as in --program national={built[0]}."
        )
    return {stage: name for stage, name in found.items() if name}


def names_by_stage(flags: Iterable[str]) -> dict[str, str]:
    """From flags of the form `STAGE=NAME`."""
    names: dict[str, str] = {}
    for flag in flags:
        spelt, _, name = (part.strip() for part in narrowed(flag).partition("="))
        if not name:
            raise InputError(
                f"--program takes STAGE=NAME, such as national=my_program, not '{flag}'. "
                "The build itself goes after --programs."
            )
        if names.setdefault(stage := choose_name("stage", spelt, STAGES), name) != name:
            raise InputError(f"stage {stage} is given two programs: {names[stage]} and {name}.")
    return names


def _only_program(stage: str, built: list[str], folder: Path) -> str | None:
    names = [name for name in built if match_name(_NUMBERED.sub("", name), STAGES, _STAGE_OF_NAME) == stage]
    if len(names) > 1:
        raise InputError(
            f"{folder}: holds several programs for stage {stage}: {', '.join(names)}. "
            f"Choose one, as in --program {stage}={names[0]}."
        )
    return names[0] if names else None
