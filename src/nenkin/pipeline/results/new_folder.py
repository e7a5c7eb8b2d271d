"""Write a folder whole or not at all, and never over another's contents."""

import os
import secrets
import shutil
from collections.abc import Mapping
from pathlib import Path

from nenkin.errors import InputError
from nenkin.files.renaming import patiently


def check_free(folder: Path) -> None:
    """Refuse a place that `write_folder` would refuse. Call this before any long work."""
    try:
        target = folder.resolve()
        if target.is_dir() and any(target.iterdir()):
            raise InputError(f"{folder} is not empty, and is never overwritten. Name a new folder.")
        nearest = next(path for path in (target, *target.parents) if path.exists())
    except (OSError, RuntimeError, StopIteration) as error:
        raise _unwritable(folder, error) from None
    if not nearest.is_dir():
        raise InputError(f"{folder}: cannot be written, as {nearest} is a file.")
    if not os.access(nearest, os.W_OK):
        raise InputError(f"{folder}: cannot be written, as {nearest} is read-only.")


def write_folder(folder: Path, files: Mapping[str, bytes]) -> None:
    """The files are written to a hidden folder, which then takes the name."""
    check_free(folder)
    target = folder.resolve()
    # A mount point cannot be replaced, nor on Windows a folder that any program has open.
    # The working folder would be pulled from under the user's shell.
    in_place = target.is_dir() and (os.name == "nt" or os.path.ismount(target) or target == Path.cwd())
    partial = (target if in_place else target.parent) / f".nenkin-{secrets.token_hex(4)}.partial"
    try:
        partial.mkdir(parents=True)
        for name, content in files.items():
            (partial / name).write_bytes(content)
        if in_place:
            _move_up(partial, list(files))
        else:
            _rename(partial, target)
    except OSError as error:
        raise _unwritable(folder, error) from None
    finally:
        shutil.rmtree(partial, ignore_errors=True)


def _rename(partial: Path, target: Path) -> None:
    # Both steps fail on a folder that something has filled in the meantime.
    if target.is_dir():
        target.rmdir()
    patiently(partial.rename, target)


def _move_up(partial: Path, names: list[str]) -> None:
    target = partial.parent
    if list(target.iterdir()) != [partial]:
        raise InputError(f"{target} is no longer empty, and is never overwritten. Name a new folder.")
    try:
        for name in names:
            patiently((partial / name).rename, target / name)
    except BaseException:
        for name in names:
            (target / name).unlink(missing_ok=True)
        raise


def _unwritable(folder: Path, error: Exception) -> InputError:
    cause = getattr(error, "strerror", None) or "no such place"
    return InputError(f"{folder}: cannot be written: {cause}.")
