"""Make the sample's dependants, survivors and disability by AGE, for all schemes alike."""

import numpy as np

from nenkin.axes import Floats
from nenkin.model.sample.curves import AGE, AGES, bell, falling, rising

HUSBANDS_SENIORITY = 2
CHILDREN_PER_PARENT = 1.5
THIRD_CHILDREN_PER_PARENT = 0.15
GRADE_1_SHARE = 0.2
_RECOVERY_RATE = 0.005
_DISABLED_MORTALITY = 2.0
_REMARRIAGE_RATE = 0.02


def with_child_share() -> Floats:
    """Return the share of married people who have a child under 18."""
    return 0.8 * rising(AGES, 24, 3) * falling(AGES, 50, 3)


def spouse_age(sex: str) -> Floats:
    """Return the age of the spouse of a person of this sex."""
    gap = HUSBANDS_SENIORITY if sex == "women" else -HUSBANDS_SENIORITY
    return np.clip(AGES + gap, 20, AGE.last - 2)


def child_age() -> Floats:
    """Return the age of a parent's child."""
    return np.clip((AGES - 20) / 2, 0, 17)


def survivor_share(sex: str) -> Floats:
    """Return the share of deaths that leave a spouse who can claim. Few widowers can."""
    return (0.1 if sex == "women" else 0.85) * rising(AGES, 31, 4) * falling(AGES, 94, 4)


def disability_rate() -> Floats:
    """Return the share of the insured who become disabled in a year."""
    return 0.0007 * np.exp((np.minimum(AGES, 60) - 40) / 16) * rising(AGES, 22, 2)


def disability_lapse(mortality: Floats) -> Floats:
    """Return the rate at which disability pensions end, by recovery or by death."""
    return _RECOVERY_RATE + np.minimum(_DISABLED_MORTALITY * mortality, (1 + mortality) / 2)


def survivor_lapse(mortality: Floats) -> Floats:
    """Return the rate at which survivors' pensions end, by death or by remarriage."""
    return mortality + _REMARRIAGE_RATE * bell(AGES, 30, 10)
