"""Bring the reserves to their actual amounts, through the return of each year in which one is known.

So every account still adds up, and the difference from the valuation shows as investment income.
"""

from dataclasses import replace

import numpy as np

from nenkin.assumptions.actuals import actual
from nenkin.assumptions.economy import ECONOMY_YEAR
from nenkin.assumptions.rules import Rules
from nenkin.axes import ACCOUNT_YEAR
from nenkin.errors import InputError
from nenkin.model.indexation.output import Nominal
from nenkin.model.stages.employee_accounts.output import ACCOUNT_SCHEME
from nenkin.pipeline.balance import Stages

# Which of the employees' account and the National Pension's each actual reserve is of.
_ACCOUNTS = {"total": [0, 1], "employees": [0], "national": [1]}
_LIKELY_RETURNS = (-0.6, 1.0)


def actual_reserves(rules: Rules) -> list[tuple[int, str, float]]:
    """Return the year, the account and the amount of each reserve that the run must meet."""
    known = [
        (year, name, yen) for name in _ACCOUNTS for year, yen in actual(rules, f"reserve_{name}").items()
    ]
    return known if rules.switch("actuals.use_reserves") else []


def meeting_actual_reserves(nominal: Nominal, stages: Stages, rules: Rules) -> Nominal:
    """Return the nominal rates with the returns that give the actual reserves.

    The slides of those years are enacted, so their cash flows do not depend on any return.
    """
    known = actual_reserves(rules)
    basic, employees = stages.run(rules.changed({"balance.aligned": False}))
    schemes, national, together = employees.accounts, basic.account, ACCOUNT_SCHEME.at("all")
    flows = np.array(
        [
            (schemes.income - schemes.investment_income - schemes.outgo)[together],
            national.income - national.investment_income - national.outgo,
        ]
    )
    reserve = np.array([schemes.reserve[together, 0], national.reserve[0]])
    returns = np.array([nominal.employees_yield, nominal.national_yield])
    for year in range(ACCOUNT_YEAR.first + 1, max(known)[0] + 1):
        flow, rate = flows[:, ACCOUNT_YEAR.at(year)], returns[:, ECONOMY_YEAR.at(year)]
        targets = [(_ACCOUNTS[name], yen) for when, name, yen in known if when == year]
        for accounts, yen in targets:
            rate[accounts] = _return_between(reserve[accounts].sum(), flow[accounts].sum(), yen, year)
        closing = reserve * (1 + rate) + flow * np.sqrt(1 + rate)
        if targets and rules.switch("balance.aligned"):
            # A joint account earns the employees' return on both reserves.
            rate[0] = _return_between(reserve.sum(), flow.sum(), closing.sum(), year)
        reserve = closing
    return replace(nominal, employees_yield=returns[0], national_yield=returns[1])


def _return_between(opening: float, flow: float, closing: float, year: int) -> float:
    """Return the rate that leads from one reserve to the next, if the cash flow earns half a year of it."""
    half_year = (np.sqrt(flow**2 + 4 * opening * closing) - flow) / (2 * opening)
    rate, (lowest, highest) = float(half_year**2 - 1), _LIKELY_RETURNS
    if not lowest <= rate <= highest:
        raise InputError(
            f"The actual reserve of {closing / 1e12:,.1f} trillion yen at the end of {year} would take a "
            f"return of {rate:.0%} on the {opening / 1e12:,.1f} trillion of the year before. "
            "Check the file of actuals."
        )
    return rate
