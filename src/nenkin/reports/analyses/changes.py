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
from nenkin.reports.law_and_actuals import step_words
from nenkin.reports.number_text import with_unit
from nenkin.text.words import Text, Words, phrase

_CAUSES = {
    "opening_reserve": Words("Opening reserve", "当初の積立金"),
    "return_over_wages": Words("Return over wages", "実質的な運用利回り"),
    "wage_growth_in_return": Words("Wage growth, in the return", "賃金上昇率（運用収入）"),
    "wage_growth_in_cash_flow": Words("Wage growth, in the cash flow", "賃金上昇率（収支）"),
    "other_economic": Words("Other economic", "その他の経済要素"),
    "slide": Words("The slide's response", "マクロ経済スライドの反応"),
    "lagged_indexation": Words("Lagged indexation", "過年度の賃金・物価による改定"),
    "rules": Words("Rules and other", "制度変更等"),
    "demographic": Words("Demographic and other", "人口要素等"),
    "impairment": Words("Impairment", "減損"),
}
_MEASURES = {
    "replacement_total": (Words("Replacement rate, %", "所得代替率（%）"), RATE),
    "end_year_basic": (Words("Basic slide ends", "基礎の終了年度"), FISCAL_YEAR),
    "end_year_earnings": (Words("Earnings slide ends", "比例の終了年度"), FISCAL_YEAR),
    "reserve_total_2050": (
        Words("Reserves 2050, nominal trillion yen", "2050年度末積立金（名目、兆円）"),
        Unit("", 1e-12, 1),
    ),
}
_ACTUAL = Words("Actual less projected", "実績と見通しの差")
_BETWEEN_RUNS = Words("This run less the base", "比較対象との差")
_NOMINAL = Words("Amounts are nominal, in the yen of that year.", "金額はその年度の名目額である。")
_START, _END = Words("Start", "変更前"), Words("End", "変更後")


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
        title = Words("Gap in the reserve", "積立金の乖離")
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
        label = Words("Extra growth of benefits", "給付費の伸び率の差")
        blocks.append(
            Lines(
                Words("Response to wage growth", "賃金上昇率に対する反応"),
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
                "名目の給付費の伸び率の差は、当初{first}、最終的に{last}。",
                first=first,
                last=last,
            )
        )
    return Section(Words("Actual against projected reserves", "積立金の乖離分析"), sentences(leads), blocks)


def _gap_words(name: Text, year: int, effect: "pd.Series[float]", unit: Unit) -> Words:
    largest = str(effect.drop("actual").abs().idxmax())
    between = Words("the actual reserve less the projected one", "実績と見通しの差")
    if "slide" in effect:
        between = Words("the reserve less that of the base", "比較対象との差")
    return phrase(
        "{name}: at the end of {year} {between} is {gap}. Largest cause: {cause}, {part}.",
        "{name}：{year}年度末の積立金の{between}は{gap}。最大の要因は{cause}（{part}）。",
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
    name = Words("The final replacement rate", "最終的な所得代替率") if unit is RATE else label
    lead = phrase(
        "{name} goes from {start} to {end}, in {count} step{s}.",
        "{name}は{count}段階の変更で{start}から{end}になる。",
        name=name,
        start=amount(start, unit),
        end=amount(end, unit),
        count=len(labels) - 1,
        s="s" * (len(labels) != 2),
    )
    steps = [Step(step, effect) for step, effect in zip(labels[1:], first["effect"].iloc[1:], strict=True)]
    total = Step(Words("All changes", "合計"), end - start, total=True)
    chart = Waterfall(
        titled(Words("Effects", "影響"), name), POINTS if unit is RATE else unit, [*steps, total]
    )
    grid = Grid(Words("Step by step", "段階別の影響"), ["", *(label for label, _ in shown.values())], rows)
    return Section(Words("Reconciliation", "差の要因分解"), lead, [grid, chart])
