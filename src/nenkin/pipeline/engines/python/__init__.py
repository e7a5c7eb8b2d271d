"""Two stages in plain NumPy, one named quantity to a function: the worked example of an engine."""

from nenkin.pipeline.engines.python import basic, employee_accounts

ENGINES = {"basic": basic.project, "employee_accounts": employee_accounts.project}
