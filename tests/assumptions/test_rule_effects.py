"""Every rule that a reform can change moves a whole projection the way it should, on the built-in sample."""

from dataclasses import replace
from functools import cache

import numpy as np
import pytest

from nenkin import Scenario
from nenkin.assumptions.rules import current_law
from nenkin.assumptions.rules.change import changeable_names
from nenkin.assumptions.scenario import rules_of
from nenkin.axes import ACCOUNT_YEAR, PENSION_AGE
from nenkin.model.stages.employee_accounts.output import MODEL_YEAR
from nenkin.model.stages.employee_benefits.output import PENSION_PART
from nenkin.pipeline import headline_of, inputs_of, prepare, project
from nenkin.pipeline.balance import balance, revises_benefits
from nenkin.pipeline.chain import balancing_stages
from nenkin.pipeline.workers import Workers

RATE = "employee_accounts.contribution_rate"
# The rules that no stage before the last two reads.
BALANCING = ("balance.", "basic.", "employee_accounts.", "slide.nominal", "slide.carry", "slide.share")

# Rule, value, from_year, the figure that it moves, and which way. Each follows the changes it builds on.
COVERAGE = ("coverage.extent", 4, None)
PERIOD = ("contribution_period.years", 45, None)
CAP = ("pay_cap.multiplier_men", 1.03, None)
WIDOWS = ("supplements.widow_end_year", 2053, None)
LONG_SLIDE = ("balance.earliest_end_year_earnings", 2060, None)
HELD = ("balance.held_replacement_rate", "60%", None)
FLOOR = ("balance.replacement_floor", "58%", None)
SHIELDED = ("indexation.follows_wages_down", False, 2025)
PENSION_AGE_67 = ("pension_age.age", 67, 1970)
SPOUSES = ("category3.premium_share", "50%", None)
IN_DEBT = ("balance.end_year_basic", 2025, None)
FROM_INCOME = ("balance.pay_as_you_go", True, None)
EFFECTS = [
    ([SPOUSES], "replacement_basic", 1),
    ([SPOUSES, ("category3.start_year", 2090, None)], "replacement_basic", -1),
    ([SPOUSES, ("category3.in_category1", True, None)], "replacement_basic", -1),
    ([IN_DEBT, FROM_INCOME], "replacement_basic", -1),
    ([IN_DEBT, FROM_INCOME, ("balance.pay_as_you_go_together", True, None)], "replacement_earnings", -1),
    ([PENSION_AGE_67], "replacement_total", 1),
    ([PENSION_AGE_67, ("pension_age.claim_as_today", True, None)], "unadjusted_basic_pensions", -1),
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
    ([SHIELDED], "unadjusted_benefits", 1),
    ([("indexation.disposable_contribution_rate", "20%", 2030)], "unadjusted_benefits", -1),
    ([(RATE, "19%", 2030), ("indexation.follows_contribution_rate", False, None)], "unadjusted_benefits", 1),
    ([("pension.accrual_rate", "0.6%", 2030)], "unadjusted_benefits", 1),
    ([("pension.full_basic_amount", 850_000, 2030)], "end_year_basic", 1),
    ([("earnings_test.lifted_share", "50%", 2030)], "unadjusted_benefits", 1),
    ([CAP], "contributions", 1),
    ([("pay_cap.multiplier_women", 1.03, None)], "unadjusted_benefits", 1),
    ([CAP, ("pay_cap.start_year", 2060, None)], "contributions", -1),
    ([COVERAGE], "replacement_basic", 1),
    ([COVERAGE, ("coverage.start_year", 2060, None)], "replacement_basic", -1),
    ([("coverage.small_firms_share", "50%", 2031)], "contributions", 1),
    ([("coverage.exempt_industries_share", "50%", 2031)], "contributions", 1),
    ([("coverage.low_pay_share", "50%", 2030)], "replacement_basic", 1),
    ([("coverage.sole_proprietors_share", "50%", 2031)], "contributions", 1),
    ([("coverage.ten_hours_share", "50%", 2031)], "replacement_basic", 1),
    ([("pay_cap.monthly_amount", 700_000, 2030)], "contributions", 1),
    ([("earnings_test.threshold", 600_000, 2030)], "unadjusted_benefits", 1),
    ([("supplements.child", 300_000, 2030)], "unadjusted_basic_pensions", 1),
    ([("supplements.third_child", 300_000, 2031)], "unadjusted_basic_pensions", 1),
    ([("supplements.old_age_spouse", 0, 2031)], "unadjusted_benefits", -1),
    ([WIDOWS], "unadjusted_benefits", -1),
    ([WIDOWS, ("supplements.widow_start_year", 2050, None)], "unadjusted_benefits", 1),
    ([("slide.share_basic", "50%", 2030)], "end_year_basic", 1),
    ([LONG_SLIDE], "replacement_earnings", -1),
    ([LONG_SLIDE, ("slide.share_earnings", "50%", 2030)], "replacement_earnings", 1),
    ([("balance.earliest_end_year_basic", 2080, None)], "replacement_basic", -1),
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
    """A later change to a rule in the same year takes the place of an earlier one."""
    start = {"pension_age.age": "from_birth_year"}
    latest = {
        (rule, year): {"rule": rule, "value": value, start.get(rule, "from_year"): year}
        for rule, value, year in changes
    }
    return Scenario(economy="past-30-years-cycle", changes=list(latest.values()))


@cache
def projected(changes):
    scenario = scenario_with(changes)
    rules = rules_of(scenario)
    moved = [name for name, rule in rules.by_name.items() if rule != current_law().by_name[name]]
    if moved and all(name.startswith(BALANCING) for name in moved) and not revises_benefits(rules):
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
    """The slips are tried with their stages, and the choice of reserves with the actuals."""
    changeable = {name for name in changeable_names() if not name.startswith(("slips.", "actuals."))}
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


# The model couple has a fixed career on the average wage. These rules change whose service or pay counts, or
# who is paid, and so move the total paid without moving the couple's pension. Any other rule must move both.
NOT_THE_MODEL_COUPLES = ("coverage.", "contribution_period.", "earnings_test.", "pay_cap.", "pension_age.")
OF_THE_MODEL_COUPLE = [row[0] for row in EFFECTS if not row[0][-1][0].startswith(NOT_THE_MODEL_COUPLES)]


def new_pensions(changes):
    """The basic and the earnings-related pension in 2120: the model couple's, and all those paid at 67."""
    projection = projected(tuple(changes))
    accounts, year, age = projection.employee_accounts, ACCOUNT_YEAR.at(2120), PENSION_AGE.at(67)
    rates, at = accounts.replacement, MODEL_YEAR.at(2120)
    model = rates.net_wage[at] * np.array([rates.replacement_basic[at], rates.replacement_earnings[at]])
    earnings = projection.employee_benefits.pensions[:, PENSION_PART.at("earnings"), year, age].sum()
    basic = projection.basic.shared_cost.pooled[0, year, age]
    levels = [slide.level[year, 0] for slide in (accounts.basic_slide, accounts.earnings_slide)]
    return model, np.array([basic, earnings]) * levels


@pytest.mark.parametrize("changes", OF_THE_MODEL_COUPLE, ids=lambda changes: changes[-1][0])
def test_a_rule_moves_the_model_pension_and_the_paid_pensions_alike(changes):
    if changes == [SHIELDED]:
        # Each recession brings a new gain, so the lags pass only once the rule is back.
        changes = [SHIELDED, (SHIELDED[0], True, 2050)]
    (model_before, paid_before), (model, paid) = new_pensions([]), new_pensions(changes)
    np.testing.assert_allclose(model / model_before, paid / paid_before, rtol=1e-4)
