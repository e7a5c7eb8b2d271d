"""Calls that name or close a file go through the run-time library.

A path is moved when it is used, not where it is spelt. So it may come from a macro, from sprintf or from a
list read as data, and it never grows inside the program's own buffers.
"""

from collections.abc import Iterator

from nenkin.port.c.headers import own_names
from nenkin.port.c.outline import outline
from nenkin.port.c.tokens import Token, arguments, text_at
from nenkin.port.source import Edit, Source

_MOVED = "paths lie under the work folder"
_OPENERS = frozenset({"fopen", "fopen64", "freopen"})
_STREAMS = frozenset({"ifstream", "ofstream", "fstream"})
_READ, _WRITE, _COMMAND = "nenkin_input", "nenkin_output", "nenkin_command"
# For each function, the wrapper of each argument.
_PATH_ARGUMENTS: dict[str, tuple[str, ...]] = {
    **dict.fromkeys(("remove", "unlink", "rmdir", "opendir"), (_READ,)),
    **dict.fromkeys(("stat", "lstat", "access", "_access", "chmod", "truncate", "open"), (_READ, "")),
    "chdir": ("nenkin_folder",),
    "creat": (_WRITE, ""),
    "rename": (_READ, _WRITE),
    "system": (_COMMAND,),
    "popen": (_COMMAND, ""),
}


def move_paths(sources: list[Source]) -> int:
    own = own_names(sources)
    members = {name for source in sources for name in outline(source.text).members}
    count = 0
    for source in sources:
        count += _apply(source, list(_wrapped(source, own, members)), "nenkin_port.h")
        count += _apply(
            source,
            list(_redirected(source, (_OPENERS | {"mkdir", "_mkdir"}) - own - members, _MOVED)),
            "nenkin_port.h",
        )
        if source.language == "c++":
            count += _apply(source, list(_redirected(source, _STREAMS - own, _MOVED)), "nenkin_streams.hpp")
    return count


def guard_closing(sources: list[Source]) -> int:
    names = (_OPENERS | {"fclose", "fdopen", "tmpfile"}) - own_names(sources)
    names = names.difference(*(outline(source.text).members for source in sources))
    reason = "closing a null or closed file must be harmless"
    return sum(
        _apply(source, list(_redirected(source, names, reason)), "nenkin_port.h") for source in sources
    )


def _apply(source: Source, edits: list[Edit], header: str) -> int:
    count = source.apply(edits)
    line = f"#include <{header}>\n"
    if edits and line not in source.text:
        source.apply([Edit(0, 0, line, edits[0].reason)])
    return count


def _qualifier(tokens: list[Token], index: int) -> str:
    """What a name belongs to: an object or class, "std", "::" for the global scope, or nothing."""
    before = text_at(tokens, index - 1)
    if before == "::":
        owner = tokens[index - 2]
        return owner.text if owner.kind == "name" and owner.text not in ("return", "else") else "::"
    return before if before in (".", "->") else ""


def _redirected(source: Source, names: frozenset[str], reason: str) -> Iterator[Edit]:
    found = outline(source.text)
    declared = {found.code[index] for index in found.declarators}
    for index, token in enumerate(found.tokens):
        if token.text in names and token not in declared:
            owner, new = _qualifier(found.tokens, index), f"nenkin_{token.text.strip('_').removesuffix('64')}"
            if owner == "std":
                yield Edit(found.tokens[index - 2].start, token.end, f"::{new}", reason)
            elif owner in ("", "::"):
                yield Edit(token.start, token.end, new, reason)


def _wrapped(source: Source, own: set[str], members: set[str]) -> Iterator[Edit]:
    found = outline(source.text)
    tokens = found.tokens
    declared = {found.code[index] for index in found.declarators}
    for index, token in enumerate(tokens):
        if token.text not in _PATH_ARGUMENTS or text_at(tokens, index + 1) != "(" or token in declared:
            continue
        is_method = source.language == "c++" and token.text in members
        library_scopes = ("std",) if token.text in own else ("std", "::") if is_method else ("std", "::", "")
        if _qualifier(tokens, index) not in library_scopes:
            continue
        before = tokens[index - 1]
        if before.kind == "name" and before.text not in ("return", "else", "do") and token.directive < 0:
            continue  # A C++ variable with a constructor's arguments.
        wrappers, given = _PATH_ARGUMENTS[token.text], arguments(tokens, index + 1)
        if token.text == "open" and len(given) == 3:
            wrappers = (_WRITE, "", "")  # Only a call that may create the file gives its permissions.
        if len(given) == len(wrappers):
            for wrapper, argument in zip(wrappers, given, strict=True):
                if wrapper:
                    yield Edit(argument[0].start, argument[0].start, f"{wrapper}(", _MOVED)
                    yield Edit(argument[-1].end, argument[-1].end, ")", _MOVED)
