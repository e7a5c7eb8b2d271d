import json
import os
import pickle
from pathlib import Path
from unittest.mock import Mock

import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st

import nenkin
from nenkin import InputError, Result, Scenario
from nenkin.assumptions.scenario import stored_files
from nenkin.axes import Axis, years
from nenkin.pipeline.results.stored import contents_of
from nenkin.pipeline.results.table import read_table, table_text, tidy

AXES = (Axis("scheme", ("all", "private")), years(2024, 2025))


@pytest.fixture
def result():
    tables = {"employees": tidy(AXES, {"reserve": [[1 / 3, 2e14], [-0.0, 5.0]]})}
    summary = {"replacement_total": 0.1 + 0.2, "format_version": 1, "tables": contents_of(tables)}
    return Result(tables, summary, Scenario(), stored_files(Scenario()))


def contents(folder):
    return {path.name: path.read_bytes() for path in folder.iterdir()}


@given(st.lists(st.floats(allow_nan=False, allow_infinity=False), min_size=4, max_size=4))
def test_numbers_survive_a_file_to_the_last_bit(tmp_path_factory, numbers):
    table = tidy(AXES, {"reserve": np.reshape(numbers, (2, 2))})
    path = tmp_path_factory.getbasetemp() / "round-trip.csv"
    path.write_text(table_text(table), "utf-8")
    assert {name: held.tobytes() for name, held in read_table(path).items()} == {
        name: held.tobytes() for name, held in table.items()
    }


def test_a_table_is_a_dataframe_of_its_own(result):
    frame = result.employees
    assert frame.to_dict("list") == {
        "scheme": ["all", "all", "private", "private"],
        "year": [2024, 2025, 2024, 2025],
        "reserve": [1 / 3, 2e14, 0, 5],
    }
    frame.loc[0, "reserve"] = 9
    assert pickle.loads(pickle.dumps(result)).employees.reserve[0] == 1 / 3
    with pytest.raises(AttributeError, match="Did you mean 'employees'"):
        _ = result.employes


def test_a_loaded_result_saves_the_same_folder(result, tmp_path):
    result.save(tmp_path / "年金 試算" / "first")
    loaded = nenkin.load(tmp_path / "年金 試算" / "first")
    assert loaded.summary == result.summary
    loaded.save(tmp_path / "second")
    assert contents(tmp_path / "second") == contents(tmp_path / "年金 試算" / "first")


def test_a_users_own_file_in_the_folder_does_not_stop_it_opening(result, tmp_path):
    result.save(tmp_path)
    (tmp_path / "notes.csv").write_text("any,thing\nat all", "utf-8")
    assert nenkin.load(tmp_path).tables == ("employees",)


def test_what_holds_anything_is_never_overwritten(result, tmp_path):
    (tmp_path / "mine.txt").write_bytes(b"mine")
    for place, words in ((".", "not empty"), ("mine.txt", "is a file"), ("mine.txt/run", "is a file")):
        with pytest.raises(InputError, match=words):
            result.save(tmp_path / place)
    assert contents(tmp_path) == {"mine.txt": b"mine"}


def test_the_empty_working_folder_is_filled_and_not_replaced(result, tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    result.save(".")
    assert sorted(contents(Path())) == ["employees.csv", "scenario.toml", "summary.json"]


@pytest.mark.parametrize("failure", [KeyboardInterrupt(), OSError(28, "No space left on device")])
@pytest.mark.parametrize(("step", "place"), [("write_bytes", "run"), ("write_bytes", "."), ("rename", ".")])
def test_a_failure_half_way_leaves_nothing(result, tmp_path, monkeypatch, failure, step, place):
    sound = getattr(Path, step)

    def fail_at_the_summary(path, argument):
        if path.name == "summary.json":
            raise failure
        return sound(path, argument)

    monkeypatch.chdir(tmp_path)
    monkeypatch.setattr(Path, step, fail_at_the_summary)
    # Files are renamed only on a file system that has no links.
    monkeypatch.setattr(os, "link", Mock(side_effect=OSError))
    with pytest.raises(InputError if isinstance(failure, OSError) else KeyboardInterrupt):
        result.save(place)
    assert not list(tmp_path.iterdir())


def test_a_folder_filled_during_the_writing_is_left_alone(result, tmp_path, monkeypatch):
    sound = Path.write_bytes

    def write_beside_a_rival(path, content):
        (tmp_path / "run").mkdir(exist_ok=True)
        sound(tmp_path / "run" / "theirs", b"theirs")
        return sound(path, content)

    monkeypatch.setattr(Path, "write_bytes", write_beside_a_rival)
    with pytest.raises(InputError):
        result.save(tmp_path / "run")
    assert [path.name for path in tmp_path.rglob("*")] == ["run", "theirs"]


@pytest.mark.parametrize(
    ("name", "content", "words"),
    [
        ("summary.json", json.dumps({"format_version": 2}), "format version 2.*newer nenkin"),
        ("summary.json", '{"format', "summary.json, line 1"),
        ("summary.json", "[]", "not the summary"),
        ("summary.json", None, "has no summary.json"),
        ("employees.csv", None, "employees.csv is missing"),
        ("employees.csv", "scheme,year,reserve\nall,2024,1\n", "has 1 rows"),
        ("employees.csv", "scheme,year,reserve\nall,2024\n", "line 2: 2 cells"),
        ("employees.csv", "scheme,year,reserve\nall,2024,#REF!\n", "line 2, column 3"),
        ("employees.csv", "year,reserve\n2024,1\n2024,2\n", "line 3: 2024 is given twice"),
        (
            "employees.csv",
            "year,reserve\n2024,1\n2025,nan\n2026,1\n2027,1\n",
            "row 2: reserve is not a finite",
        ),
    ],
)
def test_a_damaged_or_newer_folder_is_refused(result, tmp_path, name, content, words):
    result.save(tmp_path)
    (tmp_path / name).unlink()
    if content is not None:
        (tmp_path / name).write_text(content, "utf-8")
    with pytest.raises(InputError, match=words):
        nenkin.load(tmp_path)


@pytest.mark.parametrize("spelling", ["absolute", "../private.txt", "link.csv"])
@pytest.mark.parametrize("setting", ["economy_file", "rules"])
def test_a_result_that_names_a_file_outside_its_folder_is_refused(result, tmp_path, setting, spelling):
    private, folder = tmp_path / "private.txt", tmp_path / "run"
    private.touch()
    result.save(folder)
    if spelling == "link.csv":
        if os.name == "nt":
            pytest.skip("Windows lets only an administrator make a link")
        (folder / spelling).symlink_to(private)
    named = private.as_posix() if spelling == "absolute" else spelling
    (folder / "scenario.toml").write_text(f'{setting} = "{named}"', encoding="utf-8")
    with pytest.raises(InputError, match="outside the result's folder"):
        nenkin.load(folder)
