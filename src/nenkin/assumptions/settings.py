"""Read one setting of a scenario as a user types it."""

from collections.abc import Iterable, Mapping
from pathlib import Path
from typing import Any, get_args

from nenkin.assumptions.economy import ECONOMY_FILES
from nenkin.assumptions.japanese_names import ALIASES
from nenkin.assumptions.long_run import LONG_RUN, read_long_run
from nenkin.assumptions.population_numbers import read_assumed
from nenkin.assumptions.rules import OPTIONS, current_law
from nenkin.assumptions.rules.change import read_changes
from nenkin.assumptions.rules.laws import read_law
from nenkin.assumptions.rules.units import read_switch, read_value
from nenkin.assumptions.variants import NUMBER_SETTINGS, Labour, Level
from nenkin.errors import InputError
from nenkin.files.spelling import choose_name

HELD_RATE_RULE = "balance.held_replacement_rate"
_CHOICES: dict[str, Iterable[str]] = {
    "economy": ECONOMY_FILES,
    **dict.fromkeys(NUMBER_SETTINGS, get_args(Level)),
    "labour": get_args(Labour),
}


def read_setting(key: str, given: Any) -> Any:
    """In its plain spelling, so that equal scenarios are equal."""
    match key:
        case "economy" | "fertility" | "mortality" | "migration" | "labour":
            return _choice(key, given)
        case "total_fertility" | "extra_life_years" | "net_migration":
            return read_assumed(key, given)
        case "economy_file" | "actuals_file":
            return _path(key, given)
        case "law":
            return read_law(given)
        case "options":
            return _options(given)
        case "rules":
            several = isinstance(given, Iterable) and not isinstance(given, str | bytes | Mapping)
            return tuple(_path(key, file) for file in (given if several else [given]))
        case "changes":
            return read_changes(given)
        case "hold_replacement_rate":
            return _held_rate(given)
        case _ if key in LONG_RUN:
            return read_long_run(key, given)
        case _:
            return read_switch(given, key)


def _choice(key: str, given: Any) -> str:
    if given is None:
        raise InputError(f"{key} cannot be None. Choose from: {', '.join(_CHOICES[key])}.")
    return choose_name(key, str(given), _CHOICES[key], ALIASES[key])


def _path(key: str, given: Any) -> Path:
    try:
        return Path(given)
    except TypeError:
        raise InputError(f"{key} must be the path of a file, not {given!r}.") from None


def _options(given: Any) -> tuple[str, ...]:
    names = [given] if isinstance(given, str) else given
    if not isinstance(names, list | tuple | set | frozenset):
        raise InputError(f'options must be a list of names, such as ["coverage-4"], not {given!r}.')
    return tuple(sorted({choose_name("option", str(name), OPTIONS, ALIASES["option"]) for name in names}))


def _held_rate(given: Any) -> float | None:
    rule = current_law().by_name[HELD_RATE_RULE]
    try:
        return read_value(rule, given) or None
    except InputError as error:
        raise InputError(f"hold_replacement_rate: {error}") from None
