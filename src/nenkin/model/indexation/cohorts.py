"""Follow a cohort through a table by year and age.

New pensioners, at the first age, follow the new pensioners of the year before.
"""

import numpy as np

from nenkin.axes import Axis, Floats, Integers
from nenkin.model.indexation.output import REVISION_AGE


def one_year_younger(age: Axis) -> Integers:
    """Return the position that the cohort at each age had a year earlier."""
    return np.maximum(np.arange(len(age)) - 1, 0)


def predecessors(table: Floats, start: Floats | float, age: Axis = REVISION_AGE) -> Floats:
    """Return the value that each cell's cohort had a year earlier.

    `start` is the row before the table's first.
    """
    earlier = np.vstack([np.broadcast_to(start, len(age)), table[:-1]])
    return earlier.take(one_year_younger(age), axis=1)


def by_age(new: Floats, older: Floats) -> Floats:
    """Make a table by year and age from one series for new pensioners and one for all older ones."""
    table = np.repeat(older[:, np.newaxis], len(REVISION_AGE), axis=1)
    table[:, 0] = new
    return table
