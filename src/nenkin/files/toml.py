"""TOML as people type it.

Valid TOML is changed only in a setting that is a Windows path. In other text, each slip that has one meaning
is mended, line for line, before tomllib reads. A slip that could have two meanings is refused.
"""

import json
import re
import tomllib
from collections.abc import Iterator
from itertools import groupby, takewhile
from pathlib import Path
from typing import Any

from nenkin.errors import InputError, warn
from nenkin.files.limits import SETTINGS_BYTES
from nenkin.files.spelling import fold, narrowed, parse_number
from nenkin.files.text import read_text
from nenkin.files.toml_tokens import AS_SPECIFIED, AS_TYPED, Token, place_in, tokens_of

# Folded names of the settings that hold paths, and of the tables whose keys and values are all paths.
_PATH_SETTING = re.compile(r"rules|base|build|keep|root|programs|data|.*(files?|folder|path)")
_PATH_TABLE = re.compile(r"files|paths|encodings|languages")
_ROOTED_PATH = re.compile(r"([A-Za-z]:|\.\.?)\\|\\\\\w[^\\]*\\")
_ESCAPE = re.compile(r'\\(?:[btnfr"\\]|u[0-9A-Fa-f]{4}|U[0-9A-Fa-f]{8})')
_MEANT_ESCAPE = re.compile(r'\\(?:["\\]|u[0-9A-Fa-f]{4})')
_BARE_KEY = re.compile(r"[A-Za-z0-9_-]*")
_GROUPED_DIGITS = re.compile(r"(?<![\d.])[1-9１-９]\d{0,2}([,，]\d{3}(?!\d))+")
_PLAIN_LIST = re.compile(r"[1-9]\d\d(,[1-9]\d\d)+")
_PLACE = re.compile(r"(.*) \(at (?:line (\d+), column (\d+)|end of document)\)", re.DOTALL)
_SHOWN_CHARACTERS = 80


def read_toml(path: Path) -> dict[str, Any]:
    """A value without quotes that TOML lacks, such as `2%`, `令和12` or `high-growth`, comes as a string."""
    if not (content := parse_toml(read_text(path, SETTINGS_BYTES), str(path))):
        warn(f"{path}: the file has no setting. Is it the right file, and was it saved?")
    return content


def parse_toml(text: str, name: str) -> dict[str, Any]:
    tokens = list(takewhile(lambda token: token.kind != "stray", tokens_of(text, name, AS_SPECIFIED)))
    whole = sum(len(token.text) for token in tokens) == len(text)
    content = _loaded("".join(map(_with_path_as_typed, tokens))) if whole else None
    if content is None:
        tokens = list(_typed_tokens(text, name))
    _check_thousands(tokens, text, name, is_valid=content is not None)
    _check_backslashes(tokens, text, name)
    try:
        return tomllib.loads("".join(map(_mended, tokens))) if content is None else content
    except ValueError as error:
        raise InputError(_describe(error, text, name)) from None


def _loaded(text: str) -> dict[str, Any] | None:
    try:
        return tomllib.loads(text)
    except ValueError:
        return None


def _typed_tokens(text: str, name: str) -> Iterator[Token]:
    for token in tokens_of(text, name, AS_TYPED):
        if token.kind == "stray":
            place = place_in(text, name, token.start)
            raise InputError(f"{place}: not valid TOML: this quote is never closed; is the line cut off?")
        yield token


def _with_path_as_typed(token: Token) -> str:
    """In a Windows path a backslash is itself, even in `data\\new.csv`, where TOML sees a line break."""
    is_changed = token.kind == "basic" and "\\" in _MEANT_ESCAPE.sub("", token.text) and _is_path(token)
    return _quoted(token.text[1:-1]) if is_changed else token.text


def _is_path(token: Token) -> bool:
    table, setting = map(fold, ("", "", *token.keys)[-2:])
    return bool(_PATH_TABLE.fullmatch(table) or (token.is_value and _PATH_SETTING.fullmatch(setting)))


def _check_backslashes(tokens: list[Token], text: str, name: str) -> None:
    """Outside a path, `\\n` is a line break. Beside a backslash that is no escape, it may be either."""
    for token in tokens:
        if token.kind != "basic" or not _ESCAPE.search(_MEANT_ESCAPE.sub("", token.text)) or _is_path(token):
            continue
        is_valid, is_rooted = "\\" not in _ESCAPE.sub("", token.text), _ROOTED_PATH.match(token.text, 1)
        if is_valid and is_rooted:
            warn(
                f"{place_in(text, name, token.start)}: this looks like a Windows path, but TOML reads its "
                "backslashes as escapes, such as \\n for a line break. Put a path in single quotes."
            )
        elif not is_valid and not is_rooted:
            raise InputError(
                f"{place_in(text, name, token.start)}: not valid TOML: some backslashes here may be escapes, "
                "and others are not. Use single quotes, or write each real backslash twice."
            )


def _check_thousands(tokens: list[Token], text: str, name: str, *, is_valid: bool) -> None:
    """Between brackets a comma separates values, so it cannot also mark thousands."""
    for first, *rest in (run for is_listed, run in groupby(tokens, _is_listed_bare) if is_listed):
        spelt = text[first.start : first.start + sum(len(token.text) for token in (first, *rest))]
        found = _GROUPED_DIGITS.search(spelt)
        if not found or _PLAIN_LIST.fullmatch(spelt.strip(", ")) or (is_valid and first.bracket == "{"):
            continue
        place, typed = place_in(text, name, first.start + found.start()), found[0][:_SHOWN_CHARACTERS]
        plain = re.sub("[,，]", "", typed)
        if not is_valid and (first.bracket == "{" or not _loaded(f"values = [{spelt.strip(', ')}]")):
            raise InputError(
                f"{place}: not valid TOML: between brackets, {typed} may be one number or several. "
                f"Write {plain}, or put a space after each comma that separates values."
            )
        warn(
            f"{place}: {typed} is read as several numbers. If it is one, write {plain}. "
            "If not, put a space after each comma."
        )


def _is_listed_bare(token: Token) -> bool:
    return bool(token.bracket) and (token.kind == "bare" or token.text == ",")


def _mended(token: Token) -> str:
    match token.kind:
        case "bare":
            return _bare_value(token.text, token.bracket) if token.is_value else _bare_key(token.text)
        case "basic" if "\\" not in _ESCAPE.sub("", token.text):
            return _with_path_as_typed(token)
        case "basic" | "folder" | "curly":
            return _quoted(token.text[1:-1])
        case _:
            return "" if token.kind == "comment" else token.text


def _bare_key(spelt: str) -> str:
    parts = (part.strip() for part in narrowed(spelt).split("."))
    return ".".join(part if _BARE_KEY.fullmatch(part) else _quoted(part) for part in parts)


def _bare_value(typed: str, bracket: str) -> str:
    spelt = narrowed(typed).strip()
    if not spelt or _loaded(f"value = {spelt}"):
        return spelt
    if spelt.lower() in ("true", "false"):
        return spelt.lower()
    if bracket and "," in spelt:
        return ",".join(_bare_value(part, bracket) for part in spelt.split(","))
    if (number := parse_number(spelt)) is not None:
        return repr(number) if "." in spelt else repr(number).removesuffix(".0")
    return _quoted(typed.strip())


def _quoted(text: str) -> str:
    return json.dumps(text, ensure_ascii=False)


def _describe(error: ValueError, text: str, name: str) -> str:
    if not (found := _PLACE.fullmatch(str(error))):
        return f"{name}: not valid TOML: {error}"
    lines = text.rstrip().split("\n")
    number = min(int(found[2] or len(lines)), len(lines))
    line = lines[number - 1]
    column = min(int(found[3] or len(line) + 1), len(line) + 1)
    cause = found[1].replace("Cannot overwrite a value", "this key is given twice")
    if not found[2] and "twice" not in cause:
        cause = f"{cause} at the end of the file"
    shown = "".join(filter(str.isprintable, narrowed(line).strip()[:_SHOWN_CHARACTERS]))
    return f"{name}, line {number}, column {column}: not valid TOML: {cause[0].lower()}{cause[1:]}: {shown}"
