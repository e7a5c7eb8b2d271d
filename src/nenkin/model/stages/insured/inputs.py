"""What the stage's input files hold. The letters are those of docs/method/insured.md."""

from typing import Annotated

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
    """At mid-year. The last age holds everyone older too."""

    persons: Annotated[Floats, MID_YEAR, SEX, MID_YEAR_AGE]  # P
    total: Annotated[Floats, MID_YEAR]  # T: all ages and both sexes
    married_share: Annotated[Floats, MARRIAGE_YEAR, MID_YEAR_AGE]  # m: of women
    # w: the share of each age at the census who are still that age at the end of the fiscal year.
    staying_share: Annotated[Floats, SEX, CENSUS_AGE]


class Labour(Record):
    work_rate: Annotated[Floats, LABOUR_YEAR, LABOUR_GROUP, MID_YEAR_AGE]  # e: per head
    employee_share: Annotated[Floats, MID_YEAR, LABOUR_GROUP, MID_YEAR_AGE]  # c: of people in work
    regular_share: Annotated[Floats, JOB_RECORD_YEAR, LABOUR_GROUP, MID_YEAR_AGE]  # r: of employees
    full_time_share: Annotated[Floats, JOB_RECORD_YEAR, LABOUR_GROUP, MID_YEAR_AGE]  # f
    short_hours_share: Annotated[Floats, JOB_RECORD_YEAR, LABOUR_GROUP, MID_YEAR_AGE]  # p
    short_hours_target: Annotated[Floats, LABOUR_YEAR]  # τ: of all employees
    hours_share: Annotated[Floats, LABOUR_YEAR, SHORT_HOURS_JOB]  # h: of short-hours employees
    coverage_rate: Annotated[Floats, LABOUR_YEAR, JOB]  # a


class Members(Record):
    """Recorded persons at the end of each year."""

    general: Annotated[Floats, MEMBER_RECORD_YEAR, SEX, RECORD_AGE]
    miners: Annotated[Floats, MEMBER_RECORD_YEAR, SEX, RECORD_AGE]  # Z
    part_time: Annotated[Floats, MEMBER_RECORD_YEAR, SEX, RECORD_AGE]  # Q
    mutual_aid: Annotated[Floats, MUTUAL_AID_SCHEME, MEMBER_RECORD_YEAR, SEX, RECORD_AGE]  # M
    category3: Annotated[Floats, SCHEME, MEMBER_RECORD_YEAR, SEX, RECORD_AGE]  # D
    compulsory: Annotated[Floats, MEMBER_RECORD_YEAR, SEX, RECORD_AGE]  # C
    voluntary: Annotated[Floats, MEMBER_RECORD_YEAR, SEX, RECORD_AGE]  # V


class InsuredInputs(Record):
    population: Population
    labour: Labour
    members: Members
    # With notional category 3 members at the extended ages in the last year. Only an extension reads it.
    extended_members: Members
    mutual_aid_projection: Annotated[Floats, MUTUAL_AID_SCHEME, MUTUAL_AID_YEAR, SEX, INSURED_AGE]  # M
    category1_married_share: Annotated[Floats, CATEGORY1_AGE]  # μ: of women
    # B: each step includes those before it. Only a coverage option reads the last two.
    newly_covered: Annotated[Floats, COVERAGE_STEP, AGE_BAND, WEEKLY_HOURS, SEX, ORIGIN]
    recorded_slide_factor: Annotated[Floats, SLIDE_RECORD_YEAR]  # φ
