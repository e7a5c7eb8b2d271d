"""What the stage takes from the indexation."""

from dataclasses import dataclass
from typing import Annotated

from nenkin.assumptions.economy import ECONOMY_YEAR
from nenkin.axes import YEAR, Floats, Record, years
from nenkin.model.indexation.output import REVISION_AGE, REVISION_YEAR, Indexation

HISTORY_YEAR = years(REVISION_YEAR.first, YEAR.first)


@dataclass(frozen=True)
class History:
    """All of an economy that reaches the prepared tables. Economies with equal histories can share them."""

    # The level of flat amounts in the base year, against that of 2004 (A).
    opening_flat_level: float
    wage_index_2022: float
    # The wage revision over the price revision, by HISTORY_YEAR.
    revision_gaps: tuple[float, ...]


class EconomyTables(Record):
    """The economy as all groups see it. Growth and revisions are factors, such as 1.013."""

    # The nominal growth of wages (gw).
    wage_growth: Annotated[Floats, YEAR]
    # The growth of prices (gp).
    inflation: Annotated[Floats, YEAR]
    # The level of wages, which is 1 in the base year (W).
    wage_index: Annotated[Floats, YEAR]
    # The revision of earnings-related pensions up to age 67 (rw).
    wage_revision: Annotated[Floats, REVISION_YEAR]
    # Their revision from age 68 (rp).
    price_revision: Annotated[Floats, REVISION_YEAR]
    # The revision under the former formula. Younger pensioners take that of the first age (rg).
    former_revision: Annotated[Floats, REVISION_YEAR, REVISION_AGE]
    # The revision of flat amounts, likewise (rf).
    flat_revision: Annotated[Floats, REVISION_YEAR, REVISION_AGE]
    # The level of new flat amounts, which is 1 in the base year (B).
    flat_index: Annotated[Floats, YEAR]
    # The revaluation of the latest year's pay under the current formula (dn).
    net_pay_factor: Annotated[Floats, YEAR]
    # The same under the former formula (df).
    former_pay_factor: Annotated[Floats, YEAR]


def history_of(indexation: Indexation) -> History:
    """Take from an economy the past values on which the prepared tables depend."""
    employees = indexation.employees
    past = ECONOMY_YEAR.part(HISTORY_YEAR)
    return History(
        opening_flat_level=employees.opening_flat_level,
        wage_index_2022=float(employees.wage_index[1]),
        revision_gaps=tuple((employees.new_revision[past] / employees.older_revision[past]).tolist()),
    )


def economy_tables(indexation: Indexation) -> EconomyTables:
    """Take from the indexation the series that the stage uses, over the stage's years."""
    nominal, employees = indexation.nominal, indexation.employees
    projected, revised = ECONOMY_YEAR.part(YEAR), ECONOMY_YEAR.part(REVISION_YEAR)
    return EconomyTables(
        wage_growth=1 + nominal.wage_growth[projected],
        inflation=1 + nominal.inflation[projected],
        wage_index=employees.wage_index,
        wage_revision=employees.new_revision[revised],
        price_revision=employees.older_revision[revised],
        former_revision=employees.former_revision[revised],
        flat_revision=employees.flat_revision[revised],
        flat_index=employees.flat_index,
        net_pay_factor=employees.disposable_index[REVISION_YEAR.part(YEAR)],
        former_pay_factor=employees.former_revaluation[REVISION_YEAR.part(YEAR)],
    )
