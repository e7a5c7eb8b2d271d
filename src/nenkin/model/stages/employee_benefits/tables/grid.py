"""Year, age and birth year as arrays that broadcast to a table by year and age."""

import numpy as np
from numpy.typing import ArrayLike

from nenkin.axes import YEAR, Axis, Floats, Integers
from nenkin.model.stages.employee_benefits.inputs.axes import AGE, BIRTH_YEAR, LIFE_YEAR

# A head count, rate or amount this small counts as nothing.
NEGLIGIBLE = 1e-6

YEARS = YEAR.values[:, np.newaxis]
ELAPSED = YEARS - YEAR.first
AGES = AGE.values
BORN = YEARS - AGES
ZEROS = np.zeros(BORN.shape)
ZEROS.flags.writeable = False


def by_cohort(table: Floats) -> Floats:
    """Turn a table by birth year into one by year and age."""
    return table[BORN - BIRTH_YEAR.first]


def every_year(by_age: Floats) -> Floats:
    """Repeat a table by age for every year."""
    return np.tile(by_age, (len(YEAR), 1))


def over_the_projection(by_life_year: Floats) -> Floats:
    """Extend a table by LIFE_YEAR to the projected years. Its last year holds afterwards."""
    return by_life_year.take(np.minimum(YEAR.values, LIFE_YEAR.last) - LIFE_YEAR.first, axis=-2)


def positions(axis: Axis, *labels: str) -> Integers:
    """Return the positions of some labels on an axis."""
    return np.array([axis.at(label) for label in labels], dtype=np.int64)


def quotient(dividend: ArrayLike, divisor: Floats) -> Floats:
    """Divide, but give zero where the divisor is negligible or negative."""
    result = np.zeros(np.broadcast(dividend, divisor).shape)
    return np.divide(dividend, divisor, out=result, where=divisor > NEGLIGIBLE)
