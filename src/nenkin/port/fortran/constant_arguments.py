"""Passes a copy of a constant to a routine that changes its argument, which would otherwise crash."""

import re
from collections.abc import Iterator
from typing import NamedTuple

from nenkin.port.findings import Finding, Mend, Subject
from nenkin.port.fortran.declarations import Scope, scopes_of
from nenkin.port.fortran.statements import Span, Statement
from nenkin.port.fortran.units import NAME
from nenkin.port.source import Source

_REASON = "the routine changes this constant"
_LITERAL = re.compile(r"'~*'|\.(TRUE|FALSE)\.|(?<![\w$])(\d+\.?\d*|\.\d+)([ED][-+]?\d+)?")
_ASSIGNED = re.compile(rf"(?:DO\d*,?(?=\w+=.*,))?({NAME})")


class _Argument(NamedTuple):
    caller: Scope
    source: Source
    statement: Statement
    span: Span
    dummy: tuple[str, int]  # The routine, and the position in its list.

    @property
    def text(self) -> str:
        return self.statement.text[self.span.start : self.span.end]


def inspect_constants(subject: Subject) -> Iterator[Finding]:
    scopes = scopes_of(subject)
    routines = {scope.unit.name for scope in scopes if scope.dummies}
    given = [argument for scope in scopes for argument in _arguments(scope, routines)]
    changed = {
        (scope.unit.name, scope.dummies.index(name))
        for scope in scopes
        for name in _assigned(scope) & {*scope.dummies}
    }
    # A routine also changes what it hands on to one that does.
    handed_on = [
        (each.dummy, (each.caller.unit.name, each.caller.dummies.index(each.text)))
        for each in given
        if each.text in each.caller.dummies
    ]
    while more := {outer for inner, outer in handed_on if inner in changed} - changed:
        changed |= more
    for each in given:
        if each.dummy in changed and _is_constant(each.text, each.caller):
            for edit in each.statement.insert_around(each.span, "NENKIN_COPY(", ")", _REASON):
                yield Mend(each.source, edit)
            yield each.caller.use("NENKIN_LOOSE", _REASON)


def _arguments(scope: Scope, routines: set[str]) -> Iterator[_Argument]:
    for source, statement, _ in scope.actions:
        for call in re.finditer(rf"(?<![\w$%])(?:CALL)?({NAME})\(", statement.text):
            if (
                call[1] in routines
                and not scope.bounds_of(call[1])
                and not statement.text.startswith("ENTRY")
            ):
                for position, span in enumerate(statement.arguments(call.end() - 1)):
                    yield _Argument(scope, source, statement, span, (call[1], position))


def _assigned(scope: Scope) -> set[str]:
    """The variables that a unit sets, by assignment, as a loop's counter, or by READ."""
    names = set()
    for _, statement, _ in scope.actions if scope.dummies else ():
        text, action = statement.text, statement.action
        if statement.assigns and (target := _ASSIGNED.match(text, action)):
            names.add(target[1])
        elif text.startswith("READ", action):
            start = action + len("READ")
            start = statement.closing(start) + 1 if text.startswith("(", start) else start
            names.update(text[first:last] for first, last in statement.items(start, len(text)))
    return names


def _is_constant(expression: str, scope: Scope) -> bool:
    """Whether an expression is one number, logical or text that the compiler can work out."""
    rest = _LITERAL.sub("", expression)
    return (
        bool(expression)
        and not (expression[0] == "*" or re.search(r"[^-+*/()\w$]", rest))
        and all(
            scope.constant(name) and not scope.bounds_of(name) and scope.type_of(name).base != "COMPLEX"
            for name in re.findall(r"[\w$]+", rest)
        )
    )
