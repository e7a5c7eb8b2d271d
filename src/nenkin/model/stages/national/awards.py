"""New awards, in units that no economy changes: docs/method/national/members.md."""

from typing import Annotated

import numpy as np

from nenkin.assumptions.rules.in_force import Rules
from nenkin.assumptions.rules.pension_age import extra_reduction
from nenkin.axes import ACCOUNT_YEAR, SEX, Floats, Record
from nenkin.model.stages.national.arrays import by_label, stacked, year_earlier
from nenkin.model.stages.national.axes import (
    CATEGORY,
    CLAIMING_AGE,
    DECEASED_SEX,
    DISABILITY_KIND,
    MEMBER_AGE,
    OLD_AGE_PART,
    RECIPIENT,
    RECORD_PART,
)
from nenkin.model.stages.national.decrements import Decrements
from nenkin.model.stages.national.inputs import LIFE_TABLE_AGE, NationalInputs
from nenkin.model.stages.national.members import Exits, pension_credit
from nenkin.model.stages.national.output import LUMP_SUM
from nenkin.model.stages.national.people import People
from nenkin.model.stages.national.period import Period

_CATEGORY1, _CATEGORY3 = map(CATEGORY.at, (1, 3))
_MEN, _WOMEN = map(SEX.at, ("men", "women"))


class Awards(Record):
    """The new awards (新規裁定) of each benefit, by year."""

    # In full pensions, but the additional pension in yen.
    old_age: Annotated[Floats, SEX, ACCOUNT_YEAR, CLAIMING_AGE, OLD_AGE_PART]
    # In persons.
    disability: Annotated[Floats, DISABILITY_KIND, SEX, ACCOUNT_YEAR, MEMBER_AGE]
    # In persons, by the age at death.
    survivors: Annotated[Floats, RECIPIENT, ACCOUNT_YEAR, MEMBER_AGE]
    # In full pensions, by the age at death.
    widows: Annotated[Floats, ACCOUNT_YEAR, MEMBER_AGE]
    # In yen.
    lump_sum: Annotated[Floats, LUMP_SUM, ACCOUNT_YEAR]


def new_awards(
    inputs: NationalInputs,
    people: People,
    decrements: Decrements,
    exits: Exits,
    period: Period,
    rules: Rules,
    covered: Floats,
) -> Awards:
    """Turn the claims, disabilities and deaths of each year into awards.

    `covered` is 1 in the years whose disabilities and deaths give a benefit, and 0 in the others.
    """
    rates, covered_by_age = inputs.member_rates, covered[:, np.newaxis]
    widow_incidence = rates.widow_incidence * decrements.marriage_trend[_MEN]
    husbands_pension = exits.widow_credit[_CATEGORY1, _MEN] / period.full_record_at(MEMBER_AGE)
    lump_sums = np.array(
        [exits.lump_sum, exits.additional_lump_sums * rules.number("national.additional_lump_sum")]
    )
    return Awards(
        old_age=_old_age(exits.claimed_record, inputs.claiming_factor, period, rules),
        disability=covered_by_age
        * rates.disability[:, :, np.newaxis]
        * _exposed_to_disability(people, period),
        survivors=covered_by_age * _survivors(rates.survivor_incidence, people, decrements, period, rules),
        widows=covered_by_age * rules.number("national.widow_share") * widow_incidence * husbands_pension,
        lump_sum=covered
        * (lump_sums[:, _CATEGORY1] * rates.lump_sum_incidence[:, np.newaxis]).sum(axis=(1, 3)),
    )


def _old_age(claimed: Floats, claiming_factor: Floats, period: Period, rules: Rules) -> Floats:
    """Turn claimants' records into old-age basic pensions (老齢基礎年金), by the age of claiming."""
    birth_year = ACCOUNT_YEAR.values[:, np.newaxis] - CLAIMING_AGE.values
    first, second = claiming_factor
    factor = np.where(birth_year < rules.integer("national.second_claiming_table_birth_year"), first, second)
    factor = factor * extra_reduction(rules, birth_year, factor)
    per_year = (factor / period.full_record_at(CLAIMING_AGE))[..., np.newaxis]
    earned = by_label(claimed * pension_credit(rules) * per_year, RECORD_PART, axis=-1)
    additional_years = claimed[_CATEGORY1, ..., RECORD_PART.at("additional")]
    parts = {
        "paid_category1": earned["premiums"][_CATEGORY1],
        "paid_category3": earned["premiums"][_CATEGORY3],
        "fully_exempt": (earned["fully_exempt_before"] + earned["fully_exempt_since"])[_CATEGORY1],
        "partly_exempt": (earned["partly_exempt_before"] + earned["partly_exempt_since"])[_CATEGORY1],
        "additional": rules.number("national.additional_pension") * factor * additional_years,
    }
    return stacked(parts, OLD_AGE_PART)


def _exposed_to_disability(people: People, period: Period) -> Floats:
    """Return the people who can be awarded each kind of disability pension."""
    insured = year_earlier(people.members).sum(axis=0)
    general = np.where(MEMBER_AGE.values < period.end_age, insured, people.non_employees)
    return np.array([general, people.mid_year_population])


def _survivors(
    incidence: Floats, people: People, decrements: Decrements, period: Period, rules: Rules
) -> Floats:
    """Count the new survivors' basic pensions (遺族基礎年金), by recipient, year and age at death."""
    deaths = year_earlier(people.members) * decrements.death * (MEMBER_AGE.values < period.end_age)
    waiting = MEMBER_AGE.span(period.end_age, rules.integer("national.pension_age") - 1)
    deaths[_CATEGORY1, ..., waiting] = (people.non_employees * _waiting_mortality(decrements, rules))[
        ..., waiting
    ]
    deceased = [SEX.at(sex) for sex in DECEASED_SEX]
    return (deaths[:, deceased] * incidence[:, :, np.newaxis]).sum(axis=0) * decrements.marriage_trend[
        deceased
    ]


def _waiting_mortality(decrements: Decrements, rules: Rules) -> Floats:
    """Return the death rates of those who have stopped contributing and are below the pension age."""
    own = decrements.life_table[..., LIFE_TABLE_AGE.part(MEMBER_AGE)]
    if not rules.keeps_slip("survivor_mortality_swapped"):
        return own
    year_older = LIFE_TABLE_AGE.span(MEMBER_AGE.first + 1, MEMBER_AGE.last + 1)
    return np.array([own[_WOMEN], decrements.life_table[_MEN, :, year_older]])
