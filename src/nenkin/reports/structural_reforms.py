"""The caveats of a higher pension age, of a reform of category 3, and of pay as you go."""

from collections.abc import Iterator, Mapping
from typing import Any

from nenkin.pipeline.results.verdict import PARTS
from nenkin.text.words import Words, phrase

_NO_RESPONSE = Words(
    "A higher pension age is nenkin's extension, and the ministry has published no estimate. The rate is "
    "that at the new age, so it is paid for fewer years. Work does not respond: nobody works longer.",
    "支給開始年齢の引上げは nenkin 独自の拡張であり、厚生労働省の試算はない。所得代替率は引上げ後の年齢での"
    "値で、受給期間は短くなる。就労の変化は見込んでいない。",
)
_CATEGORY3 = Words(
    "The reform of category 3 is nenkin's extension, and the ministry has published no estimate. Every "
    "dependent spouse pays, with no exemption, and work does not respond. The rate leaves out their premium.",
    "第3号被保険者制度の見直しは nenkin 独自の拡張であり、厚生労働省の試算はない。全員が免除なく保険料を"
    "納付するものとし、就労の変化は見込んでいない。所得代替率の分母はこの保険料を控除していない。",
)
_PAY_AS_YOU_GO = Words(
    "The formula for pay as you go is ours: all pensions of the account, also those in payment, fall to what "
    "the year's income allows. The ministry gives no formula, but about 37% to 33% for zero-growth.",
    "賦課方式の算式は nenkin 独自のもので、既裁定を含む全ての年金をその年度の収入で賄える水準に引き下げる。"
    "厚生労働省は算式を示さず、1人当たりゼロ成長ケースで37%～33%程度としている。",
)


def structural_caveats(facts: Mapping[str, Any]) -> Iterator[Words]:
    """A result's summary says what acted. A study has only its settings, which name the reforms."""
    is_study = "kind" in facts
    named = str([facts.get(key) for key in ("scenario", "base", "runs")]) if is_study else ""
    if age := facts.get("pension_age"):
        yield phrase(
            "The final rate of {rate} is that at age {age}. A couple who claim at 65 get {early}.",
            "最終的な所得代替率{rate}は{age}歳で受給を始めた場合の値である。65歳に繰り上げると{early}となる。",
            rate=f"{facts['replacement_total']:.1%}",
            age=age,
            early=f"{facts['replacement_at_65']:.1%}",
        )
    if age or "pension-age" in named or "pension_age" in named:
        yield _NO_RESPONSE
    if facts.get("category3_pays_from") or "category3" in named:
        yield _CATEGORY3
    if "pay_as_you_go" in named or any(facts.get(f"ending_{part}") == "pay_as_you_go" for part in PARTS):
        yield _PAY_AS_YOU_GO
