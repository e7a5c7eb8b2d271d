"""The tables of the whole population and its assumptions: docs/reference/population.md."""

import numpy as np

from nenkin.axes import RESULT_YEAR, SEX
from nenkin.model.stages.demography import Demography, life_expectancy
from nenkin.model.stages.insured.inputs import CENSUS_AGE, MID_YEAR
from nenkin.pipeline.results.table import Table, tidy


def demography_tables(demography: Demography) -> dict[str, Table]:
    """Persons are rounded to whole persons, and fertility so that 1.15 is written as it was given."""
    shown = MID_YEAR.part(RESULT_YEAR)
    persons = np.rint(demography.persons[shown])
    men, women = life_expectancy(demography.death_rate[shown]).T
    yearly = {
        "population": persons.sum(axis=(1, 2)),
        "total_fertility": demography.birth_rate[shown].sum(axis=1).round(12),
        "life_expectancy_men": men,
        "life_expectancy_women": women,
        "net_migration": np.rint(demography.net_migration[shown]) + 0.0,
    }
    return {
        "population_by_sex": tidy((SEX, RESULT_YEAR, CENSUS_AGE), {"population": persons.swapaxes(0, 1)}),
        "demography": tidy((RESULT_YEAR,), yearly),
    }
