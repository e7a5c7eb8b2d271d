"""The head counts that the stage takes from `insured`."""

from typing import Annotated

import numpy as np

from nenkin.axes import ACCOUNT_YEAR, SEX, YEAR, Floats, Record
from nenkin.model.stages.insured.output import INSURED_AGE, Insured
from nenkin.model.stages.national.axes import CATEGORY, MEMBER_AGE
from nenkin.model.stages.national.stocks import MEMBER_ITEM, Stocks


class People(Record):
    """Head counts at the end of each year, unless the name says otherwise."""

    # The insured of categories 1 and 3 (L).
    insured: Annotated[Floats, CATEGORY, SEX, YEAR, MEMBER_AGE]
    # The same, but with the starting stock in the first year (H).
    members: Annotated[Floats, CATEGORY, SEX, YEAR, MEMBER_AGE]
    # Category 1 as it would be without a longer contribution period (L°).
    category1_unextended: Annotated[Floats, SEX, YEAR, MEMBER_AGE]
    # The whole population (Pop).
    population: Annotated[Floats, SEX, YEAR, MEMBER_AGE]
    # Each cohort's mean population over the year (Pm).
    mid_year_population: Annotated[Floats, SEX, ACCOUNT_YEAR, MEMBER_AGE]
    # That population less the members of the employee schemes (Pn).
    non_employees: Annotated[Floats, SEX, ACCOUNT_YEAR, MEMBER_AGE]


def count_people(insured: Insured, stocks: Stocks) -> People:
    """Take the head counts from the stage `insured`, at the ages that this stage uses."""
    counts = np.array([_younger_by(0, insured.category1), _younger_by(0, insured.category3)])
    members = counts.copy()
    members[:, :, 0] = stocks.insured[:, :, MEMBER_ITEM.at("persons")].sum(axis=-1)
    same, one_younger, two_younger = (_younger_by(years, insured.population) for years in range(3))
    mid_year = (two_younger[:, :-1] + one_younger[:, :-1] + one_younger[:, 1:] + same[:, 1:]) / 4
    return People(
        insured=counts,
        members=members,
        category1_unextended=_younger_by(0, insured.category1_unextended),
        population=same,
        mid_year_population=mid_year,
        non_employees=mid_year - _younger_by(1, insured.members.sum(axis=0))[:, :-1],
    )


def _younger_by(years: int, counts: Floats) -> Floats:
    """Return the count at `years` below each age, by SEX, YEAR and MEMBER_AGE."""
    return counts[..., INSURED_AGE.span(MEMBER_AGE.first - years, MEMBER_AGE.last - years)].swapaxes(0, 1)
