"""Find the changes of a scenario that had no effect on its run.

Such a change restates the rules, goes less far than the law, or waits for something that never happens, such
as a fall in wages. Only the quick steps run again, without the change. Any other change always acts.
"""

from dataclasses import replace

import numpy as np

from nenkin.assumptions.rules import Rules
from nenkin.assumptions.rules.coverage import option_weights
from nenkin.assumptions.rules.limits_in_yen import lifted_share, pay_cap_factor
from nenkin.assumptions.rules.reform import parts_of, with_changes
from nenkin.assumptions.scenario import Scenario, base_rules_of, reforms_of
from nenkin.axes import ACCOUNT_YEAR, RESULT_YEAR, SEX, YEAR, Floats
from nenkin.errors import InputError
from nenkin.model.indexation import index_economy
from nenkin.model.stages.dispatch import COMPILED
from nenkin.pipeline.balance import balance, revises_benefits
from nenkin.pipeline.chain import Projection, balancing_stages
from nenkin.pipeline.headline import headline_of

_OF_THE_BALANCING = (
    "slide.nominal_floor",
    "slide.carry_over",
    "slide.share_basic",
    "slide.share_earnings",
    "balance.stop_at_floor",
    "balance.pay_as_you_go",
    "balance.pay_as_you_go_together",
    "balance.earliest_end_year_basic",
    "balance.earliest_end_year_earnings",
    "balance.end_year_basic",
    "balance.end_year_earnings",
    "balance.horizon_year",
    "balance.target_reserve_ratio",
    "slips.aligned_level_lost_without_balance",
)
# These reach the stages only through `_limits_in_force`, where the one that goes furthest holds.
_OVERLAPPING = ("coverage.", "pay_cap.", "earnings_test.")


def idle_changes(projection: Projection, scenario: Scenario) -> list[str]:
    """Each option by its name, and each other change in words."""
    parts = parts_of(reforms_of(scenario))
    law = base_rules_of(scenario)

    def without(label: str) -> Rules:
        return with_changes(law, [change for other in parts if other != label for change in parts[other]])

    return [label for label in parts if _gives_the_same(projection, without(label))]


@np.errstate(all="ignore")
def _gives_the_same(projection: Projection, others: Rules) -> bool:
    rules = projection.prepared.rules
    moved = [name for name in rules.by_name if _differs(name, rules, others)]
    if not moved:
        return True
    if all(name.startswith("indexation.") for name in moved):
        same = index_economy(projection.economy, rules).is_close(index_economy(projection.economy, others))
        return same and revises_benefits(rules) == revises_benefits(others)
    if all(name.startswith(_OVERLAPPING) for name in moved):
        return np.array_equal(_limits_in_force(rules), _limits_in_force(others))
    if moved == ["slide.fixed_rate"]:
        return _comes_after_the_slides(projection, rules, others)
    return set(moved) <= set(_OF_THE_BALANCING) and _balances_alike(projection, others)


def _differs(name: str, rules: Rules, others: Rules) -> bool:
    if rules.by_name[name] == others.by_name[name]:
        return False
    if rules.by_name[name].is_dated:
        return not np.array_equal(rules.series(name, ACCOUNT_YEAR), others.series(name, ACCOUNT_YEAR))
    return True


def _limits_in_force(rules: Rules) -> Floats:
    """By year: who is covered, what the pay cap adds, and how much of the earnings test is lifted."""
    coverage = (option_weights(rules, exempt) for exempt in (0, 1))
    caps = (pay_cap_factor(rules, str(sex), YEAR.values, share_in_first_year=1) for sex in SEX.labels)
    return np.column_stack([*coverage, *caps, lifted_share(rules, YEAR.values)])


def _comes_after_the_slides(projection: Projection, rules: Rules, others: Rules) -> bool:
    """A slide may have stood still for want of a rate, so its last year must come before the change."""
    figures = headline_of(projection)
    if {"no_balance", "pay_as_you_go"} & {figures["ending_basic"], figures["ending_earnings"]}:
        return False
    years = range(RESULT_YEAR.first, max(figures["end_year_basic"], figures["end_year_earnings"]) + 2)
    return np.array_equal(rules.series("slide.fixed_rate", years), others.series("slide.fixed_rate", years))


def _balances_alike(projection: Projection, others: Rules) -> bool:
    prepared = projection.prepared
    if revises_benefits(others) or not set(prepared.engines.names.values()) <= {COMPILED, "python"}:
        return False
    stages = balancing_stages(
        prepared, projection.national, projection.employee_benefits, projection.indexation
    )
    try:
        other = replace(projection, balanced=balance(stages, others))
    except InputError:
        return False
    ours, theirs = projection.employee_accounts, other.employee_accounts
    verdicts = [
        (run.basic.outlook.balanced, run.employee_accounts.outlook.balanced, run.balanced.contribution_rate)
        for run in (projection, other)
    ]
    slides = (ours.basic_slide, theirs.basic_slide), (ours.earnings_slide, theirs.earnings_slide)
    return verdicts[0] == verdicts[1] and all(one.is_close(other) for one, other in slides)
