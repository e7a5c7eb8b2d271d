"""The section on who pays for the pensions, and on what a reform adds."""

from collections.abc import Mapping
from dataclasses import replace

import pandas as pd

from nenkin.analyses.applied.findings import Findings
from nenkin.analyses.public_cost import CONTRIBUTORS, PAYERS, extra_column
from nenkin.reports.analyses.common import amount, lines_of, sentences, titled
from nenkin.reports.charts import (
    PERCENT,
    TRILLION_YEN,
    Areas,
    Block,
    Cell,
    Figure,
    Grid,
    Level,
    Lines,
    Note,
    Part,
    Section,
    Unit,
)
from nenkin.reports.number_text import with_unit
from nenkin.reports.terms import TERMS
from nenkin.text.words import Text, Words, joined, phrase

_AT_2024_WAGES = Unit(phrase("trillion yen at 2024 wages"), TRILLION_YEN.factor, 2)
_OF_GDP = Unit(phrase("% of GDP"), 100, 2)
_PAYERS = {
    "state_subsidy": phrase("The state"),
    "employers": phrase("Employers"),
    "employees": phrase("payer|Employees"),
    "category1": phrase("payer|Category 1"),
    "category3": phrase("payer|Category 3"),
}
_SHOWN_YEARS = (2024, 2030, 2040, 2050, 2060, 2080, 2120)
_LATER_YEAR = 2060
# A change under this in every year is printed as zero.
_LEAST_YEN = 5e9
# Of the largest change the other way.
_SLIGHT = 0.1
_METHOD = phrase(
    "Amounts at 2024 wages are divided by the growth of wages, as the ministry does. A present value is that "
    "of 2025 to 2120 at the end of 2024, discounted at the return on the reserve. Employers pay half of "
    "employees' contributions, and include the state as an employer."
)


def cost_section(findings: Findings) -> Section:
    table = findings.table
    if "extra_subsidy" in table:
        return _extra_section(table)
    names = {payer: payer for payer in PAYERS if table[payer].any()}
    parts = [Part(_PAYERS[payer], table[f"{payer}_2024_wages"].to_numpy()) for payer in names]
    shares = {f"{line}_share_of_gdp": TERMS[line] for line in ("state_subsidy", "contributions")}
    title = phrase("What each payer pays")
    blocks: list[Block] = [
        Areas(title, _AT_2024_WAGES, table["year"].to_numpy(), parts),
        Lines(phrase("Shares of GDP"), PERCENT, lines_of(table, shares), from_zero=True),
        _grid(title, table, names, signed=False),
        Note(_METHOD),
    ]
    return Section(phrase("Who pays"), _level_sentence(table), blocks)


def extra_sentences(table: pd.DataFrame) -> Words:
    """What a reform adds for the state, and then for those who contribute."""
    changed = [payer for payer in CONTRIBUTORS if _is_changed(table, payer)]
    state: Text = phrase("The state subsidy does not change.")
    if _is_changed(table, "state_subsidy"):
        state = phrase(
            "At 2024 wages, the state pays {peak}. The present value of the change is {value}.",
            peak=_peak_words(table, "state_subsidy", dated=True),
            value=trillions(table["extra_subsidy_present_value"].sum(), signed=True),
        )
    others = [
        phrase("{payer} {peak}", payer=_PAYERS[payer].lower(), peak=_peak_words(table, payer))
        for payer in changed
    ]
    if not others:
        return sentences([state, phrase("Contributions do not change.")])
    return sentences([state, phrase("Contributions: {each}.", each=joined(others, phrase("; ")))])


def extremes(changes: "pd.Series[float]") -> "pd.Series[float]":
    """The largest rise and the largest fall, in the order of their years. A slight one is left out."""
    least = max(_LEAST_YEN, _SLIGHT * changes.abs().max())
    ends = [(int(changes.argmax()), changes.max()), (int(changes.argmin()), -changes.min())]
    return changes.iloc[sorted(row for row, size in ends if size >= least)]


def trillions_unit(value: float) -> Unit:
    """It shows this amount to at least two digits."""
    size = abs(value) * TRILLION_YEN.factor
    return replace(TRILLION_YEN, decimals=int(size < 20) + int(size < 1))


def trillions(value: float, *, signed: bool = False) -> Words:
    return amount(value, trillions_unit(value), signed=signed)


def _extra_section(table: pd.DataFrame) -> Section:
    names = {
        payer: extra_column(payer) for payer in PAYERS if payer != "category3" or _is_changed(table, payer)
    }
    changed = {
        f"{name}_2024_wages": _PAYERS[payer] for payer, name in names.items() if _is_changed(table, payer)
    }
    # The two halves of employees' contributions would be one line.
    if changed.pop("extra_employers_2024_wages", None):
        changed["extra_employees_2024_wages"] = phrase("Employers and employees, each")
    shares = {
        f"{extra_column(line)}_share_of_gdp": TERMS[line] for line in ("state_subsidy", "contributions")
    }
    title = phrase("Change from the baseline, by payer")
    # A chart of one line has no legend.
    chart_title = (
        titled(phrase("Change from the baseline"), *changed.values()) if len(changed) == 1 else title
    )
    charts: list[Block] = [
        Lines(chart_title, _AT_2024_WAGES, lines_of(table, changed), [Level(0)]),
        Lines(
            phrase("The change as a share of GDP"),
            _OF_GDP,
            lines_of(table, shares),
            [Level(0)],
        ),
    ]
    blocks = [*(charts if changed else ()), _grid(title, table, names, signed=True), Note(_METHOD)]
    return Section(phrase("What it costs, and who pays"), extra_sentences(table), blocks)


def _level_sentence(table: pd.DataFrame) -> Words:
    def in_year(year: int) -> Words:
        row = table[table["year"] == year].iloc[0]
        share = row["state_subsidy_share_of_gdp"]
        return phrase(
            "{size}{share} in {year}",
            year=year,
            size=amount(row["state_subsidy_2024_wages"], TRILLION_YEN),
            share=phrase(" ({share} of GDP)", share=amount(share, PERCENT)) if pd.notna(share) else "",
        )

    return phrase(
        "At 2024 wages, the state subsidy is {first} and {later}. Its present value is {subsidy}, and that "
        "of contributions is {contributions}.",
        first=in_year(_SHOWN_YEARS[0]),
        later=in_year(_LATER_YEAR),
        subsidy=trillions(table["state_subsidy_present_value"].sum()),
        contributions=trillions(table["contributions_present_value"].sum()),
    )


def _grid(title: Text, table: pd.DataFrame, names: Mapping[str, str], *, signed: bool) -> Grid:
    shown = table[table["year"].isin(_SHOWN_YEARS)]
    rows: list[list[Cell]] = [
        [
            _PAYERS[payer],
            *(Figure(value, _AT_2024_WAGES, signed) for value in shown[f"{name}_2024_wages"]),
            Figure(table[f"{name}_present_value"].sum(), TRILLION_YEN, signed),
        ]
        for payer, name in names.items()
    ]
    header: list[Text] = ["", *map(str, shown["year"]), phrase("Present value")]
    return Grid(with_unit(title, _AT_2024_WAGES), header, rows)


def _is_changed(table: pd.DataFrame, payer: str) -> bool:
    return bool(table[f"{extra_column(payer)}_2024_wages"].abs().max() >= _LEAST_YEN)


def _peak_words(table: pd.DataFrame, payer: str, *, dated: bool = False) -> Words:
    changes = extremes(table.set_index("year")[f"{extra_column(payer)}_2024_wages"])
    peaks = (
        phrase(
            "up to {size} a year {way}{when}",
            size=trillions(abs(change)),
            way=phrase("change|more") if change > 0 else phrase("change|less"),
            when=phrase(" (in {year})", year=str(year)) if dated else "",
        )
        for year, change in changes.items()
    )
    return joined(peaks, phrase(" and "))
