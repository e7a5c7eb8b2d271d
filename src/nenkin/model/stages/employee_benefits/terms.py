"""The rules of the yearly projection as they apply to one group. Years count from the base year."""

from typing import Annotated

import numpy as np

from nenkin.assumptions.rules.in_force import Rules
from nenkin.assumptions.rules.limits_in_yen import lifted_share, pay_cap_factor
from nenkin.axes import YEAR, Floats, Record
from nenkin.model.stages.employee_benefits.inputs.axes import BASIS, BIRTH_YEAR, KIND, RETENTION_MEASURE
from nenkin.model.stages.employee_benefits.inputs.groups import Group

_MONTHS = 12
_NEVER = len(YEAR)
# The official factor for local civil servants is per thousand.
_PER_THOUSAND = 1000


class Terms(Record):
    """Most fields are the rule of the same name in section `employee_benefits`."""

    is_private: bool
    is_miners: bool
    is_women: bool
    has_part_timers: bool
    keeps_old_law_supplement_age: bool
    keeps_short_retired_excess: bool
    last_member_age: int
    last_insured_age: int
    basic_first_age: int
    earliest_claim_age: int
    standard_pension_age: int
    working_pension_first_age: int
    old_law_working_end_age: int
    overdue_claims_last_age: int
    pensioner_survivor_age: int
    adult_survivor_age: int
    middle_aged_widow_age: int
    own_pension_first_age: int
    # A year after the last stands for never.
    deferred_survivor_last_year: int
    last_earning_year: int
    new_law_born: int
    reduction_rule_born: int
    mature_record_last_born: int
    overdue_claims_last_born: int
    transfer_last_born: int
    own_pension_first_born: int
    own_pension_last_born: int
    newcomer_return_age: float
    newcomer_return_span: float
    ordinary_basic_years: float
    long_service_years: float
    least_service_years: float
    old_law_least_service_years: float
    deferred_survivor_years: float
    # The increase for one year of late claiming.
    late_claim_increase: float
    # A pension in payment stays at this fraction of a new one or more (`indexation.cohort_floor`).
    cohort_guarantee: float
    # The survivors' three-quarters: the fraction of the deceased's pension in 遺族厚生年金.
    survivor_fraction: float
    survivor_uplift: float
    top_up_subsidy_share: float
    subsidy_base_factor: float
    # The factor on the former formula's accrual rates, on each basis (β).
    formula_share: Annotated[Floats, BASIS]
    survivor_step: Annotated[Floats, BASIS]
    transfer_to_working: Annotated[Floats, RETENTION_MEASURE]
    transfer_shift_long: Annotated[Floats, RETENTION_MEASURE]
    transfer_shift_short: Annotated[Floats, RETENTION_MEASURE]
    long_record_years: Annotated[Floats, BIRTH_YEAR]
    mature_record_years: Annotated[Floats, BIRTH_YEAR]
    # The factor on a year's pay from a higher cap and from a new accrual rate.
    credit_factor: Annotated[Floats, YEAR]
    # How far the earnings test (在職老齢年金) is lifted, from 0 to 1 (λ).
    lifted_share: Annotated[Floats, YEAR]
    # The factors on paid amounts: for earnings-related and flat components, and for supplements.
    loading: Annotated[Floats, YEAR, KIND]
    supplement_loading: Annotated[Floats, YEAR, KIND]


def terms_of(group: Group, rules: Rules, *, past_service_only: bool) -> Terms:
    """Read the rules of the yearly projection for one group."""
    sector = "private" if group.is_private else "mutual_aid"
    people = "miners" if group.is_miners else group.name if group.is_private else sector

    def whole(name: str) -> int:
        return rules.integer(f"employee_benefits.{name}")

    def number(name: str) -> float:
        return rules.number(f"employee_benefits.{name}")

    def entry(name: str, label: str) -> float:
        return float(rules.entries(f"employee_benefits.{name}")[label])

    def by_measure(name: str) -> Floats:
        return np.array([entry(name, f"{group.sex}_{measure}") for measure in RETENTION_MEASURE.labels])

    guarantee, share = rules.number("indexation.cohort_floor"), number("current_formula_share")
    guarantees_step = entry("survivor_step_guarantees", group.sex)
    loading = _loading(group, rules)
    return Terms(
        is_private=group.is_private,
        is_miners=group.is_miners,
        is_women=group.sex == "women",
        has_part_timers=group.has_part_timers,
        keeps_old_law_supplement_age=rules.keeps_slip("old_law_supplement_age"),
        keeps_short_retired_excess=rules.keeps_slip("short_retired_excess_kept"),
        last_member_age=int(entry("last_member_age", sector)),
        last_insured_age=whole("last_insured_age"),
        basic_first_age=whole("basic_first_age"),
        earliest_claim_age=whole("earliest_claim_age"),
        standard_pension_age=whole("standard_pension_age"),
        working_pension_first_age=whole("working_pension_first_age"),
        old_law_working_end_age=int(entry("old_law_working_end_age", sector)),
        overdue_claims_last_age=whole("overdue_claims_last_age"),
        pensioner_survivor_age=whole("pensioner_survivor_age"),
        adult_survivor_age=whole("adult_survivor_age"),
        middle_aged_widow_age=whole("middle_aged_widow_age"),
        own_pension_first_age=whole("own_pension_first_age"),
        deferred_survivor_last_year=_elapsed(whole("deferred_survivor_last_year")),
        last_earning_year=_elapsed(rules.integer("past_service.last_year") if past_service_only else None),
        new_law_born=_elapsed(whole("new_law_birth_year")),
        reduction_rule_born=_elapsed(whole("reduction_rule_birth_year")),
        mature_record_last_born=_elapsed(whole("mature_record_last_birth_year")),
        overdue_claims_last_born=_elapsed(entry("overdue_claims_last_birth_year", people)),
        transfer_last_born=_elapsed(entry("transfer_last_birth_year", group.sex)),
        own_pension_first_born=_elapsed(entry("own_pension_birth_years", "first")),
        own_pension_last_born=_elapsed(entry("own_pension_birth_years", "last")),
        newcomer_return_age=number("newcomer_return_age"),
        newcomer_return_span=number("newcomer_return_span"),
        ordinary_basic_years=float(rules.series("employee_benefits.full_basic_years", BIRTH_YEAR.last)),
        long_service_years=number("long_service_years"),
        least_service_years=number("least_service_years"),
        old_law_least_service_years=number("old_law_least_service_years"),
        deferred_survivor_years=number("deferred_survivor_years"),
        late_claim_increase=_MONTHS * number("late_claim_monthly_increase"),
        cohort_guarantee=guarantee,
        survivor_fraction=number("survivor_fraction"),
        survivor_uplift=entry("survivor_uplift_at_award", group.sex),
        top_up_subsidy_share=number("top_up_subsidy_share"),
        subsidy_base_factor=_subsidy_base_factor(group, rules),
        formula_share=np.array([share, 1, share * guarantee]),
        survivor_step=np.array([entry("survivor_step_current", group.sex), guarantees_step, guarantees_step]),
        transfer_to_working=by_measure("transfer_to_working"),
        transfer_shift_long=by_measure("transfer_shift_long"),
        transfer_shift_short=by_measure("transfer_shift_short"),
        long_record_years=rules.series("employee_benefits.long_record_years", BIRTH_YEAR),
        mature_record_years=rules.series("employee_benefits.mature_record_years", BIRTH_YEAR),
        credit_factor=pay_cap_factor(rules, group.sex, YEAR.values, share_in_first_year=0.5)
        * _over_base_year("pension.accrual_rate", rules),
        lifted_share=lifted_share(rules, YEAR.values),
        loading=loading,
        supplement_loading=loading if group.is_private else np.ones_like(loading),
    )


def _elapsed(year: float | None) -> int:
    """Count a year from the base year. None becomes a year after the last, which stands for never."""
    return _NEVER if year is None else int(year) - YEAR.first


def _over_base_year(name: str, rules: Rules) -> Floats:
    """Return a rule's value in each year over its value in the base year."""
    values = rules.series(name, YEAR)
    return values / values[0]


def _subsidy_base_factor(group: Group, rules: Rules) -> float:
    """Return the factor that fits the share of service before 1961 to a scheme's subsidy."""
    factor = float(rules.entries("employee_benefits.subsidy_base_factor")[group.scheme])
    is_corrected = group.scheme == "local_civil" and not rules.keeps_slip("local_subsidy_factor")
    return factor / _PER_THOUSAND if is_corrected else factor


def _loading(group: Group, rules: Rules) -> Floats:
    """Return the factor on paid amounts by year and kind: for back payments, or for mutual aid's old law."""
    if not group.is_private:
        by_kind = rules.labelled(f"employee_benefits.old_law_loading_{group.scheme}", KIND)
        return np.tile(by_kind, (len(YEAR), 1))
    years_left = rules.integer("employee_benefits.arrears_end_year") - YEAR.values
    remaining = np.clip(years_left / rules.number("employee_benefits.arrears_fade_years"), 0, 1)
    return 1 + np.outer(remaining, rules.labelled("employee_benefits.arrears_loading", KIND))
