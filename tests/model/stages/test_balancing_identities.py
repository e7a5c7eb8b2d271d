"""What must hold of `basic` and `employee_accounts` on any inputs."""

import numpy as np
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st
from numpy.testing import assert_allclose

from balancing_cases import made_up_case
from closeness import assert_same_record
from nenkin.assumptions.economy import ECONOMY_YEAR
from nenkin.axes import ACCOUNT_YEAR
from nenkin.model.indexation import REVISION_YEAR

few = settings(max_examples=20)
cases = st.builds(made_up_case, st.integers(0, 2**32), st.floats(0.5, 3))
ordinary_cases = st.builds(made_up_case, st.integers(0, 2**32))
targets = st.fixed_dictionaries(
    {
        "balance__horizon_year": st.integers(2040, 2125),
        "balance__target_reserve_ratio": st.floats(0, 5),
        "balance__aligned": st.booleans(),
    }
)


@few
@given(cases, st.booleans())
def test_reserves_roll_forward_with_half_a_years_interest(case, aligned):
    basic, employees = case.run(balance__aligned=aligned)
    nominal = case.indexation.nominal
    for account, rate in (
        (basic.account, nominal.national_yield),
        (employees.accounts, nominal.employees_yield),
    ):
        growth = 1 + rate[ECONOMY_YEAR.span(ACCOUNT_YEAR.first + 1)]
        receipts = account.contributions + account.state_subsidy + account.other_income
        assert_allclose(account.outgo, account.benefits + account.basic_contribution + account.other_outgo)
        assert_allclose(account.income, receipts + account.investment_income)
        rolled = account.reserve[..., :-1] * growth + (receipts - account.outgo)[..., 1:] * np.sqrt(growth)
        assert_allclose(account.reserve[..., 1:], rolled, rtol=1e-12, atol=10)


@few
@given(cases)
def test_parts_add_up(case):
    basic, employees = case.run()
    for payments in basic.adjusted, basic.unadjusted:
        pooled = payments.contribution.sum(axis=0)
        assert_allclose(pooled + payments.special_subsidy, payments.benefits.sum(axis=(0, 1)))
        assert_allclose(12 * payments.contribution_per_head * basic.contributors, payments.contribution)
    assert_allclose(basic.by_age.benefits.sum(axis=-1), basic.adjusted.benefits.sum(axis=0))
    assert_allclose(employees.by_age.benefits.sum(axis=(1, 3)), employees.accounts.benefits[1:])
    assert_allclose(employees.accounts.basic_contribution[1:], basic.adjusted.contribution[1:])
    assert_allclose(employees.unadjusted.basic_contribution[1:], basic.unadjusted.contribution[1:])
    for name, _, line in employees.accounts.arrays():
        if name != "reserve_ratio":
            assert_allclose(line[0], line[1:].sum(axis=0), atol=1e-12 * np.abs(line).max(), err_msg=name)


@given(cases, targets)
def test_the_slide_ends_in_the_first_year_that_meets_the_target(case, target):
    basic, employees = case.run(**target)
    horizon = ACCOUNT_YEAR.at(target["balance__horizon_year"])
    solved = [
        ("basic", basic.slide, basic.outlook, basic.account.reserve_ratio),
        ("earnings", employees.earnings_slide, employees.outlook, employees.accounts.reserve_ratio[0]),
    ]
    for stage, (name, slide, outlook, ratio) in enumerate(solved):

        def ending_in(year, stage=stage, name=name):
            return case.run(**target, **{f"balance__end_year_{name}": year})[stage].outlook

        if not outlook.balanced:
            assert not ending_in(2125).balanced
        elif slide.end_year > 2024:
            assert ratio[horizon] == pytest.approx(target["balance__target_reserve_ratio"], abs=1e-9)
            assert not ending_in(slide.end_year - 1).balanced
        else:
            assert ratio[horizon] >= target["balance__target_reserve_ratio"] - 1e-9


@few
@given(cases)
def test_the_slide_never_lowers_a_pension_in_yen(case):
    basic, employees = case.run()
    for slide, revision in (
        (basic.slide, case.indexation.basic.revision),
        (employees.earnings_slide, case.indexation.employees.paid_earnings_revision),
    ):
        level = slide.level[ACCOUNT_YEAR.span(2024)]
        step = level[1:] / np.hstack([level[:-1, :1], level[:-1, :-1]])
        unslid = revision[REVISION_YEAR.span(2025)]
        assert (step <= 1 + 1e-15).all()
        assert (unslid * step >= np.minimum(unslid, 1) - 1e-15).all()


@few
@given(ordinary_cases, st.booleans())
def test_solved_levels_given_back_change_nothing(case, aligned):
    basic, employees = case.run(balance__aligned=aligned)
    given_slides = {"given_basic": basic.slide, "given_earnings": employees.earnings_slide}
    # Were anything solved, this target would move it.
    again = case.run(balance__aligned=aligned, balance__target_reserve_ratio=9, **given_slides)
    assert_same_record(again[0], basic)
    assert_same_record(again[1], employees)


@few
@given(ordinary_cases)
def test_a_joint_account_is_the_sum_of_the_separate_ones_at_its_level(case):
    _, joint = case.run(balance__aligned=True, slips__aligned_omits_old_widows=False)
    basic, employees = case.run(given_basic=joint.basic_slide, given_earnings=joint.earnings_slide)
    assert_allclose(joint.accounts.outgo[0], employees.accounts.outgo[0] + basic.account.outgo)
    assert_allclose(
        (joint.accounts.income - joint.accounts.investment_income)[0],
        (employees.accounts.income - employees.accounts.investment_income)[0]
        + (basic.account.income - basic.account.investment_income),
    )
