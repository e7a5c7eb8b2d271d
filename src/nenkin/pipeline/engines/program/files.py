"""The files that a program finds when it stands in for a stage, and those that it must leave."""

import shutil
from collections.abc import Collection, Mapping
from pathlib import Path

import numpy as np

from nenkin.axes import ACCOUNT_YEAR, Record, describe_cell
from nenkin.errors import InputError
from nenkin.files.folder import InputFolder
from nenkin.model.indexation.output import REVISION_AGE, REVISION_YEAR
from nenkin.model.stages import STAGES
from nenkin.pipeline.engines.program.given_levels import with_reserve, with_slide_rate
from nenkin.pipeline.engines.task import Task, needed
from nenkin.pipeline.official.basic import read_basic
from nenkin.pipeline.official.blocks import CENTURY, BlockFile
from nenkin.pipeline.official.employee_accounts import read_employee_accounts
from nenkin.pipeline.official.employee_benefits import read_employee_benefits
from nenkin.pipeline.official.files import is_written
from nenkin.pipeline.official.insured import read_insured
from nenkin.pipeline.official.national import read_national
from nenkin.pipeline.official.writing import employee_benefits, factors
from nenkin.pipeline.official.writing.basic import write_basic
from nenkin.pipeline.official.writing.case import Case
from nenkin.pipeline.official.writing.insured import write_insured
from nenkin.pipeline.official.writing.national import write_national

TOP_FOLDERS = ("wakuc", "nat", "emp", "bas")
_NOT_INPUTS = (
    *(f"{folder}/{part}/" for folder in TOP_FOLDERS for part in ("rslt", "exec")),
    *("nat/data/", "bas/data/", "bas/settei/"),
)
_BALANCING_STAGES = {"basic", "employee_accounts"}
# The stages whose programs write revisions, and the stages that read them.
REVISION_READERS = {"national": _BALANCING_STAGES, "employee_benefits": {"employee_accounts"}}
_SAME_REVISION = 1e-9


def lay_out(case: Case, task: Task, inputs: InputFolder | None, own_files: Mapping[Path, Path]) -> None:
    """Everything that a program needs when it runs alone."""
    copy_inputs(case.root, inputs)
    for place, own in own_files.items():
        _copy(own, case.root / place)
    if task.economy:
        factors.write_economy(case, task.economy)
    hand_over(case, task, STAGES)


def copy_inputs(root: Path, inputs: InputFolder | None) -> None:
    """Copies, since a program may write over what it reads. The output of the user's own runs is left out."""
    root.mkdir(parents=True, exist_ok=True)
    if inputs:
        for name in (name for folder in TOP_FOLDERS for name in inputs.names(folder)):
            if not name.startswith(_NOT_INPUTS):
                (root / name).parent.mkdir(parents=True, exist_ok=True)
                (root / name).write_bytes(inputs.read(name))


def hand_over(case: Case, task: Task, stages: Collection[str]) -> None:
    """Write what the task's stage reads from those of `stages` that come before it, and any given levels."""
    if task.insured and "insured" in stages:
        write_insured(case, task.insured)
    if task.national and "national" in stages:
        write_national(case, task.national)
    if task.employee_benefits and "employee_benefits" in stages:
        if task.stage == "basic":
            employee_benefits.write_basic_pensions(case, task.employee_benefits)
        else:
            nominal = needed(task.indexation).nominal
            employee_benefits.write_pay_and_pensions(case, task.employee_benefits, nominal)
    if task.basic and "basic" in stages:
        write_basic(case, task.basic, aligned=task.rules.switch("balance.aligned"))
    for writer in REVISION_READERS:
        if writer in stages and task.stage in _BALANCING_STAGES:
            factors.write_revisions(case, needed(task.indexation), writer)
    if task.given:
        basic, earnings = (task.basic.slide, task.given) if task.basic else (task.given, None)
        factors.write_given_levels(case, basic, earnings)


def read_output(case: Case, task: Task, *, by_number: bool = False) -> Record:
    """With `by_number`, only files with the case's own numbers are read, so others may lie beside them."""
    root, past_service = case.root, task.past_service
    run, number = (case.employees, case.pass_number) if by_number else ("*", None)
    match task.stage:
        case "insured":
            return read_insured(root)
        case "employee_benefits":
            return read_employee_benefits(root, past_service=past_service, run=run)
        case "national":
            return read_national(root, past_service=past_service)
        case "basic":
            basic = read_basic(root, past_service=past_service, given=task.given, number=number)
            return with_reserve(basic, task) if task.given else basic
        case _:
            accounts = read_employee_accounts(root, past_service=past_service, number=number)
            return with_slide_rate(accounts, task) if task.given else accounts


def check_revisions(case: Case, task: Task) -> None:
    """Our later stages revise by the rules, so they would silently drop a program's own revisions."""
    if task.stage not in REVISION_READERS:
        return
    for path, ours in factors.revision_files(case, needed(task.indexation), task.stage).items():
        if is_written(path):
            theirs = BlockFile(path).yearly(ACCOUNT_YEAR.values - CENTURY, 1 + len(REVISION_AGE))[:, 1:]
            for cell in np.argwhere(np.abs(theirs - ours[REVISION_YEAR.part(ACCOUNT_YEAR)]) > _SAME_REVISION):
                raise InputError(
                    f"{path.name}: the revision at {describe_cell((ACCOUNT_YEAR, REVISION_AGE), cell)} is "
                    "not the one that nenkin's later stages apply. Make the same change in the rules, or "
                    "run the later stages with your own programs too."
                )


def _copy(source: Path, target: Path) -> None:
    """Without permissions: the originals may be read-only."""
    if source.is_dir():
        for child in source.iterdir():
            _copy(child, target / child.name)
    elif source.is_file():
        target.parent.mkdir(parents=True, exist_ok=True)
        shutil.copyfile(source, target)
