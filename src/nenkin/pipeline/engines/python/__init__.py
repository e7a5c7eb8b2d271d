"""These two stages are in plain NumPy, with one quantity to a function, as an example of an engine."""

from nenkin.pipeline.engines.python import basic, employee_accounts

ENGINES = {"basic": basic.project, "employee_accounts": employee_accounts.project}
