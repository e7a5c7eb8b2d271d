"""Both balancing stages report their slide and its outcome in these records."""

from collections.abc import Mapping
from dataclasses import dataclass
from typing import Annotated, Any

import numpy as np

from nenkin.assumptions.rules.in_force import Rules
from nenkin.axes import ACCOUNT_YEAR, PENSION_AGE, RESULT_YEAR, Floats, Record, ages
from nenkin.model.finance.slide import Ending, ended
from nenkin.model.indexation.output import REVISION_AGE

# The ages, at the end of a year, of those who are paid in it. The first age includes everyone younger.
PAYMENT_AGE = ages(PENSION_AGE.first + 1, PENSION_AGE.last)

_LEAST_STEP = 1e-13
# A reserve that was solved to meet a bound misses it by rounding error: up to this many years of outgo.
_ROUNDING = 1e-9


class Slide(Record):
    """This is the level at which the macroeconomic slide leaves pensions, by year and age."""

    # The fraction of an unadjusted pension that the slide leaves. Younger pensioners take the first age's.
    level: Annotated[Floats, ACCOUNT_YEAR, REVISION_AGE]
    # The end that a kernel solved for, or was told. A level from anywhere else has none.
    ending: Ending | None = None

    @property
    def end_year(self) -> int:
        """Return the last year in which new pensioners' level falls (調整終了年度).

        The year has no meaning if the account is not balanced.
        """
        falls = -np.diff(self.level[:, 0]) > _LEAST_STEP
        return int(ACCOUNT_YEAR.values[1:][falls].max(initial=ACCOUNT_YEAR.first))

    def ended(self, year: int, fraction: float) -> "Slide":
        """Return this slide with only a fraction of its step in a year, and no step after it."""
        return Slide(ended(self.level, Ending(ACCOUNT_YEAR.at(year), fraction)))


def slide_of(level: Floats, ending: Mapping[str, Any]) -> Slide:
    """Return a kernel's slide. Its ending has the year 0 if the level was given."""
    return Slide(level, Ending(ending["year"], ending["fraction"]) if ending["year"] else None)


@dataclass(frozen=True)
class Outlook:
    """This says how an account stands against its target."""

    balanced: bool
    # Yen by which the opening reserve of the horizon's year exceeds the target.
    surplus: float
    # The first year, up to the horizon's or a result's last, that ends with a negative reserve.
    first_negative_year: int | None


def outlook_of(reserve: Floats, outgo: Floats, rules: Rules) -> Outlook:
    """Say whether the reserve meets its target at the horizon (財政均衡), and when it first runs out."""
    horizon = ACCOUNT_YEAR.at(rules.integer("balance.horizon_year"))
    surplus = reserve[horizon - 1] - rules.number("balance.target_reserve_ratio") * outgo[horizon]
    rounding = _ROUNDING * np.abs(outgo)
    negative = np.flatnonzero((reserve < -rounding)[: max(horizon, ACCOUNT_YEAR.at(RESULT_YEAR.last)) + 1])
    return Outlook(
        balanced=bool(surplus >= -rounding[horizon]),
        surplus=float(surplus),
        first_negative_year=ACCOUNT_YEAR.first + int(negative[0]) if len(negative) else None,
    )
