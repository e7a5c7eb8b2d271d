"""The official result files of stage `employee_accounts`."""

from pathlib import Path

import numpy as np

from nenkin.assumptions.rules.in_force import current_law
from nenkin.axes import ACCOUNT_YEAR, Floats
from nenkin.model.stages.balancing.output import outlook_of
from nenkin.model.stages.employee_accounts.output import (
    ACCOUNT_SCHEME,
    MODEL_YEAR,
    Beneficiaries,
    EmployeeAccounts,
    Replacement,
    SchemeAccounts,
    UnadjustedLines,
)
from nenkin.pipeline.official.blocks import CENTURY, SCHEME_SUFFIXES, BlockFile
from nenkin.pipeline.official.files import find_file
from nenkin.pipeline.official.levels import as_flows, read_slide

_RESULTS = "emp/rslt/ez_arev"
_YEN_PER_UNIT = 1e8
# The columns, from 0, that add up to each line.
_LINE_COLUMNS = {
    "income": [1],
    "contributions": [2],
    "investment_income": [4],
    "state_subsidy": [5, 10],
    "other_income": [11, 31],
    "outgo": [12],
    "benefits": [13],
    "basic_contribution": [17],
    "other_outgo": [18, 19],
    "total_remuneration": [24],
}
_RESERVE, _RESERVE_RATIO, _EMPTY = 21, 27, 30


def read_employee_accounts(
    folder: Path, *, past_service: bool = False, number: str | None = None
) -> EmployeeAccounts:
    """`number` names the pass, where there are several."""
    of_pass = f"*-{number}[e_]*" if number else "*"

    def find(pattern: str) -> Path:
        return find_file(folder, f"{_RESULTS}/shushi/{pattern}", past_service=past_service)

    files = [BlockFile(find(f"01shushi.{of_pass}{suffix}.csv")) for suffix in ("tou", *SCHEME_SUFFIXES)]
    unadjusted = _read_accounts(files, "収支見通し【スライド調整前】")
    accounts = _read_accounts(files, "収支見通し【スライド調整後】")
    summary_path = find(f"03summary.{of_pass}sum.csv")
    summary = BlockFile(summary_path)
    number = summary_path.name.rpartition("_")[0][-3:]
    basic, earnings = (
        read_slide(find_file(folder, f"{_RESULTS}/cutr/{name}-*-{number}.csv", past_service=False))
        for name in ("cuta", "cutb")
    )
    return EmployeeAccounts(
        earnings_slide=earnings,
        basic_slide=basic,
        accounts=accounts,
        outlook=outlook_of(accounts.reserve[0], accounts.outgo[0], current_law()),
        unadjusted=UnadjustedLines(**{name: getattr(unadjusted, name) for name in UnadjustedLines.axes()}),
        replacement=_read_replacement(summary),
        beneficiaries=_read_beneficiaries(summary),
        by_age=None,
    )


def _read_accounts(files: list[BlockFile], title: str) -> SchemeAccounts:
    columns = np.stack([_block(file, title) for file in files], axis=1)
    lines = {
        name: as_flows(columns[held].sum(axis=0)) * _YEN_PER_UNIT for name, held in _LINE_COLUMNS.items()
    }
    return SchemeAccounts(
        **lines, reserve=columns[_RESERVE] * _YEN_PER_UNIT, reserve_ratio=as_flows(columns[_RESERVE_RATIO])
    )


def _block(file: BlockFile, title: str) -> Floats:
    """By column of the file and year."""
    file.seek(title)
    return file.yearly(ACCOUNT_YEAR.values - CENTURY, 32, empty=[_EMPTY]).T


def _read_replacement(summary: BlockFile) -> Replacement:
    summary.seek("経済前提等")
    columns = summary.yearly(MODEL_YEAR.values - CENTURY, 21).T
    return Replacement(
        slide_rate=columns[20],
        net_wage=columns[11],
        model_pension=columns[8],
        replacement_total=columns[12] / 100,
        replacement_earnings=columns[13] / 100,
        replacement_basic=columns[14] / 100,
        level_earnings=columns[16],
        level_basic=columns[18],
    )


def _read_beneficiaries(summary: BlockFile) -> Beneficiaries:
    summary.seek(",全厚年,")
    columns = summary.yearly(ACCOUNT_YEAR.values - CENTURY, 26).T[1:]
    counts = columns.reshape(len(ACCOUNT_SCHEME), -1, len(ACCOUNT_YEAR))
    return Beneficiaries(insured=counts[:, 0], pensioners=counts[:, 1:])
