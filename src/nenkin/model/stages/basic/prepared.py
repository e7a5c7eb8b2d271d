"""Prepare the parts of the stage's input that are the same for every economy."""

from typing import Annotated

import numpy as np

from nenkin.assumptions.rules.in_force import Rules
from nenkin.axes import ACCOUNT_YEAR, SCHEME, YEAR, Floats, Record
from nenkin.model.stages.balancing.terms import in_account_years
from nenkin.model.stages.basic.category3 import contributing_ages, paying_spouses
from nenkin.model.stages.basic.inputs import BasicInputs
from nenkin.model.stages.insured.output import SLIDE_YEAR, Insured
from nenkin.model.stages.national.output import National


class PreparedBasic(Record):
    """This holds the inputs, the slide rate and the head counts, which no economy changes."""

    inputs: BasicInputs
    slide_rate: Annotated[Floats, ACCOUNT_YEAR]
    # Means of two year-ends. An employee scheme's contributors are its members and their dependent spouses.
    employee_contributors: Annotated[Floats, SCHEME, ACCOUNT_YEAR]
    category1_insured: Annotated[Floats, ACCOUNT_YEAR]
    # Under a reform of category 3: the spouses who have moved to category 1, and all who pay, weighted by
    # their share of the premium.
    moved_spouses: Annotated[Floats, ACCOUNT_YEAR]
    spouse_payers: Annotated[Floats, ACCOUNT_YEAR]

    def contributors(self, national: National) -> Floats:
        """Return the persons for whom each scheme contributes (拠出金算定対象者), by PAYER and year."""
        return np.vstack([national.category1_payers + self.moved_spouses, self.employee_contributors])

    def premium_payers(self, national: National) -> Floats:
        """Return the number of full premiums that are paid in each month of a year."""
        exempt = national.maternity_exempt + national.childcare_exempt
        return national.category1_payers - exempt + self.spouse_payers


def prepare(inputs: BasicInputs, insured: Insured, rules: Rules) -> PreparedBasic:
    """Count each employee scheme's contributors and the insured of category 1, as yearly means."""
    covered = (insured.members + insured.category3_by_scheme).sum(axis=2) * contributing_ages(rules)
    spouses = paying_spouses(insured, rules).sum(axis=-1)
    moved = spouses * rules.switch("category3.in_category1")
    return PreparedBasic(
        inputs=inputs,
        slide_rate=in_account_years(insured.slide_rate, SLIDE_YEAR),
        employee_contributors=_yearly_mean(covered.sum(axis=-1)) - moved,
        category1_insured=_yearly_mean(insured.category1_all_ages.sum(axis=-1)),
        moved_spouses=moved.sum(axis=0),
        spouse_payers=rules.number("category3.premium_share") * spouses.sum(axis=0),
    )


def _yearly_mean(at_year_end: Floats) -> Floats:
    """Return the mean of the counts at the start and at the end of each year."""
    opening = YEAR.span(ACCOUNT_YEAR.first - 1, ACCOUNT_YEAR.last - 1)
    return (at_year_end[..., opening] + at_year_end[..., YEAR.part(ACCOUNT_YEAR)]) / 2
