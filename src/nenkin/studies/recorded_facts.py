"""What a study records of its scenarios, so that its caveats can be given as a result's are.

A fact that does not apply is left out. See docs/reference/formats/studies.md.
"""

from collections.abc import Iterable, Sequence
from dataclasses import asdict
from typing import Any, NamedTuple, Self

from nenkin.assumptions.actuals_file import read_actuals
from nenkin.assumptions.economy import Economy
from nenkin.assumptions.economy_file import mean_rates
from nenkin.assumptions.rules import Rules
from nenkin.assumptions.rules.laws import VALUATION_LAW
from nenkin.assumptions.rules.pension_age import largest_rise
from nenkin.assumptions.rules.reform import read_reform
from nenkin.assumptions.rules.slides import PARTS, earliest_end_year
from nenkin.assumptions.scenario import Scenario, actuals_file_of
from nenkin.assumptions.scenario_economy import economy_under, idle_economy_settings
from nenkin.axes import RESULT_YEAR
from nenkin.errors import collected_warnings


class RuleFacts(NamedTuple):
    """What the caveats need to know of one run's rules, wherever those were set."""

    structural_reforms: tuple[str, ...]
    # Of the basic and of the earnings-related slide.
    earliest_end_years: tuple[int, ...]

    @classmethod
    def of(cls, rules: Rules) -> Self:
        is_in_force = {
            "pension_age": largest_rise(rules) > 0,
            "category3": rules.number("category3.premium_share") > 0,
            "pay_as_you_go": rules.switch("balance.pay_as_you_go"),
        }
        reforms = tuple(name for name, holds in is_in_force.items() if holds)
        return cls(reforms, tuple(earliest_end_year(rules, part) for part in PARTS))


def recorded_facts(scenarios: Sequence[Scenario], rules: Iterable[RuleFacts]) -> dict[str, Any]:
    """Return what holds for any of the runs: the latest law, the actuals, and the facts of the rules."""
    distinct, law = set(rules), max(scenario.law for scenario in scenarios)
    years = {part: max(each.earliest_end_years[at] for each in distinct) for at, part in enumerate(PARTS)}
    facts = {
        "law": law if law != VALUATION_LAW else None,
        "actuals": _actuals(scenarios),
        "structural_reforms": sorted({name for each in distinct for name in each.structural_reforms}),
        "earliest_end_years": {part: year for part, year in years.items() if year > RESULT_YEAR.first},
    }
    return {name: fact for name, fact in facts.items() if fact}


def facts_of_one(scenario: Scenario, rules: Rules, named: Economy) -> dict[str, Any]:
    """Return the facts of a stochastic run, whose paths share one scenario and its `named` economy."""
    file = scenario.economy_file
    facts = {
        "changes_in_files": [asdict(each) for path in scenario.rules for each in read_reform(path).changes],
        "idle_changes": idle_economy_settings(scenario, named),
    }
    with collected_warnings():
        means = {"economy_file_means": mean_rates(economy_under(scenario, named), file)} if file else {}
    given = {name: fact for name, fact in facts.items() if fact}
    return recorded_facts([scenario], [RuleFacts.of(rules)]) | given | means


def _actuals(scenarios: Sequence[Scenario]) -> dict[str, Any] | None:
    """Several files of actuals have no last years in common."""
    files = dict.fromkeys(filter(None, map(actuals_file_of, scenarios)))
    known = [read_actuals(file).summary() for file in files]
    if len(known) > 1:
        return {"last_years": {}, "not_final": [entry for each in known for entry in each["not_final"]]}
    return next(iter(known), None)
