"""Whole runs under the 2025 law and on actuals, and all that users do with them."""

import numpy as np
import pandas as pd
import pytest

import nenkin
from identities import assert_identities
from nenkin import InputError, Scenario
from nenkin.assumptions.actuals import ACTUALS_FILE
from nenkin.assumptions.rules.laws import acts_of
from nenkin.assumptions.scenario import rules_of
from nenkin.cli.analyse import command as analyse
from nenkin.comparison.published import published_figures
from nenkin.model.stages import insured
from nenkin.pipeline import headline_of, inputs_of, prepare, project
from nenkin.pipeline.results.result import tables_of
from nenkin.pipeline.workers import Workers
from nenkin.reports import write_report
from nenkin.reports.terminal.run_summary import closing_words
from nenkin.studies.shared_work import SharedChain
from nenkin.studies.stochastic import plan_paths

RESERVES = "reserve_employees_trillion,2025,345\nreserve_national_trillion,2025,14.5\n"


def change(rule, value, from_year=None):
    return {"rule": rule, "value": value, "from_year": from_year}


def projected(scenario, data=None):
    rules = rules_of(scenario)
    inputs = inputs_of(scenario, data, rules)
    with Workers() as workers:
        return project(prepare(inputs, rules, workers), inputs.economy, workers)


@pytest.fixture(scope="module")
def runs(tmp_path_factory):
    """Saved runs on the sample. The aligned one has a user's own reserves for 2025."""
    root = tmp_path_factory.mktemp("today")
    (root / "mine.csv").write_text(ACTUALS_FILE.read_text(encoding="utf-8") + RESERVES, encoding="utf-8")
    scenarios = {
        "valuation": Scenario(),
        "today": Scenario(law=2025, actuals=True),
        "aligned": Scenario(law=2025, actuals_file=root / "mine.csv", options="aligned-adjustment"),
    }
    results = {name: nenkin.run(scenario) for name, scenario in scenarios.items()}
    for name, result in results.items():
        result.save(root / name)
    return root, results


@pytest.mark.parametrize("name", ["today", "aligned"])
def test_the_accounts_add_up_and_the_revisions_are_the_enacted_ones(runs, name):
    result = runs[1][name]
    assert_identities(tables_of(result), result.summary)
    basis = result.basis.set_index("year").loc[[2025, 2026]]
    assert basis["paid_revision_basic"].round(3).tolist() == [0.019, 0.019]
    assert basis["paid_revision_earnings"].round(3).tolist() == [0.019, 0.020]
    assert basis["slide_rate"].tolist() == [0.004, 0.002]
    assert basis["inflation"][2025] == 0.032
    assert (
        result.replacement["replacement_total"][0] == runs[1]["valuation"].replacement["replacement_total"][0]
    )


def test_the_reserves_are_the_actual_ones(runs):
    today, aligned = (
        runs[1][name].accounts.groupby("year")["reserve"].sum() for name in ("today", "aligned")
    )
    assert today[2023] == pytest.approx(304e12, rel=1e-12)
    assert aligned[[2023, 2025]].tolist() == pytest.approx([304e12, 359.5e12], rel=1e-6)


def test_aligned_slides_end_together_but_keep_the_acts_relief(runs):
    result = runs[1]["aligned"]
    assert result.summary["end_year_basic"] == result.summary["end_year_earnings"] > 2031
    levels = result.replacement.set_index("year")
    relief = levels["level_earnings"] / levels["level_basic"]
    assert relief[2025] == 1 and relief[2026] == pytest.approx(0.999 / 0.998) and relief[2030] > relief[2026]


def test_the_slide_acts_in_full_in_2025_and_ends_in_2030_where_none_is_needed():
    projection = projected(
        Scenario(law=2025, economy="high-growth", changes=change("basic.state_share", 0.6, 2025))
    )
    rates = projection.employee_accounts.replacement
    assert rates.level_earnings[1] == pytest.approx(rates.level_earnings[0] / (1 + rates.slide_rate[1]))
    assert headline_of(projection)["end_year_earnings"] == 2030
    assert projection.employee_accounts.outlook.surplus > projection.employee_accounts.accounts.outgo[0, -1]


def test_a_stop_at_the_floor_leaves_the_enacted_slides():
    floor = change("balance.replacement_floor", 0.611)
    headline = headline_of(projected(Scenario(actuals=True, stop_at_floor=True, changes=floor)))
    assert [headline[name] for name in ("floor_crossing_year", "end_year_basic", "end_year_earnings")] == [
        2025,
        2026,
        2026,
    ]


def test_all_groups_of_an_option_in_one_step_are_that_option():
    groups = [
        change(f"coverage.{name}_share", 1, 2027) for name in ("small_firms", "exempt_industries", "low_pay")
    ]
    option, shares = (projected(each) for each in (Scenario(options="coverage-2"), Scenario(changes=groups)))
    np.testing.assert_allclose(*(each.employee_accounts.accounts.outgo for each in (shares, option)), 1e-12)
    assert headline_of(shares)["replacement_total"] == pytest.approx(
        headline_of(option)["replacement_total"], 1e-12
    )


def test_a_share_of_a_group_covers_that_share_of_its_people():
    def covered(*changes):
        scenario = Scenario(changes=changes)
        persons = insured.project(inputs_of(scenario, None).insured, rules_of(scenario))
        return persons.newly_covered_by_option.sum(axis=(0, 2, 3))[[9, 14]]

    whole = covered(change("coverage.extent", 1, 2030))
    steps = covered(
        change("coverage.small_firms_share", 0.5, 2030), change("coverage.small_firms_share", 1, 2035)
    )
    assert steps / whole == pytest.approx([0.35 / 0.9, 0.7 / 0.9], rel=0.03)


def test_a_result_keeps_its_actuals_and_repeats_without_the_original(runs):
    root, results = runs
    assert (root / "today" / "actuals.csv").read_bytes() == ACTUALS_FILE.read_bytes()
    stored = Scenario.from_file(root / "aligned" / "scenario.toml")
    assert stored.actuals_file == root / "aligned" / "actuals.csv"
    assert nenkin.compare(nenkin.run(stored), root / "aligned", rtol=1e-12).matches
    assert {"figure": "nominal_return_pct", "year": 2025, "status": "derived"} in results["today"].summary[
        "actuals"
    ]["not_final"]


def test_an_impossible_reserve_is_refused(tmp_path):
    (tmp_path / "mine.csv").write_text(
        "figure,year,value\nreserve_total_trillion,2024,3060", encoding="utf-8"
    )
    with pytest.raises(InputError, match=r"3,060\.0 trillion yen at the end of 2024 would take a return"):
        projected(Scenario(actuals_file=tmp_path / "mine.csv"))


def test_a_run_names_its_law_and_only_the_old_law_points_to_the_new(runs):
    old, today = (closing_words(runs[1][name]) for name in ("valuation", "today"))
    assert "the law of 2024" in old and old.count("--law 2025") == 1
    assert "the law of 2025, with actuals" in today and "--law" not in today
    assert "returns of 2025 (derived)" in " ".join(today.split())


@pytest.mark.parametrize(("language", "words"), [("en", "the law of 2025"), ("ja", "2025年の制度")])
def test_a_report_names_the_law(runs, tmp_path, language, words):
    write_report([runs[0] / "today"], tmp_path / "page.html", language=language)
    assert words in (tmp_path / "page.html").read_text(encoding="utf-8")


def test_no_published_case_stands_for_a_later_law_or_actuals():
    scenarios = [Scenario(), Scenario(law=2025), Scenario(actuals=True)]
    assert [figures is not None for figures in published_figures(scenarios)] == [True, False, False]


def test_reconcile_goes_by_provision_and_then_through_the_actuals(runs, tmp_path):
    root, results = runs
    analyse("reconcile", root / "today", tmp_path, against=root / "valuation")
    table = pd.read_csv(tmp_path / "reconcile.csv").query("measure == 'replacement_total'")
    provisions = [f"2025 act: {name}" for name in acts_of(2025)[2025].parts()]
    assert table["step"].tolist()[1 : len(provisions) + 2] == [
        *provisions,
        "actuals: prices, wages and premiums",
    ]
    assert table["value"].iloc[-1] == pytest.approx(results["today"].summary["replacement_total"])
    assert table["effect"].iloc[1] > 0 and table["effect"].iloc[-1] != 0


@pytest.mark.parametrize("name", ["today", "aligned"])
def test_the_slide_analysis_finds_the_runs_levels(runs, tmp_path, capsys, name):
    analyse("slide", runs[0] / name, tmp_path)
    assert "agrees with the run" in capsys.readouterr().out


def test_paths_are_drawn_after_the_last_actual_year():
    plan = plan_paths(Scenario(actuals=True), 1, 1, None, None, None)
    assert plan.source.rates(1).first_year == plan.settings["process"]["first_year"] == 2026


def test_shared_work_in_a_sweep_meets_each_runs_own_reserves():
    scenarios = Scenario(actuals=True), Scenario(actuals=True, changes=change("actuals.use_reserves", False))
    chain, inputs = SharedChain(), inputs_of(scenarios[0], None)
    market, smoothed = (
        headline_of(chain.project(inputs, 0, rules_of(each), inputs.economy)) for each in scenarios
    )
    assert smoothed == headline_of(projected(scenarios[1])) != market


@pytest.mark.parametrize(("economy", "published"), [("past-30-years", 0.518), ("growth-transition", 0.589)])
def test_the_act_comes_near_the_ministrys_estimate(valuation, economy, published):
    headline = headline_of(projected(Scenario(law=2025, economy=economy), valuation / "inputs"))
    assert headline["replacement_total"] == pytest.approx(published, abs=0.003)
    assert headline["end_year_earnings"] == 2030


def test_the_provisions_have_their_published_effects_with_all_establishments(valuation):
    parts = acts_of(2025)[2025].parts()
    coverage = [each for each in parts["coverage"] if "exempt" not in each.rule]
    steps = [
        [],
        [*coverage, change("coverage.exempt_industries_share", 1, 2029)],
        parts["earnings test"],
        parts["pay cap"],
    ]
    scenarios = [Scenario(changes=[each for step in steps[:count] for each in step]) for count in range(1, 5)]
    rates = [headline_of(projected(each, valuation / "inputs"))["replacement_total"] for each in scenarios]
    assert np.diff(rates) == pytest.approx([0.014, -0.002, 0.002], abs=0.001)
