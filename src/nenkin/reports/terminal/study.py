"""The words with which the two commands end."""

from collections.abc import Mapping
from pathlib import Path
from textwrap import fill
from typing import Any

from nenkin.reports.studies.common import PARTS, is_unfinanced, rows_of
from nenkin.reports.studies.paths import chances_of, further_sections
from nenkin.reports.studies.reviews import reviews_sentence
from nenkin.reports.studies.risks import risks_sentence
from nenkin.reports.terminal.section import plain_text
from nenkin.text.columns import columns
from nenkin.text.words import say

_QUANTILES = {"p05": "5%", "p25": "25%", "p50": "median", "p75": "75%", "p95": "95%", "mean": "mean"}
_MOST_RUNS = 40
_UNFINANCED = "\n\n* Not financed: an account does not balance, or its reserve runs out."


def paths_words(summary: Mapping[str, Any]) -> str:
    if summary["replacement_total"]["mean"] is None:
        return "No path finished."
    own, reviews = summary["scenario"] or {}, summary["reviews"]
    headline = [risks_sentence(summary["risks"]), *([reviews_sentence(reviews)] if reviews else [])]
    rates = [["Final replacement rate, %", *_QUANTILES.values(), "scenario"]]
    for name, words in PARTS.items():
        figures = [*(summary[name][key] for key in _QUANTILES), own.get(name)]
        rates.append([f"  {say(words, 'en').lower()}", *map(_percent, figures)])
    chances = [["Chance, %", "paths", "chance", "standard error", "95% interval"]]
    for words, found in chances_of(summary):
        chances.append(
            [
                f"  {say(words, 'en').lower()}",
                f"{found['paths']:,}",
                _percent(found["chance"]),
                _percent(found["standard_error"]),
                f"{_percent(found['low_95'])} to {_percent(found['high_95'])}",
            ]
        )
    note = f"{summary['note']} A path that does not balance is kept, and its later rates are not financed."
    paragraphs = [
        "\n".join(fill(say(words, "en"), 100) for words in headline),
        columns(rates, "<>>>>>>>"),
        columns(chances, "<>>>>"),
        *([] if reviews else [fill(note, 100)]),
        *map(plain_text, further_sections(summary)),
    ]
    return "\n\n".join(paragraphs)


def runs_words(folder: Path) -> str:
    runs = rows_of(folder / "runs.csv")
    rows = [["Run", "Total, %", "Basic", "Earnings", "Basic ends", "Earnings end", "Name"]]
    for run in runs[:_MOST_RUNS]:
        rates = (_percent(float(run[name]) if run[name] else None) for name in PARTS)
        name = run["name"] + (" *" if is_unfinanced(run) else "")
        rows.append([run["run"], *rates, _end_year(run, "basic"), _end_year(run, "earnings"), name])
    more = f"\nand {len(runs) - _MOST_RUNS:,} more in runs.csv" if len(runs) > _MOST_RUNS else ""
    note = _UNFINANCED if any(map(is_unfinanced, runs[:_MOST_RUNS])) else ""
    return (
        "Final replacement rates, and the years in which the slides end:\n"
        + columns(rows, ">>>>>><")
        + more
        + note
    )


def _end_year(run: Mapping[str, str], part: str) -> str:
    if run["error"]:
        return "failed"
    if run[f"balanced_{part}"] == "false":
        return "no balance"
    return "not needed" if run[f"ending_{part}"] == "not_needed" else run[f"end_year_{part}"]


def _percent(fraction: float | None) -> str:
    return "" if fraction is None else f"{100 * fraction:.2f}"
