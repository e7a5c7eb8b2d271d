"""The user's build of programs with the official interface, chained: docs/reference/programs.md."""

from collections.abc import Iterator, Mapping
from contextlib import contextmanager
from dataclasses import replace
from os import PathLike
from pathlib import Path
from tempfile import TemporaryDirectory

from nenkin.assumptions.scenario import Scenario
from nenkin.errors import InputError, StageError
from nenkin.files.locate import open_inputs
from nenkin.files.new_files import check_free
from nenkin.pipeline.engines.choice import Choice, Engine, Engines, checked_engine, choose_engines
from nenkin.pipeline.engines.official_programs.expressible import refuse_inexpressible
from nenkin.pipeline.engines.official_programs.matching import Programs, programs_by_stage
from nenkin.pipeline.engines.official_programs.process import roots_of
from nenkin.pipeline.engines.official_programs.work_folder import WorkFolder

__all__ = ["Build", "Programs", "as_programs", "engines_with_programs", "open_programs", "programs_by_stage"]

Build = str | PathLike[str] | Programs


def as_programs(build: Build) -> Programs:
    if not isinstance(build, str | PathLike | Programs):
        raise InputError(f"programs must be the folder of a build, or a nenkin.Programs, not {build!r}.")
    return build if isinstance(build, Programs) else Programs(build)


@contextmanager
def engines_with_programs(
    build: Build, choices: Mapping[str, Choice], scenario: Scenario, data: Path | None
) -> Iterator[Engines]:
    """A stage runs by its chosen engine, or else by the build's program, or else by the compiled kernel."""
    programs, chosen = as_programs(build), choose_engines(choices, scenario, data)
    names = {stage: name for stage, name in programs_by_stage(programs).items() if stage not in choices}
    with open_programs(programs, names, scenario, data) as engines:
        yield replace(chosen, by_stage={**engines, **chosen.by_stage})


@contextmanager
def open_programs(
    programs: Programs, names: Mapping[str, str], scenario: Scenario, data: Path | None
) -> Iterator[dict[str, Engine]]:
    """An engine for each stage in `names`. They share one work folder, and must run one at a time.

    Whatever is wrong with the scenario or the build is found here, before any program runs.
    """
    refuse_inexpressible(scenario, names)
    for name in names.values():
        roots_of(programs, name)
    inputs = None if data is None else open_inputs(data)
    with _new_folder(programs.keep) as root:
        folder = WorkFolder(programs, names, scenario, inputs, root)
        yield {stage: checked_engine(f"program {name}", folder.run) for stage, name in names.items()}


@contextmanager
def _new_folder(keep: str | PathLike[str] | None) -> Iterator[Path]:
    """Always a new one, so that no file of an earlier run passes for this one's output."""
    if keep is not None:
        check_free(Path(keep).expanduser())
        yield Path(keep).expanduser().resolve()
        return
    try:
        temporary = TemporaryDirectory(prefix="nenkin-", ignore_cleanup_errors=True)
    except OSError as error:
        raise StageError(f"No work folder could be made: {error.strerror}. Name one with --keep.") from None
    with temporary as folder:
        yield Path(folder).resolve()
