"""The section on what was assumed, and on where the figures come from."""

from collections.abc import Iterator, Mapping, Sequence
from typing import Any

from nenkin.reports.charts import PERCENT, Block, Grid, Line, Lines, Section
from nenkin.reports.identifiers import identified
from nenkin.reports.law_and_actuals import law_words
from nenkin.reports.number_text import UNKNOWN, number
from nenkin.reports.runs import Run
from nenkin.reports.terms import CHOICES, NONE, SAMPLE, economy_words, population_words, reform_words
from nenkin.text.words import Text, joined, phrase, say

_ECONOMY = {
    "inflation": phrase("Inflation"),
    "real_wage_growth": phrase("Real wage growth"),
    "real_return": phrase("Real return"),
}
_INPUTS = {
    "official": phrase("the ministry's files"),
    "estimated": phrase("the ministry's files, with estimates in place of six of them"),
    "other": phrase("files that differ from the ministry's"),
    "sample": SAMPLE,
}
_LEAD = phrase("A projection shows where its assumptions lead. It is not a forecast.")
_UNRECORDED = phrase("not recorded")
# The long-run rates are the means of these last years, so that a cycle does not move them.
_LONG_RUN_YEARS = 10


def assumptions_section(runs: Sequence[Run]) -> Section:
    """What all runs share is said once."""
    facts = [dict(_facts(run)) for run in runs]
    labels = list(dict.fromkeys(label for held in facts for label in held))
    shared = [label for label in labels if len({held.get(label) for held in facts}) == 1]
    title = phrase("Common to all results") if len(runs) > 1 else ""
    blocks: list[Block] = [Grid(title, (), [[label, facts[0][label]] for label in shared])] if shared else []
    for run, held in zip(runs, facts, strict=True):
        if own := [[label, text] for label, text in held.items() if label not in shared]:
            blocks.append(Grid(run.name, (), own))
    return Section(phrase("Assumptions and provenance"), _LEAD, [*blocks, *_economy_charts(runs)])


def long_run_words(run: Run) -> Text:
    """Empty for a result that does not hold its economy."""
    return joined(
        phrase(
            "{what} {rate}%",
            what=words.lower(),
            rate=number(run.economy[name][-_LONG_RUN_YEARS:].mean(), PERCENT),
        )
        for name, words in _ECONOMY.items()
        if run.economy
    )


def input_words(run: Run) -> Text:
    return _INPUTS.get(run.input_kind or "", run.input_kind or _UNRECORDED)


def _facts(run: Run) -> Iterator[tuple[Text, Text]]:
    settings, summary = run.settings, run.summary
    yield phrase("Economy"), economy_words(settings) if settings else _UNRECORDED
    if run.economy:
        yield phrase("In the long run"), long_run_words(run)
    if settings:
        yield phrase("Population"), population_words(settings)
        yield phrase("Labour participation"), CHOICES[settings["labour"]]
        yield phrase("Law"), law_words(settings)
        reforms = reform_words(settings)
        yield phrase("Reforms"), reforms if say(reforms, "en") else NONE
    for count, change in enumerate(summary.get("rule_changes", ()), start=1):
        yield phrase("Rule change {count}", count=count), _change_words(change)
    yield phrase("Inputs"), input_words(run)
    if digest := run.inputs.get("digest"):
        yield phrase("Their SHA-256 digest"), digest
    engines = summary.get("engines", {}).items()
    if others := [
        joined([identified(stage), engine], " = ") for stage, engine in engines if engine != "compiled"
    ]:
        yield phrase("Engines"), joined(others)
    if version := summary.get("nenkin_version"):
        yield phrase("Computed by"), f"nenkin {version}"


def _change_words(change: Mapping[str, Any]) -> Text:
    value, year, why = change.get("value", UNKNOWN), change.get("from_year"), change.get("why")
    spelt = str(value).lower() if isinstance(value, bool) else str(value).removesuffix(".0")
    start = phrase(" from {year}", year=str(year)) if year else ""
    if born := change.get("from_birth_year"):
        start = phrase(" for births from {year}", year=str(born))
    return joined([identified(f"{change.get('rule')} = {spelt}"), start, f": {why}" if why else ""], "")


def _economy_charts(runs: Sequence[Run]) -> list[Lines]:
    known = {colour: run for colour, run in enumerate(runs) if run.economy}
    if not known:
        return []
    first, *others = known.values()
    if len(known) == len(runs) and all(_same_economy(first, other) for other in others):
        lines = [Line(words, first.years, first.economy[name]) for name, words in _ECONOMY.items()]
        return [Lines(phrase("Economic assumptions"), PERCENT, lines, from_zero=True)]
    return [
        Lines(
            words,
            PERCENT,
            [Line(run.name, run.years, run.economy[name], colour=colour) for colour, run in known.items()],
            from_zero=True,
        )
        for name, words in _ECONOMY.items()
    ]


def _same_economy(one: Run, other: Run) -> bool:
    return all(one.economy[name].tolist() == other.economy[name].tolist() for name in _ECONOMY)
