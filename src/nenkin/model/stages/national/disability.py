"""The kernel's tables for disability pensions: docs/method/national/pensions.md."""

import numpy as np

from nenkin.assumptions.rules.in_force import Rules
from nenkin.assumptions.rules.pension_age import is_waiting, largest_rise, standard_age
from nenkin.axes import ACCOUNT_YEAR, SEX, YEAR, Floats
from nenkin.model.stages.national.arrays import by_label, widened
from nenkin.model.stages.national.axes import ADULT_AGE, CLAIMING_AGE, GRADE
from nenkin.model.stages.national.inputs import NationalInputs
from nenkin.model.stages.national.payable import PayableShares
from nenkin.model.stages.national.stocks import FLAT_ITEM, OLD_LAW_DISABILITY_ITEM

_YEARS_ON = ACCOUNT_YEAR.values[:, np.newaxis] - YEAR.first


def disability_tables(
    inputs: NationalInputs, lapse: Floats, awards: Floats, rules: Rules
) -> dict[str, object]:
    """Gather the opening stocks, awards and rates of the disability basic pension (障害基礎年金)."""
    opening = by_label(widened(inputs.stocks.disability, ADULT_AGE), FLAT_ITEM, axis=-2)
    children, later_children = widened(inputs.pension_rates.disability_children, ADULT_AGE)
    grade_1 = inputs.member_rates.grade_1_share
    return {
        "lapse": lapse,
        "opening_persons": opening["persons"],
        "opening_basic": opening["basic"],
        "awards": awards,
        "grade_share": np.stack([grade_1, 1 - grade_1], axis=-1),
        "grade_factor": rules.labelled("national.disability_grade_factor", GRADE),
        "children": children,
        "later_children": later_children,
        "payable": widened(_payable(inputs.payable, rules), ADULT_AGE),
    }


def old_law_disability_tables(inputs: NationalInputs, rules: Rules) -> dict[str, object]:
    """Gather the opening stocks and payable shares of old-law disability pensions."""
    opening = by_label(widened(inputs.stocks.old_law_disability, ADULT_AGE), OLD_LAW_DISABILITY_ITEM, axis=-2)
    return {
        **opening,
        "payable": widened(_old_law_payable(inputs.payable.old_law_disability, rules), ADULT_AGE),
    }


def _payable(shares: PayableShares, rules: Rules) -> Floats:
    """Return the share of disability pensions that is not suspended, by kind, sex, grade, year and age."""
    age = ADULT_AGE.values
    # The oldest cohorts keep their share.
    model_age = np.maximum(np.minimum(age, rules.integer("national.last_new_law_age")), age - _YEARS_ON)
    birth_year = ACCOUNT_YEAR.values[:, np.newaxis] - age
    pension_age = np.array(
        [rules.series(f"employee_benefits.earnings_pension_age_{sex}", birth_year) for sex in SEX.labels]
    )
    waits = (age >= CLAIMING_AGE.first) & (age < pension_age)
    payable = np.where(
        waits[:, np.newaxis],
        shares.disability_waiting[..., np.newaxis, :],
        shares.disability[..., model_age - ADULT_AGE.first],
    )
    if not largest_rise(rules):
        return payable
    # Until a later claim, at least as much is paid as just before the standard age.
    before = shares.disability_waiting[..., np.newaxis, np.newaxis, ADULT_AGE.at(standard_age(rules) - 1)]
    delayed = is_waiting(rules, ACCOUNT_YEAR.values[:, np.newaxis], age)
    return np.where(delayed, np.maximum(payable, before), payable)


def _old_law_payable(shares: Floats, rules: Rules) -> Floats:
    """Return the same share under the old law.

    A cohort keeps its share of a year before the starting stocks, until it takes that of the pension age.
    """
    age, pension_age = ADULT_AGE.values, rules.integer("national.pension_age")
    first_age = age - _YEARS_ON - 1
    model_age = np.where(age >= pension_age, np.maximum(first_age, pension_age), first_age)
    return np.where(model_age < ADULT_AGE.first, 1.0, shares[..., np.maximum(model_age - ADULT_AGE.first, 0)])
