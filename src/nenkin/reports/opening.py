"""The sentence and the small table with which a report opens."""

from collections.abc import Sequence

from nenkin.comparison.outlook.layout import NO_ADJUSTMENT
from nenkin.pipeline.results.facts import facts_of
from nenkin.pipeline.results.tabulate import RATES
from nenkin.reports.answer import sentence, sentence_of_several
from nenkin.reports.caveats import RELATIVE_TO_WAGES, caveats_of_several
from nenkin.reports.charts import FISCAL_YEAR, POINTS, Block, Cell, Figure, Grid, Note, Section
from nenkin.reports.number_text import with_unit
from nenkin.reports.runs import PARTS, Run
from nenkin.reports.structural_reforms import AT_65, pay_as_you_go_words
from nenkin.reports.terms import RATE, RESULT, TERMS
from nenkin.text.words import Text, joined, phrase

TITLE = phrase("Public-pension projection")
SAMPLE_WARNING = phrase(
    "These figures come from the built-in sample, which is made from formulas. "
    "They are not a projection for Japan."
)
_UNFINANCED = Note(
    phrase("* Not financed: an account does not balance or runs dry; the figure shows the rules carried on.")
)


def opening(runs: Sequence[Run]) -> Section:
    notes: list[Block] = [] if all(run.financed for run in runs) else [_UNFINANCED]
    notes += map(
        Note, [RELATIVE_TO_WAGES, *caveats_of_several([(run.name, facts_of(run.result)) for run in runs])]
    )
    if len(runs) == 1:
        return Section(TITLE, sentence(runs[0]), [_table_of_one(runs[0]), *notes])
    return Section(TITLE, sentence_of_several(runs), [_table_of_several(runs), *notes])


def end_year_cell(run: Run, part: str) -> Cell:
    """Never a year that is no answer."""
    ending = run.ending(part)
    if ending.kind == "no_balance":
        return phrase("no balance")
    if ending.kind == "pay_as_you_go":
        return pay_as_you_go_words(ending.year)
    return NO_ADJUSTMENT if ending.kind == "not_needed" else Figure(ending.year, FISCAL_YEAR)


def _table_of_one(run: Run) -> Grid:
    final = phrase("Final") if run.financed else f"{run.years[-1]}*"
    header: list[Text] = ["", str(run.years[0]), final]
    factors = [1.0]
    if run.extension != 1:
        basis = [phrase(", {years}-year basis", years=years) for years in run.bases]
        header[2:] = [joined([final, words], "") for words in basis]
        factors.append(run.extension)
    ends: list[Cell] = ["", *(end_year_cell(run, part) for part in PARTS)]
    rows = [
        [
            TERMS[name],
            Figure(run.rate(name, run.years[0]), RATE),
            *(Figure(run.rate(name) * factor, RATE) for factor in factors),
            end,
        ]
        for name, end in zip(RATES, ends, strict=True)
    ]
    if at_65 := run.summary.get("replacement_at_65"):
        rates = run.rate("replacement_at_65", run.years[0]), *(at_65 * factor for factor in factors)
        rows.append([AT_65, *(Figure(rate, RATE) for rate in rates), ""])
    return Grid(with_unit(TERMS["replacement"], RATE), [*header, phrase("Slide ends")], rows)


def _table_of_several(runs: Sequence[Run]) -> Grid:
    rows: list[Sequence[Cell]] = []
    for run in runs:
        name = joined([run.name, "" if run.financed else "*"], "")
        change = "" if run is runs[0] else Figure(run.rate() - runs[0].rate(), POINTS, signed=True)
        total, *parts = (Figure(run.rate(rate), RATE) for rate in RATES)
        rows.append([name, total, change, *parts, *(end_year_cell(run, part) for part in PARTS)])
        if run.extension != 1:
            name = phrase("{name}, {years}-year basis", name=name, years=run.bases[1])
            total, *parts = (Figure(run.rate(rate) * run.extension, RATE) for rate in RATES)
            rows.append([name, total, "", *parts, "", ""])
        if at_65 := run.summary.get("replacement_at_65"):
            name = phrase("{name}, if claimed at 65", name=run.name)
            rows.append([name, Figure(at_65, RATE), *[""] * 5])
    header = [
        RESULT,
        TERMS["replacement_total"],
        phrase("Less the first"),
        TERMS["replacement_basic"],
        phrase("short|Earnings-related"),
        phrase("Basic slide ends"),
        phrase("Earnings slide ends"),
    ]
    return Grid(with_unit(phrase("Final replacement rate"), RATE), header, rows)
