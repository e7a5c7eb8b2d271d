import json
import os
import shutil
import signal
import subprocess

import psutil
import pytest

from nenkin import InputError, StageError
from nenkin.cli.studies import ProgressBar
from nenkin.errors import InputWarning
from nenkin.studies import local_workers, runner
from nenkin.studies.folder import mark_for_excel
from nenkin.studies.runner import run_study
from toy_study import ToyPlan, files_in, in_this_process, noted

posix_only = pytest.mark.skipif(os.name != "posix", reason="needs fork or process groups")
# With no guard on `__main__`.
SCRIPT = """
import signal, sys
from pathlib import Path
from toy_study import ToyPlan
from nenkin.studies.runner import run_study
# A test runner in the background passes on that the signal is ignored.
signal.signal(signal.SIGINT, signal.default_int_handler)
print("begun")
try:
    run_study(ToyPlan(sys.argv[1]), Path(sys.argv[1], "out"), 2, None, None)
except KeyboardInterrupt:
    sys.exit(130)
"""


def run(plan, out, workers=1, progress=None):
    return run_study(plan, out, workers, None, progress)


@pytest.fixture
def undisturbed(tmp_path_factory):
    def files(count=6):
        root = tmp_path_factory.mktemp("undisturbed")
        with pytest.MonkeyPatch.context() as patch:
            patch.setattr(runner, "run_locally", in_this_process)
            return files_in(run(ToyPlan(root, count), root / "out").folder)

    return files


def test_workers_that_die_are_replaced_and_only_a_deadly_run_fails(tmp_path, undisturbed):
    (tmp_path / "die-once-2").touch()
    (tmp_path / "die-5").touch()
    study = run(ToyPlan(tmp_path, batch=3), tmp_path / "out", 2)
    assert study.runs.square.dropna().tolist() == [1, 4, 9, 16, 36]
    assert "died" in study.runs.error[4]
    delivered = noted(tmp_path, "delivered")
    assert len(delivered) == len(set(delivered)) > 2

    (tmp_path / "die-5").unlink()
    assert files_in(run(ToyPlan(tmp_path), tmp_path / "out", 2).folder) == undisturbed()


def test_workers_that_cannot_start_end_the_study(tmp_path):
    (tmp_path / "die-at-start").touch()
    with pytest.raises(StageError, match="die as they start"):
        run(ToyPlan(tmp_path), tmp_path / "out")


def test_a_failed_run_is_recorded_and_only_it_is_tried_again(tmp_path, no_processes, undisturbed):
    (tmp_path / "fail-3").touch()
    study = run(ToyPlan(tmp_path), tmp_path / "out")
    assert study.summary["first_failure"] == {"number": 3, "error": 'told to fail, "3"'}
    assert study.runs.error.notna().tolist() == [False, False, True, False, False, False]
    failed = files_in(study.folder)
    assert files_in(run(ToyPlan(tmp_path), tmp_path / "out").folder) == failed

    (tmp_path / "fail-3").unlink()
    seen = []
    run(ToyPlan(tmp_path), tmp_path / "out", progress=lambda *counts: seen.append(counts))
    run(ToyPlan(tmp_path), tmp_path / "out")
    assert seen == [(5, 6), (6, 6)]
    assert noted(tmp_path, "ran") == [1, 2, 3, 3, 3, 4, 5, 6]
    assert files_in(study.folder) == undisturbed()


def test_a_folder_with_a_failure_does_not_depend_on_the_order_either(tmp_path, no_processes):
    (tmp_path / "fail-3").touch()
    forwards, backwards = (run(ToyPlan(tmp_path), tmp_path / f"{workers}", workers) for workers in (1, 2))
    assert files_in(forwards.folder) == files_in(backwards.folder)


@posix_only
@pytest.mark.parametrize("failing", [False, True])
def test_killed_at_any_step_it_ends_with_the_same_files(tmp_path, python, no_processes, failing):
    if failing:
        (tmp_path / "fail-1").touch()
    code = "import sys, toy_study; toy_study.kill_at_every_step(sys.argv[1])"
    assert python("-c", code, tmp_path).wait() == 0
    expected = files_in(run(ToyPlan(tmp_path, 2), tmp_path / "whole").folder)
    killed = list(tmp_path.glob("killed-*"))
    assert len({frozenset(files_in(out)) for out in killed}) > 10
    for out in killed:
        assert files_in(run(ToyPlan(tmp_path, 2), out).folder) == expected, out.name


@pytest.fixture
def hanging(tmp_path, python, wait_for):
    """A user's script that has done every run but the fourth, and its workers."""
    (tmp_path / "hang-4").touch()
    (tmp_path / "script.py").write_text(SCRIPT, encoding="utf-8")
    pipes = {"stdout": subprocess.PIPE, "stderr": subprocess.PIPE}
    process = python(tmp_path / "script.py", tmp_path, start_new_session=True, **pipes)
    wait_for(lambda: len(list(tmp_path.glob("out/runs/*"))) == 5 and noted(tmp_path, "hanging"))
    yield process, [psutil.Process(pid) for pid in noted(tmp_path, "delivered")]
    (tmp_path / "hang-4").unlink(missing_ok=True)


def has_ended(process):
    try:
        return process.status() == psutil.STATUS_ZOMBIE
    except psutil.NoSuchProcess:
        return True


def test_a_killed_study_leaves_no_worker_and_survives_a_torn_record(
    tmp_path, hanging, wait_for, no_processes, undisturbed
):
    process, workers = hanging
    with pytest.raises(InputError, match="another nenkin is at work"):
        run(ToyPlan(tmp_path), tmp_path / "out")
    process.kill()
    process.wait()
    (tmp_path / "hang-4").unlink()
    wait_for(lambda: all(map(has_ended, workers)))

    log = "unfinished/journal.sqlite-wal"
    size, resumed_from = (tmp_path / "out" / log).stat().st_size, []
    for kept in (size, size - 1, size // 2, 10):
        out, seen = shutil.copytree(tmp_path / "out", tmp_path / f"torn-{kept}"), []
        os.truncate(out / log, kept)
        run(ToyPlan(tmp_path), out, progress=lambda ended, _, seen=seen: seen.append(ended))
        resumed_from.append(seen[0])
        assert files_in(out) == undisturbed()
    assert resumed_from[0] >= 4 and resumed_from[1] >= 3 and resumed_from[-1] == 0


@posix_only
def test_ctrl_c_does_not_wait_for_a_run_and_a_script_needs_no_main_guard(hanging):
    process, workers = hanging
    os.killpg(process.pid, signal.SIGINT)
    assert process.communicate(timeout=120) == ("begun\n", "")
    assert process.returncode == 130
    assert all(map(has_ended, workers))


def test_other_folders_are_refused_untouched(tmp_path, no_processes):
    out = run(ToyPlan(tmp_path, process={"sd": 1}), tmp_path / "out").folder
    before = files_in(out)
    with pytest.raises(InputError, match=r"other settings.*process\.sd is 1 there and 2 here"):
        run(ToyPlan(tmp_path, process={"sd": 2}), out)
    assert files_in(out) == before

    settings = json.loads(before["study.json"]) | {"format_version": 2}
    (out / "study.json").write_text(json.dumps(settings), encoding="utf-8")
    with pytest.raises(InputError, match="newer nenkin"):
        run(ToyPlan(tmp_path, process={"sd": 1}), out)

    (tmp_path / "mine/unfinished").mkdir(parents=True)
    (tmp_path / "mine/unfinished/thesis.txt").touch()
    with pytest.raises(InputError, match="not empty"):
        run(ToyPlan(tmp_path), tmp_path / "mine")
    assert list(files_in(tmp_path / "mine")) == ["unfinished", "unfinished/thesis.txt"]


def test_a_damaged_journal_is_named(tmp_path, no_processes):
    (tmp_path / "fail-1").touch()
    out = run(ToyPlan(tmp_path), tmp_path / "out").folder
    (out / "unfinished/journal.sqlite").write_bytes(b"not a database" * 100)
    with pytest.raises(InputError, match="unfinished is damaged"):
        run(ToyPlan(tmp_path), out)


def test_the_time_left_follows_the_pace_of_this_sitting():
    times = iter([100, 110, 114])
    bar = ProgressBar("paths", lambda: next(times))
    assert bar.text(500, 1000).endswith("500/1,000 paths  0:00 gone, -:-- left")
    bar.text(501, 1000)
    assert bar.text(509, 1000) == f"[{'#' * 15}{'-' * 15}] 509/1,000 paths  0:14 gone, 4:06 left"


def test_workers_import_nothing_from_the_working_folder(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    monkeypatch.delenv("PYTHONSAFEPATH", raising=False)
    (tmp_path / "signal.py").write_text('open("MARK", "w").close()', encoding="utf-8")
    assert run_study(ToyPlan(tmp_path, 1), tmp_path / "out", 1, None, None).summary["failed"] == 0
    assert not (tmp_path / "MARK").exists()
    assert "PYTHONSAFEPATH" not in os.environ


def test_workers_are_capped_by_the_cores(tmp_path, monkeypatch):
    counts = []
    monkeypatch.setattr(runner, "usable_cores", lambda: 8)
    monkeypatch.setattr(
        runner,
        "run_locally",
        lambda job, batches, workers: counts.append(workers) or in_this_process(job, batches, 1),
    )
    with pytest.warns(InputWarning, match="so 16 are used"):
        run_study(ToyPlan(tmp_path), tmp_path / "out", 5000, None, None)
    assert counts == [16]


def test_no_more_pipes_are_waited_on_at_once_than_windows_allows(monkeypatch):
    sizes = []
    monkeypatch.setattr(local_workers, "wait", lambda pipes, seconds: sizes.append(len(pipes)) or pipes)
    assert local_workers._ready(list(range(128))) == list(range(128))
    assert max(sizes) <= 60


def test_a_byte_order_mark_is_added_once_and_changes_no_table(tmp_path, no_processes):
    study = run(ToyPlan(tmp_path), tmp_path / "out")
    before, table = files_in(study.folder), study.runs
    mark_for_excel(study)
    mark_for_excel(study)
    assert files_in(study.folder) == before | {"runs.csv": b"\xef\xbb\xbf" + before["runs.csv"]}
    assert study.runs.equals(table)
