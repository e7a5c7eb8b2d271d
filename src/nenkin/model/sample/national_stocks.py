"""Make the National Pension's starting records and pensions, from the years not spent as an employee."""

import numpy as np

from nenkin.axes import SEX, YEAR, Axis, Floats
from nenkin.model.sample import amounts, families, national_rates
from nenkin.model.sample.careers import LIVED, PAST_YEAR, past_employment
from nenkin.model.sample.curves import (
    AGE,
    AGES,
    aged,
    at_ages,
    built_up,
    filled,
    ramp,
    ratio,
    spread_over_lengths,
)
from nenkin.model.sample.population import MEN, WOMEN, People
from nenkin.model.sample.work import Coverage
from nenkin.model.stages.national.axes import (
    ADULT_AGE,
    CLAIMING_AGE,
    MEMBER_AGE,
    OLD_AGE,
    RECIPIENT_AGES,
    RECORD_LENGTH,
    STATUS,
    WIDOW_AGE,
)
from nenkin.model.stages.national.stocks import (
    FLAT_ITEM,
    MEMBER_ITEM,
    OLD_AGE_ITEM,
    OLD_LAW_DISABILITY_ITEM,
    OLD_LAW_ITEM,
    Stocks,
)

# By CATEGORY, SEX and AGE: years for each head of the population, under the labels of MEMBER_ITEM.
Years = dict[str, Floats]

_PENSION_AGE = 65
_MONTHS = 12
# Before 1990 exemptions were rare, and about this share of the years outside employment was paid for.
_EARLIER_PAID_SHARE = 0.55
# Before category 3 began, employees' spouses were insured only if they chose to pay.
_CATEGORY3_YEAR = 1986
_VOLUNTEERING_SPOUSES = 0.45
_HIGHER_CREDIT_YEAR = 2009
_MEAN_SPELL_YEARS = 8
_GRADE_1_FACTOR = 1.25


def stocks(people: People, coverage: Coverage) -> Stocks:
    """Return the records of the insured and the deferred, and the pensions in force in the first year."""
    years = _years(coverage)
    insured_share = np.array([coverage.compulsory + coverage.voluntary, coverage.category3])
    insured, deferred = _records(insured_share, years, people)
    pensions = _old_age_pensions(years, people)
    old_age = _by_item(pensions, OLD_AGE_ITEM, axis=2) * (1 - amounts.OLD_LAW)
    whole = at_ages(old_age, OLD_AGE)[..., np.newaxis] * (CLAIMING_AGE.values == _PENSION_AGE)
    old_law = at_ages(_by_item(pensions, OLD_LAW_ITEM, axis=2).sum(axis=0) * amounts.OLD_LAW, OLD_AGE)
    disability = _disability(insured_share.sum(axis=0), people)
    old_law_disability = at_ages(disability[0] * amounts.OLD_LAW, ADULT_AGE)
    no_exempt_part = ((0, 0), (0, 0), (0, len(OLD_LAW_DISABILITY_ITEM) - len(FLAT_ITEM)), (0, 0))
    deaths = insured_share * people.starting * people.starting_mortality
    return Stocks(
        insured=insured,
        deferred=deferred,
        whole_old_age=whole,
        partial_old_age=np.zeros_like(whole),
        old_law_old_age=np.array([old_law, np.zeros_like(old_law)]),
        five_year_pension=filled(0, SEX, OLD_AGE),
        disability=at_ages(disability * (1 - amounts.OLD_LAW), ADULT_AGE),
        old_law_disability=np.pad(old_law_disability, no_exempt_part),
        survivors=_survivors(deaths[0, MEN], deaths[:, WOMEN].sum(axis=0)),
        widows=_widows(years, people),
    )


def _years(coverage: Coverage) -> Years:
    """Return each cohort's insured, paid and exempt years for each head of the population."""
    employees = coverage.members.sum(axis=0) + coverage.miners + coverage.part_time
    employed = np.array([past_employment(employees[sex], sex) for sex in range(len(SEX))])
    outside = (LIVED - employed) * aged(20, 59)
    spouses = outside * ratio(coverage.category3, coverage.category3 + coverage.compulsory)[:, np.newaxis]

    status, modern = national_rates.status_shares(), ramp(PAST_YEAR, 1990, YEAR.first)
    paid_today = national_rates.PAYMENT_RATE * status[STATUS.at("liable")]
    paid = _EARLIER_PAID_SHARE + (paid_today - _EARLIER_PAID_SHARE) * modern
    exempt = status[STATUS.span("statutory", "on_application")].sum(axis=0) * (1 + 3 * modern) / 4
    shares = {
        "insured": np.ones_like(paid),
        "paid": paid,
        "full_before": exempt * (PAST_YEAR < _HIGHER_CREDIT_YEAR),
        "full_since": exempt * (PAST_YEAR >= _HIGHER_CREDIT_YEAR),
        "student": status[STATUS.at("student")] * modern,
        "additional": national_rates.ADDITIONAL_SHARE * paid,
    }
    category3 = spouses * np.where(PAST_YEAR < _CATEGORY3_YEAR, _VOLUNTEERING_SPOUSES, 1)
    return {
        item: np.array([(outside - spouses) * share, category3 * (item in ("insured", "paid"))]).sum(axis=-1)
        for item, share in shares.items()
    }


def _records(insured_share: Floats, years: Years, people: People) -> tuple[Floats, Floats]:
    """Return the records of the insured and of the deferred.

    Each spell is a record of its own: the insured hold their current one, and the deferred hold all others.
    """
    longest = np.clip(AGES - 19, 1, amounts.FULL_YEARS)
    length = RECORD_LENGTH.values + 0.5
    spread = spread_over_lengths(np.minimum(longest / 2, _MEAN_SPELL_YEARS), longest, RECORD_LENGTH)
    spells = years["insured"] / (spread @ length)
    per_year = {item: ratio(values, years["insured"]) for item, values in years.items()}
    months = _MONTHS * _by_item(per_year, MEMBER_ITEM, axis=2)[..., np.newaxis] * length

    def stock(share: Floats) -> Floats:
        """Return the records of this share of the population, by length of record."""
        items = months.copy()
        persons = share * people.starting * aged(20, _PENSION_AGE - 1)
        items[:, :, MEMBER_ITEM.at("persons")] = persons[..., np.newaxis] * spread
        return items[..., AGE.part(MEMBER_AGE), :]

    return stock(insured_share), stock(np.maximum(spells - insured_share, 0))


def _old_age_pensions(years: Years, people: People) -> dict[str, Floats]:
    """Return the old-age pensions. Everyone claimed at the normal age, and is counted once, in category 1."""
    persons = people.starting * aged(_PENSION_AGE, AGE.last)
    yearly = amounts.FULL_BASIC / amounts.FULL_YEARS * persons
    return {
        "persons": np.array([persons, np.zeros_like(persons)]),
        "paid": yearly * years["paid"],
        "full_before": yearly * years["full_before"] / 3,
        "full_since": yearly * years["full_since"] / 2,
        "additional": amounts.ADDITIONAL_PER_YEAR * persons * years["additional"],
    }


def _disability(insured_share: Floats, people: People) -> Floats:
    """Return the disability pensions, by DISABILITY_KIND, SEX, GRADE, FLAT_ITEM and AGE."""
    general, young = national_rates.disability_incidence()
    mortality = people.starting_mortality
    excess_lapse = 1 - (1 - families.disability_lapse(mortality)) / (1 - mortality)
    awards = np.array([general * insured_share, filled(young, SEX, AGE)])
    persons = people.starting * built_up(awards, excess_lapse)
    children = 0.1 * families.CHILDREN_PER_PARENT * families.with_child_share()
    grades = [
        share
        * np.array([filled(1, AGE), filled(factor * amounts.FULL_BASIC, AGE), amounts.SUPPLEMENT * children])
        for share, factor in ((families.GRADE_1_SHARE, _GRADE_1_FACTOR), (1 - families.GRADE_1_SHARE, 1.0))
    ]
    return persons[:, :, np.newaxis, np.newaxis] * np.array(grades)


def _survivors(mens_deaths: Floats, womens_deaths: Floats) -> Floats:
    """Return the survivors' pensions, by RECIPIENT, FLAT_ITEM and AGE."""
    awards = national_rates.survivor_incidence() * np.array([mens_deaths, mens_deaths, womens_deaths])
    recipients_age = (families.spouse_age("men"), families.child_age(), families.spouse_age("women"))
    persons = np.array(
        [
            built_up(_by_recipients_age(awarded, age), lapse) * aged(listed.first, listed.last)
            for awarded, age, lapse, listed in zip(
                awards, recipients_age, national_rates.survivor_lapse(), RECIPIENT_AGES, strict=True
            )
        ]
    )
    per_head = np.array([[1], [amounts.FULL_BASIC], [amounts.SUPPLEMENT * families.CHILDREN_PER_PARENT]])
    return persons[:, np.newaxis] * per_head


def _widows(years: Years, people: People) -> Floats:
    """Return the widows' pensions, by WIDOW_PENSION and WIDOW_AGE.

    Each is three quarters of what the husband paid for, under the new law.
    """
    paid_for = (years["paid"][0] * people.starting * people.starting_mortality)[MEN] / amounts.FULL_YEARS
    awards = 0.75 * amounts.FULL_BASIC * paid_for * national_rates.widow_incidence() * aged(20, 64)
    new_law = at_ages(np.cumsum(_by_recipients_age(awards, families.spouse_age("men"))), WIDOW_AGE)
    return np.outer([1, 0, 0], new_law)


def _by_recipients_age(awards: Floats, age: Floats) -> Floats:
    """Move awards from the age of the deceased to the age of the recipient."""
    return np.bincount(age.astype(np.int64), awards, len(AGE)).astype(np.float64)


def _by_item(tables: dict[str, Floats], item: Axis, axis: int) -> Floats:
    """Stack tables in the order of an axis's labels, with zeros for the items that have none."""
    nothing = np.zeros_like(tables["paid"])
    return np.stack([tables.get(str(label), nothing) for label in item.labels], axis=axis)
