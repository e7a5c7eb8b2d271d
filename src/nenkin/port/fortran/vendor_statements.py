"""Gives statements of DEC, IBM, CDC and Microsoft compilers their standard spelling."""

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
_CLOSE_SETTINGS = {"DISP=": "STATUS=", "DISPOSE=": "STATUS="}
# These only tuned a vendor's file system, or name what is usual anyway.
_IDLE_SETTINGS = re.compile(
    r"(BUFFERED|BUFFERCOUNT|BLOCKSIZE|INITIALSIZE|EXTENDSIZE|MAXREC)=.*|NOSPANBLOCKS"
    r"|ORGANIZATION='SEQUENTIAL'|RECORDTYPE='(VARIABLE|STREAM_LF)'|DISP(OSE)?='(KEEP|SAVE)'"
)
_IDLE = "this setting makes no difference here"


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
    if text.startswith(("OPEN(", "CLOSE("), action) and statement.closing(text.index("(", action)) < len(
        text
    ):
        yield from _file_settings(source, statement)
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


def _file_settings(source: Source, statement: Statement) -> Iterator[Edit]:
    items = statement.arguments(statement.text.index("(", statement.action))
    renamed = _OPEN_SETTINGS if statement.text.startswith("OPEN", statement.action) else _CLOSE_SETTINGS
    settings = [statement.spelt(source, *item).upper().replace('"', "'") for item in items]
    for (start, end), setting in zip(items, settings, strict=True):
        if _IDLE_SETTINGS.fullmatch(setting) and statement.text[start - 1] == ",":
            # Apart, as a line may end between them.
            yield statement.replace(start - 1, start, "", _IDLE)
            yield statement.replace(start, end, "", _IDLE)
            continue
        for vendor, standard in renamed.items():
            if setting.startswith(vendor):
                yield statement.replace(start, start + len(vendor), standard, _REASON)
    is_new = any(re.match("(STATUS|TYPE)='(NEW|REPLACE)", setting) for setting in settings)
    if is_new and not any(setting.startswith(("FILE=", "NAME=")) for setting in settings):
        unit = next((each for each in settings if each.startswith("UNIT=")), settings[0])
        name = f",FILE='fort.'//NENKIN_DIGITS(INT({unit.removeprefix('UNIT=')},4)))"
        yield statement.replace(items[-1].end, items[-1].end + 1, name, "a new file needs a name")
