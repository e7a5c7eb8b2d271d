import pickle
from itertools import combinations

import pytest

from nenkin import InputError, Scenario
from nenkin.assumptions.rules import OPTIONS
from nenkin.assumptions.scenario import stored_files, stored_settings, variants_of


@pytest.mark.parametrize(
    ("economy", "labour"),
    [
        ("high-growth", "progress"),
        ("growth-transition-cycle", "progress"),
        ("past-30-years", "gradual"),
        ("zero-growth-cycle", "current"),
    ],
)
def test_labour_follows_the_economy_unless_given(economy, labour):
    assert variants_of(Scenario(economy=economy)).labour == labour
    assert variants_of(Scenario(economy=economy, labour="gradual")).labour == "gradual"


@pytest.mark.parametrize(
    ("settings", "words"),
    [
        ({"economy": "past-30-yaers"}, "Did you mean 'past-30-years'"),
        ({"economy": 3003}, "unknown economy '3003'"),
        ({"economy": None}, "economy cannot be None"),
        ({"fertility": "hihg"}, "Did you mean 'high'"),
        ({"labour": "gradul"}, "Did you mean 'gradual'"),
        ({"labor": "gradual"}, "unknown setting 'labor'. Did you mean 'labour'"),
        ({"options": ["no-earning-test"]}, "Did you mean 'no-earnings-test'"),
        ({"options": 4}, "a list of names"),
        ({"economy_file": 7}, "the path of a file"),
        (
            {"fertility": "low", "total_fertility": 1.2},
            "fertility 'low' and total_fertility cannot be combined",
        ),
        ({"options": ["pay-cap-980", "pay-cap-750"]}, "pay-cap-750 and pay-cap-980 exclude each other"),
    ],
)
def test_a_wrong_setting_is_refused_by_name(settings, words):
    with pytest.raises(InputError, match=words):
        Scenario(**settings)


def test_only_options_of_one_family_exclude_each_other():
    families = ("coverage-", "pay-cap-", "category3-", "pension-age-")
    for pair in combinations(OPTIONS, 2):
        if any(all(name.startswith(family) for name in pair) for family in families):
            with pytest.raises(InputError, match="exclude each other"):
                Scenario(options=pair)
        else:
            assert set(Scenario(options=pair).options) == set(pair)


def test_a_scenario_is_a_value():
    one = Scenario(options=["no-carry-over", "coverage-1", "coverage-1"])
    other = Scenario(options=("coverage-1", "no-carry-over"))
    assert {one, other, pickle.loads(pickle.dumps(one))} == {other}
    with pytest.raises(AttributeError, match="cannot assign"):
        one.economy = "high-growth"


def test_a_files_paths_are_relative_to_it_and_overrides_win(tmp_path):
    file = tmp_path / "case.toml"
    file.write_text("economy = 'zero-growth'\nfertility = 'low'\neconomy_file = 'in\\own.csv'\n", "utf-8-sig")
    scenario = Scenario.from_file(file, fertility="medium", mortality="high")
    assert scenario == Scenario(economy="zero-growth", mortality="high", economy_file=tmp_path / "in/own.csv")


@pytest.mark.parametrize(
    ("text", "words"),
    [("economy = [", "line 1.*not valid TOML"), ("option = ['coverage-1']", "Did you mean 'options'")],
)
def test_a_files_fault_names_the_file(tmp_path, text, words):
    (tmp_path / "case.toml").write_text(text, "utf-8")
    with pytest.raises(InputError, match=f"case.toml[:,] .*{words}"):
        Scenario.from_file(tmp_path / "case.toml")


def test_stored_files_give_the_scenario_back(tmp_path):
    (tmp_path / "私の前提.CSV").write_bytes(b"any content")
    scenario = Scenario(economy="high-growth", economy_file=tmp_path / "私の前提.CSV", options=["coverage-2"])
    for name, content in stored_files(scenario).items():
        (tmp_path / name).write_bytes(content)
    again = Scenario.from_file(tmp_path / "scenario.toml")
    assert again.economy_file == tmp_path / "economy.csv"
    assert again.economy_file.read_bytes() == b"any content"
    assert stored_settings(again) == stored_settings(scenario)
