"""The input rates that come by group, for the base year. Symbols are those of docs/method/national."""

from typing import Annotated

import numpy as np

from nenkin.axes import SEX, Axis, Floats, Record
from nenkin.files.folder import InputFolder
from nenkin.model.stages.national.arrays import widened
from nenkin.model.stages.national.axes import (
    ADULT_AGE,
    AGE,
    CATEGORY,
    CLAIMING_AGE,
    DISABILITY_KIND,
    EARLY_CLAIMING_AGE,
    MEMBER_AGE,
    OLD_AGE,
    PARTIAL_BIRTH_YEAR,
    RECIPIENT,
    RECIPIENT_AGES,
    WIDOW_AGE,
)
from nenkin.model.stages.national.rate_files import open_rates, read_blocks
from nenkin.model.stages.national.stocks import EXEMPT_BEFORE, SEX_LETTERS

CHILD_ORDER = Axis("child_order", ("first_or_second", "later"))
UPLIFT_ITEM = Axis("item", ("paid", *EXEMPT_BEFORE, "additional"))
_WIFE_AGE, _CHILD_AGE, _HUSBAND_AGE = RECIPIENT_AGES


class MemberRates(Record):
    """The rates at which the insured leave, claim, become disabled and leave survivors."""

    # The rate of all exits, deaths included (w⁰).
    exit: Annotated[Floats, CATEGORY, SEX, MEMBER_AGE]
    # The death rate of the insured (d⁰).
    death: Annotated[Floats, CATEGORY, SEX, MEMBER_AGE]
    # The share of those without a pension who claim at each age (η).
    claim: Annotated[Floats, SEX, CLAIMING_AGE]
    # The rate of new disability pensions of each kind (i).
    disability: Annotated[Floats, DISABILITY_KIND, SEX, MEMBER_AGE]
    grade_1_share: Annotated[Floats, DISABILITY_KIND, SEX]
    # The rest are by the age at death. Awards for each death (ι⁰, ℓ), and the recipient's mean age (α).
    survivor_incidence: Annotated[Floats, CATEGORY, RECIPIENT, MEMBER_AGE]
    widow_incidence: Annotated[Floats, MEMBER_AGE]
    lump_sum_incidence: Annotated[Floats, SEX, MEMBER_AGE]
    survivor_age: Annotated[Floats, RECIPIENT, MEMBER_AGE]
    widow_age: Annotated[Floats, MEMBER_AGE]


class PensionRates(Record):
    """The shares of pensions that end in a year (失権率), and pensioners' children."""

    old_age_lapse: Annotated[Floats, SEX, ADULT_AGE]
    disability_lapse: Annotated[Floats, DISABILITY_KIND, SEX, ADULT_AGE]
    survivor_lapse: Annotated[Floats, RECIPIENT, AGE]
    widow_lapse: Annotated[Floats, WIDOW_AGE]
    # These two are numbers of children per pensioner (ν1 and ν3).
    disability_children: Annotated[Floats, CHILD_ORDER, DISABILITY_KIND, SEX, ADULT_AGE]
    survivor_children: Annotated[Floats, CHILD_ORDER, RECIPIENT, AGE]
    # The factor on a partial early pension when it becomes whole.
    uplift: Annotated[Floats, CATEGORY, SEX, UPLIFT_ITEM, PARTIAL_BIRTH_YEAR, EARLY_CLAIMING_AGE]


def read_member_rates(folder: InputFolder) -> MemberRates:
    """Read the rates of the insured, for both categories and sexes."""

    def by_member_age(name: str, *blocks: int, maximum: float = 1.0) -> list[Floats]:
        return read_blocks(folder, name, dict.fromkeys(blocks, MEMBER_AGE), maximum)

    exits = np.array(
        [
            [by_member_age(f"101_{category}{sex}_dattairyoku", 1, 2) for sex in SEX_LETTERS]
            for category in CATEGORY.labels
        ]
    )
    wife, child, widow = by_member_age("105_1m_izoku_hasseiwariai", 7, 8, 9, maximum=np.inf)
    (husband,) = by_member_age("105_1f_izoku_hasseiwariai", 7, maximum=np.inf)
    (category3_husband,) = by_member_age("105_3f_izoku_hasseiwariai", 7, maximum=np.inf)
    wife_age, child_age, widow_age = by_member_age("109_1m_nenreisokan", 21, 22, 23, maximum=OLD_AGE.last)
    (husband_age,) = by_member_age("109_1f_nenreisokan", 21, maximum=OLD_AGE.last)
    none = np.zeros(len(MEMBER_AGE))
    return MemberRates(
        exit=exits[:, :, 0],
        death=exits[:, :, 1],
        claim=np.concatenate(
            [read_blocks(folder, f"103_1{sex}_rorei_hasseiwariai", {4: CLAIMING_AGE}) for sex in SEX_LETTERS]
        ),
        disability=np.stack(
            [by_member_age(f"104_1{sex}_shogai_hasseiryoku", 5, 6) for sex in SEX_LETTERS], axis=1
        ),
        grade_1_share=np.stack([_grade_1_share(folder, sex) for sex in SEX_LETTERS], axis=1),
        survivor_incidence=np.array([[wife, child, husband], [none, none, category3_husband]]),
        widow_incidence=widow,
        lump_sum_incidence=np.concatenate(
            [by_member_age(f"106_1{sex}_ichijikin_hasseiwariai", 10, maximum=np.inf) for sex in SEX_LETTERS]
        ),
        survivor_age=np.array([wife_age, child_age, husband_age]),
        widow_age=widow_age,
    )


def read_pension_rates(folder: InputFolder) -> PensionRates:
    """Read the lapse rates, the numbers of children and the uplifts of partial pensions."""

    def by_adult_age(name: str, *blocks: int) -> Floats:
        tables = [
            read_blocks(folder, name.format(sex), dict.fromkeys(blocks, ADULT_AGE)) for sex in SEX_LETTERS
        ]
        return np.stack(tables, axis=1)

    wife, child, widow = read_blocks(
        folder, "112_1m_izoku_shikkenritsu", {27: _WIFE_AGE, 28: _CHILD_AGE, 29: WIDOW_AGE}
    )
    (husband,) = read_blocks(folder, "112_1f_izoku_shikkenritsu", {27: _HUSBAND_AGE})
    disability_children, survivor_children = _children(folder)
    return PensionRates(
        old_age_lapse=by_adult_age("110_1{}_rorei_shikkenritsu", 24)[0],
        disability_lapse=by_adult_age("111_1{}_shogai_shikkenritsu", 25, 26),
        survivor_lapse=_by_recipient(wife, child, husband),
        widow_lapse=widow,
        disability_children=disability_children,
        survivor_children=survivor_children,
        uplift=np.array(
            [[_uplift(folder, category, sex) for sex in SEX_LETTERS] for category in CATEGORY.values]
        ),
    )


def _by_recipient(*tables: Floats) -> Floats:
    """Stack the tables of wives, children and husbands over all ages."""
    return np.array([widened(table, age) for table, age in zip(tables, RECIPIENT_AGES, strict=True)])


def _grade_1_share(folder: InputFolder, sex: str) -> Floats:
    """Read the share of each kind of disability pension that is in grade 1."""
    sheet = open_rates(folder, f"107_1{sex}_tokyuwariai")
    shares = sheet.take(len(DISABILITY_KIND), 1, keys={0: (11, 12)}, maximum=1)
    sheet.finish()
    return shares


def _children(folder: InputFolder) -> tuple[Floats, Floats]:
    """Read the numbers of children per disability pensioner, and per survivor."""
    disability = dict.fromkeys((13, 14, 15, 16), ADULT_AGE)
    mens = disability | {17: _WIFE_AGE, 18: _WIFE_AGE, 19: _CHILD_AGE, 20: _CHILD_AGE}
    men = read_blocks(folder, "108_1m_kakyuwariai", mens, np.inf)
    women = read_blocks(
        folder, "108_1f_kakyuwariai", disability | {17: _HUSBAND_AGE, 18: _HUSBAND_AGE}, np.inf
    )
    orders = range(len(CHILD_ORDER))
    return (
        np.array([[[men[order], women[order]], [men[2 + order], women[2 + order]]] for order in orders]),
        np.array([_by_recipient(men[4 + order], men[6 + order], women[4 + order]) for order in orders]),
    )


def _uplift(folder: InputFolder, category: int, sex: str) -> Floats:
    """Read the factors on partial early pensions when they become whole."""
    sheet = open_rates(folder, f"114_{category}{sex}_ichibu")
    birth_year, claiming_age = np.meshgrid(
        PARTIAL_BIRTH_YEAR.values, EARLY_CLAIMING_AGE.values, indexing="ij"
    )
    items = len(UPLIFT_ITEM) if category == 1 else 1
    table = sheet.take(
        birth_year.size, range(2, 2 + items), keys={1: claiming_age.ravel(), 0: birth_year.ravel()}
    )
    sheet.finish()
    uplift = np.ones((len(UPLIFT_ITEM), *birth_year.shape))
    uplift[:items] = table.T.reshape(items, *birth_year.shape)
    return uplift
