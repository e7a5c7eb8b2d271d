import os
import threading
from pathlib import Path

import pytest

from nenkin.errors import InputError
from nenkin.files import renaming
from nenkin.files.new_files import write_folder

on_windows = pytest.mark.skipif(os.name != "nt", reason="only Windows protects what is open")


@pytest.mark.parametrize(
    ("winerror", "refusals", "is_written"),
    [(5, 2, True), (32, 1, True), (32, 3, False), (None, 1, False)],
    ids=["a folder in use", "a file in use", "in use for good", "no permission"],
)
def test_only_a_passing_refusal_is_waited_out(tmp_path, monkeypatch, winerror, refusals, is_written):
    refusal = PermissionError(13, "Access is denied")
    refusal.winerror = winerror
    sound, waiting = Path.rename, [refusal] * refusals

    def rename(path, target):
        if waiting:
            raise waiting.pop()
        return sound(path, target)

    monkeypatch.setattr(renaming, "PAUSES", (0, 0))
    monkeypatch.setattr(Path, "rename", rename)
    if is_written:
        write_folder(tmp_path / "run", {"file": b""})
    else:
        with pytest.raises(InputError, match="Access is denied"):
            write_folder(tmp_path / "run", {"file": b""})
    assert [path.name for path in tmp_path.rglob("*")] == (["run", "file"] if is_written else [])


@on_windows
def test_a_file_is_replaced_once_its_reader_has_closed_it(tmp_path):
    old, new = tmp_path / "old", tmp_path / "new"
    old.write_bytes(b"old")
    new.write_bytes(b"new")
    reader = old.open("rb")
    with pytest.raises(PermissionError):
        new.replace(old)
    threading.Timer(0.1, reader.close).start()
    renaming.patiently(new.replace, old)
    assert old.read_bytes() == b"new"


@on_windows
def test_an_empty_folder_that_another_program_has_open_is_filled(tmp_path, monkeypatch):
    # Windows holds a working folder open. This one passes for another program's.
    monkeypatch.chdir(tmp_path)
    monkeypatch.setattr(Path, "cwd", lambda: tmp_path.parent)
    write_folder(tmp_path, {"file": b""})
    assert [path.name for path in tmp_path.iterdir()] == ["file"]
