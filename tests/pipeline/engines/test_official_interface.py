"""What programs with the official interface are told, and what they cannot be told."""

from dataclasses import dataclass
from pathlib import Path

import pytest

from nenkin import Scenario
from nenkin.assumptions.rules import OPTIONS, current_law
from nenkin.assumptions.variants import Variants
from nenkin.files.folder import InputFolder
from nenkin.model.stages import basic, national
from nenkin.pipeline.engines.official_programs.expressible import inexpressible
from nenkin.pipeline.engines.official_programs.process import places_of
from nenkin.pipeline.official.blocks import BlockFile
from nenkin.pipeline.official.interface import ROOT
from nenkin.pipeline.official.interface.calls import calls_of
from nenkin.pipeline.official.interface.codes import OPTION_CODES, codes_of
from nenkin.pipeline.official.writing.case import Case

CASE = Case(Path(), "3201", unextended_run="1000")


def told(stage, variants, *options, case=CASE):
    (call,) = calls_of(stage, case, codes_of(variants, options))
    return " ".join(map(str, [*call.arguments, *call.answers]))


def listed(call):
    """The files to read and to write, by slot."""
    rows = ([line.split(",") for line in text.splitlines()[1:]] for text in call.lists.values())
    return [{int(row[0]): (row[2] + row[3]).removeprefix(f"{ROOT}/") for row in each} for each in rows]


@pytest.mark.parametrize(
    ("variants", "insured", "employees", "national"),
    [
        (Variants(labour="progress"), "1 1 0 1", "4 0 0 0 0 0", "0 M"),
        (Variants(fertility="high", labour="current"), "2 1 0 3", "4 0 0 0 0 2", "1 M"),
        (Variants(mortality="high"), "1 2 0 2", "5 0 0 0 0 1", "0 H"),
        (Variants(mortality="low"), "1 3 0 2", "6 0 0 0 0 1", "0 L"),
        (Variants(migration="low", labour="progress"), "1 1 1 4", "4 0 0 0 0 0", "0 M"),
        (Variants(migration="high", labour="current"), "1 1 2 9", "4 0 0 0 0 2", "0 M"),
    ],
)
def test_each_program_has_its_own_codes_for_the_variants(variants, insured, employees, national):
    assert told("insured", variants) == f"1000 0 0 {insured}"
    assert told("employee_benefits", variants) == f"11 1000 3201 1000 {employees}"
    assert told("national", variants) == f"1000 3201 1000 {national} 0 1 0 2027 0 2031 3 1000"


@pytest.mark.parametrize(
    ("option", "to_basic", "to_accounts"),
    [("no-carry-over", "0 0", "1 0"), ("no-nominal-floor", "1 1", "0 1")],
)
def test_basic_is_told_of_carry_over_and_the_accounts_of_its_absence(option, to_basic, to_accounts):
    assert told("basic", Variants(), option).endswith(f" 000 0 {to_basic} 0 2031 3 0 0 0")
    assert told("employee_accounts", Variants(), option) == f"0 8 0 0 0 0 {to_accounts} 1000 3201 1000 000"


def test_past_service_has_its_own_answers_and_file_names():
    case = Case(Path(), "3201", unextended_run="1000", past_service=True)
    assert told("employee_benefits", Variants(), case=case) == "12 1000 3201 1000 25 2 1 4 0 0 0 0 1"
    (call,) = calls_of("basic", case, codes_of(Variants(), ()), given=True)
    read, written = listed(call)
    assert read[2] == "emp/rslt/u-rev/kiso/kiso.AK1000-3201-1000_kou"
    assert read[7] == "nat/data/KOKUKAITE-1000AK-3201E.csv"
    assert 21 not in read and read[22] == "bas/rslt/cuta-1000-1000-3201-1000-1120-000.csv"
    assert written[1] == "bas/data/KYOSHUTUKINAK1000-1000AK-3201-1000-000"


@pytest.mark.parametrize(("stage", "slots"), [(national, (86, 11)), (basic, (21, 7))])
def test_the_lists_name_the_input_files_that_our_stage_reads(stage, slots, valuation):
    variants, folder = Variants(mortality="low"), InputFolder(valuation / "inputs")
    stage.read_inputs(folder, variants, current_law())
    (call,) = calls_of(stage.__name__.rpartition(".")[2], CASE, codes_of(variants, ()))
    read, written = listed(call)
    assert (list(read), list(written)) == tuple(list(range(count)) for count in slots)
    inputs = {name for name in read.values() if "base_data" in name}
    assert set(folder.files_read) <= inputs and all(map(folder.has, inputs))


def test_every_option_with_a_code_is_an_option_and_is_expressible():
    assert OPTION_CODES.keys() <= OPTIONS.keys()
    for option in OPTIONS:
        refused = inexpressible(Scenario(options=[option]), ["basic"])
        assert refused == ([] if option in OPTION_CODES else [option])


def test_a_users_rules_are_refused_by_name(tmp_path):
    (tmp_path / "own.toml").write_text('[[change]]\nrule = "balance.horizon_year"\nvalue = 2100\n', "utf-8")
    change = {"rule": "balance.target_reserve_ratio", "value": 2}
    scenario = Scenario(rules=tmp_path / "own.toml", changes=[change], hold_replacement_rate=0.55)
    assert inexpressible(scenario, ["insured"]) == [
        "rules (balance.horizon_year)",
        "changes (balance.target_reserve_ratio)",
        "hold_replacement_rate",
    ]
    assert not inexpressible(scenario, [])


def test_a_setting_of_a_later_release_is_refused_until_it_is_listed():
    @dataclass(frozen=True, init=False)
    class Later(Scenario):
        new_setting: int = 0

    scenario = Later()
    for name, value in {"new_setting": 1, "fertility": "low", "migration": "high"}.items():
        object.__setattr__(scenario, name, value)
    assert inexpressible(scenario, ["basic"]) == ["new_setting", "fertility=low + migration=high"]


@pytest.mark.parametrize(
    ("root", "place", "expected"),
    [
        ("/suuri/rev2024/wakuc", "/srv/elsewhere", "wakuc"),
        (r"D:\suuri\rev2024\emp\data", "suuri/rev2024/emp/data", "emp/data"),
        ("/home/taro/zaisei", "home/taro/zaisei", "."),
        ("/home/taro/zaisei/emp/rslt", "home/taro/zaisei/emp/rslt", "emp/rslt"),
        ("/tables", "/srv/tables", None),
    ],
)
def test_a_root_that_the_user_has_changed_leads_to_the_work_folder(root, place, expected, tmp_path):
    assert places_of({root: place}, tmp_path).get(root) == (expected and tmp_path / expected)


@pytest.mark.parametrize("encoding", ["euc_jp", "utf-8", "cp932"])
def test_titles_are_found_in_the_encoding_of_the_users_sources(encoding, tmp_path):
    (tmp_path / "kekka.csv").write_bytes("前書き\r\n収支見通し\r\n年度\r\n2024,1.5\r\n".encode(encoding))
    file = BlockFile(tmp_path / "kekka.csv")
    file.seek("収支見通し")
    assert file.rows(2).tolist() == [[2024, 1.5]]
