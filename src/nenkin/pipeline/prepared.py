"""All of the five stages that no economy changes."""

from dataclasses import dataclass

from nenkin.assumptions.rules import Rules
from nenkin.model.stages.basic import PreparedBasic
from nenkin.model.stages.demography import Demography
from nenkin.model.stages.dispatch import ALL_COMPILED, Dispatch
from nenkin.model.stages.employee_accounts import PreparedAccounts
from nenkin.model.stages.insured import Insured
from nenkin.model.stages.national import Prepared as PreparedNational
from nenkin.pipeline import employees


@dataclass(frozen=True, eq=False)
class Prepared:
    """Keep this to project many economies. Projecting leaves it as it was, and it can be pickled."""

    rules: Rules
    insured: Insured
    employee_benefits: employees.Prepared
    national: PreparedNational
    basic: PreparedBasic
    employee_accounts: PreparedAccounts
    engines: Dispatch = ALL_COMPILED
    # No stage reads it. It is here for the result's tables.
    demography: Demography | None = None
