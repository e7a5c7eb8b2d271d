"""From an official population's inputs to those of any other population."""

from dataclasses import dataclass, replace

from nenkin.assumptions.variants import Variants
from nenkin.axes import ACCOUNT_YEAR, Floats
from nenkin.model.population.arrays import ratio
from nenkin.model.population.cohorts import project_cohorts
from nenkin.model.population.fertility import scaled_birth_rate
from nenkin.model.population.longevity import life_tables_for
from nenkin.model.population.migration import MigrationChange, migration_change
from nenkin.model.population.mutual_aid import members_in
from nenkin.model.population.variant_tables import LifeTables, VariantTables
from nenkin.model.stages.all_inputs import Inputs
from nenkin.model.stages.demography import death_rate_of
from nenkin.model.stages.insured.inputs import (
    CENSUS_AGE,
    MEMBER_RECORD_YEAR,
    MID_YEAR,
    MID_YEAR_AGE,
    Population,
)
from nenkin.model.stages.national.inputs import FERTILE_AGE, MOTHER_AGE

_RECORDED_YEARS = MID_YEAR.part(MEMBER_RECORD_YEAR)


@dataclass(frozen=True, eq=False)
class PopulationModel:
    """Load it once, and ask it for many populations. It reads no file, and it can be pickled."""

    # One of the seven official populations, and its inputs.
    base: Variants
    base_inputs: Inputs
    tables: VariantTables

    def inputs_for(self, variants: Variants) -> Inputs:
        """Return all stages' inputs. The levels of `migration` and `labour` must be the base's."""
        if (variants.migration, variants.labour) != (self.base.migration, self.base.labour):
            raise ValueError(f"{variants} cannot be projected from {self.base}")
        inputs, base = self.base_inputs, self.base_inputs.demography
        if variants == self.base:
            return inputs
        birth_rate, life_tables = self._birth_rate(variants), self._life_tables(variants)
        migration, labour = self._migration(variants), inputs.insured.labour
        projected = project_cohorts(base, birth_rate, death_rate_of(life_tables.employee_benefits), migration)
        # As in the official variants, the years whose members are on record keep their population.
        persons = projected.persons.copy()
        persons[_RECORDED_YEARS] = base.persons[_RECORDED_YEARS]
        return replace(
            inputs,
            demography=replace(projected, persons=persons),
            insured=replace(
                inputs.insured,
                population=_with_persons(inputs.insured.population, persons, base.persons),
                labour=replace(labour, work_rate=(labour.work_rate + migration.work_rate).clip(0, 1)),
                mutual_aid_projection=members_in(persons, base.persons, inputs.insured.mutual_aid_projection),
            ),
            employee_benefits=replace(inputs.employee_benefits, life_table=life_tables.employee_benefits),
            national=replace(
                inputs.national,
                life_table=life_tables.national,
                birth_rate=birth_rate[MID_YEAR.part(ACCOUNT_YEAR), FERTILE_AGE.part(MOTHER_AGE)],
            ),
        )

    def _birth_rate(self, variants: Variants) -> Floats:
        """Return the fertility variant's birth rates, scaled to any total fertility."""
        is_base = variants.fertility == self.base.fertility
        rates = (
            self.base_inputs.demography.birth_rate if is_base else self.tables.fertility[variants.fertility]
        )
        return (
            rates if variants.total_fertility is None else scaled_birth_rate(rates, variants.total_fertility)
        )

    def _migration(self, variants: Variants) -> MigrationChange:
        """Return how migration differs from the base's."""
        if variants.net_migration is None:
            return MigrationChange.none()
        base = self.base_inputs.demography
        return migration_change(base, variants.migration, self.tables.migration, variants.net_migration)

    def _life_tables(self, variants: Variants) -> LifeTables:
        """Return the life tables of the extra years of life, or else of the mortality variant."""
        if variants.extra_life_years is not None:
            return life_tables_for(self.tables.mortality, variants.mortality, variants.extra_life_years)
        if variants.mortality != self.base.mortality:
            return self.tables.mortality[variants.mortality]
        return LifeTables(self.base_inputs.employee_benefits.life_table, self.base_inputs.national.life_table)


def _with_persons(population: Population, persons: Floats, base_persons: Floats) -> Population:
    """Put in new persons. The files' stated total is not quite the sum of their ages, so it is scaled."""
    return replace(
        population,
        persons=persons[..., CENSUS_AGE.part(MID_YEAR_AGE)],
        total=population.total * ratio(persons.sum(axis=(1, 2)), base_persons.sum(axis=(1, 2))),
    )
