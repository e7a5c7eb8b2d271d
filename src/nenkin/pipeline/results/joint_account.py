"""The parts of a joint account's income and outgo, classed as in the ministry's unified outlook."""

from nenkin.axes import Floats
from nenkin.model.stages.basic.output import Basic
from nenkin.model.stages.employee_accounts.output import ACCOUNT_SCHEME, EmployeeAccounts


def joint_parts(basic: Basic, accounts: EmployeeAccounts) -> dict[str, Floats]:
    """Empty if a user's own engine did not give the National Pension's lines."""
    own, brought = basic.account, basic.national_lines
    if brought is None:
        return {}
    joint = {name: values[ACCOUNT_SCHEME.at("all")] for name, _, values in accounts.accounts.arrays()}
    childcare_transfer = brought.contributions - own.contributions
    # Death lump sums and the additional pension, which the account books with administration.
    fixed_benefits = brought.other_outgo - own.other_outgo
    return {
        "contributions_national": own.contributions,
        "contributions_employees": joint["contributions"] - brought.contributions,
        "state_subsidy": joint["state_subsidy"],
        "other_income": joint["other_income"] + childcare_transfer,
        "basic_pension": joint["basic_contribution"],
        "earnings_pension": joint["benefits"] + fixed_benefits,
        "other_outgo": joint["other_outgo"] - fixed_benefits,
    }
