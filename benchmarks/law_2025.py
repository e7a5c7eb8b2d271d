"""The figures of the 2025 act and of the actuals that `reconcile` does not give: docs/method/law-2025.md.

python benchmarks/law_2025.py INPUTS
"""

import sys
from dataclasses import replace

import numpy as np

import nenkin
from nenkin.assumptions.economy import ECONOMY_YEAR
from nenkin.assumptions.scenario import rules_of
from nenkin.axes import ACCOUNT_YEAR
from nenkin.model.stages.employee_benefits.inputs.axes import LIFE_YEAR, ROUTE
from nenkin.model.stages.employee_benefits.output import PENSION_PART
from nenkin.pipeline import headline_of, inputs_of, prepare, project
from nenkin.pipeline.workers import Workers


def change(rule, value, from_year=None):
    return {"rule": rule, "value": value, "from_year": from_year}


EXEMPT = "coverage.exempt_industries_share"
CASES = {
    "the act": {},
    "no exempt establishment joins": {"changes": change(EXEMPT, 0, 2029)},
    "all join in 2029": {"changes": change(EXEMPT, 1, 2029)},
    "children's additions doubled": {
        "changes": [change(f"supplements.{name}", 2 * 269_600, 2028) for name in ("child", "third_child")]
    },
    "aligned adjustment": {"options": "aligned-adjustment"},
    "actuals": {"actuals": True},
    "actuals, on the smoothed reserves": {"actuals": True, "changes": change("actuals.use_reserves", False)},
}


def without_young_widows(inputs):
    """No death from 2028 leaves a pension to a widow who is under 60 and was born from 1989."""
    groups, year = dict(inputs.employee_benefits.groups), LIFE_YEAR.values[:, np.newaxis]
    for group, given in inputs.employee_benefits.groups.items():
        age = given.rates.survivor_age[ROUTE.at("spouse")]
        reformed = (group.sex == "men") & (year >= 2028) & (age < 60) & (year - age >= 1989)
        survivors = replace(given.survivors, spouse=np.where(reformed, 0.0, given.survivors.spouse))
        groups[group] = replace(given, survivors=survivors)
    return replace(inputs, employee_benefits=replace(inputs.employee_benefits, groups=groups))


def survivors_bound(data):
    """The share of the earnings-related pensions' present value that those widows hold, in points."""
    scenario = nenkin.Scenario(law=2025)
    inputs, values = inputs_of(scenario, data), []
    with Workers() as workers:
        for each in without_young_widows(inputs), inputs:
            projection = project(prepare(each, rules_of(scenario), workers), each.economy, workers)
            returns = projection.indexation.nominal.employees_yield[ECONOMY_YEAR.part(ACCOUNT_YEAR)]
            pensions = projection.employee_benefits.pensions[:, PENSION_PART.at("earnings")].sum(axis=(0, 2))
            values.append((pensions / np.cumprod(1 + returns)).sum())
    return 100 * headline_of(projection)["replacement_earnings"] * (1 - values[0] / values[1])


def main(data):
    for economy in "past-30-years", "growth-transition":
        for name, settings in CASES.items():
            summary = nenkin.run(nenkin.Scenario(economy=economy, law=2025, **settings), data).summary
            ends = f"{summary['end_year_basic']} and {summary['end_year_earnings']}"
            print(f"{economy:18} {name:34} {summary['replacement_total']:.2%}, the slides end in {ends}")
    print(f"All pensions of the widows whom the act reaches are worth {survivors_bound(data):.2f} points.")


if __name__ == "__main__":
    main(sys.argv[1])
