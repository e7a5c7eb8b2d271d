"""Express the coverage (適用拡大) of each year as a mix of the valuation's options.

See docs/method/law-2025.md. An option covers its groups in full, whatever share of them the law covers.
"""

import numpy as np

from nenkin.assumptions.rules.in_force import Rules
from nenkin.axes import YEAR, Axis, Floats

COVERAGE_OPTION = Axis("option", range(1, 6))
# Each group of people, and the options that cover it.
GROUPS = {
    "small_firms": (1, 2, 3, 4),
    "exempt_industries": (1, 2, 3, 4),
    "low_pay": (2, 3, 4),
    "sole_proprietors": (3, 4),
    "ten_hours": (4,),
}
# This option brings in a part of the low-paid, and so counts only for those who are not yet covered.
_MINIMUM_WAGE = 5


def covered_shares(rules: Rules) -> Floats:
    """Return the share of each group that is covered, by group and YEAR."""
    extent = rules.phased("coverage.extent", YEAR)
    return np.array(
        [
            np.where(np.isin(extent, options), 1.0, rules.series(f"coverage.{group}_share", YEAR))
            for group, options in GROUPS.items()
        ]
    )


def exempt_part(rules: Rules) -> float:
    """Return the part of option 1's persons who work in exempt industries."""
    persons = rules.entries("insured.first_option_persons")
    return float(persons["exempt_industries"] / sum(persons.values()))


def option_weights(rules: Rules, exempt: float | None = None) -> Floats:
    """Return the weights by YEAR and COVERAGE_OPTION with which the options add up to the coverage in force.

    `exempt` is the part of option 1 that is in exempt industries, if only some of its persons are counted.
    """
    small_firms, industries, low_pay, proprietors, ten_hours = covered_shares(rules)
    first = small_firms + (exempt_part(rules) if exempt is None else exempt) * (industries - small_firms)
    minimum_wage = (rules.phased("coverage.extent", YEAR) == _MINIMUM_WAGE) * (1 - low_pay)
    return np.column_stack(
        [first - low_pay, low_pay - proprietors, proprietors - ten_hours, ten_hours, minimum_wage]
    )


def options_in_use(rules: Rules) -> list[int]:
    """Return the options whose head counts the coverage in force is made from."""
    used = option_weights(rules, 0).any(axis=0) | option_weights(rules, 1).any(axis=0)
    return [int(option) for option in COVERAGE_OPTION.values[used]]


def widening_years(rules: Rules) -> list[int]:
    """Return the years in which coverage widens beyond the law of 2024."""
    weights = np.hstack([option_weights(rules, 0), option_weights(rules, 1)])
    return [int(year) for year in YEAR.values[1:][np.diff(weights, axis=0).any(axis=1)]]


def is_one_option(rules: Rules) -> bool:
    """Say whether coverage stays as it is, or widens at once to that of `coverage.extent`."""
    extent = rules.integer("coverage.extent")
    expected = ([extent], [rules.integer("coverage.start_year")]) if extent else ([], [])
    return (options_in_use(rules), widening_years(rules)) == expected


def narrowing_year(rules: Rules) -> int | None:
    """Return the first year in which some people would lose their coverage, or None."""
    shares = covered_shares(rules)
    minimum_wage = rules.phased("coverage.extent", YEAR) == _MINIMUM_WAGE
    low_paid = np.maximum(shares[list(GROUPS).index("low_pay")], minimum_wage)
    falls = (np.diff(np.vstack([shares, low_paid])) < 0).any(axis=0)
    return int(YEAR.values[1:][falls][0]) if falls.any() else None
