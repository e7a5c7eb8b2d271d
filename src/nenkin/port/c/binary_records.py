"""Checks the binary records of C and C++, whose byte order and sizes depend on the platform."""

import re
from collections.abc import Iterator
from typing import NamedTuple

from nenkin.port.c.compiled_code import Code, codes_of, names_in
from nenkin.port.c.declarations import Declaration, declarations, visible
from nenkin.port.c.outline import BASIC_TYPES, TAGS
from nenkin.port.c.tokens import Token, arguments, text_at
from nenkin.port.findings import MEDIUM, Clue, Finding, Need, Risk, Subject
from nenkin.port.platforms import OLD, ON_WINDOWS, UNIX

LONG_IS_WIDE = not ON_WINDOWS
_CALLS = frozenset({"fread", "fwrite", "read", "write", "_read", "_write"})
_SWAPS = (
    r"(?i)\b(ntoh[sl]|hton[sl]|[bl]e(16|32|64)toh|\w*(b|byte_?|endian_?)swap\w*|swap_?(byte|\d\d?)\w*) \("
    r"|\] \)? << 24"
)
_SIZED = re.compile(r"u?int(8|16|32|64)_t")
_BYTE_ORDER = "binary numbers are big-endian"


class _Transfer(NamedTuple):
    code: Code
    call: Token
    types: list[str]  # Of the numbers in the record. A structure adds "struct", and a pointer in one "*".


def swaps_bytes(subject: Subject) -> bool:
    """Whether the program deals with the byte order by itself."""
    return any(code.find(_SWAPS) for code in codes_of(subject))


def inspect_records(subject: Subject) -> Iterator[Finding]:
    codes = codes_of(subject)
    transfers = [each for code in codes if code.outline.names & _CALLS for each in _transfers(code, codes)]
    if not transfers:
        return
    yield Need("reads-records")
    # Text mode would have spoilt the records of such a program.
    if "fopen" in names_in(codes) and not any(_opens_as_binary(code) for code in codes):
        for code, call, _ in (each for each in transfers if each.types not in ([], ["char"])):
            yield Clue(UNIX, "binary records without binary mode", code.place(call.start), MEDIUM)
    for transfer in transfers:
        if risk := _size_risk(transfer, subject):
            yield Risk(transfer.code.place(transfer.call.start), risk)
    if swaps_bytes(subject):
        yield Need("guess-order", is_wanted=False)
    if subject.platform == "big-endian":
        yield from _in_big_endian(transfers, swaps_bytes(subject))


def _opens_as_binary(code: Code) -> bool:
    has_mode = any(re.fullmatch(r'"[rwa]\+?b\+?"', text) for text in code.outline.strings.values())
    return has_mode or bool(code.outline.names & {"binary", "O_BINARY", "_O_BINARY", "_fmode"})


def _in_big_endian(transfers: list[_Transfer], swaps_itself: bool) -> Iterator[Finding]:
    """Either every transfer is mended or none, as one file must not hold both orders."""
    unclear = [
        each
        for each in transfers
        if swaps_itself or len(each.types) != 1 or each.types == ["char"] or each.call.text[0] != "f"
    ]
    for code, call, types in unclear or transfers:
        if unclear:
            yield Risk(
                code.place(call.start),
                "the old machine's binary numbers were big-endian, and this record cannot be converted "
                "safely. None of the program's records is converted, so an old file is read wrongly. Read "
                "and write each number or array with its own fread or fwrite, or convert the files.",
            )
        else:
            opening = code.masked.index("(", call.end)
            yield code.mend(call.start, opening + 1, f"nenkin_{call.text}(sizeof({types[0]}), ", _BYTE_ORDER)
            yield from code.include("nenkin_port.h", _BYTE_ORDER)


def _size_risk(transfer: _Transfer, subject: Subject) -> str | None:
    types, platform = set(transfer.types), subject.platform
    if platform not in OLD and (subject.is_modern or "write" in transfer.call.text):
        return None
    if types & {"long"} and LONG_IS_WIDE:
        return (
            "this binary record holds a long, which has 8 bytes here but had 4 on Windows, DOS and 32-bit "
            "Unix. A file from there is read wrongly. Replace long with int in the record, and %ld with %d."
        )
    if platform in OLD and (wide := sorted(types & {"*", "size_t", "time_t", "long double", "wchar_t"})):
        return (
            f"this binary record holds a {wide[0].replace('*', 'pointer')}, whose size may have been "
            "another on the old machine. A file from there is then read wrongly. Give the field a type of "
            "its old size."
        )
    if platform == "dos" and types & {"int", "enum"}:
        return (
            "this binary record holds an int, which has 4 bytes here but had 2 on DOS. A file from there is "
            "read wrongly. Replace int with short in the record."
        )
    if platform in ("dos", "dec") and "struct" in types and len(types) > 2:
        return (
            "compilers for DOS and the VAX left no gaps between the fields of this binary record, but GCC "
            "does. A file from there is read wrongly. Put #pragma pack(1) before the structure."
        )
    if platform in OLD and not types:
        return (
            "the type of this binary record is not clear, and long, int and pointers may have had other "
            "sizes on the old machine. Check the record's size against an old file."
        )
    return None


def _transfers(code: Code, codes: list[Code]) -> Iterator[_Transfer]:
    tokens = code.outline.tokens
    declared = {code.outline.code[index] for index in code.outline.declarators}
    for index, token in enumerate(tokens):
        if token.text not in _CALLS or text_at(tokens, index + 1) != "(" or token in declared:
            continue
        given, is_method = arguments(tokens, index + 1), text_at(tokens, index - 1) in (".", "->")
        words = [each.text for argument in given for each in argument]
        if token.text[0] == "f" and len(given) == 4:
            buffer = given[0]
        elif len(given) == 3 - is_method and ("sizeof" in words or (is_method and "char" in words)):
            buffer = given[-2]
        else:
            continue
        if not any(each.kind == "string" for each in buffer) and words[-1] not in ("stdout", "stderr"):
            types = _buffer_types(code, buffer, codes)
            if types in ([], ["char"]):  # The size may tell what the bytes are.
                types = (
                    _types_in_size(code, [each for argument in given for each in argument], codes) or types
                )
            yield _Transfer(code, token, types)


def _buffer_types(code: Code, buffer: list[Token], codes: list[Code]) -> list[str]:
    """The types in the variable or the member that an argument such as (char *)&rows[i].pay names."""
    types, depth = [], 0
    for index, token in enumerate(buffer):
        depth += (token.text == "[") - (token.text == "]")
        if token.text == "+" and depth == 0:
            break
        is_member = text_at(buffer, index - 1) in (".", "->")
        if is_member and text_at(buffer, index + 1) == "(" and token.text not in ("data", "at", "front"):
            return []
        if depth == 0 and token.kind == "name" and text_at(buffer, index + 1) not in ("(", "*"):
            found = None if is_member else visible(code.text, token)
            if found := found or _declaration(token.text, [code, *codes]):
                types = _types(found.type, codes, set())
    return types


def _types_in_size(code: Code, tokens: list[Token], codes: list[Code]) -> list[str]:
    for index, token in enumerate(tokens[:-1]):
        if (
            token.text == "sizeof"
            and tokens[index + 1].text == "("
            and (inside := arguments(tokens, index + 1))
        ):
            return _buffer_types(code, inside[0], codes) or _types(inside[0], codes, set())
    return []


def _declaration(name: str, codes: list[Code]) -> Declaration | None:
    return next((each for code in codes for each in declarations(code.text).get(name, [])), None)


def _types(tokens: list[Token], codes: list[Code], seen: set[str]) -> list[str]:
    """The basic types of which a type is made, through typedefs and structures."""
    found: list[str] = []
    depth = 0
    for index, token in enumerate(tokens):
        word, before, after = token.text, text_at(tokens, index - 1), text_at(tokens, index + 1)
        depth += (word == "[") - (word == "]")
        if depth:
            continue
        if word in BASIC_TYPES and before not in BASIC_TYPES:
            found += _basic_type([each.text for each in tokens[index : index + 4]])
        elif word in ("{", "*") and "enum" not in found:
            found.append("struct" if word == "{" else word)
        elif word in ("size_t", "time_t", "wchar_t", "enum") or _SIZED.fullmatch(word):
            found.append(word)
        elif token.kind == "name" and word not in seen and after != "{":
            is_type_name = before in TAGS or not after or (after not in ";,[:" and before not in BASIC_TYPES)
            named = _declaration(f"struct {word}", codes) or (
                before not in TAGS and _declaration(word, codes)
            )
            if is_type_name and named and after != "*":
                seen.add(word)
                found += _types(named.type, codes, seen)
    return found


def _basic_type(words: list[str]) -> list[str]:
    words = words[: next((index for index, word in enumerate(words) if word not in BASIC_TYPES), len(words))]
    essential = " ".join(word for word in words if word not in ("signed", "unsigned", "int"))
    return [] if essential == "void" else [essential or "int"]
