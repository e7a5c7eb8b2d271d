import shutil
import warnings

import pytest

from legacy_programs import LEGACY
from nenkin import port

REPLACEMENT = """
[[replace]]
file = "replacement/main.c"
old = "site_licence_year()"
new = "1989"
reason = "the licence server is gone"
"""


@pytest.fixture(scope="session")
def legacy_sources(tmp_path_factory):
    folder = shutil.copytree(LEGACY, tmp_path_factory.mktemp("port") / "旧 sources")
    with warnings.catch_warnings(action="ignore", category=port.PortWarning):
        path = port.init(folder)
    with path.open("a", encoding="utf-8") as manifest:
        manifest.write(REPLACEMENT)
    return folder


@pytest.fixture(scope="session")
def legacy_build(legacy_sources):
    """All the small programs in one build, which has been moved since."""
    with warnings.catch_warnings(action="ignore", category=port.PortWarning):
        port.build(legacy_sources, legacy_sources.parent / "new" / "first")
    return (legacy_sources.parent / "new" / "first").rename(legacy_sources.parent / "移植 build")


@pytest.fixture
def workdir(tmp_path):
    """Longer than any program's path buffer, with spaces and Japanese."""
    return tmp_path / ("財政 検証 " + "long " * 12 + "name")
