"""Prepare the parts of the stage's input that are the same for every economy."""

from typing import Annotated

import numpy as np

from nenkin.assumptions.rules.contribution_period import added_years
from nenkin.assumptions.rules.in_force import Rules
from nenkin.axes import ACCOUNT_YEAR, SCHEME, YEAR, Floats, Record
from nenkin.model.stages.balancing.terms import in_account_years
from nenkin.model.stages.basic.inputs import BasicInputs
from nenkin.model.stages.insured.output import INSURED_AGE, SLIDE_YEAR, Insured


class PreparedBasic(Record):
    """This holds the inputs, the slide rate and the head counts, which no economy changes."""

    inputs: BasicInputs
    slide_rate: Annotated[Floats, ACCOUNT_YEAR]
    # Means of two year-ends. An employee scheme's contributors are its members and their dependent spouses.
    employee_contributors: Annotated[Floats, SCHEME, ACCOUNT_YEAR]
    category1_insured: Annotated[Floats, ACCOUNT_YEAR]


def prepare(inputs: BasicInputs, insured: Insured, rules: Rules) -> PreparedBasic:
    """Count each employee scheme's contributors and the insured of category 1, as yearly means."""
    first, last = rules.labelled("basic.contribution_ages", ("first", "last"))
    age = INSURED_AGE.values
    counted = (age >= first) & (age <= last + added_years(rules, YEAR.values)[:, np.newaxis])
    covered = (insured.members + insured.category3_by_scheme).sum(axis=2)
    return PreparedBasic(
        inputs=inputs,
        slide_rate=in_account_years(insured.slide_rate, SLIDE_YEAR),
        employee_contributors=_yearly_mean((covered * counted).sum(axis=-1)),
        category1_insured=_yearly_mean(insured.category1_all_ages.sum(axis=-1)),
    )


def _yearly_mean(at_year_end: Floats) -> Floats:
    """Return the mean of the counts at the start and at the end of each year."""
    opening = YEAR.span(ACCOUNT_YEAR.first - 1, ACCOUNT_YEAR.last - 1)
    return (at_year_end[..., opening] + at_year_end[..., YEAR.part(ACCOUNT_YEAR)]) / 2
