"""Make the sample's rates (基礎率) for one group of employees."""

import numpy as np

from nenkin.axes import SEX, Floats
from nenkin.model.sample import families
from nenkin.model.sample.careers import pay
from nenkin.model.sample.curves import AGE, AGES, aged, bell, falling, filled, ramp, rising
from nenkin.model.sample.population import People, marriage_trend
from nenkin.model.stages.employee_benefits.inputs.axes import (
    BASIC_COLUMN,
    KIND,
    LIFE_YEAR,
    OLD_AGE_KIND,
    RETENTION_MEASURE,
)
from nenkin.model.stages.employee_benefits.inputs.groups import Group
from nenkin.model.stages.employee_benefits.inputs.rate_files import working_ages
from nenkin.model.stages.employee_benefits.inputs.records import (
    AWARD_AGE,
    DEPENDANT,
    PAID_MEASURE,
    ObservedPaidShares,
    PayRates,
    Rates,
    SurvivorShares,
)

GRADE_SHARE = np.array([0.1, 0.45, 0.45])
# Of the mortality of the whole population.
_MEMBERS_MORTALITY = 0.6
_NEWCOMERS_PAY = 0.6
# What the earnings test leaves of a working pensioner's amount.
_PAID_WHILE_WORKING = {"private": 0.87, "mutual_aid": 0.55}
_PAID_OTHERWISE = 0.99


def rates(group: Group, people: People) -> Rates:
    """Return a group's rates of exit and lapse, and the ages and shares of its dependants."""
    mortality = people.starting_mortality[SEX.at(group.sex)]
    working, is_women = _working(group), group.sex == "women"
    spouse_age = families.spouse_age(group.sex) * aged(15, AGE.last)
    return Rates(
        old_age_lapse=mortality,
        disability_lapse=families.disability_lapse(mortality),
        survivor_lapse=families.survivor_lapse(people.starting_mortality[SEX.at(group.other_sex)]),
        withdrawal=_withdrawal(group) * working,
        disability=families.disability_rate() * working,
        death=_MEMBERS_MORTALITY * mortality * working,
        reentry_share=(0.9 if group.is_private else 0.4) * rising(AGES, 25, 3) * aged(15, 74),
        survivor_age=np.array([spouse_age, families.child_age() * is_women]),
        spouse_age=spouse_age,
        with_child_share=families.with_child_share(),
        grade_share=GRADE_SHARE,
        old_grade_share=GRADE_SHARE,
        dependants=_dependants(group),
        leave_share=(0.08 if is_women else 0.003) * bell(AGES, 32, 4.5) * aged(20, 49),
        child_care_credit=0.005 * is_women * bell(AGES, 34, 5) * aged(20, 49),
    )


def pay_rates(group: Group) -> PayRates:
    """Return a group's pay scale, and the pay of those who enter it."""
    by_age = pay(group) * _working(group)
    return PayRates(
        pay_scale=by_age / by_age[AGE.at(20)],
        entry_pay=by_age,
        full_time_newcomer_pay=_NEWCOMERS_PAY * by_age * group.is_private,
    )


def survivor_shares(group: Group) -> SurvivorShares:
    """Return the shares of deaths that leave a spouse or a child who can claim a pension."""
    spouse = families.survivor_share(group.sex) * aged(15, AGE.last)
    child = spouse * families.with_child_share() * (group.sex == "women")
    return SurvivorShares(
        spouse=np.outer(marriage_trend(LIFE_YEAR.values), spouse),
        child=child,
        of_disabled=np.array([spouse, child]) / 2,
    )


def paid_shares(group: Group) -> ObservedPaidShares:
    """Return the share of each kind of pension that is paid and not suspended."""
    pension = filled(_PAID_OTHERWISE, PAID_MEASURE, KIND, AGE)
    working = [at for at, kind in enumerate(KIND.labels) if str(kind).endswith("working")]
    scheme = "private" if group.is_private else "mutual_aid"
    pension[PAID_MEASURE.at("amounts"), working] = _PAID_WHILE_WORKING[scheme]
    # From 65, a pension of one's own displaces a disability pension, and part of a survivor's.
    pension[:, KIND.span("disability", "old_disability")] = 0.95 - 0.6 * (AGES >= 65)
    if group.sex == "women":
        survivors = np.where(AGES < 65, 0.9 * (AGES >= 60) + 0.2 * (AGES < 19), 0.1)
    else:
        survivors = np.where(AGES < 65, _PAID_OTHERWISE, 0.62 + 0.3 * ramp(AGES, 65, 95))
    pension[:, KIND.span("survivor")] = survivors
    return ObservedPaidShares(
        pension=pension,
        basic=filled(_PAID_OTHERWISE, BASIC_COLUMN, AGE),
        orphan_basic=filled(0.1, AGE),
        already_awarded=filled(1, PAID_MEASURE, OLD_AGE_KIND, AWARD_AGE),
        record_retention=filled(group.is_private, OLD_AGE_KIND, RETENTION_MEASURE),
    )


def _working(group: Group) -> Floats:
    """Return 1 at the ages at which the group has members."""
    listed = working_ages(group)
    return aged(listed.first, listed.last)


def _withdrawal(group: Group) -> Floats:
    """Return the withdrawal rate, which is high among the young, low in mid-career, and high from 60."""
    prime = (0.045 if group.sex == "women" else 0.02) if group.is_private else 0.015
    return prime + 0.06 * falling(AGES, 27, 4) + (0.12 if group.is_private else 0.3) * rising(AGES, 63, 2)


def _dependants(group: Group) -> Floats:
    """Return the number of dependants of each kind for each pensioner.

    A supplement is paid for a spouse under 65, and then moves to that spouse's own pension.
    """
    supporting = 0.05 if group.sex == "women" else 0.5
    spouse = supporting * rising(AGES, 31, 4) * falling(AGES, 68, 2)
    parent = families.with_child_share()
    first, third = families.CHILDREN_PER_PARENT * parent, families.THIRD_CHILDREN_PER_PARENT * parent
    shares = {"transfer": supporting * rising(AGES, 68, 2) * falling(AGES, 90, 5)}
    for kind, with_family in (("old_age", 1.0), ("disability", 0.3), ("survivor", 1.0)):
        shares |= dict.fromkeys((f"{kind}_spouse", f"{kind}_old_law_spouse"), with_family * spouse)
        shares |= {f"{kind}_child": with_family * first, f"{kind}_third_child": with_family * third}
    return np.array([shares[str(label)] for label in DEPENDANT.labels])
