"""TOML as people type it. Each slip that has one meaning is mended, line for line, before tomllib reads."""

import json
import re
import tomllib
from collections.abc import Iterator
from pathlib import Path
from typing import Any

from nenkin.errors import InputError
from nenkin.files.limits import SETTINGS_BYTES
from nenkin.files.spelling import narrowed, parse_number
from nenkin.files.text import read_text

_TOKEN = re.compile(
    r'''(?P<kept>"""(?:\\.|[^\\])*?"{3,5}|\'\'\'.*?\'{3,5}|'[^'\n]*'|\#[^\n]*)
    |(?P<comment>＃[^\n]*)
    |(?P<folder>"[^"\n]*[^"\n\\]\\"(?=[^"\n]*$|[ ]*,[ ]*"[^,\]\n]))
    |(?P<basic>"(?:\\[^\n]|[^"\\\n])*")
    |(?P<curly>["“”＂][^"“”＂\n]*["“”＂]|['‘’＇][^'‘’＇\n]*['‘’＇]|「[^」\n]*」)
    |(?P<sign>[\[\]{},=\n［］｛｝，、＝])
    |(?P<bare>[^\[\]{},=\n［］｛｝，、＝\#＃"“”＂'‘’＇「]+(?:[,，]\d{3}(?!\d)[.．\d]*(?=[^\S\n]*(?:$|[\#＃])))*)
    |(?P<stray>.)''',
    re.VERBOSE | re.DOTALL | re.MULTILINE,
)
_ESCAPE = re.compile(r'\\(?:[btnfr"\\]|u[0-9A-Fa-f]{4}|U[0-9A-Fa-f]{8})')
_MEANT_ESCAPE = re.compile(r'\\(?:["\\]|u[0-9A-Fa-f]{4})')
_PATH = re.compile(r"(?:[A-Za-z]:|\.\.?)\\.*|\w[\w .\-/\\]*\.[A-Za-z]\w{0,4}")
_BARE_KEY = re.compile(r"[A-Za-z0-9_-]*")
_PLACE = re.compile(r"(.*) \(at (?:line (\d+), column (\d+)|end of document)\)", re.DOTALL)
_SHOWN_CHARACTERS = 80


def read_toml(path: Path) -> dict[str, Any]:
    """A value without quotes that TOML lacks, such as `2%`, `令和12` or `high-growth`, comes as a string."""
    return parse_toml(read_text(path, SETTINGS_BYTES), str(path))


def parse_toml(text: str, name: str) -> dict[str, Any]:
    mend = _paths_mended if _is_toml(text) else _mended
    try:
        return tomllib.loads("".join(mend(_tokens(text, name))))
    except (ValueError, RecursionError) as error:
        raise InputError(_describe(error, text, name)) from None


def _tokens(text: str, name: str) -> Iterator[tuple[str, str]]:
    for match in _TOKEN.finditer(text):
        if match.lastgroup == "stray":
            before = text[: match.start()].split("\n")
            place = f"{name}, line {len(before)}, column {len(before[-1]) + 1}"
            raise InputError(f"{place}: not valid TOML: this quote is never closed; is the line cut off?")
        yield str(match.lastgroup), match[0]


def _is_toml(text: str) -> bool:
    try:
        tomllib.loads(text)
    except (ValueError, RecursionError):
        return False
    return True


def _paths_mended(tokens: Iterator[tuple[str, str]]) -> Iterator[str]:
    return (_basic_string(token) if kind == "basic" else token for kind, token in tokens)


def _mended(tokens: Iterator[tuple[str, str]]) -> Iterator[str]:
    brackets: list[str] = []
    in_value = False
    for kind, token in tokens:
        if kind == "sign":
            sign = narrowed(token).replace("、", ",")
            in_value = _follow(sign, brackets, in_value)
            yield sign
        elif kind == "bare":
            yield _bare_value(token, bool(brackets)) if in_value else _bare_key(token)
        elif kind == "basic":
            yield _basic_string(token)
        elif kind in ("folder", "curly"):
            yield _quoted(token[1:-1])
        elif kind != "comment":
            yield token


def _follow(sign: str, brackets: list[str], in_value: bool) -> bool:
    """Whether a value comes after this sign, and not a key. Keeps the list of open brackets."""
    if sign == "=":
        return True
    if sign in "[{" and in_value:
        brackets.append(sign)
    elif sign in "]}" and brackets:
        brackets.pop()
        return True
    return brackets[-1:] == ["["]


def _basic_string(token: str) -> str:
    """In a Windows path a backslash is itself, even in `data\\new.csv`, where TOML sees a line break."""
    inner = token[1:-1]
    is_path = "\\" in _MEANT_ESCAPE.sub("", inner) and _PATH.fullmatch(inner)
    return _quoted(inner) if is_path or "\\" in _ESCAPE.sub("", inner) else token


def _bare_key(token: str) -> str:
    parts = (part.strip() for part in narrowed(token).split("."))
    return ".".join(part if _BARE_KEY.fullmatch(part) else _quoted(part) for part in parts)


def _bare_value(token: str, in_brackets: bool) -> str:
    spelt = narrowed(token).strip()
    if not spelt or _is_toml(f"value = {spelt}"):
        return spelt
    if spelt.lower() in ("true", "false"):
        return spelt.lower()
    if in_brackets and "," in spelt:
        return ",".join(_bare_value(part, True) for part in spelt.split(","))
    if (number := parse_number(spelt)) is not None:
        return repr(number) if "." in spelt else repr(number).removesuffix(".0")
    return _quoted(token.strip())


def _quoted(text: str) -> str:
    return json.dumps(text, ensure_ascii=False)


def _describe(error: Exception, text: str, name: str) -> str:
    if not (found := _PLACE.fullmatch(str(error))):
        return f"{name}: not valid TOML: a value is too long, or nested too deeply."
    lines = text.rstrip().split("\n")
    number = min(int(found[2] or len(lines)), len(lines))
    line = lines[number - 1]
    column = min(int(found[3] or len(line) + 1), len(line) + 1)
    cause = found[1].replace("Cannot overwrite a value", "this key is given twice")
    if not found[2] and "twice" not in cause:
        cause += " at the end of the file"
    shown = "".join(filter(str.isprintable, narrowed(line).strip()[:_SHOWN_CHARACTERS]))
    return f"{name}, line {number}, column {column}: not valid TOML: {cause[0].lower()}{cause[1:]}: {shown}"
