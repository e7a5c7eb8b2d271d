"""What the reviews of all paths show together. See docs/reference/formats/studies.md."""

from collections import Counter
from collections.abc import Callable, Iterator, Sequence
from typing import Any

from nenkin.assumptions.rules import Rules
from nenkin.axes import RESULT_YEAR
from nenkin.studies.distribution import QUANTILES, chance, finished, spread_of, statistics, values_of
from nenkin.studies.figures import reserve_ratio_names
from nenkin.studies.journal import Journal
from nenkin.studies.stored import csv_lines

_EVENTS = ("trigger", "restart_basic", "restart_earnings")
_DECISION = (
    "year",
    "replacement_now",
    "replacement_total",
    "end_year_basic",
    "end_year_earnings",
    "balanced",
)
_PATH_EVENTS: dict[str, Callable[[dict[str, Any]], object]] = {
    "trigger": lambda path: path["first_trigger_year"],
    "restart": lambda path: path["restarts_basic"] or path["restarts_earnings"],
    "restart_basic": lambda path: path["restarts_basic"],
    "restart_earnings": lambda path: path["restarts_earnings"],
    "no_balance_at_last_review": lambda path: not path["balanced_at_last_review"],
    "below_floor_with_foresight": lambda path: path["foresight_floor_crossing_year"],
}


def path_columns(rules: Rules) -> tuple[str, ...]:
    """Return the columns that reviews add to paths.csv."""
    return (
        *reserve_ratio_names(rules),
        "first_trigger_year",
        "restarts_basic",
        "restarts_earnings",
        "balanced_at_last_review",
        "foresight_replacement_total",
        "foresight_floor_crossing_year",
    )


def decision_lines(journal: Journal, name_of: Callable[[int], str]) -> Iterator[str]:
    """A row for each review of each path."""
    rows = (
        (name_of(number), *(review[column] for column in (*_DECISION, *_EVENTS)))
        for number, figures, _ in journal.outcomes()
        for review in figures.get("reviews", ())
    )
    return csv_lines(("path", *_DECISION, *_EVENTS), rows)


def review_lines(journal: Journal, years: Sequence[int]) -> Iterator[str]:
    """A row for each review's year."""
    header = ("year", "mean", *QUANTILES, *_EVENTS)
    return csv_lines(header, (row.values() for row in _by_review(journal, years)))


def reviews_summary(journal: Journal, years: range, rules: Rules) -> dict[str, Any]:
    counts: Counter[str] = Counter()
    for path in finished(journal):
        counts.update(["paths", *(event for event, happens in _PATH_EVENTS.items() if happens(path))])
        counts["restarts"] += path["restarts_basic"] + path["restarts_earnings"]
    paths = counts["paths"]
    reviewed, foreseen = (values_of(journal, f"{kind}replacement_total") for kind in ("", "foresight_"))
    wide, narrow = spread_of(reviewed), spread_of(foreseen)
    return {
        "every": years.step,
        "years": list(years),
        "horizon_year": rules.integer("balance.horizon_year"),
        **{event: chance(counts[event], paths) for event in _PATH_EVENTS},
        "restarts_per_path": counts["restarts"] / paths if paths else None,
        "reserve_ratios": {name: statistics(values_of(journal, name)) for name in reserve_ratio_names(rules)},
        "with_foresight": statistics(foreseen),
        "standard_deviation": wide,
        "standard_deviation_with_foresight": narrow,
        "spread_hidden_by_foresight": 1 - narrow / wide if wide and narrow is not None else None,
        "by_review": list(_by_review(journal, years)),
    }


def _by_review(journal: Journal, years: Sequence[int]) -> Iterator[dict[str, Any]]:
    """The total rate of each review's year, which is the journal's first series, and each event's chance."""
    counts, paths = Counter[tuple[int, str]](), 0
    for path in finished(journal):
        counts.update(
            (review["year"], event) for review in path["reviews"] for event in _EVENTS if review[event]
        )
        paths += 1
    for year, rates in zip(RESULT_YEAR.labels, journal.columns(len(RESULT_YEAR)), strict=False):
        if year in years:
            chances = {event: counts[int(year), event] / paths for event in _EVENTS}
            yield {"year": year, **statistics(rates), **chances}
