"""Finds the OPEN, READ and WRITE statements of a Fortran program, and which of them belong together."""

import re
from collections.abc import Iterator
from dataclasses import dataclass

from nenkin.port.findings import Mend
from nenkin.port.fortran.declarations import Scope
from nenkin.port.fortran.statements import Span, Statement
from nenkin.port.source import Source

_VENDOR_KEYS = {"NAME": "FILE", "TYPE": "STATUS", "RECORDSIZE": "RECL", "MODE": "ACTION"}


@dataclass(frozen=True)
class Operation:
    """An OPEN, READ or WRITE, with the place of each of its settings."""

    scope: Scope
    source: Source
    statement: Statement
    verb: str
    settings: dict[str, Span]
    end: int  # Where the bracket of the settings closes.

    def spelt(self, key: str) -> str:
        return self.statement.spelt(self.source, *self.settings[key]) if key in self.settings else ""

    def word(self, key: str) -> str:
        return re.sub("['\" ]", "", self.spelt(key)).upper()

    @property
    def unit(self) -> str:
        number = self.scope.value(self.word("UNIT"))
        return self.word("UNIT") if number is None else str(number)

    @property
    def place(self) -> tuple[Source, int]:
        return self.source, self.statement.offsets[self.statement.action]

    def around(self, key: str, before: str, after: str, reason: str) -> list[Mend]:
        edits = self.statement.insert_around(self.settings[key], before, after, reason)
        return [Mend(self.source, edit) for edit in edits]


def operations_in(scope: Scope) -> Iterator[Operation]:
    for source, statement, _ in scope.actions:
        text = statement.text
        verb = re.compile(r"(OPEN|READ|WRITE)\(").match(text, statement.action)
        if verb and not statement.assigns and (end := statement.closing(verb.end() - 1)) < len(text):
            settings = {}
            for position, span in enumerate(statement.arguments(verb.end() - 1)):
                key = re.compile(r"(\w+)=").match(text, *span)
                name = (
                    _VENDOR_KEYS.get(key[1], key[1])
                    if key
                    else "UNIT"
                    if position == 0
                    else text[slice(*span)]
                )
                settings[name] = Span(key.end(), span.end) if key else span
            yield Operation(scope, source, statement, verb[1], settings, end)


def transfers_after(opening: Operation, operations: list[Operation]) -> list[Operation]:
    """The READ and WRITE statements that follow an OPEN in its routine, or else all for its unit number."""
    same_unit = [each for each in operations if each.unit == opening.unit]
    following = []
    for each in same_unit[same_unit.index(opening) + 1 :]:
        if each.scope is not opening.scope or each.verb == "OPEN":
            break
        following.append(each)
    return following or [each for each in same_unit if each.verb != "OPEN"]
