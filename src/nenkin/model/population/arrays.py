"""Small steps on arrays that the parts of the projection share."""

import numpy as np
from numpy.typing import ArrayLike

from nenkin.assumptions.variants import Assumed, ByYear
from nenkin.axes import Axis, Floats


def ratio(new: Floats, base: Floats, otherwise: float = 1) -> Floats:
    """Divide, with `otherwise` where the base has nobody."""
    return np.divide(new, base, out=np.full_like(new, otherwise), where=base > 0)


def as_table(assumed: Assumed, first_year: int) -> ByYear:
    """One number is a table that lists only its first year."""
    return assumed if isinstance(assumed, tuple) else ((first_year, assumed),)


def yearly_values(table: ByYear, year: Axis, before: ArrayLike) -> Floats:
    """Straight lines join the listed years, and the last value holds. Earlier years keep `before`."""
    listed, values = zip(*table, strict=True)
    return np.where(year.values < listed[0], before, np.interp(year.values, listed, values))
