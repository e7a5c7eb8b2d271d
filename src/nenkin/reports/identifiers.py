"""Japanese for the names that files use: settings, their values, options and rules."""

import re
from functools import cache

from nenkin.assumptions.rules import current_law
from nenkin.assumptions.rules.change import GROUPS
from nenkin.reports.terms import CHOICES, ECONOMIES, OPTIONS, POPULATION
from nenkin.text.words import Words

_NAMES = {
    "economy": "経済前提",
    "economy_file": "経済前提のファイル",
    "labour": "労働参加",
    "options": "制度改正",
    "rules": "制度変更のファイル",
    "changes": "制度変更",
    "stop_at_floor": "下限での調整停止",
    "hold_replacement_rate": "維持する所得代替率",
    "correct_slips": "公式プログラムの誤りの修正",
    "past_service": "過去期間分の区分",
    "by_sex_and_age": "性・年齢別の表",
    "pay_as_you_go": "完全な賦課方式への移行",
    "total_fertility": "合計特殊出生率",
    "extra_life_years": "平均寿命の上乗せ",
    "net_migration": "外国人の入国超過数",
    "law": "制度",
    "actuals": "実績の反映",
    "actuals_file": "実績のファイル",
    "inflation_pct": "物価上昇率（%）",
    "real_wage_growth_pct": "実質賃金上昇率（%）",
    "real_return_pct": "実質運用利回り（%）",
    "long_run_from": "長期の前提の開始年度",
    "transition_from": "移行の開始年度",
    "from_year": "開始年度",
    "first_year": "開始年度",
    "price_reversion": "物価の自己回帰係数",
    "wage_reversion": "賃金の自己回帰係数",
    "price_sd": "物価の標準偏差",
    "wage_sd": "賃金の標準偏差",
    "return_sd": "運用利回りの標準偏差",
    "fertility_sd": "出生率の標準偏差",
    "mortality_sd": "死亡率の標準偏差",
    "migration_sd": "入国超過数の標準偏差",
    "price_wage_correlation": "物価と賃金の相関",
    "price_return_correlation": "物価と運用利回りの相関",
    "wage_return_correlation": "賃金と運用利回りの相関",
    "cycle": "経済変動",
    "insured": "被保険者推計",
    "employee_benefits": "厚生年金給付費推計",
    "national": "国民年金給付費推計",
    "basic": "基礎年金収支計算",
    "employee_accounts": "厚生年金収支計算",
    "base": "基準",
    "true": "あり",
    "false": "なし",
    "none": "なし",
    **dict.fromkeys(GROUPS, "厚生年金の保険料率"),
}
_NAME = re.compile(r"[A-Za-z][A-Za-z0-9_-]*(?:\.[a-z0-9_]+)?")
_START = re.compile(r" (for births )?from (\d{4})")


def identified(text: str) -> Words:
    """Of text such as `basic.state_share = 0.55 from 2030`. A word that is no such name stays."""
    dated = _START.sub(lambda found: f"（{found[2]}年度{'生まれ' if found[1] else ''}から）", text)
    return Words(text, _NAME.sub(lambda found: _japanese().get(found[0], found[0]), dated))


@cache
def _japanese() -> dict[str, str]:
    return {
        **{name: rule.japanese for name, rule in current_law().by_name.items() if rule.japanese},
        **{name: words.ja for name, words in (CHOICES | ECONOMIES | OPTIONS | POPULATION).items()},
        **{f"{name}-cycle": f"{words.ja}（経済変動あり）" for name, words in ECONOMIES.items()},
        **_NAMES,
    }
