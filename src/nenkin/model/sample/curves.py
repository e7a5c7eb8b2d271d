"""The sample is made from these few curves and operations on tables by age."""

import numpy as np
from numpy.typing import ArrayLike

from nenkin.axes import Axis, Floats, ages

AGE = ages(0, 115)
AGES = AGE.values.astype(np.float64)
_NEGLIGIBLE = 1e-12


def rising(x: ArrayLike, middle: ArrayLike, width: float) -> Floats:
    """Return a logistic curve that rises from 0 to 1."""
    return (1 + np.tanh(np.subtract(x, middle) / (2 * width))) / 2


def falling(x: ArrayLike, middle: ArrayLike, width: float) -> Floats:
    """Return a logistic curve that falls from 1 to 0."""
    return 1 - rising(x, middle, width)


def bell(x: ArrayLike, middle: float, width: float) -> Floats:
    """Return a normal curve that is 1 at its middle."""
    return np.exp(-((np.subtract(x, middle) / width) ** 2) / 2)


def ramp(x: ArrayLike, start: float, end: float) -> Floats:
    """Return a straight line from 0 at the start to 1 at the end, which is level outside them."""
    return np.clip(np.subtract(x, start) / (end - start), 0.0, 1.0)


def aged(first: int, last: int) -> Floats:
    """Return 1 from one age to another, both included, and 0 at the rest of AGE."""
    return ((first <= AGES) & (last >= AGES)).astype(np.float64)


def at_ages(table: Floats, age: Axis) -> Floats:
    """Select some ages from a table whose last axis is AGE."""
    return table[..., AGE.part(age)]


def filled(table: ArrayLike, *axes: Axis) -> Floats:
    """Repeat a table's values along the axes that it lacks."""
    return np.broadcast_to(np.asarray(table, dtype=np.float64), [len(axis) for axis in axes]).copy()


def ratio(top: ArrayLike, bottom: ArrayLike) -> Floats:
    """Divide quantities that are not negative, and give 0 where both are 0."""
    return np.divide(top, np.maximum(bottom, _NEGLIGIBLE))


def built_up(awards: Floats, lapse: Floats) -> Floats:
    """Return the steady stock that yearly awards and a lapse rate leave, by AGE."""
    remaining = np.cumprod(1 - lapse, axis=-1)
    return remaining * np.cumsum(awards / remaining, axis=-1)


def spread_over_lengths(mean: Floats, longest: Floats, length: Axis) -> Floats:
    """Return the shares of each age by whole years of record.

    They are the most even shares that have about this mean, with no record above the longest.
    """
    lean = np.clip(2 * mean / longest - 1, -0.9, 0.9)
    # The inverse of the Langevin function, which gives the mean of an exponential on an interval.
    tilt = 2 * lean * (3 - lean**2) / (1 - lean**2) / longest
    possible = length.values < longest[:, np.newaxis]
    weights = np.exp(tilt[:, np.newaxis] * length.values * possible) * possible
    return weights / weights.sum(axis=1, keepdims=True)
