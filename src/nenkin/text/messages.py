"""Japanese for a finished English message: an error, a warning or a stored verdict.

A message is raised, passed between processes and stored in English. Where it is shown, it is recognised as
the catalogue's templates, side by side or inside each other. Of all readings, the one that explains most
letters wins. What no template explains, such as a file's name, stays as it is.
"""

import re
from collections.abc import Iterator, Sequence
from functools import cache, partial
from itertools import islice
from operator import attrgetter
from string import Formatter
from typing import NamedTuple

from nenkin.text.catalogue import entries
from nenkin.text.words import Language, Words, fill_japanese

# Where two messages meet, and how they meet in Japanese.
_JOINT = re.compile(r"(?<=[.?]) |: |; |, ")
_JAPANESE_JOINTS = {" ": "", ": ": ": ", "; ": "。", ", ": "、"}
_LIST_JOINT = re.compile(r", | and | or ")
_JAPANESE_LIST_JOINTS = {", ": "、", " and ": " と ", " or ": " または "}
_NUMBER = re.compile(r"[-+]?\d[\d,.]*(?:e[-+]?\d+)?%?")
# A template of one word, such as "without {label}", could also fit the name of a file.
_ONE_WORD = re.compile(r" *[A-Za-z]+ *")
_FILE_NAME = re.compile(r"\w\.[a-z]{2,4}\b|[/\\]")
# The search grows quickly with the number of joints, and no message of ours has so many.
_MOST_JOINTS = 80
_MOST_FILLINGS = 20


def translate_message(text: str, language: Language) -> str:
    """The text of an error or a warning in that language."""
    return text if language == "en" else "\n".join(map(_line_in_japanese, text.split("\n")))


def message_words(text: str) -> Words:
    return Words(text, partial(translate_message, text, "ja"))


class _Reading(NamedTuple):
    letters: int
    japanese: str


class _Template(NamedTuple):
    """There is one more literal than there are placeholders. Each placeholder has a name and a kind."""

    literals: tuple[str, ...]
    placeholders: tuple[tuple[str, str], ...]
    japanese: str

    @classmethod
    def of(cls, english: str, japanese: str) -> "_Template":
        literals, placeholders = [""], []
        for literal, name, kind, _ in Formatter().parse(english):
            literals[-1] += literal
            if name is not None:
                placeholders.append((name, kind or ("quoted" if literals[-1].endswith("'") else "")))
                literals.append("")
        return cls(tuple(literals), tuple(placeholders), japanese)


@cache
def _templates() -> list[_Template]:
    """The longest first. A single word may be a user's own name, so it is read only as a `term`."""
    templates = [_Template.of(*entry) for entry in entries("messages").items() if " " in entry[0]]
    return sorted(templates, key=lambda template: -sum(map(len, template.literals)))


def _line_in_japanese(line: str) -> str:
    text = line.strip()
    if len(_JOINT.findall(text)) > _MOST_JOINTS:
        return line
    possible = [each for each in _templates() if all(literal in text for literal in each.literals)]
    return line.replace(text, _Reader(possible).best(text).japanese, 1)


class _Reader:
    def __init__(self, templates: Sequence[_Template]) -> None:
        self._templates = templates
        self.best = cache(self._best)

    def _best(self, text: str) -> _Reading:
        """Of equal readings the first wins, so a placeholder does not swallow a neighbour or a full stop."""
        possible = [each for each in self._templates if all(literal in text for literal in each.literals)]
        readings = [_Reading(0, text)]
        if possible:
            joints = list(_JOINT.finditer(text))
            readings += [self._side_by_side(text, joint) for joint in joints if joint[0] != ", "]
            readings += [found for each in possible if each.literals[-1] for found in self._as(each, text)]
            readings += self._with_full_stop(text)
            readings += [
                found for each in possible if not each.literals[-1] for found in self._as(each, text)
            ]
            readings += [self._side_by_side(text, joint) for joint in joints if joint[0] == ", "]
        return max(readings, key=attrgetter("letters"))

    def _side_by_side(self, text: str, joint: re.Match[str]) -> _Reading:
        left, right = self.best(text[: joint.start()]), self.best(text[joint.end() :])
        between = joint[0]
        if left.letters:
            between = "" if left.japanese.endswith("。") else _JAPANESE_JOINTS[between]
        return _Reading(left.letters + right.letters, left.japanese + between + right.japanese)

    def _with_full_stop(self, text: str) -> Iterator[_Reading]:
        if text.endswith(".") and not text.endswith(".."):
            inner = self.best(text[:-1])
            yield _Reading(inner.letters, inner.japanese.removesuffix("。") + "。")

    def _as(self, template: _Template, text: str) -> Iterator[_Reading]:
        words = "".join(template.literals)
        if _ONE_WORD.fullmatch(words) and _FILE_NAME.search(text.partition(": ")[0]):
            return
        for filling in islice(_fillings(template.literals, text), _MOST_FILLINGS):
            parts = {
                name: self._part(kind, part)
                for (name, kind), part in zip(template.placeholders, filling, strict=True)
            }
            read = {name: part for name, part in parts.items() if part}
            if len(read) == len(parts):
                japanese = fill_japanese(
                    template.japanese, {name: part.japanese for name, part in read.items()}
                )
                yield _Reading(_letters_in(words) + sum(part.letters for part in read.values()), japanese)

    def _part(self, kind: str, text: str) -> _Reading | None:
        if kind == "number":
            return _Reading(0, text) if _NUMBER.fullmatch(text) else None
        if kind == "name":
            return None if " " in text else _Reading(0, text)
        if kind == "quoted":
            return _Reading(0, text)
        if kind == "list":
            return _Reading(0, _LIST_JOINT.sub(lambda joint: _JAPANESE_LIST_JOINTS[joint[0]], text))
        if kind == "term" and text in entries("messages"):
            return _Reading(_letters_in(text), entries("messages")[text])
        inner = self.best(text.strip())
        return inner if inner.letters else _Reading(0, text)


def _letters_in(text: str) -> int:
    return sum(map(str.isalpha, text))


def _fillings(literals: Sequence[str], text: str) -> Iterator[tuple[str, ...]]:
    """Each way to fill the gaps between the literals so that they give the text."""
    first, *others = literals
    if not text.startswith(first):
        return
    rest = text[len(first) :]
    if not others:
        yield from [] if rest else [()]
    elif len(others) == 1:
        yield from [(rest.removesuffix(others[0]),)] if rest.endswith(others[0]) else []
    else:
        for found in re.finditer(f"(?={re.escape(others[0])})", rest):
            for later in _fillings(others, rest[found.start() :]):
                yield rest[: found.start()], *later
