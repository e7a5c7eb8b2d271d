"""The Canadian contribution rates and balance sheets."""

from typing import Literal

import pandas as pd

from nenkin.analyses.applied.findings import OWN_TABLE, Findings
from nenkin.reports.analyses.common import RATE, amount, by_scheme, money, sentences, titled
from nenkin.reports.charts import PERCENT, Bars, Block, Cell, Figure, Grid, Line, Lines, Part, Section, Unit
from nenkin.reports.number_text import with_unit
from nenkin.text.words import Text, Words, joined, phrase

_PREMIUM = Unit(phrase("yen a month"), decimals=0)
_PREMIUM_LEVEL = phrase("Premiums are at the 2004 level.")
_RATES = {
    "legislated_rate": phrase("Legislated"),
    "level_legislated_rate": phrase("Legislated, as a level rate"),
    "steady_state_rate": phrase("Steady state"),
    "full_funding_rate": phrase("Full funding of an amendment"),
    "full_funding_rate_before_slide": phrase("The same before the slide responds"),
    "minimum_rate": phrase("Minimum"),
    "scheme_full_funding_rate": phrase("Full funding of all benefits"),
    "shock_effect_loss_20_percent": phrase("Effect of a 20% loss"),
    "shock_effect_low_1_in_10": phrase("Effect of a 1-in-10 bad year"),
}
_GROUPS = {
    "open": phrase("open group"),
    "closed": phrase("closed group"),
}
_ASSETS = {
    "reserve": phrase("Reserve"),
    "contributions": phrase("paid|Contributions"),
    "state_subsidy": phrase("State subsidy"),
    "other_income": phrase("Other income"),
}
_BALANCE = {"liability": phrase("Liability"), "unfunded": phrase("Unfunded")}


def steady_state_section(findings: Findings) -> Section:
    blocks: list[Block] = []
    leads: list[Text] = []
    for name, rows in by_scheme(findings.table):
        in_yen = findings.inputs != OWN_TABLE and rows["scheme"].iloc[0] == "national"
        unit = _PREMIUM if in_yen else RATE
        first = rows.groupby("measure").first()
        listed = pd.concat([rows[rows["measure"] == measure] for measure in _RATES])
        cells: list[list[Cell]] = [
            [_RATES[measure], str(year), Figure(value, unit)]
            for measure, year, value in listed[["measure", "year", "value"]].to_numpy()
        ]
        blocks += [
            Grid(name, ["", phrase("From"), unit.label], cells),
            _rates_chart(name, rows, unit),
        ]
        leads.append(
            phrase(
                "{name}: the steady-state rate is {steady} and the minimum {minimum}, against {law}.",
                name=name,
                steady=amount(first["value"]["steady_state_rate"], unit),
                minimum=amount(first["value"]["minimum_rate"], unit),
                law=_by_law(rows, unit),
            )
        )
        if "full_funding_rate_before_slide" in first.index:
            leads.append(
                phrase(
                    "The amendment costs {before} before the slide responds, and {after} after.",
                    before=amount(first["value"]["full_funding_rate_before_slide"], unit, signed=True),
                    after=amount(first["value"]["full_funding_rate"], unit, signed=True),
                )
            )
        leads.append(_PREMIUM_LEVEL if in_yen else "")
    return Section(phrase("Steady-state contribution rates"), sentences(leads), blocks)


def _by_law(rows: pd.DataFrame, unit: Unit) -> Words:
    steps, level = (rows[rows["measure"] == name] for name in ("legislated_rate", "level_legislated_rate"))
    first, last = steps.iloc[0], steps.iloc[-1]
    if level.empty:
        return phrase("{rate} by law", rate=amount(first["value"], unit))
    return phrase(
        "{first} by law in {start} and {last} in full from {end}, which is {level} as a level rate",
        first=amount(first["value"], unit),
        start=int(first["year"]),
        last=amount(last["value"], unit),
        end=int(last["year"]),
        level=amount(level["value"].iloc[0], unit),
    )


def _rates_chart(name: Text, rows: pd.DataFrame, unit: Unit) -> Lines:
    cost = rows[rows["measure"] == "pay_as_you_go_rate"]
    lines = [Line(phrase("Pay as you go"), cost["year"].to_numpy(), cost["value"].to_numpy())]
    for measure in ("steady_state_rate", "legislated_rate"):
        steps = rows[rows["measure"] == measure].set_index("year")["value"]
        rates = steps.reindex(range(steps.index[0], cost["year"].max() + 1)).ffill()
        style: Literal["dashed", "solid"] = "dashed" if measure == "legislated_rate" else "solid"
        lines.append(Line(_RATES[measure], rates.index.to_numpy(), rates.to_numpy(), style))
    return Lines(titled(phrase("Contribution rates"), name), unit, lines)


def balance_sheet_section(findings: Findings) -> Section:
    table, unit = findings.table, money(findings)
    sheets = [(name, row) for name, rows in by_scheme(table) for _, row in rows.iterrows()]
    names = [joined([name, _GROUPS[row["group"]]]) for name, row in sheets]
    leads = [
        phrase(
            "{name}: assets of {assets} against a liability of {liability} ({ratio}).",
            name=name,
            assets=amount(row["assets"], unit),
            liability=amount(row["liability"], unit),
            ratio=amount(row["funded_ratio"], PERCENT),
        )
        for name, (_, row) in zip(names[:2], sheets, strict=False)
    ]
    when = phrase("Present values at the end of {year}", year=int(table["year"].iloc[0]))
    lines = _ASSETS | _BALANCE
    grid = Grid(
        with_unit(when, unit),
        ["", *lines.values()],
        [
            [name, *(Figure(row[line], unit) for line in lines)]
            for name, (_, row) in zip(names, sheets, strict=True)
        ],
    )
    covering = _ASSETS | {"unfunded": _BALANCE["unfunded"]}
    parts = [Part(label, (table[line] / table["liability"]).to_numpy()) for line, label in covering.items()]
    chart = Bars(phrase("What covers the liability"), PERCENT, names, parts, stacked=True)
    basis = phrase(
        "These are present values at the end of {year}, discounted at the reserve's nominal return.",
        year=int(table["year"].iloc[0]),
    )
    return Section(phrase("Balance sheets"), sentences([*leads, basis]), [grid, chart])
