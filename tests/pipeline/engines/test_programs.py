"""A ported program as an engine: the toy in fixtures/stage."""

import re
import shutil
from pathlib import Path

import pytest

import nenkin
from legacy_programs import needs_compilers
from nenkin import InputError, Scenario, StageError, port
from nenkin.comparison.shadow import shadow
from nenkin.pipeline.engines.program.engine_file import read_engine_file

pytestmark = needs_compilers

CODES = """
[numbers]
run = 7
pass_number = 2

[codes]
mode = { given-level = [9, "{pass_number}"], "given-level past-service" = [], otherwise = 8 }

[[step]]
arguments = ["{mode}", "case-{run}-{economy}"]

[[step]]
when = "coverage-4"
stdin = ["{unextended_run}", "{mode}"]
"""


@pytest.fixture(scope="module")
def folder(tmp_path_factory):
    folder = shutil.copytree(
        Path(__file__).parents[3] / "fixtures" / "stage", tmp_path_factory.mktemp("s") / "旧 年金"
    )
    port.init(folder / "sources")
    port.build(folder / "sources", folder / "build")
    return folder


def engine_file(folder, text):
    path = folder / "other.toml"
    path.write_text(f'build = "build"\n{text}', "utf-8")
    return path


def test_the_program_and_its_rewriting_agree(folder):
    (folder / "economy.csv").write_text(
        "year,inflation_pct,real_wage_growth_pct,real_return_pct\n2030,5,2,1\n", "utf-8"
    )
    scenario = Scenario(fertility="low", economy_file=folder / "economy.csv")
    engines = (folder / "kokunen.toml", f"{folder / 'kokunen.py'}:project")
    outcome = shadow(scenario, "national", engines, None, None, 1e-12)
    assert not outcome.differs
    assert outcome.verdicts[0].names == ("program kokunen.toml", "kokunen.py:project")
    program, python = (headline["reserve_national"] for headline in outcome.headlines)
    assert python == pytest.approx(program, rel=1e-9)


def test_a_kept_work_folder_holds_the_inputs_and_the_output(folder, valuation):
    text = 'root = "/usr2/nenkin"\nkeep = "kept"\nfiles = { "lists/own.py" = "kokunen.py" }\n'
    path = engine_file(folder, text + '[[step]]\nstdin = "{run} {economy} 55"')
    result = nenkin.run(Scenario(), valuation / "inputs", engines={"national": path})
    assert result.summary["engines"]["national"] == "program other.toml"
    payers = result.basic.contributors_category1 / result.insured.category1
    assert payers.to_numpy() == pytest.approx(0.55)
    (root,) = folder.glob("kept/national-*/usr2/nenkin")
    for name in ("lists/own.py", "bas/base_data/hoken17000.csv", "nat/data/DOKUZI1000-3003-1000.csv"):
        assert (root / name).is_file()


@pytest.mark.parametrize(
    ("text", "words"),
    [
        ('root = "/usr2/nenkin"\n[[step]]\nstdin = "9999 3003 55"', "(?s)exit status 1.*CANNOT OPEN"),
        ('root = "/usr2/nenkin"\n[[step]]\nwhen = "coverage-1"', "no file matches nat/data/KISONENKIN"),
    ],
)
def test_a_program_that_fails_or_writes_nothing_fails_the_stage(folder, text, words):
    with pytest.raises(StageError, match=words):
        nenkin.run(Scenario(), engines={"national": engine_file(folder, text)})


@pytest.mark.parametrize(
    ("settings", "name"),
    [
        ({"options": ["contribution-45-years"]}, "contribution-45-years"),
        ({"changes": [{"rule": "balance.horizon_year", "value": 2100}]}, "balance.horizon_year"),
    ],
)
def test_a_reform_that_the_program_is_not_told_of_is_refused(folder, settings, name):
    with pytest.raises(InputError, match=f"nothing tells the program of {name}"):
        nenkin.run(Scenario(**settings), engines={"national": folder / "kokunen.toml"})


def test_codes_follow_the_conditions(folder):
    file = read_engine_file(engine_file(folder, CODES))

    def calls(*conditions):
        return [call[1:] for call in file.calls(set(conditions), file.numbers_for("high-growth"))]

    assert calls() == [(["8", "case-0007-3001"], "")]
    assert calls("given-level", "past-service") == [(["case-0007-3001"], "")]
    assert calls("given-level", "coverage-4") == [
        (["9", "002", "case-0007-3001"], ""),
        ([], "0008\n9\n002\n"),
    ]


@pytest.mark.parametrize(
    ("text", "words"),
    [
        ("format = 2", "reads format 1"),
        ('rot = "/a"', "Did you mean 'root'"),
        ('root = "/a/../b"', "must not hold '..'"),
        ('files = { a = "absent" }', "no such file"),
        ("numbers = { run = -1 }", "whole number"),
        ("codes = { a = { coverage-9 = 1 } }", "unknown condition"),
        ("codes = { a = 1 }", "must be a table"),
        ('[[step]]\nstdin = "{runs}"', "Did you mean 'run'"),
        ("[[step]]\nstdin = [true]", "takes text or a number"),
        ('[[step]]\nprogram = "other"', "unknown program"),
    ],
)
def test_a_wrong_engine_file_is_refused(folder, text, words):
    with pytest.raises(InputError, match=f"other.toml: .*{re.escape(words)}"):
        read_engine_file(engine_file(folder, text))
