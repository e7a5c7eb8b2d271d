"""What a year in category 1 adds to a record, and who pays: docs/method/national/payment.md."""

from typing import Annotated

import numpy as np

from nenkin.assumptions.rules.coverage import option_weights
from nenkin.assumptions.rules.in_force import Rules
from nenkin.axes import ACCOUNT_YEAR, SEX, YEAR, Floats, Record
from nenkin.model.stages.national.arrays import NEGLIGIBLE, over_the_year, ratio_or_zero, stacked
from nenkin.model.stages.national.axes import (
    CATEGORY,
    MEMBER_AGE,
    PARTIAL_EXEMPTION,
    PAYING_STATUS,
    RECORD_PART,
    STATUS,
)
from nenkin.model.stages.national.inputs import NationalInputs, PaymentInputs
from nenkin.model.stages.national.people import People
from nenkin.model.stages.national.period import Period
from nenkin.model.stages.national.statuses import (
    CHILDCARE,
    LIABLE,
    MATERNITY,
    by_coverage_option,
    liable_share,
    move_parents,
    status_shares,
)

_PARTLY_EXEMPT = STATUS.part(PARTIAL_EXEMPTION)


class Payers(Record):
    """Yearly mean numbers: contributors, the two groups of exempt parents, and additional payers."""

    category1: Annotated[Floats, ACCOUNT_YEAR, MEMBER_AGE]
    maternity: Annotated[Floats, ACCOUNT_YEAR, MEMBER_AGE]
    childcare: Annotated[Floats, ACCOUNT_YEAR, MEMBER_AGE]
    additional: Annotated[Floats, ACCOUNT_YEAR, MEMBER_AGE]


class Payment(Record):
    """The result of this step."""

    # What a year of insurance adds to each part of a record (ρ).
    addition: Annotated[Floats, CATEGORY, SEX, ACCOUNT_YEAR, MEMBER_AGE, RECORD_PART]
    payers: Payers


def project_payment(inputs: NationalInputs, people: People, period: Period, rules: Rules) -> Payment:
    """Project who pays and who is exempt (免除), and what that adds to records."""
    shares = status_shares(inputs, people, period, rules)
    insured = over_the_year(people.insured[CATEGORY.at(1)])
    maternity, childcare = move_parents(shares, inputs.birth_rate, insured, rules)
    rates = period.stretched(_payment_rates(inputs.payment, shares, people, period, rules))
    if period.is_ever_extended:
        shares[LIABLE] = liable_share(shares)
    parts = _yearly_addition(inputs.payment, shares, rates, period, rules)

    category1 = stacked(parts, RECORD_PART)
    category3 = stacked({"premiums": period.within_period().astype(float)}, RECORD_PART)
    members = over_the_year(people.members[CATEGORY.at(1)])
    return Payment(
        addition=np.stack(np.broadcast_arrays(category1, category3)),
        payers=Payers(
            category1=(members * parts["premiums"]).sum(axis=0),
            maternity=maternity,
            childcare=childcare,
            additional=(members * parts["additional"]).sum(axis=0),
        ),
    )


def _target_rate(inputs: PaymentInputs, rules: Rules) -> Floats:
    """Return the overall payment rate to reach in each year. Wider coverage raises it."""
    rises = option_weights(rules) * by_coverage_option(rules, "national.coverage_payment_rise")
    return np.asarray(inputs.target_rate + rises.sum(axis=1)[YEAR.part(ACCOUNT_YEAR)])


def _payment_rates(
    inputs: PaymentInputs, shares: Floats, people: People, period: Period, rules: Rules
) -> Floats:
    """Return the input payment rates, moved so that the overall rate meets the year's target."""
    paying = shares[STATUS.part(PAYING_STATUS)]
    base = inputs.payment_rate[:, :, np.newaxis]
    counted = over_the_year(people.category1_unextended) * paying
    counted[_PARTLY_EXEMPT] *= MEMBER_AGE.values <= period.end_age
    due, paid = (table.sum(axis=(0, 1, 3))[:, np.newaxis] for table in (counted, counted * base))
    wanted = _target_rate(inputs, rules)[:, np.newaxis] * due

    has_people = np.abs(over_the_year(people.insured[CATEGORY.at(1)]) * paying) >= NEGLIGIBLE
    raised = has_people * (base + (1 - base) * ratio_or_zero(wanted - paid, due - paid))
    rates = np.where(wanted <= paid, base * ratio_or_zero(wanted, paid), raised)
    rates[_PARTLY_EXEMPT] *= period.within_period()
    return rates


def _yearly_addition(
    inputs: PaymentInputs, shares: Floats, rates: Floats, period: Period, rules: Rules
) -> dict[str, Floats]:
    """Return what a year in category 1 adds to each part of a record, with back payments (追納)."""
    later_years = rules.number("national.back_payment_years")
    back_rate = inputs.back_payment_current + later_years * inputs.back_payment_earlier
    paid_back = shares * back_rate[..., np.newaxis, np.newaxis]
    left = shares - paid_back
    paid_on_time = shares[LIABLE] * rates[LIABLE] + shares[MATERNITY] + shares[CHILDCARE]
    paid = paid_on_time + paid_back[STATUS.span("three_quarter", "low_earner")].sum(axis=0)
    partly_exempt = shares[_PARTLY_EXEMPT] * rates[_PARTLY_EXEMPT] - paid_back[_PARTLY_EXEMPT]
    fully_exempt = left[STATUS.span("statutory", "on_application")].sum(axis=0)
    uncredited = left[STATUS.span("student", "low_earner")].sum(axis=0)
    due_share = rules.labelled("national.premium_share", PARTIAL_EXEMPTION).reshape(-1, 1, 1, 1)
    return {
        "premiums": paid + (due_share * partly_exempt).sum(axis=0),
        "fully_exempt_since": fully_exempt,
        "partly_exempt_since": ((1 - due_share) * partly_exempt).sum(axis=0),
        "qualifying": paid + fully_exempt + partly_exempt.sum(axis=0) + uncredited,
        "additional": np.minimum(period.stretched(inputs.additional_share[:, np.newaxis]), paid_on_time),
    }
