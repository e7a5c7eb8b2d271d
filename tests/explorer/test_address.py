import re
from types import SimpleNamespace
from urllib.parse import urlencode

import pytest
from hypothesis import given
from hypothesis import strategies as st

from nenkin import Scenario
from nenkin.assumptions.rules import OPTIONS
from nenkin.assumptions.scenario import rules_of
from nenkin.explorer.address import Start, UnusableError, scenario_in, texts_in
from nenkin.explorer.control import ON
from nenkin.explorer.downloads import scenario_file
from nenkin.explorer.panel import household_controls, scenario_controls
from nenkin.explorer.replies import Explorer
from nenkin.text.words import say

CONTROLS = scenario_controls()


def texts_of(control):
    if control.scale is None:
        return list(control.choices or [ON])
    return [f"{number:.10g}" for number in (control.scale.low, control.scale.high)]


def faults(query):
    with pytest.raises(UnusableError) as raised:
        scenario_in(texts_in(query), Start())
    return raised.value.faults


def saved(texts, start, folder):
    explorer = Explorer(SimpleNamespace(is_sample=True), start)
    (file := folder / "downloaded.toml").write_bytes(scenario_file(explorer, urlencode(texts), "en"))
    return file


def test_every_option_has_a_control():
    offered = (
        scenario_in({key: text}, Start())
        for key, c in CONTROLS.items()
        if c.sets == "option"
        for text in texts_of(c)
    )
    assert {option for scenario in offered for option in scenario.options} == set(OPTIONS)


def test_every_control_has_a_label_and_help_in_japanese():
    def is_english(text):
        return re.search("[a-z]{3}", say(text, "ja"))

    controls = [*CONTROLS.values(), *household_controls()]
    assert all(say(control.help, "en") for control in CONTROLS.values())
    assert [
        control.key for control in controls if is_english(control.label) or is_english(control.help)
    ] == []


@given(
    st.lists(
        st.sampled_from([(key, text) for key, c in CONTROLS.items() for text in texts_of(c)]), max_size=4
    )
)
def test_a_downloaded_file_gives_the_scenario_again_and_fills_the_controls(tmp_path_factory, pairs):
    try:
        scenario = scenario_in(dict(pairs), Start())
    except UnusableError as error:
        assert set(error.faults) <= set(dict(pairs))
        return
    file = saved(dict(pairs), Start(), tmp_path_factory.mktemp("download"))
    start = Start.of(file)
    assert Scenario.from_file(file) == scenario == scenario_in(start.texts, start)
    assert not start.rest


@given(st.sampled_from(list(CONTROLS)), st.text(max_size=6) | st.floats().map(str))
def test_any_text_gives_a_scenario_or_a_fault_beside_its_control(key, text):
    try:
        assert isinstance(scenario_in({key: text}, Start()), Scenario)
    except UnusableError as error:
        assert list(error.faults) == [key]


def test_an_address_names_no_file_or_engine():
    query = "economy_file=a.csv&rules=b.toml&actuals_file=c.csv&data=d&engine=basic%3Dpython&changes=e"
    assert scenario_in(texts_in(query), Start()) == Scenario()
    assert "not started with" in faults("file=scenario.toml")[""].en


@pytest.mark.parametrize(
    ("query", "parties"),
    [
        ("law=2025&fertility=low&total_fertility=1.2", {"fertility", "total_fertility"}),
        (
            "aligned_adjustment=on&end_year_basic=2040&end_year_earnings=2050&state_share=55",
            {"aligned_adjustment", "end_year_basic", "end_year_earnings"},
        ),
        ("hold_replacement_rate=55&contribution_rate=20", {"hold_replacement_rate", "contribution_rate"}),
        ("inflation_pct=1&transition_from=2050", {"transition_from"}),
        ("horizon_year=2100.5&economy=boom", {"horizon_year", "economy"}),
    ],
)
def test_a_fault_is_laid_at_the_controls_that_make_it(query, parties):
    assert set(faults(query)) == parties


def test_what_no_control_can_show_of_a_file_is_kept_and_downloaded(tmp_path):
    (tmp_path / "own.csv").write_text("year,inflation_pct\n2030,3", encoding="utf-8")
    (file := tmp_path / "mine.toml").write_text(
        """economy_file = "own.csv"
        total_fertility = { 2025 = 1.14, 2040 = 1.3 }
        real_return_pct = "0.05%"
        actuals = true
        changes = [
          { rule = "basic.state_share", value = 0.55, from_year = 2030 },
          { rule = "slide.fixed_rate", value = 0.004, from_year = 2035 },
        ]""",
        encoding="utf-8",
    )
    start, scenario = Start.of(file), Scenario.from_file(file)
    shown = {"actuals": "on", "real_return_pct": "0.05", "state_share": "55", "from_year": "2030"}
    assert start.texts == shown | {"file": start.texts["file"]}
    (tmp_path / "elsewhere").mkdir()
    again = Scenario.from_file(saved(start.texts, start, tmp_path / "elsewhere"))
    assert (rules_of(again), again.total_fertility) == (rules_of(scenario), scenario.total_fertility)
    assert again.economy_file.samefile(tmp_path / "own.csv")
    assert scenario_in(shown, start).economy_file is None
