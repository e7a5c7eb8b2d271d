"""Gather the year-end amounts of the basic pension from the two benefit stages, and correct them."""

from typing import NamedTuple

import numpy as np

from nenkin.assumptions.rules.in_force import Rules
from nenkin.axes import ACCOUNT_YEAR, SCHEME, Floats
from nenkin.model.stages.basic.inputs import CORRECTION
from nenkin.model.stages.basic.output import PAYER
from nenkin.model.stages.employee_benefits.output import (
    BASIC_KIND,
    BASIC_PART,
    LAW,
    TRANSFER_KIND,
    EmployeeBenefits,
)
from nenkin.model.stages.national.output import BASIC_ITEM, National


class _Item(NamedTuple):
    """This says where one of the National Pension's items belongs in the basic pension's tables."""

    law: str
    kind: str
    part: str
    # What the state pays directly: "none", "all", or a label of the rule `basic.special_share`.
    special_share: str = "none"


_NATIONAL_ITEMS = {
    "old_age_paid": _Item("new", "old_age", "main"),
    "old_age_exempt": _Item("new", "old_age", "main", "all"),
    "disability": _Item("new", "disability", "main"),
    "disability_supplement": _Item("new", "disability", "supplement"),
    "disability_before_20": _Item("new", "disability", "main", "disabled_before_20"),
    "disability_before_20_supplement": _Item("new", "disability", "supplement", "disabled_before_20"),
    "survivor": _Item("new", "survivor", "main"),
    "survivor_supplement": _Item("new", "survivor", "supplement"),
    "old_law_old_age_paid": _Item("old", "old_age", "main"),
    "old_law_old_age_exempt": _Item("old", "old_age", "main", "all"),
    "old_law_top_up": _Item("old", "old_age", "main", "old_law_top_up"),
    "old_law_five_year": _Item("old", "old_age", "main", "five_year_pension"),
    "old_law_disability_paid": _Item("old", "disability", "main"),
    "old_law_disability_exempt": _Item("old", "disability", "main", "all"),
    "old_law_disability_supplement_paid": _Item("old", "disability", "supplement"),
    "old_law_disability_supplement_exempt": _Item("old", "disability", "supplement", "all"),
    "old_law_survivor_paid": _Item("old", "survivor", "main"),
    "old_law_survivor_exempt": _Item("old", "survivor", "main", "all"),
    "old_law_survivor_supplement_paid": _Item("old", "survivor", "supplement"),
    "old_law_survivor_supplement_exempt": _Item("old", "survivor", "supplement", "all"),
}


class YearEndAmounts(NamedTuple):
    """These are the yearly amounts in force at the end of each year, before the slide."""

    # All basic pensions, by payer, kind, part, year and age.
    pensions: Floats
    # What the state pays directly (特別国庫負担), by part, year and age.
    special_subsidy: Floats


def year_end_amounts(
    national: National, employees: EmployeeBenefits, correction: Floats, rules: Rules
) -> YearEndAmounts:
    """Return the basic pensions of all schemes, and the part of them that the state pays directly."""
    return corrected_amounts(
        national.basic_pension, employees.basic_pension, employees.transfer_addition, correction, rules
    )


def corrected_amounts(
    national: Floats, employees: Floats, transfer_addition: Floats, correction: Floats, rules: Rules
) -> YearEndAmounts:
    """Return the same from the stages' arrays of basic pensions, which may have any axis of age."""
    factor = _factors(correction)
    by_age = (len(BASIC_PART), *national.shape[1:])
    pensions, special_subsidy = np.zeros((len(PAYER), len(BASIC_KIND), *by_age)), np.zeros(by_age)
    own, schemes = PAYER.at("national"), PAYER.part(SCHEME)
    np.einsum("slky,slkpya->skpya", factor[schemes], employees, out=pensions[schemes])

    special_shares = {"none": 0.0, "all": 1.0} | rules.entries("basic.special_share")
    for name, item in _NATIONAL_ITEMS.items():
        kind, part = BASIC_KIND.at(item.kind), BASIC_PART.at(item.part)
        amount = factor[own, LAW.at(item.law), kind, :, np.newaxis] * national[BASIC_ITEM.at(name)]
        pensions[own, kind, part] += amount
        special_subsidy[part] += special_shares[item.special_share] * amount

    # Transfer additions are booked to the National Pension, whichever scheme they come from.
    kinds = BASIC_KIND.part(TRANSFER_KIND)
    transfers = factor[own, LAW.at("new"), kinds, :, np.newaxis] * transfer_addition
    pensions[own, kinds, BASIC_PART.at("main")] += transfers
    return YearEndAmounts(pensions, special_subsidy)


def _factors(correction: Floats) -> Floats:
    """Return the factors that bring amounts to recent actual spending, by payer, law, kind and year."""
    factor = np.ones((len(PAYER), len(LAW), len(BASIC_KIND), len(ACCOUNT_YEAR)))
    factor[:, LAW.at("new")] = correction[CORRECTION.part(BASIC_KIND)]
    for payer in ("national", "private"):
        factor[PAYER.at(payer), LAW.at("old")] = correction[CORRECTION.at(f"old_law_{payer}")]
    return factor
