"""Two runs against each other: the gap, an amendment's cost, and a result that has been corrected since."""

import json
import shutil
from dataclasses import replace

import pytest
from pytest import approx

import nenkin
from nenkin.analyses.applied import analyse_result
from nenkin.analyses.applied.analysed_result import Subject
from nenkin.analyses.applied.request import Request

SHOCK = "year,inflation_pct,real_wage_growth_pct,real_return_pct\n2024,2.7,-0.1,-1.94\n2025,3.2,-0.5,10.0\n"
RATE_20 = {"rule": "employee_accounts.contribution_rate", "value": 0.2, "from_year": 2030}
NO_LINK = {"rule": "indexation.follows_contribution_rate", "value": False}


def saved(folder, **settings):
    nenkin.run(nenkin.Scenario(**settings)).save(folder)
    return folder


def causes_of(table):
    return table.groupby(["scheme", "cause"]).effect.sum().unstack()


@pytest.fixture
def shock(tmp_path):
    (tmp_path / "shock.csv").write_text(SHOCK, encoding="utf-8")
    return tmp_path / "shock.csv"


@pytest.fixture(scope="module")
def unlinked(tmp_path_factory):
    return saved(tmp_path_factory.mktemp("unlinked") / "run", changes=[RATE_20, NO_LINK])


@pytest.mark.parametrize(("name", "options"), [("base", []), ("aligned", ["aligned-adjustment"])])
def test_equal_populations_have_no_demographic_effect(analysed_runs, analyse, tmp_path, shock, name, options):
    run = saved(tmp_path / "run", economy_file=shock, options=options)
    causes = causes_of(analyse("gap", run, against=analysed_runs[name]))
    assert (causes.demographic == 0).all() and "rules" not in causes
    last = [nenkin.load(each).accounts.query("year == 2120") for each in (run, analysed_runs[name])]
    for scheme, new, old in zip(last[0].scheme, last[0].reserve, last[1].reserve, strict=True):
        assert causes.loc[scheme.replace("employees", "all")].sum() == approx(new - old, rel=1e-8)
    # The better return shortens the slide, which spends the gain.
    whole = causes.loc["unified" if options else "national"]
    assert whole.return_over_wages > 0 > whole.slide and whole.lagged_indexation != 0


@pytest.mark.parametrize(("name", "options"), [("base", []), ("aligned", ["aligned-adjustment"])])
def test_another_end_year_is_the_slide_alone(analysed_runs, analyse, tmp_path, name, options):
    ended = [{"rule": "balance.end_year_basic", "value": 2026}]
    run = saved(tmp_path / "run", changes=ended, options=options)
    causes = causes_of(analyse("gap", run, against=analysed_runs[name]))
    assert causes.slide.to_numpy() == approx(causes.sum(axis=1), rel=1e-7)


def test_a_reform_is_no_demographic_effect(analysed_runs, analyse, unlinked):
    causes = causes_of(analyse("gap", unlinked, against=analysed_runs["base"])).loc["all"]
    assert causes.rules > 0 and causes.demographic == causes.lagged_indexation == 0


def test_the_economy_and_the_population_are_told_apart(analysed_runs, tmp_path, shock):
    run = saved(tmp_path / "run", economy_file=shock, fertility="low")
    exact, rough = (
        analyse_result(
            Subject(nenkin.load(run), "run", may_run=may_run), Request("gap", against=analysed_runs["base"])
        )
        for may_run in (True, False)
    )
    assert any("estimated" in note.en for note in rough.notes)
    assert not any("estimated" in note.en for note in exact.notes)
    exact, rough = (causes_of(each.table).loc["all"] for each in (exact, rough))
    assert exact.demographic < 0 and rough.demographic == approx(exact.demographic, rel=0.1)
    assert rough.sum() == approx(exact.sum())


def test_the_steady_state_is_set_against_a_later_reform(analyse, unlinked, capsys):
    table = analyse("steady-state", unlinked, setting=["valuation_year=2024"]).query("scheme == 'employees'")
    steps = table.query("measure == 'legislated_rate'")
    assert (steps.year.tolist(), steps.value.tolist()) == ([2028, 2031], approx([0.183, 0.2]))
    assert 0.197 < table.query("measure == 'level_legislated_rate'").value.item() < 0.2
    assert "20.00% in full from 2031" in " ".join(capsys.readouterr().out.split())


def test_a_benefit_rise_has_a_cost_before_the_slide_responds(analyse, tmp_path):
    """That cost does not depend on how far the slide then responds."""
    lifted = {"rule": "earnings_test.lifted_share", "value": 0.5, "from_year": 2026}
    ends = [[{"rule": "balance.end_year_earnings", "value": year}] for year in (2030, 2040)]
    base = saved(tmp_path / "base", changes=ends[0], past_service=True)
    same, longer = (
        analyse("steady-state", saved(tmp_path / name, changes=[lifted, *end]), tmp_path / name, against=base)
        .query("scheme == 'employees'")
        .groupby("measure")
        .value.first()
        for name, end in zip(("same", "longer"), ends, strict=True)
    )
    assert longer.full_funding_rate < 0 < same.full_funding_rate
    assert longer.full_funding_rate_before_slide == approx(same.full_funding_rate, rel=1e-9)


@pytest.fixture
def outdated(unlinked, tmp_path):
    """As the first release stored a higher contribution rate: with benefits that it did not hold back."""
    folder = shutil.copytree(unlinked, tmp_path / "outdated")
    scenario = 'changes = [{ rule = "employee_accounts.contribution_rate", value = 0.2, from_year = 2030 }]'
    (folder / "scenario.toml").write_text(scenario, encoding="utf-8")
    summary = json.loads((folder / "summary.json").read_text(encoding="utf-8"))
    summary |= {"nenkin_version": "0.1.0", "rule_changes": [RATE_20]}
    (folder / "summary.json").write_text(json.dumps(summary), encoding="utf-8")
    return folder


def test_an_analysis_that_runs_an_outdated_result_again_uses_the_corrected_run(
    analyse, outdated, tmp_path, capsys
):
    sheet = analyse("balance-sheet", outdated)
    said = " ".join(capsys.readouterr().out.split())
    today = saved(tmp_path / "today", changes=[RATE_20])
    new, old = (nenkin.load(each).summary["replacement_total"] for each in (today, outdated))
    assert "has been corrected" in said and f"it is {new:.2%}, and was stored as {old:.2%}" in said
    assert sheet.equals(analyse("balance-sheet", today, today))


def test_any_other_analysis_of_it_asks_for_a_new_run(analyse, outdated, capsys):
    analyse("indicators", outdated)
    assert "has since been corrected. Run the scenario again" in " ".join(capsys.readouterr().out.split())


def test_a_changed_provision_is_a_step_and_a_state_that_is_not_financed_is_named(tmp_path):
    def with_subsidy(name, share, *others):
        file = tmp_path / f"{name}.toml"
        subsidy = f'provision = "subsidy", rule = "basic.state_share", value = {share}, from_year = 2030'
        file.write_text(f"change = [{{ {subsidy} }}]", encoding="utf-8")
        return Subject(nenkin.run(nenkin.Scenario(rules=file, changes=others)), name)

    premium = {"rule": "basic.monthly_premium", "value": 40_000, "from_year": 2030}
    subject = replace(with_subsidy("new", 0.2, premium), base=with_subsidy("old", 0.55))
    findings = analyse_result(subject, Request("reconcile"))
    assert [*findings.table.step.unique()] == ["start", "subsidy", "basic.monthly_premium = 40000 from 2030"]
    assert "not financed after step 1," in findings.notes[0].en
