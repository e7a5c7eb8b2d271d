"""How an economy moves wages, yields and pensions, before the macroeconomic slide."""

import numpy as np

from nenkin.economy import Economy
from nenkin.indexation.basic import index_basic_pension, indexed_amount
from nenkin.indexation.employees import index_employees_pensions
from nenkin.indexation.nominal import nominal_series
from nenkin.indexation.output import AMOUNT_AGE, AMOUNT_YEAR, REVISION_AGE, REVISION_YEAR, Indexation
from nenkin.indexation.premium import premium_index
from nenkin.rules.book import Rules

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
    # An absurd economy is reported by the records, which name the first cell that is not finite.
    with np.errstate(all="ignore"):
        nominal = nominal_series(economy, rules)
        return Indexation(
            nominal=nominal,
            basic=index_basic_pension(economy, rules),
            employees=index_employees_pensions(economy, nominal, rules),
            premium_index=premium_index(economy, rules),
        )
