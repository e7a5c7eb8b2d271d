"""Compare arrays with named axes, and say where they part."""

import numpy as np

from nenkin.axes import describe_cell


def assert_same_record(ours, theirs, rtol=1e-9):
    """Each cell within rtol of the reference, or of a millionth of the array's largest cell."""
    references = {name: array for name, _, array in theirs.arrays()}
    assert references, "the record holds no arrays"
    for name, axes, array in ours.arrays():
        reference = references[name]
        scale = np.maximum(np.abs(reference), 1e-6 * np.abs(reference).max() or 1.0)
        apart = np.argwhere(np.abs(array - reference) > rtol * scale)
        if len(apart):
            first = tuple(apart[0])
            raise AssertionError(
                f"{name} differs in {len(apart)} cells, first at {describe_cell(axes, first)}: "
                f"{array[first]!r} against {reference[first]!r}"
            )
