"""Households' pensions on the sample: identities, and limits that give the model pension."""

import tarfile
from dataclasses import replace
from pathlib import Path

import numpy as np
import pandas as pd
import pytest
from hypothesis import given
from hypothesis import strategies as st
from pytest import approx

import nenkin
from nenkin import InputError
from nenkin.analyses import Household, Person, cost, household_gains, households
from nenkin.analyses.household.cohorts import Cohorts
from nenkin.analyses.household.people import average_pay, household_of, model_couple
from nenkin.analyses.household.reading import read_households
from nenkin.analyses.household.tables import break_even_table
from nenkin.analyses.run_series import RunSeries
from nenkin.pipeline.results.levels import levels_of_first_release
from nenkin.pipeline.results.result import tables_of
from nenkin.reports.analyses.households import own_pension_section
from nenkin.reports.analyses.sections import of_folder

RELEASED = Path(__file__).parents[2] / "fixtures" / "released" / "version-1" / "folders.tar.xz"
PAY = average_pay()


@pytest.fixture(scope="module")
def runs(analysed_runs):
    return {name: nenkin.load(folder) for name, folder in analysed_runs.items()}


@pytest.fixture(scope="module")
def released(tmp_path_factory):
    folder = tmp_path_factory.mktemp("released")
    with tarfile.open(RELEASED) as archive:
        archive.extractall(folder, filter="data")
    return folder / "result"


def alone(result, born=1990, **career):
    return households(result, [Household("own", (Person(**career),))], [born]).set_index("age")


def changed(rule, value, year):
    return nenkin.run(nenkin.Scenario(changes=[{"rule": rule, "value": value, "from_year": year}]))


@pytest.mark.parametrize("name", ["base", "reformed", "aligned"])
def test_the_model_couple_is_awarded_the_model_pension_and_then_takes_the_runs_revisions(runs, name):
    result = runs[name]
    couple = households(result, [model_couple()]).set_index(["age", "year"])
    assert couple.total[65].to_numpy() == approx(result.replacement.model_pension)
    assert couple.replacement_rate[65].to_numpy() == approx(result.replacement.replacement_total)
    paid = result.basis.set_index("year").loc[2027:2120]
    for column, part in (("basic", "basic"), ("earnings_related", "earnings")):
        rise = couple[column][68].to_numpy() / couple[column][67].to_numpy()[:-1] - 1
        assert rise == approx(paid[f"paid_revision_{part}"], abs=1e-10)


@pytest.mark.parametrize("name", ["base", "reformed", "aligned"])
def test_the_levels_of_a_result_that_lacks_them_are_found_from_its_other_tables(runs, name):
    found = levels_of_first_release(tables_of(runs[name]), RunSeries(runs[name]).rules)
    pd.testing.assert_frame_equal(pd.DataFrame(found), runs[name].levels, atol=1e-10)


def test_a_result_of_the_first_release_gives_what_a_new_run_gives(released, analyse):
    old, new = nenkin.load(released), nenkin.run(nenkin.Scenario.from_file(released / "scenario.toml"))
    assert "levels" not in old.tables
    assert analyse("households", released).total.to_numpy() == approx(households(new).total, rel=1e-9)
    assert analyse("cost", released).state_subsidy.gt(0).all()
    assert not household_gains(new, old)[["monthly_gain", "lifetime_gain"]].abs().gt(5).any(axis=None)


def test_a_higher_full_amount_reaches_pensions_in_payment(runs):
    higher = changed("pension.full_basic_amount", 1.1 * 780_900, 2030)
    before, after = (alone(result, 1960, category1_years=40).basic for result in (runs["base"], higher))
    assert (after / before)[[69, 70]].tolist() == approx([1, 1.1], rel=0.01)


@given(st.integers(10, 40), st.floats(0, 1), st.floats(1e6, 12e6), st.integers(60, 75))
def test_an_award_is_in_proportion_to_years_pay_and_the_claim(runs, years, exempt, pay, age):
    exempt_years = int(exempt * (40 - years))
    own = alone(
        runs["base"], 2070 - age, pay=pay, employee_years=years, exempt_years=exempt_years, claim_age=age
    )
    model = households(runs["base"], [model_couple()], [2070 - 65]).iloc[0]
    factor = 1 + 12 * (age - 65) * (0.007 if age > 65 else 0.004)
    assert (own.index[0], own.index[-1]) == (age, 100)
    assert own.basic[age] == approx(model.basic / 2 * (years + exempt_years / 2) / 40 * factor)
    assert own.earnings_related[age] == approx(model.earnings_related * pay / PAY * years / 40 * factor)


def test_the_older_rules_reach_older_people(runs):
    full = alone(runs["base"], 1959, category1_years=40).basic[65]
    assert alone(runs["base"], 1959, category1_years=40, claim_age=60).basic[65] == approx(0.7 * full)
    assert alone(runs["base"], 1959, exempt_years=40).basic[65] == approx(full * (30 / 3 + 10 / 2) / 40)
    assert alone(runs["base"], 1950, category1_years=40).basic.head(1).to_dict() == approx({74: full})


def test_nine_years_earn_nothing(runs):
    assert not alone(runs["base"], pay=PAY, employee_years=9).total.any()


def test_the_earnings_test_suspends_the_pension_of_one_who_works_on(runs):
    pension = alone(runs["base"], pay=2 * PAY, employee_years=50).earnings_related
    assert not pension.loc[:69].any()
    assert pension[70] == approx(
        alone(runs["base"], pay=2 * PAY, employee_years=40).earnings_related[70] * 50 / 40
    )


def test_a_longer_contribution_period_adds_pension_and_premiums(runs):
    longer = nenkin.run(nenkin.Scenario(options="contribution-45-years"))
    couples = [model_couple(), household_of("one_earner_couple", PAY)]
    basic = households(longer, couples, [1960, 1990]).query("age == 65").basic.to_numpy()
    assert basic[2:] / basic[:2] == approx([1, 45 / 40])
    extra = household_gains(longer, runs["base"], couples, [1990]).extra_contributions
    basis = longer.basis.set_index("year")
    prices = (1 + basis.inflation.loc[2024:]).cumprod().shift()
    premiums = 12 * longer.national.set_index("year").monthly_premium * basis.premium_index / prices
    assert extra.tolist() == approx([0, 2 * premiums.loc[2050:2054].sum()])


@pytest.mark.parametrize("as_today", [False, True])
def test_households_and_claims_follow_a_higher_pension_age(runs, as_today):
    changes = [{"rule": "pension_age.claim_as_today", "value": True}] * as_today
    later = nenkin.run(nenkin.Scenario(options="pension-age-68", changes=changes))
    awards = households(later, [model_couple()]).groupby("birth_year").first()
    claims = nenkin.claiming(later, work_until=60).set_index("claim_age").replacement_total
    assert claims[[65, 68]].tolist() == approx(
        [later.summary[f"replacement_{at}"] for at in ("at_65", "total")]
    )
    assert awards.age[[1965, 1966, 1968, 1970]].tolist() == ([65] * 4 if as_today else [65, 66, 67, 68])
    assert awards.replacement_rate.iloc[-1] == approx(claims[65 if as_today else 68])
    assert (
        alone(later, category1_years=40, claim_age=60).index[0] == claims.index[0] == (60 if as_today else 63)
    )
    gains = household_gains(later, runs["base"], [model_couple()], [1970]).iloc[0]
    assert gains.lifetime_gain < 0


def test_dependent_spouses_who_pay_are_a_payer_and_it_costs_their_household(runs):
    paying = nenkin.run(nenkin.Scenario(options="category3-premium"))
    added = cost(paying, runs["base"])
    assert added.extra_category3.to_numpy() == approx(paying.category3.premiums)
    assert added.extra_category1.abs().max() < 1e-6 * added.extra_category3.max()
    couple, single = (
        household_gains(paying, runs["base"], [household_of(kind, PAY)], [2010]).extra_contributions[0]
        for kind in ("one_earner_couple", "single_employee")
    )
    own_premiums = Cohorts(RunSeries(paying), [2010]).contributions(household_of("self_employed", 0))
    assert (couple, single) == approx((own_premiums[0], 0))


def test_pensions_in_payment_follow_pay_as_you_go():
    result = nenkin.run(nenkin.Scenario(economy="zero-growth", pay_as_you_go=True))
    assert result.summary["ending_basic"] == "pay_as_you_go"
    basic = households(result, [model_couple()]).set_index(["age", "year"]).basic
    assert basic[65].to_numpy() == approx(result.replacement.replacement_basic * result.replacement.net_wage)
    rise = basic[68].to_numpy() / basic[67].to_numpy()[:-1] - 1
    assert rise == approx(result.basis.set_index("year").paid_revision_basic.loc[2027:2120], abs=1e-10)


def test_a_higher_rate_costs_the_employee_half_of_the_rise(runs):
    higher = changed("employee_accounts.contribution_rate", 0.203, 2026)
    gains = household_gains(higher, runs["base"], [household_of("single_employee", PAY)], [1960, 2010])
    basis = higher.basis.set_index("year").loc[2024:]
    real_wages = ((1 + basis.wage_growth) / (1 + basis.inflation)).cumprod().shift()
    assert gains.extra_contributions.tolist() == approx([0, 0.01 * PAY * real_wages.loc[2030:2069].sum()])
    assert gains.net_lifetime_gain.to_numpy() == approx(gains.lifetime_gain - gains.extra_contributions)


def test_a_lifetime_weighs_each_age_by_the_life_table(runs):
    new, old = (alone(runs[name], 1970, category1_years=40).total_2024_prices for name in ("aligned", "base"))
    rates = runs["base"].population.query("year - age == 1970 and age >= 65").death_rate.to_numpy()
    # A month at a time, with the last age's rate kept up.
    alive = np.cumprod(np.repeat(1 - np.append(rates, [rates[-1]] * 30), 12) ** (1 / 12))
    expected = alive @ np.repeat(np.append(new - old, [(new - old)[100]] * 30), 12)
    gains = household_gains(runs["aligned"], runs["base"], [household_of("self_employed", 0)], [1970, 2021])
    assert gains.lifetime_gain[0] == approx(expected, rel=0.01)
    assert np.isnan(gains.lifetime_gain[1])


def test_at_the_break_even_pay_nobody_gains_or_loses(runs):
    pair = runs["aligned"], runs["base"]
    table = break_even_table(*(Cohorts(RunSeries(result)) for result in pair))
    for period, column in (("monthly", "monthly_gain"), ("lifetime", "net_lifetime_gain")):
        row = table[table[f"{period}_break_even_pay"].between(2e6, 10e6)].iloc[0]
        pays = row[f"{period}_break_even_pay"] * np.array([1, 1.2])
        employees = [household_of("single_employee", pay) for pay in pays]
        even, above = household_gains(*pair, employees, [row.birth_year])[column]
        assert (row[f"{period}_losers"], above < 0) == ("above", True)
        assert abs(even) < 1e-3 * abs(above)


def test_a_run_against_itself_has_no_losers(analysed_runs, analyse, tmp_path):
    analyse("households", analysed_runs["base"], against=analysed_runs["base"])
    assert of_folder(tmp_path / "out")[0].lead.en == "No household shown gains or loses."
    assert set(pd.read_csv(tmp_path / "out" / "households_break_even.csv").monthly_losers) == {"none"}


def test_one_household_has_a_section_of_its_own(runs):
    single, pair = (
        household_of("single_employee", 4e6, 70),
        [RunSeries(runs[name]) for name in ("aligned", "base")],
    )
    first = households(runs["aligned"], [single], [1980]).total_2024_prices[0]
    lead = own_pension_section(*pair, single, 1980).lead
    assert f"{round(first, -2):,.0f} yen a month at 70 in 2050" in lead.en and "Over a lifetime" in lead.en
    assert "after the projection" in own_pension_section(*pair, single, 2055).lead.en


def test_a_users_table_adds_households(analysed_runs, analyse, tmp_path):
    rows = ["世帯,年収,employee_years,category3_years", '佐藤,"5,460,000",40,', "佐藤,,,40"]
    (tmp_path / "own.csv").write_text("\n".join(rows), "cp932")
    table = analyse("households", analysed_runs["base"], households=tmp_path / "own.csv").set_index(
        "household"
    )
    assert table.total["佐藤"].tolist() == table.total["model_couple"].tolist()


def test_a_cell_may_have_its_unit_or_a_dash(tmp_path):
    text = "世帯,年収,厚生年金期間,免除期間,受給開始年齢\n佐藤,500万円,４０年,－,70歳\n"
    (tmp_path / "own.csv").write_text(text, "cp932")
    assert read_households(tmp_path / "own.csv")[0].persons == (Person(5e6, 40, claim_age=70),)


@pytest.mark.parametrize(
    ("rows", "words"),
    [
        ("a,455000,40,,", "line 2, column 2: pay is in yen a year"),
        ("a,,40,,", "line 2: an employee's pay must be above 0"),
        ("a,2e7,40,,", "highest pensionable pay"),
        ("a,4e6,30,11,", "40 years from age 20 to 60, not 41"),
        ("a,4e6,-1,,", "not negative"),
        ("a,4e6,480,,", "run from 20 to 500"),
        ("a,4e6,40,,59", "from 60 to 75, not 59"),
        ("a,4e6,,,65", "gives no years"),
        (",4e6,40,,", "no name"),
        ("model_couple,4e6,40,,", "built-in"),
        ("a,,,40,\na,,,40,\na,,,40,", "line 4.*third row"),
    ],
)
def test_an_impossible_household_is_refused(tmp_path, rows, words):
    (tmp_path / "own.csv").write_text(
        f"household,pay,employee_years,category1_years,claim_age\n{rows}", "utf-8"
    )
    with pytest.raises(InputError, match=words):
        read_households(tmp_path / "own.csv")


def test_other_wrong_requests_are_refused(runs, analysed_runs, analyse):
    with pytest.raises(InputError, match="between 1946 and 2055, not 1900"):
        households(runs["base"], birth_years=[1900])
    with pytest.raises(InputError, match="the baseline must be a Result"):
        household_gains(runs["base"], "base")
    with pytest.raises(InputError, match="needs a result folder"):
        analyse("households", analysed_runs["base"] / "basis.csv")


def test_a_pension_at_70_is_that_of_a_claim_at_65_without_the_reduction():
    """Both take the cohort's own revisions and slides, also while the nominal floor holds a slide back."""
    changes = [{"rule": "pension_age.age", "value": 70, "from_birth_year": 1966}]
    changes += [{"rule": f"balance.end_year_{part}", "value": 2060} for part in ("basic", "earnings")]
    result = nenkin.run(nenkin.Scenario(changes=changes))
    early, usual = (alone(result, 1980, category1_years=40, claim_age=age) for age in (60, 65))
    assert early.basic[70] == approx(0.76 * usual.basic[70], rel=1e-3)
    rates = result.replacement.set_index("year")
    assert 2 * usual.basic[70] == approx(rates.replacement_basic[2050] * rates.net_wage[2050])
    at_65 = Household("early", tuple(replace(person, claim_age=60) for person in model_couple().persons))
    assert households(result, [at_65], [1980]).replacement_rate[0] == approx(rates.replacement_at_65[2045])
