"""The NumPy engines against the compiled ones, on made-up benefits with every amount filled."""

from dataclasses import replace

import pytest

from balancing_cases import made_up_case
from nenkin import Scenario
from nenkin.assumptions.rules import OPTIONS
from nenkin.assumptions.scenario import rules_of
from nenkin.comparison.differences import agreement_of
from nenkin.model.stages import basic, employee_accounts, insured
from nenkin.pipeline import inputs_of
from nenkin.pipeline.balance import balance
from nenkin.pipeline.chain import Prepared, balancing_stages
from nenkin.pipeline.engines.choice import Engine, Engines, open_engine

SCENARIOS = [
    *({"options": [option]} for option in OPTIONS if not option.startswith("coverage")),
    {"options": ["aligned-adjustment", "pay-cap-980", "no-nominal-floor"], "correct_slips": True},
    {"stop_at_floor": True},
    {"hold_replacement_rate": 0.58},
    {"hold_replacement_rate": 0.58, "options": ["aligned-adjustment"]},
    {"law": 2025},
    {"law": 2025, "actuals": True, "options": ["aligned-adjustment"]},
    {"law": 2025, "actuals": True, "options": ["aligned-adjustment"], "hold_replacement_rate": 0.58},
]
CHANGES = [
    {"balance.horizon_year": 2090, "balance.target_reserve_ratio": 2.5},
    {"balance.end_year_basic": 2040, "balance.end_year_earnings": 2125},
    {"balance.end_year_basic": 2024, "balance.aligned": True},
    {"basic.state_share": {2001: 0.5, 2035: 0.6}, "basic.monthly_premium": {2001: 0, 2030: 18_000}},
    {"employee_accounts.contribution_rate_private": {2001: 0.183, 2027: 0.19}},
    {"slide.nominal_floor": {2001: True, 2040: False, 2045: True}},
    {"slide.share_basic": {2005: 1, 2030: 0.5, 2040: 0, 2043: 1}, "balance.earliest_end_year_basic": 2090},
]


@pytest.fixture(scope="module")
def worst_difference():
    inputs = inputs_of(Scenario(), None)
    persons = insured.project(inputs.insured, rules_of(Scenario()))

    def measure(rules, generosity):
        case, differences = made_up_case(generosity=generosity), []
        own = replace(
            inputs, basic=case.prepared_basic.inputs, employee_accounts=case.prepared_accounts.inputs
        )

        def both(task):
            compiled, python = (open_engine(task.stage, name, None, None) for name in ("compiled", "python"))
            answer = compiled.run(task)
            agreement = agreement_of(answer, python.run(task), 1e-9)
            assert not agreement.unmatched
            differences.append(agreement.worst)
            return answer

        engines = Engines(Scenario(), dict.fromkeys(("basic", "employee_accounts"), Engine("both", both)))
        engines = engines.knowing(inputs=own, insured=persons, indexation=case.indexation)
        stages = (
            basic.prepare(own.basic, persons, rules),
            employee_accounts.prepare(own.employee_accounts, persons, rules),
        )
        prepared = Prepared(rules, persons, None, None, *stages)
        balance(balancing_stages(prepared, case.national, case.employees, case.indexation, engines), rules)
        return max(differences)

    return measure


@pytest.mark.parametrize("settings", SCENARIOS, ids=str)
def test_they_match_under_each_option(worst_difference, settings):
    assert 0 < worst_difference(rules_of(Scenario(**settings)), 1.0) < 1e-9


@pytest.mark.parametrize("changes", CHANGES, ids=str)
def test_they_match_under_other_rules(worst_difference, changes):
    assert 0 < worst_difference(rules_of(Scenario()).changed(changes), 1.0) < 1e-9


@pytest.mark.parametrize("generosity", [0.5, 3.0])
@pytest.mark.parametrize("settings", [{}, {"correct_slips": True}, {"law": 2025}])
@pytest.mark.parametrize("options", [[], ["aligned-adjustment"]])
def test_they_match_where_no_slide_is_needed_and_where_none_is_enough(
    worst_difference, generosity, settings, options
):
    assert 0 < worst_difference(rules_of(Scenario(options=options, **settings)), generosity) < 1e-9
