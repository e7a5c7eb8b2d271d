"""The section that sets the ministry's published figures beside ours."""

from collections.abc import Iterator, Mapping, Sequence

from nenkin.comparison.figures import SUMMARY, Figures, figures_of
from nenkin.comparison.measure import DEFAULT_RTOL, compare_figures, differences, is_year, tolerated
from nenkin.comparison.outcome import Difference
from nenkin.comparison.outlook.layout import NO_ADJUSTMENT
from nenkin.comparison.published import published_figures
from nenkin.pipeline.results.result import tables_of
from nenkin.reports.charts import FISCAL_YEAR, TRILLION_YEN, Block, Cell, Figure, Grid, Note, Section, Unit
from nenkin.reports.number_text import with_unit
from nenkin.reports.runs import Run
from nenkin.reports.terms import PUBLISHED, TERMS
from nenkin.text.words import Text, joined, phrase

_RATE = Unit("%", 100, 3)
_MONEY = Unit(TRILLION_YEN.label, TRILLION_YEN.factor, 2)
_THOUSANDTHS = Unit(factor=1 / DEFAULT_RTOL)
_YEARS = (2040, 2120)
_LINES = ("income", "outgo", "reserve")
_HEADER = (
    "",
    phrase("Ours"),
    PUBLISHED,
    phrase("Gap, in 1/1000"),
    phrase("Verdict"),
)
_LEAD = phrase(
    "The Ministry of Health, Labour and Welfare published these figures for the same case. "
    "A gap of more than 1/1000 of the published figure is a miss, and an end year must be equal."
)
_CAUSES = {
    "estimated": phrase("Six of the input files are estimates, which is the likely cause of the misses."),
    "other": phrase("Some input files differ from the ministry's."),
}


def counterparts(runs: Sequence[Run]) -> dict[Run, Figures]:
    """The sample is not Japan, so no published figure is its counterpart."""
    known = {run: run.result.scenario for run in runs if run.result.scenario and run.input_kind != "sample"}
    found = published_figures(list(known.values())) if known else []
    return {run: figures for run, figures in zip(known, found, strict=True) if figures}


def published_section(published: Mapping[Run, Figures]) -> Section | None:
    blocks: list[Block] = []
    causes = {}
    for run, theirs in published.items():
        ours = figures_of(
            {name: held for name, held in tables_of(run.result).items() if name in theirs.tables}, run.summary
        )
        comparison = compare_figures(ours, theirs)
        title = phrase(
            "{name}: {within} of {cells} published figures are within 1/1000",
            name=run.name,
            within=f"{comparison.cells - len(comparison.misses):,}",
            cells=f"{comparison.cells:,}",
        )
        cells = [cell for cell in _cells(ours, theirs) if cell.year is None or len(published) == 1]
        cells += [worst] if (worst := comparison.worst) and worst not in cells else []
        blocks.append(
            Grid(title, _HEADER, [_row(run, cell, cell == worst and worst.size > 0) for cell in cells])
        )
        if comparison.misses and run.input_kind in _CAUSES:
            causes[run.input_kind] = Note(_CAUSES[run.input_kind])
    return (
        Section(phrase("Against the published figures"), _LEAD, [*blocks, *causes.values()])
        if blocks
        else None
    )


def _cells(ours: Figures, theirs: Figures) -> Iterator[Difference]:
    for table, held in theirs.tables.items():
        for name, series in held.items():
            if table == SUMMARY or name.column in _LINES:
                cells = differences(
                    table, name, ours.tables.get(table, {}).get(name, {}), series, table in theirs.sparse
                )
                yield from (cell for cell in cells if cell.year in (None, *_YEARS))


def _row(run: Run, cell: Difference, worst: bool) -> list[Cell]:
    verdict = phrase("match") if tolerated(cell, DEFAULT_RTOL) else phrase("MISS")
    pair = (cell.ours, cell.reference)
    if is_year(cell):
        years = (NO_ADJUSTMENT if year == run.years[0] else Figure(year, FISCAL_YEAR) for year in pair)
        return [TERMS[cell.column], *years, "", verdict]
    is_rate = cell.column.startswith("replacement")
    unit = _RATE if is_rate else Unit(decimals=3) if cell.column == "reserve_ratio" else _MONEY
    basis = run.extension if is_rate else 1
    label: list[Text] = [
        TERMS.get(cell.table, phrase("Final rate")),
        TERMS[cell.column].lower(),
        phrase("{year}", year=cell.year) if cell.year else "",
        phrase("{years}-year basis", years=run.bases[1]) if basis != 1 else "",
    ]
    name = joined(
        [
            with_unit(joined(label, phrase(", ")), unit),
            phrase(": the widest gap") if worst else "",
        ],
        "",
    )
    gap = cell.size if cell.ours >= cell.reference else -cell.size
    return [
        name,
        *(Figure(value * basis, unit) for value in pair),
        Figure(gap, _THOUSANDTHS, signed=True),
        verdict,
    ]
