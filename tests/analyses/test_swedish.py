"""Turnover duration and automatic balancing against Ono's paper."""

import numpy as np
import pandas as pd
import pytest
from pytest import approx

from nenkin.analyses import swedish, turnover
from nenkin.analyses.ono_scenarios import SCENARIOS, five_scenarios, toy_model
from published_tables import published

PRINTED = published("ono_reference_values").set_index(["model", "quantity"]).value
AGE = np.arange(25, 101)
DEATH_RATE = np.append(0.0003 * 1.1 ** (AGE[:-1] - 25), 1)
SURVIVAL = np.cumprod(np.append(1, 1 - DEATH_RATE[:-1]))


def exactly(value):
    return approx(value, abs=1e-9)


def population(years, growth=0.0):
    year, age = np.meshgrid(years, AGE, indexing="ij")
    persons = SURVIVAL * np.exp(growth * (year - years[0] - age))
    columns = {"year": year, "age": age, "population": persons, "death_rate": DEATH_RATE + 0 * year}
    return pd.DataFrame({name: values.ravel() for name, values in columns.items()})


def test_the_stationary_toy():
    first = toy_model(extra_people=0, fund=0).iloc[0]
    assert first.turnover_duration == exactly(PRINTED["stationary", "turnover_duration"])
    assert 100 * first.contribution_rate == exactly(PRINTED["stationary", "contribution_rate"])
    scale = PRINTED["stationary", "contributions"] / first.contributions
    for name in ("contributions", "contribution_asset", "liability"):
        assert first[name] == exactly(PRINTED["bulge_base", name])
        assert scale * first[name] == exactly(PRINTED["stationary", name])


def test_four_more_people_of_sixty():
    toy = toy_model(fund=PRINTED["bulge", "opening_fund"])
    assert toy.contribution_asset[0] == exactly(PRINTED["bulge", "contribution_asset"])
    assert toy.liability[0] == exactly(PRINTED["bulge", "liability"])
    assert toy.turnover_duration.to_numpy() == exactly(30)
    assert toy.balance_ratio[:6].tolist() == exactly([1, 1, 1, 1, 1, 248 / 272])
    assert toy.year[toy.balance_ratio < 0.999].tolist() == [PRINTED["bulge", "first_year_ratio_below_one"]]
    assert toy.year[toy.fund < 0].min() == 16


def test_head_counts_in_place_of_survival_give_another_asset():
    age = np.arange(25, 85)
    heads = pd.DataFrame(
        {"age": age, "survival": 1 + 4 * (age == 60), "earnings": age < 65, "retired": age >= 65}
    )
    assert 8.8 * turnover(heads)["turnover_duration"] == exactly(251.6)


def test_a_shrinking_population_raises_the_toys_rate():
    age = np.arange(25, 85)
    toy = pd.DataFrame({"age": age, "survival": 1, "earnings": age < 65, "retired": age >= 65})
    assert turnover(toy, growth=-0.0125)["contribution_rate"] / 0.2 == approx(1.44, abs=0.005)


def test_a_larger_fund_avoids_all_cuts():
    toy = toy_model(fund=PRINTED["bulge", "fund_needed_to_avoid_cuts"], contribution_asset=240)
    assert toy.balance_ratio.to_numpy() == exactly(1)
    assert toy.level.to_numpy() == exactly(1)


@pytest.mark.parametrize(("growth", "shortfall"), [(0, 0), (0, 0.011), (-0.0125, 0.011), (0.01, 0.02)])
def test_a_stationary_liability_is_contributions_times_turnover_duration(growth, shortfall):
    years = np.arange(2000, 2011)
    wages = 1.01 * np.exp(shortfall) - 1
    yearly = pd.DataFrame({"year": years, "inflation": 0.01, "wage_growth": wages, "return_rate": 0.03})
    sheet = swedish(population(years, growth), yearly, growth=growth)
    assert sheet.liability.to_numpy() == approx(sheet.contributions * sheet.turnover_duration, rel=1e-9)
    assert sheet.benefits_due.to_numpy() == approx(sheet.contributions, rel=1e-9)
    assert sheet.sustainable_return[:-1].to_numpy() == exactly((1 + wages) * np.exp(growth) - 1)
    profile = pd.DataFrame({"age": AGE, "survival": SURVIVAL, "earnings": AGE < 65, "retired": AGE >= 65})
    assert turnover(profile, growth=growth, shortfall=shortfall) == approx(
        sheet[["turnover_duration", "contribution_rate"]].iloc[0].to_dict()
    )


def test_sweden_in_2006():
    printed = PRINTED["sweden_2006"]
    asset = printed.contributions * printed.turnover_duration
    assert asset == approx(printed.contribution_asset, abs=0.5)
    assert (asset + printed.buffer_fund) / printed.liability == approx(1.0149, abs=5e-5)


def test_the_five_scenarios_are_the_printed_ones():
    printed = published("ono_scenarios")
    assert [(fund, round(100 * excess, 1), on) for fund, excess, on in SCENARIOS.values()] == list(
        printed.iloc[:, 1:4].itertuples(index=False, name=None)
    )


def test_scenarios_rank_as_printed_when_births_fall():
    people = population(np.arange(2000, 2051))
    people["population"] *= 0.99 ** np.maximum(people.year - people.age - 1975, 0)
    last = five_scenarios(people).groupby("scenario").last()
    assert last.fund["ono-1"] == 0 and last.benefits["ono-1"] == approx(last.contributions["ono-1"])
    assert last.fund["ono-5"] > last.fund["ono-4"] >= last.fund["ono-3"] > 0
    assert last.balance_ratio["ono-2"] > last.balance_ratio["ono-1"]
    assert last.benefits_due["ono-2"] < last.benefits_due["ono-1"]


def test_the_slide_leaves_a_year_of_benefits():
    years = np.arange(2000, 2081)
    people = population(years)
    people["population"] *= 0.99 ** np.maximum(people.year - people.age - 1975, 0)
    yearly = pd.DataFrame({"year": years, "inflation": 0.01, "wage_growth": 0.02, "return_rate": 0.03})
    last = swedish(people, yearly.assign(slide_rate=0.009), balancing="slide", opening_fund_years=1).iloc[-1]
    assert last.level < 0.99
    assert last.fund == approx(last.benefits, rel=1e-9)
