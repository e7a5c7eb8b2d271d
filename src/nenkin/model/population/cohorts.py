"""The cohort-component projection (コーホート要因法), as a departure from a base population.

Each step is the base's own step, changed by what the new assumptions change. So the base's assumptions give
the base's persons to the last bit.
"""

from dataclasses import replace

import numpy as np

from nenkin.axes import Floats
from nenkin.model.population.arrays import ratio
from nenkin.model.population.migration import MigrationChange
from nenkin.model.stages.demography import MIGRANT_AGE, Demography, births_of, migrants_of, survivors_of
from nenkin.model.stages.insured.inputs import CENSUS_AGE, MID_YEAR

_MIGRANTS = np.s_[:, CENSUS_AGE.part(MIGRANT_AGE)]
# These bind only far beyond the official variants, where a fixed number of migrants meets a small cohort.
_LEAST_STAYING_SHARE = 0.95
_HIGHEST_EXTRA_RATE = 0.2


def project_cohorts(
    base: Demography, birth_rate: Floats, death_rate: Floats, migration: MigrationChange
) -> Demography:
    """Return the population that other rates and other migrants make of the base's census."""
    base_survivors = survivors_of(base.persons[:-1], base.death_rate[1:])
    base_births = births_of(base.persons, base.birth_rate)
    infant_survival = ratio(1 - death_rate[..., 0], 1 - base.death_rate[..., 0])
    infants_at_base_births = base.persons[..., 0] * infant_survival * migration.birth_factor[:, np.newaxis]
    persons = base.persons.copy()
    extra_rate = np.zeros_like(persons[0])
    for at in range(1, len(MID_YEAR)):
        survivors = survivors_of(persons[at - 1], death_rate[at])
        # With the base's rates of migration, each cohort keeps its ratio to the base's.
        at_base_rates = base.persons[at] * ratio(survivors, base_survivors[at - 1])
        if at <= MID_YEAR.at(migration.last_counted_year):
            counted = base.persons[at] + (survivors - base_survivors[at - 1]) + migration.migrants[at]
            persons[at] = at_base_rates
            persons[at][_MIGRANTS] = np.maximum(counted, _LEAST_STAYING_SHARE * at_base_rates)[_MIGRANTS]
            # The last counted year's own rates hold after it, as they do in each official variant.
            extra_rate = ratio(persons[at] - at_base_rates, survivors, otherwise=0).clip(
                max=_HIGHEST_EXTRA_RATE
            )
        else:
            persons[at] = np.maximum(at_base_rates + extra_rate * survivors, 0)
        births = ratio(births_of(persons[at], birth_rate[at]), base_births[at])
        persons[at, :, 0] = infants_at_base_births[at] * births
    projected = Demography(persons, birth_rate, death_rate, base.net_migration)
    more_migrants = (migrants_of(projected) - migrants_of(base)).sum(axis=(1, 2))
    return replace(projected, net_migration=base.net_migration + more_migrants)
