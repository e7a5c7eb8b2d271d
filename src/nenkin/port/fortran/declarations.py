"""Reads the types, array bounds and named constants that each Fortran unit can see."""

import re
from collections.abc import Iterator, Sequence
from functools import cached_property, lru_cache
from typing import NamedTuple

from nenkin.port.arithmetic import evaluate
from nenkin.port.findings import Mend, Subject
from nenkin.port.fortran.statements import Span, Statement
from nenkin.port.fortran.units import KIND, NAME, TYPE, Placed, Unit, all_units
from nenkin.port.source import Source

_TYPED = re.compile(rf"(?P<base>{TYPE})(?P<kind>{KIND})")
_ENTITY = re.compile(rf"(?:/\w*/)?(?P<name>{NAME})(?P<size>\*\d+)?")
_STRUCTURE = re.compile(rf"TYPE(,.*::|::)?{NAME}|STRUCTURE/.*")
_USUAL_BYTES = {"DOUBLEPRECISION": 8, "DOUBLECOMPLEX": 16, "COMPLEX": 8, "CHARACTER": 1, "BYTE": 1}


class Type(NamedTuple):
    base: str
    size: int | None  # In bytes, where it is known.


_UNKNOWN = Type("", None)


class Scope:
    """A unit with its declarations. What it does not declare may come from its host or from a module."""

    def __init__(self, unit: Unit, host: "Scope | None", modules: dict[str, "Scope"]) -> None:
        self.unit = unit
        self._host, self._modules = host, modules
        self._types: dict[str, Type] = {}
        self._implicit: dict[str, Type] = {}
        self._bounds: dict[str, list[str]] = {}
        self._constants: dict[str, str] = {}
        self._used: list[str] = []
        self.actions: list[Placed] = []  # All statements but the heading and the declarations.
        if unit.kind == "FUNCTION" and (
            result := _TYPED.search(unit.body[0].statement.text.partition("FUNCTION")[0])
        ):
            self._types[unit.name] = self._type(result[0])
        in_structure = False
        for placed in unit.body[unit.has_heading :]:
            if in_structure or _STRUCTURE.fullmatch(placed.statement.text):
                in_structure = not placed.statement.text.startswith(("ENDTYPE", "ENDSTRUCTURE"))
                continue
            is_parameter = placed.statement.text.startswith("PARAMETER(")
            if (placed.statement.assigns and not is_parameter) or not self._declare(placed.statement):
                self.actions.append(placed)

    @cached_property
    def dummies(self) -> list[str]:
        heading = self.unit.body[0].statement.text if self.unit.has_heading else ""
        listed = re.search(rf"(?:SUBROUTINE|FUNCTION){re.escape(self.unit.name)}(?:\*\d+)?\((.*?)\)", heading)
        return listed[1].split(",") if listed else []

    def _visible(self) -> Iterator["Scope"]:
        found = [self, *([self._host] if self._host else [])]
        for scope in found:
            found += [each for name in scope._used if (each := self._modules.get(name)) and each not in found]
            yield scope

    def type_of(self, name: str) -> Type:
        declared = (scope._types[name] for scope in self._visible() if name in scope._types)
        implied = (scope._implicit[name[0]] for scope in self._visible() if name[0] in scope._implicit)
        is_open = any(scope._used or "NONE" in scope._implicit for scope in self._visible())
        usual = _UNKNOWN if is_open else Type("INTEGER" if "I" <= name[0] <= "N" else "REAL", 4)
        return next(declared, None) or next(implied, usual)

    def is_integer_variable(self, name: str, is_subscripted: bool) -> bool:
        return self.type_of(name).base == "INTEGER" and is_subscripted == bool(self.bounds_of(name))

    def bounds_of(self, name: str) -> list[str]:
        return next((scope._bounds[name] for scope in self._visible() if name in scope._bounds), [])

    def constant(self, name: str) -> str | None:
        """The expression of a named constant (PARAMETER)."""
        scopes = () if name in self.dummies else self._visible()
        return next((scope._constants[name] for scope in scopes if name in scope._constants), None)

    def value(self, expression: str, of_variables: int | None = None) -> int | None:
        def lookup(name: str) -> int | None:
            return self.value(spelt, of_variables) if (spelt := self.constant(name)) else of_variables

        return evaluate(expression, lookup)

    def use(self, module: str, reason: str) -> Mend:
        return Mend(self.unit.source, self.unit.declare(self.unit.start, f"USE {module}", reason))

    def _declare(self, statement: Statement) -> bool:
        """Take in a statement, and say whether it is a declaration."""
        text = statement.text
        if used := re.match(rf"USE(?:,\w+)?(?:::)?({NAME})", text):
            self._used += [used[1]] * (not used[1].startswith("NENKIN_"))
        elif text.startswith("IMPLICITNONE"):
            self._implicit["NONE"] = _UNKNOWN
        elif text.startswith("IMPLICIT"):
            for start, end in statement.items(len("IMPLICIT"), len(text)):
                spelt, _, letters = text[start:end].rpartition("(")
                for first, last in (
                    re.findall(r"([A-Z])(?:-([A-Z]))?", letters) if _TYPED.match(spelt) else ()
                ):
                    self._implicit |= dict.fromkeys(
                        map(chr, range(ord(first), ord(last or first) + 1)), self._type(spelt)
                    )
        elif text.startswith("PARAMETER("):
            pairs = (text[start:end].partition("=") for start, end in statement.arguments(len("PARAMETER")))
            self._constants |= {name: value for name, _, value in pairs}
        elif keyword := _TYPED.match(text) or re.match("DIMENSION|COMMON|VIRTUAL", text):
            first = text.index("::") + 2 if "::" in text else keyword.end()
            kind = self._type(text) if keyword.re is _TYPED else None
            for span in statement.items(first, len(text)):
                self._declare_entity(statement, span, kind, first)
        else:
            return text.startswith(("EXTERNAL", "INTRINSIC", "DATA", "SAVE"))
        return True

    def _declare_entity(self, statement: Statement, span: Span, kind: Type | None, first: int) -> None:
        text = statement.text
        while entity := _ENTITY.match(text, *span):
            name, end = entity["name"], entity.end()
            opening = (
                end if text.startswith("(", end) else text.find("DIMENSION(", 0, first) + len("DIMENSION")
            )
            if opening >= len("DIMENSION") or opening == end:
                self._bounds[name] = [text[start:stop] for start, stop in statement.arguments(opening)]
            end = statement.closing(end) + 1 if opening == end else end
            size = entity["size"] or "".join(re.findall(r"^\*\d+", text[end : span.end]))
            if kind:
                self._types[name] = Type(kind.base, int(size[1:])) if size else kind
            if "PARAMETER" in text[:first]:
                self._constants[name] = text[end : span.end].partition("=")[2]
            if kind or not text.startswith("/", end):  # A COMMON statement may go on with another block.
                return
            span = Span(end, span.end)

    def _type(self, spelt: str) -> Type:
        typed = _TYPED.match(spelt)
        assert typed
        base, kind = typed["base"], typed["kind"]
        size = self.value(re.sub(r"^\*|KIND=|LEN=", "", kind)) if kind else _USUAL_BYTES.get(base, 4)
        if base == "COMPLEX" and size and kind.startswith("("):
            size *= 2
        return Type({"DOUBLEPRECISION": "REAL", "BYTE": "INTEGER"}.get(base, base), size)


def scopes_of(subject: Subject) -> list[Scope]:
    sources = tuple(source for source in subject.sources if source.is_fortran)
    return _scopes(sources, tuple(source.text for source in sources))


@lru_cache(maxsize=2)
def _scopes(sources: Sequence[Source], texts: tuple[str, ...]) -> list[Scope]:
    """The texts are part of the cache's key, as a source changes when it is mended."""
    modules: dict[str, Scope] = {}
    found = []
    for unit in sorted(all_units(list(sources)), key=lambda unit: unit.kind != "MODULE"):
        outer = Scope(unit, None, modules)
        found += [outer, *(Scope(inner, outer, modules) for inner in unit.inner)]
        if unit.kind == "MODULE":
            modules[unit.name] = outer
    return found
