"""Compute the rate of the macroeconomic slide (スライド調整率)."""

import numpy as np

from nenkin.assumptions.rules.in_force import Rules
from nenkin.axes import YEAR, Floats, years
from nenkin.errors import InputError
from nenkin.model.stages.insured.inputs import SLIDE_RECORD_YEAR
from nenkin.model.stages.insured.output import SLIDE_YEAR

_PROJECTED_YEAR = years(SLIDE_RECORD_YEAR.last + 1, SLIDE_YEAR.last)
_LAG = 2
_SPAN = 3
_MEAN_YEAR = years(_PROJECTED_YEAR.first - _LAG - _SPAN, _PROJECTED_YEAR.last - _LAG)
_FOUR_DECIMALS = 10_000


def slide_rate(insured_at_year_end: Floats, recorded_factor: Floats, rules: Rules) -> Floats:
    """Return each year's slide rate, to four decimals and never negative.

    It combines the three-year mean fall in the number of insured persons with the allowance for longer lives.
    """
    mean = _yearly_mean(insured_at_year_end, rules)
    change = (mean[_SPAN:] / mean[:-_SPAN]) ** (1 / _SPAN)
    factor = np.concatenate(
        [recorded_factor, change * (1 - rules.series("slide.fixed_rate", _PROJECTED_YEAR))]
    )
    for year, enacted in rules.entries("slide.enacted").items():
        if year >= _PROJECTED_YEAR.first:
            factor[SLIDE_YEAR.at(year)] = enacted
    return np.trunc((1 / np.minimum(factor, 1) - 1) * _FOUR_DECIMALS + 0.5) / _FOUR_DECIMALS


def _yearly_mean(at_year_end: Floats, rules: Rules) -> Floats:
    """Return the mean number of insured persons in each year: as recorded, or else from two year-ends."""
    recorded = rules.entries("insured.recorded_mean_insured")
    first = max(recorded) + 1
    ends = at_year_end[YEAR.span(first - 1, _MEAN_YEAR.last)]
    mean = np.concatenate(
        [[recorded[year] for year in range(_MEAN_YEAR.first, first)], (ends[:-1] + ends[1:]) / 2]
    )
    for at in np.flatnonzero(mean <= 0)[:1]:
        raise InputError(
            f"Nobody is insured in {_MEAN_YEAR.labels[at]}, so there is no slide rate. "
            "Check the population and the recorded members."
        )
    return mean
