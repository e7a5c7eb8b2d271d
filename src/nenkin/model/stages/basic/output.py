"""What the stage gives, in nominal yen. Payments and account lines are zero in the opening year."""

from typing import Annotated

from nenkin.axes import ACCOUNT_YEAR, PENSION_AGE, SCHEME, Axis, Floats, Record
from nenkin.model.stages.balancing.output import PAYMENT_AGE, Outlook, Slide
from nenkin.model.stages.employee_benefits.output import BASIC_KIND, BASIC_PART

PAYER = Axis("scheme", ("national", *SCHEME.labels))


class BasicPayments(Record):
    """A year's payments: basic.csv, whose other columns are sums of these."""

    # By the scheme in which they were earned.
    benefits: Annotated[Floats, PAYER, BASIC_KIND, ACCOUNT_YEAR]
    # Each scheme's share of the pooled cost, and the part of that which the state pays.
    contribution: Annotated[Floats, PAYER, ACCOUNT_YEAR]
    state_subsidy: Annotated[Floats, PAYER, ACCOUNT_YEAR]
    # Monthly, with the state's part.
    contribution_per_head: Annotated[Floats, ACCOUNT_YEAR]
    special_subsidy: Annotated[Floats, ACCOUNT_YEAR]


class NationalAccount(Record):
    """The columns of national.csv."""

    income: Annotated[Floats, ACCOUNT_YEAR]
    contributions: Annotated[Floats, ACCOUNT_YEAR]
    state_subsidy: Annotated[Floats, ACCOUNT_YEAR]
    investment_income: Annotated[Floats, ACCOUNT_YEAR]
    other_income: Annotated[Floats, ACCOUNT_YEAR]
    outgo: Annotated[Floats, ACCOUNT_YEAR]
    benefits: Annotated[Floats, ACCOUNT_YEAR]
    basic_contribution: Annotated[Floats, ACCOUNT_YEAR]
    other_outgo: Annotated[Floats, ACCOUNT_YEAR]
    reserve: Annotated[Floats, ACCOUNT_YEAR]
    reserve_ratio: Annotated[Floats, ACCOUNT_YEAR]
    # At the 2004 level.
    monthly_premium: Annotated[Floats, ACCOUNT_YEAR]


class SharedCost(Record):
    """What `employee_accounts` takes, before the slide."""

    # Yearly amounts at the end of the year, less the special subsidy.
    pooled: Annotated[Floats, BASIC_PART, ACCOUNT_YEAR, PENSION_AGE]
    share: Annotated[Floats, PAYER, ACCOUNT_YEAR]
    state_share: Annotated[Floats, ACCOUNT_YEAR]
    spouse_fund: Annotated[Floats, PAYER, ACCOUNT_YEAR]


class NationalLines(Record):
    """What the National Pension brings into a joint account besides its share of the pooled cost."""

    # With the child-care transfer.
    contributions: Annotated[Floats, ACCOUNT_YEAR]
    own_subsidy: Annotated[Floats, ACCOUNT_YEAR]
    other_income: Annotated[Floats, ACCOUNT_YEAR]
    # Administration, and the benefits that never slide.
    other_outgo: Annotated[Floats, ACCOUNT_YEAR]
    # Yearly amounts at the end of the year, before the slide.
    special_subsidy: Annotated[Floats, BASIC_PART, ACCOUNT_YEAR, PENSION_AGE]
    widow_pension: Annotated[Floats, ACCOUNT_YEAR]
    widow_subsidy: Annotated[Floats, ACCOUNT_YEAR]


class BasicByAge(Record):
    # A year's payments after the slide, from all schemes.
    benefits: Annotated[Floats, BASIC_KIND, ACCOUNT_YEAR, PAYMENT_AGE]


class Basic(Record):
    """Under aligned adjustment, and for past service, the account's reserve and outlook mean nothing."""

    slide: Slide
    adjusted: BasicPayments
    unadjusted: BasicPayments
    # Yearly means; those of `national` are the payers of category 1.
    contributors: Annotated[Floats, PAYER, ACCOUNT_YEAR]
    account: NationalAccount
    outlook: Outlook
    shared_cost: SharedCost
    # None only when read from official files, which hold the first under aligned adjustment alone.
    national_lines: NationalLines | None
    by_age: BasicByAge | None
