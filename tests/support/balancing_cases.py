"""A made-up country with every amount filled, for the two balancing stages alone."""

from dataclasses import dataclass, replace

import numpy as np

from nenkin.assumptions.economy import ECONOMY_YEAR, Economy
from nenkin.assumptions.rules.in_force import current_law
from nenkin.axes import ACCOUNT_YEAR
from nenkin.model.indexation import index_economy
from nenkin.model.indexation.output import Indexation
from nenkin.model.stages import basic, employee_accounts
from nenkin.model.stages.employee_benefits.output import EmployeeBenefits
from nenkin.model.stages.national.output import National


def rules_with(**changes):
    """Rule names are given with __ for the dot."""
    return current_law().changed({name.replace("__", "."): content for name, content in changes.items()})


@dataclass(frozen=True)
class Case:
    prepared_basic: basic.PreparedBasic
    prepared_accounts: employee_accounts.PreparedAccounts
    national: National
    employees: EmployeeBenefits
    indexation: Indexation

    def run(self, *, given_basic=None, given_earnings=None, **changes):
        rules = rules_with(**changes)
        first = basic.project(
            self.prepared_basic, self.national, self.employees, self.indexation, rules, given=given_basic
        )
        second = employee_accounts.project(
            self.prepared_accounts, self.employees, first, self.indexation, rules, given=given_earnings
        )
        return first, second

    def with_employees(self, **arrays):
        return replace(self, employees=replace(self.employees, **arrays))


def made_up_case(seed=0, generosity=1.0):
    """At a generosity of 1 both accounts balance. At 0.5 no slide is needed, and at 3 none is enough."""
    random = np.random.default_rng(seed)

    def rates(mean, spread):
        return random.uniform(mean - spread, mean + spread, len(ECONOMY_YEAR))

    economy = Economy(rates(0.01, 0.02), rates(0.005, 0.01), rates(0.02, 0.03), rates(0.02, 0.03))
    indexation = index_economy(economy, current_law())
    wages = np.cumprod(1 + indexation.nominal.wage_growth[ECONOMY_YEAR.part(ACCOUNT_YEAR)])

    def record(kind, steady, with_wages, **others):
        arrays = {}
        for name, size in (steady | with_wages).items():
            axes = kind.axes()[name]
            growth = wages.reshape([-1 if axis == ACCOUNT_YEAR else 1 for axis in axes])
            noise = random.uniform(0.9, 1.1, [len(axis) for axis in axes])
            arrays[name] = size * noise * (growth if name in with_wages else 1)
        return kind(**arrays, **others)

    basic_inputs = {"premium": 17_000, "additional_premium": 400, "loan_repayments": 1e9, "correction": 1}
    counts = {"slide_rate": 0.01, "employee_contributors": 1.2e7, "category1_insured": 1.3e7}
    account_inputs = record(employee_accounts.AccountInputs, {"loan_receipts": 1e10}, {})
    no_spouses = dict.fromkeys(("moved_spouses", "spouse_payers"), np.zeros(len(ACCOUNT_YEAR)))
    prepared = record(
        basic.PreparedBasic, counts, {}, inputs=record(basic.BasicInputs, basic_inputs, {}), **no_spouses
    )
    payers = {
        "category1_payers": 6e6,
        "maternity_exempt": 3e4,
        "childcare_exempt": 6e4,
        "additional_payers": 6e5,
    }
    parts = np.array([1, 0.1, 0.02, 0.005, 0.002]).reshape(-1, 1, 1)
    return Case(
        prepared,
        employee_accounts.PreparedAccounts(account_inputs, prepared.slide_rate),
        record(
            National,
            payers | {"additional_pension": 5e10, "death_lump_sum": 1e9},
            {"basic_pension": 5e9 * generosity, "widow_pension": 1e9},
        ),
        record(
            EmployeeBenefits,
            {"members": 1e7, "pensioners": 2e6},
            {"pay": 3e13, "leave_pay": 1e11, "newcomer_pay": 1e11, "newcomer_leave_pay": 1e9}
            | {"pensions": 1.9e11 * generosity * parts}
            | {"basic_pension": 1.1e10 * generosity, "transfer_addition": 1e8},
        ),
        indexation,
    )
