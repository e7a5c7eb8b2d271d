"""Where a run's inputs come from."""

import os
from os import PathLike
from pathlib import Path

from nenkin.economy import read_economy
from nenkin.errors import InputError
from nenkin.inputs.cache import user_cache
from nenkin.inputs.folder import InputFolder
from nenkin.rules import Rules
from nenkin.stages import basic, employee_accounts, insured, national
from nenkin.stages.bundle import Inputs
from nenkin.stages.employee_benefits import inputs as employee_inputs
from nenkin.variants import Variants

Data = str | PathLike[str] | None

_PARTS = ("wakuc", "nat", "emp", "bas")


def find_data(data: Data) -> Path | None:
    """The inputs that the user means. None stands for the sample."""
    named = os.environ.get("NENKIN_DATA") or None if data is None else data
    return None if named is None else Path(named).expanduser()


def load_inputs(data: Data, economy: str, variants: Variants, rules: Rules) -> Inputs:
    root = find_data(data)
    if root is None:
        from nenkin.sample import sample_inputs

        return sample_inputs(economy, variants, rules)
    return _read_inputs(_open_folder(root), economy, variants, rules)


def _open_folder(root: Path) -> InputFolder:
    if not root.is_dir():
        raise InputError(f"{root}: {'not a folder' if root.exists() else 'there is no such folder'}.")
    if not any((root / part).is_dir() for part in _PARTS):
        raise InputError(f"{root}: no inputs here. Name the folder that holds {', '.join(_PARTS)}.")
    cache = user_cache()
    cache.trim()
    return InputFolder(root, cache)


def _read_inputs(folder: InputFolder, economy: str, variants: Variants, rules: Rules) -> Inputs:
    return Inputs(
        economy=read_economy(folder, economy),
        insured=insured.read_inputs(folder, variants, rules),
        employee_benefits=employee_inputs.read_inputs(folder, variants, rules),
        national=national.read_inputs(folder, variants, rules),
        basic=basic.read_inputs(folder, variants, rules),
        employee_accounts=employee_accounts.read_inputs(folder, variants, rules),
        provenance=folder.provenance(),
    )
