"""Compute the model household's pension (モデル年金) and its replacement rate (所得代替率).

The household is a man on the average wage, and a wife who has the basic pension alone.
"""

import numpy as np
from numpy.typing import ArrayLike

from nenkin.assumptions.economy import ECONOMY_YEAR
from nenkin.assumptions.rules.contribution_link import CONTRIBUTION_RATE, DISPOSABLE_RATE
from nenkin.assumptions.rules.in_force import Rules
from nenkin.axes import ACCOUNT_YEAR, Floats
from nenkin.model.indexation.output import REVISION_YEAR, Indexation
from nenkin.model.stages.balancing.output import Slide
from nenkin.model.stages.employee_accounts.later_award import lag_behind_wages, model_levels
from nenkin.model.stages.employee_accounts.output import MODEL_YEAR, Replacement

_MODEL_YEARS = ACCOUNT_YEAR.part(MODEL_YEAR)


def replacement(
    basic: Slide, earnings: Slide, slide_rate: Floats, indexation: Indexation, rules: Rules
) -> Replacement:
    """Return the model pension at the pension age in each year, and its ratio to men's net wage."""
    # Net pay falls with the contributions that are paid, and pensions with those that enter their revision.
    pay_growth = _net_wage_index(CONTRIBUTION_RATE, indexation, rules)
    pension_growth = _net_wage_index(DISPOSABLE_RATE, indexation, rules)
    gross_wage = rules.number("employee_accounts.model_wage")
    net_wage = _whole_yen(gross_wage * rules.number("employee_accounts.model_net_share")) * pay_growth

    # The starting amounts hold the slides up to their year, and the levels would apply them again.
    enacted = rules.series("slide.enacted", range(ACCOUNT_YEAR.first, MODEL_YEAR.first + 1)).prod()
    gain = _gain_over_wages(indexation)
    parts = np.array([_basic_pensions(rules) * gain, _earnings_pension(gain, rules)])
    parts *= model_levels(basic, earnings, rules)
    parts *= pension_growth / enacted * lag_behind_wages(indexation, rules)
    parts[:, 0] = _whole_yen(parts[:, 0])
    basic_part, earnings_part = parts
    return Replacement(
        slide_rate=slide_rate[_MODEL_YEARS],
        net_wage=net_wage,
        model_pension=basic_part + earnings_part,
        replacement_total=(basic_part + earnings_part) / net_wage,
        replacement_basic=basic_part / net_wage,
        replacement_earnings=earnings_part / net_wage,
        level_basic=basic.level[_MODEL_YEARS, 0],
        level_earnings=earnings.level[_MODEL_YEARS, 0],
    )


def net_share(rate_rule: str, year: ArrayLike, rules: Rules) -> Floats:
    """Return the share of pay left (可処分所得割合) after the employee's half of a contribution rate."""
    return rules.number("indexation.disposable_share") - rules.series(rate_rule, year) / 2


def _net_wage_index(rate_rule: str, indexation: Indexation, rules: Rules) -> Floats:
    """Return the index of net wages, which starts at 1. Each year takes the growth of the year before."""
    year = MODEL_YEAR.values[:-1]
    wage_growth = indexation.nominal.wage_growth[year - ECONOMY_YEAR.first]
    share, earlier_share = (net_share(rate_rule, each, rules) for each in (year, year - 1))
    return np.cumprod(np.append(1, (1 + wage_growth) * share / earlier_share))


def _gain_over_wages(indexation: Indexation) -> Floats:
    """Return what pensions have gained by not following wages down, which is 1 under current law."""
    yearly = indexation.employees.gain_over_wages[REVISION_YEAR.span(MODEL_YEAR.first + 1, MODEL_YEAR.last)]
    return np.cumprod(np.append(1, yearly))


def _earnings_pension(gain: Floats, rules: Rules) -> Floats:
    """Return the husband's monthly earnings-related pension (老齢厚生年金), at the wages of 2024.

    Each year of his career keeps its own accrual rate, and has all later gains over wages.
    """
    years_worked = rules.integer("employee_accounts.model_years")
    career = MODEL_YEAR.values[:, np.newaxis] - np.arange(1, years_worked + 1)
    revalued_wage = rules.number("employee_accounts.model_wage") * rules.number(
        "employee_accounts.model_revaluation"
    )
    later_gain = gain[:, np.newaxis] / gain[np.maximum(career - MODEL_YEAR.first, 0)]
    return _whole_yen(revalued_wage * (rules.series("pension.accrual_rate", career) * later_gain).sum(axis=1))


def _basic_pensions(rules: Rules) -> Floats:
    """Return the model couple's two monthly basic pensions (老齢基礎年金), at the wages of 2024."""
    current_law = rules.entries("indexation.flat_amounts_2004")["statutory"]
    reform = rules.series("pension.full_basic_amount", MODEL_YEAR) / current_law
    amount = rules.number("employee_accounts.model_basic_pensions")
    return amount * rules.number("employee_accounts.model_basic_factor") * reform


def _whole_yen(amount: Floats | float) -> Floats:
    """Round to whole yen, with halves rounded up."""
    return np.floor(np.asarray(amount) + 0.5)
