"""The years of the reviews, and what each one knows of the economy."""

from dataclasses import replace
from numbers import Integral

import numpy as np

from nenkin.assumptions.economy import ECONOMY_YEAR, Economy
from nenkin.assumptions.rules import Rules
from nenkin.axes import RESULT_YEAR
from nenkin.errors import InputError

_VALUATION_YEAR = RESULT_YEAR.first
_LAST_REVIEW = 2074


def review_years(every: int | None, last: int | None, rules: Rules) -> range:
    """Return the years of the reviews, which are none without an interval. Wrong settings are refused."""
    if every is None:
        if last is not None:
            raise InputError("last_review cannot take effect without review_every.")
        return range(0)
    if isinstance(every, bool) or not isinstance(every, Integral) or every < 1:
        raise InputError(f"review_every must be a whole number of years, 1 or more, not {every!r}.")
    if rules.number("balance.held_replacement_rate"):
        raise InputError(
            "review_every cannot be combined with hold_replacement_rate: contributions then balance the "
            "accounts, and a review decides only the slides."
        )
    first, horizon = _VALUATION_YEAR + every, min(rules.integer("balance.horizon_year"), RESULT_YEAR.last)
    if first >= horizon or (last is None and first > _LAST_REVIEW):
        raise InputError(f"review_every = {every} puts the first review in {first}, so none would be held.")
    last = min(_LAST_REVIEW, horizon - 1) if last is None else last
    if not isinstance(last, Integral) or not first <= last < horizon:
        raise InputError(f"last_review must be a year from {first} to {horizon - 1}, not {last!r}.")
    return range(int(first), int(last) + 1, int(every))


def economy_as_seen(year: int, path: Economy, assumed: Economy) -> Economy:
    """Return the path's rates before the review of this year, and the scenario's own from then on."""
    is_known = ECONOMY_YEAR.values < year
    seen = {name: np.where(is_known, rates, getattr(assumed, name)) for name, _, rates in path.arrays()}
    return replace(path, **seen)
