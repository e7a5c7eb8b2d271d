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
from nenkin.pipeline.workers import ONE_THREAD

# `project_benefits` is quickest for a multiple of so many economies.
ECONOMIES_AT_ONCE = 8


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
    rules, projected = prepared.rules, []
    for given in economies:
        economy = with_actuals(given, rules)
        indexation = index_economy(economy, rules)
        of_employees = employees.project(prepared.employee_benefits, indexation, rules, ONE_THREAD)
        projected.append(
            Benefits(
                economy, indexation, of_employees, national.project(prepared.national, indexation, rules)
            )
        )
    return projected
