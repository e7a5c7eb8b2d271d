"""Works out which parts of a C or C++ file the preprocessor keeps on this machine.

A condition that cannot be settled keeps both of its branches.
"""

import re
import sys
from collections.abc import Iterator, Sequence
from functools import lru_cache
from itertools import groupby

from nenkin.port.arithmetic import evaluate
from nenkin.port.c.tokens import FILES_CACHED, Token, significant

# The value of each macro, or None where it is not a plain number.
Macros = tuple[tuple[str, int | None], ...]

_OF_THIS_SYSTEM = {
    "win32": r"_?WIN(32|64)|__WIN32__|__MINGW(32|64)__",
    "darwin": r"__APPLE__|__MACH__",
}.get(sys.platform, r"(__)?(linux|unix)(__)?")
_OF_ANY_SYSTEM = re.compile(
    r"_*(WIN(16|32|64|DOWS)|MSC_VER|MSDOS|DOS|M?TURBOC|BORLANDC|WATCOMC|MINGW(32|64)|CYGWIN|APPLE|MACH|ANDROID"
    r"|sun|sparc|SVR4|hpux|AIX|sgi|VMS|vax|alpha|osf|DECC|linux|unix|(Free|Net|Open)BSD|OS2|EMSCRIPTEN)_*"
)
# The compiler or a system header may define these.
_PERHAPS_PREDEFINED = re.compile(r"_\w+|\w+_(MAX|MIN|BIT|ORDER|ENDIAN|SEC)|(M|O|S|FP)_\w+|SIG\w+|NULL|EOF")
_PYTHON_SPELLING = {"&&": "and", "!": "not", "true": "1", "false": "0"}
_BRANCHING = ("if", "ifdef", "ifndef", "elif", "else", "endif")


@lru_cache(maxsize=FILES_CACHED)
def _directives(text: str) -> list[list[Token]]:
    groups = groupby(significant(text), key=lambda token: token.directive)
    return [words for start, group in groups if start >= 0 and len(words := list(group)) > 1]


@lru_cache(maxsize=FILES_CACHED)
def tested_names(text: str) -> frozenset[str]:
    conditions = (words[2:] for words in _directives(text) if words[1].text in _BRANCHING)
    return frozenset(token.text for words in conditions for token in words if token.kind == "name")


@lru_cache(maxsize=FILES_CACHED)
def possible_macros(text: str) -> dict[str, int | None]:
    """The macros that a file may define on this machine, whatever other files define."""
    preprocessor = _Preprocessor(None, ())
    list(preprocessor.dropped(text))
    return preprocessor.values


def dropped_spans(text: str, elsewhere: Macros, given: Macros) -> list[tuple[int, int]]:
    """`elsewhere` are the macros that other files may define, and `given` those of the compiler's flags."""
    return list(_Preprocessor(dict(elsewhere), given).dropped(text))


def macros_in(flags: Sequence[str]) -> Macros:
    found = re.findall(r"(?:^| )-D ?(\w+)(?:=(\S*))?", " ".join(flags))
    return tuple((name, _number(value or "1")) for name, value in found)


def _number(spelt: str) -> int | None:
    return evaluate(spelt.rstrip("uUlL"), lambda name: None)


class _Preprocessor:
    def __init__(self, elsewhere: dict[str, int | None] | None, given: Macros) -> None:
        self.values = dict(given)
        self._sure = set(self.values)
        self._elsewhere = elsewhere

    def dropped(self, text: str) -> Iterator[tuple[int, int]]:
        # For each open #if: whether this branch is kept, and whether an earlier one was. None is perhaps.
        kept: list[bool | None] = []
        taken: list[bool | None] = []
        position = 0
        for words in _directives(text):
            keyword, rest = words[1].text, words[2:]
            if keyword in _BRANCHING and False in kept:
                yield position, words[0].start
            if keyword.startswith("if"):
                kept.append(self._holds(keyword, rest))
                taken.append(kept[-1])
            elif keyword in ("elif", "else") and kept:
                holds = keyword == "else" or self._holds(keyword, rest)
                kept[-1] = False if taken[-1] or holds is False else holds if taken[-1] is False else None
                taken[-1] = taken[-1] or holds or (None if None in (taken[-1], holds) else False)
            elif keyword == "endif" and kept:
                del kept[-1], taken[-1]
            elif keyword in ("define", "undef") and rest and False not in kept:
                self._define(rest, keyword == "define" and None not in kept)
            if keyword in _BRANCHING:
                position = words[-1].end

    def _define(self, words: list[Token], is_sure: bool) -> None:
        name, value = words[0].text, _number(words[1].text) if len(words) == 2 else None
        may_differ = name in self.values or (not is_sure and name in (self._elsewhere or ()))
        self.values[name] = None if may_differ else value
        (self._sure.add if is_sure else self._sure.discard)(name)

    def _is_defined(self, name: str) -> bool | None:
        if name in self._sure or name == "__GNUC__" or re.fullmatch(_OF_THIS_SYSTEM, name):
            return True
        if name in self.values or name in (self._elsewhere or ()):
            return None
        is_foreign = _OF_ANY_SYSTEM.fullmatch(name)
        return (
            None
            if not is_foreign and (self._elsewhere is None or _PERHAPS_PREDEFINED.fullmatch(name))
            else False
        )

    def _value(self, name: str) -> int | None:
        if name == "perhaps":
            return None
        if re.fullmatch(_OF_THIS_SYSTEM, name):
            return 1
        return (
            0 if self._is_defined(name) is False else self.values.get(name, (self._elsewhere or {}).get(name))
        )

    def _holds(self, keyword: str, words: list[Token]) -> bool | None:
        spelt = " ".join(
            token.text.rstrip("uUlL")
            if token.kind == "number"
            else _PYTHON_SPELLING.get(token.text, token.text)
            for token in words
        )
        spelt = {"ifdef": "defined ", "ifndef": "not defined "}.get(keyword, "") + spelt.replace("| |", "or")
        answers = {True: "1", False: "0", None: "perhaps"}
        spelt = re.sub(
            r"\bdefined (?:\( (\w+) \)|(\w+))", lambda it: answers[self._is_defined(it[1] or it[2])], spelt
        )
        value = evaluate(spelt, self._value)
        return None if value is None else bool(value)
