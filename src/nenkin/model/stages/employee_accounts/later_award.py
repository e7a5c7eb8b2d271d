"""Adjust the model household's pension for a higher pension age: docs/method/pension-age.md."""

import numpy as np

from nenkin.assumptions.rules.in_force import Rules
from nenkin.assumptions.rules.pension_age import claim_factor, new_pensioners_age, rise, standard_age
from nenkin.axes import ACCOUNT_YEAR, Floats, Integers
from nenkin.model.indexation.output import REVISION_AGE, REVISION_YEAR, Indexation
from nenkin.model.stages.balancing.output import Slide
from nenkin.model.stages.balancing.terms import MONTHS
from nenkin.model.stages.employee_accounts.output import MODEL_YEAR, EmployeeAccounts


def model_levels(basic: Slide, earnings: Slide, rules: Rules) -> Floats:
    """Return the levels at which the two slides leave the model couple's cohort, by part and year.

    From age 68 the nominal floor can hold back more of a slide, so an older cohort stands higher.
    """
    row = MODEL_YEAR.values - ACCOUNT_YEAR.first
    column = np.maximum(new_pensioners_age(rules, MODEL_YEAR.values) - REVISION_AGE.first, 0)
    return np.array([basic.level[row, column], earnings.level[row, column]])


def rates_before_slides(accounts: EmployeeAccounts, rules: Rules) -> Floats:
    """Return the basic and the earnings-related replacement rate with no slide at all, by year."""
    rates = accounts.replacement
    parts = np.array([rates.replacement_basic, rates.replacement_earnings])
    return np.asarray(parts / model_levels(accounts.basic_slide, accounts.earnings_slide, rules))


def lag_behind_wages(indexation: Indexation, rules: Rules) -> Floats:
    """Return a new pension over what it would be at 67, for the basic and the earnings-related part, by year.

    Wage indexation ends at 67, so a pension that starts later has followed prices since then.
    """
    revisions = np.array([indexation.basic.revision, indexation.employees.paid_earnings_revision])
    row = MODEL_YEAR.values - REVISION_YEAR.first
    return lag_at_age(revisions, row, new_pensioners_age(rules, MODEL_YEAR.values))


def lag_at_age(revisions: Floats, row: Integers, age: Integers) -> Floats:
    """Return that lag for some ages, each in one row of the revisions, which are by part, year and age."""
    over_wages, years_on_prices = revisions / revisions[..., :1], age - REVISION_AGE.first
    lag = np.ones((len(revisions), *row.shape))
    for ago in range(years_on_prices.max()):
        lag *= over_wages[:, row - ago, np.maximum(years_on_prices - ago, 0)]
    return lag


def replacement_at_65(accounts: EmployeeAccounts, indexation: Indexation, rules: Rules) -> Floats:
    """Return the total rate of a couple who claim at 65 in each year, with the reduction for early claims."""
    levels = accounts.replacement.level_basic, accounts.replacement.level_earnings
    parts = rates_before_slides(accounts, rules) * levels
    unreduced: Floats = (parts / lag_behind_wages(indexation, rules)).sum(axis=0)
    return unreduced * claim_factor(rules, -MONTHS * rise(rules, MODEL_YEAR.values - standard_age(rules)))
