"""A higher pension age, category 3 and pay as you go in whole runs, and the tables by sex and age."""

from functools import cache

import numpy as np
import pytest
from numpy.testing import assert_allclose, assert_array_equal

import nenkin
from nenkin import InputError, Scenario
from nenkin.analyses import cohorts
from nenkin.assumptions.rules import rules_for
from nenkin.assumptions.rules.pension_age import claiming_ages, new_pensioners_age, pension_age
from nenkin.assumptions.scenario import rules_of
from nenkin.pipeline import headline_of, inputs_of, result_of
from nenkin.pipeline.results.verdict import is_financed
from nenkin.reports.answer import sentence
from nenkin.reports.opening import end_year_cell
from nenkin.reports.runs import Run
from nenkin.reports.terminal.run_summary import closing_words
from nenkin.studies.shared_work import SharedChain

TOGETHER = {"rule": "balance.pay_as_you_go_together", "value": True}
# Every new rule at once, with the options and the law that they must combine with.
EVERYTHING = {
    "economy": "zero-growth",
    "law": 2025,
    "options": ["pension-age-68", "category3-to-category1", "contribution-45-years", "no-earnings-test"],
    "changes": [{"rule": "pension.full_basic_amount", "value": 900_000, "from_year": 2040}],
    "pay_as_you_go": True,
}


def born_from(year, age):
    return {"rule": "pension_age.age", "value": age, "from_birth_year": year}


class Runs:
    """Runs of one economy that share what their rules allow."""

    def __init__(self, data, economy):
        self.economy, self.chain = economy, SharedChain()
        self.inputs = inputs_of(Scenario(economy=economy), data)

    def projection(self, **settings):
        rules = rules_of(Scenario(economy=self.economy, **settings))
        return self.chain.project(self.inputs, None, rules, self.inputs.economy)

    def __call__(self, **settings):
        scenario = Scenario(economy=self.economy, **settings)
        return result_of(self.projection(**settings), scenario, self.inputs.provenance, {})


@cache
def runs(economy="past-30-years", data=None):
    return Runs(data, economy)


@pytest.fixture(scope="module")
def everything():
    return nenkin.run(Scenario(**EVERYTHING, by_sex_and_age=True, past_service=True))


@pytest.fixture(scope="module")
def baseline():
    return runs()()


def yearly(table):
    return (table.query("scheme == 'all'") if "scheme" in table else table).set_index("year")


# The pension age


def test_the_options_give_the_ages_by_year_of_birth():
    born = np.arange(1965, 1972)
    assert pension_age(rules_for(["pension-age-67"]), born).tolist() == [65, 66, 66, 67, 67, 67, 67]
    rules = rules_for(["pension-age-68"])
    assert pension_age(rules, born).tolist() == [65, 66, 66, 67, 67, 68, 68]
    assert new_pensioners_age(rules, range(2030, 2039)).tolist() == [65, 66, 66, 66, 67, 67, 67, 68, 68]
    assert claiming_ages(rules, 1970).labels == range(63, 79)


def test_steps_hold_in_any_order_and_are_stored(tmp_path):
    scenario = Scenario(changes=[born_from(1990, "70歳"), born_from("1975", 67)])
    assert pension_age(rules_of(scenario), [1974, 1975, 1989, 1990]).tolist() == [65, 67, 67, 70]
    (tmp_path / "scenario.toml").write_bytes(nenkin.pipeline.stored_files(scenario)["scenario.toml"])
    assert Scenario.from_file(tmp_path / "scenario.toml").changes == scenario.changes


@pytest.mark.parametrize(
    ("settings", "cause"),
    [
        ({"changes": [born_from(1970, 71)]}, "outside 65 to 70"),
        ({"changes": [born_from(1970, 66.5)]}, "whole years"),
        ({"changes": [born_from(1965, 66)]}, "from 1966 to 2055"),
        ({"changes": [{"rule": "pension_age.age", "value": 67, "from_year": 2035}]}, "from_birth_year"),
        ({"changes": [born_from(1970, 67), born_from(1970, 68)]}, "set twice"),
        (
            {"changes": [{"rule": "basic.state_share", "value": 0.6, "from_birth_year": 1970}]},
            "does not go by",
        ),
        ({"changes": [{"rule": "pension_age.claim_as_today", "value": True}]}, "cannot take effect"),
        ({"changes": [{"rule": "category3.in_category1", "value": True}]}, "cannot take effect"),
        ({"changes": [TOGETHER]}, "cannot take effect"),
        ({"options": ["pension-age-67", "pension-age-68"]}, "exclude each other"),
        ({"options": ["category3-premium", "category3-to-category1"]}, "exclude each other"),
        ({"pay_as_you_go": True, "hold_replacement_rate": "55%"}, "cannot take effect"),
    ],
)
def test_what_cannot_act_is_refused(settings, cause):
    with pytest.raises(InputError, match=cause):
        rules_of(Scenario(**settings))


def test_the_rate_at_70_has_followed_prices_since_67_and_a_claim_at_65_is_reduced(baseline):
    result = runs()(changes=[born_from(1966, 70)])
    after, before = (yearly(each.replacement).loc[2120] for each in (result, baseline))
    unreduced = sum(
        before[f"replacement_{part}"] / before[f"level_{part}"] * after[f"level_{part}"]
        for part in ("basic", "earnings")
    )
    basis = yearly(result.basis).loc[2119]
    lag = ((1 + basis["inflation"]) / (1 + basis["wage_growth"])) ** 3
    assert result.summary["pension_age"] == after["pension_age"] == 70
    assert result.summary["replacement_total"] == pytest.approx(unreduced * lag, rel=1e-9)
    assert result.summary["replacement_at_65"] == pytest.approx(unreduced * 0.76, rel=1e-12)

    flows, flows_before = (
        each.flows_by_age.query("year == 2080").set_index("age") for each in (result, baseline)
    )
    assert (flows["benefits_basic"] / flows_before["benefits_basic"]).loc[66:69].max() < 0.3
    assert_array_equal(flows["contributions_employees"], flows_before["contributions_employees"])


def test_cohorts_are_valued_at_their_own_pension_age(baseline):
    flows = baseline.flows_by_age.rename(
        columns={"contributions_employees": "contributions", "benefits_basic": "benefits"}
    )
    table = cohorts(flows, pension_age=lambda born: pension_age(rules_for(["pension-age-68"]), born))
    assert table.set_index("birth_year")["valuation_year"].loc[[1965, 1970]].tolist() == [2030, 2038]


# Category 3


def test_spouses_pay_their_share_from_their_year_and_keep_their_rights(baseline):
    result = runs()(changes=[{"rule": "category3.premium_share", "value": "50%", "from_year": 2035}])
    spouses, national, before = map(yearly, (result.category3, result.national, baseline.national))
    assert_allclose(national["contributions"] - before["contributions"], spouses["premiums"], atol=1)
    assert not spouses.loc[:2034].to_numpy().any()
    insured = yearly(baseline.insured)["category3"]
    assert spouses["persons"][2050] == pytest.approx(insured.loc[2049:2050].mean(), rel=1e-4)
    each = national["monthly_premium"][2050] * yearly(result.basis)["premium_index"][2050]
    assert spouses["premiums"][2050] == pytest.approx(6 * each * spouses["persons"][2050], rel=0.003)
    assert result.basic_unadjusted.equals(baseline.basic_unadjusted)


def test_moving_spouses_moves_their_cost_and_no_one_is_lost(baseline):
    result = runs()(options=["category3-to-category1"])
    after, before = yearly(result.basic_unadjusted), yearly(baseline.basic_unadjusted)
    moved = after["contributors_category1"] - before["contributors_category1"]
    assert_allclose(moved, result.category3["persons"], atol=1e-6)
    for column in ("contributors", "contribution", "benefits"):
        assert_allclose(after[column], before[column], rtol=1e-14)
    insured = yearly(result.insured)
    assert insured["category3"].loc[:2026].all()
    assert not insured["category3"].loc[2027:].any()
    assert_array_equal(
        insured["category1"] + insured["category3"], baseline.insured.eval("category1 + category3")
    )
    by_age = result.flows_by_age.groupby("year")["contributions_national"].sum()
    assert_allclose(by_age, result.national["contributions"], rtol=1e-9)


@pytest.mark.parametrize(
    ("options", "rates", "end_years", "exhaustion_year"),
    [
        (["category3-to-category1"], (36.12, 11.15, 24.97), (None, 2024), 2054),
        (["category3-to-category1", "aligned-adjustment"], (57.52, 34.04, 23.48), (2033, 2033), None),
        (["category3-premium"], (57.94, 36.21, 21.73), (2024, 2040), None),
        (["category3-premium", "aligned-adjustment"], (57.52, 34.04, 23.48), (2033, 2033), None),
    ],
)
def test_category3_matches_the_calculation_on_the_real_inputs(
    valuation, options, rates, end_years, exhaustion_year
):
    """That of p72/nenkin-zaisei-kensyo-2024. The estimated stocks end the joint slide a year later."""
    result = runs(data=valuation / "inputs")(options=options)
    summary, first_year = result.summary, yearly(result.category3).loc[2027]
    ours = [100 * summary[f"replacement_{part}"] for part in ("total", "basic", "earnings")]
    assert ours == pytest.approx(rates, abs=0.15)
    for part, year in zip(("basic", "earnings"), end_years, strict=True):
        assert summary[f"balanced_{part}"] == bool(year)
        assert not year or summary[f"end_year_{part}"] - year in (0, "aligned-adjustment" in options)
    assert summary["exhaustion_year_basic"] == exhaustion_year
    assert (round(first_year["persons"] / 1e6, 2), round(first_year["premiums"] / 1e12, 2)) == (6.17, 1.23)


# Pay as you go


@pytest.mark.parametrize(
    ("settings", "parts"),
    [
        ({"options": ["category3-to-category1"]}, ["basic"]),
        ({"stop_at_floor": True, "changes": [{"rule": "balance.replacement_floor", "value": 0.6}]}, None),
        (
            {
                "options": ["aligned-adjustment"],
                "changes": [{"rule": "balance.end_year_basic", "value": 2025}],
            },
            None,
        ),
    ],
    ids=["national", "both in turn", "joint"],
)
def test_no_reserve_goes_into_debt_and_nothing_changes_before(settings, parts):
    before, after = (runs("zero-growth")(**settings, pay_as_you_go=switch) for switch in (False, True))
    summary, parts = after.summary, parts or ["basic", "earnings"]
    assert not is_financed(before.summary)
    assert is_financed(summary)
    assert [part for part in ("basic", "earnings") if summary[f"ending_{part}"] == "pay_as_you_go"] == parts
    first = min(summary[f"end_year_{part}"] for part in parts)
    assert first == summary["pay_as_you_go_from"] and before.summary["pay_as_you_go_from"] is None
    assert end_year_cell(Run("", after), parts[0]).en.startswith("pay as you go from")
    assert first == min(filter(None, (before.summary[f"exhaustion_year_{part}"] for part in parts)))
    assert yearly(after.replacement).loc[: first - 1].equals(yearly(before.replacement).loc[: first - 1])
    for scheme, account in after.accounts.query("year <= 2120").groupby("scheme"):
        part = "basic" if scheme == "national" else "earnings"
        assert (account["reserve"] >= 0).all()
        if part in parts:
            spent = account.set_index("year").loc[summary[f"end_year_{part}"]]
            assert spent["reserve"] < 1e-8 * spent["outgo"]
            level = yearly(after.replacement)[f"level_{part}"]
            assert level.loc[spent.name :].max() <= level[spent.name - 1] * (1 + 1e-12)


def test_pay_as_you_go_changes_nothing_where_the_reserves_last(baseline):
    result = runs()(pay_as_you_go=True)
    assert result.replacement.equals(baseline.replacement)
    assert result.summary["idle_changes"] == ["balance.pay_as_you_go = true"]


@pytest.mark.parametrize(("changes", "derived"), [([], (38.8, 34.4)), ([TOGETHER], (35.8, 32.3))])
def test_pay_as_you_go_under_zero_growth_is_near_the_derived_figures(valuation, changes, derived):
    """Those ignore the arrears, which unsettle the first two years. The ministry has 37% to 33%."""
    projection = runs("zero-growth", valuation / "inputs").projection(pay_as_you_go=True, changes=changes)
    assert headline_of(projection)["end_year_basic"] == 2059
    rates = 100 * projection.employee_accounts.replacement.replacement_total[[2061 - 2024, 2120 - 2024]]
    assert rates == pytest.approx(derived, abs=0.5)
    assert rates == pytest.approx((37, 33), abs=1.5)


# All together, and by sex and age


def test_the_python_engines_agree_with_every_reform_in_force(everything):
    engines = {"basic": "python", "employee_accounts": "python"}
    result = nenkin.run(Scenario(**EVERYTHING), engines=engines)
    assert everything.summary["ending_basic"] == "pay_as_you_go"
    for table in ("replacement", "basic"):
        assert_allclose(getattr(result, table), getattr(everything, table), rtol=1e-9)


def test_past_service_is_a_part_of_the_whole(everything):
    past = everything.past_service.query("scheme == 'employees' and year > 2024")
    assert (past[["benefits_past", "benefits_later", "basic_contribution_later"]] > 0).all(axis=None)


def test_the_answer_says_what_is_ours_and_at_which_age(everything):
    words = " ".join(closing_words(everything).split())
    assert f"claim at 65 get {everything.summary['replacement_at_65']:.1%}" in words
    for said in ("Work does not respond", "formula for pay as you go is ours", "37% to 33%", "category 3"):
        assert said in words
    assert "not financed" not in words
    assert "at age 68" in sentence(Run("reform", everything)).en


def test_the_tables_by_sex_and_age_add_up_to_the_totals(everything):
    insured = everything.insured_by_age.drop(columns=["sex", "age"]).groupby("year").sum()
    assert_allclose(insured, yearly(everything.insured)[insured.columns], rtol=0, atol=50)
    assert set(insured) == set(everything.insured) - {"year"}

    sums = everything.pensioners_by_age.drop(columns="sex").groupby("year").sum()
    for kind in ("old_age_long", "old_age_short", "disability", "survivor"):
        assert_allclose(sums[kind], yearly(everything.beneficiaries)[kind], rtol=1e-12)
    for kind in ("old_age", "disability", "survivor"):
        assert_allclose(sums[f"basic_{kind}"], everything.basic[f"benefits_{kind}"], rtol=0, atol=120)
    assert_allclose(
        sums.filter(like="employees_").sum(axis=1), yearly(everything.employees)["benefits"], 1e-10
    )


def test_pensioners_are_under_their_own_sex_and_age(everything):
    table = everything.pensioners_by_age.query("year == 2060").set_index(["sex", "age"])
    men, women = table.loc["men"], table.loc["women"]
    assert women["survivor"].loc[70:].sum() > 3 * men["survivor"].loc[70:].sum()
    assert men["employees_old_age_long"].sum() > women["employees_old_age_long"].sum()
    assert men["basic_survivor"].loc[:18].sum() == women["basic_survivor"].loc[:18].sum() > 0
    assert (men["basic_disability"].loc[25:60] > 0).all()
    assert not men["basic_old_age"].loc[:62].any()
    by_age = everything.flows_by_age.query("year == 2060").set_index("age")["benefits_basic"]
    assert_allclose((men + women).filter(like="basic_").sum(axis=1).loc[65:], by_age.loc[65:], atol=5)


def test_the_tables_by_age_are_made_only_on_request_and_by_our_own_stages(baseline):
    assert not {"insured_by_age", "pensioners_by_age", "category3"} & set(baseline.tables)
    with pytest.raises(InputError, match="own stage national"):
        nenkin.run(Scenario(by_sex_and_age=True), engines={"national": lambda task: {}})
