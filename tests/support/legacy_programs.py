"""The small old-style programs, and ways to write more."""

import shutil
from pathlib import Path

import pytest

LEGACY = Path(__file__).parents[2] / "fixtures" / "legacy"

needs_compilers = pytest.mark.skipif(
    not all(map(shutil.which, ("gcc", "g++", "gfortran"))), reason="porting needs gcc, g++ and gfortran"
)


def write_files(folder, files):
    for name, content in files.items():
        (folder / name).parent.mkdir(parents=True, exist_ok=True)
        (folder / name).write_bytes(content if isinstance(content, bytes) else content.encode())
    return folder


def contents(folder):
    return {path.relative_to(folder): path.read_bytes() for path in folder.rglob("*") if path.is_file()}
