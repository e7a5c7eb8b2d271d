"""What was asked of one analysis, checked before any work is done."""

import inspect
from collections.abc import Callable, Iterable, Mapping
from dataclasses import dataclass, field
from pathlib import Path
from typing import Any

from nenkin import analyses
from nenkin.assumptions.rules.units import read_switch
from nenkin.errors import InputError
from nenkin.files.spelling import choose_name, narrowed, parse_fraction, parse_year

FUNCTIONS: dict[str, Callable[..., Any]] = {
    "households": analyses.households,
    "cost": analyses.cost,
    "indicators": analyses.indicators,
    "gap": analyses.gap,
    "reconcile": analyses.reconcile,
    "steady-state": analyses.steady_state,
    "balance-sheet": analyses.balance_sheet,
    "cohorts": analyses.cohorts,
    "swedish": analyses.swedish,
    "slide": analyses.slide,
}
_TAKES = {
    "actual": ("gap",),
    "against": ("households", "cost", "gap", "reconcile", "steady-state"),
    "households": ("households",),
    "gdp": ("cost",),
}


@dataclass(frozen=True)
class Request:
    name: str
    actual: Path | None = None
    against: Path | None = None
    data: Path | None = None
    # Keyword arguments of the analysis's function.
    settings: Mapping[str, Any] = field(default_factory=dict)
    households: Path | None = None
    gdp: Path | None = None

    def __post_init__(self) -> None:
        for flag, names in _TAKES.items():
            if getattr(self, flag) and self.name not in names:
                raise InputError(f"{self.name} takes no --{flag}: that is for {', '.join(names)}.")


def read_settings(name: str, pairs: Iterable[str]) -> dict[str, Any]:
    """From words such as `valuation_year=2030`. The function's signature says what each may be."""
    parameters = inspect.signature(FUNCTIONS[name]).parameters.values()
    kinds = {each.name: str(each.annotation) for each in parameters if each.kind is each.KEYWORD_ONLY}
    settings = {}
    for pair in pairs:
        if not kinds:
            raise InputError(f"{name} has no settings.")
        given, equals, spelt = narrowed(pair).partition("=")
        key = choose_name("setting", given, kinds)
        if not equals or key in settings:
            raise InputError(f"--set {pair}: give each setting once, as {key}=VALUE.")
        settings[key] = _value(key, spelt.strip(), kinds[key])
    return settings


def _value(key: str, spelt: str, kind: str) -> Any:
    if "Literal" in kind:
        return spelt.lower()
    if "bool" in kind:
        return read_switch(spelt, key)
    if "tuple" in kind:
        numbers = tuple(_value(key, part, "float") for part in spelt.split(","))
        if "..." not in kind and len(numbers) != 2:
            raise InputError(f"{key} takes two numbers with a comma between them, not '{spelt}'.")
        return numbers
    whole = "int" in kind
    if (number := (parse_year if whole else parse_fraction)(spelt)) is None:
        raise InputError(f"{key} must be a {'whole ' if whole else ''}number, not '{spelt}'.")
    return number
