"""Count the dependent spouses (第3号被保険者) whom a reform makes pay: docs/method/basic.md."""

from dataclasses import replace

import numpy as np

from nenkin.assumptions.rules.contribution_period import added_years
from nenkin.assumptions.rules.in_force import Rules
from nenkin.axes import ACCOUNT_YEAR, YEAR, Floats
from nenkin.model.stages.insured.output import INSURED_AGE, INSURED_CLASS, Insured


def contributing_ages(rules: Rules) -> np.ndarray:
    """Mark the ages at which members and their spouses count as contributors, by YEAR and INSURED_AGE."""
    first, last = rules.labelled("basic.contribution_ages", ("first", "last"))
    age = INSURED_AGE.values
    return (age >= first) & (age <= last + added_years(rules, YEAR.values)[:, np.newaxis])


def paying_spouses(insured: Insured, rules: Rules) -> Floats:
    """Return their yearly mean number, by the supporter's scheme, ACCOUNT_YEAR and age at the year's end."""
    at_year_end = insured.category3_by_scheme.sum(axis=2) * contributing_ages(rules)
    mean = at_year_end[:, YEAR.part(ACCOUNT_YEAR)] / 2
    mean[..., 1:] += at_year_end[:, :-1, :-1] / 2
    return np.asarray(mean * _is_reformed(rules, ACCOUNT_YEAR.values)[:, np.newaxis])


def by_category_in_force(insured: Insured, rules: Rules) -> Insured:
    """Return the insured for the result's tables, with any spouses who have moved shown in category 1."""
    if not rules.switch("category3.in_category1"):
        return insured
    has_moved = _is_reformed(rules, YEAR.values)
    totals, moved = insured.totals.copy(), insured.category3 * has_moved[:, np.newaxis, np.newaxis]
    totals[has_moved, INSURED_CLASS.at("category1")] += totals[has_moved, INSURED_CLASS.at("category3")]
    totals[has_moved, INSURED_CLASS.at("category3")] = 0
    return replace(
        insured, totals=totals, category1=insured.category1 + moved, category3=insured.category3 - moved
    )


def _is_reformed(rules: Rules, years: np.ndarray) -> np.ndarray:
    """Mark the years in which the spouses pay."""
    return (years >= rules.integer("category3.start_year")) & (rules.number("category3.premium_share") > 0)
