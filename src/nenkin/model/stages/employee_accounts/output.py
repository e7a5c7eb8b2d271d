"""What the stage gives, in nominal yen and persons. Account lines are zero in the opening year."""

from typing import Annotated

from nenkin.axes import ACCOUNT_YEAR, RESULT_YEAR, SCHEME, Axis, Floats, Record, years
from nenkin.model.stages.balancing.output import PAYMENT_AGE, Outlook, Slide
from nenkin.model.stages.employee_benefits.output import PENSIONER_KIND

ACCOUNT_SCHEME = Axis("scheme", ("all", *SCHEME.labels))
BENEFIT_PART = Axis("part", ("earnings", "flat", "supplement"))
MODEL_YEAR = years(RESULT_YEAR.first, ACCOUNT_YEAR.last)


class SchemeAccounts(Record):
    """The columns of employees.csv. Under aligned adjustment the National Pension is within `private`."""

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
    """The columns of employees_unadjusted.csv: with no slide at all."""

    benefits: Annotated[Floats, ACCOUNT_SCHEME, ACCOUNT_YEAR]
    basic_contribution: Annotated[Floats, ACCOUNT_SCHEME, ACCOUNT_YEAR]
    state_subsidy: Annotated[Floats, ACCOUNT_SCHEME, ACCOUNT_YEAR]


class Beneficiaries(Record):
    """The columns of beneficiaries.csv: means of two year-ends."""

    insured: Annotated[Floats, ACCOUNT_SCHEME, ACCOUNT_YEAR]
    pensioners: Annotated[Floats, ACCOUNT_SCHEME, PENSIONER_KIND, ACCOUNT_YEAR]


class Replacement(Record):
    """The columns of replacement.csv. Amounts are monthly, and on the 40-year basis."""

    slide_rate: Annotated[Floats, MODEL_YEAR]
    net_wage: Annotated[Floats, MODEL_YEAR]
    model_pension: Annotated[Floats, MODEL_YEAR]
    replacement_total: Annotated[Floats, MODEL_YEAR]
    replacement_basic: Annotated[Floats, MODEL_YEAR]
    replacement_earnings: Annotated[Floats, MODEL_YEAR]
    level_basic: Annotated[Floats, MODEL_YEAR]
    level_earnings: Annotated[Floats, MODEL_YEAR]


class BenefitsByAge(Record):
    # A year's payments after the slide.
    benefits: Annotated[Floats, SCHEME, BENEFIT_PART, ACCOUNT_YEAR, PAYMENT_AGE]


class EmployeeAccounts(Record):
    earnings_slide: Slide
    # The final one. Under aligned adjustment, `basic` runs again with this level.
    basic_slide: Slide
    accounts: SchemeAccounts
    # Of scheme `all`.
    outlook: Outlook
    unadjusted: UnadjustedLines
    beneficiaries: Beneficiaries
    replacement: Replacement
    # None only when read from official files.
    by_age: BenefitsByAge | None
