"""The controls of options and rules. A rule gives its own unit, limits, value and meaning."""

import re
from dataclasses import replace

from nenkin.assumptions.rules import OPTIONS
from nenkin.assumptions.rules.change import FIRST_OPEN_YEAR
from nenkin.assumptions.rules.units import WHOLE_UNITS
from nenkin.axes import RESULT_YEAR
from nenkin.explorer.control import PERCENT, Control, Scale, rule_named
from nenkin.files.spelling import shifted
from nenkin.reports import terms
from nenkin.reports.rule_listing import meaning_words
from nenkin.text.words import Text, Words, phrase

YEAR, YEARS = phrase("fiscal year"), phrase("years")
# Most options of the valuation begin in this year.
REFORM_YEAR = 2027
_UNITS: dict[str, Text] = {
    "fraction": PERCENT,
    "yen": phrase("yen"),
    "year": YEAR,
    "factor": phrase("× outgo"),
}
_SENTENCE_END = re.compile(r"(?<=\.) |(?<=。)")


def official_options() -> list[Control]:
    return [
        _one_of(
            "coverage",
            phrase("Wider coverage of employees"),
            phrase("Steps 1 to 4 cover 0.9, 2.0, 2.7 and 8.6 million more. Step 5 is a higher minimum wage."),
        ),
        _option(
            "contribution-45-years",
            phrase("explorer|45 years of contributions"),
            phrase("People pay up to 65, for a larger basic pension."),
        ),
        _option(
            "aligned-adjustment",
            phrase("End both slides together"),
            phrase("The basic and the earnings-related slide end in the same year."),
        ),
        _option(
            "no-earnings-test",
            phrase("No earnings test"),
            phrase("Working pensioners are paid in full from 65."),
        ),
        _one_of(
            "pay-cap", phrase("A higher pay cap"), phrase("High earners pay more, and earn a larger pension.")
        ),
        _option(
            "no-nominal-floor",
            phrase("No nominal floor"),
            phrase("The slide acts in full, even if pensions fall in yen."),
        ),
        _option(
            "no-carry-over", phrase("No carry-over"), phrase("The slide that the floor stops is dropped.")
        ),
    ]


def structural_options() -> list[Control]:
    return [
        _one_of(
            "pension-age",
            phrase("A higher pension age"),
            phrase("It rises by one year for every two years of birth, from 1966."),
        ),
        _one_of(
            "category3",
            phrase("Dependent spouses (category 3)"),
            phrase("They pay the national premium from 2027."),
        ),
        Control(
            "pay_as_you_go",
            phrase("explorer|Pay as you go"),
            phrase("Once a reserve runs out, pensions are cut to each year's income."),
            name="pay_as_you_go",
        ),
    ]


def main_rules() -> list[Control]:
    first_year = Scale(YEAR, FIRST_OPEN_YEAR, RESULT_YEAR.last, 1, is_whole=True, is_year=True)
    premium = rule_named("households.statutory_premium").latest
    return [
        Control(
            "from_year",
            phrase("First year of the changes"),
            phrase("The changes below begin in this year."),
            name="from_year",
            scale=first_year,
            default=str(REFORM_YEAR),
        ),
        replace(
            _rule("employee_accounts.contribution_rate", phrase("Employees' contribution rate"), 0.1),
            help=phrase("Employers and employees each pay half."),
        ),
        _rule("basic.monthly_premium", phrase("National premium"), 100, sentences=1, rest=premium),
        _rule("basic.state_share", phrase("The state's share of the basic pension"), 1),
        _rule("pension.full_basic_amount", phrase("Full basic pension"), 100),
        _rule("pension.accrual_rate", phrase("Accrual rate"), 0.0001),
        _rule("slide.fixed_rate", phrase("Fixed part of the slide"), 0.1),
        _rule("pay_cap.monthly_amount", phrase("Cap on monthly pay"), 10_000),
        _rule("earnings_test.threshold", phrase("Threshold of the earnings test"), 10_000),
    ]


def balance_rules() -> list[Control]:
    solved = phrase("found by balancing")
    held = _rule("balance.held_replacement_rate", phrase("Replacement rate to hold"), 0.5, sentences=1)
    return [
        _rule("balance.horizon_year", phrase("Last year of the balance"), 1),
        _rule("balance.target_reserve_ratio", phrase("Reserve in that year"), 0.1),
        replace(
            _rule("balance.end_year_basic", phrase("End of the basic slide"), 1, sentences=1),
            valuation=solved,
        ),
        replace(
            _rule("balance.end_year_earnings", phrase("End of the earnings-related slide"), 1, sentences=1),
            valuation=solved,
        ),
        Control(
            "stop_at_floor",
            phrase("Stop the slide at 50%"),
            phrase("Both slides stop at the floor, even if the accounts do not balance."),
            name="stop_at_floor",
        ),
        replace(
            held,
            key="hold_replacement_rate",
            sets="setting",
            name="hold_replacement_rate",
            valuation=terms.NONE,
        ),
    ]


def _option(name: str, label: Text, help_: Text) -> Control:
    return Control(name.replace("-", "_"), label, help_, "option", name)


def _one_of(family: str, label: Text, help_: Text) -> Control:
    """The options whose names begin alike exclude each other."""
    choices = {name: terms.OPTIONS.get(name, name) for name in OPTIONS if name.startswith(f"{family}-")}
    return Control(family.replace("-", "_"), label, help_, "option", choices={"": terms.NONE, **choices})


def _rule(
    name: str, label: Text, step: float, *, sentences: int | None = None, rest: float | None = None
) -> Control:
    """With `sentences`, the end of the meaning is left out, which says what a zero in a file stands for."""
    rule = rule_named(name)
    assert rule.limits
    low, high, value = (
        shifted(float(each), 2 * (rule.unit == "fraction")) for each in (*rule.limits, rule.latest)
    )
    is_whole, is_year = rule.unit in WHOLE_UNITS, rule.unit == "year"
    scale = Scale(_UNITS[rule.unit], low, high, step, rest or value or None, is_whole, is_year)
    meaning = meaning_words(rule)
    help_ = Words(
        " ".join(_SENTENCE_END.split(meaning.en)[:sentences]),
        lambda: "".join(_SENTENCE_END.split(meaning.ja)[:sentences]),
    )
    return Control(name.partition(".")[2], label, help_, "rule", name, scale=scale)
