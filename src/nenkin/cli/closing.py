"""The short table with which a run ends."""

from collections.abc import Mapping
from typing import Any

import numpy as np

from nenkin.axes import RESULT_YEAR
from nenkin.layout import columns
from nenkin.results.result import Result, tables_of
from nenkin.results.table import Table

INPUT_NOTES = {
    "official": "Inputs: the ministry's files.",
    "estimated": "Inputs: six files are estimates, so the figures differ a little from the published ones.",
    "other": "Inputs: some files differ from the ministry's.",
    "sample": (
        "Inputs: the built-in SAMPLE, made from formulas. These figures are not a projection for Japan.\n"
        "For the real inputs, give --data PATH or set NENKIN_DATA."
    ),
}
_YEARS = (RESULT_YEAR.first, 2040, 2060, 2080, 2100, RESULT_YEAR.last)
_RATES = {
    "Replacement rate, %": "replacement_total",
    "  basic": "replacement_basic",
    "  earnings-related": "replacement_earnings",
}
_RESERVES = {"employees": "  employees", "national": "  National Pension", "unified": "  both together"}
_PARTS = {"basic": "basic pension", "earnings": "earnings-related pension"}
_TRILLION = 1e12


def closing_words(result: Result) -> str:
    summary = result.summary
    ends = "\n".join(f"Slide of the {words}: {_ending(summary, part)}." for part, words in _PARTS.items())
    note = INPUT_NOTES[summary["inputs"]["kind"]]
    return "\n\n".join((_title(summary["scenario"]), _by_year(tables_of(result)), ends, note))


def _title(settings: Mapping[str, Any]) -> str:
    economy = settings["economy"] + (" with your own economy file" if settings["economy_file"] else "")
    population = [key for key in ("fertility", "mortality", "migration") if settings[key] != "medium"]
    variants = [f"{key} {settings[key]}" for key in (*population, "labour")]
    return f"Scenario: {', '.join((economy, *variants, *settings['options']))}"


def _by_year(tables: Mapping[str, Table]) -> str:
    rows = [["Fiscal year", *map(str, _YEARS)]]
    for words, column in _RATES.items():
        rows.append([words, *(f"{100 * rate:.2f}" for rate in _at_years(tables["replacement"], column))])
    rows.append(["Reserve, trillion yen", *[""] * len(_YEARS)])
    for name, words in _RESERVES.items():
        if name in tables:
            rows.append([words, *(f"{yen / _TRILLION:,.1f}" for yen in _at_years(tables[name], "reserve"))])
    return columns(rows, "<" + ">" * len(_YEARS))


def _at_years(table: Table, column: str) -> list[float]:
    shown = np.isin(table["year"], _YEARS)
    if "scheme" in table:
        shown &= table["scheme"] == "all"
    return table[column][shown].tolist()


def _ending(summary: Mapping[str, Any], part: str) -> str:
    year, exhausted = summary[f"end_year_{part}"], summary[f"exhaustion_year_{part}"]
    if not summary[f"balanced_{part}"]:
        words = "the account does not balance"
    else:
        words = "no adjustment is needed" if year == RESULT_YEAR.first else f"ends in {year}"
    return words + (f"; the reserve runs out in {exhausted}" if exhausted else "")
