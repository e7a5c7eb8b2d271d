"""Adds missing return values. Without one, main gives a random exit status and a C++ function crashes."""

from collections.abc import Iterator
from itertools import takewhile

from nenkin.port.c.outline import BASIC_TYPES, Function, outline
from nenkin.port.c.tokens import text_at
from nenkin.port.source import Edit, Source

_MAIN = "main gives the exit status"


def complete_returns(sources: list[Source]) -> int:
    return sum(source.apply(_edits(source, _number_types(source))) for source in sources)


def _number_types(source: Source) -> set[str]:
    """The words of which a number's type is made, with the program's own, as in `typedef int BOOL;`."""
    words = {*BASIC_TYPES, "bool", "size_t", "const"}
    for code in (outline(each.text).code for each in reversed(source.with_includes())):
        for start in (index + 1 for index, token in enumerate(code) if token.text == "typedef"):
            meaning = list(takewhile(words.__contains__, (token.text for token in code[start:])))
            if meaning and "void" not in meaning and text_at(code, start + len(meaning) + 1) == ";":
                words.add(code[start + len(meaning)].text)
    return words


def _edits(source: Source, number_types: set[str]) -> Iterator[Edit]:
    found = outline(source.text)
    for index in found.declarators:
        if found.code[index].text == "main" and text_at(found.code, index - 1) == "void":
            yield Edit(found.code[index - 1].start, found.code[index - 1].end, "int", _MAIN)
    for function in (*found.functions, *found.methods):
        name = function.name.text
        is_free = function.is_global and function not in found.methods
        is_main = is_free and name == "main"
        # A bare heading of names alone may as well be a macro's.
        is_implicit_int = is_free and not function.result and not function.old_style
        if not (is_main or is_implicit_int or _may_return_zero(function, number_types)):
            continue
        reason = _MAIN if is_main else f"'{name}' must return a value"
        if is_main or source.language == "c++":
            for token, following in zip(function.body, function.body[1:], strict=False):
                if (token.text, following.text) == ("return", ";") and not _has_lambda(function):
                    yield Edit(token.end, token.end, " 0", reason)
        if source.language == "c++" and not is_main and not _ends_with_return(function):
            yield Edit(function.body[-1].start, function.body[-1].start, "return 0; ", reason)


def _may_return_zero(function: Function, number_types: set[str]) -> bool:
    words = function.result
    while words[-1:] == ["::"]:
        words = words[:-2]
    return words[-1:] == ["*"] or (bool(words) and "void" not in words and number_types.issuperset(words))


def _has_lambda(function: Function) -> bool:
    triples = zip(function.body, function.body[1:], function.body[2:], strict=False)
    return any(
        first.text in ("[", "&", "=") and second.text == "]" and third.text in "({"
        for first, second, third in triples
    )


def _ends_with_return(function: Function) -> bool:
    words = [token.text for token in function.body[:-2]]
    start = max((index for index, word in enumerate(words) if word in (";", "{", "}")), default=0)
    return words[start + 1 : start + 2] == ["return"]
