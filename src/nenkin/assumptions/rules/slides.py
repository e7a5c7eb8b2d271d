"""Give each pension's own terms of the macroeconomic slide. A part is "basic" or "earnings"."""

import numpy as np

from nenkin.assumptions.rules.in_force import Rules
from nenkin.axes import ACCOUNT_YEAR, Floats

PARTS = ("basic", "earnings")


def last_enacted_year(rules: Rules) -> int:
    """Return the last year whose slides are facts."""
    return int(max(rules.entries("slide.enacted")))


def enacted_factors(rules: Rules, part: str) -> tuple[float, ...]:
    """Return the factor of each enacted slide, from the accounts' first year with flows."""
    own = rules.entries("slide.enacted_earnings") if part == "earnings" else {}
    years = range(ACCOUNT_YEAR.first + 1, last_enacted_year(rules) + 1)
    common = rules.series("slide.enacted", years).tolist()
    return tuple(own.get(str(year), factor) for year, factor in zip(years, common, strict=True))


def decided_steps(rules: Rules, part: str) -> list[float]:
    """Return the part of each step that reviews have decided on, from the accounts' first year."""
    return list(rules.entries(f"slide.decided_{part}").values())


def applied_rate(rules: Rules, part: str, rate: Floats) -> Floats:
    """Return the slide rate of each account year, at the share of it that this pension bears.

    The law takes the share of the cut, which is 1 - 1 / (1 + rate), and not of the rate itself.
    """
    share, full = rules.series(f"slide.share_{part}", ACCOUNT_YEAR), np.maximum(rate, 0)
    return share * full / (1 + (1 - share) * full)


def earliest_end_year(rules: Rules, part: str) -> int:
    """Return the year until which this slide acts in any case. Aligned slides share the later year."""
    parts = PARTS if rules.switch("balance.aligned") else (part,)
    given = (rules.integer(f"balance.earliest_end_year_{name}") for name in parts)
    return max(last_enacted_year(rules), *given)


def has_one_level(rules: Rules) -> bool:
    """Say whether both pensions take one level: their slides are aligned, and equal in every year."""
    basic, earnings = (
        (enacted_factors(rules, part), rules.series(f"slide.share_{part}", ACCOUNT_YEAR).tolist())
        for part in PARTS
    )
    return rules.switch("balance.aligned") and basic == earnings
