"""Project the members, pay and benefits of the four employee schemes (厚生年金)."""

from nenkin.model.stages.employee_benefits.inputs import EmployeeInputs, read_inputs
from nenkin.model.stages.employee_benefits.output import EmployeeBenefits, Projection
from nenkin.model.stages.employee_benefits.preparation import Prepared, prepare
from nenkin.model.stages.employee_benefits.projection import project, project_together

__all__ = [
    "EmployeeBenefits",
    "EmployeeInputs",
    "Prepared",
    "Projection",
    "prepare",
    "project",
    "project_together",
    "read_inputs",
]
