"""Statements that name a file pass the name through the run-time library."""

import re
from collections.abc import Iterator

from nenkin.port.fortran.statements import Span, Statement, statements
from nenkin.port.fortran.units import all_units, called, procedures
from nenkin.port.source import Edit, Source

_MOVED = "paths lie under the work folder"
_READ, _WRITE, _COMMAND = "NENKIN_INPUT(", "NENKIN_OUTPUT(", "NENKIN_COMMAND("
_ALREADY_MOVED = ("FILE=NENKIN_DATA(", "FILE=NENKIN_TEXT(")
_PATH_ARGUMENTS = {
    "SYSTEM": (_COMMAND,),
    "EXECUTE_COMMAND_LINE": (_COMMAND,),
    "CHDIR": ("NENKIN_FOLDER(",),
    "UNLINK": (_READ,),
    "RENAME": (_READ, _WRITE),
}


def move_paths(sources: list[Source]) -> int:
    own = {name for unit in all_units(sources) for each in (unit, *unit.inner) for name in procedures(each)}
    return sum(
        source.apply(edit for statement in statements(source) for edit in _edits(source, statement, own)) // 2
        for source in sources
    )


def _edits(source: Source, statement: Statement, own: set[str]) -> Iterator[Edit]:
    text, name = statement.text, called(statement)
    if keyword := re.compile(r"(OPEN|INQUIRE)\(").match(text, statement.action):
        items = [] if statement.assigns else statement.arguments(keyword.end() - 1)
        settings = {re.sub("['\" ]", "", statement.spelt(source, *item)).upper() for item in items}
        only_reads = keyword[1] == "INQUIRE" or settings & {"STATUS=OLD", "ACTION=READ", "READONLY"}
        for start, end in items:
            if text.startswith("FILE=", start) and not text.startswith(_ALREADY_MOVED, start):
                span = Span(start + len("FILE="), end)
                yield from statement.insert_around(span, _READ if only_reads else _WRITE, ")", _MOVED)
    elif name in _PATH_ARGUMENTS and name not in own and text.endswith(")"):
        given = statement.arguments(text.index("(", statement.action))
        for wrapper, (start, end) in zip(_PATH_ARGUMENTS[name], given, strict=False):
            label = re.compile(r"\w+=").match(text, start)
            yield from statement.insert_around(
                Span(label.end() if label else start, end), wrapper, ")", _MOVED
            )
    elif name != "SYSTEM" and "SYSTEM" not in own:
        for function in re.finditer(r"[=(]SYSTEM\((?=['A-Z])", text):
            span = Span(function.end(), statement.closing(function.end() - 1))
            if "'" in text[span.start : span.end]:  # Anything else may be an element of an array.
                yield from statement.insert_around(span, _COMMAND, ")", _MOVED)
