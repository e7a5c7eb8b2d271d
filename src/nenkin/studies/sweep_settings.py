"""A sweep's tables of settings: those of a scenario, and rules by their names."""

from collections.abc import Iterator, Mapping, Sequence
from functools import cache
from pathlib import Path
from typing import Any

from nenkin.assumptions.economy_file import ALIASES, LIMITS
from nenkin.assumptions.long_run import LONG_RUN, YEAR_SETTINGS, read_long_run
from nenkin.assumptions.rules import current_law
from nenkin.assumptions.rules.change import changeable_names, members_of
from nenkin.assumptions.scenario import SETTINGS, Scenario, settings_in
from nenkin.errors import InputError, unknown_name
from nenkin.files.spelling import fold, match_name, parse_year

Settings = dict[str, Any]

FROM_YEAR = "from_year"
# A later table adds to these, and replaces any other setting.
LISTS = ("options", "rules", "changes")


def entries_of(table: Any, where: str) -> Iterator[tuple[str, Any]]:
    """With a rule's name whole, also where TOML has taken it apart at its dot."""
    if not isinstance(table, Mapping):
        raise InputError(f"{where} must be a table of settings, not {table!r}.")
    sections = {fold(name.partition(".")[0]) for name in current_law().by_name}
    for key, value in table.items():
        if isinstance(value, Mapping) and fold(key) in sections:
            yield from ((f"{key}.{part}", inner) for part, inner in value.items())
        else:
            yield key, value


@cache
def known_key(spelt: str) -> str | None:
    return match_name(spelt, _keys(), ALIASES)


def unknown_key(spelt: str) -> InputError:
    if name := match_name(spelt, current_law().by_name):
        return InputError(f"{name} is part of the method and cannot be changed. See `nenkin rules`.")
    return InputError(unknown_name("setting or rule", spelt, _keys()))


def read_settings(file: Path, table: Any, where: str) -> Settings:
    """Paths are led from the file. A key `name` is passed on."""
    settings: Settings = {}
    for spelt, value in entries_of(table, where):
        try:
            key = "name" if fold(spelt) == "name" else known_key(spelt)
            if key is None:
                raise unknown_key(spelt)
            if key in settings:
                raise InputError(f"{key} is given twice.")
            settings[key] = _value(file, key, value)
        except InputError as error:
            raise InputError(f"{where}: {error}") from None
    return settings


def merged(layers: Sequence[Settings]) -> Settings:
    whole: Settings = {}
    for layer in layers:
        whole |= {
            key: [*whole.get(key, ()), *value] if key in LISTS else value for key, value in layer.items()
        }
    return whole


def scenario_of(settings: Settings) -> Scenario:
    """The years of the long run may be given for all runs, and count only in those that set a rate."""
    idle = YEAR_SETTINGS if settings.keys().isdisjoint(LIMITS) else ()
    own = {key: value for key, value in settings.items() if key in SETTINGS and key not in idle}
    named = [_change(key, value, settings.get(FROM_YEAR)) for key, value in settings.items() if "." in key]
    return Scenario(**own | {"changes": [*own.get("changes", ()), *named]})


def takes_year(key: str) -> bool:
    if "." not in key:
        return False
    rule = current_law().by_name[members_of(key)[0]]
    return rule.is_dated or rule.start is not None


def label_of(value: Any) -> str:
    """A value in a few words."""
    if isinstance(value, list):
        return " + ".join(map(label_of, value)) or "none"
    if isinstance(value, Mapping) and value and all(parse_year(str(key)) for key in value):
        return "; ".join(f"{year}: {label_of(inner)}" for year, inner in value.items())
    if isinstance(value, Mapping):
        keys = {fold(key): inner for key, inner in value.items()}
        words = (
            ("", "rule", " ="),
            ("", "value", ""),
            ("from ", "fromyear", ""),
            ("born from ", "frombirthyear", ""),
        )
        return " ".join(
            f"{before}{label_of(keys[key])}{after}" for before, key, after in words if key in keys
        )
    if isinstance(value, Path):
        return value.name
    return str(value).lower() if isinstance(value, bool) else str(value)


def _keys() -> list[str]:
    return [*SETTINGS, FROM_YEAR, *changeable_names()]


def _value(file: Path, key: str, value: Any) -> Any:
    if key in LONG_RUN:
        return read_long_run(key, value)
    if key in LISTS and not isinstance(value, list):
        value = [] if value == "none" else [value]
    return settings_in(file, {key: value})[key] if key in SETTINGS else value


def _change(rule: str, given: Any, year: Any) -> dict[str, Any]:
    change = dict(given) if isinstance(given, Mapping) else {"value": given}
    if year is not None and takes_year(rule) and all(fold(key) != fold(FROM_YEAR) for key in change):
        change[FROM_YEAR] = year
    return change | {"rule": rule}
