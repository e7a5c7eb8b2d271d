"""What a run says of its bases, its floor, its balance and past service, and one person's choice."""

import subprocess
import sys
from functools import cache

import numpy as np
import pytest

import nenkin
from nenkin import InputError, Result, Scenario
from nenkin.assumptions.rules import OPTIONS
from nenkin.reports.terminal.run_summary import closing_words


@cache
def on_the_sample(**settings):
    return nenkin.run(Scenario(**settings))


def test_45_years_are_reported_on_both_bases():
    result = on_the_sample(options="contribution-45-years")
    summary, words = result.summary, closing_words(result)
    assert (summary["basis_years"], summary["extended_basis_years"]) == (40, 45)
    assert summary["replacement_total"] == result.replacement.replacement_total.iloc[-1]
    assert summary["extended_replacement_total"] == pytest.approx(summary["replacement_total"] * 45 / 40)
    for basis, name in (
        ("40-year basis", "replacement_total"),
        ("45-year basis", "extended_replacement_total"),
    ):
        (line,) = (line for line in words.splitlines() if basis in line)
        assert f"{100 * summary[name]:.2f}" in line
    assert on_the_sample(past_service=True).summary["extended_replacement_total"] is None


def test_no_balance_is_said_in_words_and_never_as_2120(valuation):
    result = nenkin.run(Scenario(economy="zero-growth"), valuation / "inputs")
    summary, words = result.summary, closing_words(result)
    assert (summary["end_year_basic"], summary["ending_basic"]) == (2120, "no_balance")
    assert summary["verdict_basic"] == "no end year balances the account; the reserve runs out in 2059"
    assert summary["verdict_basic"] in words
    assert "in 2120" not in words
    assert "is not financed" in repr(result)
    crossing = result.replacement.query("replacement_total < 0.5").year.min()
    assert summary["floor_crossing_year"] == crossing
    assert f"falls below 50% in {crossing}" in words


def test_a_reserve_that_runs_out_after_an_early_horizon_leaves_the_final_rate_unfinanced():
    result = nenkin.run(Scenario(changes=[{"rule": "balance.horizon_year", "value": 2050}]))
    assert result.summary["balanced_basic"]
    assert result.summary["exhaustion_year_basic"] > 2050
    assert "not financed" in closing_words(result)
    assert "of the built-in sample, not Japan: the final replacement rate is not financed" in repr(result)


def test_past_and_later_service_add_up_and_the_past_dies_out():
    result = on_the_sample(past_service=True)
    split = result.past_service.set_index(["scheme", "year"])
    accounts = {"employees": result.employees.query("scheme == 'all'"), "national": result.national}
    for scheme, account in accounts.items():
        for line in ("benefits", "basic_contribution", "state_subsidy"):
            past, later = (split.loc[scheme, f"{line}_{part}"].to_numpy() for part in ("past", "later"))
            np.testing.assert_allclose(past + later, account[line], 1e-12)
            assert later[0] == 0 < later[1]
            assert (past >= 0).all()
            assert past[-1] < 1e-3 * later[-1]


def test_a_reform_of_later_service_leaves_past_service_alone():
    """With the slide fixed, which would otherwise pass the saving on."""
    fixed = [{"rule": f"balance.end_year_{part}", "value": 2040} for part in ("basic", "earnings")]
    lower = {"rule": "pension.accrual_rate", "value": 0.004, "from_year": 2025}
    before, after = (
        nenkin.run(Scenario(past_service=True, changes=changes)).past_service.query("scheme == 'employees'")
        for changes in (fixed, [*fixed, lower])
    )
    np.testing.assert_allclose(after.benefits_past, before.benefits_past, 1e-12)
    assert after.benefits_later.iloc[-1] < 0.8 * before.benefits_later.iloc[-1]


def test_the_flags_give_a_result_that_runs_again_without_the_users_files(tmp_path):
    def command(*arguments):
        call = [sys.executable, "-m", "nenkin", *arguments]
        return subprocess.run(call, cwd=tmp_path, capture_output=True, text=True, check=True).stdout

    (tmp_path / "mine.toml").write_bytes(OPTIONS["no-earnings-test"].read_bytes())
    words = command(
        "run", "--rules", "mine.toml", "--hold-replacement-rate", "55%", "--correct-slips", "--out", "a"
    )
    assert "earnings_test.lifted_share = 1 from 2027" in words
    assert "To hold 55.00% takes, from 2026, a contribution rate of" in words
    (tmp_path / "mine.toml").unlink()
    command("run", "a/scenario.toml", "--out", "b")
    first, second = ({path.name: path.read_bytes() for path in (tmp_path / name).iterdir()} for name in "ab")
    assert first == second
    assert command("claim", "a").splitlines()[1].split()[:2] == ["60", "60"]


def household(basic=0.25, earnings=0.25, work_until=None, **settings):
    summary = {"replacement_basic": basic, "replacement_earnings": earnings}
    return nenkin.claiming(Result({}, summary, Scenario(**settings), {}), work_until).set_index("claim_age")


def test_the_model_household_is_the_one_that_works_to_60_and_claims_at_65():
    rates = household(work_until=60).replacement_total
    assert rates.index.tolist() == list(range(60, 76))
    assert rates[[60, 65, 70, 75]].tolist() == pytest.approx([0.5 * 0.76, 0.5, 0.5 * 1.42, 0.5 * 1.84])
    assert household(options="contribution-45-years").replacement_total[65] == pytest.approx(0.5 * 45 / 40)


@pytest.mark.parametrize(
    ("basic", "earnings", "published"),
    [(0.267, 0.253, [0.778, 0.973]), (0.262, 0.246, [0.761, 0.952]), (0.219, 0.226, [0.668, 0.835])],
)
def test_working_longer_is_near_option_b4_of_2019(basic, earnings, published):
    """Cases I, III and V. Their rates are printed to 0.1 point, and their earnings test was that of 2019."""
    assert household(basic, earnings).replacement_total[[70, 75]].tolist() == pytest.approx(
        published, rel=0.01
    )


def test_without_the_earnings_test_the_whole_deferred_pension_is_raised():
    assert household(options="no-earnings-test").replacement_earnings[70] == pytest.approx(
        0.25 * (45 * 1.42 + 5) / 40
    )


def test_an_impossible_age_is_refused():
    with pytest.raises(InputError, match="from 60 to 75"):
        household(work_until=59)
