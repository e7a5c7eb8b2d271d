"""Read reforms and apply them to current law.

A reform is a small file that holds only what changes. The valuation's options (オプション試算) are such
files.
"""

from collections.abc import Iterable, Iterator
from dataclasses import dataclass, replace
from functools import cache
from itertools import zip_longest
from pathlib import Path
from typing import Any, NamedTuple

from nenkin.assumptions.rules.change import Change, members_of, read_changes
from nenkin.assumptions.rules.contribution_link import DISPOSABLE_RATE, LINK, linked
from nenkin.assumptions.rules.coverage import narrowing_year
from nenkin.assumptions.rules.idle_changes import why_without_effect
from nenkin.assumptions.rules.in_force import STEPWISE_FORMS, Rules, current_law
from nenkin.assumptions.rules.units import Value, with_known_keys
from nenkin.errors import InputError
from nenkin.files.spelling import fold
from nenkin.files.toml import read_toml

FORMAT_VERSION = 1
OPTIONS = {path.stem: path for path in sorted(Path(__file__).with_name("options").glob("*.toml"))}


@dataclass(frozen=True)
class Reform:
    """A reform is a set of changes from one file, option or scenario."""

    # This says where the reform is written, in words for a message.
    source: str
    why: str | None
    changes: tuple[Change, ...]
    is_option: bool = False
    # The reform's name in Japanese. Every option has one.
    japanese: str = ""
    # The provision (改正項目) of each change. A reconciliation takes a provision as one step.
    provisions: tuple[str | None, ...] = ()

    def parts(self) -> dict[str, tuple[Change, ...]]:
        """Return the changes by a label: the option's name, a provision's name, or the change in words."""
        if self.is_option:
            return {self.source.removeprefix("the option "): self.changes}
        parts: dict[str, tuple[Change, ...]] = {}
        for change, provision in zip_longest(self.changes, self.provisions):
            label = provision or str(change)
            parts[label] = (*parts.get(label, ()), change)
        return parts


class _Step(NamedTuple):
    """A step is a change, or a part of one, that sets a single rule."""

    rule: str
    value: Value
    from_year: int | None


def read_reform(path: Path) -> Reform:
    """Read and check a file of changes."""
    content = read_toml(path)
    try:
        keys = with_known_keys(content, "key", ("why", "japanese", "change", "format_version"))
        if keys.get("format_version", FORMAT_VERSION) != FORMAT_VERSION:
            raise InputError(
                f"format_version is {keys['format_version']!r}, and this nenkin reads {FORMAT_VERSION}."
            )
        changes = read_changes(keys.get("change", []))
        if not changes:
            raise InputError("it changes nothing. Add a [[change]] with a rule and a value.")
    except InputError as error:
        raise InputError(f"{path}: {error}") from None
    why = str(keys["why"]) if "why" in keys else None
    entries = keys["change"] if isinstance(keys["change"], list) else [keys["change"]]
    provisions = tuple(
        next((str(name) for key, name in entry.items() if fold(key) == "provision"), None)
        for entry in entries
    )
    return Reform(str(path), why, changes, japanese=str(keys.get("japanese", "")), provisions=provisions)


@cache
def option_reform(name: str) -> Reform:
    """Return the reform that a named option makes."""
    return replace(read_reform(OPTIONS[name]), source=f"the option {name}", is_option=True)


def rules_for(options: Iterable[str] = ()) -> Rules:
    """Return current law with the named options."""
    return enact([option_reform(name) for name in options])


def parts_of(reforms: Iterable[Reform]) -> dict[str, tuple[Change, ...]]:
    """Return the labelled parts of several reforms. Provisions of the same name are one part."""
    parts: dict[str, tuple[Change, ...]] = {}
    for reform in reforms:
        parts |= {label: (*parts.get(label, ()), *changes) for label, changes in reform.parts().items()}
    return parts


def enact(reforms: Iterable[Reform], rules: Rules | None = None) -> Rules:
    """Return current law with these reforms, and refuse changes that conflict or have no effect."""
    given = list(reforms)
    _refuse_conflicts(given)
    enacted = with_changes(rules or current_law(), [change for reform in given for change in reform.changes])
    # The official options are run as the valuation runs them, also where one makes another idle.
    for reform in (reform for reform in given if not reform.is_option):
        for change in reform.changes:
            if cause := why_without_effect(change, enacted):
                raise InputError(f"{reform.source}: {change} cannot take effect: {cause}.")
    if year := narrowing_year(enacted):
        raise InputError(f"coverage can only widen, but these rules take some people out of it in {year}.")
    return enacted


def with_changes(rules: Rules, changes: Iterable[Change]) -> Rules:
    """Apply changes in the order of their years, with no check of how they fit together."""
    steps = sorted(_steps(changes), key=lambda step: step.from_year or 0)
    for name, value, year in steps:
        if rules.by_name[name].form in STEPWISE_FORMS and year:
            rules = rules.changed_from(name, year, value)
        elif year:
            rules = rules.stepped(
                name, {step.from_year or 0: step.value for step in steps if step.rule == name}
            )
        else:
            rules = rules.changed({name: value})
        if name == DISPOSABLE_RATE:
            rules = rules.changed({LINK: False})
    return linked(rules)


def _steps(changes: Iterable[Change]) -> Iterator[_Step]:
    """Split changes into steps: one for each rule of a group, and one for a start year.

    The start is the year of the first step. A change without a year of its own begins there too.
    """
    ruled = [(current_law().by_name[name], change) for change in changes for name in members_of(change.rule)]
    for rule, change in ruled:
        years = [each.from_year for other, each in ruled if other.start == rule.start and each.from_year]
        if not (rule.start and years):
            yield _Step(rule.name, change.value, change.from_year or change.from_birth_year)
        elif rule.in_steps:
            yield _Step(rule.name, change.value, change.from_year or min(years))
            if change.from_year:
                yield _Step(rule.start, min(years), None)
        else:
            yield _Step(rule.name, change.value, None)
            yield _Step(rule.start, change.from_year or min(years), None)


def _refuse_conflicts(reforms: list[Reform]) -> None:
    """Refuse a rule that two reforms set, or that one reform sets to two values for the same year."""
    authors: dict[str, Reform] = {}
    values: dict[tuple[str, int | None], Any] = {}
    for reform in reforms:
        for name, value, year in _steps(reform.changes):
            if (author := authors.setdefault(name, reform)) is not reform:
                raise InputError(_exclusion(author, reform, name))
            if (earlier := values.setdefault((name, year), value)) != value:
                when = f" from {year}" if year else ""
                raise InputError(f"{reform.source}: {name} is set twice{when}, to {earlier} and to {value}.")


def _exclusion(one: Reform, other: Reform, rule: str) -> str:
    """Say that two reforms set the same rule, and what to do about it."""
    if one.is_option and other.is_option:
        names = (reform.source.removeprefix("the option ") for reform in (one, other))
        return f"the options {' and '.join(names)} exclude each other: both set {rule}."
    advice = "To vary an option, leave it out and give all its changes yourself."
    return f"{one.source} and {other.source} exclude each other: both set {rule}. " + (
        advice if one.is_option else "Keep its changes in one place."
    )
