"""Derive the probabilities that pensions end (失権率), as mortality improves."""

from typing import NamedTuple

import numpy as np

from nenkin.assumptions.rules.in_force import Rules
from nenkin.axes import SEX, Floats
from nenkin.model.stages.employee_benefits.inputs.axes import AGE, LIFE_YEAR
from nenkin.model.stages.employee_benefits.inputs.groups import Group
from nenkin.model.stages.employee_benefits.inputs.records import Rates
from nenkin.model.stages.employee_benefits.tables.grid import AGES, ELAPSED, over_the_projection, quotient
from nenkin.model.stages.employee_benefits.tables.records import Lapses


class Mortality(NamedTuple):
    """One sex's life tables, against those of the years in which the rates were observed."""

    # The mean probability of death in those years, by age (Q̄).
    observed: Floats
    # Each year's probability of death over that mean, by year and age.
    improvement: Floats


def mortality_by_sex(life_table: Floats, rules: Rules) -> dict[str, Mortality]:
    """Return how the life table of each sex improves on the years in which the rates were observed."""
    years = rules.entries("employee_benefits.life_table_base_years")
    observed = life_table[:, LIFE_YEAR.span(years["first"], years["last"])].mean(axis=1, keepdims=True)
    improvement = over_the_projection(quotient(life_table, observed))
    return {str(sex): Mortality(observed[at, 0], improvement[at]) for at, sex in enumerate(SEX.labels)}


def lapses(rates: Rates, mortality: dict[str, Mortality], group: Group, rules: Rules) -> Lapses:
    """Return one group's probabilities that old-age, disability and survivors' pensions end."""
    old_age = _improved(rates.old_age_lapse, mortality[group.sex].improvement, rules)
    disability = np.minimum(old_age * quotient(rates.disability_lapse, rates.old_age_lapse), 1)
    survivor = _survivor_lapse(rates, mortality[group.other_sex], group, rules)
    for table in (old_age, disability, survivor):
        table[:, -1] = 1
    survivor[:, AGE.at(rules.integer("employee_benefits.adult_survivor_age"))] = 1
    _fade_peak(disability, rules)
    return Lapses(old_age_lapse=old_age, disability_lapse=disability, survivor_lapse=survivor)


def _survivor_lapse(rates: Rates, survivors: Mortality, group: Group, rules: Rules) -> Floats:
    """Return the lapse of survivors' pensions, which at older ages follows the other sex's mortality."""
    observed = rates.survivor_lapse.copy()
    if group.sex == "women" and not group.is_private:
        limits = rules.entries("employee_benefits.widower_life_table_ages")
        widowers = AGE.span(limits["first"], limits["last"])
        observed[widowers] = survivors.observed[widowers]
    improves = rules.integer("employee_benefits.survivor_lapse_improvement_age") <= AGES
    return _improved(observed, np.where(improves, survivors.improvement, 1.0), rules)


def _improved(observed: Floats, improvement: Floats, rules: Rules) -> Floats:
    """Apply the improvement. The oldest ages keep their ratio to the last age that follows the life table."""
    last = AGE.at(rules.integer("employee_benefits.last_life_table_age"))
    lapse = np.minimum(observed * improvement, 1)
    lapse[:, last + 1 :] = np.minimum(
        lapse[:, last, np.newaxis] * quotient(observed[last + 1 :], observed[last]), 1
    )
    return lapse


def _fade_peak(disability: Floats, rules: Rules) -> None:
    """Smooth away, over the first years, the peak in disability lapses at the standard pension age."""
    peak = AGE.at(rules.integer("employee_benefits.standard_pension_age"))
    faded = np.minimum(
        1, (ELAPSED[:, 0] + 1) / rules.number("employee_benefits.disability_lapse_smoothing_years")
    )
    neighbours = (disability[:, peak - 1] + disability[:, peak + 1]) / 2
    disability[:, peak] = (1 - faded) * disability[:, peak] + faded * neighbours
