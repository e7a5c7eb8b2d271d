"""Small operations on tables with named axes."""

from collections.abc import Mapping

import numpy as np

from nenkin.axes import Axis, Floats
from nenkin.model.stages.national.axes import AGE

NEGLIGIBLE = 1e-14


def widened(table: Floats, held: Axis, whole: Axis = AGE, axis: int = -1) -> Floats:
    """A table along a longer axis, with zeros at the labels that it lacked."""
    shape = list(table.shape)
    shape[axis] = len(whole)
    wide = np.zeros(shape)
    wide.swapaxes(axis, 0)[whole.part(held)] = table.swapaxes(axis, 0)
    return wide


def by_label(table: Floats, labels: Axis, axis: int = 0) -> dict[str, Floats]:
    """The slices of a table along one axis, by name."""
    return dict(zip(map(str, labels.labels), np.moveaxis(table, axis, 0), strict=True))


def stacked(slices: Mapping[str, Floats | float], labels: Axis) -> Floats:
    """Named slices along a new last axis. A name that is left out is zero."""
    return np.stack(np.broadcast_arrays(*(slices.get(str(name), 0.0) for name in labels.labels)), axis=-1)


def ratio_or_zero(numerator: Floats | float, denominator: Floats | float) -> Floats:
    """Divide, but give zero where the denominator is negligible (÷ in the method pages)."""
    negligible = np.abs(denominator) < NEGLIGIBLE
    return np.where(negligible, 0.0, numerator / np.where(negligible, 1.0, denominator))


def year_earlier(table: Floats) -> Floats:
    """From a table by YEAR and age, return each cohort's value a year earlier, by ACCOUNT_YEAR."""
    earlier = np.zeros_like(table[..., 1:, :])
    earlier[..., 1:] = table[..., :-1, :-1]
    return earlier


def over_the_year(table: Floats) -> Floats:
    """From year-end counts by YEAR and age, each cohort's mean count, by ACCOUNT_YEAR."""
    return (year_earlier(table) + table[..., 1:, :]) / 2
