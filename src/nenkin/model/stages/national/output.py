"""What the stage hands to `basic`: both sexes together, in nominal yen a year, before the slide."""

from typing import Annotated, NamedTuple

from nenkin.axes import ACCOUNT_YEAR, PENSION_AGE, Axis, Floats, Record

# In the order of the table in docs/method/basic.md, which says what each holds.
BASIC_ITEM = Axis(
    "item",
    (
        "old_age_paid",
        "old_age_exempt",
        "disability",
        "disability_supplement",
        "disability_before_20",
        "disability_before_20_supplement",
        "survivor",
        "survivor_supplement",
        "old_law_old_age_paid",
        "old_law_old_age_exempt",
        "old_law_top_up",
        "old_law_five_year",
        "old_law_disability_paid",
        "old_law_disability_exempt",
        "old_law_disability_supplement_paid",
        "old_law_disability_supplement_exempt",
        "old_law_survivor_paid",
        "old_law_survivor_exempt",
        "old_law_survivor_supplement_paid",
        "old_law_survivor_supplement_exempt",
    ),
)
WIDOW_PENSION = Axis("widow_pension", ("new_law", "old_law_paid", "old_law_exempt"))
LUMP_SUM = Axis("lump_sum", ("ordinary", "additional"))


class NationalByAge(NamedTuple):
    """For the result's tables by age. No later stage takes it."""

    # By ACCOUNT_YEAR and MEMBER_AGE. The first are `category1_payers` less those exempt as parents.
    premium_payers: Floats
    additional_payers: Floats
    # By SEX, ACCOUNT_YEAR and LIFE_TABLE_AGE.
    death_rate: Floats


class National(Record):
    """The basic pensions, the payers and the scheme's own benefits, by year."""

    # Earned in categories 1 and 3, and in force at the end of the year.
    basic_pension: Annotated[Floats, BASIC_ITEM, ACCOUNT_YEAR, PENSION_AGE]
    # Over the year, the partly exempt weighted by what they pay. Includes the next two.
    category1_payers: Annotated[Floats, ACCOUNT_YEAR]
    maternity_exempt: Annotated[Floats, ACCOUNT_YEAR]
    childcare_exempt: Annotated[Floats, ACCOUNT_YEAR]
    additional_payers: Annotated[Floats, ACCOUNT_YEAR]
    # In force at the end of the year; new and old law.
    additional_pension: Annotated[Floats, ACCOUNT_YEAR]
    widow_pension: Annotated[Floats, WIDOW_PENSION, ACCOUNT_YEAR]
    # Awarded in the year.
    death_lump_sum: Annotated[Floats, LUMP_SUM, ACCOUNT_YEAR]
    # None from official files and from a user's engine.
    by_age: NationalByAge | None = None
