"""Declares the program's own functions before their first call, as C would take them to return an int."""

from collections.abc import Iterator

from nenkin.port.c.outline import BASIC_TYPES, QUALIFIERS, TAGS, Function, outline, signature
from nenkin.port.c.tokens import Token, arguments, text_at
from nenkin.port.source import Edit, Source


def add_prototypes(sources: list[Source]) -> int:
    public = {
        function.name.text: function
        for source in sources
        for function in outline(source.text).functions
        if function.is_global and not function.is_static and source.language == sources[0].language
    }
    included = {other for source in sources for other in source.includes.values()}
    return sum(source.apply(_prototypes(source, public)) for source in sources if source not in included)


def _prototypes(source: Source, public: dict[str, Function]) -> Iterator[Edit]:
    found = outline(source.text)
    functions = public | {function.name.text: function for function in found.functions if function.is_global}
    in_headers = {name for header in source.with_includes()[1:] for name in outline(header.text).names}
    settled = in_headers | found.macros | found.members | {"main", "operator"}
    declarators = set(found.declarators)
    for index, token in enumerate(found.code):
        if (
            token.text in settled
            or token.text not in functions
            or text_at(found.code, index - 1) in (".", "->")
        ):
            continue
        # Whatever mentions a name first, other than a call, declares it or hides it.
        settled.add(token.text)
        caller = next(
            (each for each in found.functions if each.body[0].start < token.start < each.body[-1].start), None
        )
        if (
            caller
            and not caller.in_namespace
            and index not in declarators
            and text_at(found.code, index + 1) == "("
        ):
            visible = in_headers | {each.text for each in found.tokens if each.start < caller.start}
            counts = {
                len(arguments(found.code, place + 1))
                for place, each in enumerate(found.code)
                if each.text == token.text
                and text_at(found.code, place + 1) == "("
                and place not in declarators
            }
            if text := _prototype(functions[token.text], visible, counts, source.language == "c++"):
                yield Edit(
                    caller.start, caller.start, text, f"'{token.text}' is called before it is declared"
                )


def _prototype(function: Function, visible: set[str], argument_counts: set[int], is_cpp: bool) -> str:
    known = visible | BASIC_TYPES | QUALIFIERS | TAGS | {"FILE", "size_t", "bool"}
    result = function.result or ["int"]
    if any(word.isidentifier() and word not in known for word in result):
        if "*" not in result or is_cpp:
            return ""
        result = ["void", "*"]
    parameters = ", ".join(" ".join(token.text for token in each) for each in function.parameters)
    usable = not function.old_style and all(_type_is_known(each, known) for each in function.parameters)
    if not usable or (argument_counts != {len(signature(function.parameters))} and "..." not in parameters):
        if is_cpp:
            return ""
        parameters = ""
    if result == ["int"] and not parameters and not function.is_static and not is_cpp:
        return ""
    return f"{'static ' * function.is_static}{' '.join(result)} {function.name.text}({parameters}); "


def _type_is_known(parameter: list[Token], known: set[str]) -> bool:
    """One unknown name is the parameter's own."""
    names = [token.text for token in parameter if token.kind == "name"]
    return len([name for name in names if name not in known]) <= 1 and all(
        name in known for name in names[:1]
    )
