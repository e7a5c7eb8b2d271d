"""Stage `employee_accounts` projects the accounts of the employee schemes (厚生年金).

It finds the earnings-related slide that balances them, and computes the replacement rate.
"""

from nenkin.model.stages.employee_accounts.inputs import AccountInputs, read_inputs
from nenkin.model.stages.employee_accounts.output import EmployeeAccounts
from nenkin.model.stages.employee_accounts.prepared import PreparedAccounts, prepare
from nenkin.model.stages.employee_accounts.projection import project

__all__ = ["AccountInputs", "EmployeeAccounts", "PreparedAccounts", "prepare", "project", "read_inputs"]
