"""The tables by age, and each analysis of a result."""

import numpy as np
import pandas as pd
import pytest
from pytest import approx

import nenkin
from nenkin.reports.analyses.sections import of_folder, of_result
from nenkin.reports.charts import Chart

RUNS = ("base", "reformed", "aligned")


def whole_account(result):
    return result.employees.query("scheme == 'all'").set_index("year")


@pytest.mark.parametrize("name", RUNS)
def test_flows_by_age_add_up_to_the_accounts(analysed_runs, name):
    result = nenkin.load(analysed_runs[name])
    flows = result.flows_by_age.groupby("year").sum()
    lines = result.accounts.query("2024 <= year <= 2120")
    assert flows.benefits_basic.to_numpy() == approx(result.basic.benefits, rel=1e-9)
    assert flows.earnings.to_numpy() == approx(lines.query("scheme != 'national'").earnings, rel=1e-9)
    by_employees = (lines.contributions - lines.premiums).groupby(lines.year).sum()
    assert flows.contributions_employees.to_numpy() == approx(by_employees, rel=1e-9)
    if name != "aligned":
        assert flows.contributions_national.to_numpy() == approx(result.national.contributions, rel=1e-9)
        assert flows.benefits_employees.to_numpy() == approx(whole_account(result).benefits, rel=1e-9)


@pytest.mark.parametrize("name", RUNS)
def test_the_slide_agrees_with_the_run(analysed_runs, analyse, capsys, name):
    result = nenkin.load(analysed_runs[name])
    parts = {"national": "basic", "employees": "earnings", "unified": "earnings"}
    for scheme, new in analyse("slide", analysed_runs[name]).query("age == 67").groupby("scheme"):
        part = parts[scheme]
        assert new.level.to_numpy() == approx(result.replacement[f"level_{part}"], abs=1e-9)
        end_year = result.summary[f"end_year_{part}"] if result.summary[f"balanced_{part}"] else np.nan
        assert new.end_year.iloc[0] == approx(end_year, nan_ok=True)
        account = result.accounts.query("scheme == @scheme and 2024 <= year <= 2120")
        assert new.reserve.to_numpy() == approx(account.reserve, abs=1e-8 * account.outgo.max())
    assert "agrees with the run" in capsys.readouterr().out


def test_another_target_moves_the_slide(analysed_runs, analyse, capsys):
    table = analyse("slide", analysed_runs["base"], setting=["target_ratio=15", "carry_over=false"])
    last = table.query("scheme == 'national' and age == 67").set_index("year")
    assert last.reserve[2119] / last.outgo[2120] == approx(15)
    assert "differ from the run's" in capsys.readouterr().out


def test_indicators(analysed_runs, analyse):
    result = nenkin.load(analysed_runs["base"])
    table = analyse("indicators", analysed_runs["base"])
    ours, lines = table.query("scheme == 'all'").set_index("year"), whole_account(result)
    cost = lines.benefits + lines.basic_contribution - lines.state_subsidy
    assert len(table) == 6 * 97
    assert ours.total_cost_rate.to_numpy() == approx(cost / lines.total_remuneration)
    assert ours.basic_cost_rate.to_numpy() == approx(lines.basic_contribution / 2 / lines.total_remuneration)
    assert ours.reserve_ratio[2050] == approx(lines.reserve[2049] / cost[2050])
    assert ours.notna().all(axis=None)


def test_a_joint_account_starts_as_its_two_parts(analysed_runs, analyse):
    joint = analyse("indicators", analysed_runs["aligned"]).query("scheme == 'unified'").iloc[0]
    apart = nenkin.load(analysed_runs["base"])
    first = whole_account(apart).iloc[0].drop("scheme") + apart.national.iloc[0]
    cost = first.benefits + first.basic_contribution - first.state_subsidy
    assert joint.contribution_ratio == approx(first.contributions / cost)
    assert np.isnan(joint.total_cost_rate)


def test_a_runs_own_figures_leave_no_gap(analysed_runs, analyse):
    own = analysed_runs["base"] / "employees.csv"
    table = analyse("gap", analysed_runs["base"], actual=own, against=analysed_runs["base"])
    assert table.scheme.nunique() == 5
    assert (table.effect / table.reserve).abs().max() < 1e-9


def test_the_gap_to_actual_figures(analysed_runs, analyse, tmp_path):
    lines = whole_account(nenkin.load(analysed_runs["base"]))
    actual = lines.loc[2026:2029].assign(wage_growth=0.03, reserve=1.05 * lines.reserve)
    actual.drop(columns="scheme").to_csv(tmp_path / "actual.csv")
    table = analyse("gap", analysed_runs["base"], actual=tmp_path / "actual.csv")
    assert table.effect.sum() == approx(0.05 * lines.reserve[2029], rel=1e-9)
    causes = table.groupby("cause").effect.sum()
    assert causes.wage_growth_in_return > 0 > causes.return_over_wages
    response = pd.read_csv(tmp_path / "out" / "gap_wage_response.csv").response
    assert 0 < response[:10].mean() < response[-10:].mean() == approx(0.004, abs=0.0005)


def test_reconcile_takes_one_change_at_a_time(analysed_runs, analyse, tmp_path):
    changed = nenkin.run(nenkin.Scenario(options=["no-nominal-floor"], mortality="low"))
    changed.save(tmp_path / "changed")
    table = analyse("reconcile", tmp_path / "changed", against=analysed_runs["aligned"])
    rate = table.query("measure == 'replacement_total'").set_index("step")
    steps = ["start", "without aligned-adjustment", "no-nominal-floor", "mortality: medium to low"]
    assert rate.index.tolist() == steps
    aligned, base = (nenkin.load(analysed_runs[name]).summary for name in ("aligned", "base"))
    assert rate.value.iloc[1] == approx(base["replacement_total"], rel=1e-12)
    assert rate.effect.sum() == approx(changed.summary["replacement_total"] - aligned["replacement_total"])
    assert rate.effect.iloc[-1] < 0


@pytest.mark.parametrize("name", ["base", "aligned"])
def test_the_steady_state_rate_levels_the_funding_ratio(analysed_runs, analyse, name):
    found = (
        analyse("steady-state", analysed_runs[name])
        .query("scheme != 'national'")
        .groupby("measure")
        .first()
        .value
    )
    assert found.legislated_rate == approx(0.183)
    lines = nenkin.load(analysed_runs[name]).accounts.query("scheme != 'national'").set_index("year")
    reserve, ratios = lines.reserve[2027], {}
    net_outgo = lines.outgo - lines.state_subsidy - lines.other_income - lines.premiums
    for year in range(2028, 2088):
        growth = 1 + lines.return_rate[year]
        reserve = (
            reserve * growth
            + (found.steady_state_rate * lines.earnings[year] - net_outgo[year]) * growth**0.5
        )
        ratios[year] = reserve / net_outgo[year + 1]
    assert [ratios[2037], ratios[2087]] == approx([found.target_funding_ratio] * 2, rel=1e-9)
    assert found.shock_effect_loss_20_percent > found.shock_effect_low_1_in_10 > 0


def test_a_higher_accrual_is_funded_as_future_service(analysed_runs, analyse, tmp_path):
    """Both slides are held where they are, so that they take nothing back."""
    ends = [{"rule": f"balance.end_year_{part}", "value": 2030} for part in ("basic", "earnings")]
    higher = {"rule": "pension.accrual_rate", "value": 0.006, "from_year": 2026}
    for name, changes in (("before", ends), ("after", [*ends, higher])):
        nenkin.run(nenkin.Scenario(changes=changes, past_service=True)).save(tmp_path / name)
    table = analyse("steady-state", tmp_path / "after", against=tmp_path / "before")
    rates = table.query("scheme == 'employees' and measure == 'full_funding_rate'").value.tolist()
    assert rates[0] == approx(rates[1]) and 0.003 < rates[0] < 0.015


def test_balance_sheets(analysed_runs, analyse):
    sheets = analyse("balance-sheet", analysed_runs["base"]).set_index(["scheme", "group"])
    for scheme, lines in (
        nenkin.load(analysed_runs["base"]).accounts.query("2024 <= year <= 2120").groupby("scheme")
    ):
        whole, closed = sheets.loc[scheme, "open"], sheets.loc[scheme, "closed"]
        assert -whole.unfunded == approx(lines.reserve.iloc[-1] / np.prod(1 + lines.return_rate[1:]))
        assert closed.reserve == approx(lines.reserve.iloc[0])
        assert closed.contributions == 0 and 0.3 < closed.liability / whole.liability < 0.8


def test_cohorts(analysed_runs, analyse):
    table = analyse("cohorts", analysed_runs["base"]).set_index("birth_year")
    assert table.index[table.complete].tolist() == list(range(2004, 2016))
    flows = nenkin.load(analysed_runs["base"]).flows_by_age.query("year - age == 2010")
    net = (flows.benefits_employees + flows.benefits_basic) * (flows.age >= 65)
    net -= flows.contributions_employees + flows.contributions_national
    assert (net / (1 + table.internal_return[2010]) ** flows.age).sum() == approx(0, abs=1e-9 * net.max())


def test_swedish(analysed_runs, analyse):
    table = analyse("swedish", analysed_runs["base"])
    assert table.scenario.nunique() == 10
    off, on = (table.query("scenario == @name").set_index("year") for name in ("run-off", "run-on"))
    assert off.turnover_duration.between(28, 40).all()
    assert off.balance_ratio.to_numpy() == approx((off.contribution_asset + off.fund) / off.liability)
    assert on.balance_ratio[2120] > 0.98 > off.balance_ratio[2120]


def test_each_analysis_has_a_chart(analysed_runs, analyse, tmp_path):
    base, aligned = analysed_runs["base"], analysed_runs["aligned"]
    analyse("reconcile", base, against=base)
    analyse("gap", aligned, against=aligned)
    for name in ("cohorts", "steady-state", "balance-sheet", "swedish"):
        analyse(name, aligned)
    sections = [*of_result(nenkin.load(aligned)), *of_folder(tmp_path / "out")]
    assert len(sections) == 11 and len({section.title for section in sections}) == 10
    assert all(any(isinstance(block, Chart) for block in section.blocks) for section in sections)
    assert of_folder(base) == []


def test_the_valuations_magnitudes(valuation, analyse, tmp_path):
    """Against the official programs' own tables, and the Subcommittee's response to wage growth."""
    nenkin.run(nenkin.Scenario(), valuation / "inputs").save(tmp_path / "run")
    official = analyse("indicators", valuation / "expected" / "past-30-years", tmp_path / "official")
    pd.testing.assert_frame_equal(analyse("indicators", tmp_path / "run"), official, rtol=1e-5)
    assert analyse("slide", tmp_path / "run").groupby("scheme").end_year.first().tolist() == [2026, 2057]
    analyse("gap", tmp_path / "run", actual=tmp_path / "run" / "employees.csv", data=valuation / "inputs")
    response = 100 * pd.read_csv(tmp_path / "out" / "gap_wage_response.csv").set_index("year").response
    assert 0.1 < response.loc[:2039].mean() < 0.2
    assert response.loc[2060:].mean() == approx(0.4, abs=0.02)
