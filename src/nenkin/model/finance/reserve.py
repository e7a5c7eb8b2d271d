"""Roll a reserve (積立金) forward.

Yields are rates, and `receipts` is all income but that from investment.
"""

from collections.abc import Callable

import numpy as np

from nenkin.axes import Floats

# From the yield, the receipts and the outgo of each year to the interest that those flows earn within it.
FlowInterest = Callable[[Floats, Floats, Floats], Floats]


def compound_half_year(rate: Floats, receipts: Floats, outgo: Floats) -> Floats:
    """Return half a year's compound interest on the net flow, which is taken to fall at mid-year."""
    return (receipts - outgo) * (np.sqrt(1 + rate) - 1)


def simple_interest(on_receipts: float = 0.5, on_outgo: float = 0.5) -> FlowInterest:
    """Return a rule by which receipts and outgo bear simple interest for these fractions of the year."""
    return lambda rate, receipts, outgo: rate * (on_receipts * receipts - on_outgo * outgo)


def roll_forward(
    opening: Floats | float,
    rate: Floats,
    receipts: Floats,
    outgo: Floats,
    interest: FlowInterest = compound_half_year,
) -> Floats:
    """Return the reserve at each year's end, from `opening` in row 0.

    A negative one bears the same yield.

    The year is the last axis, and further axes in front of it are further accounts.
    """
    gain = receipts - outgo + interest(rate, receipts, outgo)
    reserve = np.empty_like(gain)
    reserve[..., 0] = opening
    for row in range(1, reserve.shape[-1]):
        reserve[..., row] = reserve[..., row - 1] * (1 + rate[..., row]) + gain[..., row]
    return reserve


def opening_reserve(reserve: Floats) -> Floats:
    """Return the reserve at the start of each year, which is zero in row 0."""
    return np.concatenate([np.zeros_like(reserve[..., :1]), reserve[..., :-1]], axis=-1)


def investment_income(
    reserve: Floats,
    rate: Floats,
    receipts: Floats,
    outgo: Floats,
    interest: FlowInterest = compound_half_year,
) -> Floats:
    """Return each year's yield on the opening reserve and on the year's flows (運用収入)."""
    return opening_reserve(reserve) * rate + interest(rate, receipts, outgo)


def reserve_ratio(reserve: Floats, outgo: Floats) -> Floats:
    """Return the years of outgo that the opening reserve covers (積立度合), or 0 where there is no outgo."""
    return np.divide(opening_reserve(reserve), outgo, out=np.zeros(reserve.shape), where=outgo > 0)


def surplus(reserve: Floats, outgo: Floats, horizon: int, target_ratio: float = 1.0) -> float:
    """Return the amount by which the opening reserve of the year in row `horizon` exceeds its target."""
    return float(reserve[horizon - 1] - target_ratio * outgo[horizon])
