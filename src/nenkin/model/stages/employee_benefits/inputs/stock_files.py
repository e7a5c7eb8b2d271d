"""Read the files of starting stocks (基礎数). Each is a run of blocks, with one row for each age."""

from itertools import groupby

import numpy as np

from nenkin.axes import Axis, Floats, ages
from nenkin.files.sheet import Sheet
from nenkin.model.stages.employee_benefits.inputs.axes import (
    AGE,
    COMPONENT,
    DURATION,
    GUARANTEE,
    KIND,
    MEMBER_AGE,
    OLD_AGE_KIND,
    STARTING_CLASS,
)
from nenkin.model.stages.employee_benefits.inputs.records import (
    PENSION_SERVICE_PERIOD,
    SERVICE_SCOPE,
    Careers,
    MemberStock,
    PensionerStock,
)

# A layout has a letter for each block: `n` is never negative, `s` may have a sign, and `-` is not used.
_LOWEST = {"n": 0.0, "s": -np.inf}
_HEADS_AND_PAY = "nnnnn"
_SERVICE = "s-ssssss-"
_EARNINGS = "sss-s-s-s-s-sss---"
_MEMBER_LAYOUT = _HEADS_AND_PAY + 2 * len(SERVICE_SCOPE) * _SERVICE + 2 * _EARNINGS
_PENSIONER_LAYOUT = "n" + "s" * (len(COMPONENT) + len(GUARANTEE) + len(PENSION_SERVICE_PERIOD)) + "-" * 10

_LISTED_MEMBER_AGE = ages(MEMBER_AGE.first - 1, MEMBER_AGE.last)
# In the order of the claim classes. The file's own columns for the normal age are not used.
_CLAIM_AGES = (64, 63, 62, 61, 60, 66, 67, 68, 69, 70)
_AMOUNT_UNIT = 1000


def read_member_stock(sheet: Sheet) -> MemberStock:
    """Read one group's members and deferred members, with their service and pay."""
    durations = np.arange(1, 1 + len(DURATION))
    blocks = _read_blocks(sheet, _MEMBER_LAYOUT, _LISTED_MEMBER_AGE, durations, width=len(DURATION) + 2)
    blocks = blocks[:, _LISTED_MEMBER_AGE.part(MEMBER_AGE)].copy()
    heads_and_pay, service, earnings = np.split(blocks, [len(_HEADS_AND_PAY), -2 * _EARNINGS.count("s")])
    members, deferred, part_time_members, pay, part_time_pay = heads_and_pay
    service = service.reshape(2, len(SERVICE_SCOPE), -1, *members.shape)
    earnings = earnings.reshape(2, -1, *members.shape)
    return MemberStock(
        members=Careers(members, service[0], earnings[0]),
        deferred=Careers(deferred, service[1], earnings[1]),
        part_time_members=part_time_members,
        pay=pay,
        part_time_pay=part_time_pay,
    )


def read_pensioner_stock(sheet: Sheet) -> PensionerStock:
    """Read one group's pensions in force. The normal claim class is the total less the other classes."""
    kinds = len(OLD_AGE_KIND)
    first_columns = np.array([1, *(1 + kinds * (1 + age - min(_CLAIM_AGES)) for age in _CLAIM_AGES)])
    old_age = (np.arange(kinds)[:, np.newaxis] + first_columns).ravel()
    columns = np.append(old_age, old_age.max() + 1 + np.arange(len(KIND) - kinds))
    blocks = _read_blocks(sheet, _PENSIONER_LAYOUT, AGE, columns, width=int(columns.max()) + 1)
    blocks = blocks.transpose(0, 2, 1).copy()
    for total in range(0, len(old_age), len(STARTING_CLASS)):
        blocks[:, total] -= blocks[:, total + 1 : total + len(STARTING_CLASS)].sum(axis=1)
    yen = blocks[1 : -len(PENSION_SERVICE_PERIOD)]
    yen *= _AMOUNT_UNIT
    return PensionerStock(
        pensioners=blocks[0],
        amounts=yen[: len(COMPONENT)],
        guaranteed_earnings_related=yen[len(COMPONENT) :],
        service=blocks[-len(PENSION_SERVICE_PERIOD) :],
    )


def _read_blocks(sheet: Sheet, layout: str, listed: Axis, columns: np.ndarray, width: int) -> Floats:
    """Read a whole file, and return the blocks that are used, by block, age and column."""
    # The members' row for the age before their first is not used, so it may be empty in any file.
    unused = listed.values < (MEMBER_AGE.first if listed is _LISTED_MEMBER_AGE else 0)
    blank = np.where(unused | _leaves_out_zeros(sheet, width), 0.0, np.nan)
    used = []
    for letter, run in groupby(layout):
        keys = np.tile(listed.values, len(list(run)))
        if letter == "-":
            sheet.take(len(keys), 0, keys={0: keys}, blank=blank, width=width)
            continue
        every = range(1, columns.max() + 1)
        used.append(
            sheet.take(len(keys), every, keys={0: keys}, minimum=_LOWEST[letter], blank=blank, width=width)
        )
    sheet.finish()
    blocks = np.concatenate(used)
    if blocks.shape[1] > len(columns):
        blocks = blocks.take(columns - 1, axis=1)
    return blocks.reshape(-1, len(listed), len(columns))


def _leaves_out_zeros(sheet: Sheet, width: int) -> bool:
    """Whether this file leaves out every zero, or all that end a row. Otherwise an empty cell is lost."""
    if (sheet.peek(width - 1, sheet.remaining) == 0).any():
        return False
    cells = sheet.peek(range(1, width), sheet.remaining)
    written = ~np.isnan(cells)
    if not (cells == 0).any():
        return 2 * int((~written).any(axis=1).sum()) > len(cells)
    lengths = written.sum(axis=1)
    only_at_the_end = (written == (np.arange(width - 1) < lengths[:, np.newaxis])).all()
    last = cells[np.arange(len(cells)), lengths - 1]
    return bool(only_at_the_end and not ((last == 0) & (lengths > 1)).any())
