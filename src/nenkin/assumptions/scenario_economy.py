"""The economy of a scenario: the named one, with the scenario's own rates laid over it."""

from collections.abc import Mapping
from typing import Any

from nenkin.assumptions.actuals import with_actuals
from nenkin.assumptions.economy import Economy
from nenkin.assumptions.economy_headings import LIMITS
from nenkin.assumptions.long_run import with_long_run
from nenkin.assumptions.scenario import Scenario, base_rules_of, long_run_of
from nenkin.errors import collected_warnings


def economy_under(scenario: Scenario, named: Economy) -> Economy:
    """The named economy, then the file, the long-run rates, and last the actuals, which nothing overrides."""
    return with_actuals(
        with_long_run(with_its_file(scenario, named), long_run_of(scenario)), base_rules_of(scenario)
    )


def with_its_file(scenario: Scenario, named: Economy) -> Economy:
    """Return the named economy with the scenario's economy file, if it has one."""
    if not scenario.economy_file:
        return named
    from nenkin.assumptions.economy_file import apply_economy_file

    return apply_economy_file(named, scenario.economy_file)


def idle_economy_settings(scenario: Scenario, named: Economy) -> list[str]:
    """Return the economy file and each long-run rate, in words, if the economy is the same without it."""
    long_run = long_run_of(scenario)
    if not (scenario.economy_file or long_run):
        return []
    with collected_warnings():
        filed = with_its_file(scenario, named)
    rules = base_rules_of(scenario)

    def economy(start: Economy, rates: Mapping[str, Any]) -> Economy:
        return with_actuals(with_long_run(start, rates), rules)

    without = {"economy_file": economy(named, long_run)} if scenario.economy_file else {}
    for key in (key for key in LIMITS if key in long_run):
        others = {other: value for other, value in long_run.items() if other != key}
        without[f"{key} = {long_run[key]:g}"] = economy(filed, others)
    whole = economy(filed, long_run)
    return [label for label, other in without.items() if whole.is_close(other)]
