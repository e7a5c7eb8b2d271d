"""The official result and hand-over files of stage `basic`."""

from pathlib import Path

import numpy as np

from nenkin.assumptions.rules.in_force import current_law
from nenkin.axes import ACCOUNT_YEAR, PENSION_AGE, Floats
from nenkin.errors import InputError
from nenkin.model.stages.balancing.output import Slide, outlook_of
from nenkin.model.stages.basic.output import (
    PAYER,
    Basic,
    BasicPayments,
    NationalAccount,
    NationalLines,
    SharedCost,
)
from nenkin.model.stages.employee_benefits.output import BASIC_KIND, BASIC_PART
from nenkin.pipeline.official.blocks import CENTURY, PREAMBLE_END, BlockFile
from nenkin.pipeline.official.files import find_file, is_written
from nenkin.pipeline.official.levels import as_flows, read_slide

PAYER_CODES = {"private": 0, "national_civil": 1, "local_civil": 4, "private_school": 5, "national": 7}
_PRIVATE, SPECIAL = PAYER_CODES["private"], 8
_CLOSING_COST, _CLOSING_SUBSIDY = 2, 4
_YEARS = ACCOUNT_YEAR.values


def read_basic(
    folder: Path,
    *,
    past_service: bool = False,
    second_pass: bool = False,
    given: Slide | None = None,
    number: str | None = None,
) -> Basic:
    """`second_pass` asks for the run that takes the joint level under aligned adjustment.

    `given` is the slide of a pass that solved for none. `number` names the pass, where there are several.
    """
    if number:
        first = number
    elif given:
        first = find_file(folder, "bas/rslt/kekka*a.csv", past_service=past_service).stem[-4:-1]
    else:
        first = _solved_level(folder).stem[-3:]
    number = _other_pass(folder, first) if second_pass else first

    def find(pattern: str) -> Path:
        return find_file(folder, pattern, past_service=past_service)

    place = "emp/rslt/ez_arev/cutr" if past_service or second_pass else "bas/rslt"
    slide = given or read_slide(find_file(folder, f"{place}/cuta-*-{first}.csv", past_service=False))
    results = find(f"bas/rslt/kekka*-{number}a.csv")
    contributors, account = _read_contributors(results), _read_account(results)
    closing = _read_closing_amounts(find(f"bas/data/KYOSHUTUKIN*-{first}"))
    return Basic(
        slide=slide,
        adjusted=_read_payments(results),
        unadjusted=_read_payments(find(f"bas/rslt/kekka*-{number}b.csv")),
        contributors=contributors,
        account=account,
        outlook=outlook_of(account.reserve, account.outgo, current_law()),
        shared_cost=_shared_cost(closing, contributors, find(f"bas/rslt/TUMATUMI-*-{first}-00.csv")),
        national_lines=(
            _read_national_lines(find(f"bas/data/provide*-{first}.csv"), closing[SPECIAL, _CLOSING_COST])
            if (SPECIAL, _CLOSING_COST) in closing
            else None
        ),
        by_age=None,
    )


def _solved_level(folder: Path) -> Path:
    """A pass that is given its level leaves its own file empty."""
    written = [path for path in sorted(folder.glob("bas/rslt/cuta-*.csv")) if is_written(path)]
    return written[0] if len(written) == 1 else find_file(folder, "bas/rslt/cuta-*.csv")


def _other_pass(folder: Path, first: str) -> str:
    others = {path.stem[-4:-1] for path in folder.glob("bas/rslt/kekka*a.csv")} - {first}
    if len(others) != 1:
        raise InputError(f"{folder}: bas/rslt must hold the results of exactly two passes.")
    return others.pop()


def _block(file: BlockFile, title: str, width: int) -> Floats:
    """By column of the file and year."""
    file.seek(title)
    return file.yearly(_YEARS, width).T


def _read_payments(path: Path) -> BasicPayments:
    file = BlockFile(path)
    with_totals = (1 + len(BASIC_KIND), 1 + len(PAYER), len(_YEARS))
    benefits = _block(file, "基礎年金給付費（新法＋旧法）", 25)[1:].reshape(with_totals)[1:, 1:]
    contribution = as_flows(_block(file, "基礎年金拠出金", 8))
    return BasicPayments(
        benefits=as_flows(benefits.swapaxes(0, 1)),
        contribution=contribution[3:],
        contribution_per_head=contribution[1],
        state_subsidy=as_flows(_block(file, "基礎年金拠出金（国庫）", 9)[4:]),
        special_subsidy=as_flows(_block(file, "特別国庫負担内訳", 2)[1]),
    )


def _read_contributors(path: Path) -> Floats:
    counts = _block(BlockFile(path), "拠出金算定対象者", 11)
    return np.vstack([counts[2], counts[3::2] + counts[4::2]])


def _read_account(path: Path) -> NationalAccount:
    columns = _block(BlockFile(path), "収支見通し", 25)
    flows = as_flows(columns)
    reserve, outgo = columns[24], flows[14]
    return NationalAccount(
        income=flows[13],
        contributions=flows[2:4].sum(axis=0),
        state_subsidy=flows[5:10].sum(axis=0),
        investment_income=flows[4],
        other_income=flows[10:13].sum(axis=0),
        outgo=outgo,
        benefits=flows[15:21].sum(axis=0),
        basic_contribution=flows[21:23].sum(axis=0),
        other_outgo=flows[23],
        reserve=reserve,
        reserve_ratio=np.divide(np.roll(reserve, 1), outgo, out=np.zeros_like(outgo), where=outgo > 0),
        monthly_premium=columns[1],
    )


def _read_closing_amounts(path: Path) -> dict[tuple[int, int], Floats]:
    """For a payer and line of the file, the amounts by part, year and age."""
    file = BlockFile(path)
    file.seek(PREAMBLE_END)
    halves = [file.rows(4 + len(PENSION_AGE)) for _ in BASIC_PART.labels]
    wanted = [(_PRIVATE, _CLOSING_COST), (_PRIVATE, _CLOSING_SUBSIDY)]
    if (halves[0][:, 1] == SPECIAL).any():
        wanted.append((SPECIAL, _CLOSING_COST))

    def amounts(rows: Floats, payer: int, line: int) -> Floats:
        rows = rows[(rows[:, 0] >= _YEARS[0] - CENTURY) & (rows[:, 1] == payer) & (rows[:, 2] == line)]
        if not np.array_equal(rows[:, 0], _YEARS - CENTURY):
            raise InputError(f"{path}: line {line} of payer {payer} does not have one row for each year.")
        return rows[:, 4:]

    return {key: np.array([amounts(half, *key) for half in halves]) for key in wanted}


def _shared_cost(closing: dict[tuple[int, int], Floats], contributors: Floats, fund: Path) -> SharedCost:
    """Each payer's amounts are its share of one common array, which the largest payer's give back."""
    share = contributors / contributors.sum(axis=0)
    cost, subsidy = closing[_PRIVATE, _CLOSING_COST], closing[_PRIVATE, _CLOSING_SUBSIDY]
    total = cost.sum(axis=(0, 2))
    # Past service ends in years with no cost, where the file cannot tell the state's share.
    statutory = current_law().series("basic.state_share", ACCOUNT_YEAR)
    return SharedCost(
        pooled=cost / share[PAYER.at("private"), :, np.newaxis],
        share=share,
        state_share=np.divide(subsidy.sum(axis=(0, 2)), total, out=statutory, where=total != 0),
        spouse_fund=BlockFile(fund).yearly(_YEARS - CENTURY, 1 + len(PAYER)).T[1:],
    )


def _read_national_lines(path: Path, special_subsidy: Floats) -> NationalLines:
    file = BlockFile(path)
    income, outgo, widows = (file.yearly(_YEARS - CENTURY, width).T for width in (6, 5, 2))
    return NationalLines(
        contributions=as_flows(income[1]),
        own_subsidy=as_flows(income[2:4].sum(axis=0)),
        other_income=as_flows(income[4:6].sum(axis=0)),
        other_outgo=as_flows(outgo[1:].sum(axis=0)),
        special_subsidy=special_subsidy,
        widow_pension=widows[1],
        widow_subsidy=np.zeros(len(_YEARS)),
    )
