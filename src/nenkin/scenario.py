"""A scenario: every choice of one run, each made once."""

import json
import tomllib
from collections.abc import Iterable, Mapping
from itertools import combinations
from os import PathLike
from pathlib import Path
from typing import TYPE_CHECKING, Any, Self, get_args

from pydantic import BaseModel, ConfigDict, ValidationError, ValidationInfo, field_validator, model_validator

from nenkin.economy import ECONOMY_FILES
from nenkin.errors import InputError, unknown_name
from nenkin.inputs.text import read_bytes, read_text
from nenkin.rules import OPTIONS, Rules, current_law, rules_for
from nenkin.variants import Labour, Level, Variants

SCENARIO_FILE = "scenario.toml"
_POPULATION = ("fertility", "mortality", "migration")
_CHOICES: dict[str, Iterable[str]] = {
    "economy": ECONOMY_FILES,
    **dict.fromkeys(_POPULATION, get_args(Level)),
    "labour": get_args(Labour),
}
_LABOUR_OF_ECONOMY: dict[str, Labour] = {
    "high-growth": "progress",
    "growth-transition": "progress",
    "past-30-years": "gradual",
    "zero-growth": "current",
}
# The settings that name a file, and the stem of its copy in a result folder.
_FILES = {"economy_file": "economy"}


class Scenario(BaseModel):
    """The economy, the population and the options of one run. A wrong setting raises InputError."""

    model_config = ConfigDict(frozen=True, extra="forbid")

    economy: str = "past-30-years"
    economy_file: Path | None = None
    fertility: Level = "medium"
    mortality: Level = "medium"
    migration: Level = "medium"
    # None follows the economy.
    labour: Labour | None = None
    options: tuple[str, ...] = ()

    if not TYPE_CHECKING:

        def __init__(self, /, **settings):
            try:
                super().__init__(**settings)
            except ValidationError as error:
                raise InputError(_describe(error)) from None

    @classmethod
    def from_file(cls, path: str | PathLike[str], **overrides: Any) -> Self:
        """A scenario file, whose paths are relative to it, with some of its settings replaced."""
        file = Path(path)
        try:
            settings = tomllib.loads(read_text(file))
        except tomllib.TOMLDecodeError as error:
            raise InputError(f"{file}: not valid TOML: {error}.") from None
        for key in _FILES:
            if isinstance(settings.get(key), str):
                settings[key] = file.absolute().parent / settings[key].replace("\\", "/")
        # So that a fault of the overrides alone is not laid at the file's door.
        cls(**overrides)
        try:
            return cls(**settings | overrides)
        except InputError as error:
            raise InputError(f"{file}: {error}") from None

    @field_validator(*_CHOICES, mode="before")
    @classmethod
    def _known_choice(cls, name: Any, info: ValidationInfo) -> Any:
        key = str(info.field_name)
        if name is not None and str(name) not in _CHOICES[key]:
            raise InputError(unknown_name(key, str(name), _CHOICES[key]))
        return name

    @field_validator("options", mode="before")
    @classmethod
    def _known_options(cls, given: Any) -> Any:
        """Each once, in a fixed order, so that equal scenarios are equal."""
        names = [given] if isinstance(given, str) else given
        if not isinstance(names, list | tuple | set | frozenset):
            raise InputError(f'options must be a list of names, such as ["coverage-4"], not {given!r}.')
        for name in map(str, names):
            if name not in OPTIONS:
                raise InputError(unknown_name("option", name, OPTIONS))
        return sorted(set(names))

    @model_validator(mode="after")
    def _possible(self) -> Self:
        varied = [f"{key} '{getattr(self, key)}'" for key in _POPULATION if getattr(self, key) != "medium"]
        if len(varied) > 1:
            raise InputError(
                f"{' and '.join(varied)} cannot be combined: the population projection varies only one of "
                "fertility, mortality and migration at a time."
            )
        for one, other in combinations(self.options, 2):
            if shared := _rules_changed_by(one) & _rules_changed_by(other):
                raise InputError(f"the options {one} and {other} exclude each other: both set {min(shared)}.")
        return self


def variants_of(scenario: Scenario) -> Variants:
    labour = scenario.labour or _LABOUR_OF_ECONOMY[scenario.economy.removesuffix("-cycle")]
    return Variants(scenario.fertility, scenario.mortality, scenario.migration, labour)


def rules_of(scenario: Scenario) -> Rules:
    return rules_for(scenario.options)


def stored_settings(scenario: Scenario) -> dict[str, Any]:
    """Every setting spelt out, with files under the names of their copies in a result folder."""
    settings = scenario.model_dump(mode="json") | {"labour": variants_of(scenario).labour}
    return settings | {key: name for key, (name, _) in _named_files(scenario).items()}


def stored_files(scenario: Scenario) -> dict[str, bytes]:
    """What a result folder holds in order to be run again, by name."""
    copies = {name: read_bytes(path) for name, path in _named_files(scenario).values()}
    return {SCENARIO_FILE: _as_toml(stored_settings(scenario)).encode()} | copies


def _named_files(scenario: Scenario) -> dict[str, tuple[str, Path]]:
    paths: dict[str, Path | None] = {key: getattr(scenario, key) for key in _FILES}
    return {key: (_FILES[key] + path.suffix.lower(), path) for key, path in paths.items() if path}


def _as_toml(settings: Mapping[str, Any]) -> str:
    """JSON spells strings, numbers, switches and lists of them as TOML does."""
    given = {key: value for key, value in settings.items() if value is not None}
    return "".join(f"{key} = {json.dumps(value, ensure_ascii=False)}\n" for key, value in given.items())


def _rules_changed_by(option: str) -> set[str]:
    law = current_law().by_name
    return {name for name, rule in rules_for([option]).by_name.items() if rule != law[name]}


def _describe(error: ValidationError) -> str:
    first = error.errors()[0]
    key = str(first["loc"][0])
    if first["type"] == "extra_forbidden":
        return unknown_name("setting", key, Scenario.model_fields)
    if key in _FILES:
        return f"{key} must be the path of a file, not {first['input']!r}."
    return f"{key} cannot be {first['input']!r}: {first['msg'].lower()}."
