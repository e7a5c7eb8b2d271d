"""Renames a function or global of the user's that shares its name with one of the library's."""

from collections.abc import Iterator

from nenkin.port.c.library_names import library_functions
from nenkin.port.c.outline import TAGS, Function, outline, signature
from nenkin.port.c.tokens import text_at
from nenkin.port.source import Edit, Source

# What `using namespace std` brings in, and old programs used for their own ends.
_CPP_NAMES = frozenset(
    "advance array begin byte copy count data distance empty end equal fill find fixed function hash "  # noqa: SIM905
    "ignore left less max min minus move next pair plus prev rank ratio ref right search size sort "
    "swap".split()
)


def rename_clashes(sources: list[Source]) -> int:
    clashes: dict[Source, set[str]] = {source: set() for source in sources}
    for source in sources:
        for name, is_static in _clashing(source):
            units = [unit for unit in sources if not is_static or source in unit.with_includes()]
            for unit in units:
                for reached in unit.with_includes():
                    clashes[reached].add(name)
    members = {name for source in sources for name in outline(source.text).members}
    return sum(source.apply(_renamed(source, names, members)) for source, names in clashes.items() if names)


def _clashing(source: Source) -> Iterator[tuple[str, bool]]:
    found, is_cpp = outline(source.text), source.language == "c++"
    for function in found.functions:
        if function.is_global and (
            _is_no_overload(function) if is_cpp else function.name.text in library_functions()
        ):
            yield function.name.text, function.is_static
    for name, is_static in found.variables.items():
        if name in library_functions() or (is_cpp and name in _CPP_NAMES):
            yield name, is_static


def _is_no_overload(function: Function) -> bool:
    """In C++ a function with other parameters lives beside the library's, and the program may call both."""
    name, types = function.name.text, signature(function.parameters)
    if name in library_functions():
        return library_functions()[name].signature in (None, types) or (name, types) == (
            "abs",
            (("double",),),
        )
    return name in ("min", "max", "swap") and text_at(function.head, 0) == "template"


def _renamed(source: Source, names: set[str], members: set[str]) -> Iterator[Edit]:
    tokens = outline(source.text).tokens
    for index, token in enumerate(tokens):
        if token.text not in names:
            continue
        before = text_at(tokens, index - 1)
        is_foreign_member = before in (".", "->") and token.text not in members
        if not (
            is_foreign_member or before in TAGS or (before == "::" and text_at(tokens, index - 2) == "std")
        ):
            yield Edit(token.end, token.end, "_user", f"the library also has a '{token.text}'")
