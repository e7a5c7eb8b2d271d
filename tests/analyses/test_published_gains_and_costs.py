"""The ministry's figures for households and for the state subsidy. None of them was fitted to."""

from functools import cache

import pytest
from pytest import approx

import nenkin
from nenkin.analyses import Household, Person, cost, household_gains, households
from nenkin.analyses.applied.gains_and_costs import household_findings
from nenkin.analyses.household.people import average_pay, model_couple
from nenkin.analyses.run_series import RunSeries
from published_tables import published


@pytest.fixture(scope="module")
def run(valuation):
    return cache(lambda **settings: nenkin.run(nenkin.Scenario(**settings), valuation / "inputs"))


@pytest.fixture(scope="module")
def pair(run):
    return run(options="aligned-adjustment"), run(economy="past-30-years")


@pytest.mark.parametrize("economy", ["past-30-years", "growth-transition"])
def test_the_model_pension_in_2024_prices(run, economy):
    theirs = published("mhlw_model_pension").query("economy == @economy").set_index("year")
    ours = households(run(economy=economy), [model_couple()]).query("age == 65").set_index("year")
    assert ours.total_2024_prices[theirs.index].to_numpy() == approx(theirs.model_pension, rel=0.0015)
    basic, known = ours.basic * ours.total_2024_prices / ours.total, theirs.basic_for_two.dropna()
    assert basic[known.index].to_numpy() == approx(known, rel=0.0015)


def test_aligned_adjustment_lowers_the_final_pension_only_above_a_high_pay(pair):
    final = household_findings(*map(RunSeries, pair)).tables["households_break_even"].iloc[-1]
    assert final.monthly_losers == "above"
    assert final.monthly_break_even_pay == approx(10.8e6, abs=0.05e6)


def test_its_largest_shortfall_and_the_year_in_which_it_overtakes(pair):
    gain = household_gains(*pair, [model_couple()]).set_index("year").replacement_rate_gain
    assert gain.min() == approx(-0.018, abs=0.0005)
    assert gain.idxmin() == approx(2036, abs=1)
    assert gain[gain > 1e-9].index[0] == approx(2040, abs=1)


def test_the_sums_over_22_years_have_the_published_signs_but_not_the_sizes(pair):
    """The published −310,000 and +4,510,000 yen are not met: see docs/reference/analyses/households.md."""
    born = [2024 - 65, 2040 - 65]
    gains = household_gains(*pair, [model_couple()], born).gain_over_22_years
    new, old = (households(each, [model_couple()], born).query("age < 65 + 22") for each in pair)
    monthly = new.total_2024_prices - old.total_2024_prices
    assert gains.tolist() == approx((12 * monthly.groupby(new.birth_year).sum()).tolist(), abs=5)

    # Each year's new model pension has the whole slide, which the nominal floor holds back from a cohort.
    new, old = (RunSeries(each) for each in pair)
    yearly = 12 * (new.model_pension - old.model_pension).sum(axis=0) / old.prices
    assert gains[0] < yearly[:22].sum() < -310_000 and 0 < gains[1] < yearly[16:38].sum() < 4_510_000


def test_working_to_75_and_claiming_then(pair):
    persons = Person(average_pay(), 55, claim_age=75), Person(category3_years=40, claim_age=75)
    award = households(pair[1], [Household("late", persons)], [2057 - 75]).iloc[0]
    assert award.total_2024_prices == approx(393_000, rel=0.02)
    assert award.basic * award.total_2024_prices / award.total == approx(196_000, abs=1000)
    assert award.replacement_rate == approx(0.94, abs=0.01)
    assert award.replacement_rate == approx(nenkin.claiming(pair[1]).replacement_total.iloc[-1])


def test_the_extra_subsidy_of_aligned_adjustment(pair):
    trillions = cost(*pair).set_index("year") / 1e12
    extra = trillions.extra_subsidy_2024_wages
    assert [*extra[[2040, 2050, 2060]], extra.max()] == approx([0.5, 1.8, 2.5, 2.6], abs=0.05)
    value = trillions.extra_subsidy_present_value.sum()
    assert value == approx(70, abs=1)
    assert value - trillions.extra_special_subsidy_present_value.sum() == approx(65, abs=1)
