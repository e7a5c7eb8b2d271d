"""Splits C and C++ into preprocessing tokens, those in macro bodies included."""

import re
from collections.abc import Sequence
from dataclasses import dataclass
from functools import lru_cache
from typing import NamedTuple

_TOKEN = re.compile(
    r"""[ \t\f\v]*+(?:
        (?P<space>\\[ \t]*\n|\Z)
      | (?P<newline>\n)
      | (?P<comment>/\*.*?(?:\*/|\Z)|//(?:\\\n|[^\n])*)
      | (?P<raw>(?:u8|[uUL])?R"(?P<fence>[^\s()\\"]{0,16})\(.*?\)(?P=fence)")
      | (?P<string>(?:u8|[uUL])?(?:"(?:\\.|[^"\\\n])*"|'(?:\\.|[^'\\\n])*'))
      | (?P<number>\.?\d(?:[eEpP][+-]|'\w|[\w.])*)
      | (?P<name>[A-Za-z_$][\w$]*)
      | (?P<foreign>[\udc00-\udcff]+)
      | (?P<mark>::|->|\.\.\.|\#\#|[=!<>]=|&&|.))""",
    re.VERBOSE | re.DOTALL | re.ASCII,
)
_HEADER = re.compile(r'[ \t\f\v]*(?P<header><[^>\n]*>|"[^"\n]*")')
FILES_CACHED = 8192
OPENING, CLOSING = frozenset("([{"), frozenset(")]}")


class Token(NamedTuple):
    kind: str
    text: str
    start: int
    directive: int  # The offset of the directive that holds the token, or -1.

    @property
    def end(self) -> int:
        return self.start + len(self.text)


@lru_cache(maxsize=FILES_CACHED)
def tokenize(text: str) -> tuple[Token, ...]:
    """Every token and comment. White space is left out."""
    tokens: list[Token] = []
    position, directive, line_is_empty = 0, -1, True
    while position < len(text):
        names_header = directive >= 0 and tokens[-1].text == "include" and tokens[-2].start == directive
        match = (names_header and _HEADER.match(text, position)) or _TOKEN.match(text, position)
        assert match and match.lastgroup
        kind, position = match.lastgroup, match.end()
        if kind == "newline":
            directive, line_is_empty = -1, True
        elif kind != "space":
            spelt = match[kind]
            if line_is_empty and spelt == "#":
                directive = position - 1
            line_is_empty = line_is_empty and kind == "comment"
            tokens.append(Token(kind, spelt, position - len(spelt), directive))
    return tuple(tokens)


@lru_cache(maxsize=FILES_CACHED)
def significant(text: str) -> list[Token]:
    return [token for token in tokenize(text) if token.kind != "comment"]


def text_at(tokens: Sequence[Token], index: int) -> str:
    return tokens[index].text if 0 <= index < len(tokens) else ""


def closing(tokens: Sequence[Token], opening: int) -> int:
    """The index of the bracket that closes this one, or of the last token."""
    depth = 0
    for index in range(opening, len(tokens)):
        depth += (tokens[index].text in OPENING) - (tokens[index].text in CLOSING)
        if depth == 0:
            return index
    return len(tokens) - 1


def arguments(tokens: Sequence[Token], opening: int) -> list[list[Token]]:
    """What stands between a pair of brackets, split at its own commas."""
    found: list[list[Token]] = [[]]
    depth = 0
    for token in tokens[opening + 1 : closing(tokens, opening)]:
        depth += (token.text in OPENING) - (token.text in CLOSING)
        if token.text == "," and depth == 0:
            found.append([])
        else:
            found[-1].append(token)
    return [argument for argument in found if argument]


@dataclass
class _Branch:
    start: int
    skipped: bool


def code_of(tokens: Sequence[Token]) -> list[Token]:
    """The tokens outside directives, with brackets that match whichever conditions hold.

    `#if 0` and `#ifdef __cplusplus` are dropped, and so is the alternative to a fragment, such as the
    old-style heading of a function that has both kinds.
    """
    code: list[Token] = []
    branches: list[_Branch] = []
    for index, token in enumerate(tokens):
        if token.directive < 0 and not any(branch.skipped for branch in branches):
            code.append(token)
        elif token.directive == token.start:
            words = [word.text for word in tokens[index + 1 : index + 6] if word.directive == token.start]
            keyword = words[0] if words else ""
            if keyword in ("if", "ifdef", "ifndef"):
                only_for_cpp = "__cplusplus" in words and keyword != "ifndef" and "!" not in words
                branches.append(_Branch(len(code), words[1:] == ["0"] or only_for_cpp))
            elif keyword in ("else", "elif") and branches:
                branches[-1].skipped = _is_fragment(code[branches[-1].start :])
            elif keyword == "endif" and branches:
                branches.pop()
    return code


def _is_fragment(tokens: Sequence[Token]) -> bool:
    balance = sum((token.text in OPENING) - (token.text in CLOSING) for token in tokens)
    return bool(tokens) and (balance != 0 or tokens[-1].text not in (";", "}"))
