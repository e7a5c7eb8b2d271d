"""The few shapes from which the sample is made."""

import numpy as np
from numpy.typing import ArrayLike

from nenkin.axes import Axis, Floats, ages

AGE = ages(0, 115)
AGES = AGE.values.astype(np.float64)
_NEGLIGIBLE = 1e-12


def rising(x: ArrayLike, middle: ArrayLike, width: float) -> Floats:
    """A logistic curve from 0 to 1."""
    return (1 + np.tanh(np.subtract(x, middle) / (2 * width))) / 2


def falling(x: ArrayLike, middle: ArrayLike, width: float) -> Floats:
    return 1 - rising(x, middle, width)


def bell(x: ArrayLike, middle: float, width: float) -> Floats:
    """1 at its middle."""
    return np.exp(-((np.subtract(x, middle) / width) ** 2) / 2)


def ramp(x: ArrayLike, start: float, end: float) -> Floats:
    """A straight line from 0 at the start to 1 at the end, and level outside them."""
    return np.clip(np.subtract(x, start) / (end - start), 0.0, 1.0)


def aged(first: int, last: int) -> Floats:
    """By AGE: 1 from one age to another, both included."""
    return ((first <= AGES) & (last >= AGES)).astype(np.float64)


def at_ages(table: Floats, age: Axis) -> Floats:
    """A table whose last axis is AGE, at fewer ages."""
    return table[..., AGE.part(age)]


def filled(table: ArrayLike, *axes: Axis) -> Floats:
    """The same values along the axes that the table lacks."""
    return np.broadcast_to(np.asarray(table, dtype=np.float64), [len(axis) for axis in axes]).copy()


def ratio(top: ArrayLike, bottom: ArrayLike) -> Floats:
    """Of quantities that are not negative and vanish together."""
    return np.divide(top, np.maximum(bottom, _NEGLIGIBLE))


def built_up(awards: Floats, lapse: Floats) -> Floats:
    """By AGE: the steady stock that yearly awards and a lapse rate leave."""
    remaining = np.cumprod(1 - lapse, axis=-1)
    return remaining * np.cumsum(awards / remaining, axis=-1)


def spread_over_lengths(mean: Floats, longest: Floats, length: Axis) -> Floats:
    """By age and whole years of record: the most even shares with about that mean and none longer."""
    lean = np.clip(2 * mean / longest - 1, -0.9, 0.9)
    # The inverse of the Langevin function, which gives the mean of an exponential on an interval.
    tilt = 2 * lean * (3 - lean**2) / (1 - lean**2) / longest
    possible = length.values < longest[:, np.newaxis]
    weights = np.exp(tilt[:, np.newaxis] * length.values * possible) * possible
    return weights / weights.sum(axis=1, keepdims=True)
