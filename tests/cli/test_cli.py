"""The command line as a user meets it: each test starts a process."""

import json
import os
import shutil
import signal
import subprocess
import sys

import pytest

import nenkin
from nenkin.comparison.published import SHIPPED

NENKIN = [sys.executable, "-m", "nenkin"]


def command(*arguments, **environment):
    return subprocess.run(
        [*NENKIN, *map(str, arguments)],
        capture_output=True,
        encoding="utf-8",
        errors="replace",
        env=os.environ | environment,
    )


def assert_refused(done, words):
    assert done.returncode == 2, done.stderr
    assert words in done.stderr
    assert done.stderr.count("Error:") == 1
    assert "Traceback" not in done.stderr
    assert "Warning" not in done.stderr


@pytest.fixture(scope="module")
def first_run(valuation, tmp_path_factory):
    """A scenario file with its own economy, overridden by a flag, on a console that has no Japanese."""
    out = tmp_path_factory.mktemp("run") / "年金 試算"
    scenario = out.with_name("case.toml")
    scenario.write_text('economy = "zero-growth"\neconomy_file = "mine.csv"\n', "utf-8")
    shutil.copyfile(valuation / "expected" / "own-economy" / "economy.csv", out.with_name("mine.csv"))
    settings = {"NENKIN_DATA": str(valuation / "inputs"), "PYTHONIOENCODING": "cp437"}
    done = command(
        "run", scenario, "--economy", "past-30-years", "--out", out, PYTHONPROFILEIMPORTTIME="1", **settings
    )
    assert done.returncode == 0, done.stderr[-2000:]
    out.with_name("mine.csv").unlink()
    return out, done


def test_a_run_shows_its_stages_and_ends_with_the_answer(first_run):
    out, done = first_run
    summary = json.loads((out / "summary.json").read_text(encoding="utf-8"))
    steps = [line.split()[1] for line in done.stderr.splitlines() if line.startswith("[")]
    assert steps == ["inputs", "insured", "employee_benefits", "national", "basic", "employee_accounts"]
    assert f"{100 * summary['replacement_total']:.2f}" in done.stdout
    assert f"ends in {summary['end_year_basic']}" in done.stdout
    assert "six files are estimates" in done.stdout
    assert summary["inputs"]["kind"] == "estimated"
    assert (summary["format_version"], summary["nenkin_version"]) == (1, nenkin.__version__)


def test_a_run_does_not_import_pandas(first_run):
    imported = {line.rpartition("|")[2].strip() for line in first_run[1].stderr.splitlines()}
    assert "numpy" in imported
    assert "pandas" not in imported


def test_a_result_runs_again_to_the_same_bytes_on_one_thread_with_no_cache(first_run, valuation, tmp_path):
    out, again = first_run[0], tmp_path / "again"
    (tmp_path / "file").touch()
    arguments = ("--data", valuation / "inputs", "--out", again, "--threads", 1)
    assert (
        command("run", out / "scenario.toml", *arguments, NENKIN_CACHE=str(tmp_path / "file")).returncode == 0
    )
    assert {path.name: path.read_bytes() for path in again.iterdir()} == {
        path.name: path.read_bytes() for path in out.iterdir()
    }


def test_compare_gives_its_verdict_as_the_exit_status(first_run, valuation):
    out, expected = first_run[0], valuation / "expected"
    assert command("compare", out, expected / "own-economy", "--rtol", "1e-6").returncode == 0
    other = command("compare", out, expected / "past-30-years")
    assert other.returncode == 1
    assert "first stage to diverge is employee_benefits" in other.stdout
    assert_refused(command("compare", out, expected / "nowhere"), "no such folder")


@pytest.mark.parametrize(
    ("arguments", "words"),
    [
        (["--economy", "past-30-year"], "Did you mean 'past-30-years'"),
        (["--option", "coverage-1", "--option", "coverage-2"], "exclude each other"),
        (["--fertility", "low", "--total-fertility", "1.2"], "cannot be combined"),
        (["--data", "nowhere"], "nowhere: there is no such folder"),
        (["nothing.toml"], "nothing.toml: cannot be read"),
        (["--threads", "0"], "--threads"),
    ],
)
def test_a_wrong_argument_is_one_message(tmp_path, arguments, words):
    assert_refused(command("run", *arguments, "--out", tmp_path / "run"), words)
    assert not list(tmp_path.iterdir())


def test_a_used_folder_is_refused_before_anything_is_read(tmp_path):
    (tmp_path / "mine.txt").touch()
    assert_refused(command("run", "--data", "nowhere", "--out", tmp_path), "is not empty")


def test_a_missing_or_cut_off_input_is_named(valuation, tmp_path):
    data = shutil.copytree(valuation / "inputs", tmp_path / "inputs", copy_function=shutil.copyfile)
    premiums = data / "bas" / "base_data" / "hoken17000.csv"
    premiums.write_bytes(premiums.read_bytes()[:500])
    assert_refused(command("run", "--data", data, "--out", tmp_path / "run"), "hoken17000.csv, line")
    premiums.parent.chmod(0o755)
    premiums.unlink()
    assert_refused(
        command("run", "--data", data, "--out", tmp_path / "run"), "hoken17000.csv: cannot be read"
    )
    assert list(tmp_path.iterdir()) == [data]


@pytest.mark.skipif(os.name == "nt", reason="a test cannot press Ctrl-C for one process on Windows")
@pytest.mark.parametrize("threads", ["1", "2"])
def test_ctrl_c_stops_a_run_and_leaves_nothing(valuation, tmp_path, threads):
    with subprocess.Popen(
        [*NENKIN, "run", "--data", valuation / "inputs", "--out", tmp_path / "run", "--threads", threads],
        stderr=subprocess.PIPE,
        text=True,
        # A test runner in the background passes on that the signal is ignored.
        preexec_fn=lambda: signal.signal(signal.SIGINT, signal.SIG_DFL),
    ) as process:
        assert any("insured" in line for line in process.stderr)
        process.send_signal(signal.SIGINT)
        rest = process.stderr.read()
    assert process.returncode == 130
    assert "employee_accounts" not in rest
    assert "Traceback" not in rest
    assert not list(tmp_path.iterdir())


def test_reproduce_gives_each_case_a_verdict_and_the_misses_a_cause(valuation, tmp_path):
    header, *rows = (SHIPPED / "headline.csv").read_text(encoding="utf-8").splitlines()
    chosen = [row for row in rows if row.startswith(("past-30-years,", "contribution-45-years,"))]
    (tmp_path / "headline.csv").write_text("\n".join([header, *chosen]), "utf-8")
    done = command("reproduce", "--data", valuation / "inputs", "--published", tmp_path)
    verdicts = [line.split()[:2] for line in done.stdout.splitlines()[:2]]
    assert verdicts == [["past-30-years", "MISS"], ["contribution-45-years", "match"]]
    assert "six input files are estimates" in done.stdout
    assert done.returncode == 1


def test_reproduce_needs_the_real_inputs():
    assert_refused(command("reproduce"), "--data")


def test_the_version():
    assert command("--version").stdout.strip() == f"nenkin {nenkin.__version__}"
