"""Lay out the inputs and rules as the kernel takes them, with years and ages as positions."""

from typing import Any

import numpy as np

from nenkin.assumptions.rules.contribution_period import added_years
from nenkin.assumptions.rules.in_force import Rules
from nenkin.axes import YEAR, Axis, Floats, Integers, years
from nenkin.model.stages.insured.coverage_steps import coverage_terms
from nenkin.model.stages.insured.inputs import (
    CATEGORY1_AGE,
    JOB,
    LABOUR_YEAR,
    MEMBER_RECORD_YEAR,
    MID_YEAR,
    MUTUAL_AID_SCHEME,
    MUTUAL_AID_YEAR,
    RECORD_AGE,
    SHORT_HOURS_JOB,
    InsuredInputs,
    Labour,
    Members,
    Population,
)
from nenkin.model.stages.insured.output import INSURED_AGE

_KERNEL_YEAR = years(MID_YEAR.first, YEAR.last)
_SLIPS = ("mutual_aid_split_regular_only", "voluntary_entrants_removed_twice", "excess_moved_in_sequence")


def kernel_input(inputs: InsuredInputs, rules: Rules, *, extended: bool) -> dict[str, Any]:
    """Return the kernel's arguments, with or without the extension of the contribution period."""
    members = inputs.extended_members if extended else inputs.members
    added = added_years(rules, _KERNEL_YEAR.values) * extended
    extension = added[:, np.newaxis] / rules.number("insured.category3_rise_years")
    return {
        "ages": _age_limits(added, rules),
        "population": _population(inputs.population),
        "labour": _labour(inputs.labour),
        "records": {name: _at_all_ages(counts, RECORD_AGE) for name, _, counts in members.arrays()},
        "coverage": coverage_terms(inputs, rules, _KERNEL_YEAR),
        "slips": {name: rules.keeps_slip(name) for name in _SLIPS},
        "mutual_aid": _mutual_aid(members, inputs.mutual_aid_projection),
        "last_mutual_aid_year": _KERNEL_YEAR.at(MUTUAL_AID_YEAR.last),
        "category1_married_share": _at_all_ages(inputs.category1_married_share, CATEGORY1_AGE),
        "category3_uplift": 1 + extension * rules.series("insured.category3_rise", INSURED_AGE),
        "uninsured_retention": _uninsured_retention(rules),
        "elderly_retention_limit": rules.number("insured.elderly_retention_limit"),
        "extended": extended,
    }


def _age_limits(added: Integers, rules: Rules) -> dict[str, Any]:
    """Return the positions of the ages at which each kind of insurance begins and ends."""

    def position(rule: str) -> int:
        return INSURED_AGE.at(rules.integer(f"insured.{rule}"))

    return {
        "national_start": position("first_age"),
        "ordinary_national_end": position("ordinary_end_age"),
        "national_end": position("ordinary_end_age") + added,
        "voluntary_end": position("voluntary_end_age"),
        "employees_end": position("employees_end_age"),
        "flexible_hours_start": position("flexible_hours_age"),
        "miners_entry_end": position("miners_entry_end_age"),
        "miners_end": position("miners_end_age"),
        "uninsured_start": position("uninsured_first_age"),
    }


def _population(population: Population) -> dict[str, Floats]:
    """Return the population, with the share of each cohort that is still the same age at the year's end."""
    census_age = INSURED_AGE.values - np.arange(len(_KERNEL_YEAR))[:, np.newaxis]

    def staying(age: Integers) -> Floats:
        """Return the share still at this age. Those born after the census have evenly spread birthdays."""
        return np.where(census_age > 0, population.staying_share[:, np.maximum(age, 0)], 0.5).swapaxes(0, 1)

    return {
        "persons": population.persons,
        "total": population.total,
        "married_share": _held(population.married_share),
        "staying": staying(census_age),
        "younger_staying": staying(census_age - 1),
    }


def _labour(labour: Labour) -> dict[str, Any]:
    """Return the labour series, each held at its last value to the end of the projection."""
    hours_share = np.zeros_like(labour.coverage_rate)
    hours_share[:, JOB.part(SHORT_HOURS_JOB)] = labour.hours_share
    return {
        "work_rate": _held(labour.work_rate),
        "employee_share": labour.employee_share,
        "regular_share": labour.regular_share,
        "full_time_share": labour.full_time_share,
        "short_hours_share": labour.short_hours_share,
        "short_hours_target": _held(labour.short_hours_target),
        "last_target_year": MID_YEAR.at(LABOUR_YEAR.last),
        "hours_share": _held(hours_share),
        "coverage_rate": _held(labour.coverage_rate),
    }


def _mutual_aid(members: Members, projection: Floats) -> Floats:
    """Join the mutual-aid schemes' recorded members and their projected ones into one table."""
    table = np.zeros((len(MUTUAL_AID_SCHEME), len(_KERNEL_YEAR), *projection.shape[2:]))
    table[:, _KERNEL_YEAR.part(MEMBER_RECORD_YEAR)] = _at_all_ages(members.mutual_aid, RECORD_AGE)
    table[:, _KERNEL_YEAR.part(MUTUAL_AID_YEAR)] = projection
    return table


def _uninsured_retention(rules: Rules) -> Floats:
    """Return the yearly factors that bring the share in no category down to zero in a straight line."""
    years_left = np.maximum(rules.integer("insured.uninsured_end_year") - _KERNEL_YEAR.values, 0)
    return years_left / (years_left + 1)


def _held(table: Floats) -> Floats:
    """Extend a table by year to the end of the projection, by repeating its last row."""
    return table[np.minimum(np.arange(len(MID_YEAR)), len(table) - 1)]


def _at_all_ages(table: Floats, age: Axis) -> Floats:
    """Extend a table by age to all of INSURED_AGE, with zero at the ages that it lacks."""
    full = np.zeros((*table.shape[:-1], len(INSURED_AGE)))
    full[..., INSURED_AGE.part(age)] = table
    return full
