"""The section on income, outgo and reserves."""

from collections.abc import Sequence

import numpy as np

from nenkin.axes import Floats
from nenkin.comparison.outlook.layout import ACCOUNTS
from nenkin.reports.charts import TRILLION_YEN, Areas, Block, Line, Lines, Marker, Part, Section, Unit
from nenkin.reports.runs import PARTS, Run
from nenkin.reports.terms import TERMS
from nenkin.text.words import SPACE, Text, Words, joined, phrase

YEARS_OF_OUTGO = Unit(phrase("years of outgo"))
_SEPARATE = ("employees", "national")
_AT_2024_WAGES = Unit(phrase("trillion yen, 2024 wages"), TRILLION_YEN.factor, 1)
MONEY = {
    TRILLION_YEN: phrase("Amounts are nominal, so they grow with prices and wages."),
    _AT_2024_WAGES: phrase(
        "Amounts are at the wages of 2024, so that economies compare. The ministry calls this 2024 prices."
    ),
}
_RATIO = phrase(
    "The reserve ratio is the opening reserve over the year's outgo. A negative reserve is a debt."
)


def accounts_section(runs: Sequence[Run]) -> Section | None:
    # A joint account can be set only beside the sum of two separate ones.
    wanted = ("unified",) if any(run.aligned for run in runs) else _SEPARATE
    accounts = [name for name in wanted if any(run.has(name) for run in runs)]
    charts: list[Block] = []
    if len(runs) == 1:
        charts += [chart for name in accounts for chart in (_flows(runs[0], name), _reserve(runs[0], name))]
        ratios = [
            Line(TERMS[name], runs[0].years, runs[0].series(name, "reserve_ratio")) for name in accounts
        ]
        charts.insert(0, Lines(TERMS["reserve_ratio"], YEARS_OF_OUTGO, ratios, from_zero=True))
    else:
        lines = ("income", "outgo", "reserve", "reserve_ratio")
        charts += [_overlay(runs, account, line) for account in accounts for line in lines]
    lead = joined([MONEY[money_unit(runs)], _RATIO], SPACE)
    return Section(phrase("Income, outgo and reserves"), lead, charts) if accounts else None


def money_unit(runs: Sequence[Run]) -> Unit:
    """Beside a century of high growth, another economy's nominal amounts would lie flat on the axis."""
    if not all(run.economy for run in runs):
        return TRILLION_YEN
    return TRILLION_YEN if len({run.economy["premium_index"][-1] for run in runs}) == 1 else _AT_2024_WAGES


def amounts(runs: Sequence[Run], account: str, line: str) -> list[Floats]:
    """Each run's, in `money_unit`."""
    deflated = money_unit(runs) is _AT_2024_WAGES and line != "reserve_ratio"
    return [_series(run, account, line) / (run.economy["premium_index"] if deflated else 1) for run in runs]


def _series(run: Run, account: str, line: str) -> Floats:
    """For a run with separate accounts, "unified" is their sum."""
    if account != "unified" or run.aligned:
        return run.series(account, line)
    if line == "reserve_ratio":
        opening = sum(run.series(name, line) * run.series(name, "outgo") for name in _SEPARATE)
        return opening / _series(run, account, "outgo")
    return np.sum([run.series(name, line) for name in _SEPARATE], axis=0)


def _title(account: str, what: Text) -> Words:
    return phrase("{account}: {what}", account=TERMS[account], what=what)


def _flows(run: Run, account: str) -> Areas:
    (layout,) = (layout for layout in ACCOUNTS if layout.table == account)
    parts = [Part(TERMS[line], run.series(account, line)) for line in layout.income if run.has(account, line)]
    if len(parts) < len(layout.income):
        rest = run.series(account, "income") - np.array([part.values for part in parts]).sum(axis=0)
        parts.insert(0, Part(phrase("All other income"), rest))
    outgo = Line(TERMS["outgo"], run.years, run.series(account, "outgo"))
    return Areas(_title(account, phrase("income and outgo")), TRILLION_YEN, run.years, parts, [outgo])


def _reserve(run: Run, account: str) -> Lines:
    years = {run.ending(part).exhaustion_year for part in PARTS if run.account_of(part) == account}
    return Lines(
        _title(account, phrase("year-end reserve")),
        TRILLION_YEN,
        [Line(TERMS["reserve"], run.years, run.series(account, "reserve"))],
        markers=[Marker(year, 0, phrase("Runs out: {year}", year=year)) for year in years if year],
        from_zero=True,
    )


def _overlay(runs: Sequence[Run], account: str, line: str) -> Lines:
    what = TERMS[line].lower()
    lines = [
        Line(run.name, run.years, held) for run, held in zip(runs, amounts(runs, account, line), strict=True)
    ]
    unit = YEARS_OF_OUTGO if line == "reserve_ratio" else money_unit(runs)
    return Lines(_title(account, what), unit, lines, from_zero=True)
