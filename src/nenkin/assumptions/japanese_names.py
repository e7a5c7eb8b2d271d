"""The Japanese names of the valuation's cases and options, by the setting that takes them."""

_ECONOMIES = {
    "高成長実現": "high-growth",
    "成長型経済移行・継続": "growth-transition",
    "成長型経済移行": "growth-transition",
    "過去30年投影": "past-30-years",
    "1人当たりゼロ成長": "zero-growth",
    "一人当たりゼロ成長": "zero-growth",
    "ゼロ成長": "zero-growth",
}
_CYCLES = {"": "", "経済変動": "-cycle", "経済変動あり": "-cycle", "変動あり": "-cycle", "cycle": "-cycle"}
_LEVELS = {"低位": "low", "中位": "medium", "高位": "high"}
_LABOUR = {"進展": "progress", "漸進": "gradual", "現状": "current"}
_OPTIONS = {
    **{
        f"coverage-{step}": (
            f"適用拡大{step}",
            f"被用者保険の適用拡大{step}",
            f"被用者保険の更なる適用拡大{step}",
        )
        for step in range(1, 6)
    },
    "contribution-45-years": ("45年化", "基礎年金45年化", "拠出期間延長", "基礎年金の拠出期間延長・給付増額"),
    "aligned-adjustment": ("調整期間の一致", "調整期間一致", "マクロ経済スライドの調整期間の一致"),
    "no-earnings-test": ("在老撤廃", "在職老齢年金撤廃", "在職老齢年金の撤廃", "在職老齢年金制度の撤廃"),
    **{
        f"pay-cap-{cap}0": (f"上限{cap}万円", f"標準報酬月額上限{cap}万円", f"標準報酬月額の上限{cap}万円")
        for cap in (75, 83, 98)
    },
    "no-nominal-floor": ("名目下限撤廃", "名目下限の撤廃", "名目下限措置の撤廃"),
    "no-carry-over": ("キャリーオーバーなし", "キャリーオーバー廃止", "キャリーオーバーの廃止"),
    **{
        f"pension-age-{age}": (f"支給開始年齢{age}歳", f"支給開始年齢の{age}歳への引上げ") for age in (67, 68)
    },
    "category3-premium": ("第3号保険料徴収", "第3号被保険者からの国民年金保険料の徴収"),
    "category3-to-category1": ("第3号廃止", "第3号被保険者の第1号被保険者への移行"),
}


def _prefixed(names: dict[str, str], *prefixes: str) -> dict[str, str]:
    return {prefix + alias: name for prefix in ("", *prefixes) for alias, name in names.items()}


ALIASES = {
    "economy": {
        alias + case + cycle: name + suffix
        for alias, name in _ECONOMIES.items()
        for case in ("", "ケース")
        for cycle, suffix in _CYCLES.items()
    },
    "fertility": _prefixed(_LEVELS, "出生"),
    "mortality": _prefixed(_LEVELS, "死亡"),
    "migration": _LEVELS | _prefixed({"6.9万人": "low", "16万人": "medium", "25万人": "high"}, "入国超過数"),
    "labour": _prefixed(_LABOUR, "労働参加"),
    "option": {alias: name for name, aliases in _OPTIONS.items() for alias in aliases},
}
