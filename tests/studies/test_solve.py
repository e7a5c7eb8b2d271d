"""`nenkin solve` on the sample."""

import json

import pytest
import typer
from pytest import approx

import nenkin
from nenkin import InputError, Scenario
from nenkin.cli.solve import command
from nenkin.studies import shared_work
from nenkin.studies.varied_setting import Varied


def test_the_return_is_found_with_one_projection_and_its_folder_runs_again(tmp_path, capsys, monkeypatch):
    projections, project = [], shared_work.project
    monkeypatch.setattr(shared_work, "project", lambda *given: projections.append(1) or project(*given))
    command("real_return_pct", "replacement_total=53%", out=tmp_path / "out")
    record = json.loads((tmp_path / "out" / "solution.json").read_text("utf-8"))
    assert (
        f"real_return_pct = {record['value']} from 2034 gives replacement_total = 53.00%."
        in capsys.readouterr().out
    )
    assert record["is_unique"] and len(projections) == 1
    again = nenkin.run(Scenario.from_file(tmp_path / "out" / "scenario.toml"))
    assert 0.53 <= again.summary["replacement_total"] < 0.53 + 2e-6
    assert again.summary == nenkin.load(tmp_path / "out").summary


def test_a_known_fertility_is_found_again():
    scenario = Scenario(total_fertility=1.2, law=2025)
    rate = nenkin.run(scenario).summary["replacement_total"]
    found = nenkin.solve(
        scenario, vary="total_fertility", target=f"replacement_total={rate}", between=(1.1, 1.4)
    )
    assert found.value == approx(1.2, abs=1e-4)


@pytest.mark.parametrize(
    ("vary", "target", "words"),
    [
        (
            "basic.state_share",
            "end_year_basic=2045",
            "not unique. These values of basic.state_share from 0 to 1",
        ),
        (
            "balance.end_year_basic",
            "replacement_total=52%",
            "No value of balance.end_year_basic gives exactly",
        ),
    ],
)
def test_other_answers_are_told_apart(capsys, vary, target, words):
    command(vary, target)
    assert words in " ".join(capsys.readouterr().out.split())


def test_a_target_out_of_reach_saves_nothing(tmp_path, capsys):
    with pytest.raises(typer.Exit) as stop:
        command("real_return_pct", "replacement_total=70%", out=tmp_path / "out")
    assert stop.value.exit_code == 1 and not (tmp_path / "out").exists()
    assert "No value of real_return_pct from -5 to 11 gives" in capsys.readouterr().out


def test_the_value_replaces_the_scenarios_own():
    steps = [{"rule": "basic.state_share", "value": 0.52, "from_year": year} for year in (2027, 2035)]
    scenario = Scenario(changes=steps, fertility="low")
    changes = Varied.of("basic.state_share", scenario, None, None).scenario_at(scenario, 0.6).changes
    assert [(change.from_year, change.value) for change in changes] == [(2027, 0.52), (2035, 0.6)]
    assert Varied.of("total_fertility", scenario, None, None).scenario_at(scenario, 1.5).fertility == "medium"
    (change,) = Varied.of("pension_age.age", Scenario(), None, 1970).scenario_at(Scenario(), 67.0).changes
    assert (change.value, change.from_birth_year) == (67, 1970)


@pytest.mark.parametrize(
    ("given", "words"),
    [
        ({"vary": "economy"}, "no number that can be solved for"),
        ({"vary": "balance.aligned"}, "no number that can be solved for"),
        ({"vary": "real_retrun_pct"}, "real_return_pct"),
        ({"target": "replacement_total"}, "FIELD=VALUE"),
        ({"target": "replacement_total=50"}, "write replacement_total=50%"),
        ({"target": "replacment_total=50%"}, "replacement_total"),
        ({"between": (0.01, 0.03)}, "looks like a fraction"),
        ({"between": (2, 2)}, "two different values"),
        ({"vary": "total_fertility", "from_year": 2030}, "cannot take effect"),
        ({"vary": "basic.state_share", "from_year": 2000}, "the past cannot change"),
    ],
)
def test_a_wrong_question_is_refused(given, words):
    with pytest.raises(InputError, match=words):
        nenkin.solve(Scenario(), **{"vary": "real_return_pct", "target": "replacement_total=50%"} | given)
