"""The names of things, in both languages. They follow docs/reference/glossary.md."""

from collections.abc import Mapping
from typing import Any

from nenkin.assumptions.long_run import transition_years
from nenkin.assumptions.population_numbers import in_words
from nenkin.assumptions.variants import NUMBER_SETTINGS
from nenkin.reports.law_and_actuals import law_words
from nenkin.reports.unit import Unit
from nenkin.text.words import Text, Words, joined, phrase

TERMS = {
    "replacement": phrase("Replacement rate"),
    "replacement_total": phrase("Total"),
    "replacement_basic": phrase("Basic"),
    "replacement_earnings": phrase("Earnings-related"),
    "end_year_basic": phrase("End year, basic"),
    "end_year_earnings": phrase("End year, earnings-related"),
    "employees": phrase("Employees' Pension"),
    "national": phrase("National Pension"),
    "unified": phrase("Both schemes together"),
    "basic": phrase("Basic pension"),
    "insured": phrase("Insured persons"),
    "beneficiaries": phrase("Pensioners of the employee schemes"),
    "income": phrase("Income"),
    "contributions": phrase("Contributions"),
    "contributions_national": phrase("Contributions, national"),
    "contributions_employees": phrase("Contributions, employees"),
    "state_subsidy": phrase("State subsidy"),
    "investment_income": phrase("Investment income"),
    "other_income": phrase("Other income"),
    "outgo": phrase("Outgo"),
    "benefits": phrase("Own benefits"),
    "basic_contribution": phrase("Basic contribution"),
    "basic_pension": phrase("Basic pension"),
    "earnings_pension": phrase("Earnings-related pension"),
    "other_outgo": phrase("Other outgo"),
    "balance": phrase("Balance"),
    "reserve": phrase("Year-end reserve"),
    "reserve_2024": phrase("Year-end reserve, 2024 wages"),
    "reserve_ratio": phrase("Reserve ratio"),
    "total_remuneration": phrase("Total remuneration"),
    "total": phrase("Total"),
    "category1": phrase("Category 1"),
    "category3": phrase("Category 3"),
    "private": phrase("Private-sector employees"),
    "national_civil": phrase("National civil servants"),
    "local_civil": phrase("Local civil servants"),
    "private_school": phrase("Private-school staff"),
    "old_age_long": phrase("Old age, long record"),
    "old_age_short": phrase("Old age, short record"),
    "disability": phrase("Disability"),
    "survivor": phrase("Survivor"),
    "benefits_old_age": phrase("Old-age benefits"),
    "benefits_disability": phrase("Disability benefits"),
    "benefits_survivor": phrase("Survivors' benefits"),
    "contribution": phrase("Basic contributions"),
    "contribution_national": phrase("of which National Pension"),
    "special_subsidy": phrase("Special subsidy"),
    "contribution_per_head": phrase("Contribution per head"),
    "contributors": phrase("Contributors"),
    "contributors_category1": phrase("of which category 1"),
}
RATE = Unit("%", 100, 2)
PUBLISHED = phrase("Published")
RESULT = phrase("Result")
NONE = phrase("none")
SAMPLE = phrase("the built-in sample, not Japan")

ECONOMIES = {
    "high-growth": phrase("high growth"),
    "growth-transition": phrase("transition to growth"),
    "past-30-years": phrase("the past 30 years projected"),
    "zero-growth": phrase("zero growth per head"),
}
CHOICES = {
    "low": phrase("low"),
    "medium": phrase("medium"),
    "high": phrase("high"),
    "progress": phrase("progressing"),
    "gradual": phrase("gradual"),
    "current": phrase("as now"),
}
POPULATION = {
    "fertility": phrase("fertility"),
    "mortality": phrase("mortality"),
    "migration": phrase("net migration"),
}
LONG_RUN_RATES = {
    "inflation_pct": phrase("inflation"),
    "real_wage_growth_pct": phrase("real wage growth"),
    "real_return_pct": phrase("real return"),
}
OPTIONS = {
    **{f"coverage-{step}": phrase("wider coverage {step}", step=step) for step in range(1, 6)},
    "contribution-45-years": phrase("45 years of contributions"),
    "aligned-adjustment": phrase("aligned adjustment"),
    "no-earnings-test": phrase("no earnings test"),
    **{f"pay-cap-{cap}0": phrase("a pay cap of {cap}0,000 yen", cap=cap) for cap in (75, 83, 98)},
    "no-nominal-floor": phrase("no nominal floor"),
    "no-carry-over": phrase("no carry-over"),
    **{f"pension-age-{age}": phrase("a pension age of {age}", age=age) for age in (67, 68)},
    "category3-premium": phrase("a premium for category 3"),
    "category3-to-category1": phrase("category 3 moved to category 1"),
}


def economy_words(settings: Mapping[str, Any]) -> Text:
    name = settings["economy"]
    words: Text = ECONOMIES.get(name.removesuffix("-cycle"), name)
    if name.endswith("-cycle"):
        words = with_cycle(words)
    if settings["economy_file"]:
        words = phrase("a custom economy based on {words}", words=words)
    return with_long_run_rates(words, settings)


def with_cycle(economy: Text) -> Words:
    return phrase("{words} with a cycle", words=economy)


def with_long_run_rates(economy: Text, settings: Mapping[str, Any]) -> Text:
    """The economy's name, with any long-run rates that the scenario sets."""
    rates = [
        phrase("{what} {rate}%", what=words, rate=str(settings[key]).removesuffix("%"))
        for key, words in LONG_RUN_RATES.items()
        if settings.get(key) is not None
    ]
    if not rates:
        return economy
    left, settled = transition_years(settings)
    line = phrase(", in a line from {year}", year=left)
    return phrase(
        "{economy}, but {rates} from {year}{line}",
        economy=economy,
        rates=joined(rates, phrase("names| and ")),
        year=settled,
        line=line if left < settled - 1 else "",
    )


def population_words(settings: Mapping[str, Any], *, varied_only: bool = False) -> Words:
    def part_words(part: str, number: str) -> Text:
        if settings.get(number) is not None:
            return _population_numbers(in_words(settings[number]))[number]
        if varied_only and settings[part] == "medium":
            return ""
        return phrase("{level} {what}", level=CHOICES[settings[part]], what=POPULATION[part])

    return joined(part_words(part, number) for part, number in NUMBER_SETTINGS.items())


def _population_numbers(value: str) -> dict[str, Words]:
    return {
        "total_fertility": phrase("total fertility {value}", value=value),
        "extra_life_years": phrase("extra years of life {value}", value=value),
        "net_migration": phrase("net migration {value} a year", value=value),
    }


def reform_words(settings: Mapping[str, Any]) -> Words:
    own = phrase("custom rule changes") if settings["rules"] or settings["changes"] else ""
    slips = phrase("the official programs' slips corrected")
    options = (OPTIONS.get(option, option) for option in settings["options"])
    from_income = phrase("pay as you go") if settings.get("pay_as_you_go") else ""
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
    return phrase("{economy} ({others})", economy=economy_words(settings), others=others)
