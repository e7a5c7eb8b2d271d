"""The 2025 act as a reform file, and the general rules that it is made of."""

import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st

from nenkin import InputError, Scenario
from nenkin.assumptions.rules import coverage, current_law, rules_for
from nenkin.assumptions.rules.laws import acts_of
from nenkin.assumptions.rules.limits_in_yen import lifted_share, pay_cap_factor
from nenkin.assumptions.rules.slides import applied_rate
from nenkin.assumptions.scenario import rules_of, stored_settings
from nenkin.axes import ACCOUNT_YEAR, YEAR
from nenkin.model.stages.employee_benefits.tables.statute import _widow_factor

ACT = rules_of(Scenario(law=2025))
# Million persons: options 1 to 4 as published.
OPTION_PERSONS = [0.9, 2.0, 2.7, 8.6, 0]


def change(rule, value, from_year=None):
    return {"rule": rule, "value": value, "from_year": from_year}


def changed(*changes, **settings):
    return rules_of(Scenario(changes=changes, **settings))


def newly_covered(rules, years):
    return (coverage.option_weights(rules) @ OPTION_PERSONS)[[YEAR.at(year) for year in years]]


def test_an_act_is_a_rules_file_like_a_users():
    assert rules_of(Scenario(rules=acts_of(2025)[2025].source)) == ACT != current_law()


def test_the_default_is_the_law_of_2024_and_is_stored_as_ever():
    assert Scenario(law="2024", actuals="no") == Scenario()
    assert not {"law", "actuals", "actuals_file"} & stored_settings(Scenario()).keys()


@pytest.mark.parametrize("law", [2023, 2026, "today", True, None, 2025.5])
def test_an_unknown_law_is_refused(law):
    with pytest.raises(InputError, match="law must be 2024 or 2025"):
        Scenario(law=law)


def test_the_earnings_related_factor_is_relieved_by_two_thirds_from_2026_to_2030():
    full, relieved = 0.994, (ACCOUNT_YEAR.values >= 2026) & (ACCOUNT_YEAR.values <= 2030)
    rate = np.full(len(ACCOUNT_YEAR), 1 / full - 1)
    expected = np.where(relieved, full + (1 - full) * 2 / 3, full)
    np.testing.assert_allclose(1 / (1 + applied_rate(ACT, "earnings", rate)), expected, 1e-14)
    np.testing.assert_array_equal(applied_rate(ACT, "basic", rate), rate)


def test_the_widows_addition_follows_the_acts_table():
    years = [YEAR.at(year) for year in (2027, 2028, 2029, 2040, 2052, 2053)]
    assert _widow_factor(ACT)[years].round(3).tolist() == [1, 0.962, 0.923, 0.5, 0.038, 0]


def test_coverage_reaches_the_acts_head_counts():
    closed = changed(change("coverage.exempt_industries_share", 0, 2029), law=2025)
    assert newly_covered(closed, [2025, 2026, 2035, 2120]) == pytest.approx([0, 1.1, 1.8, 1.8])
    assert 1.8 < newly_covered(ACT, [2035]) < newly_covered(ACT, [2120]) < 2


def test_a_coverage_option_counts_only_what_it_adds_to_the_law():
    for option, persons in ("coverage-1", 2.0), ("coverage-2", 2.0), ("coverage-4", 8.6):
        rules = rules_of(Scenario(law=2025, options=option))
        assert newly_covered(rules, [2026, 2027, 2120]) == pytest.approx([1.1, persons, persons])
    minimum_wage = rules_of(Scenario(law=2025, options="coverage-5"))
    np.testing.assert_array_equal(coverage.option_weights(minimum_wage), coverage.option_weights(ACT))


@given(st.lists(st.floats(0, 1), min_size=5, max_size=5))
def test_any_shares_cover_their_groups_persons(shares):
    steps = [
        change(f"coverage.{group}_share", x, 2030) for group, x in zip(coverage.GROUPS, shares, strict=True)
    ]
    expected = np.dot(shares, [0.7, 0.2, 1.1, 0.7, 5.9])
    assert newly_covered(changed(*steps), [2029, 2030]) == pytest.approx([0, expected], abs=1e-12)


@pytest.mark.parametrize("cap", [750, 830, 980])
@pytest.mark.parametrize("sex", ["men", "women"])
def test_a_cap_in_yen_is_the_official_option_at_its_amount(cap, sex):
    in_yen, option = (
        changed(change("pay_cap.monthly_amount", cap * 1000, 2027)),
        rules_for([f"pay-cap-{cap}"]),
    )
    np.testing.assert_array_equal(
        *(pay_cap_factor(rules, sex, YEAR.values, 0.5) for rules in (in_yen, option))
    )


def test_a_multiplier_changes_in_steps_and_each_has_half_its_effect_at_first():
    men = [change("pay_cap.multiplier_men", 1.04, 2035), change("pay_cap.multiplier_men", 1.02, 2030)]
    rules = changed(*men, change("pay_cap.multiplier_women", 1.01, 2032))
    years = [2029, 2030, 2031, 2032, 2035, 2036]
    assert pay_cap_factor(rules, "men", years, 0.5) == pytest.approx([1, 1.01, 1.02, 1.02, 1.03, 1.04])
    assert pay_cap_factor(rules, "women", years, 0.5) == pytest.approx([1, 1, 1, 1.005, 1.01, 1.01])


def test_the_coverage_option_changes_in_steps():
    rules = changed(change("coverage.extent", 2, 2027), change("coverage.extent", 4, 2035))
    assert newly_covered(rules, [2026, 2027, 2034, 2035]) == pytest.approx([0, 2, 2, 8.6])
    assert coverage.widening_years(rules) == [2027, 2035]


def test_a_higher_cap_and_no_earnings_test_count_only_what_they_add():
    options = ["pay-cap-980", "no-earnings-test"]
    on_top = rules_of(Scenario(law=2025, options=options))
    np.testing.assert_array_equal(
        *(pay_cap_factor(rules, "men", YEAR.values, 0.5) for rules in (on_top, rules_for(options)))
    )
    assert lifted_share(on_top, [2025, 2026, 2027]) == pytest.approx([0, 1 - 290 / 450, 1])


@given(st.floats(500_000, 1_999_000))
def test_a_higher_threshold_lifts_more_but_never_all(threshold):
    steps = [change("earnings_test.threshold", threshold + more, 2030 + more // 1000) for more in (0, 1000)]
    lower, higher = lifted_share(changed(*steps), [2030, 2031])
    assert 0 <= lower < higher < 1


def test_a_users_change_replaces_the_laws_later_steps():
    rules = changed(change("pay_cap.monthly_amount", 700_000, 2028), law=2025)
    assert rules.series("pay_cap.monthly_amount", [2027, 2028, 2029]).tolist() == [680_000, 700_000, 700_000]


@pytest.mark.parametrize(
    ("entry", "settings", "words"),
    [
        (change("balance.end_year_earnings", 2028), {"law": 2025}, "acts up to 2030"),
        (change("balance.end_year_basic", 2025), {"actuals": True}, "up to 2026 have been applied"),
        (change("coverage.low_pay_share", 0.5, 2040), {"law": 2025}, "out of it in 2040"),
        (change("actuals.use_reserves", False), {}, "only on actuals"),
    ],
)
def test_what_the_law_or_the_past_rules_out_is_refused(entry, settings, words):
    with pytest.raises(InputError, match=words):
        changed(entry, **settings)
