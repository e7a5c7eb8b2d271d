"""Once a reserve runs out, pay what each year's income allows (完全な賦課方式).

See docs/method/pay-as-you-go.md.
"""

from collections.abc import Callable
from typing import NamedTuple

import numpy as np

from nenkin.assumptions.economy import ECONOMY_YEAR
from nenkin.assumptions.rules import Rules
from nenkin.axes import ACCOUNT_YEAR, Floats
from nenkin.errors import InputError
from nenkin.model.indexation.output import Nominal
from nenkin.model.stages.balancing.output import Slide
from nenkin.model.stages.balancing.terms import in_account_years
from nenkin.model.stages.basic import Basic
from nenkin.model.stages.employee_accounts import EmployeeAccounts
from nenkin.model.stages.employee_accounts.output import ACCOUNT_SCHEME

# Runs both balancing stages with a given basic slide and a given earnings-related one.
Run = Callable[[Slide, Slide], tuple[Basic, EmployeeAccounts]]

_ALL = ACCOUNT_SCHEME.at("all")
# Any factor would do, since cash flows are linear in the level.
_TRIAL = 0.5
# So that rounding error never leaves a reserve just under zero.
_MARGIN = 1e-10


class Cash(NamedTuple):
    """One account, by year."""

    # Income other than from investment, less outgo.
    net_flow: Floats
    reserve: Floats


class PaidAsTheyGo(NamedTuple):
    """The levels of both pensions, and the first year of pay as you go for each that comes to it."""

    basic: Slide
    earnings: Slide
    first_years: dict[str, int]


def pay_as_you_go(run: Run, basic: Slide, earnings: Slide, nominal: Nominal, rules: Rules) -> PaidAsTheyGo:
    """Start from the usual slides. The National Pension comes first, as it sets the basic level."""
    shared, accounts = run(basic, earnings)
    national_return, employees_return = (
        in_account_years(rate, ECONOMY_YEAR) for rate in (nominal.national_yield, nominal.employees_yield)
    )
    national_year, employees_year = shared.outlook.first_negative_year, accounts.outlook.first_negative_year
    if rules.switch("balance.aligned"):
        if not employees_year:
            return PaidAsTheyGo(basic, earnings, {})
        joint = _affordable(
            [basic, earnings], lambda *both: _employees(run(*both)), employees_return, employees_year
        )
        return PaidAsTheyGo(joint[0], joint[1], {"basic": employees_year, "earnings": employees_year})

    together = rules.switch("balance.pay_as_you_go_together")
    if together:
        national_year = employees_year = min(filter(None, (national_year, employees_year)), default=None)
    if national_year:
        (basic,) = _affordable(
            [basic], lambda trial: _national(run(trial, earnings)), national_return, national_year
        )
        if not together:
            # A lower basic pension relieves the employee schemes too.
            employees_year = run(basic, earnings)[1].outlook.first_negative_year
    if employees_year:
        (earnings,) = _affordable(
            [earnings], lambda trial: _employees(run(basic, trial)), employees_return, employees_year
        )
    years = {"basic": national_year, "earnings": employees_year}
    return PaidAsTheyGo(basic, earnings, {part: year for part, year in years.items() if year})


def _national(stages: tuple[Basic, EmployeeAccounts]) -> Cash:
    account = stages[0].account
    return Cash(account.income - account.investment_income - account.outgo, account.reserve)


def _employees(stages: tuple[Basic, EmployeeAccounts]) -> Cash:
    schemes = stages[1].accounts
    return Cash((schemes.income - schemes.investment_income - schemes.outgo)[_ALL], schemes.reserve[_ALL])


def _affordable(slides: list[Slide], cash_of: Callable[..., Cash], returns: Floats, year: int) -> list[Slide]:
    """Multiply the slides, from a year on, by the yearly factors that leave the account no deficit."""
    first = ACCOUNT_YEAR.at(year)
    usual = cash_of(*slides)
    this_year, last_year = _cost_of_level(slides, cash_of, usual)
    # Pensions never stand higher against wages than they did before.
    highest = np.min([slide.level[first - 1, 0] / slide.level[:, 0] for slide in slides], axis=0)
    # An account that still has a reserve leaves it untouched.
    spare = usual.reserve[first - 1] if usual.reserve[first] < 0 else 0.0
    factors = np.ones(len(ACCOUNT_YEAR))
    for at in range(first, len(ACCOUNT_YEAR)):
        half_years_growth = np.sqrt(1 + returns[at])
        room = spare * half_years_growth + usual.net_flow[at] + last_year[at] * (1 - factors[at - 1])
        factors[at] = min(1 + room / this_year[at] - _MARGIN, highest[at])
        if not factors[at] > 0:
            raise InputError(
                f"pay_as_you_go cannot balance the account in {ACCOUNT_YEAR.first + at}: "
                "its income does not cover even the outgo that this rule cannot reduce."
            )
        spare = (room + this_year[at] * (1 - factors[at])) * half_years_growth
    return _scaled(slides, factors)


def _cost_of_level(slides: list[Slide], cash_of: Callable[..., Cash], usual: Cash) -> tuple[Floats, Floats]:
    """What each year pays, net of subsidy, at this year's level and at last year's.

    Pensions are paid in arrears. So a change to the level of every second year tells the two apart.
    """
    is_even = ACCOUNT_YEAR.values % 2 == 0
    even, odd = (
        (cash_of(*_scaled(slides, np.where(years, _TRIAL, 1))).net_flow - usual.net_flow) / (1 - _TRIAL)
        for years in (is_even, ~is_even)
    )
    return np.where(is_even, even, odd), np.where(is_even, odd, even)


def _scaled(slides: list[Slide], factors: Floats) -> list[Slide]:
    return [Slide(slide.level * factors[:, np.newaxis]) for slide in slides]
