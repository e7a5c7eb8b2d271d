"""A scenario: every choice of one run, each made once."""

from collections.abc import Mapping
from dataclasses import asdict, dataclass, fields
from os import PathLike
from pathlib import Path
from typing import Any, Self

from nenkin.assumptions.actuals import ACTUALS_FILE
from nenkin.assumptions.long_run import LONG_RUN, YEARS, check_long_run, stored_long_run
from nenkin.assumptions.population_numbers import stored_form
from nenkin.assumptions.rules import Rules, rules_for
from nenkin.assumptions.rules.change import Change
from nenkin.assumptions.rules.laws import VALUATION_LAW, law_rules
from nenkin.assumptions.rules.reform import Reform, enact, option_reform, read_reform
from nenkin.assumptions.rules.units import with_known_keys
from nenkin.assumptions.settings import HELD_RATE_RULE, read_setting
from nenkin.assumptions.variants import NUMBER_SETTINGS, Assumed, Labour, Level, Variants
from nenkin.errors import InputError
from nenkin.files.spelling import path_named_in
from nenkin.files.text import read_bytes
from nenkin.files.toml import read_toml
from nenkin.files.toml_writing import toml_pairs

SCENARIO_FILE = "scenario.toml"
LABOUR_OF_ECONOMY: dict[str, Labour] = {
    "high-growth": "progress",
    "growth-transition": "progress",
    "past-30-years": "gradual",
    "zero-growth": "current",
}
_FILE_SETTINGS = ("economy_file", "rules", "actuals_file")
# The settings that are short for a change to one rule.
RULE_SETTINGS = {
    "stop_at_floor": "balance.stop_at_floor",
    "hold_replacement_rate": HELD_RATE_RULE,
    "pay_as_you_go": "balance.pay_as_you_go",
}


@dataclass(frozen=True, init=False)
class Scenario:
    """The economy, the population and the rules of one run. A wrong setting raises InputError."""

    economy: str = "past-30-years"
    economy_file: Path | None = None
    fertility: Level = "medium"
    mortality: Level = "medium"
    migration: Level = "medium"
    # None follows the economy.
    labour: Labour | None = None
    options: tuple[str, ...] = ()
    rules: tuple[Path, ...] = ()
    changes: tuple[Change, ...] = ()
    stop_at_floor: bool = False
    hold_replacement_rate: float | None = None
    correct_slips: bool = False
    past_service: bool = False
    # Each takes the place of a variant. One given by year is held as pairs of a year and its value.
    total_fertility: Assumed | None = None
    extra_life_years: float | None = None
    net_migration: Assumed | None = None
    law: int = VALUATION_LAW
    # A file of actuals replaces the built-in one. It turns `actuals` on, unless that is given too.
    actuals: bool = False
    actuals_file: Path | None = None
    pay_as_you_go: bool = False
    by_sex_and_age: bool = False
    # Long-run rates in per cent, laid over the economy and its file, and the years in which they are reached.
    inflation_pct: float | None = None
    real_wage_growth_pct: float | None = None
    real_return_pct: float | None = None
    long_run_from: int | None = None
    transition_from: int | None = None

    def __init__(self, /, **settings: Any) -> None:
        given = _with_actuals_on(_known_settings(settings))
        for key in SETTINGS:
            # None leaves unset a setting whose default it is.
            if key in given and not (given[key] is None and getattr(Scenario, key) is None):
                object.__setattr__(self, key, read_setting(key, given[key]))
        for part, number in NUMBER_SETTINGS.items():
            if getattr(self, part) != "medium" and getattr(self, number) is not None:
                raise InputError(
                    f"{part} '{getattr(self, part)}' and {number} cannot be combined, as both set the same "
                    f"assumption. Leave {number} out, or set {part} to medium."
                )
        check_long_run(long_run_of(self))
        rules_for(self.options)

    @classmethod
    def from_file(cls, path: str | PathLike[str], **overrides: Any) -> Self:
        """A scenario file, whose paths are relative to it, with some of its settings replaced."""
        file = Path(path)
        content = read_toml(file)
        # So that a fault of the overrides alone is not laid at the file's door. The file may hold the rate
        # or the other year that a year among them needs.
        widest = {"inflation_pct": 0, "transition_from": YEARS[0], "long_run_from": YEARS[-1]}
        cls(**widest | _known_settings(overrides))
        try:
            return cls(**settings_in(file, content) | _with_actuals_on(_known_settings(overrides)))
        except InputError as error:
            raise InputError(f"{file}: {error}") from None


SETTINGS = tuple(field.name for field in fields(Scenario))


def settings_in(file: Path, table: Mapping[str, Any]) -> dict[str, Any]:
    """A table of settings from a file, with plain keys and with its paths led from that file."""

    def located(value: Any) -> Any:
        if isinstance(value, list):
            return [located(entry) for entry in value]
        return path_named_in(file, value) if isinstance(value, str) else value

    settings = _known_settings(table)
    return settings | {key: located(settings[key]) for key in _FILE_SETTINGS if key in settings}


def variants_of(scenario: Scenario) -> Variants:
    labour = scenario.labour or LABOUR_OF_ECONOMY[scenario.economy.removesuffix("-cycle")]
    numbers = {key: getattr(scenario, key) for key in NUMBER_SETTINGS.values()}
    return Variants(scenario.fertility, scenario.mortality, scenario.migration, labour, **numbers)


def long_run_of(scenario: Scenario) -> dict[str, Any]:
    """The long-run settings that are given."""
    return {key: value for key in LONG_RUN if (value := getattr(scenario, key)) is not None}


def reforms_of(scenario: Scenario) -> list[Reform]:
    """Its options, its rules files, its own changes, and the settings that stand for a change."""
    reforms = [*map(option_reform, scenario.options), *map(read_reform, scenario.rules)]
    if scenario.changes:
        reforms.append(Reform("the scenario's changes", None, scenario.changes))
    for key, rule in RULE_SETTINGS.items():
        if value := getattr(scenario, key):
            reforms.append(Reform(f"the setting {key}", None, (Change(rule=rule, value=value),)))
    return reforms


def actuals_file_of(scenario: Scenario) -> Path | None:
    """The user's file of actuals or the built-in one, or None for a run without actuals."""
    return (scenario.actuals_file or ACTUALS_FILE) if scenario.actuals else None


def base_rules_of(scenario: Scenario) -> Rules:
    """The scenario's law and actuals, on which its options and its own changes go."""
    rules = law_rules(scenario.law).without_slips() if scenario.correct_slips else law_rules(scenario.law)
    if file := actuals_file_of(scenario):
        from nenkin.assumptions.actuals_file import read_actuals

        for contents in read_actuals(file).steps().values():
            rules = rules.changed(contents)
    return rules


def rules_of(scenario: Scenario) -> Rules:
    """Changes that conflict, or that cannot take effect, are refused here."""
    return enact(reforms_of(scenario), base_rules_of(scenario))


def stored_settings(scenario: Scenario) -> dict[str, Any]:
    """Every setting spelt out, with files under the names of their copies in a result folder.

    The valuation's own law, and newer switches that are off, are left unsaid, as the first release did.
    """
    economy, rules, actuals = _copies(scenario)
    unsaid = ["law"] * (scenario.law == VALUATION_LAW) + ["actuals", "actuals_file"] * (not actuals)
    unsaid += [key for key in LONG_RUN if getattr(scenario, key) is None]
    unsaid += [key for key in ("pay_as_you_go", "by_sex_and_age") if not getattr(scenario, key)]
    settings = asdict(scenario) | {
        "actuals_file": next(iter(actuals), None),
        "economy_file": next(iter(economy), None),
        "labour": variants_of(scenario).labour,
        "options": list(scenario.options),
        "rules": list(rules),
        "changes": [asdict(change) for change in scenario.changes],
        **{key: stored_form(getattr(scenario, key)) for key in NUMBER_SETTINGS.values()},
        **{key: stored_long_run(value) for key, value in long_run_of(scenario).items()},
    }
    return {key: value for key, value in settings.items() if key not in unsaid}


def stored_files(scenario: Scenario) -> dict[str, bytes]:
    """What a result folder holds in order to be run again, by name."""
    copies = {name: read_bytes(path) for files in _copies(scenario) for name, path in files.items()}
    text = "".join(f"{pair}\n" for pair in toml_pairs(stored_settings(scenario)))
    return {SCENARIO_FILE: text.encode()} | copies


def named_files(scenario: Scenario) -> list[Path]:
    """Every file of the user's that the scenario names."""
    return [path for files in _copies(scenario) for path in files.values() if path != ACTUALS_FILE]


def _known_settings(given: Mapping[str, Any]) -> dict[str, Any]:
    return with_known_keys(given, "setting", SETTINGS)


def _with_actuals_on(given: dict[str, Any]) -> dict[str, Any]:
    return {"actuals": True} | given if given.get("actuals_file") is not None else given


def _copies(scenario: Scenario) -> tuple[dict[str, Path], ...]:
    """The economy file, the rules files and the file of actuals, by the names of their copies."""
    economy, actuals = scenario.economy_file, actuals_file_of(scenario)
    return (
        {f"economy{economy.suffix.lower()}": economy} if economy else {},
        {f"rules-{number}.toml": path for number, path in enumerate(scenario.rules, start=1)},
        {f"actuals{actuals.suffix.lower()}": actuals} if actuals else {},
    )
