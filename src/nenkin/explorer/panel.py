"""The controls of the page, in their groups. Limits and the valuation's values come from the model's data."""

from collections.abc import Mapping
from dataclasses import replace
from functools import cache
from typing import NamedTuple

from nenkin.analyses.household.cohorts import ALL_BIRTH_YEARS
from nenkin.assumptions import long_run, population_numbers
from nenkin.assumptions.economy import ECONOMY_FILES
from nenkin.assumptions.rules import current_law
from nenkin.assumptions.rules.laws import LAWS, VALUATION_LAW, law_rules
from nenkin.assumptions.scenario import Scenario
from nenkin.assumptions.variants import NET_MIGRATION, NUMBER_SETTINGS
from nenkin.explorer.control import PERCENT, Control, Scale
from nenkin.explorer.reform_controls import (
    YEAR,
    YEARS,
    balance_rules,
    main_rules,
    official_options,
    structural_options,
)
from nenkin.reports.analyses.household_terms import KIND_WORDS
from nenkin.reports.terms import CHOICES, economy_words
from nenkin.text.words import Text, Words

# The medium variants, as numbers.
_MEDIUM = {"total_fertility": 1.36, "extra_life_years": 0, "net_migration": NET_MIGRATION["medium"]}
TEN_THOUSAND_YEN = 10_000


class Group(NamedTuple):
    title: Text
    controls: list[Control]


@cache
def groups() -> list[Group]:
    """The controls that make up a scenario."""
    return [
        Group(Words("The law and actuals", "制度と実績"), _law()),
        Group(Words("The economy", "経済前提"), _economy()),
        Group(Words("The population", "人口の前提"), _population()),
        Group(Words("The valuation's options", "オプション試算"), official_options()),
        Group(Words("Structural reforms", "構造的な改革"), structural_options()),
        Group(Words("Contributions and benefits", "保険料と給付のルール"), main_rules()),
        Group(Words("Balancing the accounts", "財政均衡のルール"), balance_rules()),
    ]


@cache
def scenario_controls() -> dict[str, Control]:
    return {control.key: control for group in groups() for control in group.controls}


@cache
def household_controls() -> list[Control]:
    """The controls of "My pension". They change no scenario."""
    law = current_law()
    highest_pay = law.number("households.highest_pay") / TEN_THOUSAND_YEN
    earliest, latest = law.labelled("claiming.ages", ("first", "last"))
    born = Scale(YEAR, ALL_BIRTH_YEARS[0], ALL_BIRTH_YEARS[-1], 1, 1980, is_whole=True, is_year=True)
    return [
        Control(
            "household",
            Words("Household", "世帯の類型"),
            "",
            "page",
            choices=KIND_WORDS,
            default="single_employee",
        ),
        Control("born", Words("Year of birth", "生年度"), "", "page", scale=born),
        Control(
            "pay",
            Words("Yearly pay of each earner", "年収（1人当たり）"),
            Words("With bonuses, at 2024 wages.", "賞与込み、2024年度の賃金水準。"),
            "page",
            scale=Scale(Words("× 10,000 yen", "万円"), 100, highest_pay, 10, 500),
        ),
        Control(
            "claim_age",
            Words("Age of claiming", "受給開始年齢"),
            Words("Under today's pension age.", "現行の支給開始年齢のもとでの年齢。"),
            "page",
            scale=Scale(Words("years old", "歳"), earliest, latest, 1, 65, is_whole=True),
        ),
    ]


def resting_values(scenario: Scenario) -> dict[str, str]:
    """What an empty control stands for, where that depends on the scenario's law or variants."""
    law, values = law_rules(scenario.law).by_name, {}
    for control in scenario_controls().values():
        if control.name in law and (latest := law[control.name].latest):
            values[control.key] = control.text_of(latest)
    for part, key in NUMBER_SETTINGS.items():
        ends = population_numbers.LIMITS[key].official
        # Low mortality is a long life.
        low, high = reversed(ends) if part == "mortality" else ends
        value = {"low": low, "high": high}.get(getattr(scenario, part), _MEDIUM[key])
        values[key] = scenario_controls()[key].text_of(value)
    return values


def _choice(key: str, label: Text, help_: Text, choices: Mapping[str, Text]) -> Control:
    return Control(key, label, help_, name=key, choices=choices, default=str(getattr(Scenario, key) or ""))


def _number(key: str, label: Text, help_: Text, scale: Scale, valuation: Text = "") -> Control:
    return Control(key, label, help_, name=key, scale=scale, valuation=valuation)


def _law() -> list[Control]:
    names = {
        VALUATION_LAW: Words("as in 2024", "2024年の制度（財政検証時）"),
        2025: Words("with the act of 2025", "2025年の改正を反映"),
    }
    return [
        _choice(
            "law",
            Words("The law", "制度"),
            Words(
                "The act of 2025 widens coverage, and raises the pay cap and the earnings test's threshold.",
                "2025年の改正は、適用拡大、標準報酬月額の上限の引上げ、在職老齢年金の見直しなどを含みます。",
            ),
            {str(year): names.get(year, str(year)) for year in LAWS},
        ),
        Control(
            "actuals",
            Words("Use actual figures", "実績を反映する"),
            Words(
                "Prices, wages, returns and revisions that are known replace the assumed ones.",
                "判明している物価・賃金・運用利回り・年金額改定で前提を置き換えます。",
            ),
            name="actuals",
        ),
    ]


def _economy() -> list[Control]:
    def rate(key: str, label: Text, help_: Text) -> Control:
        return _number(key, label, help_, Scale(PERCENT, *long_run.USUAL_RANGES[key], 0.1), valuation="…")

    def year(key: str, label: Text, help_: Text, valuation: Text) -> Control:
        scale = Scale(YEAR, long_run.YEARS[0], long_run.YEARS[-1], 1, is_whole=True, is_year=True)
        return _number(key, label, help_, scale, valuation)

    labour = {name: CHOICES[name] for name in ("progress", "gradual", "current")}
    return [
        _choice(
            "economy",
            Words("Economic case", "経済前提のケース"),
            Words(
                "The valuation's paths of prices, wages and returns.",
                "財政検証が置いた物価・賃金・運用利回りの前提です。",
            ),
            {name: economy_words({"economy": name, "economy_file": None}) for name in ECONOMY_FILES},
        ),
        rate(
            "real_return_pct",
            Words("Long-run real return", "長期の実質運用利回り"),
            Words("The yearly return on the reserves, over prices.", "積立金の運用利回り（対物価）です。"),
        ),
        rate(
            "real_wage_growth_pct",
            Words("Long-run real wage growth", "長期の実質賃金上昇率"),
            Words("The yearly rise in wages, over prices.", "賃金の上昇率（対物価）です。"),
        ),
        rate(
            "inflation_pct",
            Words("Long-run inflation", "長期の物価上昇率"),
            Words("The yearly rise in consumer prices.", "消費者物価の上昇率です。"),
        ),
        replace(
            year(
                "long_run_from",
                Words("First year of the long run", "長期の前提の開始年度"),
                Words(
                    "The rates that you set above hold from this year.",
                    "上で指定した率を、この年度から適用します。",
                ),
                str(long_run.USUAL_YEAR),
            ),
            default=str(long_run.USUAL_YEAR),
        ),
        year(
            "transition_from",
            Words("Start of the transition", "移行の開始年度"),
            Words(
                "From this year, a straight line leads to your rates.",
                "この年度から、指定した率へ直線的に移行します。",
            ),
            Words("none", "なし"),
        ),
        _choice(
            "labour",
            Words("Labour participation", "労働参加"),
            Words(
                "How far women and older people enter work.", "女性や高齢者の就業がどこまで進むかの前提です。"
            ),
            {"": Words("follows the economic case", "経済前提のケースに連動"), **labour},
        ),
    ]


def _population() -> list[Control]:
    def scale(key: str, unit: Text, step: float) -> Scale:
        return Scale(unit, *population_numbers.LIMITS[key].allowed, step, _MEDIUM[key])

    levels = {level: CHOICES[level] for level in ("low", "medium", "high")}
    variant = Words(
        "A variant of the official population projection.", "将来推計人口（令和5年推計）の仮定です。"
    )
    return [
        _choice("fertility", Words("Fertility", "出生の仮定"), variant, levels),
        _number(
            "total_fertility",
            Words("Total fertility", "合計特殊出生率"),
            Words("From 2025, in place of a variant.", "上の仮定に代えて、2025年以降の値を指定します。"),
            scale("total_fertility", Words("per woman", "人"), 0.01),
        ),
        _choice(
            "mortality",
            Words("Mortality", "死亡の仮定"),
            Words("With low mortality, people live longer.", "死亡低位では寿命がより長くなります。"),
            levels,
        ),
        _number(
            "extra_life_years",
            Words("Extra life expectancy", "平均寿命の上乗せ"),
            Words(
                "Added by 2070, in place of a variant.", "上の仮定に代えて、2070年までの上乗せを指定します。"
            ),
            scale("extra_life_years", YEARS, 0.1),
        ),
        _choice("migration", Words("Migration", "入国超過の仮定"), variant, levels),
        _number(
            "net_migration",
            Words("Net inflow of foreigners", "外国人の入国超過数"),
            Words(
                "Each year to 2040, in place of a variant.",
                "上の仮定に代えて、2040年までの毎年の人数を指定します。",
            ),
            scale("net_migration", Words("persons", "人"), 2000),
        ),
    ]
