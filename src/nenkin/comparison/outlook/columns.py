"""Which column is which. The wording of the ministry's headings is not known, so arithmetic decides.

Income is the column that its neighbours add up to, the reserve is the one that grows by the balance, and so
on. Where nothing adds up, as in a column that is wrong, the place that the usual layout gives it is taken.
"""

from collections.abc import Callable, Iterable, Iterator

import numpy as np

from nenkin.axes import Floats
from nenkin.comparison.outlook.layout import Account
from nenkin.comparison.outlook.yearly import YearlyTable
from nenkin.errors import InputError
from nenkin.pipeline.results.tabulate import RATES

# Enough to tell one column from another in figures that were rounded.
_CLOSE = 0.004
_KEYWORDS = {
    "contributions": "保険料",
    "state_subsidy": "国庫",
    "investment_income": "運用",
    "other_income": "その他",
    "benefits": "給付",
    "basic_contribution": "拠出金",
    "other_outgo": "その他",
}


def find_columns(table: YearlyTable, account: Account) -> dict[str, int]:
    search = _Search(table)
    columns = search.total("income", account.income, min(table.numbers))
    columns |= search.total("outgo", account.outgo, max(columns.values()) + 1)
    income, outgo = search.values(columns["income"]), search.values(columns["outgo"])
    balance = search.first(max(columns.values()) + 1, lambda values: _agree(values, income - outgo))
    reserve = search.first(balance + 1, lambda held: _agree(held - search.lagged(held), income - outgo))
    opening = search.lagged(search.values(reserve))
    ratio = search.first(reserve + 1, lambda values: _agree(values * outgo, opening), usual=reserve + 2)
    if not search.confirmed:
        raise InputError(f"{table.place}: not an outlook table: its income, outgo and reserve do not add up.")
    columns |= {"reserve": reserve, "reserve_ratio": ratio, "total_remuneration": ratio + 1}
    return columns | search.rates(ratio + 1, usual=ratio + 3)


class _Search:
    def __init__(self, table: YearlyTable) -> None:
        self._table = table
        # Whether arithmetic has borne out any column.
        self.confirmed = False

    def values(self, column: int) -> Floats:
        return self._table.numbers.get(column, np.full(len(self._table.years), np.nan))

    def lagged(self, values: Floats) -> Floats:
        by_year = dict(zip(self._table.years, values, strict=True))
        return np.array([by_year.get(year - 1, np.nan) for year in by_year])

    def first(self, start: int, fits: Callable[[Floats], bool], usual: int | None = None) -> int:
        usual = start if usual is None else usual
        found = next((column for column in (usual, *self._from(start)) if fits(self.values(column))), None)
        self.confirmed |= found is not None
        return usual if found is None else found

    def total(self, name: str, parts: tuple[str, ...], start: int) -> dict[str, int]:
        # Farther on, another total could be mistaken for this one.
        block = next(self._sums(self._from(start)[:2], len(parts)), None)
        self.confirmed |= block is not None
        whole, *columns = block or range(start, start + len(parts) + 1)
        return {name: whole} | (self._by_heading(parts, columns) or dict(zip(parts, columns, strict=True)))

    def rates(self, start: int, usual: int) -> dict[str, int]:
        """The model pension is a total of two parts too, but it stands after the rates and is no share."""
        blocks = (block for block in self._sums(self._from(start), 2) if self._may_be_rates(block))
        return dict(zip(RATES, next(blocks, range(usual, usual + 3)), strict=True))

    def _may_be_rates(self, block: list[int]) -> bool:
        before = self._from(0)[: self._from(0).index(block[0])][-4:]
        total, wage, rate = self.values(block[0]), self.values(before[-1]), self.values(before[0])
        shares = [self.values(column) for column in before[1:3]]
        return not any(
            _agree(scale * total, wage * candidate) for scale in (1, 100) for candidate in (rate, sum(shares))
        )

    def _from(self, start: int) -> list[int]:
        return [column for column in self._table.numbers if column >= start]

    def _sums(self, wholes: Iterable[int], parts: int) -> Iterator[list[int]]:
        for whole in wholes:
            for block in (list(range(whole, whole + parts + 1)), self._from(whole)[: parts + 1]):
                summed = np.sum([self.values(column) for column in block[1:]], axis=0)
                if len(block) > parts and _agree(self.values(whole), summed):
                    yield block

    def _by_heading(self, parts: tuple[str, ...], columns: list[int]) -> dict[str, int]:
        """Arithmetic cannot tell the parts of one total apart; headings can, if they name each once."""
        named = {
            part: [column for column in columns if _KEYWORDS[part] in self._table.heading(column)]
            for part in parts
            if part in _KEYWORDS
        }
        found = {part: held[0] for part, held in named.items() if len(held) == 1}
        return found if len(set(found.values())) == len(parts) else {}


def _agree(values: Floats, expected: Floats) -> bool:
    """In most of the years that have both, so that a few wrong cells are left for the comparison to find."""
    known = np.isfinite(values) & np.isfinite(expected) & (expected != 0)
    return bool(known.any() and np.isclose(values[known], expected[known], rtol=_CLOSE, atol=0).mean() > 0.5)
