"""What a person pays from 2024 on: the employee's half of contributions, and the national premium."""

from typing import NamedTuple

import numpy as np

from nenkin.analyses.household.awards import Career
from nenkin.analyses.run_series import RunSeries, is_result_year, result_row
from nenkin.assumptions.rules.contribution_link import CONTRIBUTION_RATE
from nenkin.axes import RESULT_YEAR, Floats, Integers, ages
from nenkin.model.stages.balancing.terms import MONTHS

_PAYING_AGE = ages(15, 69)


class Dues(NamedTuple):
    """What a year of each kind costs in 2024 prices, by year of birth and age. Past years cost nothing."""

    # For each yen of yearly pay at the wages of 2024.
    employee: Floats
    category1: Floats
    category3: Floats


def dues_of(run: RunSeries, birth_year: Integers) -> Dues:
    rules, year = run.rules, birth_year + _PAYING_AGE.values
    own_half = run.wages * rules.series(CONTRIBUTION_RATE, RESULT_YEAR) / 2
    reformed = rules.series("basic.monthly_premium", RESULT_YEAR)
    stated = np.where(reformed > 0, reformed, rules.number("households.statutory_premium"))
    premium = MONTHS * stated * run.by_year("basis", "premium_index")
    spouses_share = np.zeros(len(RESULT_YEAR))
    if run.has("category3"):
        spouses_share[RESULT_YEAR.span(rules.integer("category3.start_year"))] = rules.number(
            "category3.premium_share"
        )
    by_year = own_half, premium, spouses_share * premium
    return Dues(*((nominal / run.prices)[result_row(year)] * is_result_year(year) for nominal in by_year))


def own_contributions(career: Career, added_years: Integers, dues: Dues) -> Floats:
    """By year of birth. The years in each category are spread evenly over those outside employment."""
    person, rules, age = career.person, career.rules, _PAYING_AGE.values
    employed, end = career.employed_share(age), rules.integer("insured.ordinary_end_age")
    outside = (1 - employed) * ((age >= rules.integer("insured.first_age")) & (age < end))
    spread = outside / outside.sum() if outside.any() else outside
    added = (1 - employed) * ((age >= end) & (age < end + added_years))
    return np.asarray(
        person.pay * dues.employee @ employed
        + person.category1_years * dues.category1 @ spread
        + person.category3_years * dues.category3 @ spread
        + career.paid_share_of_record * (dues.category1 * added).sum(axis=1)
    )
