"""Stage `employee_benefits`, with the basic pension held at current law where the valuation holds it."""

from collections.abc import Sequence

from nenkin.assumptions.economy import Economy
from nenkin.assumptions.rules import Rules, current_law
from nenkin.model.indexation import Indexation, index_economy
from nenkin.model.stages import employee_benefits
from nenkin.model.stages.employee_benefits import EmployeeBenefits, EmployeeInputs, Prepared
from nenkin.model.stages.insured import Insured
from nenkin.pipeline.workers import Workers

__all__ = ["Prepared", "prepare", "project", "project_together"]


def prepare(
    inputs: EmployeeInputs,
    insured: Insured,
    economy: Economy,
    rules: Rules,
    workers: Workers,
    *,
    past_service_only: bool = False,
) -> Prepared:
    """It serves every economy that has the given one's past."""
    # No reform reaches that past. So runs that differ only in how pensions are revised can share the work.
    indexation = index_economy(economy, current_law())
    return employee_benefits.prepare(
        inputs, insured, indexation, rules, past_service_only=past_service_only, map_tasks=workers.map
    )


def project(prepared: Prepared, indexation: Indexation, rules: Rules, workers: Workers) -> EmployeeBenefits:
    """One record serves both later stages, since only `basic` reads its basic pensions."""
    return employee_benefits.project(prepared, indexation, rules, map_tasks=workers.map).for_basic


def project_together(
    prepared: Prepared, indexations: Sequence[Indexation], rules: Rules
) -> list[EmployeeBenefits]:
    """The same for several economies, on the caller's thread."""
    return [each.for_basic for each in employee_benefits.project_together(prepared, indexations, rules)]
