"""The table that splits each year's payments by when they were earned."""

import numpy as np

from nenkin.axes import ACCOUNT_YEAR, RESULT_YEAR, SCHEME, Axis, Floats
from nenkin.model.stages.basic.output import Basic
from nenkin.model.stages.employee_accounts.output import ACCOUNT_SCHEME, EmployeeAccounts
from nenkin.pipeline.results.table import Table, tidy

Accounts = tuple[Basic, EmployeeAccounts]

_LINES = ("benefits", "basic_contribution", "state_subsidy")
_SEPARATE = Axis("scheme", ("employees", *SCHEME.labels, "national"))
_JOINT = Axis("scheme", ("unified",))


def past_service_table(whole: Accounts, past: Accounts, *, aligned: bool) -> Table:
    def line(name: str, basic: Basic, employees: EmployeeAccounts) -> Floats:
        schemes = getattr(employees.accounts, name)
        total = schemes[ACCOUNT_SCHEME.span("all", "all")]
        rows = total if aligned else np.vstack([schemes, getattr(basic.account, name)])
        return rows[:, ACCOUNT_YEAR.part(RESULT_YEAR)]

    columns = {}
    for name in _LINES:
        columns[f"{name}_past"] = line(name, *past)
        columns[f"{name}_later"] = line(name, *whole) - line(name, *past)
    return tidy((_JOINT if aligned else _SEPARATE, RESULT_YEAR), columns)
