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
from nenkin.text.words import Text, Words, phrase

_RATIO = Unit(decimals=3)
_BALANCE_RATIO = Words("Balance ratio", "貸借比率")
_OWN = {
    "run-off": Words("No adjustment", "調整なし"),
    "run-on": Words("Automatic balancing", "自動均衡"),
    "run-slide": Words("Macroeconomic slide", "マクロ経済スライド"),
}
_FIVE = {f"ono-{number}": Words(f"Scenario {number}", f"シナリオ{number}") for number in range(1, 6)}
_TOYS = {
    "toy-off": Words("Toy model, off", "簡易モデル（均衡なし）"),
    "toy-on": Words("Toy model, on", "簡易モデル（均衡あり）"),
}
_NEVER = Words("never", "なし")
# Printed ratios have four decimals.
_UNDER_ONE = 0.99995
# Years between the new pensioners and the older ones who are drawn beside them.
_OLDER = 18


def swedish_section(findings: Findings) -> Section:
    table = findings.table
    labels: dict[Any, Text] = {**_OWN, **_FIVE, **_TOYS, "": Words("The scheme", "制度")}
    runs = dict(list(table.groupby("scenario", sort=False))) if "scenario" in table else {"": table}
    first = next(iter(runs.values())).iloc[0]
    lead = phrase(
        "In {year} a stylised scheme on this population has a turnover duration of {duration} and a balance "
        "ratio of {ratio}.",
        "この人口に基づく簡略化した制度では、{year}年度の滞留期間は{duration}、貸借比率は{ratio}。",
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
        Words("Ratio under 1", "比率が1未満"),
        Words("Fund empty", "積立金枯渇"),
        Words("Lowest level, %", "最低の給付水準（%）"),
    ]

    def lines(names: Any, column: str) -> list[Line]:
        return [
            line for name in names if name in runs for line in lines_of(runs[name], {column: labels[name]})
        ]

    own = [*_OWN, ""]
    blocks: list[Block] = [
        Grid(Words("Outcomes", "結果"), header, rows),
        Lines(_BALANCE_RATIO, _RATIO, lines(own, "balance_ratio"), [Level(1)]),
        Lines(
            Words("Benefits paid over benefits promised", "調整前に対する給付水準"),
            PERCENT,
            lines(own, "level"),
        ),
    ]
    if five := lines(_FIVE, "balance_ratio"):
        blocks.append(
            Lines(
                titled(_BALANCE_RATIO, Words("Ono's five scenarios", "小野の5つのシナリオ")),
                _RATIO,
                five,
                [Level(1)],
            )
        )
    return Section(Words("Swedish balancing", "スウェーデンの自動均衡機能"), lead, blocks)


def _first_year(run: pd.DataFrame, happens: "pd.Series[bool]") -> Text:
    return str(run["year"][happens].iloc[0]) if happens.any() else _NEVER


def slide_section(findings: Findings) -> Section:
    leads, lines, markers = [], [], []
    for colour, (name, rows) in enumerate(by_scheme(findings.table)):
        youngest = int(rows["age"].min())
        for age in (youngest, youngest + _OLDER):
            if not (at_age := rows[rows["age"] == age]).empty:
                label = titled(name, phrase("age {age}", "{age}歳", age=age))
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
            leads.append(
                phrase(
                    "{name}: no end year balances the account.",
                    "{name}：どの年度に調整を終えても均衡しない。",
                    name=name,
                )
            )
            continue
        final = new["level"].iloc[-1]
        if new["last_step"].iloc[0] == 0:
            leads.append(
                phrase("{name}: no further slide is needed.", "{name}：今後の調整は不要。", name=name)
            )
            continue
        markers.append(Marker(int(end_year), final, str(int(end_year)), colour))
        leads.append(
            phrase(
                "{name}: the slide ends in {year} with {step} of that year's step, and leaves {level}.",
                "{name}：調整は{year}年度に終了し（最終年度の調整は{step}）、給付水準は{level}となる。",
                name=name,
                year=int(end_year),
                step=amount(new["last_step"].iloc[0], PERCENT),
                level=amount(final, PERCENT),
            )
        )
    chart = Lines(
        Words("What the slide leaves of a pension", "調整後の給付水準"), PERCENT, lines, markers=markers
    )
    return Section(Words("The slide by year and age", "年度別・年齢別の調整"), sentences(leads), [chart])
