"""The starting stocks, at the end of fiscal 2021: persons, and yen a year."""

from typing import Annotated

import numpy as np
from numpy.typing import ArrayLike

from nenkin.axes import SEX, Axis, Floats, Record, ages
from nenkin.files.folder import InputFolder
from nenkin.files.sheet import Sheet
from nenkin.model.stages.national.arrays import widened
from nenkin.model.stages.national.axes import (
    ADULT_AGE,
    AGE,
    CATEGORY,
    CLAIMING_AGE,
    DISABILITY_KIND,
    GRADE,
    MEMBER_AGE,
    OLD_AGE,
    PARTIAL_EXEMPTION,
    RECIPIENT,
    RECIPIENT_AGES,
    RECORD_LENGTH,
    WIDOW_AGE,
)
from nenkin.model.stages.national.output import WIDOW_PENSION

EXEMPT_BEFORE = ("full_before", *(f"{name}_before" for name in PARTIAL_EXEMPTION.labels))
EXEMPT_SINCE = ("full_since", *(f"{name}_since" for name in PARTIAL_EXEMPTION.labels))
# Persons, then mean months for each person.
MEMBER_ITEM = Axis(
    "item",
    ("persons", "insured", "paid", *EXEMPT_BEFORE, "student", "low_earner", "additional", *EXEMPT_SINCE),
)
OLD_AGE_ITEM = Axis("item", ("persons", "paid", *EXEMPT_BEFORE, "welfare_floor", "additional", *EXEMPT_SINCE))
OLD_LAW_PENSION = Axis("pension", ("full", "coordinated"))
OLD_LAW_ITEM = Axis(
    "item", ("persons", "paid", "exempt", "raise_on_paid", "raise_on_exempt", "welfare_floor", "additional")
)
FLAT_ITEM = Axis("item", ("persons", "basic", "supplement"))
OLD_LAW_DISABILITY_ITEM = Axis("item", (*FLAT_ITEM.labels, "exempt_basic", "exempt_supplement"))

SEX_LETTERS = "mf"
_FILED_MEMBER_AGE = ages(20, 69)
_FILED_LENGTH = Axis("record_length", range(50))
_FILED_WIDOW_AGE = ages(26, 69)
_COORDINATED_CLAIMING_AGE = Axis("claiming_age", range(60, 66))
_WIDOW_COLUMNS = ([6, 7, 8, 9, 10, 12, 13, 14, 15], [3], [4, 11])


class Stocks(Record):
    """The starting stocks (基礎数). Cells that no file holds, such as category 3's exemptions, are zero."""

    insured: Annotated[Floats, CATEGORY, SEX, MEMBER_ITEM, MEMBER_AGE, RECORD_LENGTH]
    deferred: Annotated[Floats, CATEGORY, SEX, MEMBER_ITEM, MEMBER_AGE, RECORD_LENGTH]
    whole_old_age: Annotated[Floats, CATEGORY, SEX, OLD_AGE_ITEM, OLD_AGE, CLAIMING_AGE]
    # Claimed early in part; they become whole at 65.
    partial_old_age: Annotated[Floats, CATEGORY, SEX, OLD_AGE_ITEM, OLD_AGE, CLAIMING_AGE]
    old_law_old_age: Annotated[Floats, OLD_LAW_PENSION, SEX, OLD_LAW_ITEM, OLD_AGE]
    five_year_pension: Annotated[Floats, SEX, OLD_AGE]
    disability: Annotated[Floats, DISABILITY_KIND, SEX, GRADE, FLAT_ITEM, ADULT_AGE]
    old_law_disability: Annotated[Floats, SEX, GRADE, OLD_LAW_DISABILITY_ITEM, ADULT_AGE]
    survivors: Annotated[Floats, RECIPIENT, FLAT_ITEM, AGE]
    widows: Annotated[Floats, WIDOW_PENSION, WIDOW_AGE]


def read_stocks(folder: InputFolder) -> Stocks:
    """Read the starting stocks of members and of every pension."""
    disability = [_disability(folder, 8, "Shogai_Ippan"), _disability(folder, 9, "Shogai_20mae")]
    survivor_files = ((11, "1m_Izoku_Oya"), (12, "1m_Izoku_Ko"), (11, "1f_Izoku_Oya"))
    widows = _by_age(folder, 13, "1m_Kafu", _FILED_WIDOW_AGE, 14)[:, _FILED_WIDOW_AGE.part(WIDOW_AGE)]
    return Stocks(
        insured=_members(folder, 1, "Hihokensha"),
        deferred=_members(folder, 2, "Taikisha"),
        whole_old_age=_old_age(folder, 3, "Rorei_Zenbu"),
        partial_old_age=_old_age(folder, 4, "Rorei_Ichibu"),
        old_law_old_age=np.array(
            [
                [_old_law(folder, 5, f"1{sex}_Rorei_Kyu", CLAIMING_AGE) for sex in SEX_LETTERS],
                [_old_law(folder, 6, f"1{sex}_Tsuro_Kyu", _COORDINATED_CLAIMING_AGE) for sex in SEX_LETTERS],
            ]
        ),
        five_year_pension=np.array(
            [_by_age(folder, 7, f"1{sex}_Gonen", OLD_AGE, 2)[1] for sex in SEX_LETTERS]
        ),
        disability=np.array(disability)[..., OLD_LAW_DISABILITY_ITEM.part(FLAT_ITEM), :],
        old_law_disability=_disability(folder, 10, "Shogai_Kyu"),
        survivors=np.array(
            [
                widened(_by_age(folder, number, name, age, len(FLAT_ITEM)), age)
                for (number, name), age in zip(survivor_files, RECIPIENT_AGES, strict=True)
            ]
        ),
        widows=np.array([widows[np.subtract(columns, 2)].sum(axis=0) for columns in _WIDOW_COLUMNS]),
    )


def _open(folder: InputFolder, number: int, name: str) -> Sheet:
    """Open one of the stage's stock files."""
    return folder.sheet(f"nat/base_data/kisosu/{number:02}_{name}.csv")


def _by_age(folder: InputFolder, number: int, name: str, age: Axis, values: int) -> Floats:
    """Read a file with one row for each age, by column and age."""
    sheet = _open(folder, number, name)
    table = sheet.take(len(age), range(2, 2 + values), keys={0: number, 1: age.values})
    sheet.finish()
    return table.T


def _by_item(sheet: Sheet, number: int, items: range, age: Axis, values: int) -> Floats:
    """The items at the given positions, by item, age and column. A file counts its items from 1."""
    # Age is checked first, as it shows a missing row soonest.
    keys: dict[int, ArrayLike] = {
        2: np.tile(age.values, len(items)),
        1: np.repeat(items, len(age)) + 1,
        0: number,
    }
    table = sheet.take(len(items) * len(age), range(3, 3 + values), keys=keys)
    sheet.finish()
    return table.reshape(len(items), len(age), values)


def _members(folder: InputFolder, number: int, name: str) -> Floats:
    """Read the insured or the deferred people of both categories and sexes, with their records."""
    stock = np.zeros((len(CATEGORY), len(SEX), len(MEMBER_ITEM), len(MEMBER_AGE), len(RECORD_LENGTH)))
    filed = stock[..., MEMBER_AGE.part(_FILED_MEMBER_AGE), RECORD_LENGTH.part(_FILED_LENGTH)]
    for category, items in ((1, range(len(MEMBER_ITEM))), (3, range(MEMBER_ITEM.at("paid") + 1))):
        for sex, letter in enumerate(SEX_LETTERS):
            sheet = _open(folder, number, f"{category}{letter}_{name}")
            table = _by_item(sheet, number, items, _FILED_MEMBER_AGE, len(_FILED_LENGTH))
            filed[CATEGORY.at(category), sex, items] = table
    return stock


def _old_age(folder: InputFolder, number: int, name: str) -> Floats:
    """Read the whole or the partial old-age pensions of both categories and sexes."""
    stock = np.zeros((len(CATEGORY), len(SEX), len(OLD_AGE_ITEM), len(OLD_AGE), len(CLAIMING_AGE)))
    paid = OLD_AGE_ITEM.at("paid")
    for category, items in ((1, range(len(OLD_AGE_ITEM))), (3, range(paid, paid + 1))):
        for sex, letter in enumerate(SEX_LETTERS):
            sheet = _open(folder, number, f"{category}{letter}_{name}")
            stock[CATEGORY.at(category), sex, items] = _by_item(
                sheet, number, items, OLD_AGE, len(CLAIMING_AGE)
            )
    return stock


def _old_law(folder: InputFolder, number: int, name: str, required: Axis) -> Floats:
    """Read old-law pensions, summed over claiming ages. Ages beyond `required` count if the file has them."""
    sheet = _open(folder, number, name)
    has_more = 2 * np.isfinite(sheet.peek(3 + len(required), len(OLD_AGE))).sum() > len(OLD_AGE)
    claiming_ages = len(CLAIMING_AGE if has_more else required)
    return _by_item(sheet, number, range(len(OLD_LAW_ITEM)), OLD_AGE, claiming_ages).sum(axis=-1)


def _disability(folder: InputFolder, number: int, name: str) -> Floats:
    """Read disability pensions by sex, grade, item and age."""
    values = len(GRADE) * len(OLD_LAW_DISABILITY_ITEM)
    tables = [_by_age(folder, number, f"1{sex}_{name}", ADULT_AGE, values) for sex in SEX_LETTERS]
    return np.reshape(tables, (len(SEX), len(GRADE), -1, len(ADULT_AGE)))
