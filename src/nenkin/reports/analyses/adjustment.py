"""Two ways to hold a scheme in balance: Sweden's, and the slide."""

from typing import Any

import pandas as pd

from nenkin.analyses.applied.findings import Findings
from nenkin.reports.analyses.common import YEARS, amount, by_scheme, lines_of, sentences, titled
from nenkin.reports.charts import (
    PERCENT,
    Block,
    Cell,
    Figure,
    Grid,
    Level,
    Line,
    Lines,
    Marker,
    Section,
    Unit,
)
from nenkin.text.words import Text, phrase

_RATIO = Unit(decimals=3)
_BALANCE_RATIO = phrase("Balance ratio")
_OWN = {
    "run-off": phrase("No adjustment"),
    "run-on": phrase("Automatic balancing"),
    "run-slide": phrase("Macroeconomic slide"),
}
_FIVE = {f"ono-{number}": phrase("Scenario {number}", number=number) for number in range(1, 6)}
_TOYS = {
    "toy-off": phrase("Toy model, off"),
    "toy-on": phrase("Toy model, on"),
}
_NEVER = phrase("never")
# Printed ratios have four decimals.
_UNDER_ONE = 0.99995
# Years between the new pensioners and the older ones who are drawn beside them.
_OLDER = 18


def swedish_section(findings: Findings) -> Section:
    table = findings.table
    labels: dict[Any, Text] = {**_OWN, **_FIVE, **_TOYS, "": phrase("The scheme")}
    runs = dict(list(table.groupby("scenario", sort=False))) if "scenario" in table else {"": table}
    first = next(iter(runs.values())).iloc[0]
    lead = phrase(
        "In {year} a stylised scheme on this population has a turnover duration of {duration} and a balance "
        "ratio of {ratio}.",
        year=int(first["year"]),
        duration=amount(first["turnover_duration"], YEARS),
        ratio=amount(first["balance_ratio"], _RATIO),
    )
    rows: list[list[Cell]] = [
        [
            labels[name],
            _first_year(run, run["balance_ratio"] < _UNDER_ONE),
            _first_year(run, run["fund"] + run["contributions"] < run["benefits_due"]),
            Figure(run["level"].min(), PERCENT),
        ]
        for name, run in runs.items()
    ]
    header: list[Text] = [
        "",
        phrase("Ratio under 1"),
        phrase("Fund empty"),
        phrase("Lowest level, %"),
    ]

    def lines(names: Any, column: str) -> list[Line]:
        return [
            line for name in names if name in runs for line in lines_of(runs[name], {column: labels[name]})
        ]

    own = [*_OWN, ""]
    blocks: list[Block] = [
        Grid(phrase("Outcomes"), header, rows),
        Lines(_BALANCE_RATIO, _RATIO, lines(own, "balance_ratio"), [Level(1)]),
        Lines(
            phrase("Benefits paid over benefits promised"),
            PERCENT,
            lines(own, "level"),
        ),
    ]
    if five := lines(_FIVE, "balance_ratio"):
        blocks.append(
            Lines(
                titled(_BALANCE_RATIO, phrase("Ono's five scenarios")),
                _RATIO,
                five,
                [Level(1)],
            )
        )
    return Section(phrase("Swedish balancing"), lead, blocks)


def _first_year(run: pd.DataFrame, happens: "pd.Series[bool]") -> Text:
    return str(run["year"][happens].iloc[0]) if happens.any() else _NEVER


def slide_section(findings: Findings) -> Section:
    leads, lines, markers = [], [], []
    for colour, (name, rows) in enumerate(by_scheme(findings.table)):
        youngest = int(rows["age"].min())
        for age in (youngest, youngest + _OLDER):
            if not (at_age := rows[rows["age"] == age]).empty:
                label = titled(name, phrase("age {age}", age=age))
                lines.append(
                    Line(
                        label,
                        at_age["year"].to_numpy(),
                        at_age["level"].to_numpy(),
                        "solid" if age == youngest else "dotted",
                        colour,
                    )
                )
        new = rows[rows["age"] == youngest].set_index("year")
        if pd.isna(end_year := new["end_year"].iloc[0]):
            leads.append(phrase("{name}: no end year balances the account.", name=name))
            continue
        final = new["level"].iloc[-1]
        if new["last_step"].iloc[0] == 0:
            leads.append(phrase("{name}: no further slide is needed.", name=name))
            continue
        markers.append(Marker(int(end_year), final, str(int(end_year)), colour))
        leads.append(
            phrase(
                "{name}: the slide ends in {year} with {step} of that year's step, and leaves {level}.",
                name=name,
                year=int(end_year),
                step=amount(new["last_step"].iloc[0], PERCENT),
                level=amount(final, PERCENT),
            )
        )
    chart = Lines(phrase("What the slide leaves of a pension"), PERCENT, lines, markers=markers)
    return Section(phrase("The slide by year and age"), sentences(leads), [chart])
