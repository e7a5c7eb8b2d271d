"""The part-time members whom each widening of coverage (適用拡大) brings in, and their pay.

All pay here is yearly, and at the wages of 2022.
"""

from typing import NamedTuple

import numpy as np

from nenkin.assumptions.rules import coverage
from nenkin.assumptions.rules.coverage import COVERAGE_OPTION
from nenkin.assumptions.rules.in_force import Rules
from nenkin.axes import SEX, YEAR, Floats
from nenkin.errors import InputError
from nenkin.model.stages.employee_benefits.inputs.axes import AGE, PENSION_SCHEDULE
from nenkin.model.stages.employee_benefits.inputs.groups import Group
from nenkin.model.stages.employee_benefits.inputs.rate_files import working_ages
from nenkin.model.stages.employee_benefits.inputs.records import PayRates
from nenkin.model.stages.employee_benefits.tables.grid import AGES, YEARS, ZEROS, by_cohort, quotient
from nenkin.model.stages.employee_benefits.tables.records import Exits, Newcomers, Statute, Targets
from nenkin.model.stages.employee_benefits.tables.targets import of_group
from nenkin.model.stages.insured.output import WEEKLY_HOURS, Insured

_MONTHS = 12
_LONG_HOURS, _SHORTEST_HOURS = WEEKLY_HOURS.at("over_30"), WEEKLY_HOURS.at("under_20")


class Widening(NamedTuple):
    """One step of coverage. Its tables are by year and age, and go on after its own year."""

    year: int
    # The members who are covered because of this step (Lw), and their pay in total.
    persons: Floats
    payroll: Floats


def later_widenings(given: PayRates, insured: Insured, group: Group, rules: Rules) -> list[Widening]:
    """Divide those who are covered beyond the law of 2024 among the steps that brought them in."""
    years = coverage.widening_years(rules)
    if not (years and group.has_part_timers):
        return []
    mix = _coverage_mix(insured, group, rules)
    counts = np.array([of_group(persons, group) for persons in insured.newly_covered_by_option])
    pay_by_option = np.array([_yearly_pay(f"coverage_{n}_pay", group, rules) for n in COVERAGE_OPTION.labels])
    widenings = []
    for year in years:
        added = mix[YEAR.at(year)] - mix[YEAR.at(year - 1)]
        share = quotient(added.sum(axis=0), mix.sum(axis=1)) * (year <= YEARS)
        persons = counts * share.T[:, :, np.newaxis]
        full_time, short_hours = persons[_LONG_HOURS], np.delete(persons, _LONG_HOURS, axis=0).sum(axis=0)
        by_option = np.delete(added, _LONG_HOURS, axis=1).sum(axis=1)
        short_hours_pay = quotient(by_option, by_option.sum()) @ pay_by_option
        payroll = full_time * given.full_time_newcomer_pay + short_hours * short_hours_pay
        widenings.append(Widening(year, full_time + short_hours, payroll))
    return widenings


def part_time_entry_pay(widenings: list[Widening], targets: Targets, group: Group, rules: Rules) -> Floats:
    """Return the pay of part-time entrants, which is the mean of all part-timers' once coverage has widened.

    In the year of a first step it is the newcomers' own. A later step moves it toward its own newcomers' pay
    by its share of all the newly covered.
    """
    usual, everyone = _yearly_pay("part_time_pay", group, rules), targets.part_time_target
    covered = sum((step.persons for step in widenings), ZEROS)
    payroll = sum((step.payroll for step in widenings), ZEROS)
    first = min((step.year for step in widenings), default=YEAR.last + 1)
    pay = np.where(first > YEARS, usual, quotient(payroll + (everyone - covered) * usual, everyone))
    for year, persons, own_payroll in widenings:
        at = YEAR.at(year)
        weight = quotient(persons[at].sum(), covered[at].sum())
        pay[at] = weight * quotient(own_payroll[at], persons[at]) + (1 - weight) * pay[at]
    return pay


def newcomers(
    widenings: list[Widening],
    insured: Insured,
    tables: tuple[Targets, Exits, Statute],
    wage_index_2022: float,
    group: Group,
    rules: Rules,
) -> Newcomers:
    """Gather the widening of 2024 and all later ones into the tables that the kernel reads."""
    persons, pay, with_pension = ZEROS.copy(), ZEROS.copy(), np.zeros((len(PENSION_SCHEDULE), *ZEROS.shape))
    if not group.has_part_timers:
        return Newcomers(persons, pay, with_pension)
    targets, exits, statute = tables
    enacted = of_group(insured.newly_covered_2024, group)
    usual_payroll = enacted * _yearly_pay("part_time_pay", group, rules)
    ages = np.array([by_cohort(statute.earnings_pension_age), by_cohort(statute.miner_pension_age)], np.int64)
    for step in (
        Widening(rules.integer("employee_benefits.widening_year"), enacted, usual_payroll),
        *widenings,
    ):
        at = YEAR.at(step.year)
        persons[at], pay[at] = step.persons[at], quotient(step.payroll[at], step.persons[at])
        was_pensioner = (step.year <= YEARS) & (ages < AGES - (YEARS - step.year))
        share = quotient(step.persons, targets.part_time_target)
        with_pension += was_pensioner * exits.reentry_share[at, ages - AGE.first] * share
    return Newcomers(persons, pay / wage_index_2022, with_pension)


def _coverage_mix(insured: Insured, group: Group, rules: Rules) -> Floats:
    """Return what each option adds to the newly covered, by year, option and weekly hours."""
    if insured.coverage_mix:
        mix = insured.coverage_mix.persons[..., SEX.at(group.sex)].copy()
    elif coverage.is_one_option(rules):
        mix = np.repeat(coverage.option_weights(rules)[..., np.newaxis], len(WEEKLY_HOURS), axis=-1)
    else:
        raise InputError("Coverage in steps needs coverage_mix, which the engine of `insured` did not give.")
    others = COVERAGE_OPTION.values != rules.integer("employee_benefits.under_20_hours_coverage")
    mix[:, others, _SHORTEST_HOURS] = 0
    return mix


def _yearly_pay(rule: str, group: Group, rules: Rules) -> Floats:
    """Return twelve times a rule's monthly pay at each working age, and zero at other ages."""
    pay = np.zeros(len(AGE))
    pay[AGE.part(working_ages(group))] = _MONTHS * rules.entries(f"employee_benefits.{rule}")[group.sex]
    return pay
