"""A stochastic run: which risks were drawn, what each adds to the spread, and pensions in payment."""

import math
from collections.abc import Iterator, Mapping, Sequence
from typing import Any

from nenkin.reports.analyses.household_terms import MONTHLY_YEN
from nenkin.reports.charts import PERCENT, POINTS, Bars, Block, Cell, Figure, Grid, Note, Part, Section, Unit
from nenkin.reports.studies.common import MEDIAN, RATE, percent
from nenkin.text.words import SPACE, Text, Words, joined, phrase

_RISKS = {
    "prices": phrase("prices"),
    "wages": phrase("real wages"),
    "returns": phrase("investment returns"),
    "fertility": phrase("risk|fertility"),
    "mortality": phrase("longevity"),
    "migration": phrase("migration"),
}
_RANGE = ("p05", "p50", "p95")


def risks_sentence(risks: Sequence[str] | None) -> Words:
    """The risks are None for the paths of a file."""
    if risks is None:
        return phrase(
            "Risks drawn: none. The economies come from a file, and the population is the scenario's."
        )
    drawn = joined(_RISKS[risk] for risk in risks) if risks else phrase("none")
    others = joined(words for risk, words in _RISKS.items() if risk not in risks)
    left_out = phrase("Not drawn: {risks}.", risks=others)
    lead = phrase("Risks drawn: {risks}.", risks=drawn)
    return joined([lead, left_out if others.en else ""], SPACE)


def risk_sections(summary: Mapping[str, Any]) -> Iterator[Section]:
    """A folder of the first release has neither of the two."""
    if (by_risk := summary.get("by_risk")) and by_risk["all"]["standard_deviation"]:
        yield _shares(by_risk)
    if rows := summary.get("in_payment"):
        yield _in_payment(rows)


def _figure(value: float | None, unit: Unit) -> Figure:
    return Figure(math.nan if value is None else value, unit)


def _shares(by_risk: Mapping[str, Any]) -> Section:
    title = phrase("Each risk's share of the spread")
    shares = {risk: by_risk[risk]["share"] or 0.0 for risk in _RISKS if risk in by_risk}
    largest = max(shares, key=lambda risk: shares[risk])
    lead = phrase(
        "The largest share of the spread, {share}, comes from {risk}.",
        risk=_RISKS[largest],
        share=percent(shares[largest]),
    )
    labels = {**_RISKS, "all": phrase("all together")}
    rows: list[list[Cell]] = [
        [
            labels[risk],
            _figure(found["share"], PERCENT),
            _figure(found["standard_deviation"], POINTS),
            *(Figure(found[key], RATE) for key in _RANGE),
        ]
        for risk, found in by_risk.items()
    ]
    share, deviation = phrase("Share"), phrase("Standard deviation")
    blocks: list[Block] = [
        Grid(
            phrase("Final rate under each risk alone (%)"),
            ["", share, deviation, "5%", MEDIAN, "95%"],
            rows,
        ),
        Bars(title, PERCENT, [_RISKS[risk] for risk in shares], [Part(share, list(shares.values()))]),
        Note(
            phrase(
                "A share is the variance under one risk alone, over the sum of these variances. Risks "
                "interact, so that sum is not the variance under all together. The shares depend on the "
                "standard deviations that were chosen."
            )
        ),
    ]
    return Section(title, lead, blocks)


def _in_payment(table: Sequence[Mapping[str, Any]]) -> Section:
    amounts, shares = (
        [row for row in table if row["measure"] == measure]
        for measure in ("monthly_2024_prices", "share_of_award")
    )
    hardest_hit = min((row for row in shares if row["age"] == shares[-1]["age"]), key=lambda row: row["p50"])
    lead = phrase(
        "The rate at award does not show what a pension loses later. For the model couple born in {birth}, "
        "the pension at {age} buys a median of {median} of what it bought at award, and from {low} to {high} "
        "in nine paths of ten.",
        birth=hardest_hit["birth_year"],
        age=hardest_hit["age"],
        median=percent(hardest_hit["p50"]),
        low=percent(hardest_hit["p05"]),
        high=percent(hardest_hit["p95"]),
    )
    rows: list[list[Cell]] = [
        [
            phrase("Born {birth}, at {age}", birth=yen["birth_year"], age=yen["age"]),
            *(_figure(yen[key], MONTHLY_YEN) for key in (*_RANGE, "scenario")),
            *(Figure(share[key], PERCENT) for key in _RANGE),
        ]
        for yen, share in zip(amounts, shares, strict=True)
    ]
    header: list[Text] = [
        "",
        phrase("Yen: 5%"),
        MEDIAN,
        "95%",
        phrase("Scenario"),
        phrase("% of award: 5%"),
        MEDIAN,
        "95%",
    ]
    title = phrase("The model couple's monthly pension in payment, at 2024 prices")
    return Section(title, lead, [Grid(title, header, rows)])
