"""Splits Fortran into statements, with lines joined and blanks, comments and quoted text hidden."""

import re
from collections.abc import Iterator
from dataclasses import dataclass
from functools import lru_cache
from typing import NamedTuple

from nenkin.port.source import Edit, Source

LAST_COLUMN = 72
HIDDEN = "~"
_HOLLERITH_COUNT = re.compile(r"(?:[(,/=*.+-]|^FORMAT\(.*?)(\d+)$")
_TYPE_LENGTH = re.compile(r"(REAL|INTEGER|LOGICAL|COMPLEX|CHARACTER)\*\d+")


class Span(NamedTuple):
    start: int
    end: int


@dataclass(frozen=True)
class Statement:
    """`text` is in capitals without blanks, and each character of a constant is a tilde."""

    label: int | None
    text: str
    offsets: tuple[int, ...]  # Where in the file each character of the text stands.
    start: int  # Where the label, or the line, begins.

    def closing(self, opening: int) -> int:
        depth = 0
        for index in range(opening, len(self.text)):
            depth += (self.text[index] in "([") - (self.text[index] in ")]")
            if depth == 0:
                return index
        return len(self.text)

    def items(self, start: int, end: int) -> list[Span]:
        """A stretch of the text, split at its own commas."""
        spans, index = [], start
        while index < end:
            if self.text[index] in "([":
                index = self.closing(index)
            elif self.text[index] == ",":
                spans.append(Span(start, index))
                start = index + 1
            index += 1
        return [*spans, Span(start, end)] if start < end else spans

    def arguments(self, opening: int) -> list[Span]:
        return self.items(opening + 1, self.closing(opening))

    @property
    def action(self) -> int:
        """Where the statement proper begins, after the condition of a logical IF."""
        return self.closing(2) + 1 if self.text.startswith("IF(") else 0

    @property
    def assigns(self) -> bool:
        """Whether this is an assignment or a DO, which may begin with any keyword's letters."""
        index = self.action
        while index < len(self.text) and not self.text.startswith("::", index):
            if self.text[index] == "=":
                return not self.text.startswith("=>", index)
            index = self.closing(index) + 1 if self.text[index] in "([" else index + 1
        return False

    def spelt(self, source: Source, start: int, end: int) -> str:
        return "".join(source.text[offset] for offset in self.offsets[start:end])

    def insert_around(self, span: Span, before: str, after: str, reason: str) -> list[Edit]:
        start, end = self.offsets[span.start], self.offsets[span.end - 1] + 1
        return [Edit(start, start, before, reason), Edit(end, end, after, reason)]

    def insert(self, position: int, text: str, reason: str) -> Edit:
        """Put text after the character before this position."""
        offset = self.offsets[position - 1] + 1
        return Edit(offset, offset, text, reason)

    def replace(self, start: int, end: int, text: str, reason: str) -> Edit:
        return Edit(self.offsets[start], self.offsets[end - 1] + 1, text, reason)


class _Reader:
    def __init__(self) -> None:
        self.statements: list[Statement] = []
        self.open_constants: list[Span] = []  # The lines that end inside a constant.
        self._begin(0, "")

    def _begin(self, start: int, label: str) -> None:
        self._start, self._label = start, label
        self._text: list[str] = []
        self._offsets: list[int] = []
        self._quote, self._hollerith = "", 0

    @property
    def in_constant(self) -> bool:
        return bool(self._quote or self._hollerith)

    def next_statement(self, start: int, label: str = "") -> None:
        if self._text:
            number = int(self._label) if self._label.isdecimal() else None
            self.statements.append(Statement(number, "".join(self._text), tuple(self._offsets), self._start))
        self._begin(start, label)

    def read(self, line: str, offset: int, free_form: bool) -> bool:
        """Take in one line's code, and say whether an ampersand continues it."""
        for index, character in enumerate(line):
            rest = line[index + 1 :].lstrip() if character == "&" else None
            if free_form and rest is not None and (not rest or (rest[0] == "!" and not self.in_constant)):
                return True
            if self._hollerith:
                self._hollerith -= 1
                character = HIDDEN
            elif self._quote:
                self._quote, character = ("", "'") if character == self._quote else (self._quote, HIDDEN)
            elif character in "'\"":
                self._quote, character = character, "'"
            elif character == "!":
                break
            elif character == ";":
                self.next_statement(offset + index + 1)
                continue
            elif character.isspace():
                continue
            elif character.isdecimal() and free_form and not self._text:
                self._label += character
                continue
            elif character in "Hh" and self._text and self._text[-1].isdecimal():
                so_far = "".join(self._text)
                if (count := _HOLLERITH_COUNT.search(so_far)) and not _TYPE_LENGTH.fullmatch(so_far):
                    self._hollerith = int(count[1])
            self._text.append(character.upper())
            self._offsets.append(offset + index)
        return False

    def skip_blanks(self, count: int) -> None:
        self._hollerith = max(self._hollerith - max(count, 0), 0)


def lines_of(text: str) -> Iterator[tuple[int, str]]:
    offset = 0
    for line in text.split("\n"):
        yield offset, line
        offset += len(line) + 1


def is_comment(line: str) -> bool:
    """In fixed form. Debugging lines and preprocessor directives count as comments."""
    code = line.lstrip()
    return not code or line[0] in "CcDd*#" or (code[0] == "!" and len(line) - len(code) != 5)


@lru_cache(maxsize=4096)
def _read(text: str, free_form: bool) -> _Reader:
    reader, continued = _Reader(), False
    for offset, line in lines_of(text):
        if free_form and line.strip() and line.lstrip()[0] not in "!#":
            if not continued:
                reader.next_statement(offset)
            skipped = line.index("&") + 1 if continued and line.lstrip().startswith("&") else 0
            continued = reader.read(line[skipped:], offset + skipped, free_form)
        elif not free_form and not is_comment(line):
            if line[5:6] in ("", " ", "0"):
                reader.next_statement(offset, line[:5].replace(" ", ""))
            reader.read(line[6:], offset + 6, free_form)
            if reader.in_constant:
                reader.open_constants.append(Span(offset, offset + len(line)))
                reader.skip_blanks(LAST_COLUMN - len(line))
    reader.next_statement(len(text))
    return reader


def statements(source: Source) -> list[Statement]:
    return _read(source.text, source.language == "fortran-free").statements


def open_constants(source: Source) -> list[Span]:
    return _read(source.text, False).open_constants
