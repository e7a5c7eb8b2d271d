"""The settings that the official interface can express. Any other would never reach the programs."""

from collections.abc import Collection
from dataclasses import fields

from nenkin.assumptions.rules.reform import read_reform
from nenkin.assumptions.scenario import Scenario
from nenkin.errors import InputError
from nenkin.pipeline.official.interface.codes import OPTION_CODES

_POPULATION = ("fertility", "mortality", "migration")
_BY_CODES = ("economy", *_POPULATION, "labour", "options", "past_service")
_BY_THE_ECONOMY_FILE = (
    "economy_file",
    "real_return_pct",
    "inflation_pct",
    "real_wage_growth_pct",
    "long_run_from",
    "transition_from",
)
_BY_GIVEN_LEVELS = ("stop_at_floor",)
_EXPRESSIBLE = (*_BY_CODES, *_BY_THE_ECONOMY_FILE, *_BY_GIVEN_LEVELS)


def inexpressible(scenario: Scenario, stages: Collection[str]) -> list[str]:
    """The names of all that the scenario asks for, and that the programs of these stages cannot be told."""
    if not stages:
        return []
    usual = type(scenario)()
    changed = [
        each.name for each in fields(usual) if getattr(scenario, each.name) != getattr(usual, each.name)
    ]
    names = [_with_its_rules(name, scenario) for name in changed if name not in _EXPRESSIBLE]
    names += [option for option in scenario.options if option not in OPTION_CODES]
    # The input files hold no population with two variants at once.
    if len(varied := [name for name in _POPULATION if name in changed]) > 1:
        names.append(" + ".join(f"{name}={getattr(scenario, name)}" for name in varied))
    return names


def refuse_inexpressible(scenario: Scenario, stages: Collection[str]) -> None:
    """Or the result would name a setting that the programs never applied."""
    if names := inexpressible(scenario, stages):
        raise InputError(
            f"programs with the official interface cannot be told of: {'; '.join(names)}. Leave that out, or "
            "run without --programs. If your own program has such a change built in, describe the program in "
            "an engine file and give it with --engine."
        )


def _with_its_rules(setting: str, scenario: Scenario) -> str:
    changes = {
        "changes": scenario.changes,
        "rules": tuple(change for path in scenario.rules for change in read_reform(path).changes),
    }
    rules = dict.fromkeys(change.rule for change in changes.get(setting, ()))
    return f"{setting} ({', '.join(rules)})" if rules else setting
