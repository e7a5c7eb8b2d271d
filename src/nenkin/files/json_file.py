"""JSON, within limits that keep a damaged file from exhausting time or the stack."""

import json
import re
from itertools import accumulate
from pathlib import Path
from typing import Any

from nenkin.errors import InputError
from nenkin.files.limits import KEY_CHARACTERS, NESTING
from nenkin.files.text import read_text

# A string that is never closed runs to the end, so that no character is scanned twice.
_STRING_OR_BRACKET = re.compile(r'"(?:[^"\\]++|\\.)*+"?|([\[\]{}])', re.DOTALL)


def read_json(path: Path) -> Any:
    try:
        return parse_json(read_text(path))
    except json.JSONDecodeError as error:
        raise InputError(f"{path}, line {error.lineno}, column {error.colno}: {error.msg}.") from None
    except ValueError as error:
        raise InputError(f"{path}: cannot be read as JSON: {error}.") from None


def parse_json(text: str) -> Any:
    """As `json.loads`. Whatever is wrong with the text raises ValueError."""
    steps = (1 if bracket in "[{" else -1 for bracket in _STRING_OR_BRACKET.findall(text) if bracket)
    if any(depth > NESTING for depth in accumulate(steps)):
        raise ValueError(f"it is nested too deeply: the limit is {NESTING} levels")
    return json.loads(text, object_hook=_with_short_keys)


def _with_short_keys(table: dict[str, Any]) -> dict[str, Any]:
    if any(len(key) > KEY_CHARACTERS for key in table):
        raise ValueError(f"a key is too long: the limit is {KEY_CHARACTERS:,} characters")
    return table
