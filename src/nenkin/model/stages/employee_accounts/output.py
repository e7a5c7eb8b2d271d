"""These records are the stage's results, in nominal yen and persons.

Account lines are zero in the opening year.
"""

from typing import Annotated

from nenkin.axes import ACCOUNT_YEAR, RESULT_YEAR, SCHEME, Axis, Floats, Record, years
from nenkin.model.stages.balancing.output import PAYMENT_AGE, Outlook, Slide
from nenkin.model.stages.employee_benefits.output import BENEFIT_PART, PENSIONER_KIND

ACCOUNT_SCHEME = Axis("scheme", ("all", *SCHEME.labels))
MODEL_YEAR = years(RESULT_YEAR.first, ACCOUNT_YEAR.last)


class SchemeAccounts(Record):
    """These are the schemes' accounts, with the columns of employees.csv.

    Under aligned adjustment, `private` includes the National Pension.
    """

    income: Annotated[Floats, ACCOUNT_SCHEME, ACCOUNT_YEAR]
    contributions: Annotated[Floats, ACCOUNT_SCHEME, ACCOUNT_YEAR]
    state_subsidy: Annotated[Floats, ACCOUNT_SCHEME, ACCOUNT_YEAR]
    investment_income: Annotated[Floats, ACCOUNT_SCHEME, ACCOUNT_YEAR]
    other_income: Annotated[Floats, ACCOUNT_SCHEME, ACCOUNT_YEAR]
    outgo: Annotated[Floats, ACCOUNT_SCHEME, ACCOUNT_YEAR]
    benefits: Annotated[Floats, ACCOUNT_SCHEME, ACCOUNT_YEAR]
    basic_contribution: Annotated[Floats, ACCOUNT_SCHEME, ACCOUNT_YEAR]
    other_outgo: Annotated[Floats, ACCOUNT_SCHEME, ACCOUNT_YEAR]
    reserve: Annotated[Floats, ACCOUNT_SCHEME, ACCOUNT_YEAR]
    reserve_ratio: Annotated[Floats, ACCOUNT_SCHEME, ACCOUNT_YEAR]
    total_remuneration: Annotated[Floats, ACCOUNT_SCHEME, ACCOUNT_YEAR]


class UnadjustedLines(Record):
    """These lines are as they would be with no slide at all.

    They are the columns of employees_unadjusted.csv.
    """

    benefits: Annotated[Floats, ACCOUNT_SCHEME, ACCOUNT_YEAR]
    basic_contribution: Annotated[Floats, ACCOUNT_SCHEME, ACCOUNT_YEAR]
    state_subsidy: Annotated[Floats, ACCOUNT_SCHEME, ACCOUNT_YEAR]


class Beneficiaries(Record):
    """These head counts are means of two year-ends. They are the columns of beneficiaries.csv."""

    insured: Annotated[Floats, ACCOUNT_SCHEME, ACCOUNT_YEAR]
    pensioners: Annotated[Floats, ACCOUNT_SCHEME, PENSIONER_KIND, ACCOUNT_YEAR]


class Replacement(Record):
    """These are the model household's figures, with the columns of replacement.csv.

    Amounts are monthly, and on the 40-year basis.
    """

    slide_rate: Annotated[Floats, MODEL_YEAR]
    net_wage: Annotated[Floats, MODEL_YEAR]
    model_pension: Annotated[Floats, MODEL_YEAR]
    replacement_total: Annotated[Floats, MODEL_YEAR]
    replacement_basic: Annotated[Floats, MODEL_YEAR]
    replacement_earnings: Annotated[Floats, MODEL_YEAR]
    level_basic: Annotated[Floats, MODEL_YEAR]
    level_earnings: Annotated[Floats, MODEL_YEAR]


class BenefitsByAge(Record):
    """This splits the schemes' payments by the age of the pensioner."""

    # A year's payments after the slide.
    benefits: Annotated[Floats, SCHEME, BENEFIT_PART, ACCOUNT_YEAR, PAYMENT_AGE]


class EmployeeAccounts(Record):
    """This is the stage's whole result."""

    earnings_slide: Slide
    # The basic pension's final slide. Under aligned adjustment, `basic` runs again with this level.
    basic_slide: Slide
    accounts: SchemeAccounts
    # How the four schemes together stand against their target.
    outlook: Outlook
    unadjusted: UnadjustedLines
    beneficiaries: Beneficiaries
    replacement: Replacement
    # None only when read from official files.
    by_age: BenefitsByAge | None
