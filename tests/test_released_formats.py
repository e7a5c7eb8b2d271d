"""What a user stored with an earlier release opens, whole, and still gives the same numbers."""

import shutil
import tarfile
from pathlib import Path

import pandas as pd
import pytest

import nenkin
from nenkin.reports import write_report

RELEASED = Path(__file__).parents[1] / "fixtures" / "released" / "version-1"


@pytest.fixture(scope="module")
def stored(tmp_path_factory):
    folder = shutil.copytree(RELEASED, tmp_path_factory.mktemp("released") / "version-1")
    with tarfile.open(folder / "folders.tar.xz") as archive:
        archive.extractall(folder, filter="data")
    return folder


def test_a_result_opens_whole_and_is_saved_with_the_same_tables(stored, tmp_path):
    nenkin.load(stored / "result").save(tmp_path / "copy")
    for path in (stored / "result").iterdir():
        if path.name != "scenario.toml":
            assert (tmp_path / "copy" / path.name).read_bytes() == path.read_bytes(), path.name


@pytest.mark.parametrize("file", ["scenario.toml", "result/scenario.toml"])
def test_a_scenario_gives_the_stored_result_and_the_stored_workbook(stored, file):
    result = nenkin.run(nenkin.Scenario.from_file(stored / file))
    for reference in ("result", "workbook.xlsx"):
        comparison = nenkin.compare(result, stored / reference, rtol=1e-9)
        assert comparison.matches, comparison


def assert_same_table(ours, path):
    theirs = pd.read_csv(path)
    pd.testing.assert_frame_equal(ours[theirs.columns], theirs, rtol=1e-9)


def test_a_sweep_file_gives_the_stored_runs(stored, tmp_path, no_processes):
    assert_same_table(
        nenkin.sweep(stored / "sweep.toml", out=tmp_path / "out").runs, stored / "sweep/runs.csv"
    )


def test_a_seed_gives_the_stored_paths(stored, tmp_path, no_processes):
    study = nenkin.stochastic(nenkin.Scenario(), paths=2, seed=1, out=tmp_path / "out")
    for name in ("economies", "paths"):
        assert_same_table(getattr(study, name), stored / "paths" / f"{name}.csv")


@pytest.mark.parametrize(
    ("folder", "words"),
    [("result", "55.4"), ("sweep", "47.72"), ("paths", "Median"), ("analyses", "steady-state")],
)
def test_each_folder_has_a_report(stored, tmp_path, folder, words):
    write_report([stored / folder], tmp_path / "page.html")
    assert words.lower() in (tmp_path / "page.html").read_text(encoding="utf-8").lower()
