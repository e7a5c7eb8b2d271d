"""A user's ported program as an engine: lay out its files, run it, and read what it wrote."""

from collections.abc import Iterator
from contextlib import contextmanager
from dataclasses import dataclass
from pathlib import Path
from tempfile import TemporaryDirectory, mkdtemp

from nenkin.assumptions.scenario import Scenario, rules_of
from nenkin.axes import Record
from nenkin.errors import InputError, StageError
from nenkin.files.folder import InputFolder
from nenkin.files.locate import open_inputs
from nenkin.pipeline.engines.program.conditions import conditions_of
from nenkin.pipeline.engines.program.engine_file import EngineFile, read_engine_file, refuse_unheeded
from nenkin.pipeline.engines.program.files import check_revisions, lay_out, read_output
from nenkin.pipeline.engines.task import Task
from nenkin.pipeline.official.writing.case import Case
from nenkin.port.running import run


@dataclass(frozen=True)
class Program:
    file: EngineFile
    # None for the sample, which has no files.
    inputs: InputFolder | None

    def __call__(self, task: Task) -> Record:
        file = self.file
        conditions = conditions_of(task.stage, task.scenario, task.rules)
        conditions |= {"given-level"} if task.given else set()
        conditions |= {"past-service"} if task.past_service else set()
        refuse_unheeded(file, task.stage, conditions, task.rules)
        numbers = file.numbers_for(task.scenario.economy)
        with _workdir(file, task.stage) as workdir:
            case = Case(workdir / file.folder, **numbers, past_service=task.past_service)
            lay_out(case, task, self.inputs, file.files)
            for program, arguments, stdin in file.calls(conditions, numbers):
                paths = {file.root: case.root} if file.root_is_absolute else {}
                run(file.build, arguments, program=program, workdir=workdir, stdin=stdin, paths=paths)
            try:
                check_revisions(case, task)
                return read_output(case, task)
            except InputError as error:
                hint = "" if file.keep else " To see its files, set `keep` in the engine file."
                raise StageError(f"its output cannot be used. {error}{hint}") from error


def open_program(path: Path, stage: str, scenario: Scenario, data: Path | None) -> Program:
    file = read_engine_file(path)
    rules = rules_of(scenario)
    refuse_unheeded(file, stage, conditions_of(stage, scenario, rules), rules)
    return Program(file, None if data is None else open_inputs(data))


@contextmanager
def _workdir(file: EngineFile, stage: str) -> Iterator[Path]:
    """Always a new one, so that no file of an earlier call passes for this one's output."""
    try:
        if file.keep:
            file.keep.mkdir(parents=True, exist_ok=True)
            yield Path(mkdtemp(prefix=f"{stage}-", dir=file.keep))
        else:
            with TemporaryDirectory(prefix="nenkin-", ignore_cleanup_errors=True) as folder:
                yield Path(folder)
    except OSError as error:
        raise StageError(f"its files could not be laid out: {error}.") from error
