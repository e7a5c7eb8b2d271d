"""What headlines say so as to be read rightly."""

import html

import pytest
from pandas.testing import assert_frame_equal

import nenkin
from nenkin.cli import analyse
from nenkin.pipeline.results.facts import facts_of, is_corrected_since
from nenkin.reports import write_report
from nenkin.reports.caveats import INPUTS, NOT_FINANCED, ONE_SCHEME, caveats_of, caveats_of_several
from nenkin.reports.studies.premises import premises_of
from nenkin.reports.terminal.run_summary import closing_words
from nenkin.studies.stochastic import plan_paths
from nenkin.studies.sweep import plan_sweep

RATE, DISPOSABLE = "employee_accounts.contribution_rate", "indexation.disposable_contribution_rate"


def change(rule, value, year=None):
    return {"rule": rule, "value": value, "from_year": year}


SHIELDED = change("indexation.follows_wages_down", False, 2026)


@pytest.fixture(scope="module")
def result():
    """Wages never fall, the nominal floor last acts in 2030, and benefits are far below contributions."""
    changes = [
        change("slide.nominal_floor", False, 2035),
        SHIELDED,
        change("pension.accrual_rate", 0.003, 2030),
        change("basic.state_share", 0.5, 2030),
        change("slide.fixed_rate", 0.01, 2110),
    ]
    return nenkin.run(nenkin.Scenario(economy="high-growth", changes=changes, stop_at_floor=True))


def test_the_changes_that_had_no_effect_are_found(result):
    assert result.summary["idle_changes"] == [
        "slide.nominal_floor = false from 2035",
        "indexation.follows_wages_down = false from 2026",
        "basic.state_share = 0.5 from 2030",
        "slide.fixed_rate = 0.01 from 2110",
        "balance.stop_at_floor = true",
    ]


def test_the_same_changes_act_where_wages_fall():
    changes = [SHIELDED, change("slide.fixed_rate", 0.01, 2026)]
    scenario = nenkin.Scenario(economy="past-30-years-cycle", options=["no-nominal-floor"], changes=changes)
    assert nenkin.run(scenario).summary["idle_changes"] == []


def test_a_surplus_is_a_reserve_above_its_target(result):
    ratio = result.employees.query("scheme == 'all'").reserve_ratio.iloc[-1]
    assert facts_of(result)["surpluses"]["employees"] == ratio > 10
    assert ("national" in facts_of(result)["surpluses"]) == (result.summary["ending_basic"] == "not_needed")


def test_every_view_of_a_result_has_its_caveats(result, tmp_path, capsys):
    result.save(tmp_path / "run")
    analyse.command("indicators", tmp_path / "run", tmp_path / "analysis")
    views = [("en", closing_words(result)), ("en", result._repr_html_()), ("en", capsys.readouterr().out)]
    for folder, language in ("run", "en"), ("analysis", "ja"):
        write_report([tmp_path / folder], tmp_path / "page.html", language)
        views.append((language, (tmp_path / "page.html").read_text(encoding="utf-8")))
    caveats = caveats_of(facts_of(result))
    assert len(caveats) >= 7
    for language, view in views:
        text = "".join(html.unescape(view).split())
        for words in (*caveats, ONE_SCHEME):
            assert "".join(getattr(words, language).split()) in text
    assert "nominal" in closing_words(result)


def test_a_caveat_of_some_results_names_them():
    altered = {"inputs": {"kind": "other"}}
    found = caveats_of_several([("a", altered), ("b", altered | {"balanced_basic": False})])
    assert [words.en for words in found] == [INPUTS["other"].en, f"b: {NOT_FINANCED.en}"]


@pytest.mark.parametrize(
    ("changes", "corrected"),
    [
        ([], False),
        ([change(RATE, 0.2, 2030)], True),
        ([change(DISPOSABLE, 0.2, 2030)], True),
        ([change(RATE, 0.2, 2030), change(DISPOSABLE, 0.2, 2030)], False),
        ([change(f"{RATE}_local_civil", 0.2, 2030)], False),
        ([change("pension.full_basic_amount", 858_990, 2030)], True),
        ([change("balance.held_replacement_rate", 0.5)], True),
    ],
)
def test_which_results_of_the_first_release_have_been_corrected(changes, corrected):
    assert is_corrected_since({"nenkin_version": "0.1.0", "rule_changes": changes}) == corrected
    assert not is_corrected_since({"nenkin_version": nenkin.__version__, "rule_changes": changes})


def said_of(study):
    return " ".join(words.en for words in premises_of(study.folder))


def test_a_sweep_names_its_base_and_the_axis_that_does_nothing(tmp_path, no_processes):
    (tmp_path / "sweep.toml").write_text(
        '[base]\nfertility = "low"\nfrom_year = 2110\n'
        '[grid]\n"slide.carry_over" = [true, false]\n"balance.target_reserve_ratio" = [1, 2]\n',
        encoding="utf-8",
    )
    said = said_of(nenkin.sweep(tmp_path / "sweep.toml", out=tmp_path / "out", workers=1))
    assert "Base scenario: economy past-30-years, fertility low" in said
    assert "no effect on the figures: slide.carry_over." in said


def test_a_stochastic_run_names_its_scenario_process_and_seed(tmp_path, no_processes):
    scenario = nenkin.Scenario(fertility="low")
    said = said_of(nenkin.stochastic(scenario, paths=1, seed=7, out=tmp_path / "out", workers=1))
    for words in "low fertility", "Seed 7", "wage_sd 0.0117", "leaves out investment risk":
        assert words in said


def test_what_goes_less_far_than_the_law_or_repeats_the_economy_had_no_effect(tmp_path):
    (tmp_path / "economy.csv").write_text("year,inflation_pct\n2024,9\n", encoding="utf-8")
    today = {"law": 2025, "actuals": True, "real_wage_growth_pct": 2.0}
    idle = {
        "economy_file": tmp_path / "economy.csv",
        "inflation_pct": 0.8,
        "options": ["coverage-5"],
        "changes": [
            change("earnings_test.lifted_share", 0.2, 2030),
            change("pay_cap.multiplier_men", 1.01, 2030),
        ],
    }
    result = nenkin.run(nenkin.Scenario(**today, **idle))
    assert result.summary["idle_changes"] == [
        "economy_file",
        "inflation_pct = 0.8",
        "coverage-5",
        "earnings_test.lifted_share = 0.2 from 2030",
        "pay_cap.multiplier_men = 1.01 from 2030",
    ]
    assert_frame_equal(result.employees, nenkin.run(nenkin.Scenario(**today)).employees, rtol=1e-9)


def test_a_study_records_what_its_files_set(tmp_path):
    files = {
        "age.toml": '[[change]]\nrule = "pension_age.age"\nvalue = 66\nfrom_birth_year = 1980\n',
        "slip.csv": "year,inflation_pct\n2030,3\n2031,5\n",
        "paths.csv": "path,year,inflation_pct\na,2040,1\nb,2040,2\n",
        "today.toml": 'law = 2025\nactuals = true\nrules = ["age.toml"]\neconomy_file = "slip.csv"\n',
        "sweep.toml": 'base = "today.toml"\n[grid]\npay_as_you_go = [false]\n',
    }
    for name, text in files.items():
        (tmp_path / name).write_text(text, encoding="utf-8")
    scenario = nenkin.Scenario.from_file(tmp_path / "today.toml")
    plans = [
        plan_sweep(tmp_path / "sweep.toml", False, None),
        plan_paths(scenario, None, 1, None, tmp_path / "paths.csv", None),
    ]
    for plan in plans:
        said = " ".join(words.en for words in caveats_of(plan.settings))
        for words in "law of 2025", "returns of 2025 (derived)", "higher pension age", "inflation 4.00%":
            assert words in said
        assert "pay as you go" not in said
        assert plan.settings["earliest_end_years"] == {"basic": 2026, "earnings": 2030}
    assert "your paths, the mean rates of 2040 to 2040 are: inflation 1.50%" in said


@pytest.mark.parametrize(
    ("rule", "year", "said"), [(RATE, 2026, True), (RATE, 2027, False), ("basic.monthly_premium", 2027, True)]
)
def test_a_change_in_a_year_that_is_known_is_noted(rule, year, said):
    known = {"last_years": {"revision_basic_pct": 2026, "premium_yen": 2027}}
    found = caveats_of({"actuals": known, "rule_changes": [change(rule, 1, year)]})
    assert any("whose figures are known" in words.en for words in found) == said
