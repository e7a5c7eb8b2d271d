"""Where a run's inputs come from."""

from dataclasses import replace
from functools import partial
from typing import TYPE_CHECKING

from nenkin.assumptions.economy import read_economy
from nenkin.assumptions.rules import Rules
from nenkin.assumptions.variants import Variants
from nenkin.files.folder import InputFolder
from nenkin.files.locate import Data, find_data, open_inputs
from nenkin.model.stages import basic, employee_accounts, insured, national
from nenkin.model.stages.all_inputs import Inputs
from nenkin.model.stages.demography import read_demography
from nenkin.model.stages.employee_benefits import inputs as employee_inputs
from nenkin.pipeline.workers import ONE_THREAD, Workers

if TYPE_CHECKING:
    from nenkin.model.population import PopulationModel

__all__ = [
    "Data",
    "find_data",
    "load_inputs",
    "load_population_model",
    "read_inputs",
    "read_population_model",
]


def load_inputs(
    data: Data, economy: str, variants: Variants, rules: Rules, workers: Workers = ONE_THREAD
) -> Inputs:
    """Return the inputs of any population, from the ministry's files or else from the sample."""
    root = find_data(data)
    if root is None:
        from nenkin.model.sample import sample_inputs

        return sample_inputs(economy, variants, rules)
    return read_inputs(open_inputs(root), economy, variants, rules, workers)


def load_population_model(data: Data, economy: str, variants: Variants, rules: Rules) -> "PopulationModel":
    """Load once all that is needed for many populations near `variants`."""
    root = find_data(data)
    if root is None:
        from nenkin.model.sample import sample_population_model

        return sample_population_model(economy, variants, rules)
    return read_population_model(open_inputs(root), economy, variants, rules)


def read_inputs(
    folder: InputFolder, economy: str, variants: Variants, rules: Rules, workers: Workers = ONE_THREAD
) -> Inputs:
    """An official population comes from its own files, and any other is projected from one of them."""
    if variants.is_official:
        return _read_official(folder, economy, variants, rules, workers)
    return read_population_model(folder, economy, variants, rules, workers, for_one=True).inputs_for(variants)


def read_population_model(
    folder: InputFolder,
    economy: str,
    variants: Variants,
    rules: Rules,
    workers: Workers = ONE_THREAD,
    *,
    for_one: bool = False,
) -> "PopulationModel":
    """With `for_one`, only the files that `variants` itself needs are read."""
    from nenkin.model.population import PARTS, PopulationModel, parts_needed, read_variant_tables

    base = variants.official_base
    inputs = _read_official(folder, economy, base, rules, workers)
    tables = read_variant_tables(folder, base, parts_needed(variants) if for_one else PARTS)
    return PopulationModel(base, replace(inputs, provenance=folder.provenance()), tables)


def _read_official(
    folder: InputFolder, economy: str, variants: Variants, rules: Rules, workers: Workers
) -> Inputs:
    """Faults come out in the order of the stages, on any number of threads."""
    assumed = read_economy(folder, economy)
    beside = workers.start(partial(national.read_inputs, folder, variants, rules))
    persons = insured.read_inputs(folder, variants, rules)
    employees = employee_inputs.read_inputs(folder, variants, rules, map_tasks=workers.map)
    return Inputs(
        economy=assumed,
        insured=persons,
        employee_benefits=employees,
        national=beside(),
        basic=basic.read_inputs(folder, variants, rules),
        employee_accounts=employee_accounts.read_inputs(folder, variants, rules),
        demography=read_demography(folder, variants, employees.life_table),
        provenance=folder.provenance(),
    )
