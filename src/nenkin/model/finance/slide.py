"""Turn the rate of the macroeconomic slide (マクロ経済スライド) into the level of each cohort's pension."""

from dataclasses import dataclass
from functools import cached_property
from typing import Any, Literal, NamedTuple

import numpy as np
from numpy.typing import NDArray

from nenkin.axes import Floats

Switch = bool | NDArray[np.bool_]


class Ending(NamedTuple):
    """The slide runs in full before the year in `row`, and by `fraction` in it."""

    row: int
    fraction: float = 1.0


@dataclass(frozen=True, eq=False)
class SlideRule:
    """This says how the slide acts on pensions.

    The defaults are the conventions of 2024. Those of 2004 are `carry_over=False, last_step="rate"`.
    """

    # The slide rate of each year. A full step divides pensions by 1 + rate.
    rate: Floats
    # By year and age: the factor by which pensions would be revised with no slide.
    revision: Floats
    # Each switch is one value for all years, or one for each year.
    nominal_floor: Switch = True
    carry_over: Switch = True
    # The factors that stand as facts at every age, for rows 1, 2 and so on.
    enacted: tuple[float, ...] = ()
    # What the last year's fraction is of: each cohort's fall in level, or the rate before the nominal floor.
    last_step: Literal["level", "rate"] = "level"
    # The slide acts in full up to this row, even if the account needs less.
    earliest_end: int = 0

    @cached_property
    def wanted(self) -> Floats:
        """Return the step that is due by year and age, before the nominal floor.

        It includes the cohort's carry-over (キャリーオーバー), which is what the floor stopped in earlier
        years.
        """
        carries = np.broadcast_to(np.logical_and(self.nominal_floor, self.carry_over), self.rate.shape)
        wanted = np.ones(self.revision.shape)
        carried = np.ones(self.revision.shape[1])
        for row in range(len(self.enacted) + 1, len(wanted)):
            wanted[row] = (1 + self.rate[row]) / a_year_younger(carried)
            carried = self._allowed(wanted[row], row) / wanted[row] if carries[row] else np.ones_like(carried)
        return wanted

    @cached_property
    def divisor(self) -> Floats:
        """Return what the slide divides the revision by, by year and age."""
        divisor = np.array([self._allowed(wanted, row) for row, wanted in enumerate(self.wanted)])
        divisor[1 : len(self.enacted) + 1] /= np.array(self.enacted)[:, np.newaxis]
        return divisor

    @cached_property
    def endless_level(self) -> Floats:
        """Return the fraction of a pension that a slide with no end would leave, by year and age."""
        level = np.ones(self.revision.shape)
        for row in range(1, len(level)):
            level[row] = a_year_younger(level[row - 1]) / self.divisor[row]
        return level

    def level(self, ending: Ending) -> Floats:
        """Return the fraction of a pension that the slide leaves if it has this ending, by year and age."""
        row, fraction = ending
        if self.last_step == "level" or fraction == 1:
            return ended(self.endless_level, ending)
        level = self.endless_level.copy()
        level[row] = a_year_younger(level[row - 1]) / self._allowed(
            1 + fraction * (self.wanted[row] - 1), row
        )
        return ended(level, Ending(row))

    def _allowed(self, wanted: Floats, row: int) -> Floats:
        """Limit a step by the nominal floor (名目下限).

        With it, the slide may cancel a rise in pensions, but it never causes or deepens a fall.
        """
        has_nominal_floor = np.broadcast_to(self.nominal_floor, self.rate.shape)[row]
        return np.maximum(1, np.minimum(wanted, self.revision[row]) if has_nominal_floor else wanted)


def ended(level: Floats, ending: Ending) -> Floats:
    """Return a level whose slide stops early.

    Each cohort then keeps its own level, and new pensioners take that of the last new pensioners.
    """
    row, fraction = ending
    last = (1 - fraction) * a_year_younger(level[max(row - 1, 0)]) + fraction * level[row]
    years_since = np.arange(len(level) - row)[:, np.newaxis]
    return np.concatenate([level[:row], last[np.maximum(np.arange(len(last)) - years_since, 0)]])


def a_year_younger(by_age: NDArray[Any]) -> NDArray[Any]:
    """Return last year's figure for each of this year's cohorts.

    New pensioners take the figure of last year's new pensioners.
    """
    return np.concatenate([by_age[..., :1], by_age[..., :-1]], axis=-1)
