"""The benefits before any slide, of several economies on one preparation."""

from collections.abc import Sequence
from dataclasses import dataclass

import numpy as np

from nenkin.assumptions.actuals import with_actuals
from nenkin.assumptions.economy import Economy
from nenkin.model.indexation import Indexation, index_economy
from nenkin.model.stages import national
from nenkin.model.stages.employee_benefits.output import EmployeeBenefits
from nenkin.model.stages.national import National
from nenkin.pipeline import employees
from nenkin.pipeline.prepared import Prepared

# `project_benefits` is quickest for a multiple of so many economies.
ECONOMIES_AT_ONCE = 16


@dataclass(frozen=True, eq=False)
class Benefits:
    """All that the two balancing stages need of one economy."""

    # With any actuals in place.
    economy: Economy
    # Its returns are the assumed ones: `at_actual_reserves` has not been applied.
    indexation: Indexation
    employee_benefits: EmployeeBenefits
    national: National


@np.errstate(all="ignore")
def project_benefits(prepared: Prepared, economies: Sequence[Economy]) -> list[Benefits]:
    """Project each economy with the compiled stages. Its bits do not depend on the others."""
    rules = prepared.rules
    economies = [with_actuals(economy, rules) for economy in economies]
    indexations = [index_economy(economy, rules) for economy in economies]
    of_employees = employees.project_together(prepared.employee_benefits, indexations, rules)
    return [
        Benefits(economy, indexation, benefits, national.project(prepared.national, indexation, rules))
        for economy, indexation, benefits in zip(economies, indexations, of_employees, strict=True)
    ]
