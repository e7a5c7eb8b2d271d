"""A TOML text as tokens, each of which knows the setting that it belongs to."""

import re
from collections.abc import Iterator
from typing import NamedTuple

from nenkin.errors import InputError
from nenkin.files.limits import KEY_CHARACTERS, NESTING
from nenkin.files.spelling import narrowed

_KEPT = r'''(?P<kept>"""(?:\\.|[^\\])*?"{3,5}|\'\'\'.*?\'{3,5}|'[^'\n]*'|\#[^\n]*)'''
_BASIC = r'(?P<basic>"(?:\\[^\n]|[^"\\\n])*")'
_FLAGS = re.VERBOSE | re.DOTALL | re.MULTILINE

# These are compiled only when a file is read, to keep the start of a run quick.
AS_SPECIFIED = rf"""{_KEPT}|{_BASIC}|(?P<sign>[\[\]{{}},=\n])|(?P<bare>[^\[\]{{}},=\n\#"']+)|(?P<stray>.)"""
AS_TYPED = rf"""{_KEPT}
    |(?P<comment>＃[^\n]*)
    |(?P<folder>"[^"\n]*[^"\n\\]\\"(?=[^"\n]*$|[ ]*,[ ]*"[^,\]\n]))
    |{_BASIC}
    |(?P<curly>["“”＂][^"“”＂\n]*["“”＂]|['‘’＇][^'‘’＇\n]*['‘’＇]|「[^」\n]*」)
    |(?P<sign>[\[\]{{}},=\n［］｛｝，、＝])
    |(?P<bare>[^\[\]{{}},=\n［］｛｝，、＝\#＃"“”＂'‘’＇「]+
        (?:(?:[,，]\d{{3}})+(?:[.．]\d*)?[千万億兆円人]*(?=[^\S\n]*(?:$|[\#＃])))?)
    |(?P<stray>.)"""


class Token(NamedTuple):
    # The name of its group in the patterns above.
    kind: str
    text: str
    start: int
    # The tables and the setting in which it stands, outermost first. A key is the last of its own keys.
    keys: tuple[str, ...]
    is_value: bool
    # The innermost bracket of a value that is open, or nothing.
    bracket: str


def tokens_of(text: str, name: str, pattern: str) -> Iterator[Token]:
    """Keys that are too deep or too long are refused here, as tomllib would take minutes over them."""
    position = _Position()
    for match in re.finditer(pattern, text, _FLAGS):
        kind, spelt = str(match.lastgroup), match[0]
        if kind == "sign":
            spelt = narrowed(spelt).replace("、", ",")
            position.pass_sign(spelt)
        elif not spelt.startswith(("#", "＃")):
            if (kind == "bare" or not position.in_value) and len(spelt.strip()) > KEY_CHARACTERS:
                raise InputError(
                    f"{place_in(text, name, match.start())}: a key, or a value without quotes, is too long: "
                    f"the limit is {KEY_CHARACTERS:,} characters."
                )
            if not position.in_value:
                position.key += filter(str.strip, spelt.split(".")) if kind == "bare" else [spelt[1:-1]]
        keys, bracket = position.keys, position.bracket
        if len(keys) + len(position.opened) > NESTING:
            place = place_in(text, name, match.start())
            raise InputError(f"{place}: keys or values are nested too deeply: the limit is {NESTING} levels.")
        yield Token(kind, spelt, match.start(), keys, position.in_value, bracket)


def place_in(text: str, name: str, start: int) -> str:
    before = text[:start].split("\n")
    return f"{name}, line {len(before)}, column {len(before[-1]) + 1}"


class _Position:
    def __init__(self) -> None:
        self.table: tuple[str, ...] = ()
        # Each open bracket of a value, with the keys that lead to it.
        self.opened: list[tuple[str, tuple[str, ...]]] = []
        self.key: list[str] = []
        self.in_value = False

    @property
    def keys(self) -> tuple[str, ...]:
        return (*(self.opened[-1][1] if self.opened else self.table), *self.key)

    @property
    def bracket(self) -> str:
        return self.opened[-1][0] if self.opened else ""

    def pass_sign(self, sign: str) -> None:
        if sign == "=":
            self.in_value = True
            return
        if sign in "[{" and self.in_value:
            self.opened.append((sign, self.keys))
        elif sign in "]}" and self.opened:
            self.opened.pop()
        elif sign == "[" or (sign == "]" and self.key):
            self.table = tuple(self.key)
        self.key = []
        self.in_value = self.bracket == "[" or (sign in "]}" and self.in_value)
