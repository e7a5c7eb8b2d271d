"""The input shares of each pension that are not suspended."""

from typing import Annotated

import numpy as np

from nenkin.axes import SEX, Axis, Floats, Record, ages
from nenkin.files.folder import InputFolder
from nenkin.model.stages.national.axes import (
    ADULT_AGE,
    DISABILITY_KIND,
    GRADE,
    OLD_AGE,
    OLD_AGE_PART,
    RECIPIENT,
    WIDOW_PAYMENT_AGE,
)
from nenkin.model.stages.national.rate_files import open_rates, read_blocks, take_block
from nenkin.model.stages.national.stocks import OLD_LAW_ITEM, OLD_LAW_PENSION, SEX_LETTERS

_SURVIVOR_BLOCK = 308


class PayableShares(Record):
    """The share of each pension that is not suspended (支給率)."""

    old_age: Annotated[Floats, SEX, OLD_AGE_PART, OLD_AGE]
    old_law_old_age: Annotated[Floats, OLD_LAW_PENSION, SEX, OLD_LAW_ITEM, OLD_AGE]
    five_year_pension: Annotated[Floats, SEX, OLD_AGE]
    disability: Annotated[Floats, DISABILITY_KIND, SEX, GRADE, ADULT_AGE]
    # From 60 until the cohort's earnings-related pension starts.
    disability_waiting: Annotated[Floats, DISABILITY_KIND, SEX, GRADE, ADULT_AGE]
    old_law_disability: Annotated[Floats, SEX, GRADE, ADULT_AGE]
    survivors: Annotated[Floats, RECIPIENT]
    widows: Annotated[Floats, WIDOW_PAYMENT_AGE]


def read_payable_shares(folder: InputFolder) -> PayableShares:
    """Read the payable shares of every pension."""
    sheets = [open_rates(folder, f"113_1{sex}_shikyuritsu") for sex in SEX_LETTERS]
    men, women = sheets

    def take(block: int, age: Axis, values: int) -> Floats:
        return np.array([take_block(sheet, block, age, values) for sheet in sheets])

    # The file starts with persons and category 1's paid part; the record with both categories' paid parts.
    old_age = take(301, OLD_AGE, len(OLD_AGE_PART))
    old_age[:, OLD_AGE_PART.at("paid_category1")] = old_age[:, 1]
    old_age[:, OLD_AGE_PART.at("paid_category3")] = [
        read_blocks(folder, f"113_3{sex}_shikyuritsu", {301: OLD_AGE}, np.inf)[0] for sex in SEX_LETTERS
    ]
    old_law = np.array([take(block, OLD_AGE, len(OLD_LAW_ITEM)) for block in (302, 303)])
    five_year = take(304, OLD_AGE, 1)[:, 0]
    disability = np.array([take(block, ADULT_AGE, 2 * len(GRADE)) for block in (305, 306)])
    old_law_disability = take(307, ADULT_AGE, len(GRADE))
    one_row = ages(_SURVIVOR_BLOCK, _SURVIVOR_BLOCK)
    survivors = [take_block(men, _SURVIVOR_BLOCK, one_row, 2), take_block(women, _SURVIVOR_BLOCK, one_row)]
    (widows,) = take_block(men, 309, WIDOW_PAYMENT_AGE)
    for sheet in sheets:
        sheet.finish()
    return PayableShares(
        old_age=old_age,
        old_law_old_age=old_law,
        five_year_pension=five_year,
        disability=disability[:, :, len(GRADE) :],
        disability_waiting=disability[:, :, : len(GRADE)],
        old_law_disability=old_law_disability,
        survivors=np.concatenate(survivors).ravel(),
        widows=widows,
    )
