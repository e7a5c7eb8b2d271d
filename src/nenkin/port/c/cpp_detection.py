"""Tells whether a file named .c is written in C++."""

from nenkin.port.c.outline import BASIC_TYPES, outline
from nenkin.port.c.tokens import text_at
from nenkin.port.source import Source

OLD_CPP_HEADERS = {
    "iostream.h": "iostream",
    "stream.h": "iostream",
    "fstream.h": "fstream",
    "iomanip.h": "iomanip",
    "strstream.h": "strstream",
    "vector.h": "vector",
    "new.h": "new",
}


def is_cpp(source: Source) -> bool:
    return any(_shows_cpp(each) for each in source.with_includes())


def declares_c_linkage(source: Source) -> bool:
    tokens = (token for each in source.with_includes() for token in outline(each.text).tokens)
    previous = ""
    for token in tokens:
        if (previous, token.text) == ("extern", '"C"'):
            return True
        previous = token.text
    return False


def _shows_cpp(source: Source) -> bool:
    found = outline(source.text)
    for header in found.headers:
        name = header.text[1:-1]
        if name in OLD_CPP_HEADERS or ("." not in name and name not in source.includes):
            return True
    for function in found.functions:
        if any(token.text in ("&", "=") for parameter in function.parameters for token in parameter):
            return True
    code = found.code
    for index, token in enumerate(code[:-2]):
        following, third = code[index + 1], code[index + 2]
        if (
            (token.kind == "name" and following.text == "::" and third.kind == "name")
            or (token.text, following.text) == ("using", "namespace")
            or (token.text == "template" and following.text == "<" and third.text in ("class", "typename"))
            or (token.text in ("class", "namespace") and following.kind == "name" and third.text in "{:")
            or (token.text == "new" and text_at(code, index - 1) == "=" and following.kind == "name")
            or (token.text in BASIC_TYPES and following.text == "&")
        ):
            return True
    return False
