"""The valuation's files live outside the project, in the folder that NENKIN_VALUATION names."""

import os
import tarfile
from pathlib import Path

import pytest
from hypothesis import settings

from nenkin.files.folder import InputFolder
from nenkin.studies import runner
from toy_study import in_this_process

settings.register_profile("seeded", derandomize=True, deadline=None, max_examples=50, database=None)
settings.load_profile("seeded")

BESIDE_THE_PROJECT = Path(__file__).parents[2] / "shared" / "valuation-2024"


@pytest.fixture(scope="session", autouse=True)
def away_from_the_users_settings(tmp_path_factory):
    with pytest.MonkeyPatch.context() as patch:
        patch.setenv("NENKIN_CACHE", str(tmp_path_factory.mktemp("cache")))
        patch.setenv("NENKIN_DOWNLOADS", str(tmp_path_factory.mktemp("downloads")))
        # No address at all, so that a download is refused unless a test names its own server.
        patch.setenv("NENKIN_DOWNLOAD_FROM", "nowhere")
        patch.delenv("NENKIN_DATA", raising=False)
        patch.delenv("NENKIN_DEBUG", raising=False)
        patch.delenv("NENKIN_LANGUAGE", raising=False)
        yield


@pytest.fixture(scope="session")
def valuation():
    folder = Path(os.environ.get("NENKIN_VALUATION", BESIDE_THE_PROJECT))
    if not (folder / "inputs").is_dir():
        pytest.skip("the valuation's files are absent: set NENKIN_VALUATION to their folder")
    return folder


@pytest.fixture(scope="session")
def input_folder(valuation):
    return InputFolder(valuation / "inputs")


@pytest.fixture(scope="session")
def stage_files(valuation, tmp_path_factory):
    """What the official stages hand to each other under past-30-years."""
    if (valuation / "stage-files").is_dir():
        return valuation / "stage-files"
    folder = tmp_path_factory.mktemp("stage-files")
    with tarfile.open(valuation / "stage-files.tar.xz") as archive:
        for member in archive:
            if member.isfile():
                (folder / member.name).parent.mkdir(parents=True, exist_ok=True)
                (folder / member.name).write_bytes(archive.extractfile(member).read())
    return folder


@pytest.fixture
def no_processes(monkeypatch):
    """For tests of what the runs give: a worker process takes a second to start."""
    monkeypatch.setattr(runner, "run_locally", in_this_process)
