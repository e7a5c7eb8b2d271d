"""Numbers, years, names and paths, as people and spreadsheets spell them."""

import math
import os
import re
import unicodedata
from collections.abc import Iterable, Mapping
from decimal import Decimal
from pathlib import Path

from nenkin.errors import InputError, unknown_name

# An alias that leads here names a column that often stands beside the wanted ones.
UNUSED = ""

# Not NFKC, which would read 10² as 102.
_NARROW = {code + 0xFEE0: code for code in range(0x21, 0x7F)} | dict.fromkeys((0xA0, 0x3000), 0x20)
_MINUS = re.compile(r"^[△▲−‐‑‒–―ー-]\s*")
_THOUSANDS = re.compile(r"[+-]?[1-9]\d{0,2}(,\d{3})+(\.\d*)?", re.ASCII)
_NUMBER = re.compile(r"[+-]?(\d+(\.\d*)?|\.\d+)([eE][+-]?\d+)?", re.ASCII)

# The Western year before each era's first.
_ERAS = {"令和": 2018, "r": 2018, "平成": 1988, "h": 1988, "昭和": 1925, "s": 1925, "大正": 1911, "t": 1911}
_YEAR = re.compile(rf"(?:fy|西暦)?(?:(\d{{4}})|({'|'.join(_ERAS)})\.?(\d{{1,3}}|元))(?:年度?)?", re.ASCII)
_YEAR_TWICE = re.compile(r"([^()]+)\(([^()]+)\)(?:年度?)?")
_BETWEEN_WORDS = re.compile(r"[\s_\-‐‑–—−・()\[\]<>〈〉《》【】〔〕\u200b\ufeff]")


def narrowed(text: str) -> str:
    """With full-width letters, digits, signs and spaces as their ASCII twins."""
    return text if text.isascii() else text.translate(_NARROW)


def parse_number(cell: str) -> float | None:
    """The finite number that a cell spells, or None: -1234.5 may be `▲１，２３４．５` or `-1.2345E+03`."""
    return _parsed(narrowed(cell), 0)


def parse_percent(cell: str) -> float | None:
    """For a value in per cent: both `2` and `2%` are 2."""
    return _parsed(narrowed(cell).strip().removesuffix("%"), 0)


def parse_fraction(cell: str) -> float | None:
    """For a value that is a fraction: both `0.02` and `2%` are 0.02."""
    spelt = narrowed(cell).strip()
    return _parsed(spelt.removesuffix("%"), -2 if spelt.endswith("%") else 0)


def is_dash(cell: str) -> bool:
    """Whether it is one of the signs that a table has in place of a figure that does not exist."""
    return narrowed(cell) in ("-", "−", "‐", "–", "—", "―", "ー", "・", "…")


def has_percent_sign(cell: str) -> bool:
    return narrowed(cell).strip().endswith("%")


def _parsed(spelt: str, power_of_ten: int) -> float | None:
    spelt = spelt.strip()
    if not _NUMBER.fullmatch(spelt):
        spelt = _MINUS.sub("-", spelt)
        if not (_NUMBER.fullmatch(spelt) or _THOUSANDS.fullmatch(spelt)):
            return None
        spelt = spelt.replace(",", "")
    number = float(spelt)
    if not math.isfinite(number):
        return None
    return shifted(number, power_of_ten)


def shifted(number: float, power: int) -> float:
    """Times a power of ten. In decimal, so that 1.62% is the very float that 0.0162 is."""
    return float(Decimal(repr(number)).scaleb(power)) if power else number


def parse_year(cell: str) -> int | None:
    """The Western year of `2030`, `2030年度`, `FY2030`, `令和12`, `R12` or `2030(R12)`, or None.

    Any whole number passes: the range is for the caller to check.
    """
    if (number := parse_number(cell)) is not None:
        return int(number) if number.is_integer() else None
    spelt = "".join(unicodedata.normalize("NFKC", cell).lower().split())
    twice = _YEAR_TWICE.fullmatch(spelt)
    years = {_western(part) for part in (twice.groups() if twice else [spelt])}
    return years.pop() if len(years) == 1 else None


def _western(spelt: str) -> int | None:
    if not (match := _YEAR.fullmatch(spelt)):
        return None
    western, era, count = match.groups()
    if western:
        return int(western)
    return _ERAS[era] + (1 if count == "元" else int(count)) if count.strip("0") else None


def fold(name: str) -> str:
    """A name without its case, width, spaces, hyphens and brackets: `Inflation (%)` is `inflation_pct`."""
    return _BETWEEN_WORDS.sub("", unicodedata.normalize("NFKC", name).casefold()).replace("%", "pct")


def names_by_fold(known: Iterable[str], aliases: Mapping[str, str] | None = None) -> dict[str, str]:
    """For many look-ups. `aliases` leads from other names, such as Japanese ones, to known ones."""
    return {fold(alias): name for alias, name in (aliases or {}).items()} | {
        fold(name): name for name in known
    }


def match_name(given: str, known: Iterable[str], aliases: Mapping[str, str] | None = None) -> str | None:
    """The known name that `given` spells, or None."""
    return names_by_fold(known, aliases).get(fold(given))


def choose_name(kind: str, given: str, known: Iterable[str], aliases: Mapping[str, str] | None = None) -> str:
    """As `match_name`, but an unknown name is refused with the nearest known one."""
    names = list(known)
    if (name := match_name(given, names, aliases)) is None:
        raise InputError(unknown_name(kind, given, names))
    return name


def path_named_in(file: Path, spelt: str) -> Path:
    """A path that a file names, relative to that file. Japanese Windows shows the backslash as ¥."""
    slashed = re.sub(r"[\\¥￥＼]", "/", spelt.strip())
    named = Path.home() / slashed[2:] if slashed.startswith("~/") else slashed
    return as_stored(file.absolute().parent / named)


def as_stored(path: Path) -> Path:
    """The path as the disk spells it. A name from a Mac has デ as テ and a separate mark, but looks alike."""
    if str(path).isascii() or os.path.lexists(path):
        return path
    found = Path()
    for part in path.parts:
        spellings = (part, *(unicodedata.normalize(form, part) for form in ("NFC", "NFD")))
        if (stored := next((name for name in spellings if os.path.lexists(found / name)), None)) is None:
            return path
        found /= stored
    return found
