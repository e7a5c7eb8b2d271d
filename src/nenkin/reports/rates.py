"""The sections on the replacement rate, and on how several results differ."""

from collections.abc import Sequence

import numpy as np

from nenkin.axes import Floats
from nenkin.comparison.figures import Figures, SeriesName
from nenkin.pipeline.results.tabulate import RATES
from nenkin.reports.accounts import MONEY, amounts, money_unit
from nenkin.reports.answer import floor_text, sentence
from nenkin.reports.charts import PERCENT, POINTS, Areas, Block, Level, Line, Lines, Marker, Part, Section
from nenkin.reports.runs import PARTS, Run
from nenkin.reports.structural_reforms import pay_as_you_go_words
from nenkin.reports.terms import PUBLISHED, TERMS
from nenkin.text.words import Text, phrase

_MEANING = phrase(
    "The replacement rate is the pension of a model couple at the pension age (now 65), over the average "
    "net wage of men at work. "
    "The macroeconomic slide lowers each of its two parts until that part's account balances."
)
_PART_TITLES = {
    "basic": phrase("Basic part"),
    "earnings": phrase("Earnings-related part"),
}
_ENDS = {
    "basic": phrase("Basic slide ends"),
    "earnings": phrase("Earnings slide ends"),
    "both": phrase("Slide ends"),
}


def rates_section(runs: Sequence[Run], published: Figures | None) -> Section:
    """`published` are the figures of a single run's case."""
    if len(runs) == 1:
        return Section(TERMS["replacement"], _MEANING, [_stacked(runs[0], published)])
    parts = [
        Lines(
            _PART_TITLES[part],
            PERCENT,
            [Line(run.name, run.years, run.series("replacement", f"replacement_{part}")) for run in runs],
            markers=[mark for at, run in enumerate(runs) for mark in _end_marker(run, [part], part, at)],
        )
        for part in PARTS
    ]
    each: list[Block] = [phrase("{name}: {said}", name=run.name, said=sentence(run)) for run in runs]
    return Section(TERMS["replacement"], _MEANING, [overlay(runs), *parts, *each])


def overlay(runs: Sequence[Run]) -> Lines:
    """The total rates, each with a dot in the year in which its last slide ends."""
    return Lines(
        _on_basis(phrase("Replacement rate, with the year in which the slide ends"), runs),
        PERCENT,
        [Line(run.name, run.years, run.series("replacement", "replacement_total")) for run in runs],
        _floors(runs),
        [mark for colour, run in enumerate(runs) for mark in _end_marker(run, PARTS, "total", colour)],
    )


def rate_lines(run: Run) -> Lines:
    """The total and its two parts, each as a line."""
    lines = [Line(TERMS[name], run.years, run.series("replacement", name)) for name in RATES]
    markers = [mark for at, part in enumerate(PARTS, 1) for mark in _end_marker(run, [part], part, at)]
    return Lines(
        _on_basis(TERMS["replacement"], [run]), PERCENT, lines, _floors([run]), markers, from_zero=True
    )


def differences_section(runs: Sequence[Run]) -> Section:
    base = runs[0]

    def against_base(values: Sequence[Floats]) -> list[Line]:
        def on_base_years(run: Run, held: Floats) -> Floats:
            return np.interp(base.years, run.years, held, left=np.nan, right=np.nan)

        return [
            Line(run.name, base.years, on_base_years(run, held) - values[0], colour=colour)
            for colour, (run, held) in enumerate(zip(runs, values, strict=True))
            if colour
        ]

    rates = against_base([run.series("replacement", "replacement_total") for run in runs])
    reserves = against_base(amounts(runs, "unified", "reserve"))
    return Section(
        phrase("Differences"),
        phrase("Each result less the first, {name}. {money}", name=base.name, money=MONEY[money_unit(runs)]),
        [
            Lines(phrase("Difference in the replacement rate"), POINTS, rates, from_zero=True),
            Lines(
                phrase("Difference in both reserves together"),
                money_unit(runs),
                reserves,
                from_zero=True,
            ),
        ],
    )


def _stacked(run: Run, published: Figures | None) -> Areas:
    lines = [Line(TERMS["replacement_total"], run.years, run.series("replacement", "replacement_total"))]
    if given := published and published.tables.get("replacement", {}).get(SeriesName("replacement_total")):
        shown = {year: rate for year, rate in given.items() if year and (year % 5 == 0 or len(given) < 25)}
        lines.append(Line(PUBLISHED, list(shown), list(shown.values()), "dots", colour=7))
    ends = {"both": run.ending("basic")} if run.aligned else {part: run.ending(part) for part in PARTS}
    markers = [
        Marker(
            ending.year,
            run.rate("replacement_basic" if part == "basic" else "replacement_total", ending.year),
            pay_as_you_go_words(ending.year)
            if ending.kind == "pay_as_you_go"
            else phrase("{what}: {year}", what=_ENDS[part], year=ending.year),
            colour=int(part == "earnings"),
        )
        for part, ending in ends.items()
        if ending.kind not in ("no_balance", "not_needed")
    ]
    title = _on_basis(phrase("Replacement rate and its two parts"), [run])
    parts = [Part(TERMS[name], run.series("replacement", name)) for name in RATES[1:]]
    return Areas(title, PERCENT, run.years, parts, lines, _floors([run]), markers)


def _end_marker(run: Run, parts: Sequence[str], rate: str, colour: int) -> list[Marker]:
    endings = [run.ending(part) for part in parts]
    kinds, year = {ending.kind for ending in endings}, max(ending.year for ending in endings)
    if "no_balance" in kinds or kinds == {"not_needed"}:
        return []
    return [Marker(year, run.rate(f"replacement_{rate}", year), str(year), colour)]


def _floors(runs: Sequence[Run]) -> list[Level]:
    floors = {run.floor: floor_text(run) for run in runs}
    return [Level(floor, phrase("{text} floor", text=text)) for floor, text in floors.items()]


def _on_basis(title: Text, runs: Sequence[Run]) -> Text:
    if all(run.extension == 1 for run in runs):
        return title
    return phrase("{title} ({years}-year basis)", title=title, years=runs[0].bases[0])
