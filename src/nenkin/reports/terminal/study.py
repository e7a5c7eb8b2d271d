"""The words with which the two commands end."""

from collections.abc import Mapping
from pathlib import Path
from typing import Any

from nenkin.reports.structural_reforms import pay_as_you_go_words
from nenkin.reports.studies.common import PARTS, is_unfinanced, rows_of
from nenkin.reports.studies.paths import chances_of, further_sections
from nenkin.reports.studies.reviews import reviews_sentence
from nenkin.reports.studies.risks import risks_sentence
from nenkin.reports.studies.sweep import rate_columns
from nenkin.reports.terminal.section import plain_text
from nenkin.text.columns import columns, wrapped
from nenkin.text.terminal_language import local, local_message, local_text
from nenkin.text.words import Text, phrase

_QUANTILES: dict[str, Text] = {
    "p05": "5%",
    "p25": "25%",
    "p50": phrase("median"),
    "p75": "75%",
    "p95": "95%",
    "mean": phrase("mean"),
}
_RUN_HEADINGS: tuple[Text, ...] = (
    phrase("number|Run"),
    phrase("Total, %"),
    phrase("Basic"),
    phrase("Earnings"),
    phrase("Basic ends"),
    phrase("Earnings end"),
    phrase("Name"),
)
_CHANCE_HEADINGS = (
    phrase("Chance, %"),
    phrase("count|paths"),
    phrase("chance"),
    phrase("standard error"),
    phrase("95% interval"),
)
_MOST_RUNS = 40
_UNFINANCED = phrase("* Not financed: an account does not balance, or its reserve runs out.")


def paths_words(summary: Mapping[str, Any]) -> str:
    if summary["replacement_total"]["mean"] is None:
        return local("No path finished.")
    own, reviews = summary["scenario"] or {}, summary["reviews"]
    headline = [risks_sentence(summary["risks"]), *([reviews_sentence(reviews)] if reviews else [])]
    rates = [[local("Final replacement rate, %"), *map(local_text, _QUANTILES.values()), local("scenario")]]
    for name, words in PARTS.items():
        figures = [*(summary[name][key] for key in _QUANTILES), own.get(name)]
        rates.append([f"  {local_text(words).lower()}", *map(_percent, figures)])
    chances = [[*map(local_text, _CHANCE_HEADINGS)]]
    for words, found in chances_of(summary):
        chances.append(
            [
                f"  {local_text(words).lower()}",
                f"{found['paths']:,}",
                _percent(found["chance"]),
                _percent(found["standard_error"]),
                local("{low} to {high}", low=_percent(found["low_95"]), high=_percent(found["high_95"])),
            ]
        )
    note = local(
        "{foresight} A path that does not balance is kept, and its later rates are not financed.",
        foresight=local_message(summary["note"]),
    )
    paragraphs = [
        "\n".join(wrapped(local_text(words), 100) for words in headline),
        columns(rates, "<>>>>>>>"),
        columns(chances, "<>>>>"),
        *([] if reviews else [wrapped(note, 100)]),
        *map(plain_text, further_sections(summary)),
    ]
    return "\n\n".join(paragraphs)


def runs_words(folder: Path) -> str:
    runs = rows_of(folder / "runs.csv")
    shown, headings = rate_columns(runs), [*_RUN_HEADINGS]
    headings[1 + len(PARTS) : 1 + len(PARTS)] = [shown[name] for name in shown if name not in PARTS]
    rows = [[*map(local_text, headings)]]
    for run in runs[:_MOST_RUNS]:
        rates = (_percent(float(run[name]) if run[name] else None) for name in shown)
        name = run["name"] + (" *" if is_unfinanced(run) else "")
        rows.append([run["run"], *rates, _end_year(run, "basic"), _end_year(run, "earnings"), name])
    lines = [
        local("Final replacement rates, and the years in which the slides end:"),
        columns(rows, ">" * (len(headings) - 1) + "<"),
    ]
    if len(runs) > _MOST_RUNS:
        lines.append(local("and {count:,} more in runs.csv", count=len(runs) - _MOST_RUNS))
    if any(map(is_unfinanced, runs[:_MOST_RUNS])):
        lines += ["", local_text(_UNFINANCED)]
    return "\n".join(lines)


def _end_year(run: Mapping[str, str], part: str) -> str:
    if run["error"]:
        return local("failed")
    if run[f"balanced_{part}"] == "false":
        return local("no balance")
    if run[f"ending_{part}"] == "pay_as_you_go":
        return local_text(pay_as_you_go_words(run[f"end_year_{part}"]))
    return local("not needed") if run[f"ending_{part}"] == "not_needed" else run[f"end_year_{part}"]


def _percent(fraction: float | None) -> str:
    return "" if fraction is None else f"{100 * fraction:.2f}"
