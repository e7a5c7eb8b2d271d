"""The rules in words, for the terminal and for docs/reference/rules.md."""

from collections.abc import Iterable
from itertools import groupby
from textwrap import fill
from typing import Any

from nenkin.assumptions.rules.in_force import Rule, Rules

_KEYS = {"by_year": "from {}", "by_birth_year": "born from {}", "by_age": "from age {}", "by_label": "{}"}
_WIDTH = 100
_PAGE_HEAD = """\
# Rules

<!-- Written by `nenkin rules --markdown`. Edit src/nenkin/rules/law/, not this page. -->

Every statutory value and every constant of the valuation, as `nenkin rules` lists them. A value that is given
from a year, a birth year or an age holds until the next one, and the first also holds before it. The source
"2024 valuation" is the ministry's projection; "nenkin" marks a rule that it does not have.

Articles of the acts were cited from a language model's memory, and were not checked against the statutes.
"""


def as_text(rules: Iterable[Rule]) -> str:
    def entry(rule: Rule) -> str:
        facts = [
            rule.meaning,
            f"Value: {_value(rule)}",
            f"Unit: {rule.unit}. Source: {rule.source}.",
            f"Can be changed: {_allowed(rule)}." if rule.limits else "Part of the method.",
        ]
        lines = (fill(fact, _WIDTH, initial_indent="  ", subsequent_indent="    ") for fact in facts)
        return "\n".join((rule.name, *lines))

    return "\n\n".join(map(entry, rules))


def as_markdown(rules: Rules) -> str:
    ordered = in_order(rules)
    parts = [
        _PAGE_HEAD,
        "## Rules that a reform can change\n",
        "See [reforms](reforms.md) for how to write one.\n",
        _table([rule for rule in ordered if rule.limits], "Can be"),
        "## The method's constants\n",
    ]
    for section, fixed in groupby((rule for rule in ordered if not rule.limits), _section):
        parts += [f"### `{section}`\n", _table(list(fixed))]
    return "\n".join(parts)


def in_order(rules: Rules) -> list[Rule]:
    """By section, and within one as the files have them."""
    return sorted(rules.by_name.values(), key=_section)


def _section(rule: Rule) -> str:
    return rule.name.partition(".")[0]


def _table(rules: list[Rule], *more: str) -> str:
    header = ["Rule", "Value", "Unit", "Meaning", "Source", *more]
    rows = [header, ["---"] * len(header)]
    for rule in rules:
        allowed = [_allowed(rule)] if more else []
        rows.append([f"`{rule.name}`", _value(rule), rule.unit, rule.meaning, rule.source, *allowed])
    return "".join(f"| {' | '.join(row)} |\n" for row in rows)


def _value(rule: Rule) -> str:
    if rule.form == "value":
        return _spelt(rule.content)
    return "; ".join(f"{_KEYS[rule.form].format(key)}: {_spelt(held)}" for key, held in rule.content.items())


def _spelt(value: Any) -> str:
    if isinstance(value, bool):
        return str(value).lower()
    return f"{value:,.0f}" if abs(value) >= 10_000 and value == int(value) else str(value)


def _allowed(rule: Rule) -> str:
    words = "true or false" if rule.unit == "switch" else " to ".join(map(_spelt, rule.limits or ()))
    if rule.is_dated:
        return f"{words}, with from_year"
    return f"{words}; from_year sets {rule.start}" if rule.start else words
