"""Turn the yearly amounts in force at two year-ends into what is paid between them."""

from typing import NamedTuple

import numpy as np

from nenkin.axes import Floats


class Timing(NamedTuple):
    """This says how many of a year's twelve months of pension are paid at each amount."""

    last_year_end: float
    last_year_end_revised: float
    year_end: float


# Pensions are paid two months in arrears, and awards and deaths fall at mid-year on average.
IN_ARREARS = Timing(2, 6, 4)
# For amounts that are a year's payments already.
AS_PAID = Timing(0, 0, 12)


def payments_by_age(amount: Floats, revision: Floats, level: Floats, timing: Timing = IN_ARREARS) -> Floats:
    """Return each year's payments after the slide, by age.

    The result is shaped like `amount`, which is before the slide and may have further axes in front of year
    and age.

    `revision` and `level` may have fewer ages, so one column of each serves every age. Those who had reached
    the last age a year ago are paid nothing.
    """
    revision, level = _for_ages(revision, amount.shape[-1]), _for_ages(level, amount.shape[-1])
    paid = np.zeros(amount.shape)
    paid[..., 1:, :] = timing.year_end * amount[..., 1:, :] * level[1:]
    paid[..., 1:, 1:] += amount[..., :-1, :-1] * (
        timing.last_year_end * level[:-1, :-1] + timing.last_year_end_revised * (revision * level)[1:, 1:]
    )
    return paid / sum(timing)


def payments(amount: Floats, revision: Floats, level: Floats, timing: Timing = IN_ARREARS) -> Floats:
    """Return each year's payments after the slide, for all ages together."""
    total: Floats = payments_by_age(amount, revision, level, timing).sum(axis=-1)
    return total


def ageless_payments(
    amount: Floats, revision: Floats | float = 1.0, level: Floats | float = 1.0, timing: Timing = IN_ARREARS
) -> Floats:
    """Return each year's payments of a benefit whose amount, revision and level do not depend on age.

    By default, the benefit is neither revised nor reduced by the slide.
    """
    by_age = np.stack([amount, np.zeros_like(amount)], axis=-1)
    revision, level = (np.broadcast_to(by_year, amount.shape[-1:]) for by_year in (revision, level))
    return payments(by_age, revision[:, np.newaxis], level[:, np.newaxis], timing)


def _for_ages(table: Floats, ages: int) -> Floats:
    """Fit a table to a number of ages. Ages below its first take the first column."""
    return table[:, np.maximum(np.arange(table.shape[1] - ages, table.shape[1]), 0)]
