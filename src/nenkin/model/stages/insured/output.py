"""The stage's result is whole persons at the end of each fiscal year, and the slide rate."""

from typing import Annotated

from nenkin.assumptions.rules.coverage import COVERAGE_OPTION
from nenkin.axes import SCHEME, SEX, YEAR, Axis, Floats, Record, ages, years

INSURED_AGE = ages(15, 100)
SLIDE_YEAR = years(2005, 2125)
WEEKLY_HOURS = Axis("weekly_hours", ("20_to_30", "over_30", "under_20"))
INSURED_CLASS = Axis(
    "class",
    (
        "total",
        "category1",
        "category3",
        "private",
        "private_part_time",
        "national_civil",
        "local_civil",
        "private_school",
    ),
)


class CoverageMix(Record):
    """What each option adds to each year's newly covered, in persons of the base year. Some are negative."""

    persons: Annotated[Floats, YEAR, COVERAGE_OPTION, WEEKLY_HOURS, SEX]


class Insured(Record):
    """These are the projected insured persons and the slide rate.

    Each count is rounded on its own, so a total differs a little from the sum of its parts.
    """

    # The population at mid-year. The last age includes everyone older.
    population: Annotated[Floats, YEAR, SEX, INSURED_AGE]
    # Insured employees, who are all under 70. The private scheme's include its part-timers.
    members: Annotated[Floats, SCHEME, YEAR, SEX, INSURED_AGE]
    # The private scheme's three kinds of worker, with those who are too old to be insured.
    private_general: Annotated[Floats, YEAR, SEX, INSURED_AGE]
    private_miners_seamen: Annotated[Floats, YEAR, SEX, INSURED_AGE]
    private_part_time: Annotated[Floats, YEAR, SEX, INSURED_AGE]
    # The parts of `private_part_time` brought in by the 2024 widening, and further by a coverage option.
    newly_covered_2024: Annotated[Floats, YEAR, SEX, INSURED_AGE]
    newly_covered_by_option: Annotated[Floats, WEEKLY_HOURS, YEAR, SEX, INSURED_AGE]
    # Category 1 includes both compulsory and voluntary members.
    category1: Annotated[Floats, YEAR, SEX, INSURED_AGE]
    category1_all_ages: Annotated[Floats, YEAR, SEX]
    category3: Annotated[Floats, YEAR, SEX, INSURED_AGE]
    # Category 3, by the scheme of the employee who supports them.
    category3_by_scheme: Annotated[Floats, SCHEME, YEAR, SEX, INSURED_AGE]
    # As they would be with no extension of the contribution period; the same as above if there is none.
    category1_unextended: Annotated[Floats, YEAR, SEX, INSURED_AGE]
    category3_unextended: Annotated[Floats, YEAR, SEX, INSURED_AGE]
    # All ages and both sexes: the columns of insured.csv.
    totals: Annotated[Floats, YEAR, INSURED_CLASS]
    # The slide rate is a fraction with four decimals, and always follows the counts with no extension.
    slide_rate: Annotated[Floats, SLIDE_YEAR]
    # Only coverage that is not a single option needs this.
    coverage_mix: CoverageMix | None = None
