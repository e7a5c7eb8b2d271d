"""A path's lasting departure from the scenario's population. See docs/method/reviews.md."""

from dataclasses import dataclass, replace
from typing import NamedTuple

import numpy as np

from nenkin.assumptions.population_numbers import LIMITS
from nenkin.assumptions.variants import ByYear, Variants
from nenkin.axes import YEAR, Floats
from nenkin.model.population import PopulationModel
from nenkin.model.stages.demography import LAST_COUNTED_YEAR, Demography, death_rate_of, life_expectancy
from nenkin.model.stages.insured.inputs import MID_YEAR
from nenkin.studies.process import Process

_BUILDING_YEARS = 20
# Sets a path's population apart from its economy, whose stream has the path's number alone.
_STREAM = 1


class Departure(NamedTuple):
    """In full. The names are columns of paths.csv."""

    total_fertility_departure: float
    life_years_departure: float
    net_migration_departure: float


def draw_departure(process: Process, seed: int, path: int) -> Departure | None:
    """Return None if no part of the population is drawn."""
    deviations = np.array([process.fertility_sd, process.mortality_sd, process.migration_sd])
    if not deviations.any():
        return None
    stream = np.random.Generator(np.random.PCG64(np.random.SeedSequence(seed, spawn_key=(path, _STREAM))))
    # Adding zero drops the sign of -0.0.
    return Departure(*(stream.standard_normal(len(deviations)) * deviations + 0.0).tolist())


@dataclass(frozen=True, eq=False)
class Populations:
    """The populations that depart from one scenario's."""

    model: PopulationModel
    # The scenario's own settings, and the population that they give.
    variants: Variants
    demography: Demography
    # The first year in which a departure shows.
    first_year: int

    def variants_of(self, departure: Departure, known_until: int = MID_YEAR.last) -> Variants | None:
        """Return the settings under which the departure stays as it is in the last year that is known.

        They are None while there is no departure to see.
        """
        years_seen = np.minimum(MID_YEAR.values, known_until) - self.first_year + 1
        built = np.clip(years_seen / _BUILDING_YEARS, 0, 1)
        if not built.any():
            return None
        children, years, persons = departure
        variants = self.variants
        if children:
            fertility = _by_year("total_fertility", self.demography.birth_rate.sum(axis=1), children * built)
            variants = replace(variants, total_fertility=fertility)
        if years:
            longevity = _by_year("extra_life_years", self._extra_life_years(), years * built)
            variants = replace(variants, extra_life_years=longevity)
        if persons:
            migration = _by_year("net_migration", self.demography.net_migration, persons * built)
            variants = replace(variants, net_migration=migration[self._counted_years()])
        return variants

    def _extra_life_years(self) -> float:
        """Return the scenario's own gain over the medium life tables, also where a variant gives it."""
        if isinstance(self.variants.extra_life_years, float):
            return self.variants.extra_life_years
        own, medium = (
            life_expectancy(death_rate_of(self.model.tables.mortality[level].employee_benefits)[-1]).mean()
            for level in (self.variants.mortality, "medium")
        )
        return float(own - medium)

    def _counted_years(self) -> slice:
        """Return the years whose migrants are persons. They must be the same for all reviews of a path."""
        given = self.variants.net_migration
        listed = given[-1][0] if isinstance(given, tuple) else LAST_COUNTED_YEAR
        last = max(listed, LAST_COUNTED_YEAR, self.first_year + _BUILDING_YEARS - 1)
        return MID_YEAR.span(YEAR.first, min(last, MID_YEAR.last))


def _by_year(setting: str, own: Floats | float, departure: Floats) -> ByYear:
    """Add a departure to the scenario's own figures, within the range that the setting allows."""
    values = np.where(departure == 0, own, np.clip(own + departure, *LIMITS[setting].allowed))
    return tuple(zip(MID_YEAR.values.tolist(), values.tolist(), strict=True))
