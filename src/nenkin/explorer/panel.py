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
from nenkin.text.words import Text, phrase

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
        Group(phrase("The law and actuals"), _law()),
        Group(phrase("The economy"), _economy()),
        Group(phrase("The population"), _population()),
        Group(phrase("The valuation's options"), official_options()),
        Group(phrase("Structural reforms"), structural_options()),
        Group(phrase("Contributions and benefits"), main_rules()),
        Group(phrase("Balancing the accounts"), balance_rules()),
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
        Control("household", phrase("Household"), "", "page", choices=KIND_WORDS, default="single_employee"),
        Control("born", phrase("Year of birth"), "", "page", scale=born),
        Control(
            "pay",
            phrase("Yearly pay of each earner"),
            phrase("With bonuses, at 2024 wages."),
            "page",
            scale=Scale(phrase("× 10,000 yen"), 100, highest_pay, 10, 500),
        ),
        Control(
            "claim_age",
            phrase("Age of claiming"),
            phrase("Under today's pension age."),
            "page",
            scale=Scale(phrase("years old"), earliest, latest, 1, 65, is_whole=True),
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
    names = {VALUATION_LAW: phrase("as in 2024"), 2025: phrase("with the act of 2025")}
    return [
        _choice(
            "law",
            phrase("The law"),
            phrase(
                "The act of 2025 widens coverage, and raises the pay cap and the earnings test's threshold."
            ),
            {str(year): names.get(year, str(year)) for year in LAWS},
        ),
        Control(
            "actuals",
            phrase("Use actual figures"),
            phrase("Prices, wages, returns and revisions that are known replace the assumed ones."),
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
            phrase("Economic case"),
            phrase("The valuation's paths of prices, wages and returns."),
            {name: economy_words({"economy": name, "economy_file": None}) for name in ECONOMY_FILES},
        ),
        rate(
            "real_return_pct",
            phrase("Long-run real return"),
            phrase("The yearly return on the reserves, over prices."),
        ),
        rate(
            "real_wage_growth_pct",
            phrase("Long-run real wage growth"),
            phrase("The yearly rise in wages, over prices."),
        ),
        rate("inflation_pct", phrase("Long-run inflation"), phrase("The yearly rise in consumer prices.")),
        replace(
            year(
                "long_run_from",
                phrase("First year of the long run"),
                phrase("The rates that you set above hold from this year."),
                str(long_run.USUAL_YEAR),
            ),
            default=str(long_run.USUAL_YEAR),
        ),
        year(
            "transition_from",
            phrase("Start of the transition"),
            phrase("From this year, a straight line leads to your rates."),
            phrase("none"),
        ),
        _choice(
            "labour",
            phrase("Labour participation"),
            phrase("How far women and older people enter work."),
            {"": phrase("follows the economic case"), **labour},
        ),
    ]


def _population() -> list[Control]:
    def scale(key: str, unit: Text, step: float) -> Scale:
        return Scale(unit, *population_numbers.LIMITS[key].allowed, step, _MEDIUM[key])

    levels = {level: CHOICES[level] for level in ("low", "medium", "high")}
    variant = phrase("A variant of the official population projection.")
    return [
        _choice("fertility", phrase("Fertility"), variant, levels),
        _number(
            "total_fertility",
            phrase("Total fertility"),
            phrase("From 2025, in place of a variant."),
            scale("total_fertility", phrase("per woman"), 0.01),
        ),
        _choice("mortality", phrase("Mortality"), phrase("With low mortality, people live longer."), levels),
        _number(
            "extra_life_years",
            phrase("Extra life expectancy"),
            phrase("Added by 2070, in place of a variant."),
            scale("extra_life_years", YEARS, 0.1),
        ),
        _choice("migration", phrase("Migration"), variant, levels),
        _number(
            "net_migration",
            phrase("Net inflow of foreigners"),
            phrase("Each year to 2040, in place of a variant."),
            scale("net_migration", phrase("persons"), 2000),
        ),
    ]
