"""Words for the law that a run uses, and for what it takes as known since the valuation."""

from collections.abc import Iterator, Mapping
from typing import Any

from nenkin.assumptions.rules.laws import LAWS, VALUATION_LAW
from nenkin.text.words import Text, Words, joined, phrase

_FIGURES = {
    "inflation_pct": Words("prices", "物価"),
    "real_wage_growth_pct": Words("wages", "賃金"),
    "nominal_return_pct": Words("returns", "運用利回り"),
    "revision": Words("revisions", "年金額改定"),
    "slide": Words("slides", "スライド調整率"),
    "premium_yen": Words("premiums", "国民年金保険料"),
    "reserve": Words("reserves", "積立金"),
}
_STATUSES = {"derived": Words("derived", "推計"), "provisional": Words("provisional", "速報")}
# The steps of a reconciliation. One that is not listed keeps its own label in both languages.
_STEPS = {
    "2025 act: coverage": "令和7年改正：適用拡大",
    "2025 act: earnings test": "令和7年改正：在職老齢年金",
    "2025 act: pay cap": "令和7年改正：標準報酬月額の上限",
    "2025 act: earnings-related slide": "令和7年改正：報酬比例の調整の継続",
    "2025 act: supplements": "令和7年改正：子の加算・配偶者加給年金",
    "2025 act: widow's addition": "令和7年改正：中高齢寡婦加算",
    "actuals: prices, wages and premiums": "実績：物価・賃金・保険料",
    "actuals: revisions and slides": "実績：年金額改定・スライド調整",
    "actuals: returns": "実績：運用利回り",
    "actuals: reserves": "実績：積立金（時価）",
}


def law_of(settings: Mapping[str, Any]) -> int:
    """A scenario that names no law has the valuation's."""
    return int(settings.get("law", VALUATION_LAW))


def law_words(settings: Mapping[str, Any], *, varied_only: bool = False) -> Words:
    """The law, and whether actuals are used."""
    law = phrase("the law of {year}", "{year}年の制度", year=str(law_of(settings)))
    is_unsaid = varied_only and law_of(settings) == VALUATION_LAW
    return joined(
        ["" if is_unsaid else law, Words("with actuals", "実績反映") if settings.get("actuals") else ""]
    )


def step_words(label: str) -> Text:
    return Words(label, _STEPS[label]) if label in _STEPS else label


def later_law_hint(settings: Mapping[str, Any]) -> Iterator[Words]:
    """For the terminal, at the end of a run."""
    if law_of(settings) < LAWS[-1]:
        yield phrase(
            "The law has changed since {old}: --law {new} adds the act of {new}{actuals}.",
            "制度は{old}年以降に改正されている。--law {new} で{new}年の改正を反映できる{actuals}。",
            old=str(law_of(settings)),
            new=str(LAWS[-1]),
            actuals=""
            if settings.get("actuals")
            else Words(", and --actuals adds what has happened since", "（--actuals でその後の実績も反映）"),
        )


def later_law_caveat(facts: Mapping[str, Any]) -> Iterator[Words]:
    if (law := law_of(facts.get("scenario") or {})) != VALUATION_LAW:
        yield phrase(
            "The law of {year} is nenkin's own model of the act, and no case of the 2024 valuation. Its "
            "coverage, pay cap and earnings test are approximate, and the five-year survivors' pension is "
            "left out. Under the act, the earnings-related slide runs to 2030, needed or not.",
            "{year}年の制度は nenkin が改正法を独自にモデル化したもので、令和6年財政検証のケースではない。"
            "適用拡大・標準報酬月額の上限・在職老齢年金は近似であり、遺族厚生年金の5年有期化は含まない。"
            "改正法では、報酬比例の調整は財政上の必要がなくても2030年度まで続く。",
            year=str(law),
        )


def actuals_caveats(facts: Mapping[str, Any]) -> Iterator[Words]:
    """A study's facts say only that it has actuals. A result's say which."""
    if not (facts.get("scenario") or {}).get("actuals"):
        return
    known = facts.get("actuals") or {}
    last_years = {_figure_words(name): year for name, year in known.get("last_years", {}).items()}
    spans = (
        phrase("{what} to {year}", "{what}は{year}年", what=w, year=str(y)) for w, y in last_years.items()
    )
    yield phrase(
        "Actual figures replace the assumptions where they are known{spans}. They leave the population as "
        "assumed. This is no case of the 2024 valuation.",
        "判明している年は前提を実績に置き換えている{spans}。人口には実績を反映していない。"
        "令和6年財政検証のケースではない。",
        spans=phrase(": {spans}", "（{spans}まで）", spans=joined(spans)) if last_years else "",
    )
    doubtful = {
        phrase(
            "{what} of {year} ({status})",
            "{year}年の{what}（{status}）",
            what=_figure_words(entry["figure"]),
            year=str(entry["year"]),
            status=_STATUSES[entry["status"]],
        ): None
        for entry in known.get("not_final", ())
    }
    if doubtful:
        yield phrase("Not final: {figures}.", "確定値でないもの：{figures}。", figures=joined(doubtful))
    yield Words(
        "Actual returns count in full. A valuation smooths market values, so it would count less of a recent "
        "gain or loss.",
        "運用実績は全額を反映している。財政検証は時価を平滑化するため、直近の損益の反映はこれより小さくなる。",
    )


def _figure_words(name: str) -> Words:
    return _FIGURES.get(name) or _FIGURES[name.partition("_")[0]]
