"""Life tables for a given gain in life expectancy.

They lie on the line, in the logarithm of the death rates, from the medium's tables to a variant's.
A position on that line is 0 at the medium, 1 at low mortality and -1 at high mortality.
"""

from collections.abc import Mapping

import numpy as np

from nenkin.assumptions.variants import Assumed, Level
from nenkin.axes import Floats
from nenkin.errors import InputError
from nenkin.model.population.arrays import as_table, ratio, yearly_values
from nenkin.model.population.variant_tables import LEVELS, LifeTables
from nenkin.model.stages.demography import death_rate_of, life_expectancy
from nenkin.model.stages.employee_benefits.inputs.axes import LIFE_YEAR
from nenkin.model.stages.national.axes import LIFE_TABLE_YEAR

_POSITION = {"low": 1, "medium": 0, "high": -1}
# The gain is worked out at these positions. It is nearly straight between them.
_TRIED_POSITIONS = np.arange(-60, 61) / 4


def life_tables_for(variants: Mapping[Level, LifeTables], level: Level, extra_years: Assumed) -> LifeTables:
    """Return both stages' life tables. `level` holds before the first year that `extra_years` lists."""
    employees = [variants[each].employee_benefits for each in LEVELS]
    gains = _gains_in_2070(*employees)
    before = np.interp(_POSITION[level], _TRIED_POSITIONS, gains)
    wanted = yearly_values(as_table(extra_years, LIFE_YEAR.first), LIFE_YEAR, before)
    if (np.diff(gains) <= 0).any() or wanted.min() < gains[0] or wanted.max() > gains[-1]:
        raise InputError(
            "extra_life_years cannot be reached: the inputs' life tables of low, medium and high mortality "
            "are too much alike, or are in the wrong order."
        )
    position = np.interp(wanted, gains, _TRIED_POSITIONS)[:, np.newaxis]
    national = [variants[each].national for each in LEVELS]
    return LifeTables(
        employee_benefits=_on_the_line(position, *employees),
        national=_on_the_line(position[LIFE_YEAR.part(LIFE_TABLE_YEAR)], *national),
    )


def _gains_in_2070(*life_tables: Floats) -> Floats:
    """Return the life expectancy above the medium's at each tried position, as the mean of both sexes."""
    last_rates = [death_rate_of(table)[-1] for table in life_tables]
    tried = _on_the_line(_TRIED_POSITIONS[:, np.newaxis, np.newaxis], *last_rates)
    expectancy = life_expectancy(tried).mean(axis=-1)
    return expectancy - expectancy[_TRIED_POSITIONS == 0]


def _on_the_line(position: Floats, low: Floats, medium: Floats, high: Floats) -> Floats:
    """Return the death rates at a position. A rate that either table has at zero stays the medium's."""
    variant = np.where(position > 0, low, high)
    factor = np.where(variant > 0, ratio(variant, medium), 1)
    return np.minimum(medium * factor ** np.abs(position), 1)
