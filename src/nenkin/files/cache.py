"""Parsed files kept on disk under their content's digest. A faulty entry is parsed anew."""

import hashlib
import os
import struct
import zlib
from collections.abc import Callable
from contextlib import suppress
from functools import cache
from pathlib import Path
from typing import NamedTuple

from nenkin.errors import InputError
from nenkin.files.cells import Cells, parse_cells
from nenkin.files.packed_cells import fingerprint, pack, unpack
from nenkin.files.scanner import scanner_file
from nenkin.files.text import as_utf8, start_of
from nenkin.files.unfamiliar_file import pack_headings

_MOST_ENTRIES = 2000
_SUFFIX = ".cells"
_CHECK_BYTES = 4
# The fingerprint, whether the file says that it is an estimate, and the length of its packed headings.
_ENTRY_START = struct.Struct("<32s?3xI")
_WORKBOOK = (b"PK\x03\x04", b"\xd0\xcf\x11\xe0")
_ESTIMATE_MARK = "推計値"
_HEADER_CHARACTERS = 4096


class Parsed(NamedTuple):
    cells: Cells
    fingerprint: str
    says_estimate: bool
    # As `pack_headings` gives them.
    headings: bytes


def parse(content: bytes, name: str = "") -> Parsed:
    """`name` is the file's, for messages."""
    if content.startswith(_WORKBOOK):
        raise InputError(f"{name}: a workbook, not text. Save it as CSV.")
    utf8 = as_utf8(content)
    cells = parse_cells(utf8, name)
    says_estimate = _ESTIMATE_MARK in start_of(utf8, _HEADER_CHARACTERS)
    return Parsed(cells, fingerprint(cells), says_estimate, pack_headings(utf8, cells))


class Cache:
    def __init__(self, folder: Path) -> None:
        self.folder = folder

    def parse(self, content: bytes, name: str = "") -> Parsed:
        return self.fetch(b"file", hashlib.sha256(content).digest(), lambda: parse(content, name))

    def look_up(self, digest: bytes) -> Parsed | None:
        """What `parse` has kept for the content with this SHA-256."""
        return _read(self._path(b"file", digest))

    def fetch(self, kind: bytes, identity: bytes, make: Callable[[], Parsed]) -> Parsed:
        """`identity` must change whenever the file's content does."""
        path = self._path(kind, identity)
        parsed = _read(path)
        if parsed is None:
            parsed = make()
            _write(path, parsed)
        return parsed

    def trim(self) -> None:
        """Drop the oldest entries of a cache that has grown large."""
        with suppress(OSError):
            entries = [path for path in self.folder.iterdir() if _SUFFIX in path.suffixes]
            if len(entries) > _MOST_ENTRIES:
                entries.sort(key=lambda path: path.stat().st_mtime, reverse=True)
                for path in entries[_MOST_ENTRIES // 2 :]:
                    path.unlink()

    def _path(self, kind: bytes, identity: bytes) -> Path:
        return self.folder / f"{hashlib.sha256(_parser_digest() + kind + identity).hexdigest()}{_SUFFIX}"


def user_cache() -> Cache:
    """The cache in the folder that NENKIN_CACHE names, or else in the user's cache folder."""
    folder = os.environ.get("NENKIN_CACHE")
    if not folder:
        from platformdirs import user_cache_dir

        folder = user_cache_dir("nenkin", appauthor=False)
    return Cache(Path(folder) / "parsed")


@cache
def _parser_digest() -> bytes:
    """Part of every key, so that no entry outlives the code that made it."""
    sources = [*sorted(Path(__file__).parent.glob("*.py")), scanner_file()]
    return hashlib.sha256(b"".join(path.read_bytes() for path in sources)).digest()


def _check(path: Path, body: bytes) -> bytes:
    """Covers the name too: a sound entry under another's name is no better than a damaged one."""
    return zlib.crc32(body, zlib.crc32(path.name.encode())).to_bytes(_CHECK_BYTES, "little")


def _read(path: Path) -> Parsed | None:
    try:
        entry = path.read_bytes()
    except OSError:
        return None
    body = entry[_CHECK_BYTES:]
    if entry[:_CHECK_BYTES] != _check(path, body):
        return None
    digest, says_estimate, length = _ENTRY_START.unpack_from(body)
    end = len(body) - length
    return Parsed(unpack(body[_ENTRY_START.size : end]), digest.hex(), says_estimate, body[end:])


def _write(path: Path, parsed: Parsed) -> None:
    start = _ENTRY_START.pack(bytes.fromhex(parsed.fingerprint), parsed.says_estimate, len(parsed.headings))
    body = start + pack(parsed.cells) + parsed.headings
    partial = path.with_name(f"{path.name}.{os.urandom(4).hex()}")
    with suppress(OSError):
        try:
            path.parent.mkdir(parents=True, exist_ok=True)
            partial.write_bytes(_check(path, body) + body)
            partial.replace(path)
        finally:
            partial.unlink(missing_ok=True)
