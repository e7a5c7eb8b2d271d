"""Actuarial analyses, as pure functions from tidy DataFrames to DataFrames: docs/analyses.

The names in `__all__` are public. A table that cannot be used raises `nenkin.InputError`.
"""

from nenkin.analyses.balance_sheets import balance_sheet
from nenkin.analyses.cohort_returns import cohorts
from nenkin.analyses.financial_indicators import indicators
from nenkin.analyses.household.people import Household, Person
from nenkin.analyses.household.tables import household_gains, households
from nenkin.analyses.public_cost import cost
from nenkin.analyses.reconciliation import reconcile
from nenkin.analyses.reserve_gap import gap, wage_response
from nenkin.analyses.slide_on_benefits import slide
from nenkin.analyses.steady_state_rate import steady_state
from nenkin.analyses.swedish_balancing import swedish, turnover

__all__ = [
    "Household",
    "Person",
    "balance_sheet",
    "cohorts",
    "cost",
    "gap",
    "household_gains",
    "households",
    "indicators",
    "reconcile",
    "slide",
    "steady_state",
    "swedish",
    "turnover",
    "wage_response",
]
