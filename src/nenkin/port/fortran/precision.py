"""Converts arguments of the wrong precision, as in DSQRT(2.), ALOG(1D0) and SIGN(1., 1D0).

Old compilers converted such arguments. Types are read from a unit's own declarations. Where that misses a
double, the edit is idle: DBLE of a double is itself.
"""

import re
from collections import defaultdict
from collections.abc import Iterator

from nenkin.port.fortran.name_clashes import gives_meaning
from nenkin.port.fortran.statements import Span, Statement
from nenkin.port.fortran.units import KIND, NAME, TYPE, Unit, all_units, procedures
from nenkin.port.source import Edit, Source

_FOR_DOUBLES = frozenset(
    "DABS DACOS DASIN DATAN DATAN2 DCOS DCOSH DDIM DEXP DINT DLOG DLOG10 DMOD DNINT DSIGN DSIN DSINH "  # noqa: SIM905
    "DSQRT DTAN DTANH".split()
)
_GIVE_DOUBLES = _FOR_DOUBLES | {"DBLE", "DFLOAT", "DIMAG", "DMAX1", "DMIN1", "DPROD", "DREAL"}
_KEEP_PRECISION = frozenset({"ABS", "ATAN", "COS", "EXP", "LOG", "MAX", "MIN", "SIN", "SQRT", "TAN"})
_GENERIC_NAMES = {"ALOG": "LOG", "ALOG10": "LOG10", "AMOD": "MOD", "IFIX": "INT"}
_NEED_ONE_PRECISION = frozenset({"AMOD", "ATAN2", "SIGN"})
_INTRINSICS = _FOR_DOUBLES | set(_GENERIC_NAMES) | _NEED_ONE_PRECISION

_DOUBLE = re.compile(r"DOUBLEPRECISION|REAL(\*8|\((KIND=)?8\))")
_DECLARATION = re.compile(rf"(?P<type>{TYPE}{KIND})(.*::)?")
_IMPLICIT = re.compile(r"(?P<type>.*)\((?P<letters>[A-Z,-]+)\)")
_OPERAND = re.compile(rf"(?P<name>{NAME})|[\d.]+(?P<exponent>[DE][-+]?\d+)?")
_CALL = re.compile(rf"(?<![\w$%])({NAME})\(")


class _Types:
    """Which names and expressions of a unit are surely of double precision."""

    def __init__(self, unit: Unit) -> None:
        self._unit = unit
        self._letters: list[str] = []
        self._declared: dict[str, bool] = {}
        for _, statement, _ in unit.body:
            text = "" if statement.assigns else statement.text
            if text.startswith("IMPLICIT"):
                rules = (_IMPLICIT.fullmatch(text, *item) for item in statement.items(8, len(text)))
                doubles = (rule["letters"] for rule in rules if rule and _DOUBLE.fullmatch(rule["type"]))
                self._letters += ",".join(doubles).split(",")
            elif declaration := _DECLARATION.match(text):
                for start, end in statement.items(declaration.end(), len(text)):
                    if name := re.compile(NAME).match(text, start, end):
                        has_own_size = re.search(r"\*\d+", text[start:end]) is not None
                        self._declared[name[0]] = bool(_DOUBLE.match(text)) and not has_own_size
        if any(each.statement.text.startswith("USE") and not each.statement.assigns for each in unit.body):
            self._letters = []  # Any name may come from a module.

    def is_double(self, statement: Statement, span: Span) -> bool:
        position = span.start
        while operand := _OPERAND.search(statement.text, position, span.end):
            name, position = operand["name"], operand.end()
            if name and statement.text.startswith("(", position):
                arguments, position = statement.arguments(position), statement.closing(position)
                if self._gives_double(name, statement, arguments):
                    return True
            elif self._has_type(name) if name else "D" in operand[0]:
                return True
        return False

    def _gives_double(self, name: str, statement: Statement, arguments: list[Span]) -> bool:
        if gives_meaning(self._unit, name, {}):
            return self._has_type(name)
        if name in _KEEP_PRECISION:
            return any(self.is_double(statement, each) for each in arguments)
        return name in _GIVE_DOUBLES or self._declared.get(name, False)

    def _has_type(self, name: str) -> bool:
        is_implied = any(letters and letters[0] <= name[0] <= letters[-1] for letters in self._letters)
        return self._declared.get(name, is_implied)


def match_arguments(sources: list[Source]) -> int:
    units = all_units(sources)
    own = {name for unit in units for each in (unit, *unit.inner) for name in procedures(each)}
    modules = {unit.name: unit for unit in units if unit.kind == "MODULE"}
    edits: dict[Source, list[Edit]] = defaultdict(list)
    for unit in units:
        types = _Types(unit)
        for source, statement, _ in unit.body:
            for call in _CALL.finditer(statement.text):
                if (
                    call[1] in _INTRINSICS
                    and call[1] not in own
                    and not gives_meaning(unit, call[1], modules)
                ):
                    edits[source] += _edits(statement, call, types)
    return sum(source.apply(found) for source, found in edits.items())


def _edits(statement: Statement, call: re.Match[str], types: _Types) -> Iterator[Edit]:
    name, opening = call[1], call.end() - 1
    if re.search("[=:'%]", statement.text[opening : statement.closing(opening)]):
        return  # Keywords, components, or a substring of a variable with this name.
    arguments = [span for span in statement.arguments(opening) if span.start < span.end]
    singles = [span for span in arguments if not types.is_double(statement, span)]
    has_double = len(singles) < len(arguments)
    if name in _GENERIC_NAMES and has_double:
        reason = f"{name} takes no argument of double precision"
        yield statement.replace(*call.span(1), _GENERIC_NAMES[name], reason)
    if name in _FOR_DOUBLES or (name in _NEED_ONE_PRECISION and has_double):
        for span in singles:
            yield from statement.insert_around(span, "DBLE(", ")", f"{name} needs double precision here")
