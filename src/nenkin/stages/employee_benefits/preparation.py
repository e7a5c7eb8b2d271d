"""All that no economy changes."""

from collections.abc import Callable, Iterable
from dataclasses import dataclass
from typing import Any

import numpy as np

from nenkin.axes import SCHEME, SEX, YEAR, Floats
from nenkin.indexation import Indexation
from nenkin.rules.book import Rules
from nenkin.stages.employee_benefits.inputs import EmployeeInputs
from nenkin.stages.employee_benefits.inputs.axes import AGE
from nenkin.stages.employee_benefits.kernel import Structures, pack_groups
from nenkin.stages.employee_benefits.tables import GroupTables, History, history_of, prepare_tables
from nenkin.stages.employee_benefits.terms import terms_of, widening_years
from nenkin.stages.insured.output import Insured

# Like the built-in `map`. A caller may give one that runs its tasks on threads.
MapTasks = Callable[[Callable[[Any], Any], Iterable[Any]], Iterable[Any]]


@dataclass(frozen=True, eq=False)
class Widening:
    year: int
    # The newcomers' year-end pay at the base year's wages: contributory and on leave, by sex, year and age.
    pay: Floats


@dataclass(frozen=True, eq=False)
class Prepared:
    """Keep this to project many economies."""

    # For each scheme, the tables and terms of its groups as the kernel takes them.
    schemes: tuple[Structures, ...]
    widenings: tuple[Widening, ...]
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
    """Only the years up to 2022 are taken from the indexation, and all official economies agree on those."""
    history = history_of(indexation)
    tables = prepare_tables(inputs, insured, history, rules)

    def of_scheme(scheme: str) -> Structures:
        own = [table for table in tables if table.group.scheme == scheme]
        return pack_groups(
            [(terms_of(each.group, rules, past_service_only=past_service_only), each) for each in own]
        )

    return Prepared(
        schemes=tuple(map_tasks(of_scheme, SCHEME.labels)),
        widenings=tuple(
            Widening(year, _newcomers_pay(tables, at, rules))
            for at, year in enumerate(widening_years(rules))
            if year is not None
        ),
        history=history,
        inputs=inputs,
        insured=insured,
        past_service_only=past_service_only,
    )


def _newcomers_pay(groups: Iterable[GroupTables], widening: int, rules: Rules) -> Floats:
    pay = np.zeros((2, len(SEX), len(YEAR), len(AGE)))
    for tables in groups:
        if tables.group.has_part_timers:
            earned = tables.targets.widening_target[widening] * tables.pay.widening_pay
            on_leave = tables.pay.leave_share
            pay[:, SEX.at(tables.group.sex)] = earned * (1 - on_leave), earned * on_leave
    if not rules.keeps_slip("newcomer_pay_over_70"):
        pay[..., AGE.span(rules.integer("employee_benefits.last_insured_age"))] = 0
    return pay
