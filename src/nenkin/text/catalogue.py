"""The Japanese for our English, from the files in `ja/`. They are read only when Japanese is asked for."""

from functools import cache
from pathlib import Path
from typing import Literal

FOLDER = Path(__file__).with_name("ja")

# The source asks for a phrase by its English. A message is recognised in finished English text.
# A name is one that files use, such as a setting's.
Kind = Literal["phrases", "messages", "names"]


def entries(kind: Kind) -> dict[str, str]:
    return _catalogue()[kind]


@cache
def _catalogue() -> dict[str, dict[str, str]]:
    import tomllib

    catalogue: dict[str, dict[str, str]] = {"phrases": {}, "messages": {}, "names": {}}
    for path in sorted(FOLDER.glob("*.toml")):
        for kind, table in tomllib.loads(path.read_text(encoding="utf-8-sig")).items():
            catalogue[kind].update(table)
    return catalogue
