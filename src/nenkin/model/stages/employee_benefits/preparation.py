"""Prepare the tables and starting stocks, which do not depend on the future economy."""

from dataclasses import dataclass

import numpy as np

from nenkin.assumptions.rules.in_force import Rules
from nenkin.axes import SCHEME, SEX, YEAR, Floats
from nenkin.model.indexation import Indexation
from nenkin.model.stages.employee_benefits.inputs import EmployeeInputs
from nenkin.model.stages.employee_benefits.inputs.axes import AGE
from nenkin.model.stages.employee_benefits.inputs.groups import GROUPS, groups_of
from nenkin.model.stages.employee_benefits.kernel import Structures, group_layout, pack_group
from nenkin.model.stages.employee_benefits.tables import GroupTables, History, history_of, prepare_tables
from nenkin.model.stages.employee_benefits.terms import terms_of
from nenkin.model.stages.insured.output import Insured
from nenkin.model.stages.tasks import MapTasks


@dataclass(frozen=True, eq=False)
class Prepared:
    """All that `project` needs besides the economy. Keep it to project many economies."""

    # For each scheme, the tables and terms of its groups as the kernel takes them.
    schemes: tuple[Structures, ...]
    # The year-end pay of a widening's newcomers at the base year's wages: contributory and on leave, by sex,
    # year and age.
    newcomers_pay: Floats
    history: History
    # To prepare afresh for an economy with another history.
    inputs: EmployeeInputs
    insured: Insured
    past_service_only: bool


def prepare(
    inputs: EmployeeInputs,
    insured: Insured,
    indexation: Indexation,
    rules: Rules,
    *,
    past_service_only: bool = False,
    map_tasks: MapTasks = map,
) -> Prepared:
    """Derive the tables and terms of every group, and lay them out as the kernel reads them.

    Only the years up to 2022 are taken from the indexation, and all official economies agree on those.
    """
    history = history_of(indexation)
    groups = np.zeros(len(GROUPS), group_layout())
    newcomers = np.zeros((2, len(SEX), len(YEAR), len(AGE)))
    tables_of = prepare_tables(inputs, insured, history, rules)

    def lay_out(at: int) -> None:
        group, tables = GROUPS[at], tables_of(GROUPS[at])
        pack_group(terms_of(group, rules, past_service_only=past_service_only), tables, groups[at, ...])
        if group.has_part_timers:
            newcomers[:, SEX.at(group.sex)] = _newcomers_pay(tables, rules)

    list(map_tasks(lay_out, range(len(GROUPS))))
    groups.flags.writeable = False
    sizes = [len(groups_of(str(scheme))) for scheme in SCHEME.labels]
    return Prepared(
        schemes=tuple(np.split(groups, np.cumsum(sizes[:-1]))),
        newcomers_pay=newcomers,
        history=history,
        inputs=inputs,
        insured=insured,
        past_service_only=past_service_only,
    )


def _newcomers_pay(tables: GroupTables, rules: Rules) -> Floats:
    """Return the total pay of newcomers, contributory or on leave, by year and age."""
    earned = tables.newcomers.persons * tables.newcomers.pay
    if not rules.keeps_slip("newcomer_pay_over_70"):
        earned[..., AGE.span(rules.integer("employee_benefits.last_insured_age"))] = 0
    on_leave = tables.pay.leave_share
    return np.stack([earned * (1 - on_leave), earned * on_leave])
