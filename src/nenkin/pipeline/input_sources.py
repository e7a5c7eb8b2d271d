"""Where a run's inputs come from."""

from functools import partial

from nenkin.assumptions.economy import read_economy
from nenkin.assumptions.rules import Rules
from nenkin.assumptions.variants import Variants
from nenkin.files.folder import InputFolder
from nenkin.files.locate import Data, find_data, open_inputs
from nenkin.model.stages import basic, employee_accounts, insured, national
from nenkin.model.stages.all_inputs import Inputs
from nenkin.model.stages.employee_benefits import inputs as employee_inputs
from nenkin.pipeline.workers import ONE_THREAD, Workers

__all__ = ["Data", "find_data", "load_inputs", "read_inputs"]


def load_inputs(
    data: Data, economy: str, variants: Variants, rules: Rules, workers: Workers = ONE_THREAD
) -> Inputs:
    root = find_data(data)
    if root is None:
        from nenkin.model.sample import sample_inputs

        return sample_inputs(economy, variants, rules)
    return read_inputs(open_inputs(root), economy, variants, rules, workers)


def read_inputs(
    folder: InputFolder, economy: str, variants: Variants, rules: Rules, workers: Workers = ONE_THREAD
) -> Inputs:
    """Faults come out in the order of the stages, on any number of threads."""
    assumed, persons = read_economy(folder, economy), insured.read_inputs(folder, variants, rules)
    beside = workers.start(partial(national.read_inputs, folder, variants, rules))
    return Inputs(
        economy=assumed,
        insured=persons,
        employee_benefits=employee_inputs.read_inputs(folder, variants, rules, map_tasks=workers.map),
        national=beside(),
        basic=basic.read_inputs(folder, variants, rules),
        employee_accounts=employee_accounts.read_inputs(folder, variants, rules),
        provenance=folder.provenance(),
    )
