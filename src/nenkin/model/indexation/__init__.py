"""Derive wages, yields and the yearly revision of pensions (年金額の改定) from an economy.

All of it is before the macroeconomic slide. The method is in docs/method/indexation.md.
"""

import numpy as np

from nenkin.assumptions.economy import Economy
from nenkin.assumptions.rules.in_force import Rules
from nenkin.model.indexation.basic import index_basic_pension, indexed_amount
from nenkin.model.indexation.employees import index_employees_pensions
from nenkin.model.indexation.nominal import nominal_series
from nenkin.model.indexation.output import AMOUNT_AGE, AMOUNT_YEAR, REVISION_AGE, REVISION_YEAR, Indexation
from nenkin.model.indexation.premium import premium_index

__all__ = [
    "AMOUNT_AGE",
    "AMOUNT_YEAR",
    "REVISION_AGE",
    "REVISION_YEAR",
    "Indexation",
    "index_economy",
    "indexed_amount",
]


def index_economy(economy: Economy, rules: Rules) -> Indexation:
    """Return the nominal rates, revisions and indices that the stages need for one economy."""
    # An absurd economy is reported by the records, which name the first cell that is not finite.
    with np.errstate(all="ignore"):
        nominal = nominal_series(economy, rules)
        return Indexation(
            nominal=nominal,
            basic=index_basic_pension(economy, rules),
            employees=index_employees_pensions(economy, nominal, rules),
            premium_index=premium_index(economy, rules),
        )
