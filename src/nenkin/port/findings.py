"""Defines what inspecting a program can find: evidence of its platform, a mend, a risk, or a behaviour."""

from collections import defaultdict
from collections.abc import Callable, Iterable, Sequence
from dataclasses import dataclass
from typing import NamedTuple

from nenkin.port.platforms import Behaviour, Platform, Platforms
from nenkin.port.source import Edit, Source

# What only one kind of compiler accepts is strong evidence. What an editor may have left is weak.
STRONG, MEDIUM, WEAK = 10, 3, 1


class PortWarning(UserWarning):
    """A ported program may behave otherwise than it did on its old platform."""


class Place(NamedTuple):
    file: str
    line: int


def place_of(source: Source, offset: int) -> Place:
    return Place(source.name, source.original_line(offset))


class Clue(NamedTuple):
    """Evidence that the program came from one of these platforms."""

    platforms: Platforms
    what: str
    place: Place
    weight: int = STRONG
    doubt: str = ""  # The warning to give if the platform rests on this clue.


class Mend(NamedTuple):
    source: Source
    edit: Edit


class Risk(NamedTuple):
    """A difference that cannot be mended safely. The text says what may go wrong, and then what to do."""

    place: Place
    text: str


class Need(NamedTuple):
    """A behaviour at run time that the program needs, or must not get, whatever its platform."""

    behaviour: Behaviour
    is_wanted: bool = True


Finding = Clue | Mend | Risk | Need


@dataclass(frozen=True)
class Subject:
    """The program under inspection. While evidence is being gathered, it has no clues and no platform yet."""

    sources: Sequence[Source]
    platform: Platform = "unknown"
    flags: Sequence[str] = ()
    clues: Sequence[Clue] = ()

    def has_clue(self, platforms: Platforms, weight: int = STRONG) -> bool:
        """Whether there is evidence of at least this weight that points to no other platform."""
        return any(set(clue.platforms) <= set(platforms) and clue.weight >= weight for clue in self.clues)

    @property
    def is_modern(self) -> bool:
        return self.platform in ("unknown", "linux") and any(
            "unknown" in each.platforms for each in self.clues
        )


Inspection = Callable[[Subject], Iterable[Finding]]


def make_mends(findings: Iterable[Finding]) -> None:
    """Make the mends of one inspection together. Where two give the same edit, the first reason stands."""
    edits: dict[Source, dict[tuple[int, int, str], Edit]] = defaultdict(dict)
    for source, edit in (finding for finding in findings if isinstance(finding, Mend)):
        edits[source].setdefault((edit.start, edit.end, edit.text), edit)
    for source, found in edits.items():
        source.apply(found.values())
