"""The five stages in their order: first what no economy changes, then the rest."""

from collections.abc import Callable
from dataclasses import dataclass, replace
from functools import partial

import numpy as np

from nenkin.assumptions.actuals import with_actuals
from nenkin.assumptions.economy import Economy
from nenkin.assumptions.rules import Rules
from nenkin.model.indexation import Indexation, index_economy
from nenkin.model.stages import basic, employee_accounts, insured, national
from nenkin.model.stages.all_inputs import Inputs
from nenkin.model.stages.balancing.output import Slide
from nenkin.model.stages.basic import Basic
from nenkin.model.stages.dispatch import ALL_COMPILED, Dispatch
from nenkin.model.stages.employee_accounts import EmployeeAccounts
from nenkin.model.stages.employee_benefits.output import EmployeeBenefits
from nenkin.model.stages.insured import Insured
from nenkin.model.stages.national import National
from nenkin.pipeline import employees
from nenkin.pipeline.actual_reserves import actual_reserves, meeting_actual_reserves
from nenkin.pipeline.balance import Balanced, Stages, balance, revises_benefits
from nenkin.pipeline.benefits import Benefits
from nenkin.pipeline.prepared import Prepared as Prepared
from nenkin.pipeline.workers import ONE_THREAD, Workers

# Called on the caller's thread with the name of each stage as it ends.
Progress = Callable[[str], None]


def silent(step: str) -> None:
    """The progress of a run that shows none."""


@dataclass(frozen=True, eq=False)
class Projection:
    """Every stage's output for one economy."""

    prepared: Prepared
    economy: Economy
    indexation: Indexation
    employee_benefits: EmployeeBenefits
    national: National
    balanced: Balanced

    @property
    def rules(self) -> Rules:
        """With the solved contribution rate and premium, if there are any."""
        return self.balanced.rules

    @property
    def insured(self) -> Insured:
        return self.prepared.insured

    @property
    def basic(self) -> Basic:
        return self.balanced.basic

    @property
    def employee_accounts(self) -> EmployeeAccounts:
        return self.balanced.accounts


# NumPy need not warn of an overflow: each record refuses what is not finite, and names the cell.
@np.errstate(all="ignore")
def prepare(
    inputs: Inputs,
    rules: Rules,
    workers: Workers,
    progress: Progress = silent,
    *,
    past_service_only: bool = False,
    engines: Dispatch = ALL_COMPILED,
) -> Prepared:
    engines = engines.knowing(inputs=inputs, rules=rules)
    persons = engines.run("insured", partial(insured.project, inputs.insured, rules))
    progress("insured")
    beside = workers.start(partial(national.prepare, inputs.national, persons, rules, past_service_only))
    return Prepared(
        rules=rules,
        insured=persons,
        employee_benefits=employees.prepare(
            inputs.employee_benefits,
            persons,
            inputs.economy,
            rules,
            workers,
            past_service_only=past_service_only,
        ),
        national=beside(),
        basic=basic.prepare(inputs.basic, persons, rules),
        employee_accounts=employee_accounts.prepare(inputs.employee_accounts, persons, rules),
        engines=engines.knowing(insured=persons, past_service=past_service_only),
        demography=inputs.demography,
    )


@np.errstate(all="ignore")
def project(
    prepared: Prepared,
    economy: Economy,
    workers: Workers,
    progress: Progress = silent,
    *,
    given: Balanced | None = None,
) -> Projection:
    """With `given`, nothing is solved: its rules and slides are applied as they stand."""
    latest: tuple[Indexation, EmployeeBenefits, National]
    economy = with_actuals(economy, prepared.rules)

    def stages_under(rules: Rules, progress: Progress = silent) -> Stages:
        nonlocal latest
        indexation = index_economy(economy, rules)
        engines = prepared.engines.knowing(economy=economy, indexation=indexation, rules=rules)
        beside = workers.start(
            partial(engines.run, "national", partial(national.project, prepared.national, indexation, rules))
        )
        benefits = engines.run(
            "employee_benefits",
            partial(employees.project, prepared.employee_benefits, indexation, rules, workers),
        )
        progress("employee_benefits")
        national_benefits = beside()
        progress("national")
        indexation = at_actual_reserves(prepared, national_benefits, benefits, indexation, rules)
        engines = engines.knowing(indexation=indexation)
        latest = indexation, benefits, national_benefits
        return balancing_stages(prepared, national_benefits, benefits, indexation, engines)

    stages = replace(stages_under(given.rules if given else prepared.rules, progress), revised=stages_under)
    balanced = given.applied_to(stages) if given else balance(stages, prepared.rules)
    progress("basic")
    progress("employee_accounts")
    return Projection(prepared, economy, *latest, balanced)


@np.errstate(all="ignore")
def balance_benefits(prepared: Prepared, benefits: Benefits) -> Projection:
    """Finish what `project_benefits` began. The answer is that of `project`, to the bit."""
    rules, of_employees = prepared.rules, benefits.employee_benefits
    if revises_benefits(rules):
        return project(prepared, benefits.economy, ONE_THREAD)
    indexation = at_actual_reserves(prepared, benefits.national, of_employees, benefits.indexation, rules)
    balanced = balance(balancing_stages(prepared, benefits.national, of_employees, indexation), rules)
    return Projection(prepared, benefits.economy, indexation, of_employees, benefits.national, balanced)


def at_actual_reserves(
    prepared: Prepared,
    national_benefits: National,
    benefits: EmployeeBenefits,
    indexation: Indexation,
    rules: Rules,
) -> Indexation:
    """The indexation, with the returns that lead to the actual reserves if the rules hold any."""
    if not actual_reserves(rules):
        return indexation
    stages = balancing_stages(prepared, national_benefits, benefits, indexation)
    return replace(indexation, nominal=meeting_actual_reserves(indexation.nominal, stages, rules))


def balancing_stages(
    prepared: Prepared,
    national_benefits: National,
    benefits: EmployeeBenefits,
    indexation: Indexation,
    engines: Dispatch = ALL_COMPILED,
) -> Stages:
    engines = engines.knowing(employee_benefits=benefits)

    def share(rules: Rules, given: Slide | None) -> Basic:
        compiled = partial(
            basic.project, prepared.basic, national_benefits, benefits, indexation, rules, given=given
        )
        return engines.run("basic", compiled, national=national_benefits, rules=rules, given=given)

    def account(shared: Basic, rules: Rules, given: Slide | None) -> EmployeeAccounts:
        compiled = partial(
            employee_accounts.project,
            prepared.employee_accounts,
            benefits,
            shared,
            indexation,
            rules,
            given=given,
        )
        return engines.run("employee_accounts", compiled, basic=shared, rules=rules, given=given)

    return Stages(share, account, nominal=indexation.nominal)


def project_past_service(inputs: Inputs, economy: Economy, whole: Projection, workers: Workers) -> Projection:
    """What was earned up to `past_service.last_year`, under the whole projection's slides.

    Only its benefits, basic contributions and subsidies have a meaning.
    """
    rules, engines = whole.prepared.rules, whole.prepared.engines.knowing(insured=None, past_service=False)
    prepared = prepare(inputs, rules, workers, past_service_only=True, engines=engines)
    return project(prepared, economy, workers, given=whole.balanced)
