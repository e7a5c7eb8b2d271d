"""What is special about a call. A program cannot see the scenario, so its engine file must tell it."""

from functools import cache
from typing import get_args

from nenkin.assumptions.rules import OPTIONS, Rules, current_law, rules_for
from nenkin.assumptions.scenario import Scenario, variants_of
from nenkin.assumptions.variants import NUMBER_SETTINGS, Labour, Level, Variants
from nenkin.errors import InputError

_NAMED = (*NUMBER_SETTINGS, "labour")
_VARIANTS = [
    f"{name}-{value}" for name in _NAMED for value in get_args(Labour if name == "labour" else Level)
]
CONDITIONS = (*_VARIANTS, *OPTIONS, "given-level", "past-service")

_USUAL = {f"{name}-{getattr(Variants(), name)}" for name in _NAMED}
# These two stages see the population only through the files of earlier ones.
_WITHOUT_VARIANTS = ("basic", "employee_accounts")
# The numbers that change a table which a stage's program would read from the input files.
_CHANGED_BY = {
    "national": ("total_fertility", "extra_life_years"),
    "employee_benefits": ("extra_life_years",),
}
# The chain applies these itself, through given levels and other rules.
_RULES_OF_THE_CHAIN = (
    "balance.stop_at_floor",
    "balance.pay_as_you_go",
    "balance.pay_as_you_go_together",
    "balance.replacement_floor",
    "balance.held_replacement_rate",
    "balance.contribution_start_year",
    "indexation.follows_contribution_rate",
)


def conditions_of(stage: str, scenario: Scenario, rules: Rules) -> set[str]:
    """Options are told from the rules, since the chain calls some stages with an option switched off."""
    variants, named = variants_of(scenario), () if stage in _WITHOUT_VARIANTS else _NAMED
    refuse_unfiled_population(stage, variants)
    options = {
        option
        for option in scenario.options
        if all(rules.by_name[name] == rules_for([option]).by_name[name] for name in _rules_set_by(option))
    }
    return options | {f"{name}-{getattr(variants, name)}" for name in named}


def refuse_unfiled_population(stage: str, variants: Variants) -> None:
    """A program reads its population from the input files, so it would silently run an official one."""
    changes_a_table = any(getattr(variants, name) is not None for name in _CHANGED_BY.get(stage, ()))
    if changes_a_table or (stage == "insured" and not variants.is_official):
        raise InputError(
            f"A program cannot run stage {stage} with this population, as the input files hold only the "
            "seven official ones. Use nenkin's own engine for that stage, or choose one official variant."
        )


def departures_of(conditions: set[str], rules: Rules) -> set[str]:
    """The conditions and the changed rules in which a call differs from the valuation's main case."""
    reformed = _differing(rules, rules_for(sorted(conditions & OPTIONS.keys()))) - set(_RULES_OF_THE_CHAIN)
    return (conditions - _USUAL) | reformed


@cache
def _rules_set_by(option: str) -> set[str]:
    return _differing(rules_for([option]), current_law())


def _differing(rules: Rules, others: Rules) -> set[str]:
    return {name for name, rule in rules.by_name.items() if rule.content != others.by_name[name].content}
