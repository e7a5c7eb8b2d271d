"""The files of starting stocks: a run of blocks, each with one row for each age."""

from copy import copy
from itertools import groupby

import numpy as np

from nenkin.axes import Axis, Floats, ages
from nenkin.inputs.sheet import Sheet
from nenkin.stages.employee_benefits.inputs.axes import (
    AGE,
    COMPONENT,
    DURATION,
    GUARANTEE,
    KIND,
    MEMBER_AGE,
    OLD_AGE_KIND,
    STARTING_CLASS,
)
from nenkin.stages.employee_benefits.inputs.records import (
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
_STRAY_SHORT_ROWS = 5


def read_member_stock(sheet: Sheet) -> MemberStock:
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
    kinds = len(OLD_AGE_KIND)
    first_columns = np.array([1, *(1 + kinds * (1 + age - min(_CLAIM_AGES)) for age in _CLAIM_AGES)])
    old_age = (np.arange(kinds)[:, np.newaxis] + first_columns).ravel()
    columns = np.append(old_age, old_age.max() + 1 + np.arange(len(KIND) - kinds))
    blocks = _read_blocks(sheet, _PENSIONER_LAYOUT, AGE, columns, width=columns.max() + 1)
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
    """The blocks that are used, by block, age and column."""
    start = copy(sheet)
    used = []
    for letter, run in groupby(layout):
        keys = np.tile(listed.values, len(list(run)))
        if letter in _LOWEST:
            lowest = _LOWEST[letter]
            used.append(
                sheet.take(
                    len(keys), columns.tolist(), keys={0: keys}, minimum=lowest, blank=0.0, width=width
                )
            )
        else:
            sheet.take(len(keys), 0, keys={0: keys}, width=width)
    sheet.finish()
    _refuse_stray_short_row(start, width)
    return np.concatenate(used).reshape(-1, len(listed), len(columns))


def _refuse_stray_short_row(sheet: Sheet, width: int) -> None:
    """A file may leave out the zeros that end its rows. In one that does not, a short row has lost cells."""
    short = np.flatnonzero(np.isnan(sheet.peek(width - 1, sheet.remaining)))
    if 0 < len(short) <= _STRAY_SHORT_ROWS:
        sheet.skip(int(short[0]))
        sheet.take(1, width - 1)
