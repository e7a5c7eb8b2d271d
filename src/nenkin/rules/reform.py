"""Reforms: small files that hold only what changes. The official options are such files."""

import tomllib
from collections.abc import Iterable
from pathlib import Path

from nenkin.rules.book import Rules, current_law

OPTIONS = {path.stem: path for path in sorted(Path(__file__).with_name("options").glob("*.toml"))}


def rules_for(options: Iterable[str] = ()) -> Rules:
    rules = current_law()
    for option in options:
        for change in tomllib.loads(OPTIONS[option].read_text(encoding="utf-8"))["change"]:
            content = change["value"]
            if (year := change.get("from_year")) is not None:
                earlier = {key: value for key, value in rules.entries(change["rule"]).items() if key < year}
                content = earlier | {year: content}
            rules = rules.changed({change["rule"]: content})
    return rules
