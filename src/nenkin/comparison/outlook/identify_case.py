"""Which scenario a book of the ministry's is, from its name, its number and its description."""

import re
from contextlib import suppress
from enum import IntEnum
from typing import Any, NamedTuple

from nenkin.assumptions.scenario import Scenario
from nenkin.errors import InputError
from nenkin.files.spelling import fold


class Certainty(IntEnum):
    """Of two books for one scenario, the more certain is used."""

    WORDS = 0
    # The name says too that the slide goes on mechanically, as it does here.
    MECHANICAL = 1
    NUMBER = 2


class Identity(NamedTuple):
    scenario: Scenario
    certainty: Certainty


_ECONOMIES = ("high-growth", "growth-transition", "past-30-years", "zero-growth")
_MECHANICAL = "機械的に?(給付水準の?)?調整を(進|続)[めけ]た場合"
# Patterns over folded text, each with the setting that it names. Each takes its words out of the text.
_PHRASES = [
    ("高成長(実現)?", "economy", "high-growth"),
    ("成長型経済移行(継続)?|成長移行", "economy", "growth-transition"),
    ("過去30年投影", "economy", "past-30-years"),
    ("([1一]人当た?り)?ゼロ成長", "economy", "zero-growth"),
    ("経済の?変動(なし|無し)", "", ""),
    ("経済の?変動(あり|有り|を仮定(した場合)?)?|変動あり", "cycle", "-cycle"),
    ("出生率?高位", "fertility", "high"),
    ("出生率?低位", "fertility", "low"),
    ("死亡率?高位", "mortality", "high"),
    ("死亡率?低位", "mortality", "low"),
    (r"(外国人の?)?入国超過数?:?25(\.0)?万人", "migration", "high"),
    (r"(外国人の?)?入国超過数?:?6\.9万人", "migration", "low"),
    ("労働(参加)?進展(シナリオ)?", "labour", "progress"),
    ("労働(参加)?漸進(シナリオ)?", "labour", "gradual"),
    ("労働(参加)?現状(シナリオ)?", "labour", "current"),
    *(
        (
            rf"(被用者保険の)?(更なる)?適用拡大({n}?約?{size}万人?(ベース)?|{n}(?!\d))",
            "options",
            f"coverage-{n}",
        )
        for n, size in ((1, 90), (2, 200), (3, 270), (4, 860))
    ),
    (
        "(基礎年金の?)?(拠出期間の?延長(給付増額)?(45年化?)?|45年(化|拠出))",
        "options",
        "contribution-45-years",
    ),
    ("(マクロ経済スライドの?)?調整期間の?一致", "options", "aligned-adjustment"),
    ("(65歳以上の)?(在職老齢年金|高?在老)(制度|の仕組み)?[のを]?(撤廃|廃止)", "options", "no-earnings-test"),
    *(
        (f"(標準報酬(月額)?の?|標報)上限の?(見直し|引き?上げ)?:?{cap}万円?", "options", f"pay-cap-{cap}0")
        for cap in (75, 83, 98)
    ),
    ("名目下限(措置)?[のを]?(撤廃|廃止|なし)", "options", "no-nominal-floor"),
    ("キャリーオーバー[のを]?(撤廃|廃止|なし)", "options", "no-carry-over"),
    (rf"{_MECHANICAL}|(人口|出生|死亡)中位|(外国人の?)?入国超過数?16(\.4)?万人|現行制度|ケース|参考", "", ""),
]
_NUMBERED = re.compile(r"(\d{1,3})\.")
# The options' archive, where numbers start again. Only the first kind have been seen on real books.
_SEEN = {1, 13, 15, 17, 21, 25, 26, 27, 28, 81, 82, 83, 84, 85, 89}
_BLOCKS_OF_FOUR = {
    **{4 * block + 1: [f"coverage-{block + 1}"] for block in range(4)},
    17: ["contribution-45-years"],
    21: ["aligned-adjustment"],
    81: [],
    85: ["no-nominal-floor"],
    89: ["no-carry-over"],
}
_OPTION_BOOKS: dict[int, dict[str, Any]] = {
    **{
        first + offset: {"economy": economy, "options": options} | ({"cycle": "-cycle"} if first > 80 else {})
        for first, options in _BLOCKS_OF_FOUR.items()
        for offset, economy in enumerate(_ECONOMIES)
    },
    25: {"economy": "past-30-years", "options": ["no-earnings-test"]},
    **{
        number: {"economy": "past-30-years", "fertility": "low", "options": [f"pay-cap-{cap}"]}
        for number, cap in ((26, 750), (27, 830), (28, 980))
    },
}
_LAW_BOOKS: dict[int, dict[str, Any]] = {
    **{number: {"economy": economy} for number, economy in enumerate(_ECONOMIES, start=1)},
    11: {"economy": "past-30-years", "fertility": "low"},
}
_LAST_LAW_BOOK = 34
_ARCHIVES = {"オプション試算": 2, "001286771": 2, "財政検証詳細結果": 1, "001286770": 1}


def identify(folders: str, stem: str, description: list[str]) -> Identity | None:
    """None for a book that may be a case which no scenario states, such as one with an unknown option."""
    numbered = _NUMBERED.match(fold(stem))
    number = int(numbered[1]) if numbered else 0
    named, unknown_words = _settings(fold(stem)[numbered.end() if numbered else 0 :])
    described, _ = _settings("/".join(map(fold, description)))
    settings = described | named
    archive = _archive(folders) or (2 if number > _LAST_LAW_BOOK or settings.get("options") else 0)
    listed = (_OPTION_BOOKS if archive == 2 else _LAW_BOOKS).get(number)
    if listed and _fits(settings, listed):
        seen = archive == 1 or (archive == 2 and number in _SEEN)
        if seen or (archive == 2 and "economy" in settings):
            return _identity(listed, Certainty.NUMBER if seen else Certainty.WORDS)
    varied = settings.get("options") or settings.get("cycle")
    if "economy" not in settings or (number and unknown_words) or (archive == 2 and not varied):
        return None
    return _identity(
        settings, Certainty.MECHANICAL if re.search(_MECHANICAL, fold(stem)) else Certainty.WORDS
    )


def _archive(folders: str) -> int:
    """By the innermost folder or zip that names one."""
    place, archive = max((fold(folders).rfind(words), archive) for words, archive in _ARCHIVES.items())
    return archive if place >= 0 else 0


def _settings(text: str) -> tuple[dict[str, Any], bool]:
    """Also whether any word is left over."""
    settings: dict[str, Any] = {}
    for pattern, key, value in _PHRASES:
        text, found = re.subn(pattern, "/", text)
        if found and key:
            settings[key] = [*settings.get(key, []), value] if key == "options" else value
    return settings, bool(re.search(r"\w", text))


def _fits(settings: dict[str, Any], listed: dict[str, Any]) -> bool:
    return all(listed.get(key) == value for key, value in settings.items() if key != "labour")


def _identity(settings: dict[str, Any], certainty: Certainty) -> Identity | None:
    given = dict(settings)
    given["economy"] += given.pop("cycle", "")
    with suppress(InputError):
        return Identity(Scenario(**given), certainty)
    return None
