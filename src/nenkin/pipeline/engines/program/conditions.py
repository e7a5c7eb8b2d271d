"""What is special about a call. A program cannot see the scenario, so its engine file must tell it."""

from dataclasses import asdict
from functools import cache
from typing import get_args

from nenkin.assumptions.rules import OPTIONS, Rules, current_law, rules_for
from nenkin.assumptions.scenario import Scenario, variants_of
from nenkin.assumptions.variants import Labour, Level, Variants

_VARIANTS = [
    f"{name}-{value}"
    for name in asdict(Variants())
    for value in get_args(Labour if name == "labour" else Level)
]
CONDITIONS = (*_VARIANTS, *OPTIONS, "given-level", "past-service")

_USUAL = {f"{name}-{value}" for name, value in asdict(Variants()).items()}
# These two stages see the population only through the files of earlier ones.
_WITHOUT_VARIANTS = ("basic", "employee_accounts")
# The chain applies these itself, through given levels and other rules.
_RULES_OF_THE_CHAIN = (
    "balance.stop_at_floor",
    "balance.replacement_floor",
    "balance.held_replacement_rate",
    "balance.contribution_start_year",
    "indexation.follows_contribution_rate",
)


def conditions_of(stage: str, scenario: Scenario, rules: Rules) -> set[str]:
    """Options are told from the rules, since the chain calls some stages with an option switched off."""
    variants = {} if stage in _WITHOUT_VARIANTS else asdict(variants_of(scenario))
    options = {
        option
        for option in scenario.options
        if all(rules.by_name[name] == rules_for([option]).by_name[name] for name in _rules_set_by(option))
    }
    return options | {f"{name}-{value}" for name, value in variants.items()}


def departures_of(conditions: set[str], rules: Rules) -> set[str]:
    """The conditions and the changed rules in which a call differs from the valuation's main case."""
    reformed = _differing(rules, rules_for(sorted(conditions & OPTIONS.keys()))) - set(_RULES_OF_THE_CHAIN)
    return (conditions - _USUAL) | reformed


@cache
def _rules_set_by(option: str) -> set[str]:
    return _differing(rules_for([option]), current_law())


def _differing(rules: Rules, others: Rules) -> set[str]:
    return {name for name, rule in rules.by_name.items() if rule.content != others.by_name[name].content}
