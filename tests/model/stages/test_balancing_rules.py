"""Each rule and slip of `basic` and `employee_accounts` does what it says."""

from dataclasses import replace

import numpy as np
import pytest
from numpy.testing import assert_allclose, assert_array_equal

from balancing_cases import made_up_case
from nenkin.axes import ACCOUNT_YEAR
from nenkin.errors import InputError, StageError
from nenkin.model.stages.employee_accounts.output import MODEL_YEAR

CASE = made_up_case()
TOO_GENEROUS = made_up_case(generosity=3)


def final_rates(**changes):
    rates = CASE.run(**changes)[1].replacement
    return {"basic": rates.replacement_basic[-1], "earnings": rates.replacement_earnings[-1]}


@pytest.mark.parametrize(
    ("changes", "pension", "direction"),
    [
        ({"basic__monthly_premium": {2004: 0, 2030: 20_000}}, "basic", 1),
        ({"basic__state_share": {2009: 0.5, 2030: 0.52}}, "basic", 1),
        ({"balance__target_reserve_ratio": 3}, "basic", -1),
        ({"balance__horizon_year": 2090}, "basic", 1),
        ({"slide__nominal_floor": {2005: True, 2025: False}}, "basic", 1),
        ({"slide__carry_over": {2018: True, 2025: False}}, "basic", -1),
        ({"pension__full_basic_amount": {2004: 780_900, 2030: 800_000}}, "basic", 1),
        ({"employee_accounts__contribution_rate_private": {2017: 0.183, 2030: 0.19}}, "earnings", 1),
        ({"employee_accounts__contribution_rate_local_civil": {2018: 0.183, 2030: 0.17}}, "earnings", -1),
        ({"pay_cap__multiplier_women": 1.01}, "earnings", 1),
        ({"pension__accrual_rate": {2003: 0.005481, 2030: 0.005}}, "earnings", -1),
    ],
)
def test_a_rule_moves_the_replacement_rate(changes, pension, direction):
    assert direction * (final_rates(**changes)[pension] - final_rates()[pension]) > 1e-5


def test_a_new_accrual_rate_reaches_the_model_pension_over_a_career():
    halved = CASE.run(pension__accrual_rate={2003: 0.005481, 2030: 0.005481 / 2})[1].replacement
    ratio = halved.replacement_earnings / CASE.run()[1].replacement.replacement_earnings
    assert_allclose(ratio[[MODEL_YEAR.at(year) for year in (2030, 2050, 2070)]], [1, 0.75, 0.5], rtol=1e-5)


def test_a_new_state_share_reaches_only_the_closing_amounts_of_its_first_year():
    payments = CASE.run(basic__state_share={2009: 0.0, 2030: 1.0})[0].adjusted
    years = ACCOUNT_YEAR.span(2029, 2031)
    share = payments.state_subsidy[0, years] / payments.contribution[0, years]
    assert_allclose(share, [0, 4 / 12, 1], atol=0.02)


def test_fixed_end_years_are_kept():
    no_floor = {"slide__nominal_floor": {2005: False}}
    _, employees = CASE.run(balance__end_year_basic=2030, balance__end_year_earnings=2125, **no_floor)
    assert (employees.basic_slide.end_year, employees.earnings_slide.end_year) == (2030, 2125)
    _, joint = CASE.run(balance__aligned=True, balance__end_year_basic=2030, **no_floor)
    assert (joint.basic_slide.end_year, joint.earnings_slide.end_year) == (2030, 2030)


def test_the_enacted_slides_stand_where_none_is_needed():
    basic, employees = made_up_case(generosity=0.5).run()
    for slide, outlook in (basic.slide, basic.outlook), (employees.earnings_slide, employees.outlook):
        assert slide.end_year == 2024
        assert_allclose(slide.level[ACCOUNT_YEAR.span(2024)], 0.994 * 0.996)
        assert outlook.balanced
        assert outlook.first_negative_year is None


def test_an_account_that_cannot_balance_says_when_its_reserve_runs_out():
    basic, employees = TOO_GENEROUS.run(slide__nominal_floor={2005: False})
    assert (basic.slide.end_year, employees.earnings_slide.end_year) == (2120, 2124)
    for outlook, reserve in (
        (basic.outlook, basic.account.reserve),
        (employees.outlook, employees.accounts.reserve[0]),
    ):
        assert not outlook.balanced
        run_out = ACCOUNT_YEAR.at(outlook.first_negative_year)
        assert reserve[run_out] < 0 <= reserve[:run_out].min()


def test_slip_aligned_level_lost_without_balance():
    basic, official = TOO_GENEROUS.run(balance__aligned=True)
    _, corrected = TOO_GENEROUS.run(balance__aligned=True, slips__aligned_level_lost_without_balance=False)
    assert_array_equal(official.basic_slide.level, basic.slide.level)
    assert_array_equal(corrected.basic_slide.level, corrected.earnings_slide.level)
    assert not np.allclose(official.basic_slide.level, corrected.basic_slide.level)


def test_slip_aligned_omits_old_widows():
    widows = CASE.national.widow_pension * np.array([[1], [0], [0]])
    new_law_only = replace(CASE, national=replace(CASE.national, widow_pension=widows))
    official = CASE.run(balance__aligned=True)[1].unadjusted
    corrected = CASE.run(balance__aligned=True, slips__aligned_omits_old_widows=False)[1].unadjusted
    assert_array_equal(official.benefits, new_law_only.run(balance__aligned=True)[1].unadjusted.benefits)
    assert (corrected.benefits[0, 1:] > official.benefits[0, 1:]).all()
    assert (corrected.state_subsidy[0, 1:] > official.state_subsidy[0, 1:]).all()


@pytest.mark.parametrize(("kept", "factor"), [(True, 1.1**4), (False, 1.1)])
def test_slip_newcomer_pay_cap_compounded(kept, factor):
    case = CASE.with_employees(pay=0 * CASE.employees.pay)
    cap = {"pay_cap__multiplier_men": 1.1, "pay_cap__multiplier_women": 1.1}
    raised = case.run(slips__newcomer_pay_cap_compounded=kept, **cap)[1].accounts.contributions[0]
    years = ACCOUNT_YEAR.span(2026, 2028)
    assert_allclose(raised[years] / case.run()[1].accounts.contributions[0, years], [1, factor, factor])


@pytest.mark.parametrize(
    ("changes", "message"),
    [
        ({"balance__horizon_year": 2126}, "horizon_year must lie between 2024 and 2125"),
        ({"balance__end_year_earnings": 2023}, "fixed end year must lie between"),
        (
            {"balance__aligned": True, "balance__end_year_basic": 2030, "balance__end_year_earnings": 2040},
            "one end year",
        ),
    ],
)
def test_impossible_years_are_refused(changes, message):
    with pytest.raises(InputError, match=message):
        CASE.run(**changes)


def test_empty_schemes_are_refused():
    with pytest.raises(StageError, match="a scheme has no members"):
        CASE.with_employees(members=0 * CASE.employees.members).run()
    nobody = replace(CASE.prepared_basic, employee_contributors=0 * CASE.prepared_basic.employee_contributors)
    with pytest.raises(StageError, match="no contributors"):
        replace(CASE, prepared_basic=nobody).run()
