from dataclasses import replace

import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st

from nenkin import InputError, Scenario
from nenkin.assumptions.economy import ECONOMY_YEAR
from nenkin.assumptions.scenario import long_run_of, stored_files, stored_settings
from nenkin.model.sample import sample_economy
from nenkin.pipeline import economy_of
from nenkin.reports.terms import economy_words
from nenkin.studies.economies import economy_file_of, with_economy_file


class Inputs:
    """The two schemes' returns differ up to 2022, as in the valuation."""

    sample = sample_economy("past-30-years")
    past = 0.01 * (ECONOMY_YEAR.values < 2023)
    economy = replace(sample, real_return_national=sample.real_return_employees + past)


def reopened(files, folder):
    for name, content in files.items():
        (folder / name).write_bytes(content)
    return Scenario.from_file(folder / "scenario.toml")


def test_a_rate_is_reached_in_a_line_and_the_others_stay(tmp_path):
    (file := tmp_path / "own.csv").write_text("year,inflation_pct\n2025,4\n2026,9", encoding="utf-8")
    scenario = Scenario(economy_file=file, inflation_pct=1, transition_from=2025, long_run_from="令和10")
    economy = economy_of(scenario, Inputs)
    assert economy.inflation[ECONOMY_YEAR.span(2025, 2029)].tolist() == [0.04, 0.03, 0.02, 0.01, 0.01]
    assert economy.inflation[-1] == 0.01
    assert np.array_equal(economy.real_wage_growth, Inputs.economy.real_wage_growth)


def test_the_national_pensions_past_returns_stay_under_a_file_that_starts_early(tmp_path):
    (file := tmp_path / "own.csv").write_text("year,inflation_pct\n2020～2030,1", encoding="utf-8")
    economy = economy_of(Scenario(economy_file=file, real_return_pct=3), Inputs)
    before = ECONOMY_YEAR.values < 2034
    assert np.array_equal(economy.real_return_national[before], Inputs.economy.real_return_national[before])
    assert set(economy.real_return_national[~before]) == {0.03}


def test_actuals_keep_their_years():
    known, own = (
        economy_of(Scenario(actuals=True, **rates), Inputs).inflation
        for rates in ({}, {"inflation_pct": 5, "long_run_from": 2024})
    )
    assert (own[ECONOMY_YEAR.at(2024)], own[-1]) == (known[ECONOMY_YEAR.at(2024)], 0.05)


@given(st.integers(-3000, 3000) | st.integers(-99, 99))
def test_any_rate_survives_storing_and_replacing(tmp_path_factory, thousandths):
    scenario = Scenario(labour="gradual", real_wage_growth_pct=f"{thousandths / 1000}%")
    assert reopened(stored_files(scenario), tmp_path_factory.mktemp("stored")) == scenario
    assert replace(scenario, law=2025).real_wage_growth_pct == thousandths / 1000


def test_a_path_that_is_written_as_a_file_takes_the_place_of_the_rates(tmp_path):
    scenario = Scenario(real_return_pct=3, long_run_from=2026)
    economy = economy_of(scenario, Inputs)
    again = reopened(with_economy_file(scenario, economy_file_of(economy, scenario, 2040)), tmp_path)
    assert not long_run_of(again)
    assert np.allclose(economy_of(again, Inputs).real_return_national, economy.real_return_national, 0, 1e-12)


def test_a_flag_may_give_the_year_of_a_files_rate(tmp_path):
    (file := tmp_path / "s.toml").write_text("real_return_pct = 0\nlong_run_from = 2050", encoding="utf-8")
    words = economy_words(stored_settings(Scenario.from_file(file, transition_from=2040)))
    assert words.en.endswith("but real return 0.0% from 2050, in a line from 2040")


@pytest.mark.parametrize(
    ("settings", "message"),
    [
        ({"long_run_from": 2030}, "cannot take effect"),
        ({"inflation_pct": 0.02}, "looks like a fraction"),
        ({"inflation_pct": "nan"}, "must be a number"),
        ({"inflation_pct": 2, "transition_from": 2034}, "must be before"),
    ],
)
def test_a_faulty_setting_is_refused(settings, message):
    with pytest.raises(InputError, match=message):
        Scenario(**settings)
