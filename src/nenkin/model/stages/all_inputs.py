"""One record holds all that a run takes from its inputs."""

from dataclasses import dataclass

from nenkin.assumptions.economy import Economy
from nenkin.files.provenance import Provenance
from nenkin.model.stages.basic.inputs import BasicInputs
from nenkin.model.stages.demography import Demography
from nenkin.model.stages.employee_accounts.inputs import AccountInputs
from nenkin.model.stages.employee_benefits.inputs import EmployeeInputs
from nenkin.model.stages.insured.inputs import InsuredInputs
from nenkin.model.stages.national.inputs import NationalInputs


@dataclass(frozen=True, eq=False)
class Inputs:
    """These are all stages' inputs for one choice of variants and rules. No stage reads a file itself."""

    demography: Demography
    insured: InsuredInputs
    employee_benefits: EmployeeInputs
    national: NationalInputs
    basic: BasicInputs
    employee_accounts: AccountInputs
    # The named economy, before any file of the user's.
    economy: Economy
    provenance: Provenance
