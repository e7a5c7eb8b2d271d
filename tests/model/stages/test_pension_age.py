"""Identities of a higher pension age in the two benefit stages, on the sample and on random stocks."""

from dataclasses import replace
from functools import cache

import numpy as np
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st
from numpy.testing import assert_allclose, assert_array_equal

from employee_cases import INDEXATION, INSURED, LAW, SAMPLE, prepared_with, random_stocks
from nenkin.assumptions.rules import rules_for
from nenkin.assumptions.rules.pension_age import pension_age
from nenkin.axes import ACCOUNT_YEAR, PENSION_AGE, YEAR
from nenkin.model.stages import national
from nenkin.model.stages.employee_benefits.inputs.axes import AGE
from nenkin.model.stages.employee_benefits.output import BASIC_KIND, BENEFIT_PART, PENSIONER_KIND
from nenkin.model.stages.employee_benefits.projection import project, project_by_age
from nenkin.model.stages.national.output import BASIC_ITEM

OLD_AGE = PENSIONER_KIND.span("old_age_long", "old_age_short")
NATIONAL_OLD_AGE = BASIC_ITEM.span("old_age_paid", "old_age_exempt")
BORN = ACCOUNT_YEAR.values[:, np.newaxis] - AGE.values
TO_68 = {1966: 66, 1968: 67, 1970: 68}
# Any ages, rising or falling, from any birth years.
SCHEDULES = st.dictionaries(st.integers(1966, 2040), st.integers(65, 70), min_size=1, max_size=4)


def raised(schedule, rules=LAW, *, as_today=False):
    steps = {1900: 65} | dict(sorted(schedule.items()))
    return rules.changed({"pension_age.age": steps, "pension_age.claim_as_today": as_today})


def employees(rules, inputs=SAMPLE.employee_benefits):
    return project_by_age(prepared_with(rules, inputs), INDEXATION, rules)


def nationals(rules, inputs=SAMPLE.national):
    return national.project(national.prepare(inputs, INSURED, rules), INDEXATION, rules)


def claiming_at(age, factor=1.0):
    """The national inputs, with claims at one age. Those who still contribute then get nothing."""
    claim = np.tile(np.arange(60, 71) >= age, (2, 1)).astype(float)
    rates, factors = replace(SAMPLE.national.member_rates, claim=claim), factor * (np.arange(60, 71) == age)
    return replace(SAMPLE.national, member_rates=rates, claiming_factor=np.tile(factors, (2, 1)))


def without_early_claims(inputs=SAMPLE.employee_benefits):
    return replace(inputs, early_claim_rate=np.zeros_like(inputs.early_claim_rate))


def old_age_of(amounts):
    """Each array that holds old-age pensions of the new law, with year and age last."""
    return {
        "pensioners": amounts.pensioners[OLD_AGE][..., YEAR.part(ACCOUNT_YEAR), :],
        "pensions": amounts.pensions[:, OLD_AGE],
        "basic_pension": amounts.basic_pension[:, 0, BASIC_KIND.at("old_age")],
    }


@cache
def today():
    return employees(LAW, without_early_claims())


def test_a_pension_age_of_65_changes_no_bit():
    inputs = random_stocks(3)

    def stages(rules):
        return project(prepared_with(rules, inputs), INDEXATION, rules).benefits, nationals(rules)

    for one, other in zip(stages(LAW), stages(raised({1966: 65}, as_today=True)), strict=True):
        for (name, _, array), (_, _, same) in zip(one.arrays(), other.arrays(), strict=True):
            assert array.tobytes() == same.tobytes(), name


@settings(max_examples=3)
@given(SCHEDULES)
def test_employees_lose_just_what_the_ages_below_the_pension_age_were_paid(schedule):
    rules = raised(schedule)
    is_paid = (AGE.values < 65) | (AGE.values >= pension_age(rules, BORN))
    after = old_age_of(employees(rules, without_early_claims()))
    for name, before in old_age_of(today()).items():
        assert_allclose(after[name], before * is_paid, rtol=1e-12, atol=1e-6, err_msg=name)


@settings(max_examples=4)
@given(SCHEDULES)
def test_the_national_pension_loses_just_what_those_ages_were_paid(schedule):
    rules = raised(schedule)
    is_paid = ((AGE.values < 65) | (AGE.values >= pension_age(rules, BORN)))[:, AGE.part(PENSION_AGE)]
    before, after = (
        nationals(each, claiming_at(65)).basic_pension[NATIONAL_OLD_AGE] for each in (LAW, rules)
    )
    assert_allclose(after, before * is_paid, rtol=1e-12)


def test_with_any_stocks_and_claims_the_basic_pension_changes_only_until_the_last_claim():
    inputs, law = random_stocks(5), rules_for(["contribution-45-years", "no-earnings-test"])
    before, after = (old_age_of(employees(rules, inputs)) for rules in (law, raised({1966: 70}, law)))
    unchanged = (BORN < 1966) | (AGE.values >= 80)
    for name in ("pensioners", "basic_pension"):
        assert_array_equal(after[name][..., unchanged], before[name][..., unchanged])
    none_claimed = (BORN >= 1966) & (AGE.values >= 60) & (AGE.values < 65)
    assert before["basic_pension"][..., none_claimed].any()
    assert not after["basic_pension"][..., none_claimed].any()


@pytest.mark.parametrize("age", [60, 63, 67, 70])
def test_an_early_or_late_national_claim_moves_by_the_rise_and_keeps_its_factor(age):
    year = ACCOUNT_YEAR.at(2080)
    before, after = (
        nationals(rules, claiming_at(age)).basic_pension[NATIONAL_OLD_AGE, year].sum(axis=0)
        for rules in (LAW, raised({1966: 70}))
    )
    assert_allclose(after, before * (PENSION_AGE.values >= age + 5), rtol=1e-12)


def test_early_claims_of_employees_move_by_the_rise():
    year = ACCOUNT_YEAR.at(2080)
    before, after = (
        old_age_of(employees(rules))["pensioners"][:, :, year].sum(axis=(0, 1))
        for rules in (LAW, raised(TO_68))
    )
    assert not after[AGE.span(last=62)].any()
    # The cohorts differ in size, and a few die in the three years.
    assert_allclose(after[AGE.span(63, 67)], before[AGE.span(60, 64)], rtol=0.1)
    assert_array_equal(after[AGE.span(68)], before[AGE.span(68)])


def test_claims_as_today_take_the_early_reduction_for_life():
    rules = raised(TO_68, as_today=True)
    factor = 1 - 0.048 * (pension_age(rules, BORN) - 65)
    before, after = old_age_of(today()), old_age_of(employees(rules, without_early_claims()))
    assert_array_equal(after["pensioners"], before["pensioners"])
    assert_allclose(after["basic_pension"], before["basic_pension"] * factor, rtol=1e-12, atol=1e-3)
    earnings, supplement = BENEFIT_PART.at("earnings"), BENEFIT_PART.at("supplement")
    assert_allclose(after["pensions"][earnings], before["pensions"][earnings] * factor, rtol=1e-12, atol=1e-3)
    has_started = (AGE.values < 65) | (AGE.values >= pension_age(rules, BORN))
    assert_allclose(after["pensions"][supplement], before["pensions"][supplement] * has_started, atol=1e-3)


@pytest.mark.parametrize(("age", "years_late"), [(60, -5), (65, 0), (66, 1), (70, 5)])
def test_a_national_claim_as_today_is_three_years_earlier_against_the_pension_age(age, years_late):
    def factor(years):
        return 1 + years * (0.048 if years < 0 else 0.084)

    inputs, year = claiming_at(age, factor(years_late)), ACCOUNT_YEAR.at(2100)
    before, after = (
        nationals(rules, inputs).basic_pension[NATIONAL_OLD_AGE, year].sum()
        for rules in (LAW, raised(TO_68, as_today=True))
    )
    assert after / before == pytest.approx(factor(years_late - 3) / factor(years_late), rel=1e-12)


def test_disability_and_survivors_pensions_go_on_in_the_meantime():
    rules = raised(TO_68)
    waiting = (AGE.values >= 65) & (AGE.values < pension_age(rules, BORN))
    before, after = today().pensions, employees(rules, without_early_claims()).pensions
    disability, survivor = PENSIONER_KIND.at("disability"), PENSIONER_KIND.at("survivor")
    assert (after[:, disability] >= before[:, disability]).all()
    assert_array_equal(after[:, disability][..., ~waiting], before[:, disability][..., ~waiting])
    assert (after[:, survivor].sum(axis=(0, 1)) > before[:, survivor].sum(axis=(0, 1)))[waiting].all()

    widows_additions = after[BENEFIT_PART.at("flat"), survivor, :, ACCOUNT_YEAR.at(2080)].sum(axis=0)
    assert (np.diff(widows_additions[AGE.span(64, 67)]) > 0).all()
    assert not widows_additions[AGE.span(68)].any()

    one, other = nationals(LAW), nationals(rules)
    assert (other.widow_pension[0] > one.widow_pension[0])[ACCOUNT_YEAR.span(2031)].all()
    assert_array_equal(other.widow_pension[:, ACCOUNT_YEAR.span(last=2030)], one.widow_pension[:, :9])
    assert (
        other.basic_pension[BASIC_ITEM.at("disability")] >= one.basic_pension[BASIC_ITEM.at("disability")]
    ).all()


def test_work_does_not_respond():
    before, after = (
        project(prepared_with(rules), INDEXATION, rules).benefits for rules in (LAW, raised(TO_68))
    )
    for name in ("members", "pay", "leave_pay"):
        assert_array_equal(getattr(after, name), getattr(before, name))
