"""The section on who gains and who loses against a baseline."""

from collections.abc import Sequence
from dataclasses import replace

import pandas as pd

from nenkin.assumptions.rules import current_law
from nenkin.reports.analyses.common import amount, sentences
from nenkin.reports.analyses.household_terms import (
    BIRTH_YEAR,
    LIFETIME_YEN,
    MILLION_YEN,
    MONTHLY_YEN,
    TYPICAL_COUPLE,
    by_birth_year,
    household_words,
    rows_of,
    spans,
    yen,
)
from nenkin.reports.charts import Block, HeatMap, Level, Line, Lines, Note, Section, Unit
from nenkin.reports.number_text import with_unit
from nenkin.text.words import Text, Words, joined, phrase

TITLE = phrase("Who gains and who loses")
_FOLLOWED = ("self_employed_100", TYPICAL_COUPLE, "single_employee_200")
_LIFETIME_BIRTH_YEARS = (1950, 1960, 1970, 1980, 1990, 2000, 2020)
_AWARD_BIRTH_YEARS = (1965, 1970, 1975, 1980, 1990, 2000, 2020)
_LIFETIME = phrase(
    "A lifetime runs by the run's life table from age 65, and is not discounted. It is after any change in "
    "the household's own contributions, and before the taxes that pay for the state subsidy. Careers are the "
    "same in both runs, so those whom a reform newly insures are not shown. For people born before 1959, "
    "it is what remains from 2024."
)
# Less than this over a lifetime is a few yen a month, and makes no winner or loser.
_LEAST_LIFETIME_YEN = 1000


def gains_section(gains: pd.DataFrame, break_even: pd.DataFrame) -> Section:
    if not _is_any_change(gains):
        return Section(TITLE, gains_sentences(gains, break_even))
    rows = {name: own for name in _FOLLOWED if len(own := rows_of(gains, name))}
    lines = [
        Line(household_words(name), own["birth_year"].to_numpy(), own["monthly_gain"].to_numpy())
        for name, own in rows.items()
    ]
    monthly = phrase("Change in the first pension")
    blocks: list[Block] = [
        _heat_map(
            phrase("Gain or loss over a lifetime"),
            LIFETIME_YEN,
            gains,
            "net_lifetime_gain",
            _LIFETIME_BIRTH_YEARS,
        ),
        _heat_map(monthly, MONTHLY_YEN, gains, "monthly_gain", _AWARD_BIRTH_YEARS),
        Lines(
            phrase("The same, for every year of birth"),
            MONTHLY_YEN,
            lines,
            [Level(0)],
            x_unit=BIRTH_YEAR,
        ),
        Note(_LIFETIME),
    ]
    return Section(TITLE, sentences([gains_sentences(gains, break_even), _largest_losses(gains)]), blocks)


def _is_any_change(gains: pd.DataFrame) -> bool:
    columns = "monthly_gain", "lifetime_gain", "extra_contributions"
    return any((abs(gains[column].to_numpy()) >= 1).any() for column in columns)


def gains_sentences(gains: pd.DataFrame, break_even: pd.DataFrame) -> Words:
    """By year of birth for a typical couple, and by pay in the long run."""
    if not _is_any_change(gains):
        return phrase("No household shown gains or loses.")
    # A month's pension hides the years that a later start takes away.
    delay = gains["claim_delay"].iloc[-1]
    by_pay = _by_pay(break_even, "lifetime" if delay else "monthly")
    return sentences([_by_generation(gains), by_pay, delay_sentence(delay)])


def delay_sentence(years: float) -> Text:
    if not years:
        return ""
    count = int(abs(years))
    span = (
        phrase("span|{count} years", count=count)
        if abs(years) > 1
        else phrase("span|{count} year", count=count)
    )
    return phrase(
        "It starts {span} {way}.", span=span, way=phrase("later") if years > 0 else phrase("earlier")
    )


def more_or_less(change: float) -> Words:
    if round(change) == 0:
        return phrase("the same")
    way = phrase("more") if change > 0 else phrase("less")
    return phrase("{size} {way}", size=yen(change), way=way)


def _by_generation(gains: pd.DataFrame) -> Words:
    net = rows_of(gains, TYPICAL_COUPLE).set_index("birth_year")["net_lifetime_gain"].dropna()
    fates = [
        phrase(
            "{verb} up to {most} if born in {years}",
            verb=verb,
            most=yen(own.abs().max()),
            years=spans(own.index),
        )
        for verb, own in (
            (phrase("gains"), net[net >= _LEAST_LIFETIME_YEN]),
            (phrase("loses"), net[net <= -_LEAST_LIFETIME_YEN]),
        )
        if len(own)
    ]
    return phrase(
        "Over a lifetime, in 2024 prices, a one-earner couple on average pay {fates}.",
        fates=phrase("{all}", all=joined(fates, phrase(", and ")))
        if fates
        else phrase("neither gains nor loses"),
    )


def _by_pay(break_even: pd.DataFrame, period: str) -> Words:
    """Of the youngest cohort that has the figure. Nobody has pensionable pay above the cap."""
    final = break_even[break_even[f"{period}_losers"].isin(("above", "below", "all", "none"))].iloc[-1]
    side, pay = str(final[f"{period}_losers"]), final[f"{period}_break_even_pay"]
    if pay > current_law().number("households.highest_pay"):
        side = "none" if side == "above" else "all"
    what = phrase("the monthly pension") if period == "monthly" else phrase("the pension over a lifetime")
    if side == "none":
        return phrase("In the long run, {what} is not lower at any level of pay.", what=what)
    if side == "all":
        return phrase("In the long run, {what} is lower at every level of pay.", what=what)
    return phrase(
        "In the long run, {what} is lower only where pay per head is {side} {pay} a year.",
        what=what,
        side=phrase("above") if side == "above" else phrase("below"),
        pay=amount(pay, MILLION_YEN),
    )


def _largest_losses(gains: pd.DataFrame) -> Words:
    monthly = gains.iloc[int(gains["largest_monthly_loss"].argmax())]
    lifetime = gains.iloc[int(gains["net_lifetime_gain"].argmin())]

    def who(row: "pd.Series[float]") -> Words:
        name = household_words(str(row["household"]))
        return phrase("{name}, born in {year}", name=name, year=int(row["birth_year"]))

    said = [phrase("No household shown loses over a lifetime.")]
    if lifetime["net_lifetime_gain"] <= -_LEAST_LIFETIME_YEN:
        said[0] = phrase(
            "The largest lifetime loss is {loss} ({who}).",
            loss=yen(lifetime["net_lifetime_gain"]),
            who=who(lifetime),
        )
    # Where a pension starts later, the largest cut is the whole of it.
    if monthly["largest_monthly_loss"] >= 1 and not (gains["claim_delay"] > 0).any():
        said.append(
            phrase(
                "The largest cut in a month's pension is {loss} ({who}, at {age}).",
                loss=yen(monthly["largest_monthly_loss"]),
                who=who(monthly),
                age=int(monthly["age_of_largest_loss"]),
            )
        )
    return sentences(said)


def _heat_map(
    title: Text, unit: Unit, gains: pd.DataFrame, column: str, birth_years: Sequence[int]
) -> HeatMap:
    cells = by_birth_year(gains, column, birth_years)
    return HeatMap(
        with_unit(title, unit),
        replace(unit, label=""),
        [*cells],
        [*map(str, birth_years)],
        [*cells.values()],
        column_title=BIRTH_YEAR.label,
        centre=0,
    )
