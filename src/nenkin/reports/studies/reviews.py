"""A stochastic run with reviews: the law's trigger, slides that start again, and what foresight hid."""

from collections.abc import Iterator, Mapping
from typing import Any

from nenkin.reports.charts import PERCENT, POINTS, Block, Cell, Figure, Grid, Line, Lines, Note, Section, Unit
from nenkin.reports.number_text import number
from nenkin.reports.studies.common import MEDIAN, RATE, floor_label, percent
from nenkin.text.words import SPACE, Text, Words, joined, phrase

_RANGE = ("p05", "p50", "p95")
_YEARS_OF_OUTGO = Unit(decimals=1)
_ACCOUNTS = {
    "reserve_ratio_employees": Words("Employees' Pension", "厚生年金"),
    "reserve_ratio_national": Words("National Pension", "国民年金"),
    "reserve_ratio_unified": Words("Both schemes", "両制度"),
}
_BY_REVIEW = {
    "trigger": Words("Trigger", "5年以内の下限割れ見込み"),
    "restart_basic": Words("Basic restarts", "基礎の調整再開"),
    "restart_earnings": Words("Earnings restarts", "比例の調整再開"),
}


def reviews_sentence(reviews: Mapping[str, Any]) -> Words:
    years = reviews["years"]
    return phrase(
        "Reviews that know only the past decide the slides, from {first} to {last}, {count} in all.",
        "{first}年度から{last}年度までの{count}回の財政検証が、その時点までの実績だけを基に調整期間を決める。",
        first=years[0],
        last=years[-1],
        count=len(years),
    )


def review_sections(summary: Mapping[str, Any]) -> Iterator[Section]:
    if not (reviews := summary.get("reviews")):
        return
    lead = phrase(
        "In {trigger} of the paths, a review foresees less than {floor} within five years, which is the "
        "law's trigger. In {restart}, a slide that had ended starts again.",
        "経路の{trigger}で、いずれかの財政検証が5年以内に{floor}を下回ると見込む（法律上の見直しの要件）。"
        "経路の{restart}で、終了していた調整が再開される。",
        trigger=percent(reviews["trigger"]["chance"]),
        floor=floor_label(summary),
        restart=percent(reviews["restart"]["chance"]),
    )
    blocks: list[Block] = [*_by_review(reviews), *_foresight(summary), _reserves(reviews), _limits(reviews)]
    yield Section(Words("Reviews", "財政検証"), joined([lead, _hidden_spread(reviews)], SPACE), blocks)


def _hidden_spread(reviews: Mapping[str, Any]) -> Text:
    if (hidden := reviews["spread_hidden_by_foresight"]) is None:
        return ""
    deviations = {
        "reviews": number(reviews["standard_deviation"], POINTS),
        "foresight": number(reviews["standard_deviation_with_foresight"], POINTS),
    }
    if hidden <= 0:
        return phrase(
            "Foresight hides none of the spread: the final rate has a standard deviation of {reviews} points "
            "under reviews, and of {foresight} with foresight.",
            "最終的な所得代替率の標準偏差は、財政検証による場合が{reviews}%ポイント、将来が分かる場合が"
            "{foresight}%ポイントであり、将来が分かるとする仮定はばらつきを小さく見せてはいない。",
            **deviations,
        )
    return phrase(
        "Foresight hides {hidden} of the spread: the final rate has a standard deviation of {reviews} points "
        "under reviews, and of {foresight} with foresight.",
        "最終的な所得代替率の標準偏差は、財政検証による場合が{reviews}%ポイント、将来が分かる場合が"
        "{foresight}%ポイントであり、将来が分かるとする仮定はばらつきの{hidden}を隠している。",
        hidden=percent(hidden),
        **deviations,
    )


def _by_review(reviews: Mapping[str, Any]) -> Iterator[Block]:
    table = reviews["by_review"]
    rows: list[list[Cell]] = [
        [
            str(row["year"]),
            *(Figure(row[key], RATE) for key in _RANGE),
            *(Figure(row[event], PERCENT) for event in _BY_REVIEW),
        ]
        for row in table
    ]
    yield Grid(
        Words(
            "At each review: that year's replacement rate, and the chance of each event (%)",
            "各財政検証：その年度の所得代替率と、各事象の確率（%）",
        ),
        [Words("Year", "年度"), Words("Rate: 5%", "代替率 5%"), MEDIAN, "95%", *_BY_REVIEW.values()],
        rows,
    )
    years = [row["year"] for row in table]
    lines = [Line(words, years, [row[event] for row in table]) for event, words in _BY_REVIEW.items()]
    if len(years) > 1:
        yield Lines(Words("Chances at each review", "各財政検証での確率"), PERCENT, lines, from_zero=True)


def _foresight(summary: Mapping[str, Any]) -> Iterator[Grid]:
    reviews = summary["reviews"]
    kinds = (
        (Words("Under reviews", "財政検証による場合"), summary["replacement_total"], summary["below_floor"]),
        (
            Words("With foresight", "将来が分かる場合"),
            reviews["with_foresight"],
            reviews["below_floor_with_foresight"],
        ),
    )
    rows: list[list[Cell]] = [
        [words, *(Figure(rates[key], RATE) for key in _RANGE), Figure(below["chance"], PERCENT)]
        for words, rates, below in kinds
    ]
    below_floor = phrase("Chance below {floor}", "{floor}を下回る確率", floor=floor_label(summary))
    title = Words("Final replacement rate on the same paths (%)", "同じ経路での最終的な所得代替率（%）")
    yield Grid(title, ["", "5%", MEDIAN, "95%", below_floor], rows)


def _reserves(reviews: Mapping[str, Any]) -> Grid:
    rows: list[list[Cell]] = [
        [_ACCOUNTS[name], *(Figure(ratios[key], _YEARS_OF_OUTGO) for key in _RANGE)]
        for name, ratios in reviews["reserve_ratios"].items()
    ]
    title = phrase(
        "Reserves that the paths really leave in {year} (years of outgo)",
        "各経路で{year}年度に実際に残る積立金（支出の何年分か）",
        year=reviews["horizon_year"],
    )
    return Grid(title, ["", "5%", MEDIAN, "95%"], rows)


def _limits(reviews: Mapping[str, Any]) -> Note:
    return Note(
        phrase(
            "Every review balances to {horizon}. The law's horizon would roll forward with each review, and "
            "the model's cannot. No review answers the shocks from {last} on, so they show in the reserves, "
            "and hardly in the final rate. A surplus is never given back. Where a reserve runs out, the "
            "later rates are not financed.",
            "どの財政検証も{horizon}年度までで財政を均衡させる。法律上の財政均衡期間は検証のたびに先へ延びるが、"
            "このモデルでは延ばせない。{last}年度以降の変動に対応する財政検証はないため、その影響は積立金に表れ、"
            "最終的な所得代替率にはほとんど表れない。余剰が生じても給付水準は戻さない。"
            "積立金が枯渇する経路では、その後の所得代替率に財源の裏付けはない。",
            horizon=reviews["horizon_year"],
            last=reviews["years"][-1],
        )
    )
