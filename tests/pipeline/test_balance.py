"""The floor and solved contributions, on made-up countries."""

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st
from numpy.testing import assert_array_equal

from balancing_cases import made_up_case, rules_with
from nenkin import InputError
from nenkin.axes import ACCOUNT_YEAR
from nenkin.model.stages import basic, employee_accounts
from nenkin.model.stages.employee_accounts.output import MODEL_YEAR
from nenkin.pipeline.balance import Stages, balance

CASE = made_up_case()


def balanced(case=CASE, **changes):
    def share(rules, given):
        earlier = case.national, case.employees, case.indexation
        return basic.project(case.prepared_basic, *earlier, rules, given=given)

    def account(shared, rules, given):
        earlier = case.employees, shared, case.indexation
        return employee_accounts.project(case.prepared_accounts, *earlier, rules, given=given)

    return balance(Stages(share, account), rules_with(**changes))


def rates(outcome):
    return outcome.accounts.replacement.replacement_total[MODEL_YEAR.span(last=2120)]


def between_now_and_the_end(outcome, share):
    return rates(outcome)[-1] + share * (rates(outcome)[0] - rates(outcome)[-1])


@settings(max_examples=12)
@given(st.integers(0, 99), st.floats(0.01, 0.99), st.booleans())
def test_a_slide_that_stops_follows_the_mechanical_one_to_the_floor(seed, share, aligned):
    case = made_up_case(seed, 1.3)
    rules = {"balance__aligned": aligned, "slips__aligned_level_lost_without_balance": False}
    rules["balance__replacement_floor"] = floor = between_now_and_the_end(balanced(case, **rules), share)
    mechanical, stopped = (balanced(case, balance__stop_at_floor=stop, **rules) for stop in (False, True))
    at = MODEL_YEAR.at(mechanical.crossing_year)
    assert rates(mechanical)[at] < floor <= rates(mechanical)[at - 1]
    assert (stopped.crossing_year, stopped.stopped_by) == (mechanical.crossing_year, "floor")
    assert_array_equal(rates(stopped)[:at], rates(mechanical)[:at])
    assert rates(stopped)[at:] == pytest.approx(floor, abs=1e-11)
    assert rates(stopped).min() >= floor
    assert stopped.accounts.outlook.surplus < mechanical.accounts.outlook.surplus


def test_a_floor_that_is_not_reached_changes_nothing():
    stopped = balanced(balance__stop_at_floor=True, balance__replacement_floor=0.1)
    assert (stopped.crossing_year, stopped.stopped_by) == (None, None)
    assert_array_equal(stopped.accounts.accounts.reserve, balanced().accounts.accounts.reserve)


def test_a_floor_above_todays_rate_leaves_the_enacted_slides_alone():
    stopped = balanced(balance__stop_at_floor=True, balance__replacement_floor=0.7)
    assert stopped.basic.slide.level[ACCOUNT_YEAR.span(2024), 0] == pytest.approx(0.994 * 0.996)


def test_a_slide_ended_where_the_kernel_ends_it_is_the_kernels():
    endless, ended = (balanced(balance__end_year_basic=year).basic.slide for year in (2125, 2050))
    assert_array_equal(endless.ended(2050, 1.0).level, ended.level)


@pytest.mark.parametrize("aligned", [False, True])
def test_solved_contributions_hold_the_rate_and_balance_the_accounts(aligned):
    mechanical = balanced(balance__aligned=aligned)
    solved = []
    for share in (-0.1, 0.3, 0.9):
        held = between_now_and_the_end(mechanical, share)
        outcome = balanced(balance__aligned=aligned, balance__held_replacement_rate=held)
        assert rates(outcome)[-1] == pytest.approx(held, abs=1e-11)
        assert outcome.accounts.accounts.reserve_ratio[0, ACCOUNT_YEAR.at(2120)] == pytest.approx(1)
        assert aligned or outcome.basic.account.reserve_ratio[ACCOUNT_YEAR.at(2120)] == pytest.approx(1)
        assert (outcome.monthly_premium is None) == aligned
        solved.append(outcome.contribution_rate)
    assert solved[0] < 0.183 < solved[1] < solved[2]


@pytest.mark.parametrize(
    ("held", "words"), [(0.62, "no further slide at all it is 61.1"), (0.1, "kept up to 2120")]
)
def test_a_rate_that_no_slide_gives_is_refused(held, words):
    with pytest.raises(InputError, match=words):
        balanced(balance__held_replacement_rate=held)
