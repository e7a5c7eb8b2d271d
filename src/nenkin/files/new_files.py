"""Write a folder, or add files to one, whole or not at all, and never over another's contents."""

import os
import shutil
from collections.abc import Collection, Iterator, Mapping
from contextlib import ExitStack, contextmanager, suppress
from pathlib import Path

from nenkin.errors import InputError
from nenkin.files.renaming import patiently

# Files are written to a hidden folder of this name first.
_PARTIAL = ".nenkin-*.partial"


def check_free(folder: Path) -> None:
    """Refuse a place that `write_folder` would refuse. Call this before any long work."""
    with _errors_in_words(folder):
        if folder.is_dir() and set(folder.iterdir()) - set(leftovers_in(folder)):
            raise InputError(f"{folder} is not empty, and is never overwritten. Name a new folder.")
    _check_writable(folder)


def check_names_free(folder: Path, names: Collection[str]) -> None:
    """Refuse a place that `add_files` would refuse. Call this before any long work."""
    with _errors_in_words(folder):
        for path in (folder / name for name in names):
            if os.path.lexists(path) and path not in leftovers_in(folder):
                raise _taken(path)
    _check_writable(folder)


def write_folder(folder: Path, files: Mapping[str, bytes]) -> None:
    """Make a folder with these files. An empty folder may exist already."""
    check_free(folder)
    with _errors_in_words(folder):
        target = folder.resolve()
        remove_leftovers(target)
        # A mount point cannot be replaced, nor on Windows a folder that any program has open.
        # The working folder would be pulled from under the user's shell.
        if target.is_dir() and (os.name == "nt" or os.path.ismount(target) or target == Path.cwd()):
            add_files(folder, files)
            return
        with _partial_folder(target.parent, files) as partial:
            # Both steps fail on a folder that something has filled in the meantime.
            if target.is_dir():
                target.rmdir()
            patiently(partial.rename, target)


def add_files(folder: Path, files: Mapping[str, bytes]) -> None:
    """Add the files in their order, beside those that the folder holds."""
    with _errors_in_words(folder), _partial_folder(folder, files) as partial, ExitStack() as undo:
        for path in set(leftovers_in(folder)) & {folder / name for name in files}:
            path.unlink()
        for name in files:
            _give_name(partial / name, folder / name)
            undo.callback((folder / name).unlink)
        undo.pop_all()


def leftovers_in(folder: Path) -> list[Path]:
    """What a killed command left: its files, if it had not added them all, and its hidden folder."""
    found = []
    for partial in folder.glob(_PARTIAL):
        # A command that is still at work may remove its hidden folder at any moment.
        with suppress(OSError):
            written = list(partial.iterdir())
            added = [folder / file.name for file in written if _is_same_file(file, folder / file.name)]
            found += added if len(added) < len(written) else []
        found.append(partial)
    return found


def remove_leftovers(folder: Path) -> None:
    for path in leftovers_in(folder):
        if path.is_dir() and not path.is_symlink():
            shutil.rmtree(path)
        else:
            path.unlink(missing_ok=True)


@contextmanager
def _partial_folder(parent: Path, files: Mapping[str, bytes]) -> Iterator[Path]:
    partial = parent / _PARTIAL.replace("*", os.urandom(4).hex())
    try:
        partial.mkdir(parents=True)
        for name, content in files.items():
            (partial / name).write_bytes(content)
        yield partial
    finally:
        shutil.rmtree(partial, ignore_errors=True)


def _give_name(file: Path, path: Path) -> None:
    # Unlike a renaming, a link fails where the name is taken. Some file systems have no links.
    with suppress(OSError):
        os.link(file, path)
        return
    if os.path.lexists(path):
        raise _taken(path)
    patiently(file.rename, path)


def _is_same_file(one: Path, other: Path) -> bool:
    return other.exists() and one.samefile(other)


def _check_writable(folder: Path) -> None:
    with _errors_in_words(folder):
        target = folder.resolve()
        nearest = next(path for path in (target, *target.parents) if path.exists())
    if not nearest.is_dir():
        raise InputError(f"{folder}: cannot be written, as {nearest} is a file.")
    if not os.access(nearest, os.W_OK):
        raise InputError(f"{folder}: cannot be written, as {nearest} is read-only.")


def _taken(path: Path) -> InputError:
    return InputError(f"{path} exists, and is never overwritten. Remove it, or name another folder.")


@contextmanager
def _errors_in_words(folder: Path) -> Iterator[None]:
    try:
        yield
    except (OSError, RuntimeError, StopIteration) as error:
        cause = getattr(error, "strerror", None) or "no such place"
        raise InputError(f"{folder}: cannot be written: {cause}.") from None
