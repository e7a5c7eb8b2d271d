import pytest

import nenkin
from identities import assert_identities
from nenkin import Scenario
from nenkin.pipeline.results.result import tables_of


@pytest.fixture(scope="module")
def base():
    return nenkin.run(Scenario())


def test_the_sample_ends_near_half_of_net_wages_and_says_what_it_is(base):
    assert base.summary["replacement_total"] == pytest.approx(0.5, abs=0.03)
    assert base.summary["balanced_basic"]
    assert base.summary["balanced_earnings"]
    assert base.summary["inputs"]["kind"] == "sample"
    assert_identities(tables_of(base), base.summary)


def test_both_slides_act_in_the_sample_so_that_any_reform_shows(base):
    assert 2024 < base.summary["end_year_earnings"] < base.summary["end_year_basic"] < 2120


def test_the_sample_is_about_the_size_of_japans_schemes(base):
    assert 60e6 < base.insured.total.iloc[0] < 75e6
    assert 45e12 < base.employees.outgo.iloc[0] < 60e12


@pytest.mark.parametrize(
    ("settings", "direction"),
    [
        ({"economy": "high-growth-cycle"}, 1),
        ({"economy": "zero-growth"}, -1),
        ({"fertility": "low"}, -1),
        ({"mortality": "high"}, 1),
        ({"migration": "high"}, 1),
        ({"options": ["coverage-4", "no-earnings-test"]}, 1),
        ({"options": ["aligned-adjustment", "pay-cap-980"]}, 1),
    ],
    ids=str,
)
def test_the_sample_answers_each_choice_as_japan_does(base, settings, direction):
    result = nenkin.run(Scenario(**settings))
    assert direction * (result.summary["replacement_total"] - base.summary["replacement_total"]) > 0.005
    assert_identities(tables_of(result), result.summary)


def test_longer_contributions_insure_more_people_in_the_sample(base):
    longer = nenkin.run(Scenario(options=["contribution-45-years"]))
    assert longer.basic.contributors.iloc[-1] > 1.05 * base.basic.contributors.iloc[-1]
