"""Read one change to one rule, and check it without regard to other changes."""

from collections.abc import Mapping
from dataclasses import dataclass
from typing import Any

from nenkin.assumptions.rules.in_force import Rule, current_law
from nenkin.assumptions.rules.units import Value, read_value, with_known_keys
from nenkin.axes import ACCOUNT_YEAR, RESULT_YEAR, SCHEME
from nenkin.errors import InputError, unknown_name
from nenkin.files.spelling import fold, match_name, parse_year

# Names that stand for several rules at once.
GROUPS = {
    "employee_accounts.contribution_rate": tuple(
        f"employee_accounts.contribution_rate_{scheme}" for scheme in SCHEME.labels
    )
}
FIRST_OPEN_YEAR = RESULT_YEAR.first + 1
# Earlier cohorts can have claimed already, and some of them still have a pension age under 65.
FIRST_OPEN_BIRTH_YEAR = 1966
LAST_OPEN_BIRTH_YEAR = 2055


@dataclass(frozen=True)
class Change:
    """A change gives a rule a new value, for the whole projection, from a year or from a birth year."""

    rule: str
    value: Value
    from_year: int | None = None
    why: str | None = None
    from_birth_year: int | None = None

    def __str__(self) -> str:
        value = str(self.value).lower() if isinstance(self.value, bool) else f"{self.value:.10g}"
        born = f" for births from {self.from_birth_year}" if self.from_birth_year else ""
        return f"{self.rule} = {value}" + (f" from {self.from_year}" if self.from_year else born)


def read_change(given: Any) -> Change:
    """Read a change from a table as a user types it, and give its name and value their plain spelling."""
    if not isinstance(given, Mapping):
        raise InputError(f"a change is a table with a rule and a value, not {given!r}.")
    keys = with_known_keys(
        given, "key", ("rule", "value", "from_year", "from_birth_year", "why", "unit", "provision")
    )
    if absent := [key for key in ("rule", "value") if keys.get(key) is None]:
        raise InputError(f"the key '{absent[0]}' is missing.")
    name = _changeable_name(str(keys["rule"]))
    rule = current_law().by_name[members_of(name)[0]]
    try:
        _check_unit(rule, keys.get("unit"))
        value, born = read_value(rule, keys["value"]), _from_birth_year(rule, keys.get("from_birth_year"))
        year = _from_year(rule, keys.get("from_year"))
    except InputError as error:
        raise InputError(f"{name}: {error}") from None
    return Change(name, value, year, None if keys.get("why") is None else str(keys["why"]), born)


def read_changes(given: Any) -> tuple[Change, ...]:
    """Read the changes in a list of tables, or in a single table."""
    entries = given if isinstance(given, list | tuple) else [given]
    changes = []
    for number, entry in enumerate(entries, start=1):
        try:
            changes.append(entry if isinstance(entry, Change) else read_change(entry))
        except InputError as error:
            raise InputError(f"change {number}: {error}") from None
    return tuple(changes)


def members_of(name: str) -> tuple[str, ...]:
    """Return the rules that a name stands for: those of its group, or the one rule."""
    return GROUPS.get(name, (name,))


def changeable_names() -> list[str]:
    """Return the names of the rules and groups that a reform can change."""
    return [*GROUPS, *(name for name, rule in current_law().by_name.items() if rule.limits)]


def _changeable_name(given: str) -> str:
    """Return the plain spelling of a rule's name, and refuse a rule that is unknown or fixed."""
    if name := match_name(given, changeable_names()):
        return name
    if name := match_name(given, current_law().by_name):
        raise InputError(f"{name} is part of the method and cannot be changed. See `nenkin rules`.")
    raise InputError(unknown_name("rule", given, changeable_names()))


def _check_unit(rule: Rule, unit: Any) -> None:
    """Refuse a stated unit that is not the rule's own."""
    if unit is not None and fold(str(unit)) != fold(rule.unit):
        raise InputError(f"its unit is '{rule.unit}', not '{unit}'.")


def _from_birth_year(rule: Rule, given: Any) -> int | None:
    """Return the first birth year that a change reaches, and refuse one that the rule does not allow."""
    if rule.form != "by_birth_year":
        if given is not None:
            raise InputError("from_birth_year cannot take effect, as this rule does not go by year of birth.")
        return None
    if given is None:
        raise InputError("the key 'from_birth_year' is missing. This rule changes from a year of birth on.")
    born = parse_year(str(given))
    if born is None or not FIRST_OPEN_BIRTH_YEAR <= born <= LAST_OPEN_BIRTH_YEAR:
        raise InputError(
            f"from_birth_year is {given!r}. Give a year from {FIRST_OPEN_BIRTH_YEAR} to "
            f"{LAST_OPEN_BIRTH_YEAR}: people born earlier can have claimed already, and those born later "
            "reach 65 after the last year of the results."
        )
    return born


def _from_year(rule: Rule, given: Any) -> int | None:
    """Return the year in which a change begins, and refuse one that the rule does not allow."""
    if given is None:
        if rule.is_dated:
            raise InputError("the key 'from_year' is missing. This rule changes from a year on.")
        return None
    if rule.form == "by_birth_year":
        raise InputError("from_year cannot take effect, as this rule goes by year of birth.")
    if not (rule.is_dated or rule.start):
        raise InputError("from_year cannot take effect, as this rule has one value for the whole projection.")
    year = parse_year(str(given))
    if year is None:
        raise InputError(f"from_year is {given!r}, not a year.")
    start = current_law().by_name[rule.start].limits if rule.start else None
    first, last = start or (FIRST_OPEN_YEAR, ACCOUNT_YEAR.last)
    if not first <= year <= last:
        cause = "the past cannot change" if year < first else "that is too late"
        raise InputError(f"from_year is {year}, and {cause}. Give a year from {first} to {last}.")
    return year
