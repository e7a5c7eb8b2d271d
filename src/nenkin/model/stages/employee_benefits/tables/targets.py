"""The head counts that the projection must meet."""

import numpy as np

from nenkin.assumptions.rules.in_force import Rules
from nenkin.axes import SCHEME, SEX, Floats
from nenkin.model.stages.employee_benefits.inputs.axes import AGE, WIDENING
from nenkin.model.stages.employee_benefits.inputs.groups import Group
from nenkin.model.stages.employee_benefits.tables.grid import ZEROS
from nenkin.model.stages.employee_benefits.tables.records import Targets
from nenkin.model.stages.insured.output import INSURED_AGE, WEEKLY_HOURS, Insured


def targets(insured: Insured, group: Group, rules: Rules) -> Targets:
    """Take one group's population and members from the stage `insured`."""
    population = ZEROS if group.is_miners else _of_group(insured.population, group)
    if not group.has_part_timers:
        members = (
            insured.private_miners_seamen if group.is_miners else insured.members[SCHEME.at(group.scheme)]
        )
        return Targets(population, _of_group(members, group), ZEROS, np.zeros((len(WIDENING), *ZEROS.shape)))
    full_time, short_hours = option_newcomers(insured, group, rules)
    return Targets(
        population=population,
        regular_target=_of_group(insured.private_general, group),
        part_time_target=_of_group(insured.private_part_time, group),
        widening_target=np.stack([_of_group(insured.newly_covered_2024, group), full_time + short_hours]),
    )


def option_newcomers(insured: Insured, group: Group, rules: Rules) -> tuple[Floats, Floats]:
    """Return those whom a coverage option brings in: those working 30 hours or more, and the others."""
    extent = rules.integer("coverage.extent")
    if not extent:
        return ZEROS, ZEROS

    def working(hours: str) -> Floats:
        return _of_group(insured.newly_covered_by_option[WEEKLY_HOURS.at(hours)], group)

    short_hours = working("20_to_30")
    if extent == rules.integer("employee_benefits.under_20_hours_coverage"):
        short_hours += working("under_20")
    return working("over_30"), short_hours


def _of_group(by_year_sex_and_age: Floats, group: Group) -> Floats:
    """Take the counts of a group's sex, and extend them with zeros to all ages."""
    table = np.zeros_like(ZEROS)
    table[:, AGE.part(INSURED_AGE)] = by_year_sex_and_age[:, SEX.at(group.sex)]
    return table
