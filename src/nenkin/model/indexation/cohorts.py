"""Tables by year and age, read along a cohort. The first age follows itself."""

import numpy as np

from nenkin.axes import Axis, Floats, Integers
from nenkin.model.indexation.output import REVISION_AGE


def one_year_younger(age: Axis) -> Integers:
    """The position, a year earlier, of the cohort at each age."""
    return np.maximum(np.arange(len(age)) - 1, 0)


def predecessors(table: Floats, start: Floats | float, age: Axis = REVISION_AGE) -> Floats:
    """Each cell's cohort a year earlier, given the row before the table's first."""
    earlier = np.vstack([np.broadcast_to(start, len(age)), table[:-1]])
    return earlier.take(one_year_younger(age), axis=1)


def by_age(new: Floats, older: Floats) -> Floats:
    """One series for new pensioners and one for all others, as a table by year and age."""
    table = np.repeat(older[:, np.newaxis], len(REVISION_AGE), axis=1)
    table[:, 0] = new
    return table
