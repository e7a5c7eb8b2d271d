"""Project one economy or several, and turn the kernel's year-end totals into the stage's output."""

from collections.abc import Mapping, Sequence
from dataclasses import replace

import numpy as np

from nenkin.assumptions.rules.in_force import Rules
from nenkin.assumptions.rules.limits_in_yen import lifted_share
from nenkin.axes import ACCOUNT_YEAR, SCHEME, YEAR, Floats
from nenkin.model.indexation import Indexation
from nenkin.model.stages.employee_benefits.inputs.axes import AGE
from nenkin.model.stages.employee_benefits.output import (
    BASIC_KIND,
    BASIC_PART,
    LAW,
    PAY_AGE,
    TRANSFER_KIND,
    EmployeeBenefits,
    PayByAge,
    Projection,
    YearEndByAge,
)
from nenkin.model.stages.employee_benefits.passes import Totals, run_kernel
from nenkin.model.stages.employee_benefits.preparation import Prepared
from nenkin.model.stages.tasks import MapTasks

_MONTHS = 12
_PRIVATE = SCHEME.at("private")
_BASIC_SHAPE = (len(LAW), len(BASIC_KIND), len(BASIC_PART))


def project(
    prepared: Prepared, indexation: Indexation, rules: Rules, *, map_tasks: MapTasks = map
) -> Projection:
    """Project members, pay and benefits under one economy. `rules` are those of the preparation.

    An economy with another past than the prepared one is still right, but is prepared afresh each time.
    """
    return project_together(prepared, [indexation], rules, map_tasks=map_tasks)[0]


def project_together(
    prepared: Prepared, indexations: Sequence[Indexation], rules: Rules, *, map_tasks: MapTasks = map
) -> list[Projection]:
    """Project each economy as `project` does, to the bit, but do the work that they share only once."""
    totals = run_kernel(prepared, indexations, rules, map_tasks)
    return [
        _projection(each, indexation, rules) for each, indexation in zip(totals, indexations, strict=True)
    ]


def _projection(kernel: Totals, indexation: Indexation, rules: Rules) -> Projection:
    """Turn the kernel's totals for one economy into the stage's output."""
    totals = kernel.by_scheme
    basic, transfers, tested = _split_basic(totals["basic_amounts"])
    pay, leave_pay, newcomer_pay, newcomer_leave_pay = _pay(
        totals, kernel.prepared.newcomers_pay, indexation.employees.wage_index, rules
    )
    benefits = EmployeeBenefits(
        members=_mean(totals["members"]),
        pay=pay.sum(axis=-1),
        leave_pay=leave_pay,
        newcomer_pay=newcomer_pay.sum(axis=-1),
        newcomer_leave_pay=newcomer_leave_pay,
        pensioners=_mean(totals["pensioners"]),
        pensions=totals["pensions"],
        basic_pension=basic,
        transfer_addition=transfers,
        by_age=PayByAge(pay, newcomer_pay),
    )
    if not lifted_share(rules, YEAR.values).any():
        return Projection(benefits, benefits)
    under_current_law = basic.copy()
    under_current_law[:, LAW.at("old"), BASIC_KIND.at("old_age")] = tested
    return Projection(benefits, replace(benefits, basic_pension=under_current_law))


def project_by_age(
    prepared: Prepared, indexation: Indexation, rules: Rules, *, map_tasks: MapTasks = map
) -> YearEndByAge:
    """Project the pensioners and amounts of `project(...).for_basic` again, by sex and every age."""
    totals = run_kernel(prepared, [indexation], rules, map_tasks, by_age=True)[0].by_scheme
    basic, transfers, tested = _split_basic(totals["basic_amounts_by_age"])
    basic[:, LAW.at("old"), BASIC_KIND.at("old_age")] = tested
    return YearEndByAge(
        totals["pensioners_by_age"].sum(axis=0), totals["pensions_by_age"].sum(axis=0), basic, transfers
    )


def _split_basic(outputs: Floats) -> tuple[Floats, Floats, Floats]:
    """Return the basic pensions, the transfer additions, and old-law old age under today's earnings test."""
    basic, transfers, tested = np.split(
        outputs, np.cumsum([np.prod(_BASIC_SHAPE), len(TRANSFER_KIND)]), axis=1
    )
    return basic.reshape(len(SCHEME), *_BASIC_SHAPE, *outputs.shape[2:]), transfers.sum(axis=0), tested


def _pay(
    totals: Mapping[str, Floats], newcomers_pay: Floats, wage_index: Floats, rules: Rules
) -> tuple[Floats, Floats, Floats, Floats]:
    """Return the year's mean contributory pay by age and pay on leave, of members and then of newcomers."""
    last_year = (
        rules.labelled("employee_benefits.pay_weight_of_last_year", SCHEME).reshape(-1, 1, 1) / _MONTHS
    )
    pay, leave_pay = (
        _mean_by_age(totals["pay"], last_year[..., np.newaxis]),
        _mean(totals["leave_pay"], last_year),
    )
    contributory, on_leave = (newcomers_pay * wage_index[:, np.newaxis])[:, :, YEAR.part(ACCOUNT_YEAR)]
    contributory, on_leave = _pooled(contributory), on_leave.sum(axis=-1)
    this_year = 1 - last_year[_PRIVATE].item()
    pay[_PRIVATE] -= this_year * contributory
    leave_pay[_PRIVATE] -= this_year * on_leave
    # Newcomers had no covered pay at the end of the year before.
    return pay, leave_pay, contributory / 2, on_leave / 2


def _mean(year_ends: Floats, last_year: Floats | float = 0.5) -> Floats:
    """Return each year's mean of two year-ends, with `last_year` as the weight of the first."""
    return last_year * year_ends[..., :-1] + (1 - last_year) * year_ends[..., 1:]


def _mean_by_age(year_ends: Floats, last_year: Floats | float = 0.5) -> Floats:
    """Return the same mean by year and PAY_AGE. Last year-end's members are now a year older."""
    return last_year * _pooled(year_ends[..., :-1, :], aged=1) + (1 - last_year) * _pooled(
        year_ends[..., 1:, :]
    )


def _pooled(by_age: Floats, aged: int = 0) -> Floats:
    """Move values to PAY_AGE, `aged` years later. Its last age takes all older ones."""
    pooled = by_age[..., AGE.span(PAY_AGE.first - aged, PAY_AGE.last - aged)].copy()
    pooled[..., -1] += by_age[..., AGE.span(PAY_AGE.last - aged + 1)].sum(axis=-1)
    return pooled
