"""Predict each official population variant without its persons or members, and print the gaps as a table.

python benchmarks/population.py --data INPUTS
"""

import argparse
from collections.abc import Iterator
from dataclasses import replace

from nenkin import Scenario
from nenkin.assumptions.rules import current_law
from nenkin.assumptions.scenario import variants_of
from nenkin.assumptions.variants import NUMBER_SETTINGS, Level
from nenkin.axes import RESULT_YEAR, YEAR
from nenkin.model.population import PopulationModel
from nenkin.model.stages.all_inputs import Inputs
from nenkin.model.stages.insured.inputs import MID_YEAR
from nenkin.pipeline import headline_of, prepare, project
from nenkin.pipeline.input_sources import load_inputs, load_population_model
from nenkin.pipeline.workers import ONE_THREAD

ECONOMIES = ("high-growth", "growth-transition", "past-30-years", "zero-growth")


def predictions(
    model: PopulationModel, part: str, level: Level, official: Inputs
) -> Iterator[tuple[str, Inputs]]:
    if part == "mortality":
        yield "its life tables", model.inputs_for(replace(model.base, mortality=level))
    elif part == "fertility":
        yield "its birth rates", model.inputs_for(replace(model.base, fertility=level))
        totals = official.demography.birth_rate[MID_YEAR.part(YEAR)].sum(axis=1)
        by_year = tuple(zip(YEAR.values.tolist(), totals, strict=True))
        yield "its yearly `total_fertility`", model.inputs_for(replace(model.base, total_fertility=by_year))
    else:
        stated = replace(model.base, net_migration=model.tables.migration[level].inflow)
        others = {name: each for name, each in model.tables.migration.items() if name != level}
        blind = replace(model, tables=replace(model.tables, migration=others)).inputs_for(stated)
        yield "its `net_migration`, and the other variant", blind
        with_work = replace(blind, insured=replace(blind.insured, labour=official.insured.labour))
        yield "the same, and its own work rates", with_work
        yield "its `net_migration`, and both variants", model.inputs_for(stated)


def final_rate(inputs: Inputs) -> float:
    prepared = prepare(inputs, current_law(), ONE_THREAD)
    return 100 * headline_of(project(prepared, inputs.economy, ONE_THREAD))["replacement_total"]


def last_population(inputs: Inputs) -> float:
    return inputs.demography.persons[MID_YEAR.at(RESULT_YEAR.last)].sum()


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__.splitlines()[0])
    parser.add_argument("--data", metavar="INPUTS", help="as for nenkin run")
    data = parser.parse_args().data
    rows: dict[tuple[str, str], list[str]] = {}
    for economy in ECONOMIES:
        model = load_population_model(data, economy, variants_of(Scenario(economy=economy)), current_law())
        for part in NUMBER_SETTINGS:
            for level in ("low", "high"):
                official = load_inputs(data, economy, replace(model.base, **{part: level}), current_law())
                rate = final_rate(official)
                for source, inputs in predictions(model, part, level, official):
                    size = f"{last_population(inputs) / last_population(official) - 1:+.2%}"
                    row = rows.setdefault((f"{level.capitalize()} {part}", source), [size])
                    row.append(f"{final_rate(inputs) - rate:+z.2f}")
    header = ["Variant", "Predicted from", "Population in 2120", *(f"`{name}`" for name in ECONOMIES)]
    for cells in (header, ["---"] * len(header), *([*key, *row] for key, row in rows.items())):
        print(f"| {' | '.join(cells)} |")


if __name__ == "__main__":
    main()
