"""Pension ages, accrual rates and amounts as the law gives them."""

from dataclasses import replace

import numpy as np
from numpy.typing import ArrayLike

from nenkin.assumptions.rules.contribution_period import added_years, cohort_added_years
from nenkin.assumptions.rules.in_force import Rules
from nenkin.axes import YEAR, Floats
from nenkin.model.indexation.rounding import round_scaled
from nenkin.model.stages.employee_benefits.inputs.axes import BIRTH_YEAR, GRADE
from nenkin.model.stages.employee_benefits.inputs.groups import GROUPS, Group
from nenkin.model.stages.employee_benefits.tables.economy import History
from nenkin.model.stages.employee_benefits.tables.grid import YEARS
from nenkin.model.stages.employee_benefits.tables.records import Statute

_MONTHS = 12


def statutes(history: History, rules: Rules) -> dict[Group, Statute]:
    """Return the statutory ages, rates and amounts of every group."""
    common = _private_mens_statute(history.opening_flat_level, rules)
    return {group: _for_group(common, group, rules) for group in GROUPS}


def _for_group(common: Statute, group: Group, rules: Rules) -> Statute:
    """Replace the pension ages, loading and subsidy share of private men with those of a group."""
    flat, earnings = common.flat_pension_age, common.earnings_pension_age
    if group.is_miners:
        flat = earnings = np.maximum(
            common.miner_pension_age, rules.number("employee_benefits.earliest_claim_age")
        )
    elif group.is_private and group.sex == "women":
        flat = _by_birth_year(rules, "flat_pension_age_women")
        earnings = _by_birth_year(rules, "earnings_pension_age_women")
    return replace(
        common,
        flat_pension_age=flat,
        earnings_pension_age=earnings,
        minimum_loading=rules.entries("employee_benefits.minimum_loading")[group.sex],
        subsidy_share=rules.entries("employee_benefits.subsidy_share")[
            "miners" if group.is_miners else group.scheme
        ],
    )


def _private_mens_statute(level: float, rules: Rules) -> Statute:
    """Read the statute as it applies to private men, with amounts at the base year's level."""
    amounts = {
        name: float(_enacted(yen, level, rules))
        for name, yen in rules.entries("employee_benefits.amounts").items()
    }
    full_basic = float(_enacted(rules.entries("indexation.flat_amounts_2004")["special"], level, rules))
    accrual = float(rules.series("pension.accrual_rate", YEAR.first))
    basic_years = _basic_years_in_force(rules)
    child, third_child = (
        _over_first(f"supplements.{name}", YEAR.values, rules) for name in ("child", "third_child")
    )
    return Statute(
        flat_pension_age=_by_birth_year(rules, "flat_pension_age_men"),
        earnings_pension_age=_by_birth_year(rules, "earnings_pension_age_men"),
        miner_pension_age=_by_birth_year(rules, "miner_pension_age"),
        accrual_before_2003=rules.number("employee_benefits.accrual_before_2003"),
        accrual_since_2003=accrual / rules.number("employee_benefits.current_formula_share"),
        old_law_accrual=rules.number("employee_benefits.old_law_accrual"),
        full_basic=full_basic,
        flat_unit=_MONTHS * float(round_scaled(level * rules.number("employee_benefits.flat_unit"), 0)),
        disability_minimum=amounts["disability_minimum"],
        spouse_amount=amounts["spouse"],
        child_amount=amounts["child"],
        third_child_amount=amounts["third_child"],
        widow_amount=amounts["widow"],
        widow_factor=_widow_factor(rules),
        child_factor=child,
        third_child_gain=third_child - child,
        special_amount=_special_amount(amounts["spouse"], level, rules),
        transfer_amount=amounts["spouse"] * _by_birth_year(rules, "transfer_fraction"),
        transitional_widow_amount=_transitional_widow_amount(amounts["widow"], full_basic, rules),
        full_basic_years=basic_years[-1],
        basic_years_in_force=basic_years,
        grade_multiple=rules.labelled("employee_benefits.grade_multiple", GRADE),
        old_grade_multiple=rules.labelled("employee_benefits.old_grade_multiple", GRADE),
        minimum_loading=rules.entries("employee_benefits.minimum_loading")["men"],
        subsidy_share=rules.entries("employee_benefits.subsidy_share")["private"],
    )


def _enacted(stated: ArrayLike, level: float, rules: Rules) -> Floats:
    """Bring an amount stated for 2004 to the given level, and round it as the law does."""
    unit = rules.number("indexation.amount_unit")
    return np.asarray(unit * round_scaled(np.multiply(stated, level) / unit, 0))


def _over_first(name: str, years: ArrayLike, rules: Rules) -> Floats:
    """Return a dated amount in these years, over its value in the base year."""
    return rules.series(name, years) / rules.series(name, YEAR.first)


def _special_amount(spouse: float, level: float, rules: Rules) -> Floats:
    """Return the special addition by birth year. It bears all of a reform of the old-age spouse's supplement.

    So the supplement of a disability pension stays. An old-age pensioner's starts with the flat-rate part.
    """
    special = _enacted(_by_birth_year(rules, "special_amount"), level, rules)
    start = BIRTH_YEAR.values + _by_birth_year(rules, "flat_pension_age_men")
    return special + (_over_first("supplements.old_age_spouse", start, rules) - 1) * (spouse + special)


def _widow_factor(rules: Rules) -> Floats:
    """Return the share of the middle-aged widow's addition that is left for the awards of each year."""
    start, end = (rules.integer(f"supplements.widow_{name}_year") for name in ("start", "end"))
    if not end:
        return np.ones(len(YEAR))
    return np.clip((end - YEAR.values) / max(end - start + 1, 1), 0, 1)


def _transitional_widow_amount(widow: float, full_basic: float, rules: Rules) -> Floats:
    """Return the widow's addition from age 65 (経過的寡婦加算), by birth year.

    It is the middle-aged widow's addition less the basic pension that she could have earned herself.
    """
    own_share = _by_birth_year(rules, "transitional_widow_years") / _by_birth_year(rules, "full_basic_years")
    entitled = BIRTH_YEAR.values < rules.integer("employee_benefits.transitional_widow_end_birth_year")
    return np.where(entitled, widow - full_basic * own_share, 0.0)


def _basic_years_in_force(rules: Rules) -> Floats:
    """Return the years of contributions that earn a full basic pension, by year and birth year."""
    ordinary = _by_birth_year(rules, "full_basic_years")[-1]
    born = BIRTH_YEAR.values
    extended = ordinary + np.minimum(cohort_added_years(rules, born), added_years(rules, YEARS))
    return np.where(born <= YEARS, extended, ordinary)


def _by_birth_year(rules: Rules, name: str) -> Floats:
    """Read a rule of this stage as a table by birth year."""
    return rules.series(f"employee_benefits.{name}", BIRTH_YEAR)
