"""Statements of DEC, IBM, CDC and Microsoft compilers that have a standard spelling."""

import re
from collections.abc import Iterator

from nenkin.port.fortran.statements import Statement, statements
from nenkin.port.fortran.units import NAME, TYPE
from nenkin.port.source import Edit, Source

_REASON = "a vendor's spelling of a standard statement"
_KEYWORDS = {r"ACCEPT(?=[*\d'])": "READ", "VIRTUAL(?=[A-Z])": "DIMENSION"}
_OPEN_SETTINGS = {
    "NAME=": "FILE=",
    "TYPE=": "STATUS=",
    "RECORDSIZE=": "RECL=",
    "MODE=": "ACTION=",
    "FORM='BINARY'": "FORM='UNFORMATTED',ACCESS='STREAM'",
}


def standardise(sources: list[Source]) -> int:
    return sum(
        source.apply(edit for each in statements(source) if not each.assigns for edit in _edits(source, each))
        for source in sources
    )


def _edits(source: Source, statement: Statement) -> Iterator[Edit]:
    text, action = statement.text, statement.action
    for pattern, standard in _KEYWORDS.items():
        if keyword := re.compile(pattern).match(text, action):
            yield statement.replace(*keyword.span(), standard, _REASON)
    if text.startswith("OPEN(", action) and statement.closing(action + len("OPEN")) < len(text):
        yield from _open_settings(source, statement)
    elif keyword := re.compile(r"(EN|DE)CODE(?=\()").match(text, action):
        items = [statement.spelt(source, *item) for item in statement.arguments(keyword.end())]
        if len(items) >= 3:
            length, layout, buffer, *rest = items
            control = ",".join([f"{buffer}(1:{length})", layout, *rest])
            verb = "WRITE" if keyword[1] == "EN" else "READ"
            yield statement.replace(action, statement.closing(keyword.end()), f"{verb}({control}", _REASON)
    elif files := re.fullmatch(rf"PROGRAM{NAME}(\(.*\))", text):
        yield statement.replace(*files.span(1), "", _REASON)
    elif sized := re.match(rf"({TYPE})FUNCTION({NAME})(\*\d+)(?=\()", text):
        yield statement.replace(0, sized.end(), f"{sized[1]}{sized[3]} FUNCTION {sized[2]}", _REASON)


def _open_settings(source: Source, statement: Statement) -> Iterator[Edit]:
    items = statement.arguments(statement.action + len("OPEN"))
    settings = [statement.spelt(source, *item).upper().replace('"', "'") for item in items]
    for (start, _), setting in zip(items, settings, strict=True):
        for vendor, standard in _OPEN_SETTINGS.items():
            if setting.startswith(vendor):
                yield statement.replace(start, start + len(vendor), standard, _REASON)
    is_new = any(re.match("(STATUS|TYPE)='(NEW|REPLACE)", setting) for setting in settings)
    if is_new and not any(setting.startswith(("FILE=", "NAME=")) for setting in settings):
        unit = next((each for each in settings if each.startswith("UNIT=")), settings[0]).removeprefix(
            "UNIT="
        )
        name = f",FILE='fort.'//NENKIN_DIGITS(INT({unit},4)))"
        yield statement.replace(items[-1].end, items[-1].end + 1, name, "a new file needs a name")
