"""Read the rules of current law from the files in law/, and look up their values."""

import tomllib
from collections.abc import Iterable, Mapping
from dataclasses import dataclass, replace
from functools import cache, cached_property
from pathlib import Path
from typing import Any

import numpy as np
from numpy.typing import ArrayLike

from nenkin.axes import Axis, Floats, Integers

# Long texts in these files are in single quotes where they can be, because those are parsed faster.
LAW = Path(__file__).with_name("law")
STEPWISE_FORMS = ("by_year", "by_birth_year", "by_age")
FORMS = ("value", "by_label", *STEPWISE_FORMS)


@dataclass(frozen=True)
class Rule:
    """A rule is one named value. In a stepwise form, each entry holds from its key until the next."""

    name: str
    meaning: str
    unit: str
    source: str
    form: str
    content: Any
    # The values that a reform may give. A rule without them is part of the method and cannot be changed.
    limits: tuple[float, float] | None = None
    # For a rule of one value, the rule that holds the year in which a change to it begins.
    start: str | None = None
    # For each of these, some rule whose name begins so must leave current law, or this one does nothing.
    needs: tuple[str, ...] = ()
    # The Japanese term that a user would search for. Every rule that can be changed has one.
    japanese: str = ""
    # Whether a rule with a start can take several values, each from its own year.
    in_steps: bool = False
    # The years and values by which a rule with a start reaches its content, unless it does so at that start.
    steps: tuple[tuple[int, Any], ...] = ()

    @property
    def is_dated(self) -> bool:
        """Say whether the rule's value can differ from year to year."""
        return self.form == "by_year"

    @property
    def latest(self) -> Any:
        """Return the content, or the last step if the rule is dated."""
        return self.content[max(self.content)] if self.is_dated else self.content

    @cached_property
    def stepwise(self) -> tuple[Integers, Floats]:
        """Return the keys at which a stepwise rule changes, and its values from the first entry on."""
        return np.array(list(self.content)[1:]), np.array(list(self.content.values()), dtype=np.float64)


@dataclass(frozen=True)
class Rules:
    """These are all the rules in force: current law, or current law with reforms."""

    by_name: Mapping[str, Rule]

    def number(self, name: str) -> float:
        """Return a rule of one value as a real number."""
        return float(self._content(name, "value"))

    def integer(self, name: str) -> int:
        """Return a rule of one value as a whole number."""
        return int(self._content(name, "value"))

    def switch(self, name: str) -> bool:
        """Return a rule of one value as true or false."""
        return bool(self._content(name, "value"))

    def keeps_slip(self, name: str) -> bool:
        """Say whether a slip of the official programs is reproduced."""
        return self.switch(f"slips.{name}")

    def series(self, name: str, keys: Axis | ArrayLike) -> Floats:
        """Return a stepwise rule at given years, birth years or ages.

        The first entry also holds before it.
        """
        changes, values = self._rule(name, *STEPWISE_FORMS).stepwise
        wanted = keys.values if isinstance(keys, Axis) else np.asarray(keys)
        return values[changes.searchsorted(wanted, side="right")]

    def phased(self, name: str, years: Axis | ArrayLike) -> Floats:
        """Return a rule with a start by year: current law, and then the reform's value or its steps."""
        rule, wanted = self.by_name[name], years.values if isinstance(years, Axis) else np.asarray(years)
        starts, values = zip(*rule.steps or [(self.integer(str(rule.start)), rule.content)], strict=True)
        values = (current_law().number(name), *values)
        return np.array(values, dtype=np.float64)[np.searchsorted(starts, wanted, side="right")]

    def labelled(self, name: str, labels: Axis | Iterable[str]) -> Floats:
        """Return a labelled rule's values, in the order of the given labels."""
        entries = self._content(name, "by_label")
        wanted = labels.labels if isinstance(labels, Axis) else labels
        return np.array([entries[label] for label in wanted], dtype=np.float64)

    def entries(self, name: str) -> dict[Any, Any]:
        """Return a rule's own keys and values."""
        return dict(self._content(name, "by_label", *STEPWISE_FORMS))

    def changed(self, contents: Mapping[str, Any]) -> "Rules":
        """Return these rules, with new content of the same form for some of them."""
        new = {
            name: replace(self.by_name[name], content=content, steps=()) for name, content in contents.items()
        }
        return Rules({**self.by_name, **new})

    def changed_from(self, name: str, year: int, value: Any) -> "Rules":
        """Return these rules, with one at a new value from a year, or from a birth year, on."""
        earlier = {key: held for key, held in self._content(name, *STEPWISE_FORMS).items() if key < year}
        return self.changed({name: earlier | {year: value}})

    def stepped(self, name: str, steps: Mapping[int, Any]) -> "Rules":
        """Return these rules, with one that has a start at these values from these years."""
        rule = replace(self.by_name[name], content=steps[max(steps)], steps=tuple(sorted(steps.items())))
        is_plain = list(steps) == [self.integer(str(rule.start))]
        return Rules({**self.by_name, name: replace(rule, steps=()) if is_plain else rule})

    def without_slips(self) -> "Rules":
        """Return these rules, with every slip of the official programs corrected."""
        return self.changed({name: False for name in self.by_name if name.startswith("slips.")})

    def _content(self, name: str, *forms: str) -> Any:
        """Return a rule's content, which must be in one of the given forms."""
        return self._rule(name, *forms).content

    def _rule(self, name: str, *forms: str) -> Rule:
        """Return a rule, which must be in one of the given forms."""
        rule = self.by_name[name]
        if rule.form not in forms:
            raise TypeError(f"rule {name} is given {rule.form}, not {' or '.join(forms)}")
        return rule


@cache
def current_law() -> Rules:
    """Return the rules of the 2024 valuation, which are read once."""
    by_name: dict[str, Rule] = {}
    for path in sorted(LAW.glob("*.toml")):
        for section, entries in tomllib.loads(path.read_text(encoding="utf-8")).items():
            for key, entry in entries.items():
                rule = _rule(f"{section}.{key}", entry)
                if by_name.setdefault(rule.name, rule) is not rule:
                    raise ValueError(f"{path.name} defines {rule.name} a second time")
    return Rules(by_name)


def _rule(name: str, entry: dict[str, Any]) -> Rule:
    """Make a rule from its table in a file."""
    (form,) = (form for form in FORMS if form in entry)
    content = entry[form]
    if form in STEPWISE_FORMS:
        content = dict(sorted((int(key), value) for key, value in content.items()))
    limits = tuple(entry["limits"]) if "limits" in entry else None
    words = entry["meaning"], entry["unit"], entry["source"]
    needs = tuple(entry.get("needs", ()))
    optional = {key: entry[key] for key in ("start", "japanese", "in_steps") if key in entry}
    return Rule(name, *words, form, content, limits, needs=needs, **optional)
