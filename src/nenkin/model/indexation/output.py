"""All that the stages take from an economy. The letters are those of docs/method/indexation.md."""

from typing import Annotated

from nenkin.assumptions.economy import ECONOMY_YEAR
from nenkin.axes import YEAR, Floats, Record, ages, years

REVISION_YEAR = years(2005, 2125)
# A younger pensioner is revised as one of the first age.
REVISION_AGE = ages(67, 115)
AMOUNT_YEAR = years(2020, 2125)
AMOUNT_AGE = ages(0, 115)


class Nominal(Record):
    """Yearly rates, as fractions."""

    inflation: Annotated[Floats, ECONOMY_YEAR]  # π
    wage_growth: Annotated[Floats, ECONOMY_YEAR]  # h
    employees_yield: Annotated[Floats, ECONOMY_YEAR]  # iE
    national_yield: Annotated[Floats, ECONOMY_YEAR]  # iN


class BasicIndexation(Record):
    """The basic pension before the slide: yearly factors, their product since the base year, and yen."""

    revision: Annotated[Floats, REVISION_YEAR, REVISION_AGE]  # g, as `basic` takes it
    revision_all_ages: Annotated[Floats, REVISION_YEAR, AMOUNT_AGE]  # g
    index: Annotated[Floats, REVISION_YEAR, AMOUNT_AGE]  # G
    # 1 where the cohort's index has not moved since the last enacted revision, else 0.
    standstill: Annotated[Floats, AMOUNT_YEAR, AMOUNT_AGE]
    # For the ordinary contribution period. `indexed_amount` gives the other amounts.
    full_pension: Annotated[Floats, AMOUNT_YEAR, AMOUNT_AGE]


class EmployeeIndexation(Record):
    """Employees' pensions before the slide. A revision is a yearly factor, such as 1.013."""

    new_revision: Annotated[Floats, ECONOMY_YEAR]  # N
    older_revision: Annotated[Floats, ECONOMY_YEAR]  # O
    # N / W: above 1 where pensions are kept from following wages down.
    gain_over_wages: Annotated[Floats, REVISION_YEAR]
    flat_revision: Annotated[Floats, ECONOMY_YEAR, REVISION_AGE]  # f
    former_revision: Annotated[Floats, ECONOMY_YEAR, REVISION_AGE]  # o
    # With the floor under older cohorts.
    paid_earnings_revision: Annotated[Floats, REVISION_YEAR, REVISION_AGE]  # aE
    paid_flat_revision: Annotated[Floats, REVISION_YEAR, REVISION_AGE]  # aF
    disposable_index: Annotated[Floats, REVISION_YEAR]  # D
    former_revaluation: Annotated[Floats, REVISION_YEAR]  # J
    wage_index: Annotated[Floats, YEAR]  # H
    earnings_index: Annotated[Floats, YEAR]  # CE
    flat_index: Annotated[Floats, YEAR]  # CF
    opening_flat_level: float  # A, in the first year of YEAR


class Indexation(Record):
    nominal: Nominal
    basic: BasicIndexation
    employees: EmployeeIndexation
    # K: revises the national premium, and deflates to the prices of a given year.
    premium_index: Annotated[Floats, ECONOMY_YEAR]
