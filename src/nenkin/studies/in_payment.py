"""The real value of the model couple's pension at 75 and 85 (既裁定年金). See docs/method/reviews.md."""

from collections.abc import Iterator
from itertools import product
from typing import Any

import numpy as np

from nenkin.assumptions.economy import ECONOMY_YEAR
from nenkin.assumptions.rules import Rules
from nenkin.assumptions.rules.pension_age import pension_age
from nenkin.axes import ACCOUNT_YEAR, RESULT_YEAR, Floats
from nenkin.model.indexation.output import REVISION_AGE, REVISION_YEAR
from nenkin.model.stages.employee_accounts.output import MODEL_YEAR
from nenkin.pipeline import Projection
from nenkin.studies.distribution import QUANTILES, series_statistics
from nenkin.studies.journal import Journal
from nenkin.studies.stored import csv_lines

# Every fifth cohort, from the one that is 65 in 2024 to the last that reaches 85 in a result's years.
BIRTH_YEARS = range(1959, 2035, 5)
LATER_AGES = (75, 85)
MEASURES = ("monthly_2024_prices", "share_of_award")
# The valuation's own examples are 65, 50 and 30 years old in 2024.
_SUMMARY_BIRTH_YEARS = (1959, 1974, 1994)

_AGE = np.arange(65, LATER_AGES[-1] + 1)
_YEAR = np.add.outer(BIRTH_YEARS, _AGE)
_COLUMN, _COLUMN_BEFORE = (np.maximum(_AGE - ago - REVISION_AGE.first, 0) for ago in (0, 1))


def pensions_in_payment(projection: Projection) -> Floats:
    """Return the pension by measure, by year of birth, and at award and the later ages."""
    accounts, indexation, rules = projection.employee_accounts, projection.indexation, projection.rules
    award_age = pension_age(rules, BIRTH_YEARS)
    awarded, rates = np.add(BIRTH_YEARS, award_age) - MODEL_YEAR.first, accounts.replacement

    def paid(rate: Floats, revision: Floats, level: Floats) -> Floats:
        """Return one part in nominal yen, by year of birth and age. Earlier ages hold the award."""
        row = _YEAR - ACCOUNT_YEAR.first
        slide = level[row, _COLUMN] / level[row - 1, _COLUMN_BEFORE]
        step = np.where(
            np.less.outer(award_age, _AGE), revision[_YEAR - REVISION_YEAR.first, _COLUMN] * slide, 1
        )
        return (rate * rates.net_wage)[awarded, np.newaxis] * np.cumprod(step, axis=1)

    # A reform of the full amount also reaches the basic pensions in payment.
    full_amount = rules.series("pension.full_basic_amount", ACCOUNT_YEAR)[:, np.newaxis]
    nominal = paid(
        rates.replacement_basic, indexation.basic.revision, full_amount * accounts.basic_slide.level
    )
    nominal += paid(
        rates.replacement_earnings, indexation.employees.paid_earnings_revision, accounts.earnings_slide.level
    )
    # The ministry puts pensions into 2024 prices with inflation a year late.
    inflation = indexation.nominal.inflation[ECONOMY_YEAR.part(RESULT_YEAR)]
    real = nominal / np.cumprod(np.append(1, 1 + inflation))[_YEAR - RESULT_YEAR.first]
    shown = np.take_along_axis(real, _ages(rules) - _AGE[0], axis=1)
    return np.array([shown, shown / shown[:, :1]])


def in_payment_lines(journal: Journal, first: int, rules: Rules) -> Iterator[str]:
    """`first` is the place of these figures among an outcome's series."""
    header = ("measure", "birth_year", "age", "year", "scenario", "mean", *QUANTILES)
    return csv_lines(header, (row.values() for row in _rows(journal, first, rules)))


def in_payment_summary(journal: Journal, first: int, rules: Rules) -> list[dict[str, Any]]:
    return [row for row in _rows(journal, first, rules) if row["birth_year"] in _SUMMARY_BIRTH_YEARS]


def _ages(rules: Rules) -> np.ndarray:
    """By year of birth: the age of the award, and the later ages."""
    return np.array([(age, *LATER_AGES) for age in pension_age(rules, BIRTH_YEARS)])


def _rows(journal: Journal, first: int, rules: Rules) -> Iterator[dict[str, Any]]:
    cohorts = zip(BIRTH_YEARS, _ages(rules).tolist(), strict=True)
    keys = list(product(MEASURES, [(birth, age) for birth, ages in cohorts for age in ages]))
    own = journal.series(0)[first:].tolist() or [None] * len(keys)
    for (measure, (birth, age)), value, found in zip(
        keys, own, series_statistics(journal, len(keys), first), strict=False
    ):
        place = {"measure": measure, "birth_year": birth, "age": age, "year": birth + age}
        yield {**place, "scenario": value, **found}
