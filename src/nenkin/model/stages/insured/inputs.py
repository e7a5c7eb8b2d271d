"""These records hold the stage's input files. The letters are the symbols in docs/method/insured.md."""

from typing import Annotated

from nenkin.assumptions.rules.coverage import COVERAGE_OPTION
from nenkin.axes import SCHEME, SEX, Axis, Floats, Record, ages, years
from nenkin.model.stages.insured.output import INSURED_AGE, WEEKLY_HOURS

# A year's end lies between its own middle and the next year's.
MID_YEAR = years(2020, 2126)
MARRIAGE_YEAR = years(2020, 2070)
LABOUR_YEAR = years(2020, 2040)
JOB_RECORD_YEAR = years(2020, 2022)
MEMBER_RECORD_YEAR = years(2020, 2023)
MUTUAL_AID_YEAR = years(2024, 2120)
SLIDE_RECORD_YEAR = years(2005, 2024)

CENSUS_AGE = ages(0, 105)
MID_YEAR_AGE = ages(15, 105)
RECORD_AGE = ages(15, 89)
CATEGORY1_AGE = ages(20, 69)
AGE_BAND = Axis("age_band", range(15, 70, 5))

LABOUR_GROUP = Axis("group", ("men", "married_women", "unmarried_women"))
MUTUAL_AID_SCHEME = Axis("scheme", SCHEME.labels[1:])
SHORT_HOURS_JOB = Axis("job", ("under_20", "20_to_24", "25_to_29", "30_to_34"))
JOB = Axis("job", ("regular", "full_time", *SHORT_HOURS_JOB.labels))
COVERAGE_STEP = Axis("step", ("enacted", "option_first", "option_second"))
ORIGIN = Axis("origin", ("category1", "category3", "uninsured"))


class Population(Record):
    """This is the projected population (将来推計人口) at mid-year. The last age includes everyone older."""

    # Persons by sex and age (P).
    persons: Annotated[Floats, MID_YEAR, SEX, MID_YEAR_AGE]
    # The stated total of all ages and both sexes (T).
    total: Annotated[Floats, MID_YEAR]
    # The share of women who are married (m).
    married_share: Annotated[Floats, MARRIAGE_YEAR, MID_YEAR_AGE]
    # The share of each age at the census who are still that age at the end of the fiscal year (w).
    staying_share: Annotated[Floats, SEX, CENSUS_AGE]


class Labour(Record):
    """These are the projected rates of work (労働力需給の推計), and the kinds of job that people hold."""

    # The share of the population that is in work (就業率, e).
    work_rate: Annotated[Floats, LABOUR_YEAR, LABOUR_GROUP, MID_YEAR_AGE]
    # The share of people in work who are employees (c).
    employee_share: Annotated[Floats, MID_YEAR, LABOUR_GROUP, MID_YEAR_AGE]
    # The shares of employees in regular jobs (r), other full-time jobs (f) and short-hours jobs (p).
    regular_share: Annotated[Floats, JOB_RECORD_YEAR, LABOUR_GROUP, MID_YEAR_AGE]
    full_time_share: Annotated[Floats, JOB_RECORD_YEAR, LABOUR_GROUP, MID_YEAR_AGE]
    short_hours_share: Annotated[Floats, JOB_RECORD_YEAR, LABOUR_GROUP, MID_YEAR_AGE]
    # The share of all employees who are projected to work short hours (τ).
    short_hours_target: Annotated[Floats, LABOUR_YEAR]
    # The share of short-hours employees in each band of weekly hours (h).
    hours_share: Annotated[Floats, LABOUR_YEAR, SHORT_HOURS_JOB]
    # The share of each kind of job that employees' insurance covers (a).
    coverage_rate: Annotated[Floats, LABOUR_YEAR, JOB]


class Members(Record):
    """These are the recorded insured persons at the end of each year."""

    # The private scheme's general members, its miners and seamen (Z), and its part-timers (Q).
    general: Annotated[Floats, MEMBER_RECORD_YEAR, SEX, RECORD_AGE]
    miners: Annotated[Floats, MEMBER_RECORD_YEAR, SEX, RECORD_AGE]
    part_time: Annotated[Floats, MEMBER_RECORD_YEAR, SEX, RECORD_AGE]
    # Members of the mutual-aid schemes (共済組合, M).
    mutual_aid: Annotated[Floats, MUTUAL_AID_SCHEME, MEMBER_RECORD_YEAR, SEX, RECORD_AGE]
    # Dependent spouses (第3号被保険者, D), by the scheme of the employee.
    category3: Annotated[Floats, SCHEME, MEMBER_RECORD_YEAR, SEX, RECORD_AGE]
    # Compulsory (C) and voluntary (V) members of category 1 (第1号被保険者).
    compulsory: Annotated[Floats, MEMBER_RECORD_YEAR, SEX, RECORD_AGE]
    voluntary: Annotated[Floats, MEMBER_RECORD_YEAR, SEX, RECORD_AGE]


class OtherOptions(Record):
    """The persons of the other coverage options that steps of coverage are made from. The rest are zero."""

    newly_covered: Annotated[Floats, COVERAGE_OPTION, COVERAGE_STEP, AGE_BAND, WEEKLY_HOURS, SEX, ORIGIN]


class InsuredInputs(Record):
    """This is all that the stage reads, for one choice of variants and rules."""

    population: Population
    labour: Labour
    members: Members
    # With notional category 3 members at the extended ages in the last year. Only an extension reads it.
    extended_members: Members
    # The mutual-aid schemes' projected members (M).
    mutual_aid_projection: Annotated[Floats, MUTUAL_AID_SCHEME, MUTUAL_AID_YEAR, SEX, INSURED_AGE]
    # The share of women in category 1 who are married (μ).
    category1_married_share: Annotated[Floats, CATEGORY1_AGE]
    # The persons whom wider coverage (適用拡大) brings in (B). Each step includes those before it, and only a
    # coverage option reads the last two.
    newly_covered: Annotated[Floats, COVERAGE_STEP, AGE_BAND, WEEKLY_HOURS, SEX, ORIGIN]
    # The slide's factor in each past year (φ).
    recorded_slide_factor: Annotated[Floats, SLIDE_RECORD_YEAR]
    other_options: OtherOptions | None = None
