"""The head counts that the projection must meet."""

import numpy as np

from nenkin.axes import SCHEME, SEX, Floats
from nenkin.model.stages.employee_benefits.inputs.axes import AGE
from nenkin.model.stages.employee_benefits.inputs.groups import Group
from nenkin.model.stages.employee_benefits.tables.grid import ZEROS
from nenkin.model.stages.employee_benefits.tables.records import Targets
from nenkin.model.stages.insured.output import INSURED_AGE, Insured


def targets(insured: Insured, group: Group) -> Targets:
    """Take one group's population and members from the stage `insured`."""
    population = ZEROS if group.is_miners else of_group(insured.population, group)
    if not group.has_part_timers:
        members = (
            insured.private_miners_seamen if group.is_miners else insured.members[SCHEME.at(group.scheme)]
        )
        return Targets(population, of_group(members, group), ZEROS)
    return Targets(
        population, of_group(insured.private_general, group), of_group(insured.private_part_time, group)
    )


def of_group(by_year_sex_and_age: Floats, group: Group) -> Floats:
    """Take the counts of a group's sex, and extend them with zeros to all ages."""
    table = np.zeros_like(ZEROS)
    table[:, AGE.part(INSURED_AGE)] = by_year_sex_and_age[:, SEX.at(group.sex)]
    return table
