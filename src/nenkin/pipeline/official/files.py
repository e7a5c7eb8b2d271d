"""Find the files that the official programs hand to each other, and read their numbers in bulk."""

from pathlib import Path

import numpy as np
from numpy.typing import ArrayLike

from nenkin.axes import Floats
from nenkin.errors import InputError
from nenkin.files.folder import InputFolder
from nenkin.files.sheet import Sheet
from nenkin.files.text import read_bytes

PAST_SERVICE_MARK = "AK"


def find_file(folder: Path, pattern: str, *, past_service: bool | None = None) -> Path:
    """The one file that a glob matches. Run numbers vary, so names are never given in full.

    `past_service` keeps only the files of a past-service run, or only the others.
    """
    found = sorted(folder.glob(pattern))
    if past_service is not None:
        found = [path for path in found if (PAST_SERVICE_MARK in path.name) == past_service]
    if not found:
        raise InputError(f"{folder}: no file matches {pattern}.")
    if len(found) > 1:
        names = ", ".join(path.name for path in found)
        raise InputError(f"{folder}: {pattern} matches {names}. Keep the files of one run only.")
    return found[0]


def is_written(path: Path) -> bool:
    """The programs open every file of their lists, and leave empty those that a run does not fill."""
    return path.is_file() and path.stat().st_size > 0


def open_sheet(path: Path) -> Sheet:
    """A checked cursor over a comma-separated file, for layouts that are not one plain table."""
    return InputFolder(path.parent).sheet(path.name)


def read_table(path: Path, *, header_lines: int = 0, delimiter: str | None = ",") -> Floats:
    """A file's rows of numbers, all of one width. A delimiter of None stands for spaces."""
    lines = read_bytes(path).decode("latin-1").split("\n")[header_lines:]
    rows = [row for line in lines if (row := line.rstrip(", \r"))]
    if not rows:
        raise InputError(f"{path}: the file holds no numbers.")
    try:
        return np.loadtxt(rows, delimiter=delimiter, comments=None, ndmin=2)
    except ValueError as error:
        raise InputError(f"{path}: not a table of numbers: {error}") from None


def check_keys(path: Path, found: Floats, expected: ArrayLike) -> None:
    """Refuse a table whose key columns are not the expected ones, in order."""
    wanted = np.asarray(expected)
    if found.shape != wanted.shape:
        raise InputError(f"{path}: {len(found)} rows of numbers, where {len(wanted)} are expected.")
    for at in np.argwhere(found != wanted)[:1]:
        cell = tuple(at)
        raise InputError(f"{path}, data row {at[0] + 1}: expected {wanted[cell]:g}, found {found[cell]:g}.")
