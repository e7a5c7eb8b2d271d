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
    "support_ratio": (Words("Support ratio", "年金扶養比率"), PLAIN),
    "total_cost_rate": (Words("Total cost rate", "総合費用率"), PERCENT),
    "own_benefit_cost_rate": (Words("Own-benefit cost rate", "独自給付費用率"), PERCENT),
    "basic_cost_rate": (Words("Basic-pension cost rate", "基礎年金費用率"), PERCENT),
    "contribution_ratio": (Words("Contribution ratio", "保険料比率"), PERCENT),
    "reserve_ratio": (Words("Reserve ratio, net of subsidy", "積立比率（国庫負担を除く）"), YEARS),
}
_BIRTH_YEAR = Unit(Words("year of birth", "生年度"), decimals=0, grouped=False)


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
        blocks.append(Lines(titled(Words("Cost over pay", "費用率"), name), PERCENT, costs, from_zero=True))
    for column in ("support_ratio", "reserve_ratio"):
        label, unit = _INDICATORS[column]
        if lines := [line for scheme, rows in whole for line in lines_of(rows, {column: scheme})]:
            blocks.append(Lines(label, unit, lines, from_zero=True))
    courses = (_course(first, column) for column in _INDICATORS if first[column].notna().any())
    lead = sentences([phrase("{name}:", "{name}：", name=name), *list(courses)[:2]])
    return Section(Words("Financial indicators", "財政指標"), lead, [*blocks, *notes_on_schemes(findings)])


def _course(rows: pd.DataFrame, column: str) -> Words:
    (label, unit), known = _INDICATORS[column], rows.dropna(subset=column)
    return phrase(
        "{label} {first} in {start} and {last} in {end}.",
        "{label}は{start}年度に{first}、{end}年度に{last}。",
        label=label,
        first=amount(known[column].iloc[0], unit),
        last=amount(known[column].iloc[-1], unit),
        start=int(known["year"].iloc[0]),
        end=int(known["year"].iloc[-1]),
    )


def _over_prices(rate: float) -> Text:
    return (
        ""
        if pd.isna(rate)
        else phrase(" ({rate} over prices)", "（対物価で{rate}）", rate=amount(rate, RATE))
    )


def cohorts_section(findings: Findings) -> Section:
    table, title = findings.table, Words("Cohorts", "世代別の給付と負担")
    whole = table[table["complete"] & table["internal_return"].notna()]
    if whole.empty:
        lead = Words(
            "No cohort has all its working and retired years within the table, so none has a true return.",
            "就労期間と受給期間の全体が表に収まる世代がないため、収益率は求められない。",
        )
        amounts = {"contributions": Words("Contributions", "保険料"), "benefits": Words("Benefits", "給付")}
        chart = Lines(
            Words("Within the table", "表の期間内の額"),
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
        "{born}年度生まれの給付は保険料の{ratio}倍{basis}、名目の内部収益率は年{rate}{real}。"
        "就労期間と受給期間の全体が推計期間に収まるのは{born}～{last}年度生まれに限られる。",
        basis="" if findings.inputs == OWN_TABLE else Words(" (both revalued with wages)", "（賃金で換算）"),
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
        cut = Words("last years cut off", "受給期間の一部が期間外")
        return [
            *solid,
            *(Line(titled(line.label, cut), line.x, line.y, "dotted", at) for at, line in enumerate(dotted)),
        ]

    returns = {
        "internal_return": Words("Nominal", "名目"),
        "real_internal_return": Words("Over prices", "実質（対物価）"),
    }
    ratio = Words("Benefits over contributions", "給付負担倍率")
    note = Words(
        "Earlier cohorts paid contributions before the projection begins, so their return is not known.",
        "それ以前の世代は推計期間より前にも保険料を納めているため、収益率は求められない。",
    )
    return Section(
        title,
        lead,
        [
            Lines(
                Words("Internal rate of return", "内部収益率"),
                RATE,
                lines(returns),
                x_unit=_BIRTH_YEAR,
                from_zero=True,
            ),
            Lines(
                ratio,
                PLAIN,
                lines({"benefit_ratio": Words("Ratio", "倍率")}),
                [Level(1)],
                x_unit=_BIRTH_YEAR,
                from_zero=True,
            ),
            Note(note),
        ],
    )
