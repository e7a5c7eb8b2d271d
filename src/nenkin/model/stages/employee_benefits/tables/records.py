"""The prepared tables and starting stocks. The symbols are those of docs/method/employee-benefits.

A table is zero outside the ages for which it is defined. Groups share arrays, so none may be written to.
"""

from typing import Annotated

from nenkin.axes import YEAR, Floats, Record
from nenkin.model.indexation.output import REVISION_AGE, REVISION_YEAR
from nenkin.model.stages.employee_benefits.inputs.axes import (
    AGE,
    BASIC_COLUMN,
    BASIS,
    BIRTH_YEAR,
    CLAIM_AGE,
    COMPONENT,
    DURATION,
    EARLY_CLAIM_AGE,
    EARNINGS_COMPONENT,
    GRADE,
    GUARANTEE,
    KIND,
    KIND_AND_CLASS,
    MEMBER_AGE,
    OLD_AGE_KIND,
    PERIOD,
    REDUCTION_RULE,
    RETENTION_MEASURE,
    ROUTE,
    SERVICE_RECORD,
    STATUTORY_AGE,
    WIDENING,
)
from nenkin.model.stages.employee_benefits.inputs.groups import Group


class Targets(Record):
    population: Annotated[Floats, YEAR, AGE]  # Pop
    regular_target: Annotated[Floats, YEAR, AGE]  # L
    part_time_target: Annotated[Floats, YEAR, AGE]  # Lp
    widening_target: Annotated[Floats, WIDENING, YEAR, AGE]  # Lw


class Lapses(Record):
    old_age_lapse: Annotated[Floats, YEAR, AGE]  # qo
    disability_lapse: Annotated[Floats, YEAR, AGE]  # qd
    survivor_lapse: Annotated[Floats, YEAR, AGE]  # qs


class Exits(Record):
    exit_rate: Annotated[Floats, YEAR, AGE]  # u
    disability_rate: Annotated[Floats, YEAR, AGE]  # ud
    member_death_rate: Annotated[Floats, YEAR, AGE]  # um
    reentry_share: Annotated[Floats, YEAR, AGE]  # re


class Pay(Record):
    pay_scale: Annotated[Floats, YEAR, AGE]  # sc
    entry_pay: Annotated[Floats, YEAR, AGE]  # pe
    part_time_entry_pay: Annotated[Floats, YEAR, AGE]  # pp
    widening_pay: Annotated[Floats, YEAR, AGE]  # pw
    leave_share: Annotated[Floats, AGE]  # lv
    child_care_credit: Annotated[Floats, AGE]  # cc


class Families(Record):
    survivor_share: Annotated[Floats, ROUTE, YEAR, AGE]  # sv
    disabled_survivor_share: Annotated[Floats, ROUTE, AGE]  # svd
    survivor_age: Annotated[Floats, ROUTE, AGE]  # sa, from 0 to 115
    spouse_age: Annotated[Floats, AGE]  # sp, from 0 to 115
    with_child_share: Annotated[Floats, YEAR, AGE]  # ch
    grade_share: Annotated[Floats, GRADE]  # gr
    old_grade_share: Annotated[Floats, GRADE]  # gro
    # These three are still to be multiplied by κ in kinds 3 and 4, and by β in kinds 11 to 13.
    spouse_share: Annotated[Floats, KIND, AGE]  # ds
    child_share: Annotated[Floats, KIND, AGE]  # dc
    transfer_share: Annotated[Floats, KIND, AGE]  # dt
    short_record_dependants: Annotated[Floats, YEAR, AGE]  # κ
    child_build_up: Annotated[Floats, YEAR, AGE]  # β


class EarlyClaims(Record):
    early_claim_rate: Annotated[Floats, EARLY_CLAIM_AGE]  # ec
    early_earnings_factor: Annotated[Floats, REDUCTION_RULE, CLAIM_AGE, STATUTORY_AGE]  # eb
    early_flat_factor: Annotated[Floats, REDUCTION_RULE, CLAIM_AGE, STATUTORY_AGE]  # ef
    early_basic_factor: Annotated[Floats, REDUCTION_RULE, CLAIM_AGE, STATUTORY_AGE]  # ek


class PaidShares(Record):
    paid_share: Annotated[Floats, YEAR, KIND, AGE]  # pa
    paid_count_share: Annotated[Floats, YEAR, KIND, AGE]  # pn
    basic_paid_share: Annotated[Floats, YEAR, BASIC_COLUMN, AGE]  # pb


class Statute(Record):
    flat_pension_age: Annotated[Floats, BIRTH_YEAR]  # Af
    earnings_pension_age: Annotated[Floats, BIRTH_YEAR]  # Ae
    miner_pension_age: Annotated[Floats, BIRTH_YEAR]  # Am
    accrual_before_2003: float  # a0
    accrual_since_2003: float  # a1
    old_law_accrual: float  # ao
    full_basic: float  # Yb
    flat_unit: float  # Yf
    disability_minimum: float  # Ym
    spouse_amount: float  # Ys
    child_amount: float  # Yc
    third_child_amount: float  # Y3
    widow_amount: float  # Yw
    special_amount: Annotated[Floats, BIRTH_YEAR]  # Yx
    transfer_amount: Annotated[Floats, BIRTH_YEAR]  # Yt
    transitional_widow_amount: Annotated[Floats, BIRTH_YEAR]  # Yv
    full_basic_years: Annotated[Floats, BIRTH_YEAR]  # Nb
    basic_years_in_force: Annotated[Floats, YEAR, BIRTH_YEAR]  # Ny
    grade_multiple: Annotated[Floats, GRADE]  # hg
    old_grade_multiple: Annotated[Floats, GRADE]  # hgo
    minimum_loading: float  # em
    subsidy_share: float  # ss


class StartingCounts(Record):
    """Heads and years at the end of the base year. No economy touches what follows from them."""

    members: Annotated[Floats, MEMBER_AGE, DURATION]  # M
    part_time_members: Annotated[Floats, MEMBER_AGE, DURATION]  # Mp
    deferred: Annotated[Floats, MEMBER_AGE, DURATION]  # D
    service: Annotated[Floats, SERVICE_RECORD, MEMBER_AGE, DURATION]  # S
    deferred_service: Annotated[Floats, SERVICE_RECORD, MEMBER_AGE, DURATION]  # SD
    pensioners: Annotated[Floats, KIND_AND_CLASS, AGE]  # R
    service_before_1961: Annotated[Floats, KIND_AND_CLASS, AGE]  # H0
    service_since_1961: Annotated[Floats, KIND_AND_CLASS, AGE]  # H1


class StartingMoney(Record):
    """Yen at the end of the base year, which each economy carries forward in its own way."""

    pay: Annotated[Floats, MEMBER_AGE, DURATION]  # P
    part_time_pay: Annotated[Floats, MEMBER_AGE, DURATION]  # Pp
    earnings: Annotated[Floats, BASIS, PERIOD, MEMBER_AGE, DURATION]  # E
    deferred_earnings: Annotated[Floats, BASIS, PERIOD, MEMBER_AGE, DURATION]  # ED
    amounts: Annotated[Floats, COMPONENT, KIND_AND_CLASS, AGE]  # F on the current basis
    # F on the other bases. Any other component's floor is `indexation.cohort_floor` times its amount.
    guaranteed_amounts: Annotated[Floats, GUARANTEE, EARNINGS_COMPONENT, KIND_AND_CLASS, AGE]


class GroupTables(Record):
    """All that is prepared once for a group, and serves every economy with the same `History`."""

    group: Group
    statute: Statute
    targets: Targets
    lapses: Lapses
    exits: Exits
    pay: Pay
    families: Families
    early_claims: EarlyClaims
    paid_shares: PaidShares
    record_retention: Annotated[Floats, OLD_AGE_KIND, RETENTION_MEASURE]  # rr
    counts: StartingCounts
    money: StartingMoney


class EconomyTables(Record):
    """The same for all groups. Growth and revisions are factors, such as 1.013."""

    wage_growth: Annotated[Floats, YEAR]  # gw
    inflation: Annotated[Floats, YEAR]  # gp
    wage_index: Annotated[Floats, YEAR]  # W
    wage_revision: Annotated[Floats, REVISION_YEAR]  # rw
    price_revision: Annotated[Floats, REVISION_YEAR]  # rp
    # A younger pensioner is revised as one of the first age.
    former_revision: Annotated[Floats, REVISION_YEAR, REVISION_AGE]  # rg
    flat_revision: Annotated[Floats, REVISION_YEAR, REVISION_AGE]  # rf
    flat_index: Annotated[Floats, YEAR]  # B
    net_pay_factor: Annotated[Floats, YEAR]  # dn
    former_pay_factor: Annotated[Floats, YEAR]  # df
