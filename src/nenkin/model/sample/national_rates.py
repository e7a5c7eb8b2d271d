"""Make the sample's rates for the National Pension."""

import numpy as np

from nenkin.axes import ACCOUNT_YEAR, SEX, Floats
from nenkin.model.sample import families
from nenkin.model.sample.curves import AGE, AGES, aged, at_ages, falling, filled, ramp, rising
from nenkin.model.sample.population import WOMEN, People
from nenkin.model.stages.national.axes import (
    ADULT_AGE,
    CATEGORY,
    CLAIMING_AGE,
    DISABILITY_KIND,
    EARLY_CLAIMING_AGE,
    GRADE,
    MEMBER_AGE,
    OLD_AGE,
    OLD_AGE_PART,
    PARTIAL_BIRTH_YEAR,
    PARTIAL_EXEMPTION,
    PAYING_STATUS,
    RECIPIENT,
    STATUS,
    WIDOW_AGE,
    WIDOW_PAYMENT_AGE,
)
from nenkin.model.stages.national.inputs import PaymentInputs
from nenkin.model.stages.national.payable import PayableShares
from nenkin.model.stages.national.rates import CHILD_ORDER, UPLIFT_ITEM, MemberRates, PensionRates
from nenkin.model.stages.national.stocks import OLD_LAW_ITEM, OLD_LAW_PENSION

PAYMENT_RATE = 0.78
ADDITIONAL_SHARE = 0.05
_EVENTUAL_PAYMENT_RATE = 0.8
_BACK_PAYMENT_RATE = 0.004
_EARLY_CLAIM_RATE = 0.01
# Of a cohort, disabled before 20.
_DISABLED_YOUNG_SHARE = 0.02
# Disability is commoner outside employment.
_DISABILITY_FACTOR = 1.3
_PAYABLE = 0.99
_DISABILITY_PAYABLE = 0.95


def status_shares() -> Floats:
    """Return the share of category 1 that is liable, exempt or deferred, by STATUS and AGE."""
    student = 0.7 * falling(AGES, 22.5, 1)
    others = (1 - student) * aged(20, 60)
    shares = {
        **dict.fromkeys(map(str, PARTIAL_EXEMPTION.labels), 0.01 * others),
        "statutory": 0.1 * others,
        "on_application": 0.2 * others,
        "student": student * aged(20, 60),
        "low_earner": 0.15 * others * ramp(AGES, 50, 20),
    }
    shares["liable"] = 1 - sum(shares.values(), np.zeros(len(AGE)))
    return np.array([shares.get(str(status), np.zeros(len(AGE))) for status in STATUS.labels])


def payment() -> PaymentInputs:
    """Return the rates at which premiums are paid, on time or later."""
    can_pay_back = np.zeros((len(STATUS), 1))
    can_pay_back[STATUS.span("three_quarter", "low_earner")] = 1
    back_payment = filled(_BACK_PAYMENT_RATE * can_pay_back, STATUS, SEX)
    rise = (_EVENTUAL_PAYMENT_RATE - PAYMENT_RATE) * ramp(ACCOUNT_YEAR.values, ACCOUNT_YEAR.first, 2026)
    return PaymentInputs(
        status_share=filled(at_ages(status_shares(), MEMBER_AGE)[:, np.newaxis], STATUS, SEX, MEMBER_AGE),
        payment_rate=filled(PAYMENT_RATE, PAYING_STATUS, SEX, MEMBER_AGE),
        additional_share=filled(ADDITIONAL_SHARE, SEX, MEMBER_AGE),
        back_payment_current=back_payment,
        back_payment_earlier=back_payment,
        target_rate=PAYMENT_RATE + rise,
    )


def disability_incidence() -> Floats:
    """Return the rate of disability awards, by DISABILITY_KIND and AGE.

    Those who were disabled young claim in their early twenties.
    """
    young = np.exp((20 - AGES) / 2) * aged(20, 64)
    general = _DISABILITY_FACTOR * families.disability_rate() * aged(20, 64)
    return np.array([general, _DISABLED_YOUNG_SHARE * young / young.sum()])


def survivor_incidence() -> Floats:
    """Return the survivors' pensions for each death, by RECIPIENT and AGE.

    Few who die in category 1 leave a child and a full record.
    """
    return np.outer([0.15, 0.1, 0.15], families.with_child_share())


def widow_incidence() -> Floats:
    """Return the widows' pensions for each man's death, by his AGE."""
    return 0.1 * ramp(AGES, 30, 60)


def member_rates(people: People) -> MemberRates:
    """Return the insured persons' rates of exit, death, claim and disability."""
    death = at_ages(people.starting_mortality, MEMBER_AGE)
    leaving = 0.08 + 0.25 * rising(AGES, 22, 0.5) * falling(AGES, 30, 3)
    exits = at_ages(np.where(AGES == 60, 0.95, leaving), MEMBER_AGE) + death
    survivors = at_ages(survivor_incidence(), MEMBER_AGE)
    only_husbands = np.array([[recipient == "husband"] for recipient in RECIPIENT.labels])
    wife, husband = (at_ages(families.spouse_age(str(sex)), MEMBER_AGE) for sex in SEX.labels)
    disability = at_ages(disability_incidence(), MEMBER_AGE)[:, np.newaxis]
    return MemberRates(
        exit=filled(exits, CATEGORY, SEX, MEMBER_AGE),
        death=filled(death, CATEGORY, SEX, MEMBER_AGE),
        claim=filled(np.where(CLAIMING_AGE.values < 65, _EARLY_CLAIM_RATE, 1), SEX, CLAIMING_AGE),
        disability=filled(disability, DISABILITY_KIND, SEX, MEMBER_AGE),
        grade_1_share=filled(families.GRADE_1_SHARE, DISABILITY_KIND, SEX),
        survivor_incidence=np.array([survivors, survivors * only_husbands]),
        widow_incidence=at_ages(widow_incidence(), MEMBER_AGE),
        lump_sum_incidence=filled(0.3, SEX, MEMBER_AGE),
        survivor_age=np.array([wife, at_ages(families.child_age(), MEMBER_AGE), husband]),
        widow_age=np.clip(wife, WIDOW_AGE.first, WIDOW_AGE.last - 1),
    )


def survivor_lapse() -> Floats:
    """Return the lapse rate by RECIPIENT and AGE. The pension ends when the youngest child turns 18."""
    parent = 0.03 + 0.25 * rising(AGES, 50, 4)
    return np.array([parent, np.where(AGES < 19, 0.01, 0.99), parent])


def pension_rates(people: People) -> PensionRates:
    """Return the pensions' lapse rates, and the number of children for each pensioner."""
    mortality = people.starting_mortality
    children = np.array([families.CHILDREN_PER_PARENT, families.THIRD_CHILDREN_PER_PARENT]).reshape(-1, 1, 1)
    disabled_parents = 0.1 * at_ages(families.with_child_share(), ADULT_AGE) * children[..., np.newaxis]
    # A child's own pension has supplements only for brothers and sisters.
    with_children = np.array([[1.0], [0.2], [1.0]])
    return PensionRates(
        old_age_lapse=at_ages(mortality, ADULT_AGE),
        disability_lapse=filled(
            at_ages(families.disability_lapse(mortality), ADULT_AGE), DISABILITY_KIND, SEX, ADULT_AGE
        ),
        survivor_lapse=survivor_lapse(),
        widow_lapse=at_ages(families.survivor_lapse(mortality[WOMEN]), WIDOW_AGE),
        disability_children=filled(disabled_parents, CHILD_ORDER, DISABILITY_KIND, SEX, ADULT_AGE),
        survivor_children=filled(children * with_children, CHILD_ORDER, RECIPIENT, AGE),
        uplift=filled(1, CATEGORY, SEX, UPLIFT_ITEM, PARTIAL_BIRTH_YEAR, EARLY_CLAIMING_AGE),
    )


def payable_shares() -> PayableShares:
    """Return the share of each kind of pension that is paid and not suspended."""
    disability = filled(_DISABILITY_PAYABLE, DISABILITY_KIND, SEX, GRADE, ADULT_AGE)
    return PayableShares(
        old_age=filled(_PAYABLE, SEX, OLD_AGE_PART, OLD_AGE),
        old_law_old_age=filled(_PAYABLE, OLD_LAW_PENSION, SEX, OLD_LAW_ITEM, OLD_AGE),
        five_year_pension=filled(_PAYABLE, SEX, OLD_AGE),
        disability=disability,
        disability_waiting=disability,
        old_law_disability=disability[0],
        # A child's pension is suspended while a parent draws one.
        survivors=np.array([_PAYABLE, 0.1, _PAYABLE]),
        widows=filled(_PAYABLE, WIDOW_PAYMENT_AGE),
    )
