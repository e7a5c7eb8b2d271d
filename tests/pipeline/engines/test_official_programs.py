"""A build of programs with the official interface, chained. The stand-ins answer only to the right codes."""

import re
import shutil

import pytest
from typer.testing import CliRunner

import nenkin
from legacy_programs import needs_compilers
from nenkin import InputError, InputWarning, Programs, Scenario, StageError
from nenkin.assumptions.economy import read_economy
from nenkin.cli.app import app
from nenkin.comparison.shadow import shadow_programs
from nenkin.files.folder import InputFolder
from nenkin.pipeline.engines.official_programs import process, programs_by_stage
from nenkin.reports.terminal.shadow import programs_report
from stand_ins import NAMES, build_stand_ins, record, with_names

pytestmark = needs_compilers

WAKU = "wakuc/rslt/ver_4_1/rslt{0}/waku{0}-{1}.csv".format
LEVELS = "emp/rslt/ez_arev/cutr/{}-1000-1000-3003-1000-1120-{}.csv".format
ECONOMY = "emp/data/u-rev/econ/econ-3003.csv"
SHUS = "emp/rslt/u-rev/shus/shus.{}1000-3003-1000_sig".format
CONTRIBUTIONS = "bas/data/KYOSHUTUKIN1000-1000-3003-1000-{}".format

OPTIONS = ["contribution-45-years", "coverage-4", "no-earnings-test", "pay-cap-830", "aligned-adjustment"]
REFORMED = Scenario(fertility="low", options=OPTIONS)
REFORMED_CALLS = {
    "insured": [("1000 4 1 3 1 0 2", {}, [])],
    "employee_benefits": [
        ("11 1000 3003 1000 4 4 1 1 2 1", {}, [ECONOMY, WAKU(1000, 32)]),
        ("11 1002 3003 1000 4 4 1 0 2 1", {"run": "1002"}, []),
    ],
    "national": [("1000 3003 1000 2 M 0 1 4 2027 1 2031 3 1001", {}, [WAKU(1001, 11)])],
    "basic": [
        ("1000 1000 3003 1000 1001 000 0 1 0 1 2031 3 1 0 0", {}, [WAKU(1001, "m")]),
        (
            "1000 1000 3003 1000 1001 001 0 1 0 1 2031 3 1 1 0",
            {"pass_number": "001"},
            [LEVELS("cuta", "001")],
        ),
    ],
    "employee_accounts": [
        (
            "0 8 4 1 1001 2 1 001 0 0 1000 3003 1000 000",
            {},
            [
                *(SHUS(""), CONTRIBUTIONS("000"), "bas/data/provide1000-1000-3003-1000-000.csv"),
                *("nat/data/KOKUKAITE-1000-3003E.csv", "emp/rslt/u-rev/kaite/kaiteb-1000-3003e"),
            ],
        )
    ],
}
STOPPED = Scenario(fertility="low", stop_at_floor=True, past_service=True)
STOPPED_CALLS = {
    "basic": [
        ("1000 1000 3003 1000 1000 000 0 1 0 0 2031 3 0 0 0", {}, []),
        ("1000 1000 3003 1000 1000 002 0 1 0 0 2031 3 0 1 0", {"pass_number": "002"}, []),
        ("1000 1000 3003 1000 1000 002 1 1 0 0 2031 3 0 0 0", {"pass_number": "002"}, []),
    ],
    "employee_accounts": [
        ("0 8 0 0 0 0 0 0 1000 3003 1000 000", {}, []),
        ("0 9 0 0 0 0 0 0 1000 3003 1000 002", {"pass_number": "002"}, [LEVELS("cutb", "002")]),
        ("1 25 2 1 1 0 0 0 0 0 0 1000 3003 1000 002", {"pass_number": "002"}, [SHUS("AK")]),
    ],
}


@pytest.fixture(scope="module")
def home(tmp_path_factory):
    folder = tmp_path_factory.mktemp("stand-ins") / "旧 年金"
    folder.mkdir()
    build_stand_ins(folder)
    return folder


@pytest.fixture
def build(home, tmp_path):
    return lambda *names: with_names(home / "compiled", tmp_path / "build", names or NAMES.values())


@pytest.fixture(scope="module")
def reformed(home):
    result = record(home / "recordings", REFORMED, REFORMED_CALLS)
    # The first run of the stand-in has already written the files of the run with 40 years.
    (home / "recordings/wakuc_1001_4_0_3_1_0_2").touch()
    return result


def assert_same_result(result, expected, tables=("insured", "basic", "unified", "replacement")):
    assert result.summary["end_year_basic"] == expected.summary["end_year_basic"]
    for name in tables:
        ours, theirs = (getattr(each, name).select_dtypes("number").to_numpy() for each in (result, expected))
        assert ours == pytest.approx(theirs, rel=1e-9, abs=1e-3), name


def test_five_programs_hand_their_own_files_to_each_other(home, build, reformed, tmp_path):
    work, out = tmp_path / "作業 1", tmp_path / "run"
    flags = [
        "--programs",
        build(*NAMES.values(), "bunpu"),
        "--keep",
        work,
        "--out",
        out,
        "--fertility",
        "low",
    ]
    flags += [f"--option={option}" for option in OPTIONS]
    done = CliRunner().invoke(app, ["run", *map(str, flags)], catch_exceptions=False)
    assert "Not used: bunpu" in done.output and "employee_benefits: its program has started" in done.output
    result = nenkin.load(out)
    assert result.summary["engines"] == {stage: f"program {name}" for stage, name in NAMES.items()}
    assert_same_result(result, reformed)
    assert nenkin.compare(work, result, rtol=1e-9).matches
    assert "called as wakuc_1001_4_0_3_1_0_2" in (work / "logs/insured.log").read_text("utf-8")
    # Nothing has written over the programs' files, though `basic` got the second run's basic pensions.
    for recorded in (home / "recordings").glob("*_4_*.files"):
        for path in (path for path in recorded.rglob("*") if path.is_file()):
            kept = work / path.relative_to(recorded)
            assert kept.read_bytes() == path.read_bytes()
            assert not path.name.startswith("kiso.1000") or kept.stat().st_mtime_ns >= (
                (work / "emp/rslt/u-rev/shus/shus.1002-3003-1000_kou").stat().st_mtime_ns
            )


def test_our_stages_run_where_a_program_is_missing_or_overridden(build, reformed):
    programs = build("wakuc", "nat", "bas", "asys20")
    result = nenkin.run(REFORMED, engines={"insured": "compiled", "basic": "python"}, programs=programs)
    engines = ["compiled", "compiled", "program nat", "python", "program asys20"]
    assert list(result.summary["engines"].values()) == engines
    assert_same_result(result, reformed)


def test_levels_stopped_at_the_floor_and_past_service_are_further_passes(home, build):
    expected = record(home / "recordings", STOPPED, STOPPED_CALLS)
    assert expected.summary["ending_basic"] == "floor"
    result = nenkin.run(STOPPED, programs=build("bas", "asys20"))
    assert_same_result(result, expected, ("national", "employees", "replacement", "past_service"))


def test_a_shadow_run_gives_each_stage_a_verdict(build, reformed):
    def fewer_payers(task):
        answer = task.compiled()
        answer["category1_payers"][10:] *= 0.9
        return answer

    programs = Programs(build("wakuc", "usys20", "nat", "bas"))
    choices = {"employee_benefits": "compiled", "national": fewer_payers}
    outcome = shadow_programs(REFORMED, programs, choices, None, 1e-9)
    verdicts = {verdict.stage: (verdict.differs, len(verdict.calls)) for verdict in outcome.verdicts}
    assert verdicts == {"insured": (False, 1), "national": (True, 1), "basic": (False, 2)}
    report = programs_report(outcome)
    assert re.search(
        r"national +DIFFERS +program nat .*fewer_payers first at category1_payers, year 2032", report
    )
    assert re.search(r"employee_benefits +not compared", report)
    assert re.search(r"Replacement rate, total .* \+\d\.\d+ points", report)


def test_a_failure_names_the_stage_and_the_file(home, build, tmp_path):
    (home / "recordings").mkdir(exist_ok=True)
    (home / "recordings/wakuc_1000_0_0_1_2_0_2").write_text("need wakuc/data/own.csv\n", "ascii")
    with pytest.raises(StageError, match=r"(?s)Stage insured failed in .*wakuc.*data.own\.csv.*--data PATH"):
        nenkin.run(Scenario(mortality="high"), programs=build())


def test_a_program_that_writes_nothing_fails_its_stage_and_is_watched(home, build, monkeypatch):
    monkeypatch.setattr(process, "_SECONDS_BETWEEN_REPORTS", 0.001)
    (home / "recordings").mkdir(exist_ok=True)
    # The porting tool warns of a text file from Windows.
    (home / "recordings/mine_1000_0_0_1_3_0_2").write_bytes(b"\r\n")
    seen = []
    programs = Programs(build("mine"), {"insured": "mine"}, watch=lambda *report: seen.append(report))
    with (
        pytest.warns(InputWarning, match="mine: .* is a text file of Windows"),
        pytest.raises(StageError, match=r"Stage insured failed .* no file matches wakuc/rslt"),
    ):
        nenkin.run(Scenario(mortality="low"), programs=programs)
    assert seen[0] == ("insured", 0, "") and seen[-1][1] > 0


def test_an_economy_of_the_users_own_reaches_the_programs_as_its_file(build, valuation, tmp_path):
    programs = Programs(build("nat"), keep=tmp_path / "work")
    with pytest.raises(StageError, match="called as nat_1000_3003_1000_0_M"):
        nenkin.run(Scenario(real_return_pct=1.25), valuation / "inputs", programs=programs)
    written = read_economy(InputFolder(tmp_path / "work"), "past-30-years")
    assert written.real_return_national[-1] == pytest.approx(0.0125)


def test_the_users_own_lists_and_inputs_are_laid_out_but_not_their_old_output(
    home, build, valuation, tmp_path
):
    data = shutil.copytree(valuation / "inputs", tmp_path / "data", copy_function=shutil.copyfile)
    own_list = b"header\n0,1,/suuri/rev2024/nat,/own.csv,r\n"
    for place, content in {
        "io_file/infile.csv": own_list,
        "own.csv": b"1",
        "data/KISONENKIN1": b"old",
    }.items():
        (data / "nat").chmod(0o755)
        (data / "nat" / place).parent.mkdir(exist_ok=True)
        (data / "nat" / place).write_bytes(content)
    work = tmp_path / "work"
    with pytest.raises(StageError, match="called as nat_1000_3003_1000_0_M"):
        nenkin.run(Scenario(), data, programs=Programs(build("nat"), keep=work))
    assert (work / "nat/io_file/infile.csv").read_bytes() == own_list
    assert (work / ECONOMY).read_bytes() == (data / ECONOMY).read_bytes()
    assert not (work / "nat/data/KISONENKIN1").exists()


@pytest.mark.parametrize(
    ("built", "stages", "expected"),
    [
        (["国民年金", "収支計算", "分布推計"], {}, {"national": "国民年金", "employee_accounts": "収支計算"}),
        (["WAKUC_4_1", "emp_kyufu"], {}, {"insured": "WAKUC_4_1", "employee_benefits": "emp_kyufu"}),
        (["nat", "nat-2"], {"national": "nat-2"}, {"national": "nat-2"}),
        (["nat", "bas"], {"insured": "nat"}, {"insured": "nat", "basic": "bas"}),
    ],
)
def test_programs_are_matched_by_name_or_by_flag(build, built, stages, expected):
    assert programs_by_stage(Programs(build(*built), stages)) == expected


@pytest.mark.parametrize(
    ("built", "flags", "words"),
    [
        (["nat", "nat-2"], [], "several programs for stage national: nat, nat-2"),
        (["mine"], [], "none of its programs has an official name"),
        (["mine"], ["--program", "national=mien"], "Did you mean 'mine'"),
        (["mine"], ["--program", "mine"], "takes STAGE=NAME"),
        (["nat"], ["--correct-slips"], "cannot be told of: correct_slips"),
        (["nat"], ["--out", "run", "--keep", "run/work"], "would fill the result's folder"),
        (["nat"], ["--keep", "build"], "is not empty"),
    ],
)
def test_a_wrong_request_is_refused_before_any_program_runs(build, built, flags, words, monkeypatch):
    folder = build(*built)
    monkeypatch.chdir(folder.parent)
    with pytest.raises(InputError, match=words):
        CliRunner().invoke(app, ["run", "--programs", str(folder), *flags], catch_exceptions=False)


def test_a_program_that_would_leave_its_work_folder_is_refused(build):
    record_file = build("bas") / "nenkin-port.json"
    record_file.write_text(
        re.sub(r'"roots": \{.*?\}', '"roots": null', record_file.read_text("utf-8")), "utf-8"
    )
    with pytest.raises(InputError, match="bas was built without the fix 'paths'"):
        nenkin.run(Scenario(), programs=record_file.parent)


def test_reproduce_runs_the_programs_in_a_folder_for_each_case(build, valuation, tmp_path):
    flags = ["--programs", build("wakuc"), "--data", valuation / "inputs", "--keep", tmp_path / "work"]
    with pytest.raises(StageError, match="called as wakuc_1000_1_0_1_1_0_1"):
        CliRunner().invoke(app, ["reproduce", "--case=coverage-1", *map(str, flags)], catch_exceptions=False)
    assert (tmp_path / "work/case-01/wakuc/data/sinj/pop1-110.csv").is_file()


def test_reproduce_names_the_engines_that_ran(build, valuation):
    flags = ["--programs", build("bas"), "--engine", "basic=python", "--data", valuation / "inputs"]
    done = CliRunner().invoke(
        app, ["reproduce", "--case=coverage-1", *map(str, flags)], catch_exceptions=False
    )
    assert "of 1 cases match" in done.output and "Engines: basic python" in done.output
