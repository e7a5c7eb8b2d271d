"""The one numeric setting or rule that `nenkin solve` varies, and the scenario at each of its values."""

import math
from collections.abc import Sequence
from dataclasses import dataclass, replace
from typing import Any, Self

from nenkin.assumptions import population_numbers
from nenkin.assumptions.long_run import USUAL_RANGES, USUAL_YEAR, Percent, read_long_run
from nenkin.assumptions.rules import current_law
from nenkin.assumptions.rules.change import FIRST_OPEN_BIRTH_YEAR, members_of
from nenkin.assumptions.rules.in_force import Rule
from nenkin.assumptions.rules.laws import LAWS
from nenkin.assumptions.rules.units import WHOLE_UNITS, read_value
from nenkin.assumptions.scenario import Scenario, long_run_of
from nenkin.assumptions.variants import NUMBER_SETTINGS
from nenkin.errors import InputError
from nenkin.studies.sweep_settings import known_key, unknown_key

_HELD_RATE = "hold_replacement_rate"
# Most options of the valuation begin in this year.
_REFORM_YEAR = 2027
_DIGITS_OF_RANGE = 6


@dataclass(frozen=True)
class Varied:
    name: str
    low: float
    high: float
    decimals: int
    # The first year that a value reaches, or for a rule by year of birth the first of those.
    from_year: int | None

    @classmethod
    def of(cls, spelt: str, scenario: Scenario, between: Sequence[Any] | None, from_year: int | None) -> Self:
        if (name := known_key(spelt)) is None:
            raise unknown_key(spelt)
        rule, (low, high) = _rule_of(name), _usual_range(name)
        if between is not None:
            if len(between) != 2:
                raise InputError(f"between takes the lowest value and the highest, not {between!r}.")
            low, high = sorted(_read(name, end) for end in between)
            if low == high:
                raise InputError(f"between needs two different values, and both are {low:g}.")
        is_whole = name in ("law", "net_migration") or (rule is not None and rule.unit in WHOLE_UNITS)
        decimals = 0 if is_whole else max(_DIGITS_OF_RANGE - math.floor(math.log10(high - low)), 0)
        return cls(name, low, high, decimals, _first_year(name, scenario, from_year))

    @property
    def is_population(self) -> bool:
        return self.name in NUMBER_SETTINGS.values()

    @property
    def is_by_birth_year(self) -> bool:
        rule = _rule_of(self.name)
        return rule is not None and rule.form == "by_birth_year"

    @property
    def is_fraction(self) -> bool:
        rule = _rule_of(self.name)
        return rule is not None and rule.unit == "fraction"

    def scenario_at(self, scenario: Scenario, value: float) -> Scenario:
        """The value takes the place of what the scenario itself sets."""
        given = value if self.decimals else int(value)
        if self.name in USUAL_RANGES:
            rate: dict[str, Any] = {self.name: Percent(value), "long_run_from": self.from_year}
            return replace(scenario, **rate)
        if "." not in self.name:
            variant = {part: "medium" for part, number in NUMBER_SETTINGS.items() if number == self.name}
            settings: dict[str, Any] = {self.name: given, **variant}
            return replace(scenario, **settings)
        kept = [
            change
            for change in scenario.changes
            if change.rule != self.name
            or (change.from_year or change.from_birth_year or math.inf) < (self.from_year or 0)
        ]
        own = {
            "rule": self.name,
            "value": given,
            "from_birth_year" if self.is_by_birth_year else "from_year": self.from_year,
        }
        changes: Any = [*kept, own]
        return replace(scenario, changes=changes)


def _rule_of(name: str) -> Rule | None:
    return current_law().by_name.get(
        "balance.held_replacement_rate" if name == _HELD_RATE else members_of(name)[0]
    )


def _usual_range(name: str) -> tuple[float, float]:
    rule = _rule_of(name)
    if rule and rule.limits and rule.unit != "switch":
        return rule.limits
    ranges = {
        **USUAL_RANGES,
        **{key: limits.allowed for key, limits in population_numbers.LIMITS.items()},
        "law": (min(LAWS), max(LAWS)),
    }
    if name not in ranges:
        raise InputError(
            f"{name} is no number that can be solved for. Vary one of {', '.join([*ranges, _HELD_RATE])}, "
            "or a numeric rule from `nenkin rules --changeable`. nenkin sweep compares other settings."
        )
    return ranges[name]


def _read(name: str, given: Any) -> float:
    if name in USUAL_RANGES:
        return read_long_run(name, given)
    if rule := _rule_of(name):
        try:
            return read_value(rule, given)
        except InputError as error:
            raise InputError(f"{name}: {error}") from None
    value = getattr(Scenario(**{name: given}), name)
    if isinstance(value, tuple):
        raise InputError(f"between takes two single values of {name}, not {given!r}.")
    return float(value)


def _first_year(name: str, scenario: Scenario, given: int | None) -> int | None:
    """By default, that of the scenario's own last change to the rule."""
    if name in USUAL_RANGES:
        own_year = scenario.long_run_from or USUAL_YEAR
        if given not in (None, own_year) and USUAL_RANGES.keys() & long_run_of(scenario).keys() - {name}:
            raise InputError(
                f"from_year is {given}, but the scenario's other long-run rates begin in {own_year}. All "
                "begin together: leave from_year out, or change long_run_from in the scenario."
            )
        return int(read_long_run("long_run_from", given or own_year))
    rule = _rule_of(name)
    if rule is None or name == _HELD_RATE:
        if given is not None:
            raise InputError(f"{name} has its own first year, so from_year cannot take effect.")
        return None
    own = [change.from_year or change.from_birth_year for change in scenario.changes if change.rule == name]
    usual = {"by_year": _REFORM_YEAR, "by_birth_year": FIRST_OPEN_BIRTH_YEAR}.get(rule.form)
    return given or max(filter(None, own), default=usual)
