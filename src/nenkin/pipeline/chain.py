"""The five stages in their order: first what no economy changes, then the rest."""

from collections.abc import Callable
from dataclasses import dataclass
from functools import partial

import numpy as np

from nenkin.economy import Economy
from nenkin.indexation import Indexation, index_economy
from nenkin.pipeline import employees
from nenkin.pipeline.workers import Workers
from nenkin.rules import Rules
from nenkin.stages import basic, employee_accounts, insured, national
from nenkin.stages.basic import Basic, PreparedBasic
from nenkin.stages.bundle import Inputs
from nenkin.stages.employee_accounts import EmployeeAccounts, PreparedAccounts
from nenkin.stages.employee_benefits.output import EmployeeBenefits
from nenkin.stages.insured import Insured
from nenkin.stages.national import National
from nenkin.stages.national import Prepared as PreparedNational

# Called on the caller's thread with the name of each stage as it ends.
Progress = Callable[[str], None]


def silent(step: str) -> None:
    """The progress of a run that shows none."""


@dataclass(frozen=True, eq=False)
class Prepared:
    """Keep this to project many economies. Projecting leaves it as it was, and it can be pickled."""

    rules: Rules
    insured: Insured
    employee_benefits: employees.Prepared
    national: PreparedNational
    basic: PreparedBasic
    employee_accounts: PreparedAccounts


@dataclass(frozen=True, eq=False)
class Projection:
    """Every stage's output for one economy."""

    rules: Rules
    indexation: Indexation
    insured: Insured
    employee_benefits: EmployeeBenefits
    national: National
    basic: Basic
    employee_accounts: EmployeeAccounts


# NumPy need not warn of an overflow: each record refuses what is not finite, and names the cell.
@np.errstate(all="ignore")
def prepare(inputs: Inputs, rules: Rules, workers: Workers, progress: Progress = silent) -> Prepared:
    persons = insured.project(inputs.insured, rules)
    progress("insured")
    beside = workers.start(partial(national.prepare, inputs.national, persons, rules))
    return Prepared(
        rules=rules,
        insured=persons,
        employee_benefits=employees.prepare(inputs.employee_benefits, persons, rules, workers),
        national=beside(),
        basic=basic.prepare(inputs.basic, persons, rules),
        employee_accounts=employee_accounts.prepare(inputs.employee_accounts, persons, rules),
    )


@np.errstate(all="ignore")
def project(
    prepared: Prepared, economy: Economy, workers: Workers, progress: Progress = silent
) -> Projection:
    rules = prepared.rules
    indexation = index_economy(economy, rules)
    beside = workers.start(partial(national.project, prepared.national, indexation, rules))
    benefits = employees.project(prepared.employee_benefits, indexation, rules, workers)
    progress("employee_benefits")
    national_benefits = beside()
    progress("national")

    basic_pass = partial(basic.project, prepared.basic, national_benefits, benefits, indexation, rules)
    shared = basic_pass()
    progress("basic")
    accounts = employee_accounts.project(prepared.employee_accounts, benefits, shared, indexation, rules)
    if rules.switch("balance.aligned"):
        shared = basic_pass(given=accounts.basic_slide)
    progress("employee_accounts")
    return Projection(rules, indexation, prepared.insured, benefits, national_benefits, shared, accounts)
