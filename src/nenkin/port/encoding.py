"""Sources are held byte for byte, so that a ported program compares, counts and writes the same bytes.

In held text one character is one byte. The bytes of a non-ASCII character are lone surrogates, so that
no tokenizer can take the second half of 表 for a backslash.
"""

import codecs
import re
from typing import Literal

Encoding = Literal["utf-8", "euc-jp", "cp932", "latin-1"]

_HIDDEN = 0xDC00
TRAIL_BACKSLASH = chr(_HIDDEN + ord("\\"))
NON_ASCII = re.compile("[\udc00-\udcff]+")

_HIDE_HIGH_BYTES = {byte: _HIDDEN + byte for byte in range(0x80, 0x100)}
_HIDE_ALL = {byte: _HIDDEN + byte for byte in range(0x100)}
_REVEAL = {_HIDDEN + byte: byte for byte in range(0x100)}
_CP932_PAIR = re.compile("[\x81-\x9f\xe0-\xfc][\x40-\x7e\x80-\xfc]")
_CODECS = {"utf-8": "utf-8", "euc-jp": "euc_jis_2004", "cp932": "cp932", "latin-1": "latin-1"}
_NEC_ROW = 0xAD
# What a failed decoding leaves, and what a few EUC-JP kanji, such as 年, spell when read as UTF-8.
_IMPLAUSIBLE = re.compile("[\ufffd\uf8f0-\uf8f3\u0180-\u036f\u0500-\u07ff]")
# CP932 has half-width katakana where Latin-1 has Å and °, but they come in words.
_LONE_KATAKANA = re.compile(rb"(?<![\x80-\xff])[\xa1-\xdf](?![\x80-\xff])")


def _nec_sign(error: UnicodeError) -> tuple[str, int]:
    """Python's EUC codecs lack ten signs of NEC's row, such as ∑. CP932 has the same row."""
    assert isinstance(error, UnicodeDecodeError)
    pair = error.object[error.start : error.start + 2]
    if error.encoding.startswith("euc") and len(pair) == 2 and pair[0] == _NEC_ROW and pair[1] > 0xA0:
        trail = pair[1] - 0x61 + (pair[1] >= 0xE0)
        return bytes([0x87, trail]).decode("cp932", errors="replace"), error.start + 2
    return "\ufffd", error.start + 1


codecs.register_error("nenkin-nec", _nec_sign)


def decode(content: bytes, encoding: Encoding) -> str:
    return content.decode(_CODECS[encoding], errors="nenkin-nec")


def encode(text: str, encoding: Encoding) -> bytes:
    return text.encode(_CODECS[encoding])


def detect(content: bytes) -> Encoding:
    """The encoding with the fewest faults. A comment cut off at a card's edge is one."""
    if not content.isascii() and _LONE_KATAKANA.sub(b"", content).isascii():
        return "latin-1"
    # EUC-JP before CP932, which accepts most EUC-JP text as half-width katakana.
    candidates: tuple[Encoding, ...] = ("utf-8", "euc-jp", "cp932")
    faults = {encoding: len(_IMPLAUSIBLE.findall(decode(content, encoding))) for encoding in candidates}
    best = min(candidates, key=faults.__getitem__)
    return "latin-1" if 4 * faults[best] > len(re.findall(rb"[\x80-\xff]", content)) else best


def readable(line: bytes, encoding: Encoding) -> str:
    """A line of output, which is in the program's encoding unless it repeats an argument."""
    text = decode(line, "utf-8")
    is_utf8 = not _IMPLAUSIBLE.search(text) and not (
        encoding == "euc-jp" and re.search("[\x80-\u07ff]", text)
    )
    return text if is_utf8 else decode(line, encoding)


def is_text(decoded: str) -> bool:
    return "\0" not in decoded and not _IMPLAUSIBLE.search(decoded)


def hold(content: bytes, encoding: Encoding) -> str:
    text = content.decode("latin-1")
    if encoding == "cp932":
        text = _CP932_PAIR.sub(lambda pair: pair[0].translate(_HIDE_ALL), text)
    return text.translate(_HIDE_HIGH_BYTES)


def release(held: str) -> bytes:
    return held.translate(_REVEAL).encode("latin-1")
