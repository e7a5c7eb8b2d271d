"""A contribution rate also holds back the revision of pensions."""

import pytest

import nenkin
from nenkin import Scenario
from nenkin.assumptions.rules.contribution_link import DISPOSABLE_RATE, LINK
from nenkin.assumptions.scenario import rules_of

RATE = "employee_accounts.contribution_rate"
RATE_20 = {"rule": RATE, "value": "20%", "from_year": 2030}
DISPOSABLE_20 = {"rule": DISPOSABLE_RATE, "value": "20%", "from_year": 2030}
NO_LINK = {"rule": LINK, "value": False}


@pytest.mark.parametrize(
    ("changes", "rates"),
    [
        ([RATE_20], [0.183, 0.2, 0.2]),
        ([RATE_20, RATE_20 | {"value": "18.3%", "from_year": 2040}], [0.183, 0.2, 0.183]),
        ([RATE_20 | {"rule": f"{RATE}_private"}], [0.183, 0.2, 0.2]),
        ([RATE_20 | {"rule": f"{RATE}_local_civil"}], [0.183] * 3),
        ([RATE_20, NO_LINK], [0.183] * 3),
        ([RATE_20, DISPOSABLE_20 | {"value": "18.3%"}], [0.183] * 3),
        ([RATE_20, DISPOSABLE_20 | {"value": "19%", "from_year": 2040}], [0.183, 0.183, 0.19]),
    ],
)
def test_the_revision_takes_the_private_rate_unless_a_reform_says_otherwise(changes, rates):
    assert rules_of(Scenario(changes=changes)).series(DISPOSABLE_RATE, [2029, 2030, 2040]).tolist() == rates


@pytest.mark.parametrize(
    ("changes", "percent"), [([RATE_20], 50.76), ([RATE_20, NO_LINK], 50.99), ([DISPOSABLE_20], 50.23)]
)
def test_the_final_rate_is_the_one_that_the_paid_pensions_imply(valuation, changes, percent):
    summary = nenkin.run(Scenario(changes=changes), valuation / "inputs").summary
    assert round(100 * summary["replacement_total"], 2) == percent


@pytest.mark.parametrize("others", [[], [NO_LINK]], ids=["linked", "not linked"])
def test_solved_contributions_give_the_held_rate_as_an_ordinary_reform(others):
    held = nenkin.run(Scenario(hold_replacement_rate="60%", changes=others, past_service=not others))
    solved = {RATE: "solved_contribution_rate", "basic.monthly_premium": "solved_monthly_premium"}
    changes = [{"rule": rule, "value": held.summary[key], "from_year": 2026} for rule, key in solved.items()]
    paid = nenkin.run(Scenario(changes=changes + others, past_service=not others))
    assert paid.summary["replacement_total"] == pytest.approx(0.6, rel=1e-8)
    for name in {"employees", "past_service"} & set(held.tables):
        columns = [getattr(run, name).filter(like="benefits").to_numpy() for run in (held, paid)]
        assert columns[0] == pytest.approx(columns[1], rel=1e-8)


def test_a_claim_is_tested_on_the_pension_in_yen_and_not_on_its_rate():
    """With no link and a fixed slide, a higher contribution rate changes only the net pay below the rate."""
    fixed = [{"rule": "balance.end_year_earnings", "value": 2024}]
    runs = [nenkin.run(Scenario(changes=fixed + more)) for more in ([], [RATE_20, NO_LINK])]
    before, after = (nenkin.claiming(run)["replacement_earnings"].to_numpy() for run in runs)
    assert after / before == pytest.approx((0.91 - 0.183 / 2) / (0.91 - 0.2 / 2), rel=1e-9)
