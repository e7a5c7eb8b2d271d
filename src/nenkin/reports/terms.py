"""The names of things, in both languages. They follow docs/reference/glossary.md."""

from collections.abc import Mapping
from typing import Any

from nenkin.assumptions.long_run import transition_years
from nenkin.assumptions.population_numbers import in_words
from nenkin.assumptions.variants import NUMBER_SETTINGS
from nenkin.reports.charts import Unit
from nenkin.reports.law_and_actuals import law_words
from nenkin.text.words import Text, Words, joined, phrase

TERMS = {
    "replacement": Words("Replacement rate", "所得代替率"),
    "replacement_total": Words("Total", "合計"),
    "replacement_basic": Words("Basic", "基礎"),
    "replacement_earnings": Words("Earnings-related", "報酬比例"),
    "end_year_basic": Words("End year, basic", "調整終了年度（基礎）"),
    "end_year_earnings": Words("End year, earnings-related", "調整終了年度（比例）"),
    "employees": Words("Employees' Pension", "厚生年金"),
    "national": Words("National Pension", "国民年金"),
    "unified": Words("Both schemes together", "国民年金及び厚生年金"),
    "basic": Words("Basic pension", "基礎年金"),
    "insured": Words("Insured persons", "被保険者数"),
    "beneficiaries": Words("Pensioners of the employee schemes", "厚生年金の受給者数"),
    "income": Words("Income", "収入合計"),
    "contributions": Words("Contributions", "保険料収入"),
    "contributions_national": Words("Contributions, national", "保険料収入（国民年金）"),
    "contributions_employees": Words("Contributions, employees", "保険料収入（厚生年金）"),
    "state_subsidy": Words("State subsidy", "国庫負担"),
    "investment_income": Words("Investment income", "運用収入"),
    "other_income": Words("Other income", "その他収入"),
    "outgo": Words("Outgo", "支出合計"),
    "benefits": Words("Own benefits", "独自給付"),
    "basic_contribution": Words("Basic contribution", "基礎年金拠出金"),
    "basic_pension": Words("Basic pension", "基礎年金"),
    "earnings_pension": Words("Earnings-related pension", "報酬比例"),
    "other_outgo": Words("Other outgo", "その他支出"),
    "balance": Words("Balance", "収支差引残"),
    "reserve": Words("Year-end reserve", "年度末積立金"),
    "reserve_2024": Words("Year-end reserve, 2024 wages", "年度末積立金（2024年度価格）"),
    "reserve_ratio": Words("Reserve ratio", "積立度合"),
    "total_remuneration": Words("Total remuneration", "標準報酬総額"),
    "total": Words("Total", "合計"),
    "category1": Words("Category 1", "第1号被保険者"),
    "category3": Words("Category 3", "第3号被保険者"),
    "private": Words("Private-sector employees", "厚生年金（民間）"),
    "national_civil": Words("National civil servants", "国家公務員共済"),
    "local_civil": Words("Local civil servants", "地方公務員共済"),
    "private_school": Words("Private-school staff", "私学共済"),
    "old_age_long": Words("Old age, long record", "老齢相当"),
    "old_age_short": Words("Old age, short record", "通老相当"),
    "disability": Words("Disability", "障害"),
    "survivor": Words("Survivor", "遺族"),
    "benefits_old_age": Words("Old-age benefits", "老齢給付費"),
    "benefits_disability": Words("Disability benefits", "障害給付費"),
    "benefits_survivor": Words("Survivors' benefits", "遺族給付費"),
    "contribution": Words("Basic contributions", "基礎年金拠出金"),
    "contribution_national": Words("of which National Pension", "うち国民年金"),
    "special_subsidy": Words("Special subsidy", "特別国庫負担"),
    "contribution_per_head": Words("Contribution per head", "拠出金単価"),
    "contributors": Words("Contributors", "拠出金算定対象者数"),
    "contributors_category1": Words("of which category 1", "うち第1号"),
}
RATE = Unit("%", 100, 2)
PUBLISHED = Words("Published", "公表値")
RESULT = Words("Result", "結果")
NONE = Words("none", "なし")
SAMPLE = Words("the built-in sample, not Japan", "内蔵のサンプルデータ（日本の実データではない）")

ECONOMIES = {
    "high-growth": Words("high growth", "高成長実現ケース"),
    "growth-transition": Words("transition to growth", "成長型経済移行・継続ケース"),
    "past-30-years": Words("the past 30 years projected", "過去30年投影ケース"),
    "zero-growth": Words("zero growth per head", "1人当たりゼロ成長ケース"),
}
CHOICES = {
    "low": Words("low", "低位"),
    "medium": Words("medium", "中位"),
    "high": Words("high", "高位"),
    "progress": Words("progressing", "進展"),
    "gradual": Words("gradual", "漸進"),
    "current": Words("as now", "現状"),
}
POPULATION = {
    "fertility": Words("fertility", "出生"),
    "mortality": Words("mortality", "死亡"),
    "migration": Words("net migration", "入国超過"),
}
_POPULATION_NUMBERS = {
    "total_fertility": Words("total fertility {value}", "合計特殊出生率 {value}"),
    "extra_life_years": Words("extra years of life {value}", "平均寿命の上乗せ {value}年"),
    "net_migration": Words("net migration {value} a year", "外国人の入国超過数（人／年） {value}"),
}
_LONG_RUN_RATES = {
    "inflation_pct": Words("inflation", "物価上昇率"),
    "real_wage_growth_pct": Words("real wage growth", "実質賃金上昇率"),
    "real_return_pct": Words("real return", "実質運用利回り"),
}
OPTIONS = {
    **{f"coverage-{step}": Words(f"wider coverage {step}", f"適用拡大{step}") for step in range(1, 6)},
    "contribution-45-years": Words("45 years of contributions", "基礎年金45年化"),
    "aligned-adjustment": Words("aligned adjustment", "調整期間の一致"),
    "no-earnings-test": Words("no earnings test", "在職老齢年金の撤廃"),
    **{
        f"pay-cap-{cap}0": Words(f"a pay cap of {cap}0,000 yen", f"標準報酬月額の上限{cap}万円")
        for cap in (75, 83, 98)
    },
    "no-nominal-floor": Words("no nominal floor", "名目下限の撤廃"),
    "no-carry-over": Words("no carry-over", "キャリーオーバーなし"),
    **{f"pension-age-{age}": Words(f"a pension age of {age}", f"支給開始年齢{age}歳") for age in (67, 68)},
    "category3-premium": Words("a premium for category 3", "第3号被保険者の保険料負担"),
    "category3-to-category1": Words("category 3 moved to category 1", "第3号被保険者の第1号への移行"),
}


def economy_words(settings: Mapping[str, Any]) -> Text:
    name = settings["economy"]
    words: Text = ECONOMIES.get(name.removesuffix("-cycle"), name)
    if name.endswith("-cycle"):
        words = phrase("{words} with a cycle", "{words}（経済変動あり）", words=words)
    if settings["economy_file"]:
        words = phrase("a custom economy based on {words}", "{words}に基づく独自の経済前提", words=words)
    return joined([words, long_run_settings_words(settings)])


def long_run_settings_words(settings: Mapping[str, Any]) -> Text:
    """Empty for a scenario that sets no long-run rate."""
    rates = [
        phrase("{what} {rate}%", "{what}{rate}%", what=words, rate=str(settings[key]).removesuffix("%"))
        for key, words in _LONG_RUN_RATES.items()
        if settings.get(key) is not None
    ]
    if not rates:
        return ""
    left, settled = transition_years(settings)
    line = phrase(", in a line from {year}", "（{year}年度から直線的に移行）", year=left)
    return phrase(
        "but {rates} from {year}{line}",
        "ただし{year}年度以降は{rates}{line}",
        rates=joined(rates, Words(" and ", "・")),
        year=settled,
        line=line if left < settled - 1 else "",
    )


def population_words(settings: Mapping[str, Any], *, varied_only: bool = False) -> Words:
    def part_words(part: str, number: str) -> Text:
        if settings.get(number) is not None:
            words = _POPULATION_NUMBERS[number]
            return phrase(words.en, words.ja, value=in_words(settings[number]))
        if varied_only and settings[part] == "medium":
            return ""
        return phrase("{level} {what}", "{what}{level}", level=CHOICES[settings[part]], what=POPULATION[part])

    return joined(part_words(part, number) for part, number in NUMBER_SETTINGS.items())


def reform_words(settings: Mapping[str, Any]) -> Words:
    own = Words("custom rule changes", "独自の制度変更") if settings["rules"] or settings["changes"] else ""
    slips = Words("the official programs' slips corrected", "公式プログラムの誤りの修正")
    options = (OPTIONS.get(option, option) for option in settings["options"])
    from_income = Words("pay as you go", "賦課方式への移行") if settings.get("pay_as_you_go") else ""
    return joined([*options, from_income, own, slips if settings["correct_slips"] else ""])


def scenario_words(settings: Mapping[str, Any]) -> Words:
    others = joined(
        [
            population_words(settings, varied_only=True),
            law_words(settings, varied_only=True),
            reform_words(settings),
        ]
    )
    if not others.en:
        return joined([economy_words(settings)])
    return phrase(
        "{economy} ({others})", "{economy}（{others}）", economy=economy_words(settings), others=others
    )
