"""Find the year in which the slide can end, and the size of its last, partial step."""

from collections.abc import Callable

from nenkin.axes import Floats
from nenkin.model.finance.slide import Ending, SlideRule

# From a level by year and age to the account's surplus at the horizon, which must be linear in the level.
Surplus = Callable[[Floats], float]

_HALVINGS = 60


def balancing_ending(slide: SlideRule, surplus: Surplus, horizon: int) -> Ending | None:
    """Return the shortest slide that leaves no deficit, or None if one up to row `horizon` is not enough.

    Enacted steps stand in full, whatever surplus they leave.
    """
    last_enacted = len(slide.enacted)
    for row in range(last_enacted, horizon + 1):
        if surplus(slide.level(Ending(row))) >= 0:
            return Ending(row, 1.0 if row == last_enacted else balancing_fraction(slide, surplus, row))
    return None


def balancing_fraction(slide: SlideRule, surplus: Surplus, row: int) -> float:
    """Return the fraction of the year's step that brings the surplus to zero.

    The caller has found that no step leaves a deficit, and that the whole step does not.
    """

    def surplus_at(fraction: float) -> float:
        return surplus(slide.level(Ending(row, fraction)))

    if slide.last_step == "level":
        return surplus_at(0) / (surplus_at(0) - surplus_at(1))
    # The nominal floor stops a part of the rate at some ages and not at others, so the surplus has corners.
    short, enough = 0.0, 1.0
    for _ in range(_HALVINGS):
        middle = (short + enough) / 2
        short, enough = (middle, enough) if surplus_at(middle) < 0 else (short, middle)
    return enough
