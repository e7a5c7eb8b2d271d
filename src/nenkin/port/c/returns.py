"""Functions that return no value: main's would be a random exit status, and in C++ any other crashes."""

from collections.abc import Iterator

from nenkin.port.c.outline import BASIC_TYPES, Function, outline
from nenkin.port.c.tokens import text_at
from nenkin.port.source import Edit, Source

_MAIN = "main gives the exit status"


def complete_returns(sources: list[Source]) -> int:
    return sum(source.apply(_edits(source)) for source in sources)


def _edits(source: Source) -> Iterator[Edit]:
    found = outline(source.text)
    for index in found.declarators:
        if found.code[index].text == "main" and text_at(found.code, index - 1) == "void":
            yield Edit(found.code[index - 1].start, found.code[index - 1].end, "int", _MAIN)
    for function in found.functions:
        name = function.name.text
        is_main = name == "main" and function.is_global
        if not is_main and not _returns_number(function):
            continue
        reason = _MAIN if is_main else f"'{name}' must return a value"
        if is_main or source.language == "c++":
            for token, following in zip(function.body, function.body[1:], strict=False):
                if (token.text, following.text) == ("return", ";") and not _has_lambda(function):
                    yield Edit(token.end, token.end, " 0", reason)
        if source.language == "c++" and not is_main and not _ends_with_return(function):
            yield Edit(function.body[-1].start, function.body[-1].start, "return 0; ", reason)


def _returns_number(function: Function) -> bool:
    words = function.result
    while words[-1:] == ["::"]:
        words = words[:-2]
    plain = BASIC_TYPES | {"bool", "const", "*"}
    return bool(words) and words != ["void"] and all(word in plain for word in words)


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
