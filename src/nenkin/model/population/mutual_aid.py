"""The members of the three mutual-aid schemes (共済組合), in another population."""

import numpy as np

from nenkin.axes import Floats, ages
from nenkin.model.population.arrays import ratio
from nenkin.model.stages.insured.inputs import CENSUS_AGE, MID_YEAR, MUTUAL_AID_SCHEME, MUTUAL_AID_YEAR
from nenkin.model.stages.insured.output import INSURED_AGE

# Civil servants serve the whole population, and private schools those of school age.
_SERVED_AGES = {"national_civil": CENSUS_AGE, "local_civil": CENSUS_AGE, "private_school": ages(3, 22)}
# However few are of working age, a scheme takes at most this multiple of its share of them in the base.
_HIGHEST_SHARE_FACTOR = 2


def members_in(persons: Floats, base_persons: Floats, base_members: Floats) -> Floats:
    """A scheme's size follows those whom it serves, and its ages follow the population of each age."""
    new, base = (table[MID_YEAR.part(MUTUAL_AID_YEAR)] for table in (persons, base_persons))
    members = base_members * ratio(new, base)[..., CENSUS_AGE.part(INSURED_AGE)]
    for at, scheme in enumerate(MUTUAL_AID_SCHEME.labels):
        served = CENSUS_AGE.part(_SERVED_AGES[str(scheme)])
        size = _total(base_members[at]) * ratio(_total(new[..., served]), _total(base[..., served]))
        members[at] *= ratio(size, _total(members[at])).clip(max=_HIGHEST_SHARE_FACTOR)[
            :, np.newaxis, np.newaxis
        ]
    return members


def _total(by_year_sex_and_age: Floats) -> Floats:
    """Add up each year in one order, so that equal populations give equal bits."""
    return np.ascontiguousarray(by_year_sex_and_age).sum(axis=(1, 2))
