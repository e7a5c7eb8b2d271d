"""Each ready-made reform runs, on the built-in sample, and does what it says."""

from functools import cache
from pathlib import Path

import pytest

import nenkin
from nenkin.assumptions.rules.laws import LAWS

EXAMPLES = Path(__file__).parents[1] / "examples"
REFORMS = {
    "2004-slide",
    "higher-contributions",
    "hold-50-percent",
    "relaxed-earnings-test",
    "stop-at-the-floor",
    "today",
}


@cache
def result_of(name, **overrides):
    return nenkin.run(nenkin.Scenario.from_file(EXAMPLES / f"{name}.toml", **overrides))


def final_rate(name, **overrides):
    return result_of(name, **overrides).summary["replacement_total"]


def test_no_example_is_left_out():
    assert {path.stem for path in EXAMPLES.glob("*.toml")} == REFORMS
    assert {path.stem for path in EXAMPLES.glob("rules/*")} <= REFORMS


def test_the_economies_of_2019_fall_into_their_three_groups():
    first, second, third, fourth, fifth, sixth = (final_rate(f"2019-economies/case-{n}") for n in range(1, 7))
    assert min(first, second, third) > max(fourth, fifth)
    assert min(fourth, fifth) > sixth


def test_the_slide_of_2004_leaves_less_in_the_end():
    assert final_rate("2004-slide") < final_rate("2004-slide", rules=())


def test_today_has_the_latest_law_and_the_actuals():
    assert nenkin.Scenario.from_file(EXAMPLES / "today.toml") == nenkin.Scenario(law=LAWS[-1], actuals=True)


def test_higher_contributions_leave_more():
    assert final_rate("higher-contributions") > final_rate("higher-contributions", rules=())


def test_a_relaxed_earnings_test_costs_half_as_much_as_none():
    current_law, relaxed, abolished = (
        result.employees_unadjusted.query("scheme == 'all'").benefits.sum()
        for result in (
            result_of("higher-contributions", rules=()),
            result_of("relaxed-earnings-test"),
            result_of("relaxed-earnings-test", rules=(), options="no-earnings-test"),
        )
    )
    assert (relaxed - current_law) / (abolished - current_law) == pytest.approx(0.5, rel=1e-3)


def test_stopping_at_the_floor_exhausts_the_reserve_and_says_so():
    summary = result_of("stop-at-the-floor").summary
    assert summary["replacement_total"] == pytest.approx(0.5)
    assert summary["floor_crossing_year"] == summary["end_year_basic"]
    assert not summary["balanced_basic"]
    assert f"the reserve runs out in {summary['exhaustion_year_basic']}" in summary["verdict_basic"]


def test_the_solved_contributions_give_the_held_rate_as_an_ordinary_reform():
    held = result_of("hold-50-percent").summary
    assert held["replacement_total"] == pytest.approx(0.5)
    solved = {
        "employee_accounts.contribution_rate": held["solved_contribution_rate"],
        "basic.monthly_premium": held["solved_monthly_premium"],
    }
    changes = [
        {"rule": rule, "value": value, "from_year": held["solved_from_year"]}
        for rule, value in solved.items()
    ]
    paid = nenkin.run(nenkin.Scenario(fertility="low", changes=changes)).summary
    for name in ("replacement_basic", "replacement_earnings", "end_year_basic", "end_year_earnings"):
        assert paid[name] == pytest.approx(held[name], rel=1e-9)
