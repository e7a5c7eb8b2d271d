"""What a given net inflow of foreigners changes: the migrants by age, the births and the work rates."""

from collections.abc import Callable, Mapping
from dataclasses import dataclass, replace
from typing import Self

import numpy as np

from nenkin.assumptions.variants import Assumed, Level
from nenkin.axes import SEX, YEAR, Floats
from nenkin.errors import InputError
from nenkin.model.population.arrays import as_table, ratio, yearly_values
from nenkin.model.population.variant_tables import MigrationVariant
from nenkin.model.stages.demography import LAST_COUNTED_YEAR, Demography, births_of, migrants_of
from nenkin.model.stages.insured.inputs import CENSUS_AGE, LABOUR_YEAR, MID_YEAR

# One number holds from the first year after the pandemic's limits on entry.
_FIRST_YEAR = 2022
# By then the variants' files have caught up with their assumptions, and they still count persons.
_PATTERN_YEARS = MID_YEAR.span(2025, LAST_COUNTED_YEAR)

_Variants = Mapping[Level, MigrationVariant]


@dataclass(frozen=True, eq=False)
class MigrationChange:
    """How migration differs from that of the base population."""

    # Further net migrants, by MID_YEAR, SEX and CENSUS_AGE.
    migrants: Floats
    # The last year in which migrants are counted as persons. After it they are a rate.
    last_counted_year: int
    # The factor on each MID_YEAR's births, since migrants have fewer children than the birth rates say.
    birth_factor: Floats
    # What is added to the work rates.
    work_rate: Floats | float

    @classmethod
    def none(cls) -> Self:
        """Return the change that leaves the base's migration as it is."""
        nobody = np.zeros((len(MID_YEAR), len(SEX), len(CENSUS_AGE)))
        return cls(nobody, LAST_COUNTED_YEAR, birth_factor=np.ones(len(MID_YEAR)), work_rate=0.0)


def migration_change(base: Demography, level: Level, variants: _Variants, inflow: Assumed) -> MigrationChange:
    """Return what the inflow changes in `base`, whose migration variant is `level`."""
    table = as_table(inflow, _FIRST_YEAR)
    last_counted_year = max(table[-1][0], LAST_COUNTED_YEAR)
    extra = yearly_values(table, MID_YEAR, base.net_migration) - base.net_migration
    # Births and work rates depend on all who have come, so they follow the mean inflow up to each year.
    counted_year = np.minimum(MID_YEAR.values, last_counted_year)
    mean_extra = np.cumsum(extra)[counted_year - MID_YEAR.first] / np.maximum(counted_year - YEAR.first, 1)

    def births_per_expected(variant: MigrationVariant) -> Floats:
        found = ratio(variant.persons[..., 0].sum(axis=1), births_of(variant.persons, variant.birth_rate))
        return np.log(found, out=np.zeros_like(found), where=found > 0)

    labour_extra = mean_extra[MID_YEAR.part(LABOUR_YEAR), np.newaxis, np.newaxis]
    return MigrationChange(
        migrants=np.multiply.outer(extra, _age_pattern(base, variants)),
        last_counted_year=last_counted_year,
        birth_factor=np.exp(_along_the_variants(births_per_expected, variants, level, mean_extra)),
        work_rate=_along_the_variants(lambda variant: variant.work_rate, variants, level, labour_extra),
    )


def _along_the_variants(
    quantity: Callable[[MigrationVariant], Floats], variants: _Variants, level: Level, extra: Floats
) -> Floats:
    """Return the change in a quantity, along straight lines from the medium variant through the other two."""
    medium = variants["medium"]
    below, above = (
        (quantity(end) - quantity(medium)) / (end.inflow - medium.inflow)
        for end in (variants.get("low") or variants["high"], variants.get("high") or variants["low"])
    )

    def from_medium(gap: Floats | float) -> Floats:
        return gap * np.where(gap > 0, above, below)

    own_gap = variants[level].inflow - medium.inflow
    return from_medium(own_gap + extra) - from_medium(own_gap)


def _age_pattern(base: Demography, variants: _Variants) -> Floats:
    """Return the shares by sex and age of the migrants that the highest variant has beyond the lowest."""
    lowest, highest = variants.get("low", variants["medium"]), variants.get("high", variants["medium"])
    difference = migrants_of(replace(base, persons=highest.persons - lowest.persons))
    migrants = difference[_PATTERN_YEARS].sum(axis=0)
    if migrants.sum() <= 0:
        raise InputError(
            "net_migration takes the migrants' ages from the migration variants, but in these inputs the "
            "higher variant has no more migrants than the lower."
        )
    return migrants / migrants.sum()
