"""Compute the national premium (国民年金保険料), in yen a month."""

import numpy as np

from nenkin.assumptions.economy import ECONOMY_YEAR
from nenkin.assumptions.rules.in_force import Rules
from nenkin.axes import ACCOUNT_YEAR, Floats
from nenkin.model.indexation.output import Indexation
from nenkin.model.stages.balancing.terms import in_account_years
from nenkin.model.stages.basic.inputs import BasicInputs


def stated_premium(inputs: BasicInputs, rules: Rules) -> Floats:
    """Return the premium at the level of 2004, from a reform or else from the inputs."""
    reformed = rules.series("basic.monthly_premium", ACCOUNT_YEAR)
    return np.where(reformed > 0, reformed, inputs.premium)


def indexed_premium(stated: Floats, indexation: Indexation, rules: Rules) -> Floats:
    """Return the premium that is paid in each year, rounded to ten yen in the enacted years."""
    premium = stated * in_account_years(indexation.premium_index, ECONOMY_YEAR)
    unit = rules.number("basic.premium_rounding")
    enacted = ACCOUNT_YEAR.values <= rules.integer("indexation.premium_last_rounded_year")
    return np.where(enacted, np.floor(premium / unit + 0.5) * unit, premium)
