"""Give the pension age (支給開始年齢) by year of birth, and what a rise does to claims.

See docs/method/pension-age.md.
"""

import numpy as np
from numpy.typing import ArrayLike

from nenkin.assumptions.rules.in_force import Rules
from nenkin.axes import Axis, Floats, Integers, ages

PENSION_AGE_RULE = "pension_age.age"
_MONTHS = 12


def pension_age(rules: Rules, birth_years: ArrayLike) -> Integers:
    """Return the age from which both old-age pensions are paid without reduction."""
    return rules.series(PENSION_AGE_RULE, birth_years).astype(np.int64)


def standard_age(rules: Rules) -> int:
    """Return the pension age before any rise, for which the valuation's rates are stated."""
    return rules.integer("national.pension_age")


def largest_rise(rules: Rules) -> int:
    """Return the most years by which any cohort's pension age is raised. It is 0 under current law."""
    return int(max(rules.entries(PENSION_AGE_RULE).values())) - standard_age(rules)


def rise(rules: Rules, birth_years: ArrayLike) -> Integers:
    """Return the years by which the pension age is raised."""
    return pension_age(rules, birth_years) - standard_age(rules)


def claim_delay(rules: Rules, birth_years: ArrayLike) -> Integers:
    """Return the years by which every claim moves later: the whole rise, or none of it."""
    return rise(rules, birth_years) * (not rules.switch("pension_age.claim_as_today"))


def is_waiting(rules: Rules, years: ArrayLike, age: ArrayLike) -> np.ndarray:
    """Mark the cohorts that have reached the standard age, and whose ordinary claim is still to come."""
    past_standard = np.subtract(age, standard_age(rules))
    return np.asarray((past_standard >= 0) & (past_standard < claim_delay(rules, np.subtract(years, age))))


def new_pensioners_age(rules: Rules, years: ArrayLike) -> Integers:
    """Return the age of the youngest cohort that has reached its pension age in each year."""
    age = standard_age(rules) + np.arange(largest_rise(rules) + 1)
    has_reached = age >= pension_age(rules, np.subtract.outer(years, age))
    return np.asarray(age[has_reached.argmax(axis=-1)])


def claiming_ages(rules: Rules, birth_year: int) -> Axis:
    """Return the ages at which a cohort can claim. They move with its claims."""
    first, last = rules.labelled("claiming.ages", ("first", "last")) + claim_delay(rules, birth_year)
    return ages(int(first), int(last))


def claim_factor(rules: Rules, months_late: ArrayLike) -> Floats:
    """Return the factor on a pension claimed so many months after the pension age, or before if negative.

    The reduction (繰上げ減額) is that for people born from 1962, as all are whose pension age can rise.
    """
    reduction, increase = _monthly_rates(rules)
    return np.asarray(1 + np.multiply(months_late, np.where(np.less(months_late, 0), reduction, increase)))


def extra_reduction(rules: Rules, birth_years: ArrayLike, factor_today: ArrayLike) -> Floats:
    """Return what multiplies a pension whose claim does not move with the pension age, or else 1.

    `factor_today` is the claim's factor under current law, which tells how early or late it is made.
    """
    reduction, increase = _monthly_rates(rules)
    today = np.asarray(factor_today)
    months_late = (today - 1) / np.where(today < 1, reduction, increase)
    months_lost = _MONTHS * (rise(rules, birth_years) - claim_delay(rules, birth_years))
    reduced = np.maximum(claim_factor(rules, months_late - months_lost), 0)
    return np.divide(reduced, today, out=np.ones(reduced.shape), where=(months_lost > 0) & (today > 0))


def _monthly_rates(rules: Rules) -> tuple[float, float]:
    """Return the reduction for a month of early claiming, and the increase for a month of late claiming."""
    return (
        rules.entries("employee_benefits.early_reduction_per_month")["from_2022"],
        rules.number("employee_benefits.late_claim_monthly_increase"),
    )
