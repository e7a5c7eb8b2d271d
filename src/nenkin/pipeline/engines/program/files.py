"""The files that a program finds when it stands in for a stage, and those that it must leave."""

import shutil
from collections.abc import Mapping
from pathlib import Path

import numpy as np

from nenkin.axes import ACCOUNT_YEAR, Record, describe_cell
from nenkin.errors import InputError
from nenkin.files.folder import InputFolder
from nenkin.model.indexation.output import REVISION_AGE, REVISION_YEAR
from nenkin.pipeline.engines.program.given_levels import with_reserve, with_slide_rate
from nenkin.pipeline.engines.task import Task, needed
from nenkin.pipeline.official.basic import read_basic
from nenkin.pipeline.official.blocks import CENTURY, BlockFile
from nenkin.pipeline.official.employee_accounts import read_employee_accounts
from nenkin.pipeline.official.employee_benefits import read_employee_benefits
from nenkin.pipeline.official.insured import read_insured
from nenkin.pipeline.official.national import read_national
from nenkin.pipeline.official.writing import employee_benefits, factors
from nenkin.pipeline.official.writing.basic import write_basic
from nenkin.pipeline.official.writing.case import Case
from nenkin.pipeline.official.writing.insured import write_insured
from nenkin.pipeline.official.writing.national import write_national

_INPUT_FOLDERS = ("wakuc/data", "nat/base_data", "emp/data", "bas/base_data")
_SAME_REVISION = 1e-9


def lay_out(case: Case, task: Task, inputs: InputFolder | None, own_files: Mapping[Path, Path]) -> None:
    """Copies, since a program may write over what it reads."""
    case.root.mkdir(parents=True, exist_ok=True)
    if inputs:
        for name in (name for folder in _INPUT_FOLDERS for name in inputs.names(folder)):
            (case.root / name).parent.mkdir(parents=True, exist_ok=True)
            (case.root / name).write_bytes(inputs.read(name))
    for place, own in own_files.items():
        _copy(own, case.root / place)
    if task.economy:
        factors.write_economy(case, task.economy)
    if task.insured:
        write_insured(case, task.insured)
    if task.stage == "basic":
        write_national(case, needed(task.national))
        employee_benefits.write_basic_pensions(case, needed(task.employee_benefits))
    if task.stage == "employee_accounts":
        nominal = needed(task.indexation).nominal
        employee_benefits.write_pay_and_pensions(case, needed(task.employee_benefits), nominal)
        write_basic(case, needed(task.basic), aligned=task.rules.switch("balance.aligned"))
    if task.stage in ("basic", "employee_accounts"):
        factors.write_revisions(case, needed(task.indexation))
    if task.given:
        factors.write_given_levels(case, task.basic.slide if task.basic else task.given, task.given)


def read_output(case: Case, task: Task) -> Record:
    root, past_service = case.root, task.past_service
    match task.stage:
        case "insured":
            return read_insured(root)
        case "employee_benefits":
            _check_revisions(case, task)
            return read_employee_benefits(root, past_service=past_service)
        case "national":
            _check_revisions(case, task)
            return read_national(root, past_service=past_service)
        case "basic":
            basic = read_basic(root, past_service=past_service, given=task.given)
            return with_reserve(basic, task) if task.given else basic
        case _:
            accounts = read_employee_accounts(root, past_service=past_service)
            return with_slide_rate(accounts, task) if task.given else accounts


def _check_revisions(case: Case, task: Task) -> None:
    """Later stages revise by the rules, so they would silently drop a program's own revisions."""
    for path, ours in factors.revision_files(case, needed(task.indexation)).items():
        if path.is_file() and path.stat().st_size:
            theirs = BlockFile(path).yearly(ACCOUNT_YEAR.values - CENTURY, 1 + len(REVISION_AGE))[:, 1:]
            for cell in np.argwhere(np.abs(theirs - ours[REVISION_YEAR.part(ACCOUNT_YEAR)]) > _SAME_REVISION):
                raise InputError(
                    f"{path.name}: the revision at {describe_cell((ACCOUNT_YEAR, REVISION_AGE), cell)} is "
                    "not the one that the later stages apply. Make the same change in the rules."
                )


def _copy(source: Path, target: Path) -> None:
    """Without permissions: the originals may be read-only."""
    if source.is_dir():
        for child in source.iterdir():
            _copy(child, target / child.name)
    elif source.is_file():
        target.parent.mkdir(parents=True, exist_ok=True)
        shutil.copyfile(source, target)
