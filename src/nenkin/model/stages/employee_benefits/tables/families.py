"""Derive the tables of survivors, and of the dependants who bring a supplement (加給年金)."""

import numpy as np

from nenkin.assumptions.rules.in_force import Rules
from nenkin.axes import Floats
from nenkin.model.stages.employee_benefits.inputs.axes import AGE, KIND
from nenkin.model.stages.employee_benefits.inputs.groups import Group
from nenkin.model.stages.employee_benefits.inputs.records import DEPENDANT, GroupInputs
from nenkin.model.stages.employee_benefits.tables.grid import (
    AGES,
    BORN,
    YEARS,
    every_year,
    over_the_projection,
)
from nenkin.model.stages.employee_benefits.tables.records import Families, Statute

_SHORT_RECORDS = KIND.span("short_retired", "short_working")
_NEW_OLD_AGE = KIND.span(last="short_working")
_OLD_LAW_OLD_AGE = KIND.span("old_long_retired", "old_short_working")
_SURVIVORS = KIND.span("survivor")


def families(given: GroupInputs, statute: Statute, group: Group, rules: Rules) -> Families:
    """Return one group's survivors per death, disability grades and dependants per pension."""
    rates, survivors = given.rates, given.survivors
    spouse, child, transfer = _dependants(rates.dependants, statute.third_child_amount / statute.child_amount)
    build_up = _child_build_up(group, rules)
    return Families(
        survivor_share=np.stack([over_the_projection(survivors.spouse), every_year(survivors.child)]),
        disabled_survivor_share=survivors.of_disabled,
        survivor_age=rates.survivor_age,
        spouse_age=np.floor(rates.spouse_age + 0.5),
        with_child_share=build_up * rates.with_child_share,
        grade_share=rates.grade_share,
        old_grade_share=rates.old_grade_share,
        spouse_share=spouse,
        child_share=child,
        transfer_share=transfer,
        third_child_share=child - _dependants(rates.dependants, 0)[1],
        short_record_dependants=_short_record_dependants(group, rules),
        child_build_up=build_up,
    )


def dependants_factor(tables: Families, years: slice = slice(None)) -> Floats:
    """Return the factor on the three shares of dependants, by year, kind and age."""
    short_records = tables.short_record_dependants[years, np.newaxis]
    factor = np.ones((len(short_records), len(KIND), len(AGE)))
    factor[:, _SHORT_RECORDS] = short_records
    factor[:, _SURVIVORS] = tables.child_build_up[years, np.newaxis]
    return factor


def _dependants(observed: Floats, third_child_weight: float) -> Floats:
    """Return the spouses, children and transfer additions per pension, each by kind and age."""
    column = dict(zip(DEPENDANT.labels, observed, strict=True))

    def children(pension: str) -> Floats:
        """Count children, with a third child weighted by its smaller supplement."""
        return np.asarray(column[f"{pension}_child"] + third_child_weight * column[f"{pension}_third_child"])

    shares = np.zeros((3, len(KIND), len(AGE)))
    spouse, child, transfer = shares
    spouse[_NEW_OLD_AGE] = column["old_age_spouse"]
    spouse[_OLD_LAW_OLD_AGE] = column["old_age_old_law_spouse"]
    spouse[KIND.at("disability")] = column["disability_spouse"]
    spouse[KIND.at("old_disability")] = column["disability_old_law_spouse"]
    child[_NEW_OLD_AGE] = child[_OLD_LAW_OLD_AGE] = children("old_age")
    child[KIND.span("disability", "old_disability")] = children("disability")
    child[_SURVIVORS] = children("survivor")
    transfer[_NEW_OLD_AGE] = transfer[KIND.at("disability")] = column["transfer"]
    return shares


def _short_record_dependants(group: Group, rules: Rules) -> Floats:
    """Return the factor on the dependants of short records, which rises with the birth year."""
    born = rules.entries("employee_benefits.short_record_dependants_birth_years")
    steps = np.clip(BORN, born["first"] - 1, born["last"]) - (born["first"] - 1)
    return np.asarray(rules.entries("employee_benefits.short_record_dependants")[group.sex] * steps)


def _child_build_up(group: Group, rules: Rules) -> Floats:
    """Return the factor on the share of widowers with a child.

    It is the years in which a widower of each age can have gained a basic pension, over the years observed.
    """
    if group.sex == "men":
        return np.ones(BORN.shape)
    build_up = rules.entries("employee_benefits.widower_build_up")
    first_age, observed = build_up["first_age"], build_up["observed_years"]
    years = np.minimum(YEARS - build_up["first_year"] + 1, AGES - first_age + 0.5)
    return np.where(first_age + observed <= AGES, years / observed, 1.0)
