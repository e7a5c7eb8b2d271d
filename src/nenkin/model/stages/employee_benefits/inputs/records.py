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
    old_age_lapse: Annotated[Floats, AGE]  # qo*
    disability_lapse: Annotated[Floats, AGE]  # qd*
    survivor_lapse: Annotated[Floats, AGE]  # qs*
    withdrawal: Annotated[Floats, AGE]  # uw*
    disability: Annotated[Floats, AGE]  # ud*
    death: Annotated[Floats, AGE]  # um*
    reentry_share: Annotated[Floats, AGE]  # re*
    survivor_age: Annotated[Floats, ROUTE, AGE]  # sa
    spouse_age: Annotated[Floats, AGE]  # sp, not yet rounded
    with_child_share: Annotated[Floats, AGE]  # ch*
    grade_share: Annotated[Floats, GRADE]  # gr
    old_grade_share: Annotated[Floats, GRADE]  # gro
    dependants: Annotated[Floats, DEPENDANT, AGE]  # K1 to K11
    leave_share: Annotated[Floats, AGE]  # lv
    child_care_credit: Annotated[Floats, AGE]  # cc


class PayRates(Record):
    pay_scale: Annotated[Floats, AGE]  # sc*
    entry_pay: Annotated[Floats, AGE]  # pe*
    full_time_newcomer_pay: Annotated[Floats, AGE]  # pf*


class SurvivorShares(Record):
    spouse: Annotated[Floats, LIFE_YEAR, AGE]  # sv
    child: Annotated[Floats, AGE]  # sv
    of_disabled: Annotated[Floats, ROUTE, AGE]  # svd


class ObservedPaidShares(Record):
    """The shares that were not suspended in the base year (V*)."""

    pension: Annotated[Floats, PAID_MEASURE, KIND, AGE]
    basic: Annotated[Floats, BASIC_COLUMN, AGE]
    orphan_basic: Annotated[Floats, AGE]
    already_awarded: Annotated[Floats, PAID_MEASURE, OLD_AGE_KIND, AWARD_AGE]  # d
    record_retention: Annotated[Floats, OLD_AGE_KIND, RETENTION_MEASURE]  # rr


class Careers(Record):
    """Persons, and their means per head. An item 'to' a year starts where the one before it ends."""

    persons: Annotated[Floats, MEMBER_AGE, DURATION]
    service: Annotated[Floats, SERVICE_SCOPE, SERVICE_ITEM, MEMBER_AGE, DURATION]  # s*
    earnings: Annotated[Floats, EARNINGS_ITEM, MEMBER_AGE, DURATION]  # e*


class MemberStock(Record):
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
    rates: Rates
    pay: PayRates
    survivors: SurvivorShares
    # Miners have the private men's.
    paid_shares: ObservedPaidShares
    member_stock: MemberStock
    pensioner_stock: PensionerStock


class EmployeeInputs(Record):
    groups: Mapping[Group, GroupInputs]
    labour: Labour
    # Q, as a probability.
    life_table: Annotated[Floats, SEX, LIFE_YEAR, AGE]
    early_claim_rate: Annotated[Floats, SEX, EARLY_CLAIM_AGE]  # ec
    # e*: what is left of a pension claimed at that age.
    early_claim_remainder: Annotated[Floats, SEX, REDUCTION_RULE, EARLY_CLAIM_AGE]
