"""Adjust the model household's pension for a higher pension age: docs/method/pension-age.md."""

import numpy as np

from nenkin.assumptions.rules.in_force import Rules
from nenkin.assumptions.rules.pension_age import claim_factor, new_pensioners_age, rise, standard_age
from nenkin.axes import Floats, Integers
from nenkin.model.indexation.output import REVISION_AGE, REVISION_YEAR, Indexation
from nenkin.model.stages.balancing.terms import MONTHS
from nenkin.model.stages.employee_accounts.output import MODEL_YEAR, Replacement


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


def replacement_at_65(rates: Replacement, indexation: Indexation, rules: Rules) -> Floats:
    """Return the total rate of a couple who claim at 65 in each year, with the reduction for early claims."""
    parts = np.array([rates.replacement_basic, rates.replacement_earnings])
    unreduced: Floats = (parts / lag_behind_wages(indexation, rules)).sum(axis=0)
    return unreduced * claim_factor(rules, -MONTHS * rise(rules, MODEL_YEAR.values - standard_age(rules)))
