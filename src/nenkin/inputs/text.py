"""Bytes to text, and cells to numbers, as people and spreadsheets save them."""

import codecs
import math
import re
import unicodedata
from pathlib import Path

from nenkin.errors import InputError

_MINUS_SIGNS = str.maketrans(dict.fromkeys("△▲−", "-"))
_THOUSANDS = re.compile(r"[+-]?[1-9]\d{0,2}(,\d{3})+(\.\d*)?")
_NUMBER = re.compile(r"[+-]?(\d+\.?\d*|\.\d+)([eE][+-]?\d+)?", re.ASCII)


def read_bytes(path: Path) -> bytes:
    try:
        return path.read_bytes()
    except OSError as error:
        raise InputError(f"{path}: cannot be read: {error.strerror}.") from None


def read_text(path: Path) -> str:
    return decode(read_bytes(path))


def decode(content: bytes) -> str:
    """Text with Unix line ends. What no encoding decodes becomes U+FFFD, which is never a digit."""
    return _decoded(content).replace("\r\n", "\n").replace("\r", "\n")


def _decoded(content: bytes) -> str:
    if content.startswith((codecs.BOM_UTF16_LE, codecs.BOM_UTF16_BE)):
        return content.decode("utf-16", errors="replace")
    # EUC-JP first: CP932 accepts most EUC-JP text, as half-width katakana, but not the other way round.
    for encoding in ("utf-8-sig", "euc_jis_2004", "cp932"):
        try:
            return content.decode(encoding)
        except UnicodeDecodeError:
            continue
    return content.decode("utf-8-sig", errors="replace")


def parse_number(cell: str) -> float | None:
    """The finite number that a cell spells, or None."""
    spelt = unicodedata.normalize("NFKC", cell).translate(_MINUS_SIGNS).strip()
    if _THOUSANDS.fullmatch(spelt):
        spelt = spelt.replace(",", "")
    if not _NUMBER.fullmatch(spelt):
        return None
    number = float(spelt)
    return number if math.isfinite(number) else None
