"""Turn the pay cap and the earnings test's threshold into the factors that the stages take.

Each can be given in yen or as a factor. Where both are given, the one that goes further holds.
"""

import numpy as np
from numpy.typing import ArrayLike

from nenkin.assumptions.rules.in_force import Rules
from nenkin.axes import Floats


def pay_cap_factor(rules: Rules, sex: str, years: ArrayLike, share_in_first_year: float) -> Floats:
    """Return the factor by which a higher cap (標準報酬月額の上限) raises the pay of each year."""

    def rise(year: ArrayLike) -> Floats:
        caps, multipliers = _known_points(rules, f"pay_cap.known_multipliers_{sex}")
        from_yen = np.interp(rules.series("pay_cap.monthly_amount", year), caps, multipliers)
        return np.maximum(from_yen, rules.phased(f"pay_cap.multiplier_{sex}", year)) - 1

    before, now = rise(np.array([np.subtract(years, 1), years]))
    return 1 + before + share_in_first_year * (now - before)


def lifted_share(rules: Rules, years: ArrayLike) -> Floats:
    """Return the share of the suspension of 2024 (在職老齢年金の支給停止) that is lifted in each year.

    The suspension falls at a constant rate between the known thresholds, and at the last rate beyond them.
    """
    thresholds, suspended = _known_points(rules, "earnings_test.known_suspensions")
    threshold, logarithm = rules.series("earnings_test.threshold", years), np.log(suspended / suspended[0])
    slope = (logarithm[-1] - logarithm[-2]) / (thresholds[-1] - thresholds[-2])
    beyond = slope * np.maximum(threshold - thresholds[-1], 0)
    from_yen = 1 - np.exp(np.interp(threshold, thresholds, logarithm) + beyond)
    return np.maximum(from_yen, rules.series("earnings_test.lifted_share", years))


def _known_points(rules: Rules, name: str) -> tuple[Floats, Floats]:
    """Return a rule's labels as amounts in yen, and its values."""
    entries = rules.entries(name)
    return np.array(list(entries), dtype=np.float64), np.array(list(entries.values()), dtype=np.float64)
