"""Birth rates for a given total fertility (合計特殊出生率)."""

import numpy as np

from nenkin.assumptions.variants import Assumed
from nenkin.axes import Floats
from nenkin.errors import InputError
from nenkin.model.population.arrays import as_table, yearly_values
from nenkin.model.stages.insured.inputs import MID_YEAR

# One number holds from the year after the valuation.
_FIRST_YEAR = 2025


def scaled_birth_rate(birth_rate: Floats, total_fertility: Assumed) -> Floats:
    """Scale each year's rates to its total fertility. The pattern by the mother's age stays."""
    own = birth_rate.sum(axis=1)
    if not own.all():
        year = MID_YEAR.labels[own.argmin()]
        raise InputError(f"total_fertility has nothing to scale: the inputs' birth rates of {year} are zero.")
    wanted = yearly_values(as_table(total_fertility, _FIRST_YEAR), MID_YEAR, own)
    return birth_rate * (wanted / own)[:, np.newaxis]
