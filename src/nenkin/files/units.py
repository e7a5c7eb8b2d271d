"""Units as Japanese and English tables state them: in a title, a heading, a row of their own, or a cell."""

import re
import unicodedata
from decimal import Decimal
from typing import Literal, NamedTuple

from nenkin.files.spelling import fold, narrowed, parse_number

# The empty kind is that of a bare multiple such as 万, and of years and ages.
Kind = Literal["rate", "yen", "persons", "index", ""]


class Unit(NamedTuple):
    kind: Kind
    # A figure in this unit, times ten to this power, is a fraction, yen or persons.
    power: int


PLAIN = Unit("", 0)
PERCENT = Unit("rate", -2)
FRACTION = Unit("rate", 0)

_POWERS = {"十": 1, "百": 2, "千": 3, "万": 4, "億": 8, "兆": 12}
_POWERS |= {"thousand": 3, "million": 6, "mn": 6, "billion": 9, "bn": 9, "trillion": 12, "tn": 12}
_MULTIPLE = "|".join(_POWERS)
_KINDS: dict[str, Kind] = {"円": "yen", "yen": "yen", "jpy": "yen", "¥": "yen"}
_KINDS |= {"人": "persons", "persons": "persons", "people": "persons"}
_FIXED = {
    **dict.fromkeys(("pct", "percent", "パーセント"), PERCENT),
    **dict.fromkeys(("小数", "実数", "fraction", "decimal"), FRACTION),
    **dict.fromkeys(("‰", "パーミル", "permille"), Unit("rate", -3)),
    **dict.fromkeys(("bp", "bps", "ベーシスポイント"), Unit("rate", -4)),
    **dict.fromkeys(("年度", "年", "西暦", "year", "years", "歳", "倍", "times"), PLAIN),
}
# These patterns read folded text.
_AROUND_A_UNIT = re.compile(
    r"^(単位[:は]?|units?:?|in(?!dex))|対?前年度?比|年率|/年$|/year$|(per|a)year$|。$"
)
_AMOUNT_UNIT = re.compile(rf"(?:10*(?=\D))?(?:{_MULTIPLE})*(?:s|sof)?({'|'.join(_KINDS)})?")
_INDEX = re.compile(r"指数|index|.{0,12}=100(\.0)?")

_STATEMENT = re.compile(r"(?:単位|\bunits?\b)\s*[:は]?(.+)|[(\[]([^()\[\]]+)[)\]]$", re.IGNORECASE)
_BRACKETED_END = re.compile(r"(.*?)\s*[(\[<〈【〔]([^()\[\]<>]+)[)\]>〉】〕]", re.DOTALL)
# Such as （対物価、％）.
_LAST_IN_BRACKETS = re.compile(r"(.*\(.+)[、,]([^、,()]+)\)", re.DOTALL)
_PERCENT_END = re.compile(r"(.*?)[\s_]*(%|(?<=[\s_])pct)", re.DOTALL | re.IGNORECASE)
_FOOTNOTE_MARK = re.compile(r"\s*[(（]?([※*＊]+|注)[\d,、]*[)）]?\s*$")
_FIGURE_AND_UNIT = re.compile(r"([△▲−+-]?)\s*([¥￥\\]?)((?:[\d,.]+[十百千万億兆]+)*)([\d,.]*)\s*(\D*)")
_GROUP = re.compile(r"([\d,.]+)([十百千万億兆]*)")
_LONGEST_UNIT = 60


def parse_unit(spelt: str) -> Unit | None:
    """The unit that a whole text such as `%`, `（単位：兆円）` or `million persons` names, or None."""
    folded = _AROUND_A_UNIT.sub("", fold(spelt)).strip("、,") if len(spelt) <= _LONGEST_UNIT else ""
    if folded in _FIXED or not folded:
        return _FIXED.get(folded)
    if found := _AMOUNT_UNIT.fullmatch(folded):
        power = folded.count("0") + sum(_POWERS[word] for word in re.findall(_MULTIPLE, folded))
        return Unit(_KINDS.get(found[1], ""), power) if found[1] or power else None
    return Unit("index", 0) if _INDEX.fullmatch(folded) else None


def units_stated_in(words: str) -> set[Unit]:
    """Those of a title or note, such as `表1 収支（単位：兆円、％）`."""
    statements = _STATEMENT.findall(unicodedata.normalize("NFKC", words[:1000]))
    parts = (part for found in statements for part in re.split(r"[、,・;。]", "".join(found)))
    return {unit for part in parts if (unit := parse_unit(part)) and unit.kind}


def split_unit(heading: str) -> tuple[str, Unit | None]:
    """A heading without its footnote mark and its unit: `積立金（兆円）※1` is 積立金, in trillions of yen."""
    words = without_footnote_mark(narrowed(heading))
    if unit := parse_unit(words):
        return "", unit
    found = _BRACKETED_END.fullmatch(words) or _PERCENT_END.fullmatch(words)
    if found and (unit := parse_unit(found[2])):
        return without_footnote_mark(found[1]), unit
    if (found := _LAST_IN_BRACKETS.fullmatch(words)) and (unit := parse_unit(found[2])):
        return f"{found[1]})", unit
    return words, None


def without_footnote_mark(cell: str) -> str:
    """A mark such as ※1 or (注2) that follows something else."""
    start, end = cell[:-_LONGEST_UNIT], cell[-_LONGEST_UNIT:]
    return start + _FOOTNOTE_MARK.sub("", end) or cell


def parse_figure(cell: str) -> tuple[float, Unit | None] | None:
    """A number and any unit that is typed with it, as in `2%`, `¥17,000`, `1兆2,000億円` or `1.5※`."""
    if (number := parse_number(cell)) is not None:
        return number, None
    spelt = without_footnote_mark(narrowed(cell).strip()) if len(cell) <= _LONGEST_UNIT else ""
    if (number := parse_number(spelt.removesuffix("%"))) is not None:
        return number, PERCENT if spelt.endswith("%") else None
    if not (found := _FIGURE_AND_UNIT.fullmatch(spelt)):
        return None
    sign, yen_sign, groups, rest, words = found.groups()
    unit = parse_unit(words) if words else Unit("yen" if yen_sign else "", 0)
    total = _sum_of_groups(groups + rest)
    # 2030年 and 65歳 are labels, and not amounts.
    if unit is None or total is None or unit.kind == "index" or (words and unit == PLAIN and words != "倍"):
        return None
    return (total if sign in "+" else -total), unit


def _sum_of_groups(spelt: str) -> float | None:
    """`1兆2,000億` is 1.2e12. Each multiple must be smaller than the one before it."""
    total, powers = Decimal(0), []
    for digits, multiples in _GROUP.findall(spelt):
        if (number := parse_number(digits)) is None:
            return None
        powers.append(sum(_POWERS[multiple] for multiple in multiples))
        total += Decimal(repr(number)).scaleb(powers[-1])
    return float(total) if powers and powers == sorted(set(powers), reverse=True) else None
