"""Read the files of assumed rates (基礎率). Each scheme's file holds all of its groups."""

from collections.abc import Iterator

import numpy as np

from nenkin.axes import SEX, YEAR, Axis, Floats, ages
from nenkin.files.sheet import Sheet
from nenkin.model.stages.employee_benefits.inputs.axes import (
    AGE,
    BASIC_COLUMN,
    EARLY_CLAIM_AGE,
    GRADE,
    KIND,
    LIFE_YEAR,
    OLD_AGE_KIND,
    REDUCTION_RULE,
    RETENTION_MEASURE,
    ROUTE,
)
from nenkin.model.stages.employee_benefits.inputs.groups import Group
from nenkin.model.stages.employee_benefits.inputs.records import (
    AWARD_AGE,
    DEPENDANT,
    PAID_MEASURE,
    ObservedPaidShares,
    PayRates,
    Rates,
    SurvivorShares,
)

_CENTURY = 2000
_ADULT_AGE = ages(15, AGE.last)
_REENTRY_AGE = ages(15, 74)
_PARENT_AGE = ages(20, 49)
_LIFE_TABLE_AGE = ages(0, 114)
_LIFE_TABLE_RADIX = 100_000
# Some rates and shares pass 1, but one beyond this was written in per cent.
_LARGEST_RATE = 10.0
# A survivor is spread over the whole ages on either side of the mean.
_OLDEST_SURVIVOR = float(np.nextafter(AGE.last, 0))
# Of the six columns of awarded shares, the one for each measure and kind.
_AWARDED_COLUMN = np.array([[0, 4, 2, 5], [1, 4, 3, 5]])
_AWARDED_COLUMNS = 6


def working_ages(group: Group) -> Axis:
    """The ages for which the files give exit rates and pay."""
    return ages(15, 84 if group.is_private else 74)


def read_rates(sheet: Sheet, group: Group) -> Rates:
    """Read one group's rates of lapse and exit, and its tables of families."""
    routes = _routes(group)
    old_age_lapse, disability_lapse, survivor_lapse = _by_age(sheet, AGE, 3, _LARGEST_RATE)
    withdrawal, disability, death = _by_age(sheet, working_ages(group), 3, _LARGEST_RATE)
    (reentry_share,) = _by_age(sheet, _REENTRY_AGE, 1, _LARGEST_RATE)
    *survivor_age, spouse_age = _by_age(sheet, _ADULT_AGE, routes + 1, maximum=_OLDEST_SURVIVOR)
    (with_child_share,) = _by_age(sheet, _ADULT_AGE, 1, _LARGEST_RATE)
    grades = sheet.take_labelled(1, range(1, 1 + 2 * len(GRADE)), maximum=1)
    grade_share, old_grade_share = grades.reshape(2, -1)
    dependants = _by_age(sheet, AGE, len(DEPENDANT), _LARGEST_RATE)
    (leave_share,) = _by_age(sheet, _PARENT_AGE, 1, maximum=1)
    (child_care_credit,) = _by_age(sheet, _PARENT_AGE, 1)
    return Rates(
        old_age_lapse=old_age_lapse,
        disability_lapse=disability_lapse,
        survivor_lapse=survivor_lapse,
        withdrawal=withdrawal,
        disability=disability,
        death=death,
        reentry_share=reentry_share,
        survivor_age=_for_all_routes(survivor_age),
        spouse_age=spouse_age,
        with_child_share=with_child_share,
        grade_share=grade_share,
        old_grade_share=old_grade_share,
        dependants=dependants,
        leave_share=leave_share,
        child_care_credit=child_care_credit,
    )


def read_pay(sheet: Sheet, groups: tuple[Group, ...]) -> list[PayRates]:
    """Read the pay scale and the pay of entrants, for each group of a scheme."""
    listed = working_ages(groups[0])
    scale, entry = _by_age(sheet, listed, len(groups)), _by_age(sheet, listed, len(groups))
    newcomers = _by_age(sheet, listed, len(groups)) if groups[0].is_private else np.zeros_like(entry)
    sheet.finish()
    return [PayRates(*columns) for columns in zip(scale, entry, newcomers, strict=True)]


def read_survivor_shares(sheet: Sheet, group: Group) -> SurvivorShares:
    """Read the shares of one group's deaths that leave a survivor."""
    columns = range(1, 1 + len(_ADULT_AGE))
    spouse = sheet.take(len(LIFE_YEAR), columns, keys={0: LIFE_YEAR.values - _CENTURY}, maximum=_LARGEST_RATE)
    routes = _routes(group)
    # The bound tells a row of shares from the next group's header, which lists ages.
    shares = sheet.take_labelled(2 * routes - 1, columns, maximum=_ADULT_AGE.first)
    labelled = list(_at_all_ages(shares, _ADULT_AGE))
    return SurvivorShares(
        spouse=_at_all_ages(spouse, _ADULT_AGE),
        child=labelled[0] if routes > 1 else np.zeros(len(AGE)),
        of_disabled=_for_all_routes(labelled[-routes:]),
    )


def read_paid_shares(sheet: Sheet, *, with_retention: bool) -> Iterator[ObservedPaidShares]:
    """Read the shares of pensions that are not suspended, for each sex in turn."""
    shares = [
        [_paid_block(sheet, sex, measure) for measure in range(len(PAID_MEASURE))] for sex in range(len(SEX))
    ]
    awarded = _by_age(sheet, AWARD_AGE, len(SEX) * _AWARDED_COLUMNS, _LARGEST_RATE)[:, AGE.part(AWARD_AGE)]
    retention = np.zeros((len(RETENTION_MEASURE), len(SEX) * len(OLD_AGE_KIND)))
    if with_retention:
        retention = sheet.take_labelled(len(retention), range(1, 1 + retention.shape[1]))
    sheet.finish()
    for sex, (amounts, counts) in enumerate(shares):
        yield ObservedPaidShares(
            pension=np.stack([amounts[: len(KIND)], counts[: len(KIND)]]),
            basic=amounts[len(KIND) : -1],
            orphan_basic=amounts[-1],
            already_awarded=awarded[sex * _AWARDED_COLUMNS + _AWARDED_COLUMN],
            record_retention=np.split(retention.T, len(SEX))[sex].copy(),
        )


def read_early_claims(sheet: Sheet) -> tuple[Floats, Floats]:
    """The rate of early claims, and what is left of such a pension under each reduction rule."""
    rate, *remainder = (
        _by_age(sheet, EARLY_CLAIM_AGE, len(SEX), maximum=1)[:, AGE.part(EARLY_CLAIM_AGE)]
        for _ in range(1 + len(REDUCTION_RULE))
    )
    sheet.finish()
    return rate, np.stack(remainder, axis=1)


def read_life_table(sheet: Sheet) -> Floats:
    """Read the probabilities of death by sex, year and age."""
    columns = range(1, 1 + len(_LIFE_TABLE_AGE))
    keys = LIFE_YEAR.values - _CENTURY
    deaths = [
        sheet.take(len(LIFE_YEAR), columns, keys={0: keys}, maximum=_LIFE_TABLE_RADIX, width=len(columns) + 2)
        for _ in SEX.labels
    ]
    sheet.finish()
    return _at_all_ages(np.stack(deaths) / _LIFE_TABLE_RADIX, _LIFE_TABLE_AGE)


def _paid_block(sheet: Sheet, sex: int, measure: int) -> Floats:
    """Read the paid shares of one sex and measure, by column and age."""
    sheet.take(1, 2, keys={0: YEAR.first - _CENTURY, 1: sex + 1, 2: measure + 1})
    return _by_age(sheet, AGE, len(KIND) + len(BASIC_COLUMN) + 1, _LARGEST_RATE)


def _routes(group: Group) -> int:
    """Return how many kinds of survivor a group has: a spouse, and for women also a child."""
    return len(ROUTE) if group.sex == "women" else 1


def _for_all_routes(rows: list[Floats]) -> Floats:
    """Add rows of zeros for the kinds of survivor that a group does not have."""
    return np.pad(rows, ((0, len(ROUTE) - len(rows)), (0, 0)))


def _by_age(sheet: Sheet, listed: Axis, columns: int, maximum: float = np.inf) -> Floats:
    """Read the next block, by column and AGE."""
    block = sheet.take(len(listed), range(1, 1 + columns), keys={0: listed.values}, maximum=maximum)
    return _at_all_ages(block.T, listed)


def _at_all_ages(table: Floats, listed: Axis) -> Floats:
    """Extend a table to all ages, with zeros at those that the file does not list."""
    wide = np.zeros((*table.shape[:-1], len(AGE)))
    wide[..., AGE.part(listed)] = table
    return wide
