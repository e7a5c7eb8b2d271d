"""Mends the formats of printf and scanf that relied on the sizes of types on DOS and Windows."""

import re
from collections.abc import Iterator

from nenkin.port.c.compiled_code import Code, codes_of
from nenkin.port.c.declarations import visible
from nenkin.port.c.outline import BASIC_TYPES
from nenkin.port.c.tokens import Token, arguments, text_at
from nenkin.port.findings import WEAK, Clue, Finding, Risk, Subject
from nenkin.port.platforms import MICROSOFT, OLD

# The position of the format among each function's arguments.
_FORMAT_POSITIONS = {
    "printf": 0,
    "scanf": 0,
    "fprintf": 1,
    "fscanf": 1,
    "sprintf": 1,
    "sscanf": 1,
    "snprintf": 2,
}
_CONVERSION = re.compile(r"%(?P<flags>[-+ #\d.*]*)(?P<size>I64|I32|[hlLzjt]*)(?P<kind>[a-zA-Z%\[])")
_SIZES = {"I64": "ll", "I32": ""}
# For the kinds of a conversion, its size and its argument's type: the size that is right here.
_RIGHT_SIZES = {
    ("diouxX", "l", "int"): "",
    ("diouxX", "", "long"): "l",
    ("efgEG", "L", "double"): "l",
    ("efgEG", "l", "long double"): "L",
}
_RISKS = {
    r"%[-+ #\d]*\.0?l?f": (
        "%.0f prints 2.5 as 2 here, but older compilers for DOS and Windows printed 3. If exact halves "
        "occur, print floor(x + 0.5)."
    ),
    r"%[-+ #\d]*\.\d+l?[eE]": (
        "%e prints two digits of the exponent here, but Microsoft's compilers before 2015 printed three. "
        "Check any program that reads this output by columns."
    ),
}


def inspect_formats(subject: Subject) -> Iterator[Finding]:
    is_microsoft = subject.platform in MICROSOFT and (subject.has_clue(MICROSOFT) or not subject.clues)
    for code in codes_of(subject):
        for start, text in code.outline.strings.items():
            for conversion in _CONVERSION.finditer(text) if "I" in text else ():
                if conversion["size"] in _SIZES:
                    yield Clue(("windows",), f"%{conversion['size']}", code.place(start))
                    first, last = (start + offset for offset in conversion.span("size"))
                    yield code.mend(first, last, _SIZES[conversion["size"]], "this size is spelt otherwise")
            for pattern, risk in _RISKS.items() if is_microsoft else ():
                if re.search(pattern, text):
                    yield Risk(code.place(start), risk)


def inspect_argument_sizes(subject: Subject) -> Iterator[Finding]:
    """On 32-bit machines %d and %ld were alike, and for Microsoft so were %lf and %Lf."""
    for code in (code for code in codes_of(subject) if code.outline.names & _FORMAT_POSITIONS.keys()):
        tokens = code.outline.tokens
        for index, token in enumerate(tokens):
            if token.text in _FORMAT_POSITIONS and text_at(tokens, index + 1) == "(":
                given = arguments(tokens, index + 1)[_FORMAT_POSITIONS[token.text] :]
                if given and all(each.kind == "string" for each in given[0]):
                    yield from _resized(code, given[0], given[1:], "scanf" in token.text)


def _resized(code: Code, strings: list[Token], given: list[list[Token]], reads: bool) -> Iterator[Finding]:
    position = 0
    for string, conversion in (
        (each, match) for each in strings for match in _CONVERSION.finditer(each.text)
    ):
        if conversion["kind"] == "%" or (reads and "*" in conversion["flags"]):
            continue
        position += 1 + conversion["flags"].count("*")
        found = _type_of(code, given[position - 1]) if position <= len(given) else ""
        for (kinds, size, its_type), right_size in _RIGHT_SIZES.items():
            if conversion["kind"] in kinds and (conversion["size"], found) == (size, its_type):
                yield Clue(OLD, "a format for a type of another size", code.place(string.start), WEAK)
                first, last = (string.start + offset for offset in conversion.span("size"))
                yield code.mend(first, last, right_size, f"the argument's type is {its_type}")


def _type_of(code: Code, expression: list[Token]) -> str:
    """The type of arithmetic on plain variables and array elements of one type, or else nothing."""
    types, depth = set(), 0
    for token in expression:
        depth += (token.text == "[") - (token.text == "]")
        if depth or token.text in tuple("]&+-*/%()") or token.text.isdecimal():
            continue
        declared = visible(code.text, token) if token.kind == "name" else None
        words = (
            [each.text for each in declared.type if each.text not in ("static", "const")] if declared else []
        )
        if not words or not BASIC_TYPES.issuperset(words):
            return ""
        if declared and declared.is_pointer and "-" in [each.text for each in expression]:
            return ""  # The distance between two pointers is a long.
        types.add(" ".join(word for word in words if word not in ("signed", "unsigned", "int")) or "int")
    return types.pop() if len(types) == 1 else ""
