"""These records are the stage's results, in nominal yen.

Payments and account lines are zero in the opening year.
"""

from typing import Annotated

from nenkin.axes import ACCOUNT_YEAR, PENSION_AGE, SCHEME, Axis, Floats, Record
from nenkin.model.stages.balancing.output import PAYMENT_AGE, Outlook, Slide
from nenkin.model.stages.employee_benefits.output import BASIC_KIND, BASIC_PART

PAYER = Axis("scheme", ("national", *SCHEME.labels))


class BasicPayments(Record):
    """These are each year's payments. The other columns of basic.csv are sums of them."""

    # Benefits, by the scheme in which they were earned.
    benefits: Annotated[Floats, PAYER, BASIC_KIND, ACCOUNT_YEAR]
    # Each scheme's share of the pooled cost (基礎年金拠出金), and the part that the state pays (国庫負担).
    contribution: Annotated[Floats, PAYER, ACCOUNT_YEAR]
    state_subsidy: Annotated[Floats, PAYER, ACCOUNT_YEAR]
    # The pooled cost a month for each contributor (拠出金単価), with the state's part.
    contribution_per_head: Annotated[Floats, ACCOUNT_YEAR]
    special_subsidy: Annotated[Floats, ACCOUNT_YEAR]


class NationalAccount(Record):
    """This is the National Pension's account, with the columns of national.csv."""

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
    # The premium at the level of 2004.
    monthly_premium: Annotated[Floats, ACCOUNT_YEAR]


class SharedCost(Record):
    """This is the pooled cost before the slide, with each scheme's share, for stage `employee_accounts`."""

    # Yearly amounts at the end of the year, less the special subsidy.
    pooled: Annotated[Floats, BASIC_PART, ACCOUNT_YEAR, PENSION_AGE]
    share: Annotated[Floats, PAYER, ACCOUNT_YEAR]
    state_share: Annotated[Floats, ACCOUNT_YEAR]
    spouse_fund: Annotated[Floats, PAYER, ACCOUNT_YEAR]


class NationalLines(Record):
    """The National Pension brings these lines into a joint account, besides its share of the pooled cost."""

    # Premiums, with the transfer that makes up for the childcare exemption.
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
    """This splits the basic pension's payments by the age of the pensioner."""

    # A year's payments after the slide, from all schemes.
    benefits: Annotated[Floats, BASIC_KIND, ACCOUNT_YEAR, PAYMENT_AGE]


class Basic(Record):
    """This is the stage's whole result.

    Under aligned adjustment, and for past service, the account's reserve and outlook have no meaning.
    """

    slide: Slide
    adjusted: BasicPayments
    unadjusted: BasicPayments
    # Yearly means of the contributors (拠出金算定対象者). Those of `national` are the payers of category 1.
    contributors: Annotated[Floats, PAYER, ACCOUNT_YEAR]
    account: NationalAccount
    outlook: Outlook
    shared_cost: SharedCost
    # None only when read from official files, which hold the first under aligned adjustment alone.
    national_lines: NationalLines | None
    by_age: BasicByAge | None
