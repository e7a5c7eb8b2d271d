"""Read keys and values as a user types them, and check them against a rule's unit and limits."""

import re
from collections.abc import Iterable, Mapping
from typing import Any

from nenkin.assumptions.rules.in_force import Rule
from nenkin.errors import InputError
from nenkin.files.spelling import choose_name, fold, narrowed, parse_year, shifted

Value = bool | int | float

_SWITCHES = dict.fromkeys(("true", "yes", "on", "1", "はい", "あり"), True) | dict.fromkeys(
    ("false", "no", "off", "0", "いいえ", "なし"), False
)
_UNIT_WORDS = {
    "yen": r"^[月年]額|/[月年]$",
    "years": r"(年間?|歳|years)$",
    "factor": r"倍$",
    "age": r"[歳才]$",
}
_KINDS = {"fraction": "rate", "yen": "yen", "persons": "persons"}
_EXPECTED = {
    "fraction": 'a fraction, such as 0.02 or "2%"',
    "factor": "a factor, such as 1.02",
    "yen": "an amount in yen",
    "year": "a year",
    "years": "a whole number of years",
    "age": "an age in whole years",
    "choice": "a whole number",
}
WHOLE_UNITS = ("year", "years", "age", "choice")


def with_known_keys(given: Mapping[Any, Any], kind: str, known: Iterable[str]) -> dict[str, Any]:
    """Return the table with each key in its plain spelling, and refuse an unknown or repeated key."""
    names = list(known)
    table: dict[str, Any] = {}
    for spelt, value in given.items():
        key = choose_name(kind, str(spelt), names)
        if key in table:
            raise InputError(f"the {kind} '{key}' is given twice.")
        table[key] = value
    return table


def read_switch(given: Any, name: str) -> bool:
    """Read true or false, in English or Japanese words."""
    spelt = fold(str(given))
    if spelt not in _SWITCHES or str(given).startswith("-"):
        raise InputError(f"{name} must be true or false, not {given!r}.")
    return _SWITCHES[spelt]


def read_value(rule: Rule, given: Any) -> Value:
    """Read a value in the rule's unit, and refuse one outside its limits."""
    if rule.unit == "switch":
        return read_switch(given, "the value")
    number = _number(rule.unit, str(given))
    if number is None or (rule.unit in WHOLE_UNITS and number != int(number)):
        raise InputError(f"the value must be {_EXPECTED.get(rule.unit, 'a number')}, not {given!r}.")
    _check_limits(rule, number)
    return int(number) if rule.unit in WHOLE_UNITS else float(number)


def _number(unit: str, spelt: str) -> float | None:
    """Return the number that a text spells in this unit, or None."""
    from nenkin.files.units import PLAIN, parse_figure

    if unit == "year":
        return parse_year(spelt)
    figure = parse_figure(re.sub(_UNIT_WORDS.get(unit, "^$"), "", narrowed(spelt).strip().lower()))
    if figure is None:
        return None
    number, typed = figure[0], figure[1] or PLAIN
    return shifted(number, typed.power) if typed.kind in ("", _KINDS.get(unit)) else None


def _check_limits(rule: Rule, number: float) -> None:
    """Refuse a number outside the rule's limits, with a hint if it looks like a percentage."""
    low, high = rule.limits or (number, number)
    # Some rules have a zero outside their limits, which stands for "not set".
    if low <= number <= high or (number == rule.latest and not rule.is_dated):
        return
    message = f"the value {number:.10g} is outside {low:.10g} to {high:.10g} (unit: {rule.unit})."
    if rule.unit == "fraction" and low <= number / 100 <= high:
        message += f' For per cent, write "{number:.10g}%".'
    raise InputError(message)
