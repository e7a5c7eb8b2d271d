"""A summary's answer in words."""

from collections.abc import Mapping
from typing import Any

from nenkin.axes import RESULT_YEAR

PARTS = {"basic": "basic pension", "earnings": "earnings-related pension"}
_ENDINGS = {
    "solved": "ends in {year}",
    "not_needed": "no adjustment is needed",
    "no_balance": "no end year balances the account",
    "fixed": "is set to end, and last acts in {year}",
    "floor": "last acts in {year}; all adjustment stops at the floor",
    "held": "last acts in {year}; contributions balance the account",
    "pay_as_you_go": "gives way to pay as you go in {year}, when a reserve runs out",
}


def slide_verdict(summary: Mapping[str, Any], part: str) -> str:
    ending, exhausted = summary[f"ending_{part}"], summary[f"exhaustion_year_{part}"]
    words = [_ENDINGS[ending].format(year=summary[f"end_year_{part}"])]
    if ending != "no_balance" and not summary[f"balanced_{part}"]:
        words.append("the account does not balance")
    if exhausted:
        words.append(f"the reserve runs out in {exhausted}")
    elif not summary[f"balanced_{part}"]:
        words.append("the reserve lasts, but ends below its target")
    return "; ".join(words)


def is_balanced(summary: Mapping[str, Any], part: str) -> bool:
    """A summary that does not say is read as the official programs' is: the last year is no answer."""
    return bool(summary.get(f"balanced_{part}", summary.get(f"end_year_{part}", 0) < RESULT_YEAR.last))


def is_financed(summary: Mapping[str, Any]) -> bool:
    """Whether both accounts can pay the final rates. One that balances at an early horizon may run dry."""
    return all(is_balanced(summary, part) and not summary.get(f"exhaustion_year_{part}") for part in PARTS)


def is_sample(summary: Mapping[str, Any]) -> bool:
    inputs = summary.get("inputs")
    return isinstance(inputs, dict) and inputs.get("kind") == "sample"
