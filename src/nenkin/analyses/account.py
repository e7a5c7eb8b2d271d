"""An account's yearly flows, rolled and discounted by the model's own code."""

from dataclasses import dataclass, replace
from typing import Self

import numpy as np

from nenkin.analyses.frames import Rows
from nenkin.axes import Axis, Floats, years
from nenkin.errors import InputError
from nenkin.model.finance.reserve import FlowInterest, compound_half_year, roll_forward, simple_interest

# The fractions of the year for which receipts and outgo bear simple interest.
# None is the model's timing: half a year's compound interest.
Weights = tuple[float, float] | None

ACCOUNT_COLUMNS = (
    "scheme",
    "year",
    "contributions",
    "state_subsidy",
    "other_income",
    "outgo",
    "return_rate",
    "opening_reserve",
    "reserve",
    "investment_income",
)


@dataclass(frozen=True, eq=False)
class Account:
    year: Axis
    opening_reserve: float
    return_rate: Floats
    contributions: Floats
    state_subsidy: Floats
    other_income: Floats
    outgo: Floats
    interest: FlowInterest

    @classmethod
    def of(cls, rows: Rows, weights: Weights = None, *, outgo: Floats | None = None) -> Self:
        """From rows in the order of their years."""
        if weights is not None and not (len(weights) == 2 and all(0 <= each <= 1 for each in weights)):
            raise InputError(f"weights must be two fractions of a year, such as 0.56,0.46, not {weights}.")
        year = rows.labels("year")
        outgo = rows.amounts("outgo") if outgo is None else outgo
        contributions = rows.amounts("contributions")
        subsidy, other = rows.numbers("state_subsidy", 0), rows.numbers("other_income", 0)
        return cls(
            year=years(int(year[0]), int(year[-1])),
            opening_reserve=first_reserve(rows, contributions + subsidy + other - outgo),
            return_rate=rows.rates("return_rate"),
            contributions=contributions,
            state_subsidy=subsidy,
            other_income=other,
            outgo=outgo,
            interest=compound_half_year if weights is None else simple_interest(*weights),
        )

    @property
    def receipts(self) -> Floats:
        return self.contributions + self.state_subsidy + self.other_income

    @property
    def net_outgo(self) -> Floats:
        """What is left to contributions and the reserve."""
        return self.outgo - self.state_subsidy - self.other_income

    def reserve(self) -> Floats:
        """At each year's end."""
        return rolled(self.opening_reserve, self.return_rate, self.receipts, self.outgo, self.interest)

    def with_return(self, year: int, rate: float) -> Self:
        return replace(self, return_rate=np.where(self.year.values == year, rate, self.return_rate))

    def reserve_after(self, valuation_year: int) -> float:
        return float(np.append(self.opening_reserve, self.reserve())[self.first_row_after(valuation_year)])

    def present_value(self, flow: Floats, valuation_year: int, *, paid: bool = False) -> float:
        """At the end of that year, of later receipts or, if `paid`, of later outgo."""
        later = slice(self.first_row_after(valuation_year), None)
        rate, amount = self.return_rate[later], flow[later]
        none = np.zeros_like(amount)
        interest = -self.interest(rate, none, amount) if paid else self.interest(rate, amount, none)
        return float(((amount + interest) / np.cumprod(1 + rate)).sum())

    def first_row_after(self, valuation_year: int) -> int:
        first, last = self.year.first - 1, self.year.last - 1
        if not first <= valuation_year <= last:
            raise InputError(f"the valuation year must lie between {first} and {last}, not {valuation_year}.")
        return valuation_year - first


def rolled(opening: float, rate: Floats, receipts: Floats, outgo: Floats, interest: FlowInterest) -> Floats:
    """`roll_forward`, of flows that have no row for the opening year."""
    rate, receipts, outgo = (np.append(0.0, series) for series in (rate, receipts, outgo))
    return roll_forward(opening, rate, receipts, outgo, interest)[1:]


def first_reserve(rows: Rows, net_flow: Floats) -> float:
    """As given, or worked back from the first year's closing reserve."""
    given = rows.with_blanks("opening_reserve")[0]
    if np.isnan(given):
        given = rows.with_blanks("reserve")[0] - rows.with_blanks("investment_income")[0] - net_flow[0]
    if np.isnan(given):
        raise rows.error("the first year needs opening_reserve, or both reserve and investment_income", 0)
    return float(given)
