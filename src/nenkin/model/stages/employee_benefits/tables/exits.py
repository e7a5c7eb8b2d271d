"""Derive the rates at which members leave (脱退率), and the share of entrants who are former members."""

import numpy as np

from nenkin.assumptions.rules.in_force import Rules
from nenkin.assumptions.variants import Labour
from nenkin.axes import YEAR, Floats
from nenkin.model.stages.employee_benefits.inputs.axes import AGE
from nenkin.model.stages.employee_benefits.inputs.groups import Group
from nenkin.model.stages.employee_benefits.inputs.records import Rates
from nenkin.model.stages.employee_benefits.tables.grid import (
    AGES,
    ELAPSED,
    NEGLIGIBLE,
    YEARS,
    by_cohort,
    every_year,
    quotient,
)
from nenkin.model.stages.employee_benefits.tables.lapses import Mortality
from nenkin.model.stages.employee_benefits.tables.records import Exits, Lapses, Statute

# A force of exit that leaves nobody.
_CERTAIN = 1000.0


def exits(
    rates: Rates,
    mortality: Mortality,
    lapses: Lapses,
    statute: Statute,
    labour: Labour,
    group: Group,
    rules: Rules,
) -> Exits:
    """Return one group's rates of exit, disability, death and re-entry, by year and age."""
    retired = by_cohort(statute.earnings_pension_age) < AGES
    disability = np.where(
        rules.integer("employee_benefits.standard_pension_age") > AGES, rates.disability, 0.0
    )
    if group.is_private:
        withdrawal = _private_withdrawal(rates, labour, group, rules)
    else:
        withdrawal = _mutual_aid_withdrawal(rates, disability, mortality, group, rules)

    last = AGE.at(rules.integer("employee_benefits.last_exit_age"))
    uninsured = slice(AGE.at(rules.integer("employee_benefits.last_insured_age")), last + 1)
    death = rates.death * _death_improvement(mortality, group, rules)
    death[:, uninsured] = _force(lapses.old_age_lapse[:, uninsured])
    if group.scheme != "private_school":
        death[:, last] = 0
    total = np.where(retired, 0.0, withdrawal) + disability + death
    if group.is_private:
        total[:, last] = 1
    else:
        total[:, uninsured] = _CERTAIN + (death[:, uninsured] if group.scheme == "private_school" else 0)

    disability = np.minimum(disability, 1)
    return Exits(
        exit_rate=np.maximum(total, 0),
        disability_rate=every_year(disability),
        member_death_rate=np.minimum(death, 1 - disability),
        reentry_share=np.where(retired & (ELAPSED > 0), 0.0, rates.reentry_share),
    )


def _death_improvement(mortality: Mortality, group: Group, rules: Rules) -> Floats:
    """Return the factor on members' observed death rates as the life table improves."""
    improvement, to_base_year = mortality.improvement, mortality.improvement[0]
    if group.is_private and rules.keeps_slip("private_mortality_single_year_base"):
        return quotient(improvement, to_base_year)
    if not group.is_private and rules.keeps_slip("mutual_aid_mortality_scaled_twice"):
        return improvement * np.where(ELAPSED > 0, to_base_year, 1.0)
    return improvement


def _force(probability: Floats) -> Floats:
    """Turn a yearly probability into a force of decrement."""
    certain = probability >= 1 - NEGLIGIBLE
    return np.where(certain, _CERTAIN, -np.log(np.where(certain, 1, 1 - probability)))


def _private_withdrawal(rates: Rates, labour: Labour, group: Group, rules: Rules) -> Floats:
    """Return the private scheme's withdrawal rates, which fall as labour participation rises."""
    if labour == "current":
        return rates.withdrawal
    fall = rules.series(f"employee_benefits.exit_fall_{labour}_{group.sex}", AGE)
    progress = np.minimum(1, ELAPSED / (rules.integer("employee_benefits.exit_trend_end_year") - YEAR.first))
    return np.asarray(rates.withdrawal * (1 - fall * progress))


def _mutual_aid_withdrawal(
    rates: Rates, disability: Floats, mortality: Mortality, group: Group, rules: Rules
) -> Floats:
    """Return a mutual-aid scheme's withdrawal rates.

    They gain what the other causes of exit lose, so that the base year's total is the observed one.
    """
    withdrawal = rates.withdrawal + rates.death * (1 - mortality.improvement[0])
    if group.scheme == "private_school":
        return np.asarray(withdrawal)
    shifted = rules.integer("employee_benefits.retirement_shift_year") <= YEARS
    last_working_age = rules.integer("employee_benefits.standard_pension_age") - 1
    shift = rules.entries("employee_benefits.retirement_shift")[group.name] * (
        shifted & (last_working_age == AGES)
    )
    return np.asarray(withdrawal + (rates.disability - disability) - shift)
