"""What the stage hands to `basic` and `employee_accounts`: persons, and nominal yen before the slide."""

from dataclasses import dataclass
from typing import Annotated

from nenkin.axes import ACCOUNT_YEAR, PENSION_AGE, SCHEME, SEX, YEAR, Axis, Floats, Record, ages
from nenkin.model.stages.employee_benefits.inputs.axes import AGE

PENSIONER_KIND = Axis("kind", ("old_age_long", "old_age_short", "disability", "survivor"))
# The last two are the transitional state subsidy: income, and no part of the benefits.
PENSION_PART = Axis("part", ("earnings", "flat", "supplement", "subsidy_earnings", "subsidy_flat"))
BENEFIT_PART = Axis("part", ("earnings", "flat", "supplement"))
LAW = Axis("law", ("new", "old"))
BASIC_KIND = Axis("kind", ("old_age", "disability", "survivor"))
BASIC_PART = Axis("part", ("main", "supplement"))
TRANSFER_KIND = Axis("kind", ("old_age", "disability"))
# At the end of the year. The last age holds everyone older too.
PAY_AGE = ages(15, 70)


class PayByAge(Record):
    """Each array sums over ages to the one of the same name in EmployeeBenefits."""

    pay: Annotated[Floats, SCHEME, SEX, ACCOUNT_YEAR, PAY_AGE]
    newcomer_pay: Annotated[Floats, SEX, ACCOUNT_YEAR, PAY_AGE]


class EmployeeBenefits(Record):
    """Men include miners and seamen. The method pages of the two later stages define each array."""

    # Under 70; the mean of two year-ends.
    members: Annotated[Floats, SCHEME, ACCOUNT_YEAR]
    # On which contributions are due: without a widening's newcomers in its year, and before any higher cap.
    pay: Annotated[Floats, SCHEME, SEX, ACCOUNT_YEAR]
    # The same for members on child-care leave, who are exempt.
    leave_pay: Annotated[Floats, SCHEME, SEX, ACCOUNT_YEAR]
    # The same two for those whom wider coverage brings into the private scheme; zero in other years.
    newcomer_pay: Annotated[Floats, SEX, ACCOUNT_YEAR]
    newcomer_leave_pay: Annotated[Floats, SEX, ACCOUNT_YEAR]
    # The mean of two year-ends.
    pensioners: Annotated[Floats, SCHEME, PENSIONER_KIND, ACCOUNT_YEAR]
    # Yearly amounts in payment at the end of the year, net of what the basic pension pays for.
    pensions: Annotated[Floats, SCHEME, PENSION_PART, ACCOUNT_YEAR, PENSION_AGE]
    # Earned in category 2; yearly amounts at the end of the year.
    basic_pension: Annotated[Floats, SCHEME, LAW, BASIC_KIND, BASIC_PART, ACCOUNT_YEAR, PENSION_AGE]
    # Of the four schemes together.
    transfer_addition: Annotated[Floats, TRANSFER_KIND, ACCOUNT_YEAR, PENSION_AGE]
    # None when read from the official files.
    by_age: PayByAge | None = None


class YearEndByAge(Record):
    """Pensioners and yearly amounts at the end of the year, by the recipient's sex and age.

    Survivors, also children, are under the other sex than that of the deceased.
    """

    pensioners: Annotated[Floats, PENSIONER_KIND, SEX, YEAR, AGE]
    pensions: Annotated[Floats, BENEFIT_PART, PENSIONER_KIND, SEX, ACCOUNT_YEAR, AGE]
    basic_pension: Annotated[Floats, SCHEME, LAW, BASIC_KIND, BASIC_PART, SEX, ACCOUNT_YEAR, AGE]
    transfer_addition: Annotated[Floats, TRANSFER_KIND, SEX, ACCOUNT_YEAR, AGE]


@dataclass(frozen=True, eq=False)
class Projection:
    """The stage's result for `employee_accounts`, and its result for `basic`."""

    benefits: EmployeeBenefits
    # The same, but with the basic pension that is paid under today's earnings test. No pay cap touches it.
    for_basic: EmployeeBenefits
