"""Actuarial analyses, as pure functions from tidy DataFrames to DataFrames: docs/analyses.

The names in `__all__` are public. A table that cannot be used raises `nenkin.InputError`.
"""

from nenkin.analyses.balancing import swedish, turnover
from nenkin.analyses.funding import steady_state
from nenkin.analyses.generations import cohorts
from nenkin.analyses.ratios import indicators
from nenkin.analyses.reconciliation import reconcile
from nenkin.analyses.recursion import slide
from nenkin.analyses.reserve_gap import gap, wage_response
from nenkin.analyses.solvency import balance_sheet

__all__ = [
    "balance_sheet",
    "cohorts",
    "gap",
    "indicators",
    "reconcile",
    "slide",
    "steady_state",
    "swedish",
    "turnover",
    "wage_response",
]
