"""Derive the tables of a rise in the pension age: docs/method/pension-age.md."""

from dataclasses import replace

import numpy as np

from nenkin.assumptions.rules.in_force import Rules
from nenkin.assumptions.rules.pension_age import (
    claim_delay,
    claim_factor,
    extra_reduction,
    is_waiting,
    largest_rise,
    rise,
    standard_age,
)
from nenkin.model.stages.employee_benefits.inputs.axes import (
    AGE,
    BASIC_COLUMN,
    BIRTH_YEAR,
    CLAIM_AGE,
    CLAIM_CLASS,
    KIND,
    REDUCTION_RULE,
)
from nenkin.model.stages.employee_benefits.tables.grid import AGES, YEARS, positions
from nenkin.model.stages.employee_benefits.tables.records import AgeRise, EarlyClaims, PaidShares

_MONTHS = 12


def age_rise(claims: EarlyClaims, rules: Rules) -> AgeRise:
    """Return the rise by birth year, and what it does to the claims of each class."""
    born = BIRTH_YEAR.values
    up_to_standard_age = claims.early_basic_factor[REDUCTION_RULE.at("from_2022"), ::-1, -1]
    years_late = np.arange(1, len(CLAIM_CLASS) - len(CLAIM_AGE) + 1)
    factor_today = np.append(up_to_standard_age, claim_factor(rules, _MONTHS * years_late))
    return AgeRise(
        largest=largest_rise(rules),
        years=rise(rules, born).astype(float),
        delay=claim_delay(rules, born).astype(float),
        reduction=extra_reduction(rules, born[:, np.newaxis], factor_today),
    )


def paid_until_claim(shares: PaidShares, rules: Rules) -> PaidShares:
    """Pay disability and survivors' pensions as at 64, or more, until the holder's own pension starts."""
    if not largest_rise(rules):
        return shares
    waiting = is_waiting(rules, YEARS, AGES)[:, np.newaxis]
    before = AGE.span(standard_age(rules) - 1, standard_age(rules) - 1)
    tables = {}
    for name, _, table in shares.arrays():
        columns = positions(BASIC_COLUMN if name == "basic_paid_share" else KIND, "disability", "survivor")
        today, tables[name] = table[:, columns], table.copy()
        tables[name][:, columns] = np.where(waiting, np.maximum(today, today[..., before]), today)
    return replace(shares, **tables)
