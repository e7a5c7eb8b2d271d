"""These records hold all that the stages take from an economy.

The letters in brackets are the symbols in docs/method/indexation.md.
"""

from typing import Annotated

from nenkin.assumptions.economy import ECONOMY_YEAR
from nenkin.axes import YEAR, Floats, Record, ages, years

REVISION_YEAR = years(2005, 2125)
# A younger pensioner is revised as one of the first age.
REVISION_AGE = ages(67, 115)
AMOUNT_YEAR = years(2020, 2125)
AMOUNT_AGE = ages(0, 115)


class Nominal(Record):
    """These are the economy's nominal yearly rates, as fractions."""

    inflation: Annotated[Floats, ECONOMY_YEAR]  # Consumer prices rise at this rate (π).
    wage_growth: Annotated[Floats, ECONOMY_YEAR]  # Wages rise at this rate (h).
    employees_yield: Annotated[Floats, ECONOMY_YEAR]  # The employees' reserves earn this (iE).
    national_yield: Annotated[Floats, ECONOMY_YEAR]  # The National Pension's reserve earns this (iN).


class BasicIndexation(Record):
    """These series revise the basic pension, before the slide."""

    # The yearly factor (g), at the ages that stage `basic` takes.
    revision: Annotated[Floats, REVISION_YEAR, REVISION_AGE]
    # The same factor at every age.
    revision_all_ages: Annotated[Floats, REVISION_YEAR, AMOUNT_AGE]
    # The product of a cohort's yearly factors since 2004 (G).
    index: Annotated[Floats, REVISION_YEAR, AMOUNT_AGE]
    # 1 where the cohort's index has not moved since the last enacted revision, else 0.
    standstill: Annotated[Floats, AMOUNT_YEAR, AMOUNT_AGE]
    # The full pension in yen, for the ordinary contribution period. `indexed_amount` gives other amounts.
    full_pension: Annotated[Floats, AMOUNT_YEAR, AMOUNT_AGE]


class EmployeeIndexation(Record):
    """These series revise employees' pensions, before the slide. A revision is a factor, such as 1.013."""

    # The revision of new pensioners' earnings-related amounts (N).
    new_revision: Annotated[Floats, ECONOMY_YEAR]
    # The revision of older pensioners' earnings-related amounts (O).
    older_revision: Annotated[Floats, ECONOMY_YEAR]
    # New pensioners' revision over the wage factor (N / W). It exceeds 1 where pensions are kept from
    # following wages down.
    gain_over_wages: Annotated[Floats, REVISION_YEAR]
    # The revision of flat amounts, without the cohort guarantee (f).
    flat_revision: Annotated[Floats, ECONOMY_YEAR, REVISION_AGE]
    # The revision of amounts under the former formula (o).
    former_revision: Annotated[Floats, ECONOMY_YEAR, REVISION_AGE]
    # The revisions of earnings-related amounts (aE) and of flat ones (aF) as paid, with the cohort guarantee.
    paid_earnings_revision: Annotated[Floats, REVISION_YEAR, REVISION_AGE]
    paid_flat_revision: Annotated[Floats, REVISION_YEAR, REVISION_AGE]
    # The cumulative change in the share of pay that is disposable (D).
    disposable_index: Annotated[Floats, REVISION_YEAR]
    # The factor that revalues each year's pay under the former formula (J).
    former_revaluation: Annotated[Floats, REVISION_YEAR]
    # Indices of wages (H), earnings-related amounts (CE) and flat amounts (CF), which start at 1.
    wage_index: Annotated[Floats, YEAR]
    earnings_index: Annotated[Floats, YEAR]
    flat_index: Annotated[Floats, YEAR]
    # The level of flat amounts in the first year of YEAR (A).
    opening_flat_level: float


class Indexation(Record):
    """This is all that the stages take from one economy."""

    nominal: Nominal
    basic: BasicIndexation
    employees: EmployeeIndexation
    # This index (K) revises the national premium, and deflates amounts to the level of a given year.
    premium_index: Annotated[Floats, ECONOMY_YEAR]
