"""The head counts that the stage takes from `insured`."""

from typing import Annotated

import numpy as np

from nenkin.axes import ACCOUNT_YEAR, SEX, YEAR, Floats, Record
from nenkin.model.stages.insured.output import INSURED_AGE, Insured
from nenkin.model.stages.national.axes import CATEGORY, MEMBER_AGE
from nenkin.model.stages.national.stocks import MEMBER_ITEM, Stocks


class People(Record):
    insured: Annotated[Floats, CATEGORY, SEX, YEAR, MEMBER_AGE]  # L
    # H: the same, but for the starting stock in the first year.
    members: Annotated[Floats, CATEGORY, SEX, YEAR, MEMBER_AGE]
    category1_unextended: Annotated[Floats, SEX, YEAR, MEMBER_AGE]  # L°
    population: Annotated[Floats, SEX, YEAR, MEMBER_AGE]  # Pop
    mid_year_population: Annotated[Floats, SEX, ACCOUNT_YEAR, MEMBER_AGE]  # Pm
    non_employees: Annotated[Floats, SEX, ACCOUNT_YEAR, MEMBER_AGE]  # Pn


def count_people(insured: Insured, stocks: Stocks) -> People:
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
    """By SEX, YEAR and MEMBER_AGE, the count at so many years below that age."""
    return counts[..., INSURED_AGE.span(MEMBER_AGE.first - years, MEMBER_AGE.last - years)].swapaxes(0, 1)
