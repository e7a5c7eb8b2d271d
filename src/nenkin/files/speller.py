"""Rows of numbers as text, spelt at once by legacy/speller."""

from importlib import import_module

import numpy as np

from nenkin.axes import Floats


def spell_rows(numbers: Floats) -> list[str]:
    """Return each row with commas between its numbers, spelt as by `repr` but without a final ".0"."""
    speller = import_module("nenkin.files._speller")
    pointer, rows = speller.ffi.from_buffer, np.ascontiguousarray(numbers, np.float64)
    text = np.empty(rows.size * speller.lib.MOST_CHARACTERS, np.uint8)
    length = speller.lib.spell_rows(pointer("double[]", rows), *rows.shape, pointer("char[]", text))
    if length < 0:
        return [",".join(repr(number).removesuffix(".0") for number in row) for row in rows.tolist()]
    return text[:length].tobytes().decode("ascii").splitlines()
