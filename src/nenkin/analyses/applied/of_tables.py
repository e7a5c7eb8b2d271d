"""The analyses of a user's own table, in a CSV file or a workbook."""

import math
from collections.abc import Sequence
from pathlib import Path

import pandas as pd

from nenkin.analyses import balance_sheets as solvency
from nenkin.analyses import cohort_returns as generations
from nenkin.analyses import financial_indicators as ratios
from nenkin.analyses import reserve_gap
from nenkin.analyses import slide_on_benefits as recursion
from nenkin.analyses import steady_state_rate as funding
from nenkin.analyses import swedish_balancing as balancing
from nenkin.analyses.applied.findings import Findings
from nenkin.analyses.applied.request import FUNCTIONS, Request
from nenkin.analyses.applied.table_slips import check_units
from nenkin.analyses.frames import Rows
from nenkin.assumptions.rules.units import read_switch
from nenkin.errors import InputError
from nenkin.files.headed_table import UNUSED, Others, Row, read_headed
from nenkin.files.spelling import is_dash, match_name, narrowed
from nenkin.model.stages.employee_accounts.output import ACCOUNT_SCHEME, SchemeAccounts
from nenkin.pipeline.results.headings import ALIASES, KINDS, SCHEME_ALIASES
from nenkin.text.words import Words, phrase

_WORDS = ("scheme", "benefit", "step")
_SCHEMES = (*map(str, ACCOUNT_SCHEME.labels), "national", "unified")
_SWITCHES = ("nominal_floor", "carry_over")
# A result's account tables can be given as they are.
_RESULT_COLUMNS = (*SchemeAccounts.axes(), "monthly_premium")
_PENSIONERS = ("old_age_short", "disability", "survivor")
# The valuation's outlook tables have these too, but no analysis needs them.
_BALANCES = ("収支差引残", "収支差", "年度末積立金2024年度価格", "積立金2024年度価格")
_UNUSED = dict.fromkeys((*_BALANCES, "所得代替率", "所得代替率基礎", "所得代替率比例"), UNUSED)
_BY_YEAR = {
    "indicators": ratios.COLUMNS,
    "gap": reserve_gap.COLUMNS,
    "steady-state": funding.COLUMNS,
    "balance-sheet": solvency.COLUMNS,
}
_BY_AGE = {"cohorts": generations, "swedish": balancing, "slide": recursion}
_ACCOUNT_COLUMNS = (*funding.COLUMNS, *_RESULT_COLUMNS)


def analyse_table(path: Path, request: Request) -> Findings:
    name = request.name
    if request.against and name != "gap":
        raise InputError(f"{name} takes --against only with a result folder, and {path} is a file.")
    if name == "gap":
        return _gap(path, request)
    if name == "reconcile":
        tables = [read_frame(path, ("step",), (), others="keep")]
    elif name in _BY_AGE:
        yearly = _BY_AGE[name].YEARLY_COLUMNS
        table = read_frame(path, ("year", "age"), (*_BY_AGE[name].COLUMNS, *yearly))
        tables = [table, _yearly_part(table, yearly)]
    else:
        known = (*_RESULT_COLUMNS, *_PENSIONERS) if name == "indicators" else _ACCOUNT_COLUMNS
        tables = [read_frame(path, ("year",), (*_BY_YEAR[name], *known))]
    return Findings(name, {name: FUNCTIONS[name](*tables, **request.settings)})


def read_actual(path: Path) -> pd.DataFrame:
    table = read_frame(path, ("year",), (*reserve_gap.COLUMNS, *_RESULT_COLUMNS))
    if "scheme" in table:
        table["scheme"] = [
            name and (match_name(name, _SCHEMES, SCHEME_ALIASES) or name) for name in table["scheme"]
        ]
    return table


def unknown_rates(actual: pd.DataFrame) -> list[Words]:
    absent = ", ".join(name for name in ("wage_growth", "revision") if name not in Rows(actual))
    note = phrase(
        "The actual figures have no {absent}: taken as projected, so any effect falls under other causes.",
        absent=absent,
    )
    return [note] if absent else []


def _gap(path: Path, request: Request) -> Findings:
    if not (request.actual or request.against):
        raise InputError("gap needs the actual figures: give --actual FILE.")
    table, tables, notes = read_actual(path), {}, []
    if request.actual:
        actual = read_actual(request.actual)
        tables["gap"], notes = reserve_gap.gap(table, actual), unknown_rates(actual)
    if request.against:
        tables["gap_wage_response"] = reserve_gap.wage_response(read_actual(request.against), table)
    return Findings("gap", tables, notes)


def read_frame(
    path: Path, required: Sequence[str], optional: Sequence[str], others: Others = "refuse"
) -> pd.DataFrame:
    """A blank is NaN: whether a column may have one is for the analysis to say."""
    optional = [name for name in optional if name not in required]
    aliases = ALIASES | _UNUSED if others == "refuse" else {}
    table = read_headed(path, required, optional, aliases=aliases, others=others, kinds=KINDS)
    for row in table.rows[-1:]:
        # A last row that is shorter than all the others has lost cells, and perhaps digits.
        width = min((len(other.cells) for other in table.rows[:-1]), default=0)
        if any(len(row.cells) <= position < width for position in row.positions.values()):
            row.refuse(table.columns[-1], "the row is short; is the file cut off?")
    frame = pd.DataFrame({name: [_cell(row, name) for row in table.rows] for name in table.columns})
    if others == "refuse":
        check_units(table.rows, frame)
    frame.attrs["source"] = table.file
    return frame


def _cell(row: Row, column: str) -> str | float | None:
    text = row.text(column)
    if column in _WORDS:
        return narrowed(text) or None
    if column in ("year", "age"):
        return row.year(column)
    if not text or is_dash(text):
        return math.nan
    if column in _SWITCHES:
        return float(read_switch(text, f"{row.file}, line {row.line}: {column}"))
    return row.fraction(column)


def _yearly_part(table: pd.DataFrame, columns: Sequence[str]) -> pd.DataFrame:
    """A figure of a whole year stands in any one of that year's rows, or alike in several."""
    held = [name for name in columns if name in table]
    by_year = table.groupby("year")
    for name in held:
        differs = by_year[name].transform("nunique").to_numpy() > 1
        Rows(table).refuse(differs, f"{name} is a figure of the whole year, and differs between its rows")
    yearly = by_year[held].first().reset_index()
    # Year-end amounts begin a year before the account does.
    if held and yearly[held].iloc[0].isna().all():
        yearly = yearly.iloc[1:]
    yearly.attrs = table.attrs
    return yearly
