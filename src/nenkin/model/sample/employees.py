"""Make the sample's inputs for stage `employee_benefits`."""

import numpy as np

from nenkin.assumptions.rules.in_force import Rules
from nenkin.assumptions.variants import Variants
from nenkin.axes import SEX, YEAR, Floats
from nenkin.model.sample import careers, employee_rates
from nenkin.model.sample.careers import Cohorts
from nenkin.model.sample.curves import AGE, AGES, filled
from nenkin.model.sample.employee_pensions import GUARANTEES, SERVICE, pensioner_stock
from nenkin.model.sample.population import People
from nenkin.model.sample.variants import life_tables
from nenkin.model.sample.work import Coverage
from nenkin.model.stages.employee_benefits.inputs.axes import (
    DURATION,
    EARLY_CLAIM_AGE,
    MEMBER_AGE,
    REDUCTION_RULE,
)
from nenkin.model.stages.employee_benefits.inputs.groups import GROUPS, Group
from nenkin.model.stages.employee_benefits.inputs.records import (
    EARNINGS_ITEM,
    SERVICE_ITEM,
    Careers,
    EmployeeInputs,
    GroupInputs,
    MemberStock,
)

_EARLY_CLAIM_RATE = 0.01
# Pay with bonuses over pay without: only the latter counted at first.
_BONUS_FACTOR = 1.3
_MEMBER_AGES = AGE.part(MEMBER_AGE)


def employee_inputs(people: People, coverage: Coverage, variants: Variants, rules: Rules) -> EmployeeInputs:
    """Return the inputs of all groups, with the life table and the rates of early claims."""
    return EmployeeInputs(
        groups={group: _group_inputs(group, people, coverage, rules) for group in GROUPS},
        labour=variants.labour,
        life_table=life_tables(people).employee_benefits,
        early_claim_rate=filled(_EARLY_CLAIM_RATE, SEX, EARLY_CLAIM_AGE),
        early_claim_remainder=filled(
            claiming_factors(EARLY_CLAIM_AGE.values, rules), SEX, REDUCTION_RULE, EARLY_CLAIM_AGE
        ),
    )


def claiming_factors(claiming_age: np.ndarray, rules: Rules) -> Floats:
    """Return the factor on a pension that is claimed early or late, by REDUCTION_RULE and claiming age."""
    months_late = 12 * (claiming_age - rules.integer("national.pension_age"))
    reduction = rules.labelled("employee_benefits.early_reduction_per_month", REDUCTION_RULE)[:, np.newaxis]
    increase = rules.number("employee_benefits.late_claim_monthly_increase")
    return 1 + months_late * np.where(months_late < 0, reduction, increase)


def _group_inputs(group: Group, people: People, coverage: Coverage, rules: Rules) -> GroupInputs:
    """Return one group's rates and starting stocks."""
    cohorts, rates = careers.cohorts(group, people, coverage), employee_rates.rates(group, people)
    schedule = group.sex if group.is_private else "men"
    pension_age = rules.series(f"employee_benefits.earnings_pension_age_{schedule}", YEAR.first - AGE.values)
    entitled = (pension_age <= AGES).astype(np.float64)
    return GroupInputs(
        rates=rates,
        pay=employee_rates.pay_rates(group),
        survivors=employee_rates.survivor_shares(group),
        paid_shares=employee_rates.paid_shares(group),
        member_stock=_member_stock(group, cohorts, entitled),
        pensioner_stock=pensioner_stock(group, cohorts, rates, people, entitled),
    )


def _member_stock(group: Group, cohorts: Cohorts, entitled: Floats) -> MemberStock:
    """Return a group's members and deferred members in the first year, with their pay."""
    part_time, full_time_pay = _column(cohorts.part_time_share), _column(careers.pay(group))
    members = cohorts.members[_MEMBER_AGES]
    return MemberStock(
        members=_careers(members, group, cohorts),
        deferred=_careers(cohorts.former_members[_MEMBER_AGES] * _column(1 - entitled), group, cohorts),
        part_time_members=members * part_time,
        pay=filled(full_time_pay + (careers.PART_TIME_PAY - full_time_pay) * part_time, MEMBER_AGE, DURATION),
        part_time_pay=filled(careers.PART_TIME_PAY * group.has_part_timers, MEMBER_AGE, DURATION),
    )


def _careers(persons: Floats, group: Group, cohorts: Cohorts) -> Careers:
    """Give persons by age and duration the service and earnings of their cohort."""
    total = filled(SERVICE, MEMBER_AGE, DURATION)
    early = total * _column(cohorts.early_share)
    years = {
        "total": total,
        "to_2003": early,
        "since_2003": total - early,
        "basic": total * _column(cohorts.basic_share),
    }
    before, since = np.array([early / _BONUS_FACTOR, total - early]) * _column(cohorts.career_pay)
    earned = {"total": before + since, "to_2003": before, "since_2003": since}
    # The former formula has the higher accrual rate, so it starts from less.
    # The cohort guarantee is scaled later.
    for basis, level in (("former", GUARANTEES[0] ** 2), ("floor", 1.0)):
        earned |= {f"{basis}_to_2003": level * before, f"{basis}_since_2003": level * since}
    service = np.array([years.get(str(item), 0 * total) for item in SERVICE_ITEM.labels])
    return Careers(
        persons=persons,
        service=np.array([service, service * group.is_miners]),
        earnings=np.array([earned.get(str(item), 0 * total) for item in EARNINGS_ITEM.labels]),
    )


def _column(by_age: Floats) -> Floats:
    """Select the members' ages from a series by AGE, as a column."""
    return by_age[_MEMBER_AGES, np.newaxis]
