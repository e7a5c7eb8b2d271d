"""The pay of entrants and the pay scale, at the base year's wages."""

from collections.abc import Mapping

import numpy as np

from nenkin.assumptions.rules.in_force import Rules
from nenkin.axes import YEAR, Floats
from nenkin.model.stages.employee_benefits.inputs.axes import AGE
from nenkin.model.stages.employee_benefits.inputs.groups import Group, groups_of
from nenkin.model.stages.employee_benefits.inputs.records import GroupInputs, PayRates
from nenkin.model.stages.employee_benefits.tables.economy import History
from nenkin.model.stages.employee_benefits.tables.grid import (
    AGES,
    ELAPSED,
    ZEROS,
    every_year,
    quotient,
)
from nenkin.model.stages.employee_benefits.tables.newcomers import Widening, part_time_entry_pay
from nenkin.model.stages.employee_benefits.tables.records import Pay, Targets


def pay_tables(
    inputs: Mapping[Group, GroupInputs],
    targets: Mapping[Group, Targets],
    widenings: Mapping[Group, list[Widening]],
    history: History,
    rules: Rules,
) -> dict[Group, Pay]:
    """Return each group's pay scale, the pay of its entrants, and its rates for child care."""
    entry_pay = {group: every_year(given.pay.entry_pay) for group, given in inputs.items()}
    men, women, _ = groups_of("private")
    _narrow_gap(entry_pay[men], entry_pay[women], _womens_share(targets[men], targets[women]), rules)
    insurable = rules.integer("employee_benefits.last_insured_age") > AGES
    tables = {}
    for group, given in inputs.items():
        part_time = ZEROS
        if group.has_part_timers:
            in_2022 = part_time_entry_pay(widenings[group], targets[group], group, rules)
            part_time = in_2022 / history.wage_index_2022 * insurable
        tables[group] = Pay(
            pay_scale=_pay_scale(given.pay, entry_pay[group], group, rules),
            entry_pay=entry_pay[group] * insurable if group.is_private else entry_pay[group],
            part_time_entry_pay=part_time,
            leave_share=given.rates.leave_share,
            child_care_credit=given.rates.child_care_credit,
        )
    return tables


def _womens_share(men: Targets, women: Targets) -> Floats:
    """Return women's share of the regular members, by year and age. It is a half where there are none."""
    both = men.regular_target + women.regular_target
    return np.where(both > 0, quotient(women.regular_target, both), 0.5)


def _narrow_gap(men: Floats, women: Floats, womens_share: Floats, rules: Rules) -> None:
    """Narrow the gap between men's and women's entry pay, in place. Each step leaves their mean unchanged."""
    closing = rules.number("employee_benefits.pay_gap_closing")
    end = YEAR.at(rules.integer("employee_benefits.pay_gap_end_year"))
    for year in range(1, end + 1):
        step = closing * (men[year - 1] - women[year - 1])
        men[year] = men[year - 1] - womens_share[year] * step
        women[year] = women[year - 1] + (1 - womens_share[year]) * step
    men[end:], women[end:] = men[end], women[end]


def _pay_scale(given: PayRates, entry_pay: Floats, group: Group, rules: Rules) -> Floats:
    """Return the index of pay by year and age. In the private scheme it follows the pay of entrants."""
    if not group.is_private:
        return every_year(given.pay_scale)
    base = given.entry_pay[AGE.at(rules.integer("employee_benefits.pay_scale_base_age"))]
    return np.where(ELAPSED > 0, entry_pay / base, given.pay_scale)
