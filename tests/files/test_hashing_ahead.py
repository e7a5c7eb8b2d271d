"""A digest that was found ahead saves a reading, and never gives stale numbers."""

import subprocess
import sys

import pytest

from nenkin.files.cache import Cache
from nenkin.files.folder import InputFolder
from nenkin.files.hashing_ahead import hash_ahead, take_digest
from nenkin.files.provenance import known_files

NAME = next(name for name in known_files() if name.endswith("hk2021-1.csv"))
ROWS = 30_000


@pytest.fixture
def folder(tmp_path):
    (tmp_path / NAME).parent.mkdir(parents=True)
    (tmp_path / NAME).write_text("1,2.5,3\n" * ROWS, "utf-8")
    folder = InputFolder(tmp_path, Cache(tmp_path / "cache"))
    folder.sheet(NAME)
    hash_ahead(tmp_path).join()
    return folder


def test_a_cached_file_is_not_read_again(folder, monkeypatch):
    monkeypatch.setattr(folder, "read", None)
    assert folder.sheet(NAME).peek(1) == [2.5]
    assert take_digest(folder.root / NAME) is None


def test_a_file_that_has_changed_since_is_read(folder):
    (folder.root / NAME).write_text("1,4.25,3\n" * ROWS, "utf-8")
    assert folder.sheet(NAME).peek(1) == [4.25]


def test_a_file_that_is_not_cached_is_parsed(folder, tmp_path):
    assert InputFolder(folder.root, Cache(tmp_path / "empty")).sheet(NAME).peek(1) == [2.5]


def test_it_can_begin_before_numpy_is_loaded():
    code = "import sys, nenkin.files.hashing_ahead; sys.exit('numpy' in sys.modules)"
    assert subprocess.run([sys.executable, "-c", code], check=False).returncode == 0
