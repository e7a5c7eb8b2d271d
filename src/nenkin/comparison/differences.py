"""Where two answers to one task differ."""

from dataclasses import dataclass

import numpy as np

from nenkin.axes import Axis, Floats, Record, describe_cell

# Cells under this part of their array's largest are rounding residue, and are measured against it.
_NEGLIGIBLE = 1e-6


@dataclass(frozen=True)
class Difference:
    """An array's first cell beyond the tolerance: in the earliest year, and there at the youngest age."""

    array: str
    year: int
    age: float  # Infinite for an array without ages.
    place: str
    reference: float
    candidate: float
    cells: int
    worst: float


@dataclass(frozen=True)
class Agreement:
    # One for each array that differs: by year and age, and then in the order of the stage's arrays.
    differing: tuple[Difference, ...]
    cells: int
    worst: float
    # The optional arrays that only one engine gave.
    unmatched: tuple[str, ...]


def agreement_of(reference: Record, candidate: Record, rtol: float) -> Agreement:
    theirs = {name: array for name, _, array in candidate.arrays()}
    ours = {name: (axes, array) for name, axes, array in reference.arrays()}
    differing, cells, worst = [], 0, 0.0
    for name, (axes, array) in ours.items():
        if name in theirs:
            size = differences(array, theirs[name], axes)
            cells, worst = cells + size.size, max(worst, float(size.max()))
            if len(apart := np.argwhere(size > rtol)):
                differing.append(_first_difference(name, axes, apart, array, theirs[name], float(size.max())))
    differing.sort(key=lambda each: (each.year, each.age))
    return Agreement(tuple(differing), cells, worst, tuple(sorted(ours.keys() ^ theirs.keys())))


def differences(reference: Floats, candidate: Floats, axes: tuple[Axis, ...]) -> Floats:
    """As between results: against the largest of the reference's year and its two neighbours."""
    size = np.abs(reference)
    scale = np.maximum(size, _NEGLIGIBLE * size.max() or 1.0)
    for year in _positions(axes, "year"):
        own, widened = np.moveaxis(size, year, 0), np.moveaxis(scale, year, 0)
        widened[1:] = np.maximum(widened[1:], own[:-1])
        widened[:-1] = np.maximum(widened[:-1], own[1:])
    relative: Floats = np.abs(candidate - reference) / scale
    return relative


def _first_difference(
    name: str, axes: tuple[Axis, ...], apart: np.ndarray, reference: Floats, candidate: Floats, worst: float
) -> Difference:
    years, ages = _positions(axes, "year"), _positions(axes, "age")
    keys = [*apart.T[::-1], *apart.T[ages], *apart.T[years]]
    cell = tuple(apart[np.lexsort(keys)[0]])
    year = min((int(axes[at].labels[cell[at]]) for at in years), default=0)
    age = min((int(axes[at].labels[cell[at]]) for at in ages), default=np.inf)
    return Difference(
        name,
        year,
        age,
        describe_cell(axes, cell),
        float(reference[cell]),
        float(candidate[cell]),
        len(apart),
        worst,
    )


def _positions(axes: tuple[Axis, ...], name: str) -> list[int]:
    return [at for at, axis in enumerate(axes) if axis.name == name]
