"""Find rules, and describe them in both languages."""

from collections.abc import Iterable
from typing import Any

from nenkin.assumptions.rules.in_force import Rule, Rules
from nenkin.files.spelling import fold
from nenkin.text.columns import wrapped
from nenkin.text.terminal_language import local, local_text
from nenkin.text.words import Words, joined, phrase

_WIDTH = 100


def matching(rules: list[Rule], words: str) -> list[Rule]:
    """Return the rules with this phrase in their names or meaning.

    If there is none, return those that have each of its words somewhere: in the source, or in the Japanese
    of the meaning or the source.
    """

    def short_text(rule: Rule) -> str:
        return f"{rule.name} {rule.japanese} {rule.meaning}"

    def has_each_word(rule: Rule) -> bool:
        japanese = "" if words.isascii() else meaning_words(rule).ja + phrase(rule.source).ja
        return all(fold(word) in fold(short_text(rule) + rule.source + japanese) for word in words.split())

    return [rule for rule in rules if fold(words) in fold(short_text(rule))] or [
        *filter(has_each_word, rules)
    ]


def as_text(rules: Iterable[Rule]) -> str:
    def entry(rule: Rule) -> str:
        facts = [
            rule.japanese,
            local_text(meaning_words(rule)),
            local("Value: {value}", value=value_words(rule)),
            local("Unit: {unit}. Source: {source}.", unit=unit_words(rule), source=phrase(rule.source)),
            local("Can be changed: {how}.", how=allowed_words(rule))
            if rule.limits
            else local("Part of the method."),
        ]
        return "\n".join((rule.name, *(wrapped(fact, _WIDTH, "  ", "    ") for fact in facts if fact)))

    return "\n\n".join(map(entry, rules))


def in_order(rules: Rules) -> list[Rule]:
    """Sort the rules by section, and keep the files' order within a section."""
    return sorted(rules.by_name.values(), key=section_of)


def section_of(rule: Rule) -> str:
    return rule.name.partition(".")[0]


def meaning_words(rule: Rule) -> Words:
    return phrase(rule.meaning)


def unit_words(rule: Rule) -> Words:
    return phrase(f"unit|{rule.unit}")


def value_words(rule: Rule) -> Words:
    if rule.steps:
        return joined((_entry("by_year", *step) for step in rule.steps), "; ")
    if rule.form == "value":
        return joined([_spelt(rule.content)])
    return (
        joined((_entry(rule.form, *item) for item in rule.content.items()), "; ")
        if rule.content
        else phrase("none")
    )


def allowed_words(rule: Rule) -> Words:
    low, high = map(_spelt, rule.limits or (0, 0))
    values = (
        phrase("true or false") if rule.unit == "switch" else phrase("{low} to {high}", low=low, high=high)
    )
    if rule.is_dated or rule.form == "by_birth_year":
        return phrase(
            "{values}, with {key}", values=values, key="from_year" if rule.is_dated else "from_birth_year"
        )
    return phrase("{values}; from_year sets {rule}", values=values, rule=rule.start) if rule.start else values


def _entry(form: str, key: int | str, value: Any) -> Words:
    starts = {
        "by_year": phrase("from {year}", year=key),
        "by_birth_year": phrase("born from {year}", year=key),
        "by_age": phrase("from age {age}", age=key),
    }
    return phrase("{start}: {value}", start=starts.get(form, key), value=_spelt(value))


def _spelt(value: Any) -> str:
    if isinstance(value, bool):
        return str(value).lower()
    return f"{value:,.0f}" if abs(value) >= 10_000 and value == int(value) else str(value)
