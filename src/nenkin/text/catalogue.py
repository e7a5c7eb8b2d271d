"""The Japanese for our English, from the files in `ja/`. They are read only when Japanese is asked for."""

import warnings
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
        try:
            tables = tomllib.loads(path.read_text(encoding="utf-8-sig"))
        except ValueError as error:
            # An error of ours would need the catalogue to be shown.
            warnings.warn(
                f"{path} is not read, so its words stay in English: {error}", RuntimeWarning, stacklevel=1
            )
            continue
        for kind, table in catalogue.items():
            table.update(tables.get(kind, {}))
    return catalogue
