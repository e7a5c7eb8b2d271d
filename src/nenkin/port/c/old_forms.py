"""Mends forms that old C and C++ allowed, and warns of code that depends on the sizes of numbers."""

import re
from collections.abc import Iterator
from typing import NamedTuple

from nenkin.port.c.binary_records import LONG_IS_WIDE
from nenkin.port.c.compiled_code import Code, codes_of, names_in
from nenkin.port.c.declarations import declarations
from nenkin.port.findings import MEDIUM, Clue, Finding, Risk, Subject
from nenkin.port.platforms import MICROSOFT, OLD, Platforms

_IMPLICIT_INT = r"(?:^|[;{}\n]) (?:(?:const|static|extern|register)\s+)+(?=(?!unsigned|signed|const)\w+ [=;])"
_NO_CREATE = r"\bios :: nocreate\b"
_POINTER_TO_CONSTANT = r"\* (\w+) = (\"~*\") [,;]"
_CHANGES = r"\b{0} \[[^\]]*\] [-+|&^]?=(?!=)|[;{{}})] \* {0}(?:\+\+)? [-+|&^]?=(?!=)|\b(?:{1}) \( {0}\b"
_CHANGING_FUNCTIONS = (
    r"strn?cpy|strn?cat|strtok|sprintf|f?gets|mktemp|mem(cpy|set)|_?(nenkin_)?str(upr|lwr|rev|set)"
)
# A step of a random-number generator or a hash, whose product wraps at the size of its variable.
_WRAPPING_STEP = r"\b(\w+) (?:\*= \w+|= \(? (?:\1 \* \w+|\w+ \* \1\b|\1 << \w+)|\^= \(? \1 << \w+)[^;]*;"


class _Hazard(NamedTuple):
    platforms: Platforms
    pattern: str
    text: str


_HAZARDS = (
    _Hazard(
        OLD if LONG_IS_WIDE else (),
        r"\bU?LONG_M(AX|IN)\b|\( (unsigned\s+)?long \* \) &"
        r"|\bunion\b[^{};]*\{[^{}]*(?<!long\s)\blong\b(?! (long|double))",
        "long has 8 bytes here, but had 4 on Windows, DOS and 32-bit Unix, and this code depends on its "
        "size. Replace long with int here, and LONG_MAX with INT_MAX.",
    ),
    _Hazard(
        ("dos",),
        r"\b(U?INT_M(AX|IN)|MAXINT)\b|\( int \* \) &"
        r"|\bunion\b[^{};]*\{[^{}]*(?<!long\s)(?<!short\s)\bint\b",
        "int has 4 bytes here, but had 2 on DOS, and this code depends on its size. Replace int with short "
        "here, and INT_MAX with SHRT_MAX.",
    ),
    _Hazard(
        OLD if LONG_IS_WIDE else (),
        r"(?<!long\s)\blong\s+(?!long)\w+ = (0[xX][89a-fA-F][\da-fA-F]{7}[uUlL]*\b|~ 0|1[uUlL]* << 31)",
        "long has 8 bytes here, but had 4 on the old machine, where this value set its sign bit or all its "
        "bits. Replace long with int here.",
    ),
    _Hazard(
        (*OLD, "unknown"),
        r"\bstrcpy \( (\w+) , (\1 \+|& \1 \[)",
        "the two texts of this strcpy overlap. Old libraries copied them byte by byte, but this one may mix "
        "them up. Use memmove.",
    ),
    _Hazard(
        OLD,
        r"(?<![\w.>])qsort \( [^)]",
        "qsort may put equal items in another order than the old library did. If their order matters, "
        "compare a second key.",
    ),
    _Hazard(
        OLD,
        r"\b(getw|putw) \(",
        "getw and putw move an int in this machine's size and byte order, which may not be those of an old "
        "file. Use fread and fwrite on a variable of the old size.",
    ),
    _Hazard(
        ("big-endian",),
        r"\bunion\b[^{};]*\{|\( (unsigned\s+)?(char|short|int) \* \) &(?![^;]*sizeof)"
        r"|\bunsigned(\s+int)?\s+\w+ : \d",
        "this code may look at the parts of a number, which lie in the opposite order here. Check it, and "
        "use shifts and masks in its place.",
    ),
    _Hazard(
        ("big-endian",),
        r"\w \([^;()]*(\b(\w+) (\+\+|--)[^;()]*,[^;()]*\b\2\b"
        r"|\b(rand|getchar|f?getc) \([^;()]*\)[^;()]*,[^;()]*\b\4 \()",
        "this call depends on the order in which its arguments are worked out, which differs between "
        "compilers. Work each out in a statement of its own.",
    ),
)


def inspect_old_forms(subject: Subject) -> Iterator[Finding]:
    for code in codes_of(subject):
        for words in code.find(_IMPLICIT_INT) if code.source.language == "c++" else ():
            yield code.mend(words.end(), words.end(), "int ", "a declaration without a type meant int")
        for mode in code.find(_NO_CREATE):
            yield Clue(MICROSOFT, "ios::nocreate", code.place(mode.start()), MEDIUM)
            if not re.search(r"\b(out|ofstream)\b", _statement_at(code, mode.start())):
                yield code.mend(*mode.span(), "ios::in", "opening a file to read never creates it")
        if (
            subject.platform == "windows"
            and code.source.language == "c++"
            and code.find(r"(?<![\w.>:])abs \(")
        ):
            yield from code.include(
                "stdlib.h", "abs took any number, but with <cmath> alone it cuts one to an int"
            )
        yield from _changed_constants(code)


def _changed_constants(code: Code) -> Iterator[Finding]:
    """After `char *name = "text"`, old compilers let a program change the text. Here that crashes."""
    reason = "the program changes this string constant"
    for number, pointer in enumerate(code.find(_POINTER_TO_CONSTANT), start=1):
        declared = declarations(code.text).get(pointer[1], [])
        for each in (each for each in declared if each.name.start == pointer.start(1)):
            is_in_list = each.block >= 0 and code.text[each.block] == "("
            changes = code.find(_CHANGES.format(pointer[1], _CHANGING_FUNCTIONS))
            is_changed = any(each.name.start < change.start() < each.end for change in changes)
            if is_changed and not is_in_list and "const" not in [word.text for word in each.type]:
                array, start = f"{pointer[1]}_text{number}", each.type[0].start
                text = code.text[slice(*pointer.span(2))]
                yield code.mend(start, start, f"static char {array}[] = {text}; ", reason)
                yield code.mend(*pointer.span(2), array, reason)


def _statement_at(code: Code, offset: int) -> str:
    return code.masked[code.masked.rfind(";", 0, offset) + 1 : code.masked.find(";", offset)]


def inspect_sizes(subject: Subject) -> Iterator[Finding]:
    codes = codes_of(subject)
    counts_ticks = subject.platform in MICROSOFT and not names_in(codes) & {"CLOCKS_PER_SEC", "CLK_TCK"}
    for code in codes:
        for hazard in (hazard for hazard in _HAZARDS if subject.platform in hazard.platforms):
            yield from (Risk(code.place(match.start()), hazard.text) for match in code.find(hazard.pattern))
        for call in code.find(r"(?<![\w.>])clock \( \)") if counts_ticks else ():
            yield Risk(
                code.place(call.start()),
                "clock() counted 1000 ticks a second on Windows and 18.2 on DOS, but may count a million "
                "here. Divide by CLOCKS_PER_SEC.",
            )
        if subject.platform != "linux" and not subject.is_modern:
            yield from _wrapping_products(code, codes, subject)


def _wrapping_products(code: Code, codes: list[Code], subject: Subject) -> Iterator[Finding]:
    for step in code.find(_WRAPPING_STEP):
        is_large = re.search(r"\b(\d{5,10}|0[xX]\w{5,8})[uUlL]*\b(?!\.)", step[0].partition("%")[0])
        if not is_large and subject.platform not in OLD:
            continue
        declared = [each for other in (code, *codes) for each in declarations(other.text).get(step[1], [])]
        before = [each for each in declarations(code.text).get(step[1], []) if each.name.start < step.start()]
        words = [token.text for each in before[-1:] or declared[:1] for token in each.type]
        may_wrap = is_large or "unsigned" in words
        if not may_wrap or re.search(r"& \(? (0[xX]|\d)", step[0]) or "double" in words:
            continue
        if words.count("long") == 1 and LONG_IS_WIDE:
            old = "long has 8 bytes here, but had 4 on Windows, DOS and 32-bit Unix", "int"
        elif (
            subject.platform == "dos"
            and {"int", "unsigned"} & {*words}
            and not {"short", "char", "long"} & {*words}
        ):
            old = "int has 4 bytes here, but had 2 on DOS", "short"
        else:
            continue
        yield Risk(
            code.place(step.start()),
            f"{old[0]}. If this product is meant to overflow, as in a random-number generator or a "
            f"checksum, its results differ. Declare '{step[1]}' with {old[1]} then.",
        )
