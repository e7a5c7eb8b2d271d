"""Every rule that a reform can change moves a whole projection the way it should, on the built-in sample."""

from dataclasses import replace
from functools import cache

import numpy as np
import pytest

from nenkin import Scenario
from nenkin.assumptions.rules.change import changeable_names
from nenkin.assumptions.scenario import rules_of
from nenkin.axes import ACCOUNT_YEAR
from nenkin.pipeline import headline_of, inputs_of, prepare, project
from nenkin.pipeline.balance import balance
from nenkin.pipeline.chain import balancing_stages
from nenkin.pipeline.workers import Workers

RATE = "employee_accounts.contribution_rate"
# The rules that no stage before the last two reads.
BALANCING = ("balance.", "basic.", "employee_accounts.", "slide.nominal_floor", "slide.carry_over")

# Rule, value, from_year, the figure that it moves, and which way. Each follows the changes it builds on.
COVERAGE = ("coverage.extent", 4, None)
PERIOD = ("contribution_period.years", 45, None)
CAP = ("pay_cap.multiplier_men", 1.03, None)
HELD = ("balance.held_replacement_rate", "60%", None)
FLOOR = ("balance.replacement_floor", "58%", None)
EFFECTS = [
    ([(RATE, "19%", 2030)], "contributions", 1),
    ([(f"{RATE}_private", "13%", 2030)], "replacement_earnings", -1),
    ([(f"{RATE}_national_civil", "10%", 2030)], "contributions", -1),
    ([(f"{RATE}_local_civil", "10%", 2030)], "contributions", -1),
    ([(f"{RATE}_private_school", "10%", 2030)], "contributions", -1),
    ([("basic.monthly_premium", 19_000, 2030)], "replacement_basic", 1),
    ([("basic.state_share", "55%", 2030)], "replacement_basic", 1),
    ([("slide.fixed_rate", "0.6%", 2025)], "end_year_basic", -1),
    ([("slide.nominal_floor", False, 2025)], "replacement_basic", 1),
    ([("slide.carry_over", False, 2025)], "replacement_basic", -1),
    ([("indexation.follows_wages_down", False, 2025)], "unadjusted_benefits", 1),
    ([("indexation.disposable_contribution_rate", "20%", 2030)], "unadjusted_benefits", -1),
    ([("pension.accrual_rate", "0.6%", 2030)], "unadjusted_benefits", 1),
    ([("pension.full_basic_amount", 850_000, 2030)], "end_year_basic", 1),
    ([("earnings_test.lifted_share", "50%", 2030)], "unadjusted_benefits", 1),
    ([CAP], "contributions", 1),
    ([("pay_cap.multiplier_women", 1.03, None)], "unadjusted_benefits", 1),
    ([CAP, ("pay_cap.start_year", 2060, None)], "contributions", -1),
    ([COVERAGE], "replacement_basic", 1),
    ([COVERAGE, ("coverage.start_year", 2060, None)], "replacement_basic", -1),
    ([PERIOD], "unadjusted_basic_pensions", 1),
    ([PERIOD, ("contribution_period.start_year", 2060, None)], "unadjusted_basic_pensions", -1),
    ([("balance.aligned", True, None)], "replacement_basic", 1),
    ([("balance.horizon_year", 2070, None)], "replacement_basic", 1),
    ([("balance.target_reserve_ratio", 3, None)], "replacement_basic", -1),
    ([("balance.end_year_basic", 2035, None)], "replacement_basic", 1),
    ([("balance.end_year_earnings", 2060, None)], "replacement_earnings", -1),
    ([FLOOR, ("balance.replacement_floor", "60%", None)], "floor_crossing_year", -1),
    ([FLOOR, ("balance.stop_at_floor", True, None)], "replacement_total", 1),
    ([HELD], "replacement_total", 1),
    ([HELD, ("balance.contribution_start_year", 2050, None)], "solved_monthly_premium", 1),
]


def scenario_with(changes):
    """A later change to a rule takes the place of an earlier one."""
    latest = {rule: {"rule": rule, "value": value, "from_year": year} for rule, value, year in changes}
    return Scenario(economy="past-30-years-cycle", changes=list(latest.values()))


@cache
def projected(changes):
    scenario = scenario_with(changes)
    rules = rules_of(scenario)
    if changes and all(rule.startswith(BALANCING) for rule, _, _ in changes):
        base = projected(())
        stages = balancing_stages(base.prepared, base.national, base.employee_benefits, base.indexation)
        return replace(base, balanced=balance(stages, rules))
    inputs = inputs_of(scenario, None)
    with Workers() as workers:
        return project(prepare(inputs, rules, workers), inputs.economy, workers)


def figures(changes):
    projection = projected(tuple(changes))
    accounts = projection.employee_accounts
    return headline_of(projection) | {
        "contributions": accounts.accounts.contributions[0].sum(),
        "unadjusted_benefits": accounts.unadjusted.benefits[0].sum(),
        "unadjusted_basic_pensions": projection.basic.unadjusted.benefits.sum(),
    }


@pytest.mark.parametrize(("changes", "figure", "direction"), EFFECTS, ids=[row[0][-1][0] for row in EFFECTS])
def test_a_rule_moves_its_figure(changes, figure, direction):
    before, after = figures(changes[:-1])[figure], figures(changes)[figure]
    assert direction * (after / before - 1) > 1e-6


def test_every_rule_is_tried():
    """The slips are tried with their stages."""
    changeable = {name for name in changeable_names() if not name.startswith("slips.")}
    assert {changes[-1][0] for changes, _, _ in EFFECTS} == changeable


@pytest.mark.parametrize(
    "change", [changes[0] for changes, _, _ in EFFECTS if changes[0][2] == 2030], ids=lambda change: change[0]
)
def test_a_change_leaves_the_years_before_it_alone(change):
    before, after = (projected(changes).employee_accounts for changes in ((), (change,)))
    earlier = ACCOUNT_YEAR.span(last=2029)
    np.testing.assert_allclose(
        after.unadjusted.benefits[:, earlier], before.unadjusted.benefits[:, earlier], 1e-12
    )
    np.testing.assert_array_equal(
        after.accounts.contributions[1, earlier], before.accounts.contributions[1, earlier]
    )
