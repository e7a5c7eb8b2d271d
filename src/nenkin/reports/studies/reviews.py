"""A stochastic run with reviews: the law's trigger, slides that start again, and what foresight hid."""

from collections.abc import Iterator, Mapping
from typing import Any

from nenkin.reports.charts import PERCENT, POINTS, Block, Cell, Figure, Grid, Line, Lines, Note, Section, Unit
from nenkin.reports.number_text import number
from nenkin.reports.studies.common import MEDIAN, RATE, floor_label, percent
from nenkin.text.words import SPACE, Text, Words, joined, phrase

_RANGE = ("p05", "p50", "p95")
_YEARS_OF_OUTGO = Unit(decimals=1)
_ACCOUNTS = {
    "reserve_ratio_employees": phrase("Employees' Pension"),
    "reserve_ratio_national": phrase("National Pension"),
    "reserve_ratio_unified": phrase("Both schemes"),
}
_BY_REVIEW = {
    "trigger": phrase("Trigger"),
    "restart_basic": phrase("Basic restarts"),
    "restart_earnings": phrase("Earnings restarts"),
}


def reviews_sentence(reviews: Mapping[str, Any]) -> Words:
    years = reviews["years"]
    return phrase(
        "Reviews that know only the past decide the slides, from {first} to {last}, {count} in all.",
        first=years[0],
        last=years[-1],
        count=len(years),
    )


def review_sections(summary: Mapping[str, Any]) -> Iterator[Section]:
    if not (reviews := summary.get("reviews")):
        return
    lead = phrase(
        "In {trigger} of the paths, a review foresees less than {floor} within five years, which is the "
        "law's trigger. In {restart}, a slide that had ended starts again.",
        trigger=percent(reviews["trigger"]["chance"]),
        floor=floor_label(summary),
        restart=percent(reviews["restart"]["chance"]),
    )
    blocks: list[Block] = [*_by_review(reviews), *_foresight(summary), _reserves(reviews), _limits(reviews)]
    yield Section(phrase("Reviews"), joined([lead, _hidden_spread(reviews)], SPACE), blocks)


def _hidden_spread(reviews: Mapping[str, Any]) -> Text:
    if (hidden := reviews["spread_hidden_by_foresight"]) is None:
        return ""
    deviations = {
        "reviews": number(reviews["standard_deviation"], POINTS),
        "foresight": number(reviews["standard_deviation_with_foresight"], POINTS),
    }
    if hidden <= 0:
        return phrase(
            "Foresight hides none of the spread: the final rate has a standard deviation of {reviews} points "
            "under reviews, and of {foresight} with foresight.",
            **deviations,
        )
    return phrase(
        "Foresight hides {hidden} of the spread: the final rate has a standard deviation of {reviews} points "
        "under reviews, and of {foresight} with foresight.",
        hidden=percent(hidden),
        **deviations,
    )


def _by_review(reviews: Mapping[str, Any]) -> Iterator[Block]:
    table = reviews["by_review"]
    rows: list[list[Cell]] = [
        [
            str(row["year"]),
            *(Figure(row[key], RATE) for key in _RANGE),
            *(Figure(row[event], PERCENT) for event in _BY_REVIEW),
        ]
        for row in table
    ]
    yield Grid(
        phrase("At each review: that year's replacement rate, and the chance of each event (%)"),
        [phrase("Year"), phrase("Rate: 5%"), MEDIAN, "95%", *_BY_REVIEW.values()],
        rows,
    )
    years = [row["year"] for row in table]
    lines = [Line(words, years, [row[event] for row in table]) for event, words in _BY_REVIEW.items()]
    if len(years) > 1:
        yield Lines(phrase("Chances at each review"), PERCENT, lines, from_zero=True)


def _foresight(summary: Mapping[str, Any]) -> Iterator[Grid]:
    reviews = summary["reviews"]
    kinds = (
        (phrase("Under reviews"), summary["replacement_total"], summary["below_floor"]),
        (
            phrase("With foresight"),
            reviews["with_foresight"],
            reviews["below_floor_with_foresight"],
        ),
    )
    rows: list[list[Cell]] = [
        [words, *(Figure(rates[key], RATE) for key in _RANGE), Figure(below["chance"], PERCENT)]
        for words, rates, below in kinds
    ]
    below_floor = phrase("Chance below {floor}", floor=floor_label(summary))
    title = phrase("Final replacement rate on the same paths (%)")
    yield Grid(title, ["", "5%", MEDIAN, "95%", below_floor], rows)


def _reserves(reviews: Mapping[str, Any]) -> Grid:
    rows: list[list[Cell]] = [
        [_ACCOUNTS[name], *(Figure(ratios[key], _YEARS_OF_OUTGO) for key in _RANGE)]
        for name, ratios in reviews["reserve_ratios"].items()
    ]
    title = phrase(
        "Reserves that the paths really leave in {year} (years of outgo)", year=reviews["horizon_year"]
    )
    return Grid(title, ["", "5%", MEDIAN, "95%"], rows)


def _limits(reviews: Mapping[str, Any]) -> Note:
    return Note(
        phrase(
            "Every review balances to {horizon}. The law's horizon would roll forward with each review, and "
            "the model's cannot. No review answers the shocks from {last} on, so they show in the reserves, "
            "and hardly in the final rate. A surplus is never given back. Where a reserve runs out, the "
            "later rates are not financed.",
            horizon=reviews["horizon_year"],
            last=reviews["years"][-1],
        )
    )
