"""Words for the law that a run uses, and for what it takes as known since the valuation."""

from collections.abc import Iterator, Mapping
from typing import Any

from nenkin.assumptions.rules.laws import LAWS, VALUATION_LAW
from nenkin.text.words import Words, joined, phrase

_FIGURES = {
    "inflation_pct": phrase("prices"),
    "real_wage_growth_pct": phrase("wages"),
    "nominal_return_pct": phrase("returns"),
    "revision": phrase("revisions"),
    "slide": phrase("slides"),
    "premium_yen": phrase("premiums"),
    "reserve": phrase("reserves"),
}
_STATUSES = {"derived": phrase("derived"), "provisional": phrase("provisional")}


def law_of(settings: Mapping[str, Any]) -> int:
    """Settings or facts that name no law have the valuation's."""
    return int(settings.get("law", VALUATION_LAW))


def law_words(settings: Mapping[str, Any], *, varied_only: bool = False) -> Words:
    """The law, and whether actuals are used."""
    law = phrase("the law of {year}", year=str(law_of(settings)))
    is_unsaid = varied_only and law_of(settings) == VALUATION_LAW
    return joined(["" if is_unsaid else law, phrase("with actuals") if settings.get("actuals") else ""])


def later_law_hint(settings: Mapping[str, Any]) -> Iterator[Words]:
    """For the terminal, at the end of a run."""
    if law_of(settings) < LAWS[-1]:
        yield phrase(
            "The law has changed since {old}: --law {new} adds the act of {new}{actuals}.",
            old=str(law_of(settings)),
            new=str(LAWS[-1]),
            actuals="" if settings.get("actuals") else phrase(", and --actuals adds what has happened since"),
        )


def later_law_caveat(facts: Mapping[str, Any]) -> Iterator[Words]:
    if (law := law_of(facts)) != VALUATION_LAW:
        yield phrase(
            "The law of {year} is nenkin's own model of the act, and no case of the 2024 valuation. Its "
            "coverage, pay cap and earnings test are approximate, and the five-year survivors' pension is "
            "left out. Under the act, the earnings-related slide runs to 2030, needed or not.",
            year=str(law),
        )


def actuals_caveats(facts: Mapping[str, Any]) -> Iterator[Words]:
    if not (known := facts.get("actuals")):
        return
    last_years = {_figure_words(name): year for name, year in known.get("last_years", {}).items()}
    spans = (phrase("{what} to {year}", what=w, year=str(y)) for w, y in last_years.items())
    yield phrase(
        "Actual figures replace the assumptions where they are known{spans}. They leave the population as "
        "assumed. This is no case of the 2024 valuation.",
        spans=phrase(": {spans}", spans=joined(spans)) if last_years else "",
    )
    doubtful = {
        phrase(
            "{what} of {year} ({status})",
            what=_figure_words(entry["figure"]),
            year=str(entry["year"]),
            status=_STATUSES[entry["status"]],
        ): None
        for entry in known.get("not_final", ())
    }
    if doubtful:
        yield phrase("Not final: {figures}.", figures=joined(doubtful))
    yield phrase(
        "Actual returns count in full. A valuation smooths market values, so it would count less of a recent "
        "gain or loss."
    )
    if _changes_known_years(facts, known.get("last_years", {})):
        yield phrase(
            "Some changes start in a year whose figures are known. The enacted revisions and slides stay, "
            "but benefits and premiums of those years may differ from the actual ones."
        )


def _changes_known_years(facts: Mapping[str, Any], last_years: Mapping[str, int]) -> bool:
    """Premiums are enacted further ahead than revisions."""
    revised, levied = (last_years.get(name, 0) for name in ("revision_basic_pct", "premium_yen"))
    starts = [
        (change.get("from_year"), levied if change.get("rule") == "basic.monthly_premium" else revised)
        for change in facts.get("rule_changes", ())
    ]
    return any(year and year <= known for year, known in (*starts, (facts.get("solved_from_year"), levied)))


def _figure_words(name: str) -> Words:
    return _FIGURES.get(name) or _FIGURES[name.partition("_")[0]]
