"""Parsed files kept on disk under their content's digest. A faulty entry is parsed anew."""

import hashlib
import os
import secrets
import zlib
from collections.abc import Callable
from contextlib import suppress
from dataclasses import dataclass
from functools import cache
from pathlib import Path

from nenkin.errors import InputError
from nenkin.files.cells import Cells, parse_cells
from nenkin.files.packed_cells import fingerprint, pack, unpack
from nenkin.files.scanner import scanner_file
from nenkin.files.text import as_utf8, start_of

_MOST_ENTRIES = 2000
_SUFFIX = ".cells"
_CHECK_BYTES = 4
_FINGERPRINT_BYTES = hashlib.sha256().digest_size
_WORKBOOK = (b"PK\x03\x04", b"\xd0\xcf\x11\xe0")
_ESTIMATE_MARK = "推計値"
_HEADER_CHARACTERS = 4096


@dataclass(frozen=True)
class Parsed:
    cells: Cells
    fingerprint: str
    says_estimate: bool


def parse(content: bytes, name: str = "") -> Parsed:
    """`name` is the file's, for messages."""
    if content.startswith(_WORKBOOK):
        raise InputError(f"{name}: a workbook, not text. Save it as CSV.")
    utf8 = as_utf8(content)
    cells = parse_cells(utf8, name)
    return Parsed(cells, fingerprint(cells), _ESTIMATE_MARK in start_of(utf8, _HEADER_CHARACTERS))


class Cache:
    def __init__(self, folder: Path) -> None:
        self.folder = folder

    def parse(self, content: bytes, name: str = "") -> Parsed:
        return self.fetch(b"file", content, lambda: parse(content, name))

    def fetch(self, kind: bytes, identity: bytes, make: Callable[[], Parsed]) -> Parsed:
        """`identity` must change whenever the file's content does."""
        key = hashlib.sha256(_parser_digest() + kind)
        key.update(identity)
        path = self.folder / f"{key.hexdigest()}{_SUFFIX}"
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
    return Parsed(unpack(body[_FINGERPRINT_BYTES:-1]), body[:_FINGERPRINT_BYTES].hex(), bool(body[-1]))


def _write(path: Path, parsed: Parsed) -> None:
    body = bytes.fromhex(parsed.fingerprint) + pack(parsed.cells) + bytes([parsed.says_estimate])
    partial = path.with_name(f"{path.name}.{secrets.token_hex(4)}")
    with suppress(OSError):
        try:
            path.parent.mkdir(parents=True, exist_ok=True)
            partial.write_bytes(_check(path, body) + body)
            partial.replace(path)
        finally:
            partial.unlink(missing_ok=True)
