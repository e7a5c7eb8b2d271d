"""Write a table of settings as TOML."""

import json
from collections.abc import Mapping
from typing import Any


def toml_pairs(table: Mapping[str, Any]) -> list[str]:
    """Each key with its value, on one line. A value of None is left out."""
    return [f"{key} = {_toml_value(value)}" for key, value in table.items() if value is not None]


def _toml_value(value: Any) -> str:
    """JSON spells strings, numbers and switches as TOML does."""
    if isinstance(value, Mapping):
        return f"{{ {', '.join(toml_pairs(value))} }}"
    if isinstance(value, list):
        return f"[{', '.join(map(_toml_value, value))}]"
    return json.dumps(value, ensure_ascii=False).replace("\x7f", "\\u007f")
