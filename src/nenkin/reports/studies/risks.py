"""A stochastic run: which risks were drawn, what each adds to the spread, and pensions in payment."""

import math
from collections.abc import Iterator, Mapping, Sequence
from typing import Any

from nenkin.reports.analyses.household_terms import MONTHLY_YEN
from nenkin.reports.charts import PERCENT, POINTS, Bars, Block, Cell, Figure, Grid, Note, Part, Section, Unit
from nenkin.reports.studies.common import MEDIAN, RATE, percent
from nenkin.text.words import SPACE, Text, Words, joined, phrase

_RISKS = {
    "prices": Words("prices", "物価"),
    "wages": Words("real wages", "実質賃金"),
    "returns": Words("investment returns", "運用利回り"),
    "fertility": Words("fertility", "出生率"),
    "mortality": Words("longevity", "寿命"),
    "migration": Words("migration", "外国人の入国超過"),
}
_RANGE = ("p05", "p50", "p95")


def risks_sentence(risks: Sequence[str] | None) -> Words:
    """The risks are None for the paths of a file."""
    if risks is None:
        return Words(
            "Risks drawn: none. The economies come from a file, and the population is the scenario's.",
            "確率的に変動させたリスク：なし。経済の経路はファイルによるもので、人口はシナリオのとおり。",
        )
    drawn = joined(_RISKS[risk] for risk in risks) if risks else Words("none", "なし")
    others = joined(words for risk, words in _RISKS.items() if risk not in risks)
    left_out = phrase("Not drawn: {risks}.", "変動させていないリスク：{risks}。", risks=others)
    lead = phrase("Risks drawn: {risks}.", "確率的に変動させたリスク：{risks}。", risks=drawn)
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
    title = Words("Each risk's share of the spread", "ばらつきに占める各リスクの割合")
    shares = {risk: by_risk[risk]["share"] or 0.0 for risk in _RISKS if risk in by_risk}
    largest = max(shares, key=lambda risk: shares[risk])
    lead = phrase(
        "The largest share of the spread, {share}, comes from {risk}.",
        "ばらつきに占める割合が最も大きいのは{risk}で、{share}である。",
        risk=_RISKS[largest],
        share=percent(shares[largest]),
    )
    labels = {**_RISKS, "all": Words("all together", "すべて同時")}
    rows: list[list[Cell]] = [
        [
            labels[risk],
            _figure(found["share"], PERCENT),
            _figure(found["standard_deviation"], POINTS),
            *(Figure(found[key], RATE) for key in _RANGE),
        ]
        for risk, found in by_risk.items()
    ]
    share, deviation = Words("Share", "割合"), Words("Standard deviation", "標準偏差")
    blocks: list[Block] = [
        Grid(
            Words("Final rate under each risk alone (%)", "各リスクだけを変動させた最終的な所得代替率（%）"),
            ["", share, deviation, "5%", MEDIAN, "95%"],
            rows,
        ),
        Bars(title, PERCENT, [_RISKS[risk] for risk in shares], [Part(share, list(shares.values()))]),
        Note(
            Words(
                "A share is the variance under one risk alone, over the sum of these variances. Risks "
                "interact, so that sum is not the variance under all together. The shares depend on the "
                "standard deviations that were chosen.",
                "割合は、そのリスクだけを変動させた場合の分散を、各リスクの分散の合計で割ったものである。"
                "リスクは相互に影響するため、この合計はすべてを同時に変動させた場合の分散とは異なる。"
                "割合は、設定した標準偏差に左右される。",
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
        "裁定時の所得代替率には、受給開始後の目減りは表れない。{birth}年度生まれのモデル世帯では、"
        "{age}歳時点の年金の購買力は裁定時の{median}（中央値）、90%の範囲は{low}～{high}である。",
        birth=hardest_hit["birth_year"],
        age=hardest_hit["age"],
        median=percent(hardest_hit["p50"]),
        low=percent(hardest_hit["p05"]),
        high=percent(hardest_hit["p95"]),
    )
    rows: list[list[Cell]] = [
        [
            phrase(
                "Born {birth}, at {age}",
                "{birth}年度生まれ、{age}歳",
                birth=yen["birth_year"],
                age=yen["age"],
            ),
            *(_figure(yen[key], MONTHLY_YEN) for key in (*_RANGE, "scenario")),
            *(Figure(share[key], PERCENT) for key in _RANGE),
        ]
        for yen, share in zip(amounts, shares, strict=True)
    ]
    header: list[Text] = [
        "",
        Words("Yen: 5%", "月額 5%"),
        MEDIAN,
        "95%",
        Words("Scenario", "シナリオ"),
        Words("% of award: 5%", "裁定時比（%） 5%"),
        MEDIAN,
        "95%",
    ]
    title = Words(
        "The model couple's monthly pension in payment, at 2024 prices",
        "モデル世帯の既裁定年金（月額、2024年度価格）",
    )
    return Section(title, lead, [Grid(title, header, rows)])
