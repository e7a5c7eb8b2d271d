"""What the input files hold. The symbols are those of docs/reference/formats/employee-benefits.md.

An array by age is zero at the ages that its file does not list.
"""

from collections.abc import Mapping
from typing import Annotated

from nenkin.assumptions.variants import Labour
from nenkin.axes import SEX, Axis, Floats, Record, ages
from nenkin.model.stages.employee_benefits.inputs.axes import (
    AGE,
    BASIC_COLUMN,
    COMPONENT,
    DURATION,
    EARLY_CLAIM_AGE,
    GRADE,
    GUARANTEE,
    KIND,
    KIND_AND_CLASS,
    LIFE_YEAR,
    MEMBER_AGE,
    OLD_AGE_KIND,
    REDUCTION_RULE,
    RETENTION_MEASURE,
    ROUTE,
)
from nenkin.model.stages.employee_benefits.inputs.groups import Group

DEPENDANT = Axis(
    "dependant",
    (
        *("old_age_spouse", "old_age_old_law_spouse", "old_age_child", "old_age_third_child"),
        *("disability_spouse", "disability_old_law_spouse", "disability_child", "disability_third_child"),
        *("survivor_child", "survivor_third_child", "transfer"),
    ),
)
PAID_MEASURE = Axis("measure", ("amounts", "counts"))
AWARD_AGE = ages(60, 69)
SERVICE_SCOPE = Axis("scope", ("all", "miner"))
SERVICE_ITEM = Axis("item", ("total", "to_1986", "to_1997", "to_2003", "since_2003", "mature", "basic"))
EARNINGS_ITEM = Axis(
    "item",
    (
        *("former_to_2003", "floor_to_2003", "total", "to_1961", "to_1986", "to_1997", "to_2003"),
        *("former_since_2003", "floor_since_2003", "since_2003"),
    ),
)
PENSION_SERVICE_PERIOD = Axis("period", ("to_1961", "to_1997", "to_2003", "since_2003"))


class Rates(Record):
    """One group's rates by age, as observed."""

    # The probability that an old-age pension ends in the year (qo*).
    old_age_lapse: Annotated[Floats, AGE]
    # The same for a disability pension (qd*).
    disability_lapse: Annotated[Floats, AGE]
    # The same for a survivor's pension (qs*).
    survivor_lapse: Annotated[Floats, AGE]
    # The rate at which members leave, other than by disability or death (uw*).
    withdrawal: Annotated[Floats, AGE]
    # The rate at which members become disabled (ud*).
    disability: Annotated[Floats, AGE]
    # The rate at which members die (um*).
    death: Annotated[Floats, AGE]
    # The least share of entrants who are former members (re*).
    reentry_share: Annotated[Floats, AGE]
    # The survivor's mean age, by the age of the deceased (sa).
    survivor_age: Annotated[Floats, ROUTE, AGE]
    # The mean age of a pensioner's spouse, not yet rounded (sp).
    spouse_age: Annotated[Floats, AGE]
    # The share of survivors who have a child (ch*).
    with_child_share: Annotated[Floats, AGE]
    # The shares of disability pensions by grade (gr).
    grade_share: Annotated[Floats, GRADE]
    # The same under the old law (gro).
    old_grade_share: Annotated[Floats, GRADE]
    # The number of each kind of dependant per pension (K1 to K11).
    dependants: Annotated[Floats, DEPENDANT, AGE]
    # The share of pay that is exempt from contributions during child-care leave (lv).
    leave_share: Annotated[Floats, AGE]
    # The extra pay that is credited for child care, as a share of pay (cc).
    child_care_credit: Annotated[Floats, AGE]


class PayRates(Record):
    """One group's pay by age, as observed."""

    # The index of pay by age (sc*).
    pay_scale: Annotated[Floats, AGE]
    # The yearly pay of entrants (pe*).
    entry_pay: Annotated[Floats, AGE]
    # The yearly pay of those working 30 hours or more whom wider coverage brings in (pf*).
    full_time_newcomer_pay: Annotated[Floats, AGE]


class SurvivorShares(Record):
    """The shares of deaths that leave a survivor (有遺族率), by the age of the deceased."""

    # The survivor is a spouse (sv).
    spouse: Annotated[Floats, LIFE_YEAR, AGE]
    # The survivor is a child (sv).
    child: Annotated[Floats, AGE]
    # The deceased had a disability pension (svd).
    of_disabled: Annotated[Floats, ROUTE, AGE]


class ObservedPaidShares(Record):
    """The shares that were not suspended in the base year (V*)."""

    pension: Annotated[Floats, PAID_MEASURE, KIND, AGE]
    basic: Annotated[Floats, BASIC_COLUMN, AGE]
    orphan_basic: Annotated[Floats, AGE]
    # The share of the pensions that are due which have been awarded (d).
    already_awarded: Annotated[Floats, PAID_MEASURE, OLD_AGE_KIND, AWARD_AGE]
    # The share of short records that stay short once service in other schemes is counted (rr).
    record_retention: Annotated[Floats, OLD_AGE_KIND, RETENTION_MEASURE]


class Careers(Record):
    """Persons, and their means per head. An item 'to' a year starts where the one before it ends."""

    persons: Annotated[Floats, MEMBER_AGE, DURATION]
    # Years of service (s*).
    service: Annotated[Floats, SERVICE_SCOPE, SERVICE_ITEM, MEMBER_AGE, DURATION]
    # Revalued career pay (e*).
    earnings: Annotated[Floats, EARNINGS_ITEM, MEMBER_AGE, DURATION]


class MemberStock(Record):
    """One group's members and deferred members at the end of the base year, with yearly pay per head."""

    members: Careers
    deferred: Careers
    part_time_members: Annotated[Floats, MEMBER_AGE, DURATION]
    pay: Annotated[Floats, MEMBER_AGE, DURATION]
    part_time_pay: Annotated[Floats, MEMBER_AGE, DURATION]


class PensionerStock(Record):
    """Totals as awarded: entitlements, yen a year, and years."""

    pensioners: Annotated[Floats, KIND_AND_CLASS, AGE]
    amounts: Annotated[Floats, COMPONENT, KIND_AND_CLASS, AGE]
    guaranteed_earnings_related: Annotated[Floats, GUARANTEE, KIND_AND_CLASS, AGE]
    service: Annotated[Floats, PENSION_SERVICE_PERIOD, KIND_AND_CLASS, AGE]


class GroupInputs(Record):
    """All that the files hold for one group."""

    rates: Rates
    pay: PayRates
    survivors: SurvivorShares
    # Miners have the private men's.
    paid_shares: ObservedPaidShares
    member_stock: MemberStock
    pensioner_stock: PensionerStock


class EmployeeInputs(Record):
    """All that the stage reads from files."""

    groups: Mapping[Group, GroupInputs]
    labour: Labour
    # The probability of death in the year (Q).
    life_table: Annotated[Floats, SEX, LIFE_YEAR, AGE]
    # The share of deferred members who claim early at each age (ec).
    early_claim_rate: Annotated[Floats, SEX, EARLY_CLAIM_AGE]
    # The fraction that is left of a pension claimed at each age (e*).
    early_claim_remainder: Annotated[Floats, SEX, REDUCTION_RULE, EARLY_CLAIM_AGE]
