import subprocess
import sys
import tomllib
from pathlib import Path

import nenkin


def test_the_version_is_that_of_the_project():
    project = tomllib.loads((Path(__file__).parents[1] / "pyproject.toml").read_text(encoding="utf-8"))
    assert nenkin.__version__ == project["project"]["version"]


def test_every_public_name_exists_and_is_documented():
    usage = (Path(__file__).parents[1] / "docs" / "reference" / "usage.md").read_text(encoding="utf-8")
    for name in nenkin.__all__:
        assert getattr(nenkin, name)
        assert f"`{name}" in usage


def test_help_imports_no_heavy_library():
    command = [sys.executable, "-X", "importtime", "-m", "nenkin", "--help"]
    done = subprocess.run(command, capture_output=True, text=True, check=True)
    imported = {line.rpartition("|")[2].strip() for line in done.stderr.splitlines()}
    assert "typer" in imported
    assert not imported & {"numpy", "pandas", "pydantic", "rich.console"}
