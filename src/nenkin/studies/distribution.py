"""What the paths show together. A failed path is in none of it; one that does not balance is in all."""

import math
from collections import Counter
from collections.abc import Iterator, Mapping, Sequence
from itertools import product
from statistics import NormalDist
from typing import Any

import numpy as np

from nenkin.axes import RESULT_YEAR, Floats
from nenkin.pipeline.results.tabulate import RATES
from nenkin.studies.journal import Journal
from nenkin.studies.stored import FIGURES, csv_lines

QUANTILES = {f"p{percent:02}": percent / 100 for percent in (1, 5, 10, 25, 50, 75, 90, 95, 99)}
FORESIGHT = (
    "Each path is balanced with knowledge of its whole future. A real review, held every five years, "
    "would not have that knowledge."
)
NO_FORESIGHT = (
    "Each review knows only the past. All balance to the same horizon: the law's horizon would roll forward "
    "with each review, and the model's cannot."
)
# A standard deviation of the rate below this is rounding error.
_NO_SPREAD = 1e-12
_Z = NormalDist().inv_cdf(0.975)


def chance(count: int, paths: int) -> dict[str, Any]:
    """With Wilson's 95% interval, which still means something where no path or every path is counted."""
    if not paths:
        return {"paths": 0, **dict.fromkeys(("chance", "standard_error", "low_95", "high_95"))}
    share, widening = count / paths, _Z**2 / paths
    error = math.sqrt(share * (1 - share) / paths)
    centre = (share + widening / 2) / (1 + widening)
    reach = _Z * math.sqrt(error**2 + widening / (4 * paths)) / (1 + widening)
    return {
        "paths": count,
        "chance": share,
        "standard_error": error,
        "low_95": centre - reach if count else 0.0,
        "high_95": centre + reach if count < paths else 1.0,
    }


def distribution_summary(journal: Journal, floor: float) -> dict[str, Any]:
    counts: Counter[str] = Counter()
    for figures in finished(journal):
        counts.update(_events(figures, floor))
    paths = sum(1 for _ in finished(journal))
    _, own, error = next(journal.outcomes(first=0))
    return {
        "replacement_floor": floor,
        **{event: chance(counts[event], paths) for event in _EVENTS},
        **{name: statistics(values_of(journal, name)) for name in RATES},
        "scenario": None if error else {name: own.get(name) for name in FIGURES},
    }


def risk_shares(journal: Journal, columns: Mapping[str, str]) -> dict[str, dict[str, float | None]]:
    """The final rate under each risk alone and under all. A share is of the sum of the risks' variances."""
    found: dict[str, dict[str, float | None]] = {}
    for risk, column in {**columns, "all": "replacement_total"}.items():
        rates = values_of(journal, column)
        found[risk] = {"share": None, "standard_deviation": spread_of(rates), **statistics(rates)}
    variances = {risk: (found[risk]["standard_deviation"] or 0) ** 2 for risk in columns}
    if total := math.fsum(variances.values()):
        for risk, variance in variances.items():
            found[risk]["share"] = variance / total
    return found


def quantile_lines(journal: Journal, names: Sequence[str]) -> Iterator[str]:
    keys = list(product(names, RESULT_YEAR.labels))
    own = journal.series(0).tolist() or [None] * len(keys)
    rows = zip(keys, own, series_statistics(journal, len(keys)), strict=False)
    return csv_lines(
        ("series", "year", "scenario", "mean", *QUANTILES),
        ((*key, value, *found.values()) for key, value, found in rows),
    )


def floor_lines(journal: Journal) -> Iterator[str]:
    """The chance of having crossed the floor by each year."""
    crossings = Counter(figures["floor_crossing_year"] for figures in finished(journal))
    counts = np.cumsum([crossings[year] for year in RESULT_YEAR.labels]).tolist()
    rows = (
        (year, *chance(count, crossings.total()).values())
        for year, count in zip(RESULT_YEAR.labels, counts, strict=True)
    )
    return csv_lines(("year", *chance(0, 0)), rows)


_EVENTS = (
    "below_floor",
    "ends_below_floor",
    "not_balanced",
    "reserve_runs_out",
    "below_floor_or_not_balanced",
)


def _events(figures: dict[str, Any], floor: float) -> list[str]:
    below, unbalanced = figures["floor_crossing_year"] is not None, not figures["balanced"]
    runs_out = figures["exhaustion_year_basic"] or figures["exhaustion_year_earnings"]
    runs_out = runs_out or "pay_as_you_go" in (figures["ending_basic"], figures["ending_earnings"])
    happened = below, figures["replacement_total"] < floor, unbalanced, runs_out, below or unbalanced
    return [event for event, has in zip(_EVENTS, happened, strict=True) if has]


def finished(journal: Journal) -> Iterator[dict[str, Any]]:
    return (figures for _, figures, error in journal.outcomes() if error is None)


def values_of(journal: Journal, name: str) -> Floats:
    """One figure of every path that did not fail."""
    return np.fromiter((figures[name] for figures in finished(journal)), np.float64)


def spread_of(rates: Floats) -> float | None:
    """The standard deviation, which takes two paths."""
    if len(rates) < 2:
        return None
    return deviation if (deviation := float(rates.std(ddof=1))) > _NO_SPREAD else 0.0


def statistics(values: Floats) -> dict[str, float | None]:
    if not len(values):
        return dict.fromkeys(("mean", *QUANTILES))
    return next(_statistics_by_row(values[np.newaxis]))


def series_statistics(journal: Journal, width: int, first: int = 0) -> Iterator[dict[str, float | None]]:
    """The statistics of each of `Journal.columns`. NumPy finds the quantiles of many far faster together."""
    for block in journal.column_blocks(width, first):
        yield from _statistics_by_row(block)


def _statistics_by_row(table: Floats) -> Iterator[dict[str, float | None]]:
    quantiles = np.quantile(table, list(QUANTILES.values()), axis=1).T.tolist()
    for row, found in zip(table, quantiles, strict=True):
        yield {"mean": math.fsum(row.tolist()) / len(row), **dict(zip(QUANTILES, found, strict=True))}
