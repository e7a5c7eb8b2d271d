"""Economic assumptions: the valuation's own, and a user's changes to them."""

from dataclasses import dataclass
from typing import Annotated

from nenkin.axes import Floats, Record, years

ECONOMY_YEAR = years(2001, 2125)


@dataclass(frozen=True, eq=False)
class Economy(Record):
    """Yearly rates, as fractions."""

    inflation: Annotated[Floats, ECONOMY_YEAR]
    real_wage_growth: Annotated[Floats, ECONOMY_YEAR]
    real_return_employees: Annotated[Floats, ECONOMY_YEAR]
    real_return_national: Annotated[Floats, ECONOMY_YEAR]
