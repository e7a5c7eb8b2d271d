"""Files to bytes and bytes to text, as people and spreadsheets save them."""

import codecs
import re
from contextlib import suppress
from pathlib import Path

from nenkin.errors import InputError
from nenkin.files.limits import FILE_BYTES, check_size
from nenkin.files.spelling import as_stored

_MARKS = {
    codecs.BOM_UTF32_LE: "utf-32",
    codecs.BOM_UTF32_BE: "utf-32",
    codecs.BOM_UTF16_LE: "utf-16",
    codecs.BOM_UTF16_BE: "utf-16",
    codecs.BOM_UTF8: "utf-8",
}
_SNIFFED_BYTES = 4096
# What some EUC-JP kanji, such as 年, spell when read as UTF-8.
_MISREAD_KANJI = re.compile("[\u0180-\u036f\u0500-\u07ff]")
_RARE = re.compile("[\x80\ue000-\uf8ff\uff61-\uff9f]")
_END_OF_DOS_FILE = b"\x1a"
_LONGEST_CHARACTER = 4


def read_bytes(path: Path, limit: int = FILE_BYTES) -> bytes:
    path = as_stored(path)
    try:
        with path.open("rb") as file:
            size = path.stat().st_size
            check_size(path, size, limit)
            # A pipe has no size.
            content = file.read() if size else file.read(limit + 1)
    except (OSError, ValueError) as error:
        cause = "it is a folder" if path.is_dir() else getattr(error, "strerror", error)
        raise InputError(f"{path}: cannot be read: {cause}.") from None
    check_size(path, len(content), limit)
    return content


def read_text(path: Path, limit: int = FILE_BYTES) -> str:
    return decode(read_bytes(path, limit))


def decode(content: bytes) -> str:
    """Text with Unix line ends. What no encoding decodes becomes U+FFFD, which is never a digit."""
    return as_utf8(content).decode()


def as_utf8(content: bytes) -> bytes:
    """What `decode` gives, in UTF-8."""
    if encoding := _marked(content) or _unmarked_utf16(content):
        content = content.decode(encoding, errors="replace").encode()
    lines = content.splitlines()
    if not content or content.endswith((b"\r", b"\n")):
        lines.append(b"")
    # The Japanese codecs are slow, and few lines need them.
    wide = {index: line for index, line in enumerate(lines) if not line.isascii()}
    encoding = "utf-8" if encoding else _encoding_of(b"\n".join(wide.values()))
    for index, line in wide.items():
        lines[index] = line.decode(encoding, errors="replace").encode()
    lines[-1] = lines[-1].removesuffix(_END_OF_DOS_FILE)
    lines[0] = lines[0].decode().lstrip("\ufeff").encode()
    return b"\n".join(lines)


def start_of(utf8: bytes, characters: int) -> str:
    return utf8[: _LONGEST_CHARACTER * characters].decode(errors="ignore")[:characters]


def _encoding_of(content: bytes) -> str:
    readings = {}
    for encoding in ("utf-8", "euc_jis_2004", "cp932"):
        with suppress(UnicodeDecodeError):
            text = content.decode(encoding)
            if encoding != "utf-8":
                readings[encoding] = text
            elif not _MISREAD_KANJI.search(text) or _has_wide_character(text):
                return encoding
    # A short text may be sound in both. The wrong one turns its kanji into rare characters.
    return min(readings, key=lambda encoding: _rare_characters(readings[encoding]), default="utf-8")


def _rare_characters(text: str) -> int:
    """Half-width katakana, private characters, and kanji that Japanese Windows lacks."""
    lacking = text.encode("cp932", errors="replace").count(b"?") - text.count("?")
    return len(_RARE.findall(text)) + lacking


def _has_wide_character(text: str) -> bool:
    return any("\u0800" <= character <= "\uffff" for character in text)


def _marked(content: bytes) -> str | None:
    return next((encoding for mark, encoding in _MARKS.items() if content.startswith(mark)), None)


def _unmarked_utf16(content: bytes) -> str | None:
    """No other encoding has zero bytes, and UTF-16 has one on the same side of every ASCII character."""
    start = content[:_SNIFFED_BYTES]
    before, after = start[0::2].count(0), start[1::2].count(0)
    if abs(before - after) * 100 <= len(start):
        return None
    return "utf-16-be" if before > after else "utf-16-le"
