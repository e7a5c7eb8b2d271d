"""The indicators, and the cohorts' returns."""

import pandas as pd

from nenkin.analyses.applied.findings import OWN_TABLE, Findings
from nenkin.reports.analyses.common import (
    RATE,
    YEARS,
    amount,
    by_scheme,
    is_whole_account,
    lines_of,
    notes_on_schemes,
    sentences,
    titled,
)
from nenkin.reports.charts import PERCENT, PLAIN, Block, Figure, Grid, Level, Line, Lines, Note, Section, Unit
from nenkin.reports.number_text import with_unit
from nenkin.text.words import Text, Words, phrase

_INDICATORS = {
    "support_ratio": (phrase("Support ratio"), PLAIN),
    "total_cost_rate": (phrase("Total cost rate"), PERCENT),
    "own_benefit_cost_rate": (phrase("Own-benefit cost rate"), PERCENT),
    "basic_cost_rate": (phrase("Basic-pension cost rate"), PERCENT),
    "contribution_ratio": (phrase("Contribution ratio"), PERCENT),
    "reserve_ratio": (phrase("Reserve ratio, net of subsidy"), YEARS),
}
_BIRTH_YEAR = Unit(phrase("year of birth"), decimals=0, grouped=False)


def indicators_section(findings: Findings) -> Section:
    schemes = [(name, rows.sort_values("year")) for name, rows in by_scheme(findings.table)]
    # Of a result, the whole accounts. The schemes within them are in the file.
    whole = [(name, rows) for name, rows in schemes if is_whole_account(rows)] or schemes
    name, first = whole[0]
    shown = first.iloc[sorted({0, len(first) // 4, len(first) // 2, len(first) - 1})]
    grid = Grid(
        name,
        ["", *map(str, shown["year"])],
        [
            [
                with_unit(label, unit),
                *(Figure(value, unit) for value in shown[column]),
            ]
            for column, (label, unit) in _INDICATORS.items()
            if first[column].notna().any()
        ],
    )
    blocks: list[Block] = [grid]
    if costs := lines_of(
        first, {column: label for column, (label, _) in _INDICATORS.items() if "cost" in column}
    ):
        blocks.append(Lines(titled(phrase("Cost over pay"), name), PERCENT, costs, from_zero=True))
    for column in ("support_ratio", "reserve_ratio"):
        label, unit = _INDICATORS[column]
        if lines := [line for scheme, rows in whole for line in lines_of(rows, {column: scheme})]:
            blocks.append(Lines(label, unit, lines, from_zero=True))
    courses = (_course(first, column) for column in _INDICATORS if first[column].notna().any())
    lead = sentences([phrase("{name}:", name=name), *list(courses)[:2]])
    return Section(phrase("Financial indicators"), lead, [*blocks, *notes_on_schemes(findings)])


def _course(rows: pd.DataFrame, column: str) -> Words:
    (label, unit), known = _INDICATORS[column], rows.dropna(subset=column)
    return phrase(
        "{label} {first} in {start} and {last} in {end}.",
        label=label,
        first=amount(known[column].iloc[0], unit),
        last=amount(known[column].iloc[-1], unit),
        start=int(known["year"].iloc[0]),
        end=int(known["year"].iloc[-1]),
    )


def _over_prices(rate: float) -> Text:
    return "" if pd.isna(rate) else phrase(" ({rate} over prices)", rate=amount(rate, RATE))


def cohorts_section(findings: Findings) -> Section:
    table, title = findings.table, phrase("Cohorts")
    whole = table[table["complete"] & table["internal_return"].notna()]
    if whole.empty:
        lead = phrase(
            "No cohort has all its working and retired years within the table, so none has a true return."
        )
        amounts = {"contributions": phrase("paid|Contributions"), "benefits": phrase("received|Benefits")}
        chart = Lines(
            phrase("Within the table"),
            PLAIN,
            lines_of(table, amounts, "birth_year"),
            x_unit=_BIRTH_YEAR,
        )
        return Section(title, lead, [chart])
    first = whole.iloc[0]
    lead = phrase(
        "Those born in {born} get {ratio} times what they pay{basis}, a nominal return of {rate} a year"
        "{real}. Only those born from {born} to {last} have all their working and retired years within the "
        "projection.",
        basis="" if findings.inputs == OWN_TABLE else phrase(" (both revalued with wages)"),
        real=_over_prices(first["real_internal_return"]),
        born=int(first["birth_year"]),
        last=int(whole["birth_year"].iloc[-1]),
        ratio=amount(first["benefit_ratio"], PLAIN),
        rate=amount(first["internal_return"], RATE),
    )
    # Up to ten years on, only the few who live longest are cut off.
    later = table[
        table["birth_year"].between(whole["birth_year"].iloc[-1], whole["birth_year"].iloc[-1] + 10)
    ]

    def lines(labels: dict[str, Words]) -> list[Line]:
        solid = lines_of(whole, labels, "birth_year")
        dotted = lines_of(later, labels, "birth_year") if len(later) > 1 else []
        cut = phrase("last years cut off")
        return [
            *solid,
            *(Line(titled(line.label, cut), line.x, line.y, "dotted", at) for at, line in enumerate(dotted)),
        ]

    returns = {
        "internal_return": phrase("Nominal"),
        "real_internal_return": phrase("Over prices"),
    }
    ratio = phrase("Benefits over contributions")
    note = phrase(
        "Earlier cohorts paid contributions before the projection begins, so their return is not known."
    )
    return Section(
        title,
        lead,
        [
            Lines(
                phrase("Internal rate of return"),
                RATE,
                lines(returns),
                x_unit=_BIRTH_YEAR,
                from_zero=True,
            ),
            Lines(
                ratio,
                PLAIN,
                lines({"benefit_ratio": phrase("Ratio")}),
                [Level(1)],
                x_unit=_BIRTH_YEAR,
                from_zero=True,
            ),
            Note(note),
        ],
    )
