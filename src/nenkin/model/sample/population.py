"""Project the sample's population by cohort. Its variants differ only after the last recorded year."""

from typing import Annotated

import numpy as np

from nenkin.assumptions.variants import Variants
from nenkin.axes import RESULT_YEAR, SEX, YEAR, Floats, Record, years
from nenkin.model.sample.curves import AGE, AGES, aged, at_ages, bell, falling, ramp, rising
from nenkin.model.stages.employee_benefits.inputs.axes import LIFE_YEAR
from nenkin.model.stages.insured.inputs import CENSUS_AGE, MID_YEAR

YEAR_END = years(MID_YEAR.first, YEAR.last)
MEN, WOMEN = SEX.at("men"), SEX.at("women")

_CENSUS_POPULATION = 126e6
_BOYS_SHARE = 0.51
_SEX_SHARE = np.array([[_BOYS_SHARE], [1 - _BOYS_SHARE]])

# Gompertz's law for men and women: the commonest age at death, and how fast mortality rises with age.
_MODAL_AGE = np.array([[88.0], [93.0]])
_AGEING = np.array([[0.108], [0.125]])
_ACCIDENT_RATE = 0.0002
_HIGHEST_DEATH_RATE = 0.6
_YEARS_GAINED = 4.0
_FURTHER_YEARS_GAINED = {"low": 1.2, "medium": 0.0, "high": -1.2}

_RECENT_FERTILITY = 1.25
_FERTILITY = {"low": 1.13, "medium": 1.36, "high": 1.64}
_FERTILITY_SETTLED_YEAR = 2040
_MOTHERS_MEAN_AGE = 32
NET_MIGRANTS = {"low": 70_000, "medium": 160_000, "high": 250_000}
_MIGRANTS_MEAN_AGE = 23
_PEAK_MARRIED_SHARE = 0.72
_FALL_IN_MARRIAGE = 0.1


class People(Record):
    """This is the sample's population, with the rates that made it."""

    mid_year: Annotated[Floats, MID_YEAR, SEX, AGE]
    year_end: Annotated[Floats, YEAR_END, SEX, AGE]
    life_table: Annotated[Floats, SEX, LIFE_YEAR, AGE]
    birth_rate: Annotated[Floats, MID_YEAR, AGE]
    married_share: Annotated[Floats, MID_YEAR, AGE]

    @property
    def by_census_age(self) -> Floats:
        """Return the mid-year population as the ministry's files have it, with the oldest at one age."""
        persons = at_ages(self.mid_year, CENSUS_AGE).copy()
        persons[..., -1] = self.mid_year[..., AGE.span(CENSUS_AGE.last)].sum(axis=-1)
        return persons

    @property
    def starting(self) -> Floats:
        """Return the population at the date of the starting stocks, by SEX and AGE."""
        return self.year_end[YEAR_END.at(YEAR.first)]

    @property
    def starting_mortality(self) -> Floats:
        """Return the death rates of the first year, by SEX and AGE."""
        return self.life_table[:, LIFE_YEAR.at(YEAR.first)]


def project_people(variants: Variants) -> People:
    """Project the population from its census, with births, deaths and migrants in each year."""
    life_table, birth_rate = _life_table(variants), _birth_rate(variants)
    arrivals = _SEX_SHARE * _distribution(bell(AGES, _MIGRANTS_MEAN_AGE, 5))
    persons = np.zeros((len(MID_YEAR), len(SEX), len(AGE)))
    persons[0] = _census(life_table[:, LIFE_YEAR.at(MID_YEAR.first)])
    for at, year in enumerate(MID_YEAR.values[:-1]):
        now, following = persons[at], persons[at + 1]
        following[:, 1:] = (now * (1 - life_table[:, LIFE_YEAR.at(min(year, LIFE_YEAR.last))]))[:, :-1]
        following[:, :1] = _SEX_SHARE * (now[WOMEN] @ birth_rate[at])
        following += arrivals * NET_MIGRANTS[variants.migration if year >= RESULT_YEAR.first else "medium"]
    return People(
        mid_year=persons,
        year_end=_at_year_end(persons),
        life_table=life_table,
        birth_rate=birth_rate,
        married_share=np.outer(marriage_trend(MID_YEAR.values), _married_share()),
    )


def marriage_trend(year: np.ndarray) -> Floats:
    """Return the married share of each year, relative to today's."""
    return 1 - _FALL_IN_MARRIAGE * ramp(year, RESULT_YEAR.first, LIFE_YEAR.last)


def _married_share() -> Floats:
    """Return the share of each age that is married today."""
    return _PEAK_MARRIED_SHARE * rising(AGES, 29, 3) * falling(AGES, 83, 6)


def _life_table(variants: Variants) -> Floats:
    """Return death rates by sex, year and age, from Gompertz's law with a rising modal age at death."""
    year = LIFE_YEAR.values[:, np.newaxis]
    gained = _YEARS_GAINED * (year - MID_YEAR.first) / (LIFE_YEAR.last - MID_YEAR.first)
    gained += _FURTHER_YEARS_GAINED[variants.mortality] * ramp(year, RESULT_YEAR.first, LIFE_YEAR.last)
    modal_age, ageing = _MODAL_AGE[:, np.newaxis] + gained, _AGEING[:, np.newaxis]
    force = _ACCIDENT_RATE + ageing * np.exp(ageing * (AGES - modal_age))
    return np.minimum(-np.expm1(-force), _HIGHEST_DEATH_RATE)


def _birth_rate(variants: Variants) -> Floats:
    """Return the births for each woman, by year and age."""
    settled = ramp(MID_YEAR.values, RESULT_YEAR.first, _FERTILITY_SETTLED_YEAR)
    fertility = _RECENT_FERTILITY + (_FERTILITY[variants.fertility] - _RECENT_FERTILITY) * settled
    return np.outer(fertility, _distribution(bell(AGES, _MOTHERS_MEAN_AGE, 5) * aged(15, 49)))


def _census(mortality: Floats) -> Floats:
    """Return the first year's population, by sex and age.

    Cohorts are equal but for two baby booms, a fall by half from 1980, and smaller ones before 1940.
    """
    born = MID_YEAR.first - AGES
    booms = 0.45 * bell(born, 1949, 2) + 0.3 * bell(born, 1973, 3.5)
    cohort = 1 + booms - 0.48 * ramp(born, 1980, 2020) - 0.6 * ramp(born, 1940, 1920)
    return _CENSUS_POPULATION * _distribution(_SEX_SHARE * cohort * np.cumprod(1 - mortality, axis=1))


def _at_year_end(persons: Floats) -> Floats:
    """Move a mid-year population half a year on, with birthdays spread evenly."""
    younger, older = np.roll(persons[:-1], 1, axis=-1), np.roll(persons[1:], -1, axis=-1)
    return (younger + persons[:-1] + persons[1:] + older) / 4 * aged(1, AGE.last - 1)


def _distribution(weights: Floats) -> Floats:
    """Scale weights so that they add up to one."""
    return weights / weights.sum()
