import subprocess

import numpy as np
import pytest

import nenkin
from nenkin import InputError, Process, Scenario
from nenkin.model.sample import sample_economy
from nenkin.reports import write_report
from nenkin.reports.studies import sections
from nenkin.studies import journal
from nenkin.studies.distribution import chance
from nenkin.studies.job import Outcome
from nenkin.studies.paths_file import read_paths
from nenkin.studies.stored import FIGURES
from toy_study import files_in

HEADER = "path,year,inflation_pct,real_wage_growth_pct"
PROCESS = Process(return_sd=0.08, cycle=True)


@pytest.fixture(scope="module")
def commanded(tmp_path_factory, python):
    """Five paths from the command line, on two worker processes, around an economy file of the user's."""
    root = tmp_path_factory.mktemp("stochastic")
    (root / "mine.csv").write_text(f"{HEADER[5:]},real_return_pct\n2024,1,1,4\n2025,3,2,1", encoding="utf-8")
    (root / "base.toml").write_text('economy = "high-growth"\neconomy_file = "mine.csv"', encoding="utf-8")
    flags = ("--paths", 5, "--seed", 7, "--return-sd", "8%", "--cycle", "--workers", 2, "--save-path", 3)
    pipes = {"stdout": subprocess.PIPE, "stderr": subprocess.PIPE}
    process = python("-m", "nenkin", "stochastic", root / "base.toml", *flags, "--out", root / "out", **pipes)
    printed = process.communicate()
    assert process.returncode == 0, printed
    scenario = Scenario.from_file(root / "base.toml")
    return nenkin.stochastic(scenario, paths=5, seed=7, process=PROCESS, out=root / "out"), scenario, printed


def test_the_command_shows_the_time_left_and_warns_of_foresight(commanded):
    study, _, (output, progress) = commanded
    assert "5/5 paths" in progress and "left" in progress
    assert "knowledge of its whole future" in output and "SAMPLE" in output
    assert "knowledge of its whole future" in study.summary["note"]


def test_a_saved_path_gives_the_same_result_in_a_plain_run(commanded):
    study = commanded[0]
    result = nenkin.run(Scenario.from_file(study.folder / "path-3/scenario.toml"))
    assert result.scenario.economy_file.name == "economy.csv"
    row = study.paths.replace({np.nan: None}).set_index("path").loc[3]
    for name in set(FIGURES) - {"balanced"}:
        alone = result.summary[name]
        assert row[name] == (pytest.approx(alone, rel=1e-9) if isinstance(alone, float) else alone), name
    assert study.paths.replacement_total.nunique() == 5
    assert study.paths.end_year_basic.nunique() > 1


def test_the_bytes_do_not_depend_on_the_workers_or_their_order(commanded, tmp_path, no_processes):
    study, scenario, _ = commanded
    again = nenkin.stochastic(scenario, paths=5, seed=7, process=PROCESS, out=tmp_path, workers=3)
    assert files_in(again.folder).items() <= files_in(study.folder).items()
    assert list(again.paths)[:4] == ["path", "replacement_total", "replacement_basic", "replacement_earnings"]


def test_the_drawn_economies_can_be_run_as_a_file_of_paths(commanded, tmp_path, no_processes):
    study, scenario, _ = commanded
    again = nenkin.stochastic(scenario, paths=2, paths_file=study.folder / "economies.csv", out=tmp_path)
    assert files_in(study.folder)["paths.csv"].startswith(files_in(again.folder)["paths.csv"])


def test_quantiles_are_those_of_the_paths(commanded):
    study = commanded[0]
    quantiles = study.quantiles.set_index(["series", "year"])
    for series, values in [
        (("replacement_total", 2120), study.paths.replacement_total),
        (("real_return", 2050), study.economies.query("year == 2050").real_return_pct / 100),
    ]:
        expected = [values.mean(), *values.quantile([0.05, 0.5, 0.95])]
        assert quantiles.loc[series, ["mean", "p05", "p50", "p95"]].tolist() == pytest.approx(
            expected, rel=1e-12
        )
    assert quantiles.scenario["inflation", 2025] == 0.03
    assert quantiles.scenario["replacement_total", 2120] == study.summary["scenario"]["replacement_total"]


def test_other_settings_files_or_inputs_are_refused(commanded, tmp_path):
    study, scenario, _ = commanded
    same = {"paths": 5, "seed": 7, "process": PROCESS, "out": study.folder}
    for changed in ({"seed": 8}, {"paths": 6}, {"process": Process(return_sd=0.08)}):
        with pytest.raises(InputError, match=f"other settings.*{next(iter(changed))}"):
            nenkin.stochastic(scenario, **same | changed)
    edited = tmp_path / "mine.csv"
    edited.write_bytes(scenario.economy_file.read_bytes().replace(b",4", b",5"))
    with pytest.raises(InputError, match="scenario_files"):
        nenkin.stochastic(Scenario(economy="high-growth", economy_file=edited), **same)


def test_a_folder_from_the_sample_is_not_resumed_on_other_inputs(commanded, valuation):
    study, scenario, _ = commanded
    with pytest.raises(InputError, match=r"inputs\.kind"):
        nenkin.stochastic(
            scenario, paths=5, seed=7, process=PROCESS, out=study.folder, data=valuation / "inputs"
        )


def test_the_report_draws_fans_and_the_distribution(commanded, tmp_path):
    study = commanded[0]
    (section,) = sections.of_folder(study.folder)
    (histogram,) = (block for block in section.blocks if type(block).__name__ == "Histogram")
    assert list(histogram.heights) == list(np.histogram(study.paths.replacement_total, histogram.edges)[0])
    assert sum(histogram.heights) == 5
    fan = next(block for block in section.blocks if type(block).__name__ == "Fan")
    assert fan.lines[0].y[-1] == study.paths.replacement_total.median()
    for name, language in (("report.html", "ja"), ("report.xlsx", "en")):
        write_report([study.folder], tmp_path / name, language)
    assert "内蔵のサンプル" in (tmp_path / "report.html").read_text(encoding="utf-8")


def test_a_path_that_does_not_balance_is_kept_and_counted(tmp_path, no_processes):
    rates = {"boom": "2,2,3", "slump": "-1,-1,-3"}
    rows = [f"{name},{year},{rates[name]}" for name in rates for year in range(2025, 2121)]
    (tmp_path / "paths.csv").write_text("\n".join([f"{HEADER},real_return_pct", *rows]), encoding="utf-8")
    scenario = Scenario(economy="high-growth", options=["aligned-adjustment"])
    study = nenkin.stochastic(scenario, paths_file=tmp_path / "paths.csv", out=tmp_path / "out")
    assert study.paths.set_index("path").balanced.to_dict() == {"boom": True, "slump": False}
    assert study.paths.exhaustion_year_earnings.notna().tolist() == [False, True]
    assert study.summary["not_balanced"] == study.summary["reserve_runs_out"] == chance(1, 2)
    below = study.paths.floor_crossing_year.count()
    assert study.summary["below_floor"]["paths"] == study.below_floor.paths.iloc[-1] == below
    assert "reserve_ratio_unified" in set(study.quantiles.series)


def test_a_path_beyond_an_economys_limits_fails_alone(tmp_path, no_processes):
    study = nenkin.stochastic(Scenario(), paths=2, process=Process(return_sd=0.5), out=tmp_path)
    assert study.summary["failed"] == 2
    assert "real_return_pct is" in study.paths.error[0]
    assert study.summary["below_floor"]["chance"] is None
    with pytest.raises(InputError, match="every run failed"):
        sections.of_folder(tmp_path)


def test_the_sampling_error_and_wilsons_interval():
    assert list(chance(10, 100).values()) == pytest.approx([10, 0.1, 0.03, 0.05523, 0.17437], abs=1e-5)
    assert list(chance(0, 100).values()) == pytest.approx([0, 0, 0, 0, 0.03699], abs=1e-5)


def test_the_journal_hands_out_columns_a_few_at_a_time(tmp_path, monkeypatch):
    monkeypatch.setattr(journal, "_MOST_FLOATS_AT_ONCE", 12)
    table, kept = np.arange(50.0).reshape(5, 10), journal.Journal(tmp_path / "journal")
    for number in (4, 0, 2, 1, 3):
        kept.record(number, Outcome(series=table[number].tobytes()))
    kept.record(5, Outcome(error="failed"))
    assert np.array(list(kept.columns(10))).tolist() == table[1:].T.tolist()
    kept.close()


@pytest.mark.parametrize(
    ("rows", "message"),
    [
        ("1,2030,1,1\n1,2031,1,1\n2,2030,1,1", "line 4, column 2: path 2 covers 2030 to 2030"),
        ("1,2030,1,1\n1.0,2030,1,1", "2030 is given twice"),
        ("1,2030,1,1\n,2031,1,1", "line 3, column 1: path is missing"),
        ("1,2030,0.02,1", "looks like a fraction"),
    ],
)
def test_a_faulty_file_of_paths_is_refused(tmp_path, rows, message):
    (tmp_path / "paths.csv").write_text(f"{HEADER}\n{rows}", encoding="utf-8")
    with pytest.raises(InputError, match=message):
        read_paths(tmp_path / "paths.csv", sample_economy("past-30-years"))


@pytest.mark.parametrize(
    ("scenario", "settings", "message"),
    [
        ({}, {"paths": 0}, "paths must be"),
        ({}, {"seed": -1}, "seed must be"),
        ({}, {"paths_file": "x.csv", "process": Process()}, "cannot take effect"),
        ({"economy": "zero-growth-cycle"}, {"process": PROCESS}, "has a cycle already"),
    ],
)
def test_settings_that_make_no_sense_are_refused(tmp_path, scenario, settings, message):
    with pytest.raises(InputError, match=message):
        nenkin.stochastic(Scenario(**scenario), out=tmp_path / "out", **settings)
    assert not (tmp_path / "out").exists()
