"""The Canadian contribution rates and balance sheets."""

from typing import Literal

import pandas as pd

from nenkin.analyses.applied.findings import OWN_TABLE, Findings
from nenkin.reports.analyses.common import RATE, amount, by_scheme, money, sentences, titled
from nenkin.reports.charts import PERCENT, Bars, Block, Cell, Figure, Grid, Line, Lines, Part, Section, Unit
from nenkin.reports.number_text import with_unit
from nenkin.text.words import Text, Words, joined, phrase

_PREMIUM = Unit(Words("yen a month", "円／月"), decimals=0)
_PREMIUM_LEVEL = Words("Premiums are at the 2004 level.", "保険料月額は2004年度価格である。")
_RATES = {
    "legislated_rate": Words("Legislated", "法定"),
    "level_legislated_rate": Words("Legislated, as a level rate", "法定（平準換算）"),
    "steady_state_rate": Words("Steady state", "定常状態"),
    "full_funding_rate": Words("Full funding of an amendment", "制度改正分の完全積立"),
    "full_funding_rate_before_slide": Words("The same before the slide responds", "同（スライドの反応前）"),
    "minimum_rate": Words("Minimum", "最低保険料率"),
    "scheme_full_funding_rate": Words("Full funding of all benefits", "給付全体の完全積立"),
    "shock_effect_loss_20_percent": Words("Effect of a 20% loss", "20%の運用損の影響"),
    "shock_effect_low_1_in_10": Words("Effect of a 1-in-10 bad year", "10年に1度の不調の影響"),
}
_GROUPS = {
    "open": Words("open group", "オープン・グループ"),
    "closed": Words("closed group", "クローズド・グループ"),
}
_ASSETS = {
    "reserve": Words("Reserve", "積立金"),
    "contributions": Words("Contributions", "保険料"),
    "state_subsidy": Words("State subsidy", "国庫負担"),
    "other_income": Words("Other income", "その他の収入"),
}
_BALANCE = {"liability": Words("Liability", "給付債務"), "unfunded": Words("Unfunded", "未積立額")}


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
            Grid(name, ["", Words("From", "開始年度"), unit.label], cells),
            _rates_chart(name, rows, unit),
        ]
        leads.append(
            phrase(
                "{name}: the steady-state rate is {steady} and the minimum {minimum}, against {law}.",
                "{name}：定常状態保険料率は{steady}、最低保険料率は{minimum}（{law}）。",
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
                    "制度改正の費用は、スライドの反応前で{before}、反応後で{after}。",
                    before=amount(first["value"]["full_funding_rate_before_slide"], unit, signed=True),
                    after=amount(first["value"]["full_funding_rate"], unit, signed=True),
                )
            )
        leads.append(_PREMIUM_LEVEL if in_yen else "")
    return Section(Words("Steady-state contribution rates", "定常状態保険料率"), sentences(leads), blocks)


def _by_law(rows: pd.DataFrame, unit: Unit) -> Words:
    steps, level = (rows[rows["measure"] == name] for name in ("legislated_rate", "level_legislated_rate"))
    first, last = steps.iloc[0], steps.iloc[-1]
    if level.empty:
        return phrase("{rate} by law", "法定は{rate}", rate=amount(first["value"], unit))
    return phrase(
        "{first} by law in {start} and {last} in full from {end}, which is {level} as a level rate",
        "法定は{start}年度に{first}、{end}年度以降は{last}で、平準換算すると{level}",
        first=amount(first["value"], unit),
        start=int(first["year"]),
        last=amount(last["value"], unit),
        end=int(last["year"]),
        level=amount(level["value"].iloc[0], unit),
    )


def _rates_chart(name: Text, rows: pd.DataFrame, unit: Unit) -> Lines:
    cost = rows[rows["measure"] == "pay_as_you_go_rate"]
    lines = [Line(Words("Pay as you go", "賦課方式"), cost["year"].to_numpy(), cost["value"].to_numpy())]
    for measure in ("steady_state_rate", "legislated_rate"):
        steps = rows[rows["measure"] == measure].set_index("year")["value"]
        rates = steps.reindex(range(steps.index[0], cost["year"].max() + 1)).ffill()
        style: Literal["dashed", "solid"] = "dashed" if measure == "legislated_rate" else "solid"
        lines.append(Line(_RATES[measure], rates.index.to_numpy(), rates.to_numpy(), style))
    return Lines(titled(Words("Contribution rates", "保険料率"), name), unit, lines)


def balance_sheet_section(findings: Findings) -> Section:
    table, unit = findings.table, money(findings)
    sheets = [(name, row) for name, rows in by_scheme(table) for _, row in rows.iterrows()]
    names = [joined([name, _GROUPS[row["group"]]]) for name, row in sheets]
    leads = [
        phrase(
            "{name}: assets of {assets} against a liability of {liability} ({ratio}).",
            "{name}は資産{assets}、債務{liability}（{ratio}）。",
            name=name,
            assets=amount(row["assets"], unit),
            liability=amount(row["liability"], unit),
            ratio=amount(row["funded_ratio"], PERCENT),
        )
        for name, (_, row) in zip(names[:2], sheets, strict=False)
    ]
    when = phrase(
        "Present values at the end of {year}", "{year}年度末の現価", year=int(table["year"].iloc[0])
    )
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
    chart = Bars(
        Words("What covers the liability", "給付債務の財源構成"), PERCENT, names, parts, stacked=True
    )
    basis = phrase(
        "These are present values at the end of {year}, discounted at the reserve's nominal return.",
        "金額は名目運用利回りで割り引いた{year}年度末の現価である。",
        year=int(table["year"].iloc[0]),
    )
    return Section(Words("Balance sheets", "バランスシート"), sentences([*leads, basis]), [grid, chart])
