"""Finds evidence of a program's platform in the data files that lie beside its sources and that it names."""

import re
from collections.abc import Iterator
from pathlib import Path, PurePosixPath

from nenkin.port.findings import MEDIUM, STRONG, Clue, Place
from nenkin.port.platforms import MICROSOFT

_SAMPLE_BYTES = 1 << 16
_MARKER_BYTES = 4
_DOUBT = (
    "the program is taken as big-endian only because the numbers in this file look so. If they are not, "
    'they are read wrongly. Check the values that it reads, and if they are wrong set platform = "unknown" '
    "in port.toml."
)


def clues_in_data(
    folder: Path, names: list[str], constants: dict[str, Place], swaps_itself: bool
) -> Iterator[Clue]:
    """`constants` are the program's character constants, with the place of each."""
    spelt = {re.split(r"[\\/:\]]", text)[-1]: place for text, place in constants.items() if "." in text}
    folded = {name.casefold(): place for name, place in spelt.items()}
    for name in names:
        last = PurePosixPath(name).name
        if not (place := folded.get(last.casefold())):
            continue
        if last not in spelt:
            yield Clue(MICROSOFT, f"the letter case of {last}", place, MEDIUM)
        sample = _sample(folder / name)
        if has_big_endian_records(folder / name):
            yield Clue(("big-endian",), f"the big-endian records of {last}", place, 3 * STRONG)
        elif not swaps_itself and _has_big_endian_numbers(sample):
            yield Clue(("big-endian",), f"the big-endian numbers of {last}", place, STRONG - 1, _DOUBT)


def _sample(path: Path) -> bytes:
    try:
        with path.open("rb") as file:
            return file.read(_SAMPLE_BYTES)
    except OSError:
        return b""


def has_big_endian_records(path: Path) -> bool:
    """Whether a file begins with a Fortran record that has its length, big-endian, before and after it."""
    marker = _sample(path)[:_MARKER_BYTES]
    length = int.from_bytes(marker, "big")
    if not 0 < length < int.from_bytes(marker, "little"):
        return False
    with path.open("rb") as file:
        file.seek(_MARKER_BYTES + length)
        return file.read(_MARKER_BYTES) == marker


def _has_big_endian_numbers(sample: bytes) -> bool:
    """Whether clearly more words are plausible numbers in that order, as in runtime/byte_order.c."""
    if min(sample, default=255) >= ord("\t"):
        return False
    words = [
        sample[start : start + 4] for start in range(0, len(sample) - 3, 4) if any(sample[start : start + 4])
    ]
    leads = [_plausibility(word) - _plausibility(word[::-1]) for word in words]
    for_big, for_little = sum(lead > 0 for lead in leads), sum(lead < 0 for lead in leads)
    return for_big > 3 * for_little and 4 * for_big >= len(words)


def _plausibility(word: bytes) -> int:
    """How much four bytes, read as big-endian, look like a number."""
    sign_and_exponent = int.from_bytes(word, "big") >> 23
    if 117 <= sign_and_exponent <= 150 and word[1] and not word[3]:
        return 2  # A round float from 0.001 to 16 million, which in reverse would pass for an integer.
    # An integer below 2^24, or the beginning of a float of a usual size.
    return int(word[0] in (0, 0xFF) or 100 <= sign_and_exponent & 0xFF <= 160)
