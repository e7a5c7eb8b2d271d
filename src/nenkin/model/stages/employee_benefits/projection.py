"""Run the kernel for one economy, and turn its year-end totals into the stage's output."""

from collections.abc import Mapping
from dataclasses import replace
from functools import partial

import numpy as np

from nenkin.assumptions.rules.in_force import Rules
from nenkin.assumptions.rules.limits_in_yen import lifted_share
from nenkin.axes import ACCOUNT_YEAR, SCHEME, YEAR, Floats
from nenkin.model.indexation import Indexation
from nenkin.model.stages.employee_benefits.factors import EconomyFactors, economy_factors
from nenkin.model.stages.employee_benefits.full_amount import full_amount_factors, project_with_full_amounts
from nenkin.model.stages.employee_benefits.inputs.axes import AGE
from nenkin.model.stages.employee_benefits.kernel import pack_economy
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
from nenkin.model.stages.employee_benefits.preparation import Prepared, prepare
from nenkin.model.stages.employee_benefits.tables import economy_tables, history_of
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
    prepared = _with_history(prepared, indexation, rules)
    factors = economy_factors(economy_tables(indexation), rules)
    totals = _run_kernel(prepared, factors, rules, map_tasks)
    basic, transfers, tested = _split_basic(totals["basic_amounts"])
    pay, leave_pay, newcomer_pay, newcomer_leave_pay = _pay(
        totals, prepared.newcomers_pay, factors.wage_index, rules
    )
    benefits = EmployeeBenefits(
        members=_mean(totals["members"]),
        pay=pay.sum(axis=-1),
        leave_pay=leave_pay,
        newcomer_pay=newcomer_pay.sum(axis=-1),
        newcomer_leave_pay=newcomer_leave_pay,
        pensioners=_mean(totals["pensioners"]),
        pensions=totals["pensions"],
        basic_pension=np.ascontiguousarray(basic),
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
    prepared = _with_history(prepared, indexation, rules)
    factors = economy_factors(economy_tables(indexation), rules)
    totals = _run_kernel(prepared, factors, rules, map_tasks, by_age=True)
    basic, transfers, tested = _split_basic(totals["basic_amounts_by_age"])
    basic[:, LAW.at("old"), BASIC_KIND.at("old_age")] = tested
    return YearEndByAge(
        totals["pensioners_by_age"].sum(axis=0), totals["pensions_by_age"].sum(axis=0), basic, transfers
    )


def _with_history(prepared: Prepared, indexation: Indexation, rules: Rules) -> Prepared:
    """Return the preparation, made afresh if the economy has another past."""
    if history_of(indexation) == prepared.history:
        return prepared
    return prepare(
        prepared.inputs, prepared.insured, indexation, rules, past_service_only=prepared.past_service_only
    )


def _run_kernel(
    prepared: Prepared, factors: EconomyFactors, rules: Rules, map_tasks: MapTasks, *, by_age: bool = False
) -> dict[str, Floats]:
    """Return the kernel's outputs, each by scheme."""
    task = partial(
        project_with_full_amounts,
        economy=pack_economy(factors),
        factors=full_amount_factors(rules),
        by_age=by_age,
    )
    # A scheme is one task, as its groups meet every year. The first is the largest.
    schemes = list(map_tasks(task, prepared.schemes))
    return {name: np.array([scheme[name] for scheme in schemes]) for name in schemes[0]}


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
