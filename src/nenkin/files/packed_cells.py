"""A file's cells in a compact form, for the cache and for fingerprints. Most cells are zero."""

import hashlib

import numpy as np

from nenkin.files.cells import BLANK, Cells

_INTEGER = np.dtype("<i8")
_FLOAT = np.dtype("<f8")


def pack(cells: Cells) -> bytes:
    """The shape, the line numbers, one bit for each cell, and the cells whose bit is set."""
    values = cells.values.ravel()
    held = values.view(np.int64) != 0
    integers = np.append(cells.values.shape, cells.lines).astype(_INTEGER)
    return integers.tobytes() + np.packbits(held).tobytes() + values[held].astype(_FLOAT).tobytes()


def unpack(packed: bytes) -> Cells:
    rows, width = np.frombuffer(packed, _INTEGER, 2).tolist()
    lines = np.frombuffer(packed, _INTEGER, 2 + rows)[2:]
    start = _INTEGER.itemsize * (2 + rows)
    bits = np.frombuffer(packed, np.uint8, (rows * width + 7) // 8, start)
    values = np.zeros(rows * width)
    held = np.unpackbits(bits, count=values.size).view(bool)
    values[held] = np.frombuffer(packed, _FLOAT, offset=start + bits.size)
    return Cells(values.reshape(rows, width), lines.astype(np.int64))


def fingerprint(cells: Cells) -> str:
    """A digest of a file's numbers and their places, whatever its encoding, spelling and titles."""
    numbers = np.isfinite(cells.values)
    width = int(np.flatnonzero(numbers.any(axis=0)).max(initial=0)) + 1
    # Adding zero turns -0 into 0.
    values = np.where(numbers, cells.values + 0.0, BLANK)[:, :width]
    return hashlib.sha256(pack(Cells(values, np.zeros_like(cells.lines)))).hexdigest()
