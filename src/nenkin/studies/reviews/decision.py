"""A decision on the slides: the part of each year's step that each pension takes."""

from dataclasses import dataclass
from typing import Self

import numpy as np
from numpy.typing import NDArray

from nenkin.assumptions.rules import Rules
from nenkin.assumptions.rules.slides import PARTS
from nenkin.axes import ACCOUNT_YEAR, Floats
from nenkin.model.stages.balancing.output import Slide
from nenkin.pipeline import Projection

# An account that was balanced exactly may seem to need a further cut of this much of the level.
_ROUNDING = 1e-10


@dataclass(frozen=True, eq=False)
class Decision:
    """It fixes the years in which each slide acts. The cut of each year is left to the path."""

    # By pension and account year (φ in the method).
    steps: Floats

    @classmethod
    def of(cls, solved: Projection) -> Self:
        """Return the decision that each slide acts in every year until its solved end."""
        steps = np.zeros((len(PARTS), len(ACCOUNT_YEAR)))
        for own, slide in zip(steps, _deciding_slides(solved), strict=True):
            assert slide.ending is not None
            own[: slide.ending.row] = 1
            own[slide.ending.row] = slide.ending.fraction
        return cls(steps)

    def up_to(self, year: int, rules: Rules) -> Rules:
        """Return the rules under which the steps up to this year stand, and the later ones are solved."""
        years = range(ACCOUNT_YEAR.first, year + 1)
        taken = (dict(zip(years, steps, strict=False)) for steps in self.steps.tolist())
        return rules.changed({f"slide.decided_{part}": own for part, own in zip(PARTS, taken, strict=True)})

    def for_good(self, rules: Rules) -> Rules:
        """Return the rules under which all the steps stand, and nothing is solved."""
        last = ACCOUNT_YEAR.last
        return self.up_to(last, rules).changed({f"balance.end_year_{part}": last for part in PARTS})

    def revised(self, year: int, solved: Projection) -> tuple["Decision", NDArray[np.bool_]]:
        """Return the decision of the review of this year, and whether it starts each slide again."""
        at = ACCOUNT_YEAR.at(year)
        has_ended = self.steps[:, at] < 1
        cuts = np.array([slide.level[at, 0] - slide.level[-1, 0] for slide in _deciding_slides(solved)])
        stays_ended = has_ended & (cuts < _ROUNDING)
        is_revised = np.outer(~stays_ended, ACCOUNT_YEAR.values > year)
        return Decision(np.where(is_revised, self.of(solved).steps, self.steps)), has_ended & ~stays_ended


def _deciding_slides(solved: Projection) -> tuple[Slide, Slide]:
    """Under aligned adjustment, the employees' accounts solve one ending for both pensions."""
    earnings = solved.employee_accounts.earnings_slide
    return earnings if solved.rules.switch("balance.aligned") else solved.basic.slide, earnings
