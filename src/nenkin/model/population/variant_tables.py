"""What a projection needs of the official variants, besides the population from which it starts."""

from collections.abc import Collection, Mapping
from dataclasses import dataclass, replace
from typing import Annotated, get_args

from nenkin.assumptions.variants import NET_MIGRATION, NUMBER_SETTINGS, Level, Variants
from nenkin.axes import SEX, Floats, Record
from nenkin.errors import InputError
from nenkin.files.folder import InputFolder
from nenkin.model.stages.demography import held_to_the_end
from nenkin.model.stages.employee_benefits import inputs as employee_inputs
from nenkin.model.stages.employee_benefits.inputs.axes import AGE, LIFE_YEAR
from nenkin.model.stages.insured.inputs import CENSUS_AGE, LABOUR_GROUP, LABOUR_YEAR, MID_YEAR, MID_YEAR_AGE
from nenkin.model.stages.insured.reading import persons_files, read_persons, read_work_rate
from nenkin.model.stages.national import inputs as national_inputs
from nenkin.model.stages.national.axes import LIFE_TABLE_YEAR

PARTS = tuple(NUMBER_SETTINGS)
LEVELS: tuple[Level, ...] = get_args(Level)


class LifeTables(Record):
    """One mortality variant, as each of the two benefit stages has it."""

    employee_benefits: Annotated[Floats, SEX, LIFE_YEAR, AGE]
    national: Annotated[Floats, SEX, LIFE_TABLE_YEAR, national_inputs.LIFE_TABLE_AGE]


class MigrationVariant(Record):
    """One migration variant, with medium fertility and mortality."""

    # The stated net inflow of foreigners, in persons a year.
    inflow: float
    persons: Annotated[Floats, MID_YEAR, SEX, CENSUS_AGE]
    # The medium birth rates, on which all three rest.
    birth_rate: Annotated[Floats, MID_YEAR, national_inputs.FERTILE_AGE]
    work_rate: Annotated[Floats, LABOUR_YEAR, LABOUR_GROUP, MID_YEAR_AGE]


@dataclass(frozen=True, eq=False)
class VariantTables:
    """A part that was not asked for is empty. Migration may lack either its low or its high variant."""

    # Births per woman, by MID_YEAR and FERTILE_AGE.
    fertility: Mapping[Level, Floats]
    mortality: Mapping[Level, LifeTables]
    migration: Mapping[Level, MigrationVariant]


def parts_needed(variants: Variants) -> set[str]:
    """Return the parts whose variants must be read for this one population."""
    base = variants.official_base
    needs = {
        "fertility": variants.fertility != base.fertility,
        "mortality": variants.mortality != base.mortality or variants.extra_life_years is not None,
        "migration": variants.net_migration is not None,
    }
    return {part for part, is_needed in needs.items() if is_needed}


def read_variant_tables(folder: InputFolder, variants: Variants, parts: Collection[str]) -> VariantTables:
    """Read the variants of some parts. `variants` chooses only the labour setting of the work rates."""
    return VariantTables(
        fertility={level: _birth_rate(folder, level) for level in LEVELS if "fertility" in parts},
        mortality={level: _life_tables(folder, level) for level in LEVELS if "mortality" in parts},
        migration=_migration(folder, Variants(labour=variants.labour)) if "migration" in parts else {},
    )


def _birth_rate(folder: InputFolder, level: Level) -> Floats:
    return held_to_the_end(national_inputs.read_birth_rate(folder, level), MID_YEAR)


def _life_tables(folder: InputFolder, level: Level) -> LifeTables:
    return LifeTables(
        employee_benefits=employee_inputs.read_life_table(folder, level),
        national=national_inputs.read_life_table(folder, level),
    )


def _migration(folder: InputFolder, medium: Variants) -> dict[Level, MigrationVariant]:
    """Read the medium, and those of the other two variants whose persons the inputs have."""
    variants = {level: replace(medium, migration=level) for level in LEVELS}
    absent = [level for level in LEVELS if not any(map(folder.has, persons_files(variants[level])))]
    if "low" in absent and "high" in absent:
        raise InputError(
            f"net_migration takes the migrants' ages from the low or the high migration variant, but neither "
            f"{folder.place(persons_files(variants['low'])[0])} nor "
            f"{folder.place(persons_files(variants['high'])[0])} exists."
        )
    birth_rate = _birth_rate(folder, "medium")
    return {
        level: MigrationVariant(
            NET_MIGRATION[level], read_persons(folder, each), birth_rate, read_work_rate(folder, each)
        )
        for level, each in variants.items()
        if level == "medium" or level not in absent
    }
