"""What the stage takes from the indexation."""

from dataclasses import dataclass

from nenkin.assumptions.economy import ECONOMY_YEAR
from nenkin.axes import YEAR, years
from nenkin.model.indexation.output import REVISION_YEAR, Indexation
from nenkin.model.stages.employee_benefits.tables.records import EconomyTables

HISTORY_YEAR = years(REVISION_YEAR.first, YEAR.first)


@dataclass(frozen=True)
class History:
    """All of an economy that reaches the prepared tables. Economies with equal histories can share them."""

    opening_flat_level: float  # A
    wage_index_2022: float
    # The wage revision over the price revision, by HISTORY_YEAR.
    revision_gaps: tuple[float, ...]


def history_of(indexation: Indexation) -> History:
    employees = indexation.employees
    past = ECONOMY_YEAR.part(HISTORY_YEAR)
    return History(
        opening_flat_level=employees.opening_flat_level,
        wage_index_2022=float(employees.wage_index[1]),
        revision_gaps=tuple((employees.new_revision[past] / employees.older_revision[past]).tolist()),
    )


def economy_tables(indexation: Indexation) -> EconomyTables:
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
