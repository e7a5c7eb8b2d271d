"""The two analyses that explain a difference step by step."""

import pandas as pd

from nenkin.analyses.applied.findings import OWN_TABLE, Findings
from nenkin.reports.analyses.common import (
    RATE,
    amount,
    by_scheme,
    is_whole_account,
    lines_of,
    money,
    notes_on_schemes,
    sentences,
    titled,
)
from nenkin.reports.charts import (
    FISCAL_YEAR,
    POINTS,
    Block,
    Cell,
    Figure,
    Grid,
    Lines,
    Section,
    Step,
    Unit,
    Waterfall,
)
from nenkin.reports.identifiers import step_words
from nenkin.reports.number_text import with_unit
from nenkin.text.words import Text, Words, phrase

_CAUSES = {
    "opening_reserve": phrase("Opening reserve"),
    "return_over_wages": phrase("Return over wages"),
    "wage_growth_in_return": phrase("Wage growth, in the return"),
    "wage_growth_in_cash_flow": phrase("Wage growth, in the cash flow"),
    "other_economic": phrase("Other economic"),
    "slide": phrase("The slide's response"),
    "lagged_indexation": phrase("Lagged indexation"),
    "rules": phrase("Rules and other"),
    "demographic": phrase("Demographic and other"),
    "impairment": phrase("Impairment"),
}
_MEASURES = {
    "replacement_total": (phrase("Replacement rate, %"), RATE),
    "end_year_basic": (phrase("year|Basic slide ends"), FISCAL_YEAR),
    "end_year_earnings": (phrase("year|Earnings slide ends"), FISCAL_YEAR),
    "reserve_total_2050": (
        phrase("Reserves 2050, nominal trillion yen"),
        Unit("", 1e-12, 1),
    ),
}
_ACTUAL = phrase("Actual less projected")
_BETWEEN_RUNS = phrase("This run less the base")
_NOMINAL = phrase("Amounts are nominal, in the yen of that year.")
_START, _END = phrase("Start"), phrase("End")


def gap_section(findings: Findings) -> Section:
    unit, leads = money(findings), []
    blocks: list[Block] = []
    if "gap" in findings.tables:
        schemes = dict(by_scheme(findings.table))
        effects = {name: rows.groupby("cause")["effect"].sum() for name, rows in schemes.items()}
        causes = [cause for cause in _CAUSES if (findings.table["cause"] == cause).any()]
        total = _BETWEEN_RUNS if "slide" in causes else _ACTUAL
        rows: list[list[Cell]] = [
            [_CAUSES[cause], *(Figure(effect.get(cause, 0.0), unit, True) for effect in effects.values())]
            for cause in causes
        ]
        rows.append([total, *(Figure(effect.sum(), unit, True) for effect in effects.values())])
        title = phrase("Gap in the reserve")
        blocks.append(Grid(with_unit(title, unit), ["", *schemes], rows))
        whole = {name: effects[name] for name, part in schemes.items() if is_whole_account(part)}
        for name, effect in list((whole or effects).items())[:2]:
            steps = [Step(_CAUSES[cause], effect.get(cause, 0.0)) for cause in causes]
            blocks.append(
                Waterfall(titled(title, name), unit, [*steps, Step(total, effect.sum(), total=True)])
            )
            leads.append(_gap_words(name, int(schemes[name]["year"].max()), effect, unit))
        if findings.inputs != OWN_TABLE:
            leads.append(_NOMINAL)
        blocks += notes_on_schemes(findings)
    if (response := findings.tables.get("gap_wage_response")) is not None:
        label = phrase("Extra growth of benefits")
        blocks.append(
            Lines(
                phrase("Response to wage growth"),
                POINTS,
                lines_of(response, {"response": label}),
            )
        )
        first, last = (
            amount(response["response"].iloc[part].mean(), POINTS, signed=True)
            for part in (slice(10), slice(-10, None))
        )
        leads.append(
            phrase(
                "The yearly growth of nominal benefits differs by {first} at first and {last} in the end.",
                first=first,
                last=last,
            )
        )
    return Section(phrase("Actual against projected reserves"), sentences(leads), blocks)


def _gap_words(name: Text, year: int, effect: "pd.Series[float]", unit: Unit) -> Words:
    largest = str(effect.drop("actual").abs().idxmax())
    between = phrase("the actual reserve less the projected one")
    if "slide" in effect:
        between = phrase("the reserve less that of the base")
    return phrase(
        "{name}: at the end of {year} {between} is {gap}. Largest cause: {cause}, {part}.",
        name=name,
        year=year,
        between=between,
        gap=amount(effect.sum(), unit, signed=True),
        cause=_CAUSES[largest],
        part=amount(effect[largest], unit, signed=True),
    )


def reconcile_section(findings: Findings) -> Section:
    measures = {str(name): rows for name, rows in findings.table.groupby("measure", sort=False)}
    shown: dict[str, tuple[Text, Unit]] = {name: _MEASURES[name] for name in _MEASURES if name in measures}
    shown = shown or {name: (name, Unit(decimals=3)) for name in list(measures)[:5]}
    columns = [(measures[name], unit) for name, (_, unit) in shown.items()]
    (label, unit), first = next(iter(shown.values())), columns[0][0]
    labels = [step_words(str(step)) for step in first["step"]]
    rows: list[list[Cell]] = [[_START, *(Figure(each["value"].iloc[0], unit) for each, unit in columns)]]
    for at in range(1, len(labels)):
        rows.append([labels[at], *(Figure(each["effect"].iloc[at], unit, True) for each, unit in columns)])
    rows.append([_END, *(Figure(each["value"].iloc[-1], unit) for each, unit in columns)])

    start, end = first["value"].iloc[[0, -1]]
    name = phrase("The final replacement rate") if unit is RATE else label
    lead = phrase(
        "{name} goes from {start} to {end}, in {steps}.",
        name=name,
        start=amount(start, unit),
        end=amount(end, unit),
        steps=phrase("1 step") if len(labels) == 2 else phrase("{count} steps", count=len(labels) - 1),
    )
    steps = [Step(step, effect) for step, effect in zip(labels[1:], first["effect"].iloc[1:], strict=True)]
    total = Step(phrase("All changes"), end - start, total=True)
    chart = Waterfall(titled(phrase("Effects"), name), POINTS if unit is RATE else unit, [*steps, total])
    grid = Grid(phrase("Step by step"), ["", *(label for label, _ in shown.values())], rows)
    return Section(phrase("Reconciliation"), lead, [grid, chart])
