"""Declares a procedure of the user's EXTERNAL where an intrinsic of its name would be called instead."""

import re
from collections import defaultdict
from collections.abc import Iterator

from nenkin.port.fortran.statements import Statement
from nenkin.port.fortran.units import NAME, TYPE, Unit, all_units, called, procedures
from nenkin.port.source import Edit, Source
from nenkin.port.toolchain import ask_compiler

_DECLARATION = re.compile(rf"{TYPE}(\*\d+)?|DIMENSION|COMMON|ALLOCATABLE|POINTER|TARGET|VIRTUAL")
_PROCEDURE_LIST = re.compile("EXTERNAL|INTRINSIC|PROCEDURE|INTERFACE")


def declare_externals(sources: list[Source]) -> int:
    units = all_units(sources)
    own = {
        name: kind
        for unit in units
        for name, kind in procedures(unit).items()
        if kind in ("FUNCTION", "SUBROUTINE")
    }
    clashes = {name: own[name] for name in _intrinsics(list(own))}
    modules = {unit.name: unit for unit in units if unit.kind == "MODULE"}
    edits: dict[Source, list[Edit]] = defaultdict(list)
    for unit in units:
        for name, kind in clashes.items():
            for user in _users(unit, name, kind, modules):
                reason = f"the compiler has an intrinsic named {name}"
                edits[user.source].append(user.declare(_after_implicit(user), f"EXTERNAL {name}", reason))
    return sum(source.apply(found) for source, found in edits.items())


def _intrinsics(names: list[str]) -> list[str]:
    """Those of the names that the compiler accepts in an INTRINSIC statement."""
    if not names:
        return []
    probe = "".join(f"subroutine probe{line}; intrinsic {name}; end\n" for line, name in enumerate(names))
    flags = [
        "-fsyntax-only",
        "-fdec",
        "-fmax-errors=0",
        "-fno-diagnostics-show-caret",
        "-w",
        "-ffree-form",
        "-x",
        "f95",
    ]
    refused = {int(line) for line in re.findall(r":(\d+):\d+", ask_compiler("fortran", flags, probe).stderr)}
    return [name for line, name in enumerate(names, start=1) if line not in refused]


def _users(unit: Unit, name: str, kind: str, modules: dict[str, Unit]) -> Iterator[Unit]:
    if gives_meaning(unit, name, modules):
        return
    statements = [each.statement for each in unit.body[unit.has_heading :]]
    if any(called(each) == name if kind == "SUBROUTINE" else _refers(each, name) for each in statements):
        yield unit
    for inner in unit.inner:
        yield from _users(inner, name, kind, modules)


def _refers(statement: Statement, name: str) -> bool:
    """Whether the name stands with arguments: not as a statement's keyword, nor with a substring's colon."""
    if _DECLARATION.match(statement.text) and not statement.assigns:
        return False
    return any(
        match.start() != statement.action and not _has_range(statement, match.end() - 1)
        for match in re.finditer(rf"(?<![\w$%]){re.escape(name)}\(", statement.text)
    )


def _has_range(statement: Statement, opening: int) -> bool:
    index, end = opening + 1, statement.closing(opening)
    while index < end and statement.text[index] != ":":
        index = statement.closing(index) + 1 if statement.text[index] == "(" else index + 1
    return index < end


def gives_meaning(unit: Unit, name: str, modules: dict[str, Unit]) -> bool:
    """Whether the unit already knows the name as an array, a statement function or a procedure."""
    if name in procedures(unit) or any(inner.name == name for inner in unit.inner):
        return True
    for _, statement, _ in unit.body:
        text = statement.text
        if statement.assigns:
            if text.startswith(f"{name}("):
                return True
        elif use := re.match(f"USE(?:::)?({NAME})(,ONLY:)?", text):
            others = {key: module for key, module in modules.items() if key != use[1]}
            is_taken = not use[2] or name in re.findall(NAME, text[use.end() :])
            if is_taken and use[1] in modules and gives_meaning(modules[use[1]], name, others):
                return True
        elif keyword := _PROCEDURE_LIST.match(text) or _DECLARATION.match(text):
            attributes, _, entities = text[keyword.end() :].rpartition("::")
            is_enough = keyword.re is _PROCEDURE_LIST or re.search("DIMENSION|EXTERNAL|INTRINSIC", attributes)
            ending = r"(?![\w$])" if is_enough else r"\("
            if re.search(rf"(?<![\w$(=]){re.escape(name)}{ending}", entities):
                return True
    return False


def _after_implicit(unit: Unit) -> int:
    first = ("USE", "IMPORT", "IMPLICIT")
    ends = [
        each.anchor
        for each in unit.body
        if each.statement.text.startswith(first) and not each.statement.assigns
    ]
    return max(ends, default=unit.start)
