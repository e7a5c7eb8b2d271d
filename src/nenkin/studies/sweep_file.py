"""A sweep file, as a list of checked runs. See docs/reference/sweep.md."""

import math
from collections import Counter
from collections.abc import Iterator, Mapping
from dataclasses import dataclass
from itertools import combinations, product
from pathlib import Path
from typing import Any, NamedTuple

from nenkin.assumptions.economy_file import LIMITS
from nenkin.assumptions.long_run import YEAR_SETTINGS
from nenkin.assumptions.rules.units import with_known_keys
from nenkin.assumptions.scenario import Scenario
from nenkin.errors import InputError
from nenkin.files.spelling import fold, path_named_in
from nenkin.files.toml import read_toml
from nenkin.studies.stored import FIGURES
from nenkin.studies.sweep_settings import (
    FROM_YEAR,
    LISTS,
    Settings,
    entries_of,
    known_key,
    label_of,
    merged,
    read_settings,
    takes_year,
    unknown_key,
)

FORMAT_VERSION = 1
BASE = "base"
_LAYOUTS = ("grid", "run", "vary")
_MOST_RUNS = 100_000
_TAKEN = ("run", "name", "varied", "value", "error", "result", *FIGURES)


@dataclass(frozen=True)
class Run:
    name: str
    # In a grid, its place on each axis. One at a time, what is `varied` and its `value`.
    labels: Mapping[str, str]
    settings: Settings


@dataclass(frozen=True)
class Sweep:
    layout: str
    runs: list[Run]
    # The settings of the base in a few words each, with its economy, and without the axes of a grid.
    base: dict[str, str]


class _Choice(NamedTuple):
    label: str
    settings: Settings


def read_sweep(file: Path) -> Sweep:
    content = read_toml(file)
    try:
        keys = with_known_keys(content, "key", (BASE, *_LAYOUTS, "format_version"))
        if keys.get("format_version", FORMAT_VERSION) != FORMAT_VERSION:
            version = keys["format_version"]
            raise InputError(f"format_version is {version!r}, and this nenkin reads {FORMAT_VERSION}.")
        layouts = [layout for layout in _LAYOUTS if layout in keys]
        if len(layouts) != 1:
            found = " and ".join(layouts) or "none"
            raise InputError(f"a sweep has exactly one of [grid], [[run]] and [vary], and this has {found}.")
        read = {"grid": _grid, "run": _listed, "vary": _one_at_a_time}[layouts[0]]
        base = _base(file, keys.get(BASE, {}))
        runs = list(read(file, keys[layouts[0]], base))
        _check(runs)
    except InputError as error:
        raise InputError(f"{file}: {error}") from None
    shown = {"economy": Scenario.economy} | base
    kept = [key for key in shown if key in LISTS or key not in runs[0].labels]
    return Sweep(layouts[0], runs, {key: label_of(shown[key]) for key in kept})


def _base(file: Path, given: Any) -> Settings:
    if isinstance(given, str):
        scenario_file = path_named_in(file, given)
        return read_settings(scenario_file, read_toml(scenario_file), str(scenario_file))
    return _choice(file, given, "[base]").settings


def _grid(file: Path, table: Any, base: Settings) -> Iterator[Run]:
    axes = _axes(file, table, "[grid]")
    if (count := math.prod(map(len, axes.values()))) > _MOST_RUNS:
        raise InputError(f"[grid] has {count:,} runs, and the limit is {_MOST_RUNS:,}.")
    keys = {name: {key for choice in axis for key in choice.settings} for name, axis in axes.items()}
    for one, other in combinations(axes, 2):
        if both := (keys[one] & keys[other]) - set(LISTS):
            raise InputError(f"[grid]: {one} and {other} both set {min(both)}.")
    for choices in product(*axes.values()):
        labels = {name: choice.label for name, choice in zip(axes, choices, strict=True)}
        name = ", ".join(_named(axis, label) if known_key(axis) else label for axis, label in labels.items())
        yield Run(name, labels, merged([base, *(choice.settings for choice in choices)]))


def _listed(file: Path, tables: Any, base: Settings) -> Iterator[Run]:
    for number, table in enumerate(tables if isinstance(tables, list) else [tables], start=1):
        choice = _choice(file, table, f"run {number}")
        yield Run(choice.label, {}, merged([base, choice.settings]))


def _one_at_a_time(file: Path, table: Any, base: Settings) -> Iterator[Run]:
    yield Run(BASE, {"varied": "", "value": ""}, base)
    for name, axis in _axes(file, table, "[vary]").items():
        for label, settings in axis:
            yield Run(_named(name, label), {"varied": name, "value": label}, merged([base, settings]))


def _axes(file: Path, table: Any, where: str) -> dict[str, list[_Choice]]:
    axes: dict[str, list[_Choice]] = {}
    for spelt, given in entries_of(table, where):
        key, values = known_key(spelt), given if isinstance(given, list) else [given]
        name = key or spelt
        if not values or name in axes:
            raise InputError(f"{where}: {name} " + ("is given twice." if values else "has no values."))
        if key:
            read = [read_settings(file, {key: value}, where) for value in values]
            axes[name] = [_Choice(label_of(settings[key]), settings) for settings in read]
        elif all(isinstance(value, Mapping) for value in values) and fold(name) not in map(fold, _TAKEN):
            axes[name] = [_choice(file, value, f"{where} {name}") for value in values]
        else:
            raise InputError(f"{where}: {unknown_key(spelt)}")
    if not axes:
        raise InputError(f'{where} is empty. Give it a line such as fertility = ["low", "high"].')
    return axes


def _choice(file: Path, table: Any, where: str) -> _Choice:
    settings = read_settings(file, table, where)
    name = label_of(settings.pop("name", "")).strip()
    described = ", ".join(_named(key, label_of(value)) for key, value in settings.items())
    return _Choice(name or described or BASE, settings)


def _named(key: str, label: str) -> str:
    return label if key == "economy" else f"{key} {label}"


def _check(runs: list[Run]) -> None:
    if not runs:
        raise InputError("it has no run.")
    name, count = Counter(run.name for run in runs).most_common(1)[0]
    if count > 1:
        raise InputError(f"{count} runs are called '{name}'. Remove one, or give each a name of its own.")
    keys = {key for run in runs for key in run.settings}
    if FROM_YEAR in keys and not any(map(takes_year, keys)):
        raise InputError(
            "from_year cannot take effect, as no rule that is named here changes from a year on."
        )
    if (idle := keys.intersection(YEAR_SETTINGS)) and keys.isdisjoint(LIMITS):
        raise InputError(f"{min(idle)} cannot take effect without one of {', '.join(LIMITS)}.")
