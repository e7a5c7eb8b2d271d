"""Protects Japanese text that a compiler for UTF-8 would misread."""

import re
from collections.abc import Iterator

from nenkin.port.c.tokens import Token, tokenize
from nenkin.port.encoding import NON_ASCII, TRAIL_BACKSLASH
from nenkin.port.source import Edit, Source

_TRAIL = "the second byte of a CP932 character is a backslash"
# Some authors doubled the byte by hand, as in "表\示".
_NOT_YET_DOUBLED = re.compile(TRAIL_BACKSLASH + r"""(?!\\[^abfnrtvx0-7\\'"?\n])""")


def protect_characters(sources: list[Source]) -> int:
    return sum(
        source.apply(edit for token in tokenize(source.text) for edit in _edits(source, token))
        for source in sources
    )


def _edits(source: Source, token: Token) -> Iterator[Edit]:
    if token.kind == "string" and token.text[0] in "LuU" and source.encoding != "utf-8":
        for run in NON_ASCII.finditer(token.text):
            spelt = "".join(f"\\U{ord(character):08X}" for character in source.shown(run[0]))
            yield Edit(
                token.start + run.start(), token.start + run.end(), spelt, "a wide string holds Unicode"
            )
    elif token.kind == "string":
        for trail in _NOT_YET_DOUBLED.finditer(token.text):
            yield Edit(token.start + trail.end(), token.start + trail.end(), "\\", _TRAIL)
    elif token.kind == "comment" and token.text.rstrip().endswith(TRAIL_BACKSLASH):
        yield Edit(token.end, token.end, " .", f"{_TRAIL}, which would join the next line to the comment")
    elif token.kind == "foreign" and source.shown(token.text).isspace():
        yield Edit(token.start, token.end, " ", "a full-width space stands in the code")
    elif token.kind == "foreign" and source.encoding != "utf-8":
        spelt = "".join(" " if each.isspace() else f"\\U{ord(each):08X}" for each in source.shown(token.text))
        yield Edit(token.start, token.end, spelt, "a name holds Unicode")
