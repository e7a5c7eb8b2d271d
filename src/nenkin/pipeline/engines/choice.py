"""Which engine runs each stage."""

from collections.abc import Callable, Iterable, Mapping
from dataclasses import dataclass, field, replace
from functools import partial
from os import PathLike, fspath
from pathlib import Path
from typing import Any, NamedTuple, Self, cast

from nenkin.assumptions.rules import current_law
from nenkin.assumptions.scenario import Scenario
from nenkin.axes import Record
from nenkin.errors import InputError, StageError, unknown_name
from nenkin.files.spelling import choose_name
from nenkin.model.stages import STAGES
from nenkin.model.stages.dispatch import COMPILED, Dispatch, Output
from nenkin.model.stages.employee_benefits.output import EmployeeBenefits
from nenkin.pipeline.engines.answer import record_of
from nenkin.pipeline.engines.function import Function, describe, load_function
from nenkin.pipeline.engines.task import OUTPUTS, Task, read_only

_EARNINGS_TEST = ("earnings_test.lifted_share", "earnings_test.threshold")

Choice = str | PathLike[str] | Function


class Engine(NamedTuple):
    # As a result records it.
    name: str
    run: Callable[[Task], Record]


@dataclass(frozen=True)
class Engines(Dispatch):
    """Those of one run. A stage that is not listed is compiled."""

    scenario: Scenario
    by_stage: Mapping[str, Engine]
    # The bundle of `inputs`, and the fields of a task.
    known: Mapping[str, Any] = field(default_factory=dict)

    @property
    def names(self) -> dict[str, str]:
        return super().names | {stage: engine.name for stage, engine in self.by_stage.items()}

    def knowing(self, **known: Any) -> Self:
        return replace(self, known={**self.known, **known})

    def run(self, stage: str, compiled: Callable[[], Output], /, **given: Any) -> Output:
        if stage not in self.by_stage:
            return compiled()
        known = {**self.known, **given}
        known["inputs"] = getattr(known["inputs"], stage)
        protected = {name: read_only(value) for name, value in known.items()}
        task = Task(stage, self.scenario, _compiled=compiled, **protected)
        answer: Any = self.by_stage[stage].run(task)
        if stage == "employee_benefits":
            answer = self._with_the_basic_pension_of_today(task, answer)
        return cast(Output, answer)

    def _with_the_basic_pension_of_today(self, task: Task, benefits: EmployeeBenefits) -> EmployeeBenefits:
        """As in the valuation, lifting the earnings test does not reach the basic pension."""
        todays = task.rules.changed({name: current_law().by_name[name].content for name in _EARNINGS_TEST})
        if todays == task.rules:
            return benefits
        held: Any = self.by_stage[task.stage].run(replace(task, rules=todays))
        return replace(benefits, basic_pension=held.basic_pension, transfer_addition=held.transfer_addition)


def choose_engines(choices: Mapping[str, Choice], scenario: Scenario, data: Path | None) -> Engines:
    """Whatever is wrong with a choice is found here, before any stage runs."""
    if not isinstance(choices, Mapping):
        raise InputError(f"engines must be a dictionary, such as {{'basic': 'python'}}, not {choices!r}.")
    engines = {stage: open_engine(stage, choice, scenario, data) for stage, choice in choices.items()}
    return Engines(scenario, {stage: engine for stage, engine in engines.items() if engine.name != COMPILED})


def open_engine(stage: str, choice: Choice, scenario: Scenario, data: Path | None) -> Engine:
    return checked_engine(*_function_of(stage, choice, scenario, data))


def checked_engine(name: str, function: Function) -> Engine:
    """An engine whose answers are checked, and whose failures name the stage."""
    return Engine(name, partial(_checked, name, function))


def _checked(name: str, function: Function, task: Task) -> Record:
    try:
        return record_of(function(task), OUTPUTS[task.stage], task.rules)
    except StageError as error:
        raise StageError(f"Stage {task.stage} failed in engine {name}: {error}") from error


def _function_of(stage: str, choice: Choice, scenario: Scenario, data: Path | None) -> tuple[str, Function]:
    if stage not in STAGES:
        raise InputError(unknown_name("stage", str(stage), STAGES))
    if callable(choice):
        named = choice if hasattr(choice, "__qualname__") else type(choice)
        return f"{named.__module__}:{named.__qualname__}", partial(_guarded, choice)
    if not isinstance(choice, str | PathLike):
        raise InputError(f"the engine of {stage} must be a name, a path or a function, not {choice!r}.")
    name = fspath(choice)
    if name == COMPILED:
        return name, Task.compiled
    if name == "python":
        from nenkin.pipeline.engines.python import ENGINES

        if stage not in ENGINES:
            raise InputError(f"stage {stage} has no python engine; {' and '.join(ENGINES)} have one.")
        return name, ENGINES[stage]
    path = Path(name).expanduser()
    if path.suffix.lower() == ".toml" or (name and path.is_dir()):
        from nenkin.pipeline.engines.program import open_program

        return f"program {path.resolve().name}", open_program(path, stage, scenario, data)
    if ":" in name.removeprefix(path.drive):
        return path.name, partial(_guarded, load_function(name))
    kinds = (COMPILED, "python", "module:function", "file.py:function", "ENGINE.toml")
    raise InputError(unknown_name("engine", name, kinds))


def _guarded(function: Function, task: Task) -> object:
    """Whatever goes wrong in a user's function is the stage's failure, even a call of sys.exit."""
    try:
        return function(task)
    except (Exception, SystemExit) as error:
        raise StageError(describe(error)) from error


def split_choice(flag: str) -> tuple[str, str]:
    """From `STAGE=ENGINE`."""
    stage, _, choice = (part.strip() for part in flag.partition("="))
    if not choice:
        raise InputError(f"--engine takes STAGE=ENGINE, such as basic=python, not '{flag}'.")
    return choose_name("stage", stage, STAGES), choice


def choices_of(flags: Iterable[str]) -> dict[str, str]:
    choices: dict[str, str] = {}
    for stage, choice in map(split_choice, flags):
        if choices.setdefault(stage, choice) != choice:
            raise InputError(f"stage {stage} is given two engines. To compare them, use 'nenkin shadow'.")
    return choices
