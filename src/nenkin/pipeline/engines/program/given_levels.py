"""What the official layout leaves unfilled when the levels are given, though a result shows it."""

from dataclasses import replace

from nenkin.assumptions.economy import ECONOMY_YEAR
from nenkin.model.stages.balancing.terms import in_account_years
from nenkin.model.stages.basic.output import Basic
from nenkin.model.stages.employee_accounts.output import MODEL_YEAR, EmployeeAccounts
from nenkin.model.stages.insured.output import SLIDE_YEAR
from nenkin.pipeline.engines.python.account import ENTERED_LINES, Account
from nenkin.pipeline.engines.task import Task, needed


def with_reserve(basic: Basic, task: Task) -> Basic:
    """Rolled forward from the program's own opening reserve and lines."""
    account = Account(
        basic.account.reserve[0],
        in_account_years(needed(task.indexation).nominal.national_yield, ECONOMY_YEAR),
        **{name: getattr(basic.account, name) for name in ENTERED_LINES},
    )
    return replace(basic, account=replace(basic.account, **account.lines()))


def with_slide_rate(accounts: EmployeeAccounts, task: Task) -> EmployeeAccounts:
    rate = needed(task.insured).slide_rate[SLIDE_YEAR.part(MODEL_YEAR)]
    return replace(accounts, replacement=replace(accounts.replacement, slide_rate=rate))
