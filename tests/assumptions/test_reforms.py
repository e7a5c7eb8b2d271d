"""Rules files and a scenario's own changes: what is read, and what is refused."""

import tomllib
from contextlib import suppress
from pathlib import Path

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st
from typer.testing import CliRunner

from nenkin import InputError, Scenario
from nenkin.assumptions.rules import OPTIONS, current_law
from nenkin.assumptions.rules.change import changeable_names, read_change
from nenkin.assumptions.scenario import rules_of, stored_files, stored_settings
from nenkin.cli.app import app
from nenkin.reports.rules_page import as_markdown

RATE = "employee_accounts.contribution_rate"


def change(rule, value, from_year=None, **more):
    return {"rule": rule, "value": value, "from_year": from_year, **more}


def rules_file(folder, text, name="mine.toml", encoding="utf-8"):
    (folder / name).write_text(text, encoding)
    return folder / name


@pytest.mark.parametrize("option", OPTIONS)
def test_an_option_is_a_rules_file_like_a_users(option):
    assert rules_of(Scenario(rules=OPTIONS[option])) == rules_of(Scenario(options=option)) != current_law()


def test_steps_hold_until_the_next_in_whatever_order_they_stand():
    rules = rules_of(Scenario(changes=[change(RATE, 0.2, 2040), change(RATE, 0.19, 2026)]))
    years = [2025, 2026, 2039, 2040, 2125]
    assert rules.series(f"{RATE}_private_school", years).tolist() == [0.17894, 0.19, 0.19, 0.2, 0.2]
    assert rules.series(f"{RATE}_private", years).tolist() == [0.183, 0.19, 0.19, 0.2, 0.2]


def test_a_start_year_is_given_beside_the_option_or_with_the_change():
    beside = Scenario(options="coverage-2", changes=change("coverage.start_year", 2035))
    assert rules_of(beside) == rules_of(Scenario(changes=change("coverage.extent", 2, 2035)))
    assert rules_of(beside).integer("coverage.start_year") == 2035


def test_current_law_can_be_restated():
    restated = [change("balance.horizon_year", 2120), change("balance.end_year_basic", 0)]
    assert rules_of(Scenario(changes=restated)) == current_law()


def test_one_setting_corrects_every_slip_but_those_named():
    slips = [name for name in current_law().by_name if name.startswith("slips.")]
    assert slips and set(slips) <= set(changeable_names())
    assert all(map(current_law().switch, slips))
    kept = "slips.survivor_mortality_swapped"
    rules = rules_of(Scenario(correct_slips=True, changes=change(kept, True)))
    assert list(filter(rules.switch, slips)) == [kept]


@pytest.mark.parametrize("encoding", ["utf-8", "utf-8-sig", "utf-16", "cp932", "euc_jis_2004"])
def test_files_are_read_as_people_save_them(tmp_path, encoding):
    (tmp_path / "改革").mkdir()
    text = (
        'Why = "保険料を上げる"\r\n[[Change]]\r\nRule = " Employee_Accounts.Contribution Rate"\r\n'
        'value = "１９．５％"\r\n"From Year" = "令和12"\r\n'
        '[[Change]]\r\nrule = "basic.monthly_premium"\r\nvalue = "18,000円"\r\nfrom_year = 2030年度\r\n'
    )
    rules_file(tmp_path / "改革", text, "new.toml", encoding)
    text = 'ECONOMY = "過去３０年投影ケース"\nFertility = "出生低位"\n'
    text += 'options = ["適用拡大②"]\nrules = "改革\\new.toml"'
    typed = Scenario.from_file(rules_file(tmp_path, text, "case.toml", encoding))
    assert typed == Scenario(fertility="low", options="coverage-2", rules=tmp_path / "改革" / "new.toml")
    clean = [change(RATE, 0.195, 2030), change("basic.monthly_premium", 18_000, 2030)]
    assert rules_of(typed) == rules_of(Scenario(options="coverage-2", changes=clean))


@pytest.mark.parametrize(
    ("entry", "words"),
    [
        (
            change("slide.fixed_rat", 0, 2030),
            "unknown rule 'slide.fixed_rat'. Did you mean 'slide.fixed_rate'",
        ),
        (change("contribution_rate", 0.2, 2030), f"Did you mean '{RATE}'"),
        (change("slide.fixed_rate", 0, form_year=2030), "unknown key 'form_year'. Did you mean 'from_year'"),
        (change("slide.enacted", 1, 2030), "part of the method"),
        ({"rule": "slide.fixed_rate"}, "'value' is missing"),
        (change(RATE, 0.2), "'from_year' is missing"),
        (change(RATE, 19, 2030), 'outside 0.05 to 0.5 .*write "19%"'),
        (change(RATE, 0.2, 2030, unit="yen"), "its unit is 'fraction', not 'yen'"),
        (change(RATE, True, 2030), "must be a fraction"),
        (change(RATE, "nan", 2030), "must be a fraction"),
        (change(RATE, 0.2, 2024), "the past cannot change"),
        (change(RATE, 0.2, "soon"), "not a year"),
        (change("basic.monthly_premium", "2%", 2030), "must be an amount in yen"),
        (change("basic.monthly_premium", 0, 2030), "outside 1000 to 100000"),
        (change("contribution_period.years", 42.5), "whole number of years"),
        (change("contribution_period.years", 46), "outside 40 to 45"),
        (change("coverage.extent", 1, 2110), "from 2025 to 2100"),
        (change("slide.nominal_floor", 0.5, 2030), "true or false"),
        (change("balance.horizon_year", 2126), "outside 2040 to 2125"),
        (change("balance.aligned", True, 2030), "from_year cannot take effect"),
    ],
)
def test_a_wrong_change_is_refused_with_its_file_and_key(tmp_path, entry, words):
    lines = [f"{key} = {value!r}" for key, value in entry.items() if value is not None]
    file = rules_file(tmp_path, "\n".join(["[[change]]", *lines]))
    with pytest.raises(InputError, match=f"mine.toml: change 1: .*{words}"):
        rules_of(Scenario(rules=file))
    with pytest.raises(InputError, match=words):
        Scenario(changes=[entry])


@pytest.mark.parametrize(
    ("text", "words"),
    [
        ("why = 'Nothing.'", "changes nothing"),
        ("[[changes]]\nrule = 'x'", "Did you mean 'change'"),
        ("change = 3", "a change is a table"),
        ("format_version = 2", "this nenkin reads 1"),
    ],
)
def test_a_wrong_file_is_refused(tmp_path, text, words):
    with pytest.raises(InputError, match=f"mine.toml: .*{words}"):
        rules_of(Scenario(rules=rules_file(tmp_path, text)))


ENDS = [change("balance.end_year_basic", 2040), change("balance.end_year_earnings", 2030)]


@pytest.mark.parametrize(
    ("changes", "others", "words"),
    [
        (change("coverage.start_year", 2030), {}, "has moved coverage.extent"),
        (change("pay_cap.start_year", 2030), {}, "has moved pay_cap.multiplier_men or"),
        (change("contribution_period.start_year", 2035), {}, "has moved contribution_period.years"),
        (change("balance.contribution_start_year", 2035), {}, "has moved balance.held"),
        (change("slips.aligned_omits_old_widows", False), {}, "has moved balance.aligned"),
        (change(RATE, 0.2, 2121), {}, "beyond 2120"),
        (change("slide.carry_over", False, 2030), {"options": "no-nominal-floor"}, "nothing to carry over"),
        ([*ENDS, change("slide.fixed_rate", 0, 2041)], {}, "set to end in 2040"),
        (ENDS, {"options": "aligned-adjustment"}, "one end year"),
        (ENDS, {"hold_replacement_rate": 0.55}, "decides where the slide ends"),
        ([], {"hold_replacement_rate": 0.55, "stop_at_floor": True}, "decides where the slide ends"),
        (change(RATE, 0.2, 2030), {"hold_replacement_rate": 0.55}, "solved for"),
        (
            [change("balance.horizon_year", 2060), change("balance.contribution_start_year", 2060)],
            {"hold_replacement_rate": 0.55},
            "must start before the horizon, 2060",
        ),
        (
            change("coverage.extent", 2),
            {"options": "coverage-1"},
            "option coverage-1 and .* exclude each other",
        ),
        ([change(RATE, 0.2, 2030), change(f"{RATE}_private", 0.21, 2030)], {}, "set twice from 2030"),
        (
            [change("pay_cap.multiplier_men", 1.1, 2030), change("pay_cap.start_year", 2031)],
            {},
            "pay_cap.start_year is set twice",
        ),
        ([change("contribution_period.years", n, 1990 + n) for n in (42, 45)], {}, "is set twice"),
        ([change("coverage.extent", 4, 2030), change("coverage.extent", 2, 2035)], {}, "out of it in 2035"),
        (
            [change("balance.earliest_end_year_earnings", 2035), ENDS[1]],
            {},
            "acts up to 2035, unless balance.earliest_end_year_earnings",
        ),
    ],
)
def test_what_cannot_take_effect_is_refused(changes, others, words):
    with pytest.raises(InputError, match=words):
        rules_of(Scenario(changes=changes, **others))


def test_two_files_that_set_one_rule_are_refused_by_name(tmp_path):
    text = "[[change]]\nrule = 'slide.fixed_rate'\nvalue = 0\nfrom_year = {}"
    files = [rules_file(tmp_path, text.format(year), f"{year}.toml") for year in (2030, 2040)]
    with pytest.raises(InputError, match=r"2030.toml and .*2040.toml exclude each other"):
        rules_of(Scenario(rules=files))


anything = st.one_of(st.none(), st.booleans(), st.integers(), st.floats(), st.text(), st.lists(st.integers()))


@given(st.sampled_from(changeable_names()), anything, anything)
def test_any_value_is_taken_or_refused_in_words(rule, value, year):
    with suppress(InputError):
        taken = read_change({"rule": rule, "value": value, "from_year": year})
        assert read_change(vars(taken)) == taken


@settings(max_examples=20)
@given(why=st.text(st.characters(exclude_categories=["Cs"])))
def test_a_results_files_give_the_same_rules_back(tmp_path_factory, why):
    folder = tmp_path_factory.mktemp("stored")
    scenario = Scenario(
        rules=[OPTIONS["pay-cap-750"], OPTIONS["no-carry-over"]],
        changes=[change("balance.aligned", True, why=why), change("pension.accrual_rate", "0.5%", "R12")],
        hold_replacement_rate="55%",
        correct_slips=True,
    )
    for name, content in stored_files(scenario).items():
        (folder / name).write_bytes(content)
    again = Scenario.from_file(folder / "scenario.toml")
    assert {path.parent for path in again.rules} == {folder}
    assert (rules_of(again), stored_settings(again)) == (rules_of(scenario), stored_settings(scenario))


def test_every_option_says_why():
    assert all(tomllib.loads(path.read_text(encoding="utf-8"))["why"] for path in OPTIONS.values())


def test_the_command_lists_every_rule_or_those_asked_for(tmp_path):
    def listed(*arguments):
        return CliRunner().invoke(app, ["rules", *map(str, arguments)]).stdout

    everything = listed()
    assert set(current_law().by_name) <= set(everything.splitlines())
    assert "Value: from 2005: 0.003\n  Unit: fraction. Source: National Pension Act" in everything
    assert "slide.enacted" not in listed("--changeable", "slide")
    scenario = rules_file(tmp_path, "options = ['contribution-45-years']")
    assert "Value: 45\n" in listed("contribution_period.years", "--scenario", scenario)


def test_the_reference_page_is_current():
    page = (Path(__file__).parents[2] / "docs" / "reference" / "rules.md").read_text(encoding="utf-8")
    assert page == as_markdown(current_law()), "run: nenkin rules --markdown > docs/reference/rules.md"
