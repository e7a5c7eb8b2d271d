"""Economic assumptions: the valuation's own, and a user's changes to them."""

from typing import Annotated

import numpy as np

from nenkin.axes import RESULT_YEAR, Floats, Record, years
from nenkin.errors import InputError, unknown_name
from nenkin.files.folder import InputFolder

ECONOMY_YEAR = years(2001, 2125)
ECONOMY_FILES = {
    "high-growth": 3001,
    "growth-transition": 3002,
    "past-30-years": 3003,
    "zero-growth": 3004,
    "high-growth-cycle": 3201,
    "growth-transition-cycle": 3202,
    "past-30-years-cycle": 3203,
    "zero-growth-cycle": 3204,
}
# A column that never reaches this many per cent, and is not all zero, may hold fractions.
LEAST_PERCENT = 0.1
_COLUMNS = (1, 2, 5, 6)
_PERCENT_LIMITS = (-99.0, 1000.0)


class Economy(Record):
    """Yearly rates, as fractions."""

    inflation: Annotated[Floats, ECONOMY_YEAR]
    real_wage_growth: Annotated[Floats, ECONOMY_YEAR]
    real_return_employees: Annotated[Floats, ECONOMY_YEAR]
    real_return_national: Annotated[Floats, ECONOMY_YEAR]


def read_economy(folder: InputFolder, name: str) -> Economy:
    """One of the valuation's economies. Years after the file's last repeat that year."""
    if name not in ECONOMY_FILES:
        raise InputError(unknown_name("economy", name, ECONOMY_FILES))
    sheet = folder.sheet(f"emp/data/u-rev/econ/econ-{ECONOMY_FILES[name]}.csv")
    rows = min(max(sheet.remaining, ECONOMY_YEAR.at(RESULT_YEAR.last) + 1), len(ECONOMY_YEAR))
    for column in _COLUMNS:
        if 0 < np.abs(sheet.peek(column, rows)).max(initial=0) < LEAST_PERCENT:
            sheet.refuse_ahead(
                0, column, "this column is in per cent, but all its values look like fractions"
            )
    lowest, highest = _PERCENT_LIMITS
    keys = ECONOMY_YEAR.values[:rows] - 2000
    percent = sheet.take(rows, _COLUMNS, keys={0: keys}, minimum=lowest, maximum=highest)
    employees, national, wages, prices = np.pad(
        percent.T / 100, ((0, 0), (0, len(ECONOMY_YEAR) - rows)), "edge"
    )
    return Economy(
        inflation=prices,
        real_wage_growth=wages,
        real_return_employees=employees,
        real_return_national=national,
    )
