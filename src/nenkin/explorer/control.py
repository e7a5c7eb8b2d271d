"""One control of the page, and how its text in the address becomes a setting."""

from collections.abc import Mapping
from dataclasses import dataclass
from decimal import Decimal
from typing import Any, Literal

from nenkin.assumptions.rules import current_law
from nenkin.assumptions.rules.change import members_of
from nenkin.assumptions.rules.in_force import Rule
from nenkin.files.spelling import parse_number, shifted
from nenkin.text.words import Text, Words, joined, phrase

ON = "on"
PERCENT = "%"


@dataclass(frozen=True)
class Scale:
    """The numbers that a control takes, in the unit that it shows."""

    unit: Text
    low: float
    high: float
    # The slider's step. A typed number may lie between two steps.
    step: float
    # Where the slider rests while no number is given.
    rest: float | None = None
    is_whole: bool = False
    is_year: bool = False

    def spelt(self, number: float) -> str:
        return f"{number:.10g}" if self.is_year else f"{number:,.10g}"


@dataclass(frozen=True)
class Control:
    """A choice if it has choices, a number if it has a scale, and otherwise a switch."""

    # Its name in the address.
    key: str
    label: Text
    help: Text
    # What it sets: a setting or a rule of this name, options, or only what the page shows.
    sets: Literal["setting", "rule", "option", "page"] = "setting"
    name: str = ""
    choices: Mapping[str, Text] | None = None
    scale: Scale | None = None
    # The text that the address leaves unsaid.
    default: str = ""
    # The valuation's value in words, where it is not the default choice or the slider's place of rest.
    valuation: Text = ""

    def fault_in(self, text: str) -> Words | None:
        if self.scale is None:
            if text in (self.choices or (ON,)):
                return None
            return phrase("The address holds a value that is not one of the choices. Choose again.")
        number, scale = parse_number(text), self.scale
        if number is not None and scale.low <= number <= scale.high and not (scale.is_whole and number % 1):
            return None
        limits = {"low": scale.spelt(scale.low), "high": scale.spelt(scale.high)}
        if scale.is_whole:
            return phrase("Give a whole number from {low} to {high}.", **limits)
        return phrase("Give a number from {low} to {high}.", **limits)

    def settings_at(self, text: str) -> dict[str, Any]:
        """Return what a sweep file would say for this text."""
        if self.sets == "option":
            return {"options": [text if self.choices else self.name]}
        value: Any = text if self.choices or self.scale else True
        if self.scale and self.scale.unit == PERCENT:
            value = f"{text}%"
        return {} if self.sets == "page" else {self.name: value}

    def text_of(self, value: Any) -> str:
        """The reverse of `settings_at`, for the value that a scenario holds."""
        if isinstance(value, bool):
            return ON if value else ""
        if self.scale is None or not isinstance(value, int | float):
            return str(value)
        is_fraction = self.scale.unit == PERCENT and not self.name.endswith("_pct")
        return f"{Decimal(repr(shifted(float(value), 2 * is_fraction))).normalize():f}"

    def value_words(self, text: str) -> Text:
        """A choice by its name, or a number with its unit."""
        if self.scale is None:
            return (self.choices or {}).get(text, "")
        number, unit = self.scale.spelt(parse_number(text) or 0), self.scale.unit
        if self.scale.is_year:
            return number
        return number + PERCENT if unit == PERCENT else phrase("{number} {unit}", number=number, unit=unit)

    def in_words(self, text: str) -> Text:
        """The label, with the value unless it is a switch."""
        return joined([self.label, self.value_words(text)], phrase(": "))


def rule_named(name: str) -> Rule:
    """A group of rules has the data of its first member."""
    return current_law().by_name[members_of(name)[0]]
