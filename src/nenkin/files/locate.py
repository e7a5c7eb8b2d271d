"""Find the inputs in what the user names: the ministry's zip, or a folder that has them at any depth."""

import os
from collections import Counter, deque
from collections.abc import Iterable, Iterator
from contextlib import suppress
from itertools import islice
from os import PathLike
from pathlib import Path

from nenkin.errors import InputError
from nenkin.files.archive import Archive
from nenkin.files.cache import Cache, user_cache
from nenkin.files.catalogue import PROGRAMS
from nenkin.files.folder import InputFolder, ZippedFolder
from nenkin.files.limits import ARCHIVE_MEMBERS
from nenkin.files.spelling import as_stored

Data = str | PathLike[str] | None

# Names above these are never looked at, so they may be garbled. The programs' own folders lack them.
_PARTS = ("wakuc/data/sinj/", "nat/base_data/kisosu/", "emp/data/u-rev/", "bas/base_data/")
_ADVICE = f"Name the ministry's {PROGRAMS.name}, or a folder with wakuc, nat, emp and bas at any depth."


def find_data(data: Data) -> Path | None:
    """What the user names, or else NENKIN_DATA, or else the download. None stands for the sample."""
    named = os.environ.get("NENKIN_DATA") or None if data is None else data
    if named is None:
        return PROGRAMS.path if PROGRAMS.path.is_file() else None
    try:
        return as_stored(Path(named).expanduser())
    except RuntimeError:
        return Path(named)


def open_inputs(path: Path) -> InputFolder:
    cache = user_cache()
    cache.trim()
    try:
        if path.is_dir():
            return _in_folder(path, cache)
        if not path.exists():
            raise InputError(f"{path}: there is no such folder or file.")
    except OSError as error:
        raise InputError(f"{path}: cannot be read: {error.strerror}.") from None
    return in_archive(Archive.open(path), cache)


def in_archive(archive: Archive, cache: Cache | None = None) -> ZippedFolder:
    """The inputs may also be in a zip that the archive holds, as when an office's mail system packs it."""
    if not _prefixes(archive):
        outer, archive = archive.name, _holding_inputs(archive.name, archive.inner_archives())
        if max(_prefixes(archive).values()) < len(_PARTS):
            inner = archive.name.removeprefix(f"{outer}/")
            raise InputError(
                f"{outer} holds {inner}, which has only some of wakuc, nat, emp and bas. "
                "Unpack it first, into a folder with the rest."
            )
    return ZippedFolder(archive, _fullest(archive.name, _prefixes(archive)), cache)


def _prefixes(archive: Archive) -> Counter[str]:
    """Each folder that holds some of the parts, and how many."""
    folders = {name[: name.rfind("/") + 1] for name in archive.names}
    found = {
        (folder[:at], part)
        for folder in folders
        for part in _PARTS
        if (at := f"/{folder}".find(f"/{part}")) >= 0
    }
    return Counter(prefix for prefix, _ in found)


def _holding_inputs(place: str, archives: Iterable[Archive]) -> Archive:
    holding = {archive.name: archive for archive in islice(filter(_prefixes, archives), 2)}
    return holding[_fullest(place, Counter(holding.keys()))]


def _in_folder(top: Path, cache: Cache) -> InputFolder:
    parts = Counter(dict(_roots(top)))
    # A browser may have saved the zip as `001365945 (1).zip`.
    zips = [] if parts else sorted(top.glob(f"{Path(PROGRAMS.name).stem}*.zip"), key=lambda path: path.stem)
    if zips:
        return in_archive(Archive.open(zips[0]), cache)
    return InputFolder(Path(_fullest(str(top), parts)), cache)


def _roots(top: Path) -> Iterator[tuple[str, int]]:
    """Each folder that holds some of the parts, and how many."""
    waiting, seen = deque([top]), set()
    while waiting:
        folder = waiting.popleft()
        with suppress(OSError):
            # Links may lead in a circle.
            if (real := os.path.realpath(folder)) in seen:
                continue
            seen.add(real)
            if parts := sum((folder / part).is_dir() for part in _PARTS):
                yield str(folder), parts
            if parts < len(_PARTS):
                with os.scandir(folder) as entries:
                    waiting += [Path(entry) for entry in entries if _worth_a_look(entry)]
        if len(seen) + len(waiting) > ARCHIVE_MEMBERS:
            raise InputError(
                f"{top}: too many folders to search: the limit is {ARCHIVE_MEMBERS:,}. {_ADVICE}"
            )


def _worth_a_look(entry: os.DirEntry[str]) -> bool:
    with suppress(OSError):
        return entry.is_dir() and entry.name not in ("__MACOSX", ".git")
    return False


def _fullest(place: str, parts: Counter[str]) -> str:
    if not parts:
        raise InputError(f"{place}: no inputs here. {_ADVICE}")
    first, *rivals = sorted(root for root, count in parts.items() if count == max(parts.values()))
    if rivals:
        raise InputError(f"{place} holds more than one set of inputs: '{first}' and '{rivals[0]}'. Name one.")
    return first
