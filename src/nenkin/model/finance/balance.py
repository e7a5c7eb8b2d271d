"""Find the year in which the slide can end, and the size of its last, partial step."""

from collections.abc import Callable, Sequence

from nenkin.model.finance.slide import Ending, SlideRule

# From each slide's level by year and age to the account's surplus at the horizon, which is linear in them.
Surplus = Callable[..., float]

_HALVINGS = 60


def balancing_ending(slide: SlideRule | Sequence[SlideRule], surplus: Surplus, horizon: int) -> Ending | None:
    """Return the shortest slide that leaves no deficit, or None if one up to row `horizon` is not enough.

    Several slides end together. Steps that are enacted, or that come before the earliest end, stand in full.
    """
    slides = [slide] if isinstance(slide, SlideRule) else slide
    earliest = max(max(len(each.enacted), each.earliest_end) for each in slides)
    for row in range(earliest, horizon + 1):
        if surplus(*(each.level(Ending(row)) for each in slides)) >= 0:
            return Ending(row, 1.0 if row == earliest else _balancing_fraction(slides, surplus, row))
    return None


def _balancing_fraction(slides: Sequence[SlideRule], surplus: Surplus, row: int) -> float:
    """Return the fraction of the year's step that brings the surplus to zero.

    The caller has found that no step leaves a deficit, and that the whole step does not.
    """

    def surplus_at(fraction: float) -> float:
        return surplus(*(slide.level(Ending(row, fraction)) for slide in slides))

    if all(slide.last_step == "level" for slide in slides):
        return surplus_at(0) / (surplus_at(0) - surplus_at(1))
    # The nominal floor stops a part of the rate at some ages and not at others, so the surplus has corners.
    short, enough = 0.0, 1.0
    for _ in range(_HALVINGS):
        middle = (short + enough) / 2
        short, enough = (middle, enough) if surplus_at(middle) < 0 else (short, middle)
    return enough
