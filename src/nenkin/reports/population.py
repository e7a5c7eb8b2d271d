"""The section on the population: its size, its pyramid, and its fertility, longevity and migration."""

from collections.abc import Sequence

import numpy as np

from nenkin.axes import RESULT_YEAR
from nenkin.model.stages.insured.inputs import CENSUS_AGE
from nenkin.pipeline.results.result import tables_of
from nenkin.reports.charts import (
    MEN,
    MILLION_PERSONS,
    PERCENT,
    WOMEN,
    AgeStructure,
    Line,
    Lines,
    Note,
    Pyramid,
    Section,
    Unit,
)
from nenkin.reports.number_text import number
from nenkin.reports.runs import Run
from nenkin.text.words import SPACE, Text, Words, joined, phrase

# The last year of the official population projection. Its later years are for reference only.
_PYRAMID_YEAR = 2070
_OLD_AGE = 65
_MOST_IN_THE_LEAD = 3
_SEXES = {"men": MEN, "women": WOMEN}
_TEN_THOUSAND = Unit(phrase("ten thousand persons"), 1e-4, 1)
_YEAR = Unit(phrase("year"), decimals=0, grouped=False)
_YEARLY = {
    "population": (phrase("Total population"), MILLION_PERSONS),
    "total_fertility": (phrase("Total fertility"), Unit(decimals=2)),
    "net_migration": (phrase("Net inflow of foreigners"), _TEN_THOUSAND),
}
_MIGRATION_AS_A_RATE = phrase(
    "After 2040, or after the last year given, migration is a rate of the population of each sex and age. "
    "So it rises and falls with the population."
)
# Each population that is drawn, under its result's name. The name is empty if all results share it.
_Named = Sequence[tuple[Text, Run]]


def population_section(runs: Sequence[Run]) -> Section | None:
    """Results with the same population share their lines. A result of an earlier release has none."""
    held = [run for run in runs if run.has("demography") and run.has("population_by_sex", "population")]
    if not held:
        return None
    first, *others = (tables_of(run.result)["population_by_sex"]["population"] for run in held)
    alike = len(held) == len(runs) and all(np.array_equal(first, other) for other in others)
    named: _Named = [("", held[0])] if alike else [(run.name, run) for run in held]
    lines = [*(_yearly(named, column) for column in _YEARLY), _life_expectancy(named)]
    lead = joined((_lead(name, run) for name, run in named[:_MOST_IN_THE_LEAD]), SPACE)
    return Section(phrase("Population"), lead, [_pyramid(named), *lines, Note(_MIGRATION_AS_A_RATE)])


def _lead(name: Text, run: Run) -> Words:
    now, then = (_structure("", run, year) for year in (RESULT_YEAR.first, _PYRAMID_YEAR))
    sentence = phrase(
        "The share of the population aged 65 or over goes from {now}% in {first} to {then}% in {last}.",
        first=RESULT_YEAR.first,
        last=_PYRAMID_YEAR,
        now=number(_old_share(now), PERCENT),
        then=number(_old_share(then), PERCENT),
    )
    return joined([name, sentence], phrase(": "))


def _old_share(structure: AgeStructure) -> float:
    persons = np.add(structure.men, structure.women)
    return float(persons[CENSUS_AGE.span(_OLD_AGE)].sum() / max(persons.sum(), 1))


def _structure(label: Text, run: Run, year: int) -> AgeStructure:
    """Rows are placed by their keys, as a user may have sorted or cut the table."""
    table = tables_of(run.result)["population_by_sex"]

    def by_age(sex: str) -> list[float]:
        rows = (table["year"] == year) & (table["sex"] == sex)
        found = dict(zip(table["age"][rows].tolist(), table["population"][rows].tolist(), strict=True))
        return [found.get(age, 0.0) for age in CENSUS_AGE.labels]

    return AgeStructure(label, *map(by_age, _SEXES))


def _pyramid(named: _Named) -> Pyramid:
    """One population is drawn at two dates, and several only at the earlier one."""
    years = (_PYRAMID_YEAR, RESULT_YEAR.last) if len(named) == 1 else (_PYRAMID_YEAR,)
    (first_name, first), *_ = named
    return Pyramid(
        phrase("Population pyramid"),
        _TEN_THOUSAND,
        CENSUS_AGE.values,
        _structure(joined([first_name, str(RESULT_YEAR.first)]), first, RESULT_YEAR.first),
        [_structure(joined([name, str(year)]), run, year) for name, run in named for year in years],
    )


def _yearly(named: _Named, column: str) -> Lines:
    title, unit = _YEARLY[column]
    lines = [Line(name or title, run.years, run.series("demography", column)) for name, run in named]
    return Lines(title, unit, lines, x_unit=_YEAR, from_zero=column != "total_fertility")


def _life_expectancy(named: _Named) -> Lines:
    lines = [
        Line(
            joined([name, words]),
            run.years,
            run.series("demography", f"life_expectancy_{sex}"),
            style="dashed" if sex == "men" else "solid",
            colour=colour,
        )
        for colour, (name, run) in enumerate(named)
        for sex, words in _SEXES.items()
    ]
    title = phrase("Life expectancy at birth")
    return Lines(title, Unit(phrase("years"), decimals=2), lines, x_unit=_YEAR)
