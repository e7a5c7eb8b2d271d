"""Zip files, read in memory. No member is ever written to disk."""

import io
import re
import struct
import unicodedata
import zipfile
import zlib
from collections.abc import Iterator
from pathlib import Path

from nenkin.errors import InputError
from nenkin.files.limits import ARCHIVE_BYTES, ARCHIVE_MEMBERS, FILE_BYTES, UNPACKED_BYTES, check_size
from nenkin.files.text import read_bytes

_UTF8_FLAG = 0x800
_ENCRYPTED_FLAG = 0x1
_END_RECORD = struct.Struct("<4s6xHI")
_END_MARK = b"PK\x05\x06"
_END_RECORD_64 = struct.Struct("<4s28xQQ")
_END_MARK_64 = b"PK\x06\x06"
_LOCATOR_MARK_64 = b"PK\x06\x07"
_LOCATOR_BYTES_64 = 20
_EXTRA_FIELD = struct.Struct("<HH")
_UNICODE_PATH_FIELD = 0x7075
# Of the list of members, for each one that the limit allows.
_ENTRY_BYTES = 512
_ABSOLUTE = re.compile("/|[A-Za-z]:")


def is_zip(content: bytes) -> bool:
    return content.startswith((b"PK\x03\x04", _END_MARK))


class Archive:
    """`names` lists the files, with `/` between folders. `read` may be called on any thread."""

    def __init__(self, name: str, content: bytes, unpacked_limit: int = UNPACKED_BYTES) -> None:
        self.name = name
        self.content = content
        _check_member_count(name, content)
        try:
            self._zip = zipfile.ZipFile(io.BytesIO(content))
        except Exception:  # zipfile has no one error for a damaged file.
            cause = "a zip file that is cut off or damaged" if is_zip(content) else "not a zip file"
            raise InputError(f"{name}: {cause}.") from None
        listed = self._zip.infolist()
        _check_count(name, len(listed))
        check_size(f"{name}, unpacked", sum(member.file_size for member in listed), unpacked_limit)
        self._members: dict[str, zipfile.ZipInfo] = {}
        for member in listed:
            self._admit(_name_of(member), member)

    @classmethod
    def open(cls, path: Path) -> "Archive":
        return cls(str(path), read_bytes(path, ARCHIVE_BYTES))

    @property
    def names(self) -> list[str]:
        return list(self._members)

    def __contains__(self, member: str) -> bool:
        return member in self._members

    def place(self, member: str) -> str:
        """How a message names a member."""
        return f"{self.name}/{member}"

    def read(self, member: str, limit: int = FILE_BYTES) -> bytes:
        place, entry = self.place(member), self._members.get(member)
        if entry is None:
            raise InputError(f"{place}: cannot be read: the archive has no such file.")
        check_size(place, entry.file_size, limit)
        if entry.flag_bits & _ENCRYPTED_FLAG:
            raise InputError(f"{place}: cannot be read: it has a password. Unpack the archive first.")
        # Only for these two does zipfile stop unpacking at the size asked for.
        if entry.compress_type not in (zipfile.ZIP_STORED, zipfile.ZIP_DEFLATED):
            raise InputError(f"{place}: cannot be read: unusual compression. Unpack the archive first.")
        try:
            with self._zip.open(entry) as file:
                return file.read(entry.file_size + 1)
        except Exception as error:
            raise InputError(f"{place}: cannot be read: the archive is damaged ({error}).") from None

    def inner_archives(self) -> Iterator["Archive"]:
        """The zips that this one holds, each unpacked only when its turn comes."""
        for member in sorted(self._members):
            if member.lower().endswith(".zip") and not member.rpartition("/")[2].startswith("._"):
                yield Archive(self.place(member), self.read(member, ARCHIVE_BYTES))

    def _admit(self, name: str, member: zipfile.ZipInfo) -> None:
        if _ABSOLUTE.match(name) or "/../" in f"/{name}/":
            raise InputError(f"{self.name}: the member {name!r} lies outside the archive's folder.")
        if name.endswith("/") or name.startswith("__MACOSX/"):
            return
        if self._members.setdefault(name.removeprefix("./"), member) is not member:
            raise InputError(f"{self.name}: the member {name!r} is given twice.")


def _name_of(member: zipfile.ZipInfo) -> str:
    """From `orig_filename`: on Windows, `filename` has lost each CP932 second byte that is a backslash."""
    name = member.orig_filename
    if not member.flag_bits & _UTF8_FLAG:
        raw = name.encode("cp437")
        name = (_unicode_path(member.extra, raw) or raw).decode("utf-8", errors="replace")
        if "\ufffd" in name:
            name = raw.decode("cp932", errors="replace")
    # A Mac writes プ as フ and a separate mark.
    return unicodedata.normalize("NFC", name).replace("\\", "/")


def _unicode_path(extra: bytes, raw_name: bytes) -> bytes:
    """The name in UTF-8 that some programs add. It holds only while its checksum is that of the raw name."""
    start = b"\x01" + zlib.crc32(raw_name).to_bytes(4, "little")
    while len(extra) >= _EXTRA_FIELD.size:
        kind, size = _EXTRA_FIELD.unpack_from(extra)
        field, extra = extra[_EXTRA_FIELD.size :][:size], extra[_EXTRA_FIELD.size + size :]
        if kind == _UNICODE_PATH_FIELD and field.startswith(start):
            return field.removeprefix(start)
    return b""


def _check_member_count(name: str, content: bytes) -> None:
    """From the closing record, before zipfile spends seconds on the list of members."""
    at, record = content.rfind(_END_MARK, -(1 << 17)), _END_RECORD
    # A 64-bit archive has the true figures in a record of its own, whatever the usual one says.
    if at >= _LOCATOR_BYTES_64 and content.startswith(_LOCATOR_MARK_64, at - _LOCATOR_BYTES_64):
        at, record = content.rfind(_END_MARK_64, 0, at), _END_RECORD_64
    if 0 <= at <= len(content) - record.size:
        _, members, list_bytes = record.unpack_from(content, at)
        _check_count(name, max(members, list_bytes // _ENTRY_BYTES))


def _check_count(name: str, members: int) -> None:
    if members > ARCHIVE_MEMBERS:
        raise InputError(f"{name}: too many members: the limit is {ARCHIVE_MEMBERS:,}.")
