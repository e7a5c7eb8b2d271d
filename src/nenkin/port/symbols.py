"""Lists the names that a source defines and needs, as the linker will see them."""

import re
import sys
from contextlib import suppress
from dataclasses import dataclass, field
from functools import lru_cache
from itertools import pairwise

from nenkin.errors import InputError
from nenkin.port.c.compiled_code import code_in
from nenkin.port.c.cpp_detection import is_cpp
from nenkin.port.c.library_names import library_functions
from nenkin.port.c.outline import outline, signature
from nenkin.port.c.tokens import FILES_CACHED, Token, text_at
from nenkin.port.fortran.units import NAME, called, procedures, units
from nenkin.port.source import Source

_FOREIGN_HEADER = re.compile("sys/(wait|mman).h" if sys.platform == "win32" else "(?i)windows.h|winsock2?.h")
_LISTS_PROCEDURES = re.compile(r"EXTERNAL|USE")


@dataclass
class Symbols:
    """Names are as the linker sees them, so that C and Fortran find each other."""

    is_main: bool = False
    is_foreign: bool = False  # Whether it includes a header of another system.
    functions: set[str] = field(default_factory=set)  # With their classes.
    defines: set[str] = field(default_factory=set)
    uses: set[str] = field(default_factory=set)
    sure_uses: set[str] = field(default_factory=set)  # Those that are no locals, methods or library names.
    exclusive: set[object] = field(default_factory=set)  # What no second file may define.
    serves: set[str] = field(default_factory=set)  # Classes and common blocks, which many files may fill.


def _linked(name: str) -> str:
    return f"{name.lower()}_"


def _fortran_symbols(source: Source) -> Symbols:
    symbols = Symbols()
    for unit in units(source):
        symbols.is_main |= unit.kind == "PROGRAM" and unit.body[-1].statement.text.startswith("END")
        symbols.defines.update(map(_linked, procedures(unit)))
        if unit.kind == "BLOCKDATA":
            symbols.exclusive.add(("block data", unit.name))
        for placed in unit.everything():
            statement, text = placed.statement, placed.statement.text
            names = [*re.findall(rf"({NAME})(?=\()", text), called(statement) or ""]
            if keyword := _LISTS_PROCEDURES.match(text) or re.search("EXTERNAL.*?::", text):
                names += re.findall(NAME, text[keyword.end() :])
            symbols.uses.update(map(_linked, names))
            if "BIND(C" in text:
                symbols.uses.update(re.findall(r"\w+", statement.spelt(placed.source, 0, len(text))))
                symbols.uses.update(inner.name.lower() for inner in unit.inner)
            if text.startswith("COMMON"):
                blocks = symbols.serves if unit.kind == "BLOCKDATA" else symbols.uses
                blocks.update(f"/{name}/" for name in re.findall(f"/({NAME})/", text))
    symbols.exclusive |= symbols.defines
    symbols.sure_uses = symbols.uses
    return symbols


def _c_symbols(source: Source) -> Symbols:
    symbols = Symbols()
    reached = source.with_includes()
    for each in reached:
        # Only the compiled file's own conditions are worked out, as that is where a main or a version stands.
        text = code_in(each, reached).text if each is source else each.text
        found = outline(text)
        symbols.uses |= _used_names(text)
        symbols.sure_uses |= _declared_names(text)
        if each is source:
            symbols.defines.update(name for name, is_static in found.variables.items() if not is_static)
            if source.language == "c" and not is_cpp(source):
                symbols.sure_uses |= _undeclared_calls(found.code)
            symbols.is_foreign = any(_FOREIGN_HEADER.fullmatch(header.text[1:-1]) for header in found.headers)
        for function in found.functions:
            name = function.name.text
            if name in ("main", "_tmain") and function.is_global:
                symbols.is_main |= each is source or _has_main(each, reached)
            elif function.result[-1:] == ["::"] and len(function.result) > 1:
                symbols.serves.add(function.result[-2])
                symbols.functions.update([f"{function.result[-2]}::{name}"] * (each is source))
            elif each is source and not function.is_static:
                symbols.defines.add(name)
                symbols.functions.add(name)
                if function.is_global and name != "operator":
                    symbols.exclusive.add((name, len(signature(function.parameters))))
    symbols.sure_uses -= {
        function.name.text for each in reached[1:] for function in outline(each.text).functions
    }
    return symbols


def _has_main(included: Source, reached: list[Source]) -> bool:
    return any(each.name.text in ("main", "_tmain") for each in code_in(included, reached).outline.functions)


@lru_cache(maxsize=FILES_CACHED)
def _used_names(text: str) -> set[str]:
    found = outline(text)
    declared = {found.code[index] for index in found.declarators}
    return {token.text for token in found.tokens if token.kind == "name" and token not in declared}


@lru_cache(maxsize=FILES_CACHED)
def _declared_names(text: str) -> set[str]:
    """The functions that a file declares, other than methods, and the variables that it declares extern."""
    found = outline(text)
    names = {found.code[index].text for index in found.declarators if text_at(found.code, index - 1) != "::"}
    is_extern = False
    for token in found.tokens:
        is_extern = token.text == "extern" or (is_extern and token.text not in (";", "(", "{"))
        if is_extern:
            names.add(token.text)
    return names - found.members


def _undeclared_calls(code: list[Token]) -> set[str]:
    """C may call a function without declaring it. Without a compiler, the library's names are not known."""
    called = {token.text for token, following in pairwise(code) if following.text == "("}
    with suppress(InputError):
        called -= library_functions().keys()
    return called


def symbols_of(source: Source) -> Symbols:
    return _fortran_symbols(source) if source.is_fortran else _c_symbols(source)
