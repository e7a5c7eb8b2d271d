"""The ministry's files, and where they are kept once they are downloaded."""

import os
from dataclasses import dataclass
from pathlib import Path

ADDRESS = "https://www.mhlw.go.jp/content/"
LANDING_PAGE = "https://www.mhlw.go.jp/stf/seisakunitsuite/bunya/nenkin/nenkin/zaisei-kensyo/index.html"


@dataclass(frozen=True)
class Download:
    name: str
    holds: str
    sha256: str

    @property
    def path(self) -> Path:
        return data_folder() / self.name


PROGRAMS = Download(
    "001365945.zip",
    "programs and inputs",
    "5f653fad27c26f6ace87513b3775e6529e342c99ce69e9563cda7aea2dff2476",
)
RESULTS = (
    Download(
        "001286770.zip",
        "published results, current law",
        "42af199bf3fb3368fdfcd5708f26e71f8b731039302f01078862acb3f41b65c8",
    ),
    Download(
        "001286771.zip",
        "published results, options",
        "882d7efc2998792f06dfdc5ac4a9247c161b306d6ef810858e8487d8c598ecb2",
    ),
)
DOWNLOADS = (PROGRAMS, *RESULTS)


def data_folder() -> Path:
    """The folder that NENKIN_DOWNLOADS names, or else the user's data folder."""
    if named := os.environ.get("NENKIN_DOWNLOADS"):
        return Path(named).expanduser()
    from platformdirs import user_data_path

    return user_data_path("nenkin", appauthor=False)


def downloaded_results() -> list[Path]:
    """The zips of published workbooks that are in the data folder, current law first."""
    return [download.path for download in RESULTS if download.path.is_file()]
