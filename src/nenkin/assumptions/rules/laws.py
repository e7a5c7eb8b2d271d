"""The laws that a scenario can choose: that of the valuation, and each later act on top of those before it.

An act is a reform file in acts/, named for its year.
"""

from functools import cache
from pathlib import Path
from typing import Any

from nenkin.assumptions.rules.in_force import Rules, current_law
from nenkin.assumptions.rules.reform import Reform, read_reform, with_changes
from nenkin.errors import InputError
from nenkin.files.spelling import parse_year

VALUATION_LAW = 2024
_ACTS = {int(path.stem): path for path in sorted(Path(__file__).with_name("acts").glob("*.toml"))}
LAWS = (VALUATION_LAW, *_ACTS)


def read_law(given: Any) -> int:
    """Return the year of a law as a user types it."""
    year = parse_year(str(given))
    if year is None or year not in LAWS:
        raise InputError(f"law must be {' or '.join(map(str, LAWS))}, not {given!r}.")
    return year


@cache
def acts_of(law: int) -> dict[int, Reform]:
    """Return the acts that lead from the valuation's law to this one, by year."""
    return {year: read_reform(path) for year, path in _ACTS.items() if year <= law}


@cache
def law_rules(law: int) -> Rules:
    """Return the rules of the valuation, with each act up to this year laid on top in turn."""
    rules = current_law()
    for act in acts_of(law).values():
        rules = with_changes(rules, act.changes)
    return rules
