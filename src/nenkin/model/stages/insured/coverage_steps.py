"""Mix the head counts of the coverage options into those of each year (docs/method/law-2025.md)."""

from collections.abc import Callable
from typing import Any

import numpy as np

from nenkin.assumptions.rules import coverage
from nenkin.assumptions.rules.coverage import COVERAGE_OPTION
from nenkin.assumptions.rules.in_force import Rules
from nenkin.axes import YEAR, Axis, Floats
from nenkin.model.stages.insured.inputs import InsuredInputs, OtherOptions
from nenkin.model.stages.insured.output import WEEKLY_HOURS, CoverageMix

_MID, _LONG = WEEKLY_HOURS.at("20_to_30"), WEEKLY_HOURS.at("over_30")


def other_options(rules: Rules, persons_of: Callable[[int], Floats]) -> OtherOptions | None:
    """Gather the persons of each option that the rules draw on, besides that of `coverage.extent`."""
    others = set(coverage.options_in_use(rules)) - {rules.integer("coverage.extent")}
    if not others:
        return None
    persons = np.zeros([len(axis) for axis in OtherOptions.axes()["newly_covered"]])
    for option in sorted(others):
        persons[COVERAGE_OPTION.at(option)] = persons_of(option)
    return OtherOptions(persons)


def coverage_terms(inputs: InsuredInputs, rules: Rules, year: Axis) -> dict[str, Any]:
    """Return the start of each of the kernel's three steps, and its persons in each year.

    If coverage does not widen, the last two steps lie beyond the projection.
    """
    enacted, options = inputs.newly_covered[0], _by_option(inputs, rules)
    weights = _weights(options[:, 1] - enacted, rules)[np.maximum(year.values - YEAR.first, 0)]
    persons = np.einsum("ykh,kcbhso->ycbhso", weights, options, optimize=True)
    persons += np.einsum("yh,bhso->ybhso", 1 - weights.sum(axis=1), enacted)[:, np.newaxis]
    persons[:, 0] = enacted
    first = min(coverage.widening_years(rules), default=year.last + 1)
    option_start = rules.integer("coverage.start_year") if rules.integer("coverage.extent") else first
    second = max(first, option_start) + rules.integer("insured.coverage_second_step_years")
    starts = np.array([rules.integer("insured.enacted_coverage_year"), first, second])
    return {"start_year": starts - year.first, "persons": persons}


def coverage_mix(inputs: InsuredInputs, rules: Rules) -> CoverageMix | None:
    """Return what later stages need to tell the steps apart, or None if there is one option at most."""
    if coverage.is_one_option(rules):
        return None
    added = _by_option(inputs, rules)[:, 1] - inputs.newly_covered[0]
    return CoverageMix(np.einsum("ykh,khs->ykhs", _weights(added, rules), added.sum(axis=(1, 4))))


def _by_option(inputs: InsuredInputs, rules: Rules) -> Floats:
    """Return the persons of every option that is in use, with the options on the first axis."""
    persons = np.zeros((len(COVERAGE_OPTION), *inputs.newly_covered.shape))
    if inputs.other_options:
        persons[:] = inputs.other_options.newly_covered
    if extent := rules.integer("coverage.extent"):
        persons[COVERAGE_OPTION.at(extent)] = inputs.newly_covered
    return persons


def _weights(added: Floats, rules: Rules) -> Floats:
    """Return the options' weights by YEAR, option and WEEKLY_HOURS.

    Option 1 reaches full-time workers only in exempt industries. Part-timers make up the rest of that group.
    """
    first = added[COVERAGE_OPTION.at(1)].sum(axis=(0, 2, 3))
    exempt = np.zeros(len(WEEKLY_HOURS))
    exempt[_LONG] = 1
    if first[_MID] > 0:
        exempt[_MID] = np.clip((coverage.exempt_part(rules) * first.sum() - first[_LONG]) / first[_MID], 0, 1)
    return np.stack([coverage.option_weights(rules, part) for part in exempt], axis=-1)
