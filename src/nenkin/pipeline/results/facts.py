"""What a reader of a result must know, as plain values. `reports.caveats` puts it into words."""

from collections.abc import Mapping
from typing import Any

import numpy as np

from nenkin.assumptions.rules import current_law
from nenkin.assumptions.rules.change import Change
from nenkin.assumptions.rules.contribution_link import CONTRIBUTION_RATE, DISPOSABLE_RATE, LINK
from nenkin.assumptions.rules.reform import with_changes
from nenkin.axes import RESULT_YEAR
from nenkin.pipeline.results.result import Result, tables_of
from nenkin.pipeline.results.verdict import is_balanced

FIRST_RELEASE = "0.1.0"
_PARTS = {"national": "basic", "employees": "earnings", "unified": "earnings"}
# A reserve that is solved for meets its target far more closely than this many years of outgo.
_ABOVE_TARGET = 0.1


def facts_of(result: Result) -> dict[str, Any]:
    """The summary, with `surpluses` and `corrected_since`, which results of every release can give."""
    summary = result.summary
    return summary | {
        "surpluses": _surpluses(result, summary),
        "corrected_since": is_corrected_since(summary),
    }


def is_corrected_since(summary: Mapping[str, Any]) -> bool:
    """Whether the first release wrote it, for a reform whose replacement rate that release got wrong."""
    if summary.get("nenkin_version") != FIRST_RELEASE:
        return False
    changes = [Change(**change) for change in summary.get("rule_changes", ())]
    rules = with_changes(current_law().changed({LINK: False}), changes)
    full_amounts = rules.entries("pension.full_basic_amount").values()
    paid, revising = (rules.series(name, RESULT_YEAR) for name in (CONTRIBUTION_RATE, DISPOSABLE_RATE))
    is_held = bool(rules.number("balance.held_replacement_rate"))
    return is_held or len(set(full_amounts)) > 1 or not np.array_equal(paid, revising)


def _surpluses(result: Result, summary: Mapping[str, Any]) -> dict[str, float]:
    """The last reserve ratio of each account that ends with more than its target asks for."""
    changed = {change.get("rule"): change.get("value") for change in summary.get("rule_changes", ())}
    target, horizon = (
        changed.get(name, current_law().number(name))
        for name in ("balance.target_reserve_ratio", "balance.horizon_year")
    )
    found = {}
    for account, part in _PARTS.items():
        table = tables_of(result).get(account, {})
        # With a later horizon, the reserve of the last year is still on its way down to the target.
        is_spent_later = horizon > RESULT_YEAR.last and summary.get(f"ending_{part}") in ("solved", "held")
        if {"year", "reserve_ratio"} <= set(table) and is_balanced(summary, part) and not is_spent_later:
            last = (table["year"] == RESULT_YEAR.last) & (table.get("scheme", "all") == "all")
            if (ratio := float(table["reserve_ratio"][last].sum())) > target + _ABOVE_TARGET:
                found[account] = ratio
    return found
