"""The prepared tables and starting stocks. The symbols are those of docs/method/employee-benefits.

A table is zero outside the ages for which it is defined. Groups share arrays, so none may be written to.
"""

from typing import Annotated

from nenkin.axes import YEAR, Floats, Record
from nenkin.model.stages.employee_benefits.inputs.axes import (
    AGE,
    BASIC_COLUMN,
    BASIS,
    BIRTH_YEAR,
    CLAIM_AGE,
    CLAIM_CLASS,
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
    PENSION_SCHEDULE,
    PERIOD,
    REDUCTION_RULE,
    RETENTION_MEASURE,
    ROUTE,
    SERVICE_RECORD,
    STATUTORY_AGE,
)
from nenkin.model.stages.employee_benefits.inputs.groups import Group


class Targets(Record):
    """The head counts that the projection must meet."""

    # The population of the group's sex (Pop).
    population: Annotated[Floats, YEAR, AGE]
    # Members other than part-timers (L).
    regular_target: Annotated[Floats, YEAR, AGE]
    # Part-time members, with all newcomers (Lp).
    part_time_target: Annotated[Floats, YEAR, AGE]


class Newcomers(Record):
    """Those whom a widening of coverage (適用拡大) brings in. The first two are zero outside its year."""

    # The persons at the end of the year (Ln).
    persons: Annotated[Floats, YEAR, AGE]
    # Their yearly pay per head, at the base year's wages (pw).
    pay: Annotated[Floats, YEAR, AGE]
    # The share of all part-time members who had their pensions before any widening brought them in.
    with_pension: Annotated[Floats, PENSION_SCHEDULE, YEAR, AGE]


class Lapses(Record):
    """The probability that each kind of pension ends in the year."""

    # This is also the mortality of deferred members (qo).
    old_age_lapse: Annotated[Floats, YEAR, AGE]
    disability_lapse: Annotated[Floats, YEAR, AGE]
    survivor_lapse: Annotated[Floats, YEAR, AGE]


class Exits(Record):
    """The rates at which members leave and come back."""

    # All exits: a probability in the private scheme, and a force in the others (u).
    exit_rate: Annotated[Floats, YEAR, AGE]
    # The exits due to disability (ud).
    disability_rate: Annotated[Floats, YEAR, AGE]
    # The exits due to death (um).
    member_death_rate: Annotated[Floats, YEAR, AGE]
    # The least share of entrants who are former members (re).
    reentry_share: Annotated[Floats, YEAR, AGE]


class Pay(Record):
    """Yearly pay at the base year's wages, and the effects of child care."""

    # The index of pay by age (sc).
    pay_scale: Annotated[Floats, YEAR, AGE]
    # The pay of regular entrants (pe).
    entry_pay: Annotated[Floats, YEAR, AGE]
    # The pay of part-time entrants (pp).
    part_time_entry_pay: Annotated[Floats, YEAR, AGE]
    # The share of pay that is exempt from contributions during child-care leave (lv).
    leave_share: Annotated[Floats, AGE]
    # The extra pay that is credited for child care, as a share of pay (cc).
    child_care_credit: Annotated[Floats, AGE]


class Families(Record):
    """Survivors, disability grades and dependants."""

    # The share of deaths that leave a survivor (sv).
    survivor_share: Annotated[Floats, ROUTE, YEAR, AGE]
    # The same for disability pensioners (svd).
    disabled_survivor_share: Annotated[Floats, ROUTE, AGE]
    # The survivor's mean age, from 0 to 115 (sa).
    survivor_age: Annotated[Floats, ROUTE, AGE]
    # The age of a pensioner's spouse, from 0 to 115 (sp).
    spouse_age: Annotated[Floats, AGE]
    # The share of survivors who have a child (ch).
    with_child_share: Annotated[Floats, YEAR, AGE]
    # The shares of disability pensions by grade (gr).
    grade_share: Annotated[Floats, GRADE]
    # The same under the old law (gro).
    old_grade_share: Annotated[Floats, GRADE]
    # The spouses per pension who bring a supplement (ds).
    spouse_share: Annotated[Floats, KIND, AGE]
    # The children per pension who bring one (dc).
    child_share: Annotated[Floats, KIND, AGE]
    # The transfer additions per pension (dt).
    transfer_share: Annotated[Floats, KIND, AGE]
    # The part of the children that is due to third and later ones.
    third_child_share: Annotated[Floats, KIND, AGE]
    # The factor on all these for short new-law records (κ).
    short_record_dependants: Annotated[Floats, YEAR, AGE]
    # The factor on them for survivors, as widowers' basic pensions build up (β).
    child_build_up: Annotated[Floats, YEAR, AGE]


class EarlyClaims(Record):
    """How many claim early, and the factors on their pensions."""

    # The share of deferred members who claim at each age (ec).
    early_claim_rate: Annotated[Floats, EARLY_CLAIM_AGE]
    # The factor on the earnings-related part (eb).
    early_earnings_factor: Annotated[Floats, REDUCTION_RULE, CLAIM_AGE, STATUTORY_AGE]
    # The factor on the flat-rate part (ef).
    early_flat_factor: Annotated[Floats, REDUCTION_RULE, CLAIM_AGE, STATUTORY_AGE]
    # The factor on the basic pension and the transitional addition (ek).
    early_basic_factor: Annotated[Floats, REDUCTION_RULE, CLAIM_AGE, STATUTORY_AGE]


class PaidShares(Record):
    """The shares that are not suspended under current law."""

    # The share of the amounts (pa).
    paid_share: Annotated[Floats, YEAR, KIND, AGE]
    # The share of the number of pensions (pn).
    paid_count_share: Annotated[Floats, YEAR, KIND, AGE]
    # The share of the basic pension's amounts (pb).
    basic_paid_share: Annotated[Floats, YEAR, BASIC_COLUMN, AGE]


class Statute(Record):
    """Statutory ages, rates and amounts. Amounts are yen a year at the base year's level."""

    # The pension age of the flat-rate part, raised to at least 60 (Af).
    flat_pension_age: Annotated[Floats, BIRTH_YEAR]
    # The same for the earnings-related part (Ae).
    earnings_pension_age: Annotated[Floats, BIRTH_YEAR]
    # The pension age with a miner's record (Am).
    miner_pension_age: Annotated[Floats, BIRTH_YEAR]
    # The former formula's accrual rate on pay before April 2003 (a0).
    accrual_before_2003: float
    # The same on later pay (a1).
    accrual_since_2003: float
    # The accrual rate of the old law (ao).
    old_law_accrual: float
    # The full basic pension (Yb).
    full_basic: float
    # The flat-rate part for one year of service (Yf).
    flat_unit: float
    # The minimum pension for grade 3 disability (Ym).
    disability_minimum: float
    # The supplement for a spouse (Ys).
    spouse_amount: float
    # The supplement for a first or second child (Yc).
    child_amount: float
    # The supplement for a later child (Y3).
    third_child_amount: float
    # The middle-aged widow's addition, 中高齢寡婦加算 (Yw).
    widow_amount: float
    # A reform's factor on that addition, by the year of its award.
    widow_factor: Annotated[Floats, YEAR]
    # A reform's factor on all children's additions in payment, and what it adds to that for third children.
    child_factor: Annotated[Floats, YEAR]
    third_child_gain: Annotated[Floats, YEAR]
    # The extra on a spouse's supplement, by the pensioner's birth year (Yx).
    special_amount: Annotated[Floats, BIRTH_YEAR]
    # The transfer addition, by the spouse's birth year (Yt).
    transfer_amount: Annotated[Floats, BIRTH_YEAR]
    # The widow's addition from age 65, by her birth year (Yv).
    transitional_widow_amount: Annotated[Floats, BIRTH_YEAR]
    # The years of contributions that earn a full basic pension (Nb).
    full_basic_years: Annotated[Floats, BIRTH_YEAR]
    # The same, as a longer period is phased in (Ny).
    basic_years_in_force: Annotated[Floats, YEAR, BIRTH_YEAR]
    # The multiple of the pension that each disability grade gets (hg).
    grade_multiple: Annotated[Floats, GRADE]
    # The same under the old law (hgo).
    old_grade_multiple: Annotated[Floats, GRADE]
    # The loading of the disability minimum (em).
    minimum_loading: float
    # The state's share of benefits earned before 1961 (ss).
    subsidy_share: float


class StartingCounts(Record):
    """Persons and years of service at the end of the base year. The economy does not affect them."""

    # All members, part-timers included (M).
    members: Annotated[Floats, MEMBER_AGE, DURATION]
    # The part-time members (Mp).
    part_time_members: Annotated[Floats, MEMBER_AGE, DURATION]
    # Former members who have no pension yet (D).
    deferred: Annotated[Floats, MEMBER_AGE, DURATION]
    # The years of service per member (S).
    service: Annotated[Floats, SERVICE_RECORD, MEMBER_AGE, DURATION]
    # The years of service per deferred member (SD).
    deferred_service: Annotated[Floats, SERVICE_RECORD, MEMBER_AGE, DURATION]
    # The number of pensions in force (R).
    pensioners: Annotated[Floats, KIND_AND_CLASS, AGE]
    # Their total years of service before April 1961 (H0).
    service_before_1961: Annotated[Floats, KIND_AND_CLASS, AGE]
    # Their total years of service since then (H1).
    service_since_1961: Annotated[Floats, KIND_AND_CLASS, AGE]


class StartingMoney(Record):
    """Yen at the end of the base year, which each economy carries forward in its own way."""

    # The yearly pay per member (P).
    pay: Annotated[Floats, MEMBER_AGE, DURATION]
    # The yearly pay per part-time member (Pp).
    part_time_pay: Annotated[Floats, MEMBER_AGE, DURATION]
    # The revalued career pay per member (E).
    earnings: Annotated[Floats, BASIS, PERIOD, MEMBER_AGE, DURATION]
    # The revalued career pay per deferred member (ED).
    deferred_earnings: Annotated[Floats, BASIS, PERIOD, MEMBER_AGE, DURATION]
    # The total yearly pensions on the current basis (F).
    amounts: Annotated[Floats, COMPONENT, KIND_AND_CLASS, AGE]
    # The earnings components on the other bases. The cohort guarantee of any other component is
    # `indexation.cohort_floor` times its amount.
    guaranteed_amounts: Annotated[Floats, GUARANTEE, EARNINGS_COMPONENT, KIND_AND_CLASS, AGE]


class AgeRise(Record):
    """A rise in the pension age (支給開始年齢の引上げ), by birth year."""

    # The largest of `years`. It is 0 under current law.
    largest: int
    years: Annotated[Floats, BIRTH_YEAR]
    # The years by which every claim moves later.
    delay: Annotated[Floats, BIRTH_YEAR]
    # What multiplies the claim factors, where claims do not move with the pension age.
    reduction: Annotated[Floats, BIRTH_YEAR, CLAIM_CLASS]


class GroupTables(Record):
    """All that is prepared once for a group, and serves every economy with the same `History`."""

    group: Group
    statute: Statute
    targets: Targets
    lapses: Lapses
    exits: Exits
    pay: Pay
    newcomers: Newcomers
    families: Families
    early_claims: EarlyClaims
    paid_shares: PaidShares
    # The share of short records that stay short once service in other schemes is counted (rr).
    record_retention: Annotated[Floats, OLD_AGE_KIND, RETENTION_MEASURE]
    counts: StartingCounts
    money: StartingMoney
    age_rise: AgeRise
