"""The base year's rates, carried through the years with mortality and marriage."""

from typing import Annotated

import numpy as np

from nenkin.assumptions.rules.in_force import Rules
from nenkin.axes import ACCOUNT_YEAR, SEX, YEAR, Axis, Floats, Record
from nenkin.model.stages.national.arrays import ratio_or_zero, widened
from nenkin.model.stages.national.axes import (
    ADULT_AGE,
    AGE,
    CATEGORY,
    DISABILITY_KIND,
    LIFE_TABLE_YEAR,
    MEMBER_AGE,
    RECIPIENT,
)
from nenkin.model.stages.national.inputs import LIFE_TABLE_AGE, MARRIAGE_YEAR, NationalInputs
from nenkin.model.stages.national.period import Period


class Decrements(Record):
    """The rates at which members leave and pensions end, by year and age."""

    # The probability of death in the whole population (q).
    life_table: Annotated[Floats, SEX, ACCOUNT_YEAR, LIFE_TABLE_AGE]
    # The death rate of the insured (d).
    death: Annotated[Floats, CATEGORY, SEX, ACCOUNT_YEAR, MEMBER_AGE]
    # The rate of all exits of the insured, deaths included (w).
    exit: Annotated[Floats, CATEGORY, SEX, ACCOUNT_YEAR, MEMBER_AGE]
    # The share of old-age pensions that end, which is also the mortality of deferred people (m).
    old_age_lapse: Annotated[Floats, SEX, ACCOUNT_YEAR, AGE]
    disability_lapse: Annotated[Floats, DISABILITY_KIND, SEX, ACCOUNT_YEAR, AGE]
    survivor_lapse: Annotated[Floats, RECIPIENT, ACCOUNT_YEAR, AGE]
    # The married share, over that of the base year.
    marriage_trend: Annotated[Floats, SEX, ACCOUNT_YEAR, MEMBER_AGE]


def project_decrements(inputs: NationalInputs, period: Period, rules: Rules) -> Decrements:
    """Carry the base year's rates through the projected years."""
    rates = inputs.member_rates
    death_trend = _trend(inputs.life_table, LIFE_TABLE_YEAR, YEAR.first)[..., LIFE_TABLE_AGE.part(MEMBER_AGE)]
    death = rates.death[:, :, np.newaxis] * death_trend
    return Decrements(
        life_table=by_projected_year(inputs.life_table, LIFE_TABLE_YEAR),
        death=death,
        exit=_exit((rates.exit - rates.death)[:, :, np.newaxis] + death, period, rules),
        old_age_lapse=_improved(inputs.pension_rates.old_age_lapse, inputs.life_table, rules),
        disability_lapse=_improved(inputs.pension_rates.disability_lapse, inputs.life_table, rules),
        survivor_lapse=_survivor_lapse(inputs.pension_rates.survivor_lapse, rules),
        marriage_trend=_trend(inputs.married_share, MARRIAGE_YEAR, YEAR.first),
    )


def by_projected_year(table: Floats, year: Axis) -> Floats:
    """Extend a table by sex and year to the projected years. Its last year holds afterwards."""
    return table[:, np.minimum(ACCOUNT_YEAR.values, year.last) - year.first]


def _trend(table: Floats, year: Axis, first_base_year: int) -> Floats:
    """Divide a table by sex, year and age by its mean from the given year to the base year."""
    base = table[:, year.span(first_base_year, YEAR.first)].mean(axis=1, keepdims=True)
    return ratio_or_zero(by_projected_year(table, year), base)


def _exit(rate: Floats, period: Period, rules: Rules) -> Floats:
    """Make everyone leave at the last insurable age, and extend the rates over any added years."""
    for category, age in ((1, rules.integer("national.pension_age")), (3, period.end_age)):
        rate[CATEGORY.at(category), ..., MEMBER_AGE.span(age)] = 1
    return period.stretched(rate, MEMBER_AGE.span(period.end_age - 1, period.end_age - 1))


def _improved(lapse: Floats, life_table: Floats, rules: Rules) -> Floats:
    """Let lapse rates improve with the life table. Every pension ends at the last age."""
    model_age = np.minimum(ADULT_AGE.values, rules.integer("national.last_improving_age"))
    trend = _trend(life_table[..., model_age - LIFE_TABLE_AGE.first], LIFE_TABLE_YEAR, LIFE_TABLE_YEAR.first)
    improved = np.minimum(lapse[..., np.newaxis, :] * trend, 1)
    improved[..., -1] = 1
    return widened(improved, ADULT_AGE)


def _survivor_lapse(base: Floats, rules: Rules) -> Floats:
    """Return the lapse rates of wives, children and husbands. Husbands' rates move to those of wives."""
    wife, child, husband = base.copy()
    youngest, model = rules.labelled("national.young_wife_ages", ("first", "model")).astype(int)
    wife[AGE.span(youngest, model)] = wife[AGE.at(model)]
    start, end = rules.labelled("national.husband_lapse_years", ("start", "end"))
    progress = np.minimum((ACCOUNT_YEAR.values[:, np.newaxis] - start) / (end - start), 1)
    as_wives = wife[np.maximum(AGE.values - rules.integer("national.husband_age_gap"), 0)]
    return np.array(np.broadcast_arrays(wife, child, (1 - progress) * husband + progress * as_wives))
