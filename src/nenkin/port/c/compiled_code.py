"""Gives the code that the compiler will see in a C or C++ file, in a form that patterns can search."""

import re
from collections.abc import Iterable, Sequence
from dataclasses import dataclass
from functools import lru_cache

from nenkin.port.c.conditions import Macros, dropped_spans, macros_in, possible_macros, tested_names
from nenkin.port.c.outline import Outline, outline
from nenkin.port.c.tokens import FILES_CACHED, tokenize
from nenkin.port.findings import Mend, Place, Subject, place_of
from nenkin.port.source import Edit, Source

_CONDITION = re.compile(r"^[ \t]*#[ \t]*(if|elif).*", re.MULTILINE)


@dataclass(frozen=True)
class Code:
    """A file without the branches that the preprocessor drops. Every offset is that of the source."""

    source: Source
    text: str

    @property
    def outline(self) -> Outline:
        return outline(self.text)

    @property
    def masked(self) -> str:
        """The text with comments and conditions as blanks, and the insides of constants as tildes."""
        return _masked(self.text)

    def find(self, pattern: str) -> list[re.Match[str]]:
        """Search the masked text. A space in the pattern stands for any white space, or none."""
        return _matches(pattern, self.text)

    def place(self, offset: int) -> Place:
        return place_of(self.source, offset)

    def mend(self, start: int, end: int, text: str, reason: str) -> Mend:
        return Mend(self.source, Edit(start, end, text, reason))

    def include(self, header: str, reason: str) -> list[Mend]:
        line = f"#include <{header}>\n"
        return [] if line in self.source.text else [self.mend(0, 0, line, reason)]


def code_in(source: Source, others: Iterable[Source], flags: Sequence[str] = ()) -> Code:
    """`others` are the files whose macros may reach this one."""
    elsewhere: dict[str, int | None] = {}
    if names := tested_names(source.text):
        for macros in (possible_macros(other.text) for other in others if other is not source):
            for name in names & macros.keys():
                elsewhere[name] = None if name in elsewhere else macros[name]
    return Code(source, _kept_text(source.text, tuple(sorted(elsewhere.items())), macros_in(flags)))


def codes_of(subject: Subject) -> list[Code]:
    sources = tuple(source for source in subject.sources if not source.is_fortran)
    return _codes(sources, tuple(source.text for source in sources), tuple(subject.flags))


@lru_cache(maxsize=2)
def _codes(sources: tuple[Source, ...], texts: tuple[str, ...], flags: tuple[str, ...]) -> list[Code]:
    """The texts are part of the cache's key, as a source changes when it is mended."""
    return [code_in(source, sources, flags) for source in sources]


def names_in(codes: Iterable[Code]) -> set[str]:
    return set().union(*(code.outline.names for code in codes))


def _blanked(text: str, spans: Iterable[tuple[int, int, str]]) -> str:
    pieces, position = [], 0
    for start, end, filler in spans:
        pieces += [
            text[position:start],
            "\n".join(filler * len(line) for line in text[start:end].split("\n")),
        ]
        position = end
    return "".join([*pieces, text[position:]])


@lru_cache(maxsize=FILES_CACHED)
def _kept_text(text: str, elsewhere: Macros, given: Macros) -> str:
    return _blanked(text, ((start, end, " ") for start, end in dropped_spans(text, elsewhere, given)))


@lru_cache(maxsize=FILES_CACHED)
def _masked(text: str) -> str:
    spans = (
        (token.start, token.end, " ") if token.kind == "comment" else (token.start + 1, token.end - 1, "~")
        for token in tokenize(text)
        if token.kind in ("comment", "string", "raw")
    )
    return _CONDITION.sub(lambda line: " " * len(line[0]), _blanked(text, spans))


@lru_cache(maxsize=64 * FILES_CACHED)
def _matches(pattern: str, text: str) -> list[re.Match[str]]:
    return list(re.finditer(pattern.replace(" ", r"\s*"), _masked(text)))
