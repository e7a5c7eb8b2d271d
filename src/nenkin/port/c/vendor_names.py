"""Replaces the headers, functions and keywords of Microsoft's and Borland's C with ones that GCC has."""

import re
import tomllib
from collections.abc import Iterator
from functools import cache
from pathlib import Path

from nenkin.port.c.compiled_code import Code, codes_of, names_in
from nenkin.port.c.library_names import HEADERS
from nenkin.port.c.tokens import arguments, text_at
from nenkin.port.findings import Clue, Finding, Risk, Subject
from nenkin.port.platforms import MICROSOFT, ON_WINDOWS, Platforms

VENDOR_HEADER = "nenkin_vendor.h"
_PLATFORMS: dict[str, Platforms] = {
    "both": MICROSOFT,
    "microsoft": ("windows",),
    "borland": ("dos",),
    "unix": (),
}
_REASON = "GCC's library lacks this name"
# The number of arguments of each function that takes a buffer's size. C++ could leave the size out.
_SIZE_POSITIONS = {
    "gets_s": (2, 1),
    "strcpy_s": (3, 1),
    "strcat_s": (3, 1),
    "strncpy_s": (4, 1),
    "_itoa_s": (4, 2),
}
_CONVERSION = re.compile(r"%%|%(\*?)\d*[hlL]*([a-zA-Z]|\[\^?\]?[^\]]*\])")
_OLD_KEYWORD = (
    r"\b(?!return\b|else\b|define\b)\w+\s+(_{0,2}(?:far|near|huge|pascal|cdecl))\b(?= \* [\w*)]|\s+\w+ [\[(])"
)
_LACKING = (
    r"(?i)[<\"](graphics|graph|bios|afx\w*|atl\w*|vcl|winsock2?|mmsystem|descrip|ssdef|starlet)\.h[>\"]"
)


@cache
def _table() -> dict[str, dict[str, tuple[Platforms, str]]]:
    """For headers, words and functions: the platforms that had each, and what stands in for it."""
    table: dict[str, dict[str, tuple[Platforms, str]]] = {"headers": {}, "words": {}, "functions": {}}
    vendors = tomllib.loads(Path(__file__).with_suffix(".toml").read_text(encoding="utf-8"))
    for vendor, kinds in vendors.items():
        for kind, names in kinds.items():
            prefixes = ("", "_") if (vendor, kind) == ("both", "functions") else ("",)
            table[kind] |= {
                prefix + old: (_PLATFORMS[vendor], new) for old, new in names.items() for prefix in prefixes
            }
    return table


def _is_native(platforms: Platforms) -> bool:
    """MinGW has Microsoft's headers, types and constants. It lacks some forms of the functions."""
    return ON_WINDOWS and "windows" in platforms


def inspect_headers(subject: Subject) -> Iterator[Finding]:
    for code in codes_of(subject):
        for header in code.outline.headers:
            spelt = header.text[1:-1]
            name, place = re.sub(r"\\+", "/", spelt.lower()), code.place(header.start)
            if spelt in code.source.includes:
                continue
            if name in _table()["headers"]:
                platforms, new = _table()["headers"][name]
                yield Clue(platforms, f"<{name}>", place)
                new = name if _is_native(platforms) else new
                yield code.mend(header.start, header.end, f"<{new}>", f"<{new}> stands in for <{spelt}>")
            elif name != spelt and (name in HEADERS or name.startswith("sys/") or name.endswith("stream.h")):
                yield Clue(MICROSOFT, "a header's name as DOS spelt it", place)
                yield code.mend(
                    header.start, header.end, f"<{name}>", "a header's name has small letters and /"
                )
            elif re.fullmatch(_LACKING, header.text):
                yield Risk(
                    place,
                    f"<{name}> belongs to a library of the old platform that does not exist here. Remove "
                    "what uses it, with [[replace]] in port.toml.",
                )


def undefined_names(codes: list[Code], names: set[str]) -> set[str]:
    """Those of the names that the program uses, and defines neither as a function, macro, type nor member."""
    names = names & names_in(codes)
    for code in codes if names else ():
        found = code.outline
        names = names.difference(found.macros, found.variables, found.members)
        names -= {function.name.text for function in found.functions}
        names -= {typedef[1] for typedef in code.find(r"\btypedef\b[^;]*?(\w+) ;")}
    return names


def inspect_names(subject: Subject) -> Iterator[Finding]:
    codes = codes_of(subject)
    words, functions = _table()["words"], dict(_table()["functions"])
    headers = {header.text[1:-1] for code in codes for header in code.outline.headers}
    if subject.platform in MICROSOFT and (
        all(code.source.language == "c" for code in codes) or _has_macros(codes)
    ):
        functions |= {"max": ((), "nenkin_max"), "min": ((), "nenkin_min")}
    if headers & {"curses.h", "ncurses.h"}:
        del functions["getch"]
    names = undefined_names(codes, {*words, *functions})
    names |= {"_tmain"} & names_in(codes).difference(*(code.outline.macros for code in codes))
    names -= {name for code in codes for name in _variables(code, names & functions.keys())}
    for code in (code for code in codes if names & code.outline.names):
        tokens, declared = (
            code.outline.tokens,
            {code.outline.code[index] for index in code.outline.declarators},
        )
        for index, token in enumerate(tokens):
            if token.text not in names or code.masked[token.start] == " ":
                continue
            if text_at(tokens, index - 1) in (".", "->") or _is_qualified(code, index):
                continue
            platforms, new = words.get(token.text) or functions[token.text]
            if platforms:
                yield Clue(platforms, token.text, code.place(token.start))
            if token.text in words and new != "main" and _is_native(platforms):
                continue
            yield from code.include(VENDOR_HEADER, _REASON)
            if token in declared and token.text != "_tmain" and token.text not in ("_T", "__declspec"):
                yield code.mend(token.start, token.start, "unused_", _REASON)
            else:
                yield code.mend(token.start, token.end, new, _REASON)
                yield from _size_arguments(code, index)


def _has_macros(codes: list[Code]) -> bool:
    """Whether C++ got max and min as macros, which accept arguments of two types."""
    has_header = any(code.find(r"(?i)<(nenkin_)?windows\.h>") for code in codes)
    return "std" not in names_in(codes) or (has_header and "NOMINMAX" not in names_in(codes))


def _is_qualified(code: Code, index: int) -> bool:
    tokens = code.outline.tokens
    return (
        text_at(tokens, index - 1) == "::"
        and tokens[index - 2].end == tokens[index - 1].start
        and (tokens[index - 2].kind == "name" or tokens[index - 2].text == ">")
    )


def _variables(code: Code, names: set[str]) -> Iterator[str]:
    """A function's name that ever stands without arguments is the program's own variable."""
    tokens = code.outline.tokens if names & code.outline.names else []
    for index, token in enumerate(tokens):
        if token.text in names and text_at(tokens, index + 1) != "(" and code.masked[token.start] != " ":
            yield token.text


def _size_arguments(code: Code, index: int) -> Iterator[Finding]:
    """Microsoft's functions that end in _s take the sizes of buffers in ways of their own."""
    name = code.outline.tokens[index].text
    given = arguments(code.outline.tokens, index + 1) if name.endswith("_s") else []
    count, position = _SIZE_POSITIONS.get(name, (0, 1))
    if len(given) == count - 1 or (name == "sprintf_s" and len(given) > 1 and given[1][0].kind == "string"):
        buffer = given[position - 1]
        size = f", sizeof({code.source.text[buffer[0].start : buffer[-1].end]})"
        yield code.mend(buffer[-1].end, buffer[-1].end, size, "C++ supplied the buffer's size")
    elif name.endswith("scanf_s") and len(given) > (position := int(name != "scanf_s")):
        if given[position][0].kind != "string":
            yield Risk(
                code.place(given[position][0].start),
                f"{name} takes a buffer's size after each %s, %c and %[, but the function in its place does "
                "not. Remove any such size from the call.",
            )
        for conversion in _CONVERSION.finditer("".join(token.text for token in given[position])):
            position += conversion[1] == ""
            if conversion[1] == "" and conversion[2][0] in "sc[" and position + 1 < len(given):
                position += 1
                yield code.mend(
                    given[position - 1][-1].end, given[position][-1].end, "", "scanf takes no sizes"
                )


def inspect_keywords(subject: Subject) -> Iterator[Finding]:
    """Remove the keywords of 16-bit compilers, as in `double far *table`."""
    codes = codes_of(subject)
    for code in codes:
        for keyword in code.find(_OLD_KEYWORD):
            if not any(keyword[1] in each.outline.macros for each in codes):
                yield Clue(("dos",), keyword[1], code.place(keyword.start(1)))
                yield code.mend(*keyword.span(1), "", "there is one kind of pointer and of call")
