"""The short table with which a run ends."""

from collections.abc import Iterator, Mapping
from typing import Any

import numpy as np

from nenkin.assumptions.population_numbers import in_words
from nenkin.assumptions.rules.change import Change
from nenkin.assumptions.variants import NUMBER_SETTINGS
from nenkin.axes import RESULT_YEAR
from nenkin.pipeline.results.facts import facts_of
from nenkin.pipeline.results.result import Result, tables_of
from nenkin.pipeline.results.table import Table
from nenkin.pipeline.results.tabulate import RATES
from nenkin.pipeline.results.verdict import PARTS
from nenkin.reports.caveats import ONE_SCHEME, RELATIVE_TO_WAGES, caveats_of
from nenkin.reports.identifiers import identified
from nenkin.reports.law_and_actuals import later_law_hint, law_words
from nenkin.reports.terminal.notes import notes_text
from nenkin.reports.terms import with_long_run_rates
from nenkin.text.columns import columns
from nenkin.text.terminal_language import local, local_message, local_text
from nenkin.text.words import joined, phrase

_YEARS = (RESULT_YEAR.first, 2040, 2060, 2080, 2100, RESULT_YEAR.last)
_RATES = {
    "replacement_total": phrase("Replacement rate, %"),
    "replacement_basic": phrase("basic"),
    "replacement_earnings": phrase("earnings-related"),
}
_RESERVES = {
    "employees": phrase("employees"),
    "national": phrase("National Pension"),
    "unified": phrase("both together"),
}
_TRILLION = 1e12


def closing_words(result: Result) -> str:
    summary = facts_of(result)
    answers = [
        local(
            "Slide of the {part}: {verdict}.",
            part=local_message(words),
            verdict=local_message(summary[f"verdict_{part}"]),
        )
        for part, words in PARTS.items()
    ]
    answers += [*_balance(summary), _floor(summary)]
    notes = [RELATIVE_TO_WAGES, *([ONE_SCHEME] if "employees" in result.tables else []), *caveats_of(summary)]
    notes[:0] = later_law_hint(summary["scenario"])
    paragraphs = _title(summary), _by_year(tables_of(result)), _bases(summary), "\n".join(answers)
    return "\n\n".join((*filter(None, paragraphs), notes_text(notes, summary)))


def _title(summary: Mapping[str, Any]) -> str:
    settings = summary["scenario"]
    economy = identified(settings["economy"])
    if settings["economy_file"]:
        economy = phrase("{economy} with your own economy file", economy=economy)
    population = [f"{key} {settings[key]}" for key in NUMBER_SETTINGS if settings[key] != "medium"]
    numbers = [key for key in NUMBER_SETTINGS.values() if settings.get(key) is not None]
    variants = [
        *population,
        *(f"{key} {in_words(settings[key])}" for key in numbers),
        f"labour {settings['labour']}",
    ]
    switches = [phrase("slips corrected")] if settings["correct_slips"] else []
    switches += [phrase("pay as you go")] if settings.get("pay_as_you_go") else []
    options = map(identified, settings["options"])
    parts = joined(
        [
            with_long_run_rates(economy, settings),
            *map(identified, variants),
            law_words(settings),
            *options,
            *switches,
        ]
    )
    changes = [f"  {local_text(identified(str(Change(**change))))}" for change in summary["rule_changes"]]
    return "\n".join([local("Scenario: {parts}", parts=parts), *changes])


def _by_year(tables: Mapping[str, Table]) -> str:
    rows = [[local("Fiscal year"), *map(str, _YEARS)]]
    for column, words in _RATES.items():
        label = ("" if column == "replacement_total" else "  ") + local_text(words)
        rows.append([label, *(f"{100 * rate:.2f}" for rate in _at_years(tables["replacement"], column))])
    if "pension_age" in (replacement := tables["replacement"]):
        rows.append(
            [local("At the age of"), *(f"{age:.0f}" for age in _at_years(replacement, "pension_age"))]
        )
        at_65 = _at_years(replacement, "replacement_at_65")
        rows.append([local("Rate of a claim at 65, %"), *(f"{100 * rate:.2f}" for rate in at_65)])
    rows.append([local("Reserve, trillion yen, nominal"), *[""] * len(_YEARS)])
    for name, words in _RESERVES.items():
        if name in tables:
            reserves = (f"{yen / _TRILLION:,.1f}" for yen in _at_years(tables[name], "reserve"))
            rows.append([f"  {local_text(words)}", *reserves])
    return columns(rows, "<" + ">" * len(_YEARS))


def _at_years(table: Table, column: str) -> list[float]:
    shown = np.isin(table["year"], _YEARS)
    if "scheme" in table:
        shown &= table["scheme"] == "all"
    return table[column][shown].tolist()


def _bases(summary: Mapping[str, Any]) -> str:
    if not summary["extended_basis_years"]:
        return ""
    rows = [[local("Final replacement rate, %"), local("total"), local("basic"), local("earnings-related")]]
    for prefix, note in ("", local(", as in the tables")), ("extended_", ""):
        rates = (f"{100 * summary[prefix + name]:.2f}" for name in RATES)
        basis = local("on the {years}-year basis", years=summary[f"{prefix}basis_years"])
        rows.append([f"  {basis}{note}", *rates])
    return columns(rows, "<>>>")


def _balance(summary: Mapping[str, Any]) -> Iterator[str]:
    if rate := summary["solved_contribution_rate"]:
        premium = summary["solved_monthly_premium"]
        needed = local("a contribution rate of {rate:.3%}", rate=rate)
        if premium:
            needed = local(
                "{rate} and a national premium of {premium:,.0f} yen a month at the 2004 level",
                rate=needed,
                premium=premium,
            )
        held, year = summary["replacement_total"], summary["solved_from_year"]
        yield local("To hold {held:.2%} takes, from {year}, {needed}.", held=held, year=year, needed=needed)


def _floor(summary: Mapping[str, Any]) -> str:
    floor, year = f"{100 * summary['replacement_floor']:g}%", summary["floor_crossing_year"]
    if year is None:
        return local("The replacement rate does not fall below {floor}.", floor=floor)
    if summary["ending_basic"] == "floor":
        return local(
            "The replacement rate would fall below {floor} in {year}, so adjustment stops there.",
            floor=floor,
            year=year,
        )
    return local("The replacement rate falls below {floor} in {year}.", floor=floor, year=year)
