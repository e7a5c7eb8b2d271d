"""The folder in which the user's programs hand their files to each other."""

import shutil
from collections.abc import Mapping
from dataclasses import dataclass, field, replace
from pathlib import Path

import numpy as np

from nenkin.assumptions.economy import ECONOMY_FILES, Economy, read_economy
from nenkin.assumptions.scenario import Scenario, rules_of, variants_of
from nenkin.axes import Record
from nenkin.errors import InputError, StageError
from nenkin.files.folder import InputFolder
from nenkin.model.stages import STAGES
from nenkin.pipeline.engines.official_programs.matching import Programs
from nenkin.pipeline.engines.official_programs.process import run_program
from nenkin.pipeline.engines.program.files import (
    REVISION_READERS,
    check_revisions,
    copy_inputs,
    hand_over,
    read_output,
)
from nenkin.pipeline.engines.task import Task
from nenkin.pipeline.official.blocks import SCHEME_SUFFIXES
from nenkin.pipeline.official.interface.calls import JOINT_PASS, SOLVED_PASS, STOPPED_PASS, Call, calls_of
from nenkin.pipeline.official.interface.codes import Codes, codes_of
from nenkin.pipeline.official.writing.case import Case
from nenkin.pipeline.official.writing.factors import write_economy

# The second run of `employee_benefits` under `no-earnings-test`, which keeps today's test.
_RUN_WITH_EARNINGS_TEST = "1002"


@dataclass
class WorkFolder:
    """Only the files of stages that no program runs are written from records. The rest stay untouched."""

    programs: Programs
    # The program of each stage that has one.
    names: Mapping[str, str]
    scenario: Scenario
    # None for the sample, which has no files.
    inputs: InputFolder | None
    root: Path
    _has_inputs: bool = False
    _passes: set[str] = field(default_factory=set)
    _insured: Record | None = None

    def run(self, task: Task) -> Record:
        """The engine of every stage that has a program."""
        try:
            if task.stage != "insured":
                return self._run(task)
            # Past service asks for the same head counts again.
            self._insured = self._insured or self._run(task)
            return self._insured
        except OSError as error:
            raise StageError(f"its files could not be laid out in {self.root}: {error}.") from error
        except StageError as error:
            raise StageError(f"{error}\n{self._advice()}") from error

    def _run(self, task: Task) -> Record:
        codes = codes_of(variants_of(self.scenario), self.scenario.options)
        case = self._case(task, codes)
        self._lay_out(case, task)
        # Under this option the chain calls the stage a second time, with the option taken out of the rules.
        if (
            task.stage == "employee_benefits"
            and codes.no_earnings_test
            and task.rules != rules_of(self.scenario)
        ):
            return self._run_with_earnings_test(case, task, codes)
        return self._run_and_read(case, task, codes)

    def _run_with_earnings_test(self, case: Case, task: Task, codes: Codes) -> Record:
        """As in the valuation, `basic` gets the basic pensions that are paid under today's earnings test."""
        second = replace(case, run=_RUN_WITH_EARNINGS_TEST)
        answer = self._run_and_read(second, task, replace(codes, no_earnings_test=0))
        for scheme in SCHEME_SUFFIXES:
            source, target = (self.root / each.employee_basic_pensions(scheme) for each in (second, case))
            shutil.copyfile(source, target)
        return answer

    def _case(self, task: Task, codes: Codes) -> Case:
        self._passes.add(number := self._pass_number(task, codes))
        economy = str(ECONOMY_FILES[self.scenario.economy])
        case = Case(self.root, economy, pass_number=number, past_service=task.past_service)
        return case if codes.extended else replace(case, unextended_run=case.insured_run)

    def _pass_number(self, task: Task, codes: Codes) -> str:
        if not task.given:
            return SOLVED_PASS
        if task.past_service:
            return STOPPED_PASS if STOPPED_PASS in self._passes else SOLVED_PASS
        takes_joint_level = task.stage == "basic" and codes.aligned and JOINT_PASS not in self._passes
        return JOINT_PASS if takes_joint_level else STOPPED_PASS

    def _lay_out(self, case: Case, task: Task) -> None:
        if not self._has_inputs:
            copy_inputs(self.root, self.inputs)
            self._has_inputs = True
        if task.economy and not self._is_filed(task.economy):
            write_economy(case, task.economy)
        hand_over(case, task, [stage for stage in STAGES if stage not in self.names])

    def _is_filed(self, economy: Economy) -> bool:
        """Whether the inputs' own file already holds this economy."""
        if self.inputs is None:
            return False
        filed = read_economy(self.inputs, self.scenario.economy)
        return all(np.array_equal(array, getattr(filed, name)) for name, _, array in economy.arrays())

    def _run_and_read(self, case: Case, task: Task, codes: Codes) -> Record:
        for call in calls_of(task.stage, case, codes, given=task.given is not None):
            self._write_lists(call)
            run_program(self.programs, task.stage, self.names[task.stage], call, self.root)
        try:
            if not REVISION_READERS.get(task.stage, set()) <= self.names.keys():
                check_revisions(case, task)
            return read_output(case, task, by_number=True)
        except InputError as error:
            raise StageError(f"its output cannot be used. {error}") from error

    def _write_lists(self, call: Call) -> None:
        """The user's own lists come first, since a changed program may open more files."""
        for place, text in call.lists.items():
            if not (self.inputs and self.inputs.has(place)):
                (self.root / place).parent.mkdir(parents=True, exist_ok=True)
                (self.root / place).write_bytes(text.encode("ascii"))

    def _advice(self) -> str:
        if self.inputs is None:
            return "The built-in sample has no input files. If the program reads any, give --data PATH."
        if self.programs.keep is None:
            return "To see the programs' files and all that they printed, give --keep DIR."
        return f"The programs' files are in {self.root}, and all that they printed is in its folder logs."
