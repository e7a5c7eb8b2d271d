"""Identities of stage employee_benefits, and what each of its rules moves. They need only the sample."""

from dataclasses import replace

import numpy as np
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st
from numpy.testing import assert_allclose, assert_array_equal

from employee_cases import (
    INDEXATION,
    INSURED,
    LAW,
    SAMPLE,
    ordinary,
    prepared_with,
    projected,
    random_stocks,
    with_stocks,
)
from nenkin.assumptions.economy import ECONOMY_YEAR
from nenkin.axes import ACCOUNT_YEAR, PENSION_AGE, SCHEME, YEAR
from nenkin.model.indexation import REVISION_AGE, REVISION_YEAR, index_economy
from nenkin.model.stages.employee_benefits import prepare, project
from nenkin.model.stages.employee_benefits.inputs import GROUPS
from nenkin.model.stages.employee_benefits.inputs.axes import AGE, COMPONENT, KIND, KIND_AND_CLASS
from nenkin.model.stages.employee_benefits.output import (
    BASIC_KIND,
    BASIC_PART,
    PAY_AGE,
    PENSION_PART,
    PENSIONER_KIND,
)
from nenkin.model.stages.employee_benefits.output import LAW as PENSION_LAW
from nenkin.model.stages.employee_benefits.tables import economy_tables, history_of, prepare_tables
from nenkin.model.stages.insured.output import INSURED_AGE

SEEDS = st.integers(0, 2**32 - 1)
YEARS = st.integers(2025, 2080)
EARNINGS, MAIN = PENSION_PART.at("earnings"), BASIC_PART.at("main")
NEW, OLD, OLD_AGE = PENSION_LAW.at("new"), PENSION_LAW.at("old"), BASIC_KIND.at("old_age")


@pytest.fixture(scope="module")
def tables():
    return list(map(prepare_tables(SAMPLE.employee_benefits, INSURED, history_of(INDEXATION), LAW), GROUPS))


def moved(benefits, reference=None):
    """The names of the arrays that differ in any bit."""
    arrays = {name: array for name, _, array in (reference or ordinary()).arrays()}
    return {name for name, _, array in benefits.arrays() if not np.array_equal(array, arrays[name])}


def yearly_earnings(benefits):
    return benefits.pensions[:, EARNINGS].sum(axis=(0, 2))


def with_one_pension(kind, component, age):
    """In each group, a million yen of one component on top of the sample's stocks."""

    def change(members, pensioners):
        amounts = pensioners.amounts.copy()
        amounts[COMPONENT.at(component), KIND_AND_CLASS.at(f"{kind}/0"), AGE.at(age)] += 1e6
        return members, replace(pensioners, amounts=amounts)

    return with_stocks(change)


@settings(max_examples=3)
@given(seed=SEEDS)
def test_members_meet_their_targets_from_any_stocks(tables, seed):
    targets = np.zeros((len(SCHEME), len(YEAR)))
    for table in tables:
        wanted = table.targets.regular_target + table.targets.part_time_target
        targets[SCHEME.at(table.group.scheme)] += wanted[:, AGE.span(last=69)].sum(axis=1)
    members = projected(inputs=random_stocks(seed)).benefits.members
    assert_allclose(members[:, 1:], (targets[:, 1:-1] + targets[:, 2:]) / 2, rtol=1e-10)


@settings(max_examples=3)
@given(seed=SEEDS)
def test_no_economy_moves_a_head_count(seed):
    shocks = np.random.default_rng(seed).normal(0, 0.02, (2, len(ECONOMY_YEAR))) * (
        ECONOMY_YEAR.values > 2024
    )
    economy = replace(
        SAMPLE.economy,
        inflation=SAMPLE.economy.inflation + shocks[0],
        real_wage_growth=SAMPLE.economy.real_wage_growth + shocks[1],
    )
    changed = moved(projected(indexation=index_economy(economy, LAW)).benefits)
    assert {"pay", "pensions", "basic_pension"} <= changed
    assert not changed & {"members", "pensioners"}


def test_an_economy_with_another_past_is_prepared_afresh():
    economy = replace(
        SAMPLE.economy, inflation=SAMPLE.economy.inflation + 0.01 * (ECONOMY_YEAR.values == 2018)
    )
    indexation = index_economy(economy, LAW)
    assert history_of(indexation) != history_of(INDEXATION)
    kept = project(prepared_with(past_service_only=True), indexation, LAW).benefits
    assert not moved(kept, projected(indexation=indexation, past_service_only=True).benefits)


@settings(max_examples=3)
@given(age=st.integers(66, 100))
def test_a_closed_pension_is_revised_until_it_lapses(tables, age):
    inputs = with_one_pension("old_short_retired", "deemed_old_age", age)
    added = projected(inputs=inputs).benefits.basic_pension - ordinary().basic_pension
    year = np.arange(1, AGE.last - age)
    revision = economy_tables(INDEXATION).flat_revision[REVISION_YEAR.part(YEAR)]
    revised = np.cumprod(revision[year, age + year - REVISION_AGE.first])
    floor = LAW.number("indexation.cohort_floor") * np.cumprod(revision[year, 0])
    expected = np.zeros((len(SCHEME), len(ACCOUNT_YEAR), len(PENSION_AGE)))
    for table in tables:
        living = np.cumprod(1 - table.lapses.old_age_lapse[year, age + year])
        paid = table.paid_shares.paid_share[year, KIND.at("old_short_retired"), age + year]
        scale = LAW.entries("employee_benefits.stock_scale_deemed")[table.group.scheme]
        cells = SCHEME.at(table.group.scheme), year - 1, age + year - PENSION_AGE.first
        expected[cells] += 1e6 * scale * np.maximum(revised, floor) * living * paid
    assert_allclose(added[:, OLD, OLD_AGE, MAIN], expected, rtol=1e-9, atol=1e-3)


def test_pay_by_age_adds_up_and_ends_at_70():
    benefits = ordinary()
    assert_allclose(benefits.by_age.pay.sum(axis=-1), benefits.pay)
    assert_allclose(benefits.by_age.newcomer_pay.sum(axis=-1), benefits.newcomer_pay)
    private = benefits.by_age.pay[SCHEME.at("private"), :, ACCOUNT_YEAR.at(2050)]
    assert (private[:, PAY_AGE.at(70)] > 0).all()
    assert (private[:, PAY_AGE.at(70)] < private[:, PAY_AGE.at(69)] / 2).all()


def test_past_service_is_all_there_is_at_first_and_next_to_nothing_at_last():
    past = projected(past_service_only=True).benefits
    assert_allclose(past.members, ordinary().members, rtol=1e-12)
    assert_allclose(past.pay, ordinary().pay, rtol=1e-12)
    until = ACCOUNT_YEAR.span(last=LAW.integer("past_service.last_year"))
    assert_array_equal(past.pensions[:, :, until], ordinary().pensions[:, :, until])
    share = yearly_earnings(past) / yearly_earnings(ordinary())
    assert (np.diff(share[until.stop - 1 : ACCOUNT_YEAR.at(2100)]) < 0).all()
    assert share[-1] < 1e-3


@settings(max_examples=3)
@given(year=YEARS, factor=st.floats(0.5, 0.9) | st.floats(1.1, 2))
def test_the_full_basic_amount_scales_every_basic_pension_from_its_year(year, factor):
    amount = factor * float(LAW.series("pension.full_basic_amount", year))
    benefits = projected(LAW.changed_from("pension.full_basic_amount", year, amount)).benefits
    expected = ordinary().basic_pension.copy()
    expected[:, NEW, :, MAIN, ACCOUNT_YEAR.span(year)] *= factor
    assert_allclose(benefits.basic_pension, expected, rtol=1e-12)
    assert_array_equal(benefits.pensions[:, EARNINGS], ordinary().pensions[:, EARNINGS])
    before = ACCOUNT_YEAR.span(last=year - 1)
    assert_array_equal(benefits.pensions[:, :, before], ordinary().pensions[:, :, before])


@settings(max_examples=3)
@given(year=YEARS)
def test_an_accrual_rate_reaches_only_the_pay_of_its_years(year):
    rate = 1.1 * float(LAW.series("pension.accrual_rate", year))
    benefits = projected(LAW.changed_from("pension.accrual_rate", year, rate)).benefits
    assert moved(benefits) == {"pensions"}
    ratio = yearly_earnings(benefits) / yearly_earnings(ordinary())
    assert (ratio[: ACCOUNT_YEAR.at(year)] == 1).all()
    assert (np.diff(ratio[ACCOUNT_YEAR.at(year) - 1 :]) > 0).all()
    assert ratio[-1] < 1.1


def test_a_pay_cap_is_an_accrual_rate_with_a_half_step():
    start, rate = LAW.integer("pay_cap.start_year"), float(LAW.series("pension.accrual_rate", YEAR.first))
    capped = LAW.changed({"pay_cap.multiplier_men": 1.04, "pay_cap.multiplier_women": 1.04})
    accrued = LAW.changed_from("pension.accrual_rate", start, 1.02 * rate)
    accrued = accrued.changed_from("pension.accrual_rate", start + 1, 1.04 * rate)
    projection = projected(capped)
    assert moved(projection.for_basic) == {"pensions"}
    assert_allclose(projection.benefits.pensions, projected(accrued).benefits.pensions, rtol=1e-10, atol=1e-3)


def test_lifting_the_earnings_test_leaves_the_basic_stage_at_current_law():
    inputs = with_one_pension("old_long_working", "deemed_old_age", 72)
    before = projected(inputs=inputs).benefits
    half, whole = (
        projected(LAW.changed_from("earnings_test.lifted_share", 2027, share), inputs=inputs)
        for share in (0.5, 1)
    )
    assert moved(whole.benefits, before) >= {"pensions", "basic_pension"}
    assert_array_equal(whole.for_basic.basic_pension, before.basic_pension)
    assert_array_equal(whole.for_basic.pensions, whole.benefits.pensions)
    gain = yearly_earnings(whole.benefits) - yearly_earnings(before)
    assert_array_equal(gain > 0, ACCOUNT_YEAR.values >= 2027)
    assert_allclose(yearly_earnings(half.benefits) - yearly_earnings(before), gain / 2, rtol=1e-8)


def test_corrected_old_law_supplements_wait_for_the_pensioners_own_pension_age():
    inputs = with_one_pension("old_long_retired", "spouse_supplement", 55)
    corrected = projected(LAW.changed({"slips.old_law_supplement_age": False}), inputs=inputs)
    lost = projected(inputs=inputs).benefits.pensions - corrected.benefits.pensions
    years = ACCOUNT_YEAR.values[(lost[:, PENSION_PART.at("supplement")] > 0).any(axis=(0, 2))]
    assert list(years - (YEAR.first - 55)) == [60, 61, 62, 63, 64]


def test_the_corrected_excess_of_short_records_is_taken_off_the_long_ones():
    def overdrawn(members, pensioners):
        counts = pensioners.pensioners.copy()
        counts[KIND_AND_CLASS.at("short_retired/0"), AGE.at(80)] = -1000
        return members, replace(pensioners, pensioners=counts)

    def with_long_records(given):
        retention = 0.8 * given.paid_shares.record_retention
        return replace(given, paid_shares=replace(given.paid_shares, record_retention=retention))

    inputs = with_stocks(overdrawn)
    inputs = replace(
        inputs, groups={group: with_long_records(given) for group, given in inputs.groups.items()}
    )
    corrected = projected(LAW.changed({"slips.short_retired_excess_kept": False}), inputs=inputs)
    change = corrected.benefits.pensioners - projected(inputs=inputs).benefits.pensioners
    private_long = SCHEME.at("private"), PENSIONER_KIND.at("old_age_long")
    assert (change[private_long][:10] < 0).all()
    change[private_long] = 0
    assert not change.any()


def test_corrected_newcomers_pay_leaves_out_those_over_70():
    newcomers = INSURED.newly_covered_2024.copy()
    newcomers[..., INSURED_AGE.at(72)] += 1
    insured = replace(INSURED, newly_covered_2024=newcomers)
    kept, corrected = (
        project(prepare(SAMPLE.employee_benefits, insured, INDEXATION, rules), INDEXATION, rules).benefits
        for rules in (LAW, LAW.changed({"slips.newcomer_pay_over_70": False}))
    )
    assert kept.newcomer_pay.sum() > ordinary().newcomer_pay.sum()
    assert_allclose(corrected.newcomer_pay, ordinary().newcomer_pay, rtol=1e-12)
