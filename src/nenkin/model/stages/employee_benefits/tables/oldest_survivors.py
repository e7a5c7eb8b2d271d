"""The paid share of the oldest survivors' pensions, as cohorts with more pension of their own arrive."""

import numpy as np

from nenkin.assumptions.rules.in_force import Rules
from nenkin.axes import YEAR, Floats
from nenkin.model.stages.employee_benefits.inputs.axes import AGE
from nenkin.model.stages.employee_benefits.tables.grid import BORN


def oldest_survivors_share(observed: Floats, sector: str, sex: str, rules: Rules) -> Floats:
    """Return the paid share of survivors' pensions by year, and by age from `survivor_paid_first_age`."""
    first = AGE.at(rules.entries("employee_benefits.survivor_paid_first_age")[sector])
    last = AGE.at(rules.entries("employee_benefits.survivor_paid_last_age")[sector])
    drift = rules.entries("employee_benefits.survivor_paid_drift")[sex]
    shape = observed[np.minimum(np.arange(len(AGE)), last)] / observed[first]

    settled = rules.integer("employee_benefits.own_pension_first_birth_year") <= BORN
    drifting = ~settled & (rules.integer("employee_benefits.new_law_birth_year") <= BORN)
    share = np.where(settled, _settled_share(observed, shape, first, last), observed)
    share[0] = observed
    for year in range(1, len(YEAR)):
        if not drifting[year, first:].any():
            break
        carried = drift * share[year - 1, first - 1 : -1]
        if drifting[year, first]:
            share[year, first] = max(carried[0], observed[first])
        lowest = shape[first:] * share[year, first]
        np.copyto(share[year, first:], np.maximum(carried, lowest), where=drifting[year, first:])
    return share[:, first:]


def _settled_share(observed: Floats, shape: Floats, first: int, last: int) -> Floats:
    """Return the paid share by age for the later cohorts.

    The trend of the younger ages is extended by one age. The share then follows the observed shape up to
    `last`, and a straight line that does not fall after it.
    """
    share = observed.copy()
    share[first : last + 1] = shape[first : last + 1] * (2 * observed[first - 1] - observed[first - 2])
    for at in range(last + 1, len(AGE)):
        share[at] = min(1.0, max(2 * share[at - 1] - share[at - 2], share[at - 1]))
    return share
