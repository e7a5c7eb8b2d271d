"""Fertility, longevity and migration, as users type them."""

import dataclasses

import pandas as pd
import pytest
from hypothesis import given
from hypothesis import strategies as st

from nenkin import InputError, Scenario
from nenkin.assumptions.population_numbers import extrapolated_settings, is_own_population
from nenkin.assumptions.scenario import stored_files, stored_settings, variants_of
from nenkin.comparison.published import Case, case_of

BY_YEAR = ((2025, 1.14), (2040, 1.3))


@pytest.mark.parametrize(
    ("name", "spelt", "meant"),
    [
        ("total_fertility", "１．１５", 1.15),
        ("total_fertility", {2040: 1.3, "令和7": "1.14"}, BY_YEAR),
        ("total_fertility", "2025=1.14,2040=1.3", BY_YEAR),
        ("total_fertility", "{ 2025 = 1.14, 2040 = 1.3 }", BY_YEAR),
        ("total_fertility", "２０２５：１．１４、２０４０：１．３", BY_YEAR),
        ("total_fertility", pd.Series(dict(BY_YEAR)), BY_YEAR),
        ("extra_life_years", "▲0.5年", -0.5),
        ("net_migration", "342,000", 342_000),
        ("net_migration", "34.2万人", 342_000),
        ("net_migration", "34万2千人", 342_000),
        ("net_migration", "342 thousand", 342_000),
        ("net_migration", 0, 0),
        ("net_migration", "2025=342,000,2040=164,000", ((2025, 342_000), (2040, 164_000))),
    ],
)
def test_a_number_is_read_as_it_is_meant(name, spelt, meant):
    assert getattr(Scenario(**{name: spelt}), name) == meant


@pytest.mark.parametrize(
    ("settings", "message"),
    [
        ({"total_fertility": 115}, "between 0.5 and 3, not 115"),
        ({"total_fertility": "1.15%"}, "children per woman"),
        ({"total_fertility": "low"}, "children per woman"),
        ({"total_fertility": True}, "children per woman"),
        ({"total_fertility": float("nan")}, "children per woman"),
        ({"total_fertility": [1.1, 1.2]}, "children per woman"),
        ({"total_fertility": {}}, "lists no year"),
        ({"total_fertility": {2020: 1.3}}, "years from 2021 to 2120, not 2020"),
        ({"total_fertility": {2025: 1.3, "R7": 1.2}}, "twice for 2025"),
        ({"extra_life_years": 87}, "between -8 and 8"),
        ({"extra_life_years": {2070: 1}}, "one number of years"),
        ({"net_migration": 342}, "looks like thousands or per cent"),
        ({"net_migration": 0.3}, "looks like thousands or per cent"),
        ({"net_migration": {2025: 342_000, 2040: 164}}, "164 looks like thousands"),
        ({"net_migration": "0.3%"}, "persons a year"),
        ({"net_migration": 3_420_000}, "between -100,000 and 1,000,000"),
        ({"mortality": "low", "extra_life_years": 0}, "both set the same assumption"),
    ],
)
def test_a_wrong_number_is_refused_with_its_cause(settings, message):
    with pytest.raises(InputError, match=message):
        Scenario(**settings)


def assumed(numbers):
    return st.none() | numbers | st.dictionaries(st.integers(2021, 2120), numbers, min_size=1, max_size=6)


@given(assumed(st.floats(0.5, 3)), st.none() | st.floats(-8, 8), assumed(st.floats(1001, 1e6)))
def test_a_stored_scenario_reads_back_the_same(tmp_path_factory, fertility, years, inflow):
    scenario = Scenario(
        total_fertility=fertility, extra_life_years=years, net_migration=inflow, labour="gradual"
    )
    file = tmp_path_factory.getbasetemp() / "numbers.toml"
    file.write_bytes(stored_files(scenario)["scenario.toml"])
    assert Scenario.from_file(file) == scenario == dataclasses.replace(scenario)


@pytest.mark.parametrize(
    "settings",
    [
        {"net_migration": 0},
        {"extra_life_years": 0},
        {"total_fertility": 1.36},
        {"fertility": "low", "migration": "high"},
    ],
)
def test_an_extension_never_passes_for_a_published_case(settings):
    official = [Scenario(), Scenario(fertility="low"), Scenario(migration="high")]
    cases = [Case("official", scenario, None) for scenario in official]
    assert all(case_of(each, cases) and not is_own_population(stored_settings(each)) for each in official)
    own = Scenario(**settings)
    assert case_of(own, cases) is None
    assert is_own_population(stored_settings(own))
    assert not variants_of(own).is_official


def test_only_values_beyond_the_variants_are_extrapolated():
    within = Scenario(total_fertility=1.1259, extra_life_years=1.33, net_migration=250_000)
    beyond = Scenario(total_fertility={2025: 1.2, 2040: 1.0}, extra_life_years=-2, net_migration=0)
    assert extrapolated_settings(stored_settings(within)) == []
    assert len(extrapolated_settings(stored_settings(beyond))) == 3
