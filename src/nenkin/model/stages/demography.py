"""The whole population, and the fertility, mortality and migration behind it.

The stages read only parts of it, through their own inputs. See docs/method/population.md.
"""

from dataclasses import replace
from typing import Annotated

import numpy as np

from nenkin.assumptions.variants import NET_MIGRATION, Variants
from nenkin.axes import SEX, YEAR, Axis, Floats, Record, ages
from nenkin.files.folder import InputFolder
from nenkin.model.stages.employee_benefits.inputs.axes import AGE, LIFE_YEAR
from nenkin.model.stages.insured.inputs import CENSUS_AGE, MID_YEAR
from nenkin.model.stages.insured.reading import read_persons
from nenkin.model.stages.national.inputs import FERTILE_AGE, read_birth_rate

# The official projection counts migrants as persons up to this year, and as rates after it.
LAST_COUNTED_YEAR = 2040
# At higher ages, what deaths leave unexplained is mostly a difference between life tables.
MIGRANT_AGE = ages(1, 64)
_MOTHERS = np.s_[..., SEX.at("women"), CENSUS_AGE.part(FERTILE_AGE)]


class Demography(Record):
    """A year's flows are those of the twelve months up to its middle, 1 October."""

    # The last age holds everyone older too.
    persons: Annotated[Floats, MID_YEAR, SEX, CENSUS_AGE]
    # Births per woman (年齢別出生率).
    birth_rate: Annotated[Floats, MID_YEAR, FERTILE_AGE]
    # The probability of dying in the year, by the age reached at its end.
    death_rate: Annotated[Floats, MID_YEAR, SEX, CENSUS_AGE]
    # The net inflow of foreigners, in persons.
    net_migration: Annotated[Floats, MID_YEAR]


def read_demography(folder: InputFolder, variants: Variants, life_table: Floats) -> Demography:
    """Read an official population. `life_table` is the one that stage `employee_benefits` has read."""
    persons, birth_rate = read_persons(folder, variants), read_birth_rate(folder, variants.fertility)
    return demography_of(persons, birth_rate, life_table, NET_MIGRATION[variants.migration])


def demography_of(persons: Floats, birth_rate: Floats, life_table: Floats, inflow: float) -> Demography:
    """Gather an official population, whose stated net migration up to 2040 is `inflow`.

    Later years, and the pandemic year 2021, differ from it by as much as their migrants do from 2040's.
    """
    stated = Demography(
        persons=persons,
        birth_rate=held_to_the_end(birth_rate, MID_YEAR),
        death_rate=death_rate_of(life_table),
        net_migration=np.full(len(MID_YEAR), float(inflow)),
    )
    found = migrants_of(stated).sum(axis=(1, 2))
    is_inferred = (MID_YEAR.values > LAST_COUNTED_YEAR) | (MID_YEAR.values == YEAR.first)
    difference = (found - found[MID_YEAR.at(LAST_COUNTED_YEAR)]) * is_inferred
    return replace(stated, net_migration=stated.net_migration + difference)


def held_to_the_end(table: Floats, year: Axis) -> Floats:
    """Lay out by MID_YEAR a table that starts in the first year of `year`, and whose last row holds."""
    return table[np.minimum(MID_YEAR.values - year.first, len(table) - 1)]


def death_rate_of(life_table: Floats) -> Floats:
    """Lay out a stage's life tables by MID_YEAR. They close the last age, so it takes the rate before it."""
    rates = held_to_the_end(life_table[..., AGE.part(CENSUS_AGE)].swapaxes(0, 1), LIFE_YEAR)
    rates[..., -1] = rates[..., -2]
    return rates


def life_expectancy(death_rate: Floats) -> Floats:
    """Return life expectancy at birth (平均寿命), from death rates whose last axis is CENSUS_AGE."""
    alive = np.cumprod(1 - death_rate[..., :-1], axis=-1)
    # The rate of the last age holds for all older ages, so their survivors form a geometric series.
    oldest = death_rate[..., -1]
    beyond = np.divide(1 - oldest, oldest, out=np.zeros_like(oldest), where=oldest > 0)
    return alive.sum(axis=-1) + alive[..., -1] * beyond


def births_of(persons: Floats, birth_rate: Floats) -> Floats:
    """Return the sum of birth rates times women. It overstates births, so only its ratios are used."""
    # One layout in memory gives one order of addition, and so the same bits for the same numbers.
    return np.ascontiguousarray(persons[_MOTHERS] * birth_rate).sum(axis=-1)


def survivors_of(persons: Floats, death_rate: Floats) -> Floats:
    """Return those of last year's `persons` who are still alive, at their new age. Age 0 has none."""
    older = np.zeros_like(persons)
    older[..., 1:] = persons[..., :-1]
    older[..., -1] += persons[..., -1]
    return older * (1 - death_rate)


def migrants_of(demography: Demography) -> Floats:
    """Return the change in each cohort that deaths leave unexplained, by MID_YEAR, SEX and CENSUS_AGE."""
    persons, young = demography.persons, CENSUS_AGE.part(MIGRANT_AGE)
    migrants = np.zeros_like(persons)
    migrants[1:, :, young] = (persons[1:] - survivors_of(persons[:-1], demography.death_rate[1:]))[..., young]
    return migrants
