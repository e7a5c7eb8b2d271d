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

_AT_2024_WAGES = Unit(
    Words("trillion yen at 2024 wages", "兆円、賃金で換算した2024年度価格"), TRILLION_YEN.factor, 2
)
_OF_GDP = Unit(Words("% of GDP", "対GDP比、%"), 100, 2)
_PAYERS = {
    "state_subsidy": Words("The state", "国庫負担"),
    "employers": Words("Employers", "事業主の保険料"),
    "employees": Words("Employees", "被用者本人の保険料"),
    "category1": Words("Category 1", "第1号被保険者の保険料"),
    "category3": Words("Category 3", "第3号被保険者の保険料"),
}
_SHOWN_YEARS = (2024, 2030, 2040, 2050, 2060, 2080, 2120)
_LATER_YEAR = 2060
# A change under this in every year is printed as zero.
_LEAST_YEN = 5e9
# Of the largest change the other way.
_SLIGHT = 0.1
_METHOD = Words(
    "Amounts at 2024 wages are divided by the growth of wages, as the ministry does. A present value is that "
    "of 2025 to 2120 at the end of 2024, discounted at the return on the reserve. Employers pay half of "
    "employees' contributions, and include the state as an employer.",
    "ここでの2024年度価格は、厚生労働省と同じく賃金上昇率で換算した額である。現価は2025～2120年度の額を運用利回りで"
    "2024年度末に割り引いた。厚生年金の保険料は労使折半とし、事業主には使用者としての国・地方公共団体を含む。",
)


def cost_section(findings: Findings) -> Section:
    table = findings.table
    if "extra_subsidy" in table:
        return _extra_section(table)
    names = {payer: payer for payer in PAYERS if table[payer].any()}
    parts = [Part(_PAYERS[payer], table[f"{payer}_2024_wages"].to_numpy()) for payer in names]
    shares = {f"{line}_share_of_gdp": TERMS[line] for line in ("state_subsidy", "contributions")}
    title = Words("What each payer pays", "負担者別の額")
    blocks: list[Block] = [
        Areas(title, _AT_2024_WAGES, table["year"].to_numpy(), parts),
        Lines(Words("Shares of GDP", "対GDP比"), PERCENT, lines_of(table, shares), from_zero=True),
        _grid(title, table, names, signed=False),
        Note(_METHOD),
    ]
    return Section(Words("Who pays", "国庫負担と保険料"), _level_sentence(table), blocks)


def extra_sentences(table: pd.DataFrame) -> Words:
    """What a reform adds for the state, and then for those who contribute."""
    changed = [payer for payer in CONTRIBUTORS if _is_changed(table, payer)]
    state: Text = Words("The state subsidy does not change.", "国庫負担は変わらない。")
    if _is_changed(table, "state_subsidy"):
        state = phrase(
            "At 2024 wages, the state pays {peak}. The present value of the change is {value}.",
            "国庫負担（賃金で換算した2024年度価格）は{peak}となり、増減の現価は{value}である。",
            peak=_peak_words(table, "state_subsidy", dated=True),
            value=trillions(table["extra_subsidy_present_value"].sum(), signed=True),
        )
    others = [
        phrase(
            "{payer} {peak}",
            "{payer}は{peak}",
            payer=Words(_PAYERS[payer].en.lower(), _PAYERS[payer].ja),
            peak=_peak_words(table, payer),
        )
        for payer in changed
    ]
    if not others:
        return sentences([state, Words("Contributions do not change.", "保険料は変わらない。")])
    return sentences(
        [state, phrase("Contributions: {each}.", "{each}となる。", each=joined(others, Words("; ", "、")))]
    )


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
        changed["extra_employees_2024_wages"] = Words(
            "Employers and employees, each", "事業主・被用者それぞれ"
        )
    shares = {
        f"{extra_column(line)}_share_of_gdp": TERMS[line] for line in ("state_subsidy", "contributions")
    }
    title = Words("Change from the baseline, by payer", "負担者別の増減")
    # A chart of one line has no legend.
    chart_title = (
        titled(Words("Change from the baseline", "増減"), *changed.values()) if len(changed) == 1 else title
    )
    charts: list[Block] = [
        Lines(chart_title, _AT_2024_WAGES, lines_of(table, changed), [Level(0)]),
        Lines(
            Words("The change as a share of GDP", "増減の対GDP比"),
            _OF_GDP,
            lines_of(table, shares),
            [Level(0)],
        ),
    ]
    blocks = [*(charts if changed else ()), _grid(title, table, names, signed=True), Note(_METHOD)]
    return Section(Words("What it costs, and who pays", "費用と負担者"), extra_sentences(table), blocks)


def _level_sentence(table: pd.DataFrame) -> Words:
    def in_year(year: int) -> Words:
        row = table[table["year"] == year].iloc[0]
        share = row["state_subsidy_share_of_gdp"]
        return phrase(
            "{size}{share} in {year}",
            "{year}年度に{size}{share}",
            year=year,
            size=amount(row["state_subsidy_2024_wages"], TRILLION_YEN),
            share=phrase(" ({share} of GDP)", "（対GDP比{share}）", share=amount(share, PERCENT))
            if pd.notna(share)
            else "",
        )

    return phrase(
        "At 2024 wages, the state subsidy is {first} and {later}. Its present value is {subsidy}, and that "
        "of contributions is {contributions}.",
        "国庫負担は、賃金で換算した2024年度価格で{first}、{later}である。その現価は{subsidy}、保険料の現価は{contributions}である。",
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
    header: list[Text] = ["", *map(str, shown["year"]), Words("Present value", "現価")]
    return Grid(with_unit(title, _AT_2024_WAGES), header, rows)


def _is_changed(table: pd.DataFrame, payer: str) -> bool:
    return bool(table[f"{extra_column(payer)}_2024_wages"].abs().max() >= _LEAST_YEN)


def _peak_words(table: pd.DataFrame, payer: str, *, dated: bool = False) -> Words:
    changes = extremes(table.set_index("year")[f"{extra_column(payer)}_2024_wages"])
    peaks = (
        phrase(
            "up to {size} a year {way}{when}",
            "最大で年{size}{way}{when}",
            size=trillions(abs(change)),
            way=Words("more", "の増") if change > 0 else Words("less", "の減"),
            when=phrase(" (in {year})", "（{year}年度）", year=str(year)) if dated else "",
        )
        for year, change in changes.items()
    )
    return joined(peaks, Words(" and ", "、"))
