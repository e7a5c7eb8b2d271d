"""Run the kernel in legacy/employee_accounts for one economy."""

from typing import Any

import numpy as np

from nenkin.assumptions.economy import ECONOMY_YEAR
from nenkin.assumptions.rules.in_force import Rules
from nenkin.assumptions.rules.slides import has_one_level
from nenkin.axes import SCHEME, Floats
from nenkin.errors import InputError
from nenkin.model.indexation.output import REVISION_YEAR, Indexation
from nenkin.model.kernels import call
from nenkin.model.stages.balancing.output import Slide, outlook_of, slide_of
from nenkin.model.stages.balancing.terms import in_account_years, slide_terms
from nenkin.model.stages.basic.output import Basic
from nenkin.model.stages.employee_accounts.household import replacement
from nenkin.model.stages.employee_accounts.output import (
    Beneficiaries,
    BenefitsByAge,
    EmployeeAccounts,
    SchemeAccounts,
    UnadjustedLines,
)
from nenkin.model.stages.employee_accounts.prepared import PreparedAccounts
from nenkin.model.stages.employee_accounts.schemes import (
    cap_factor,
    national_terms,
    newcomer_payroll,
    scheme_terms,
)
from nenkin.model.stages.employee_benefits.output import EmployeeBenefits


def project(
    prepared: PreparedAccounts,
    employees: EmployeeBenefits,
    basic: Basic,
    indexation: Indexation,
    rules: Rules,
    *,
    given: Slide | None = None,
) -> EmployeeAccounts:
    """Project the schemes' accounts with the slide that balances them, and the replacement rate.

    A `given` slide is applied instead of solving for the earnings-related one, or for the joint one.
    """
    arguments = _arguments(prepared, employees, basic, indexation, rules)
    # The kernel reads the second terms only under aligned adjustment.
    second = "basic" if rules.switch("balance.aligned") else "earnings"
    for name, part in ("slide", "earnings"), ("basic_slide", second):
        arguments[name] = slide_terms(
            rules,
            part,
            prepared.slide_rate,
            end_year=fixed_end_year(rules),
            unbalanced_end_year=unbalanced_end_year(rules),
            given=given,
        )
    arguments["basic_level"] = given.level if given and has_one_level(rules) else basic.slide.level
    answer = call("employee_accounts", "project_employee_accounts", arguments)

    earnings_slide = slide_of(answer["earnings_level"], answer["ending"])
    joint_is_lost = answer["ending"]["failed"] and loses_joint_level(rules)
    basic_slide = basic.slide if joint_is_lost else Slide(answer["basic_level"])
    return EmployeeAccounts(
        earnings_slide=earnings_slide,
        basic_slide=basic_slide,
        accounts=SchemeAccounts(
            **{name: np.vstack([line, answer["schemes"][name]]) for name, line in answer["all"].items()},
            total_remuneration=with_total(answer["total_remuneration"]),
        ),
        outlook=outlook_of(answer["all"]["reserve"], answer["all"]["outgo"], rules),
        unadjusted=UnadjustedLines(
            **{name: with_total(answer["unadjusted"][name]) for name in UnadjustedLines.axes()}
        ),
        beneficiaries=Beneficiaries(with_total(employees.members), with_total(employees.pensioners)),
        replacement=replacement(basic_slide, earnings_slide, prepared.slide_rate, indexation, rules),
        by_age=BenefitsByAge(answer["benefits_by_age"]),
    )


def _arguments(
    prepared: PreparedAccounts,
    employees: EmployeeBenefits,
    basic: Basic,
    indexation: Indexation,
    rules: Rules,
) -> dict[str, Any]:
    """Gather all that the kernel takes, except the terms and the levels of the slides."""
    cost, cap = basic.shared_cost, cap_factor(rules, share_in_first_year=0.5)
    return {
        "schemes": [
            scheme_terms(str(name), prepared.inputs, employees, cost, cap, rules) for name in SCHEME.labels
        ],
        "newcomers": newcomer_payroll(employees, rules),
        "pooled": cost.pooled,
        "state_share": cost.state_share,
        "earnings_revision": in_account_years(indexation.employees.paid_earnings_revision, REVISION_YEAR),
        "basic_revision": in_account_years(indexation.basic.revision, REVISION_YEAR),
        "yield": in_account_years(indexation.nominal.employees_yield, ECONOMY_YEAR),
        "inflation": in_account_years(indexation.nominal.inflation, ECONOMY_YEAR),
        "is_aligned": rules.switch("balance.aligned"),
        "national": national_terms(basic, rules),
    }


def loses_joint_level(rules: Rules) -> bool:
    """Say whether the official slip applies where no end year balances the joint account."""
    return has_one_level(rules) and rules.keeps_slip("aligned_level_lost_without_balance")


def fixed_end_year(rules: Rules) -> int:
    """Return the year in which the rules end the slide, or 0 if it is to be solved for.

    Under aligned adjustment (調整期間の一致), either pension's fixed end year ends the joint slide.
    """
    earnings, basic = rules.integer("balance.end_year_earnings"), rules.integer("balance.end_year_basic")
    if not rules.switch("balance.aligned"):
        return earnings
    if earnings and basic and earnings != basic:
        raise InputError(
            f"Aligned adjustment has one end year, but balance.end_year_basic is {basic} "
            f"and balance.end_year_earnings is {earnings}."
        )
    return earnings or basic


def unbalanced_end_year(rules: Rules) -> int:
    """Return the year until which the slide runs if no end year balances the account."""
    return max(rules.integer("employee_accounts.unbalanced_end_year"), rules.integer("balance.horizon_year"))


def with_total(by_scheme: Floats) -> Floats:
    """Put the sum of the schemes in front of a table by scheme."""
    return np.concatenate([by_scheme.sum(axis=0, keepdims=True), by_scheme])
