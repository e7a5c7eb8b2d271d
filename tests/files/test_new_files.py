import os

import pytest

from nenkin import InputError
from nenkin.files.new_files import add_files, check_free, check_names_free, write_folder

FILES = {"table.csv": b"new", "summary.json": b"new"}


def killed_after_adding(folder, count):
    partial = folder / ".nenkin-0123abcd.partial"
    partial.mkdir()
    for number, name in enumerate(FILES):
        (partial / name).write_bytes(b"old")
        if number < count:
            os.link(partial / name, folder / name)


def contents(folder):
    return {path.name: path.is_file() and path.read_bytes() for path in folder.iterdir()}


@pytest.mark.parametrize("added", [0, 1])
@pytest.mark.parametrize("is_working_folder", [True, False])
def test_what_a_killed_run_left_does_not_block_its_folder(tmp_path, monkeypatch, added, is_working_folder):
    monkeypatch.chdir(tmp_path if is_working_folder else tmp_path.parent)
    killed_after_adding(tmp_path, added)
    write_folder(tmp_path, FILES)
    assert contents(tmp_path) == FILES


def test_what_a_killed_analysis_left_is_replaced(tmp_path):
    killed_after_adding(tmp_path, 1)
    check_names_free(tmp_path, FILES)
    add_files(tmp_path, FILES)
    assert contents(tmp_path).items() >= FILES.items()


def test_a_run_that_was_killed_after_its_last_file_is_kept(tmp_path):
    killed_after_adding(tmp_path, 2)
    with pytest.raises(InputError, match="not empty"):
        check_free(tmp_path)


def test_a_users_file_is_no_leftover_though_it_has_the_name_of_one(tmp_path):
    killed_after_adding(tmp_path, 0)
    (tmp_path / "summary.json").write_bytes(b"mine")
    before = contents(tmp_path)
    for write in (write_folder, add_files):
        with pytest.raises(InputError, match="never overwritten"):
            write(tmp_path, FILES)
    assert contents(tmp_path) == before
