"""Lay out each scheme's terms as the kernel takes them, in legacy/employee_accounts/employee_accounts.h."""

from typing import Any

import numpy as np

from nenkin.assumptions.rules.in_force import Rules
from nenkin.assumptions.rules.limits_in_yen import pay_cap_factor
from nenkin.axes import ACCOUNT_YEAR, SCHEME, SEX, Floats
from nenkin.errors import InputError
from nenkin.model.stages.balancing.terms import MONTHS, administration_terms, at_youngest_age
from nenkin.model.stages.basic.output import PAYER, Basic, NationalLines, SharedCost
from nenkin.model.stages.employee_accounts.inputs import AccountInputs
from nenkin.model.stages.employee_benefits.output import EmployeeBenefits


def scheme_terms(
    name: str, inputs: AccountInputs, employees: EmployeeBenefits, cost: SharedCost, cap: Floats, rules: Rules
) -> dict[str, Any]:
    """Gather one scheme's reserve, pay, contribution rate, pensions and share of the basic pension."""
    scheme, payer = SCHEME.at(name), PAYER.at(name)
    return {
        "opening_reserve": rules.entries("employee_accounts.opening_reserve")[name],
        "payroll": {
            "pay": employees.pay[scheme],
            "leave_pay": employees.leave_pay[scheme],
            "cap_factor": cap,
            "months": MONTHS,
            "months_at_new_rate": rules.entries("employee_accounts.months_at_new_rate")[name],
        },
        "contribution_rate": rules.series(f"employee_accounts.contribution_rate_{name}", ACCOUNT_YEAR),
        "collection_rate": rules.entries("employee_accounts.collection_rate")[name],
        "other_income": cost.spouse_fund[payer] + (inputs.loan_receipts if name == "private" else 0),
        "pensions": employees.pensions[scheme],
        "basic_share": cost.share[payer],
        "members": employees.members[scheme],
        **administration_terms(rules, f"employee_accounts.administration_{name}"),
    }


def newcomer_payroll(employees: EmployeeBenefits, rules: Rules) -> dict[str, Any]:
    """Gather the pay of those whom wider coverage brings in, for the year in which they join."""
    times = len(SCHEME) if rules.keeps_slip("newcomer_pay_cap_compounded") else 1
    return {
        "pay": employees.newcomer_pay,
        "leave_pay": employees.newcomer_leave_pay,
        "cap_factor": cap_factor(rules, share_in_first_year=1) ** times,
        "months": rules.number("employee_accounts.newcomer_months"),
        "months_at_new_rate": rules.entries("employee_accounts.months_at_new_rate")["private"],
    }


def national_terms(basic: Basic, rules: Rules) -> dict[str, Any]:
    """Gather the National Pension's lines, which the kernel reads only under aligned adjustment."""
    lines = basic.national_lines
    if lines is None:
        if rules.switch("balance.aligned"):
            raise InputError(
                "Aligned adjustment needs the National Pension's lines, which `basic` did not give."
            )
        lines = _no_lines()
    return {
        "opening_reserve": basic.account.reserve[0],
        "contributions": lines.contributions,
        "own_subsidy": lines.own_subsidy,
        "other_income": lines.other_income,
        "other_outgo": lines.other_outgo,
        "basic_share": basic.shared_cost.share[PAYER.at("national")],
        "special_subsidy": lines.special_subsidy,
        "widow_pension": at_youngest_age(lines.widow_pension),
        "widow_subsidy": at_youngest_age(lines.widow_subsidy),
    }


def _no_lines() -> NationalLines:
    """Return National Pension lines that are all zero."""
    return NationalLines(**{name: np.zeros([*map(len, axes)]) for name, axes in NationalLines.axes().items()})


def cap_factor(rules: Rules, share_in_first_year: float) -> Floats:
    """Return the factor by which a higher cap (標準報酬月額の上限) raises pay, by sex and year."""
    return np.array(
        [pay_cap_factor(rules, str(sex), ACCOUNT_YEAR.values, share_in_first_year) for sex in SEX.labels]
    )
