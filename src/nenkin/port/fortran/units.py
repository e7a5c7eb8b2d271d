"""Finds where each program unit begins and ends, with its included files read in place."""

import re
from collections.abc import Iterator
from dataclasses import dataclass, field
from typing import NamedTuple

from nenkin.port.fortran.statements import Span, Statement, lines_of, statements
from nenkin.port.source import Edit, Source

NAME = r"[A-Z][A-Z0-9_$]*"
TYPE = r"(?:DOUBLEPRECISION|DOUBLECOMPLEX|INTEGER|REAL|COMPLEX|LOGICAL|CHARACTER|BYTE|(?:TYPE|CLASS)(?=\())"
KIND = r"(?:\*\d+|\*?\((?:[^()]|\([^()]*\))*\))?"
_PREFIX = rf"(?:RECURSIVE|PURE|IMPURE|ELEMENTAL|{TYPE}{KIND})*"
_HEADINGS = (
    re.compile(rf"(?P<kind>PROGRAM|MODULE(?!PROCEDURE)|BLOCKDATA)(?P<name>{NAME})?(\(.*\))?"),
    re.compile(rf"{_PREFIX}(?P<kind>SUBROUTINE)(?P<name>{NAME})(\(.*\))?"),
    re.compile(rf"{_PREFIX}(?P<kind>FUNCTION)(?P<name>{NAME})(\*\d+)?\((|[A-Z].*)\)"),
)
_END = re.compile(rf"END((PROGRAM|MODULE|BLOCKDATA|SUBROUTINE|FUNCTION)({NAME})?)?")
_INTERFACE = re.compile(rf"(ABSTRACT)?INTERFACE({NAME}(\(.*\))?)?")
_PREPROCESSOR_INCLUDE = re.compile(r'#\s*include\s*["<]([^">]+)')


class Placed(NamedTuple):
    source: Source
    statement: Statement
    anchor: int  # Where the statement, or the INCLUDE that brought it, ends in the unit's own file.


@dataclass
class Unit:
    """A program, procedure, module or block data, with the procedures that it contains."""

    kind: str
    name: str
    source: Source
    start: int  # Where declarations may begin.
    body: list[Placed] = field(default_factory=list)
    inner: list["Unit"] = field(default_factory=list)  # Contained procedures and interface bodies.
    has_heading: bool = True

    def everything(self) -> Iterator[Placed]:
        yield from self.body
        for unit in self.inner:
            yield from unit.everything()

    def declare(self, offset: int, text: str, reason: str) -> Edit:
        """Add a statement after the one that ends at the offset, or before the first."""
        if offset == self.start and not self.has_heading:
            return Edit(offset, offset, f"      {text}\n", reason)
        if not self.source.text[offset:].lstrip(" ").startswith(";"):
            offset = self.source.text.index("\n", offset)
        return Edit(offset, offset, f"\n      {text}", reason)


def included_names(source: Source) -> Iterator[Span]:
    """Where the file names others, in INCLUDE lines and #include directives."""
    for statement in statements(source):
        if re.fullmatch(r"INCLUDE'~+'", statement.text):
            yield Span(statement.offsets[len("INCLUDE'")], statement.offsets[-1])
    for offset, line in lines_of(source.text):
        if directive := _PREPROCESSOR_INCLUDE.match(line):
            yield Span(offset + directive.start(1), offset + directive.end(1))


def _expanded(source: Source, outer: tuple[Source, ...] = ()) -> list[tuple[Placed, Source, int]]:
    """Each statement, with the outermost file and the start of the line that holds it there."""
    found = [(Placed(source, each, each.offsets[-1] + 1), source, each.start) for each in statements(source)]
    for start, end in included_names(source):
        other = source.includes.get(source.text[start:end])
        if other and other not in outer:
            line = source.text.rfind("\n", 0, start) + 1
            found = [each for each in found if each[2] != line or each[0].source is not source]
            found += [
                (each._replace(anchor=end), source, line) for each, _, _ in _expanded(other, (*outer, source))
            ]
    return sorted(found, key=lambda each: each[2])


def units(source: Source) -> list[Unit]:
    found: list[Unit] = []
    open_units: list[Unit] = []
    expects_heading = True
    for placed, _, line in _expanded(source):
        statement = placed.statement
        heading = _heading(statement) if expects_heading else None
        if heading:
            unit = Unit(heading["kind"], heading["name"] or "", placed.source, statement.offsets[-1] + 1)
            (open_units[-1].inner if open_units else found).append(unit)
            open_units.append(unit)
        elif not open_units:
            open_units.append(Unit("PROGRAM", "", source, line, has_heading=False))
            found.append(open_units[-1])
        owner = open_units[-1]
        owner.body.append(
            placed if owner.source is source else placed._replace(anchor=statement.offsets[-1] + 1)
        )
        if _END.fullmatch(statement.text):
            open_units.pop()
            expects_heading = True
        elif heading or statement.text.startswith("ENDINTERFACE") or len(owner.body) == 1:
            expects_heading = False
        elif statement.text == "CONTAINS" or _INTERFACE.fullmatch(statement.text):
            expects_heading = True
    return found


def _heading(statement: Statement) -> re.Match[str] | None:
    matches = (pattern.fullmatch(statement.text) for pattern in _HEADINGS)
    return None if statement.assigns else next(filter(None, matches), None)


def all_units(sources: list[Source]) -> list[Unit]:
    included = {other for source in sources for other in source.includes.values()}
    return [unit for source in sources if source not in included for unit in units(source)]


def procedures(unit: Unit) -> dict[str, str]:
    """The kind of each name by which other files can reach a unit."""
    entries = (
        re.match(f"ENTRY({NAME})", each.statement.text) for each in unit.body if not each.statement.assigns
    )
    names = [unit.name, *(entry[1] for entry in entries if entry)]
    return dict.fromkeys(filter(None, names), unit.kind) if unit.kind != "PROGRAM" else {}


def called(statement: Statement) -> str | None:
    call = re.compile(f"CALL({NAME})").match(statement.text, statement.action)
    return call[1] if call and not statement.assigns else None
