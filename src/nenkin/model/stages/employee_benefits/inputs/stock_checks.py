"""Check a stock file that is not one of the known ones. Only what is surely wrong is refused."""

import numpy as np
from numpy.typing import NDArray

from nenkin.axes import Floats, Integers
from nenkin.files.unfamiliar_file import UnfamiliarFile
from nenkin.model.stages.employee_benefits.inputs import stock_headings
from nenkin.model.stages.employee_benefits.inputs.axes import AGE, DURATION, MEMBER_AGE
from nenkin.model.stages.employee_benefits.inputs.groups import Group, groups_of
from nenkin.model.stages.employee_benefits.inputs.records import MemberStock, PensionerStock

_HEAD_COUNT_BLOCKS = 3
_TOTAL_COLUMN = len(DURATION) + 1
# A row's total may differ from the sum of its cells by this share, and by one person in each cell.
_TOTAL_TOLERANCE = 0.05
# A difference below this share of all the persons in the file is not worth a warning.
_NEGLIGIBLE = 1e-5
# Few members have the longest duration, so they equal all the others in so many rows only if shifted.
_SURE_ROWS = 20
# Each range is several times wider than the schemes' real figures, so that only a slip falls outside it.
_PRIVATE_PERSONS, _MUTUAL_AID_PERSONS, _MINERS = (5e6, 75e6), (5e4, 5e6), (0.0, 2e6)
_YEARLY_PAY = (5e5, 3e7)
_YEARS_OF_SERVICE = (1.0, 60.0)
_YEARLY_PENSION = (2e4, 1e7)


def check_members(file: UnfamiliarFile, group: Group, stock: MemberStock) -> None:
    rows = np.flatnonzero(file.is_data).reshape(-1, len(MEMBER_AGE) + 1)
    first_lines = file.cells.lines[rows[:, 0]]
    _check_title(file, group)
    stock_headings.check_member_blocks(file, first_lines)
    _check_totals(file, rows)
    persons = stock.members.persons
    _check_size(file, first_lines[0], "the number of members", persons.sum(), _persons_in(group))
    if persons.any():
        pay, service = (
            np.average(means, weights=persons) for means in (stock.pay, stock.members.service[0, 0])
        )
        _check_size(file, first_lines[3], "the mean yearly pay in yen", pay, _YEARLY_PAY)
        _check_size(file, first_lines[5], "the mean service in years", service, _YEARS_OF_SERVICE)


def check_pensioners(file: UnfamiliarFile, group: Group, stock: PensionerStock) -> None:
    first_lines = file.cells.lines[file.is_data][:: len(AGE)]
    _check_title(file, group)
    stock_headings.check_pensioner_blocks(file, first_lines)
    persons = stock.pensioners.sum()
    _check_size(file, first_lines[0], "the number of pensioners", persons, _persons_in(group))
    if persons > 0:
        pension = stock.amounts[0].sum() / persons
        _check_size(file, first_lines[1], "the mean yearly pension in yen", pension, _YEARLY_PENSION)


def _check_title(file: UnfamiliarFile, group: Group) -> None:
    stock_headings.check_scheme(file, group.scheme)
    stock_headings.check_group_and_year(file, groups_of(group.scheme).index(group) + 1)


def _persons_in(group: Group) -> tuple[float, float]:
    return _MINERS if group.is_miners else _PRIVATE_PERSONS if group.is_private else _MUTUAL_AID_PERSONS


def _check_size(
    file: UnfamiliarFile, line: int, what: str, figure: float, usual: tuple[float, float]
) -> None:
    if not usual[0] <= figure <= usual[1]:
        file.warn(
            line,
            1,
            f"{what} is {figure:,.0f}, outside the usual {usual[0]:,.0f} to {usual[1]:,.0f}. "
            "Is the block in another unit, or from another file?",
        )


def _check_totals(file: UnfamiliarFile, rows: Integers) -> None:
    """Each row ends with a total that is not used. Where it stands, and what it is, show damage."""
    rows, lines = rows[:, 1:].ravel(), file.cells.lines
    counted = rows[: _HEAD_COUNT_BLOCKS * len(MEMBER_AGE)]
    counts = np.nan_to_num(file.columns(counted, 1, _TOTAL_COLUMN))
    last, totals = file.columns(rows, _TOTAL_COLUMN - 1, _TOTAL_COLUMN + 1).T
    # A file that leaves out its zeros may leave out a total of zero too.
    is_filled = np.nan_to_num(last) != 0
    short = np.isnan(totals) & (is_filled | (totals == 0).any())
    shifted = (short & is_filled)[: len(counted)] & _adds_up(counts[:, :-1], counts[:, -1])
    if shifted.sum() >= _SURE_ROWS:
        cause = "the row's total stands in the place of the last duration; is a column missing?"
        file.refuse(lines[counted[shifted.argmax()]], _TOTAL_COLUMN - 1, cause)
    elif short.any() and not np.isnan(totals).all():
        doubt = "this row has no total, but others have one; is a column missing?"
        file.warn(lines[rows[short.argmax()]], _TOTAL_COLUMN, doubt)
    totals = totals[: len(counted)]
    for at in np.flatnonzero(np.isfinite(totals) & ~_adds_up(counts, totals, _NEGLIGIBLE * counts.sum()))[:1]:
        doubt = f"the row adds up to {counts[at].sum():,.0f}, but its total is {totals[at]:,.0f}."
        file.warn(lines[counted[at]], _TOTAL_COLUMN, doubt)


def _adds_up(cells: Floats, totals: Floats, slack: float = 0.0) -> NDArray[np.bool_]:
    allowed = _TOTAL_TOLERANCE * np.abs(totals) + np.count_nonzero(cells, axis=1) + slack
    return np.abs(cells.sum(axis=1) - totals) <= allowed
