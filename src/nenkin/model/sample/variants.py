"""Lay out the sample's populations as the projection of other populations takes them."""

from collections.abc import Collection

from nenkin.assumptions.variants import Level, Variants
from nenkin.axes import Floats
from nenkin.model.population.variant_tables import LEVELS, LifeTables, MigrationVariant, VariantTables
from nenkin.model.sample.curves import AGE, aged, at_ages
from nenkin.model.sample.population import NET_MIGRANTS, People, project_people
from nenkin.model.sample.work import labour
from nenkin.model.stages.demography import Demography, demography_of
from nenkin.model.stages.employee_benefits.inputs.axes import LIFE_YEAR
from nenkin.model.stages.national.axes import LIFE_TABLE_YEAR
from nenkin.model.stages.national.inputs import FERTILE_AGE, LIFE_TABLE_AGE


def demography(people: People, variants: Variants) -> Demography:
    """Return the whole population of one of the sample's seven variants, with its assumptions."""
    birth_rate = at_ages(people.birth_rate, FERTILE_AGE)
    return demography_of(
        people.by_census_age, birth_rate, people.life_table, NET_MIGRANTS[variants.migration]
    )


def life_tables(people: People) -> LifeTables:
    """Return the life tables at the years and ages that each benefit stage has."""
    return LifeTables(
        employee_benefits=people.life_table * aged(0, AGE.last - 1),
        national=at_ages(people.life_table[:, LIFE_YEAR.part(LIFE_TABLE_YEAR)], LIFE_TABLE_AGE),
    )


def variant_tables(variants: Variants, parts: Collection[str]) -> VariantTables:
    """Return the low, medium and high tables of the parts that are asked for."""
    return VariantTables(
        fertility={level: _birth_rate(level) for level in LEVELS if "fertility" in parts},
        mortality={level: _life_tables(level) for level in LEVELS if "mortality" in parts},
        migration={level: _migration(level, variants) for level in LEVELS if "migration" in parts},
    )


def _birth_rate(level: Level) -> Floats:
    return at_ages(project_people(Variants(fertility=level)).birth_rate, FERTILE_AGE)


def _life_tables(level: Level) -> LifeTables:
    return life_tables(project_people(Variants(mortality=level)))


def _migration(level: Level, variants: Variants) -> MigrationVariant:
    """The sample's work rates do not depend on migration."""
    people = project_people(Variants(migration=level))
    birth_rate = at_ages(people.birth_rate, FERTILE_AGE)
    return MigrationVariant(NET_MIGRANTS[level], people.by_census_age, birth_rate, labour(variants).work_rate)
