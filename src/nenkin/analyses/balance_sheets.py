"""Open-group and closed-group balance sheets: docs/reference/analyses/balance-sheet.md."""

import numpy as np
import pandas as pd

from nenkin.analyses.account import ACCOUNT_COLUMNS, Account, Weights
from nenkin.analyses.frames import Rows

COLUMNS = (*ACCOUNT_COLUMNS, "past_service_outgo", "past_service_subsidy")


def balance_sheet(
    table: pd.DataFrame, *, valuation_year: int | None = None, weights: Weights = None
) -> pd.DataFrame:
    """Present values at the end of `valuation_year`, by default the year before the table's first.

    The closed group has a row only if the table has `past_service_outgo`.
    """

    def of_scheme(unordered: Rows) -> pd.DataFrame:
        rows = unordered.by_year()
        account = Account.of(rows, weights)
        valued = account.year.first - 1 if valuation_year is None else valuation_year
        none = np.zeros(len(account.year))
        flows = {"open": (account.contributions, account.state_subsidy, account.other_income, account.outgo)}
        if "past_service_outgo" in rows:
            subsidy = rows.numbers("past_service_subsidy", 0)
            flows["closed"] = (none, subsidy, none, rows.numbers("past_service_outgo"))
        sheet = pd.DataFrame({"group": list(flows), "year": valued, "reserve": account.reserve_after(valued)})
        for position, name in enumerate(("contributions", "state_subsidy", "other_income")):
            sheet[name] = [account.present_value(group[position], valued) for group in flows.values()]
        sheet["assets"] = sheet[["reserve", "contributions", "state_subsidy", "other_income"]].sum(axis=1)
        sheet["liability"] = [account.present_value(group[-1], valued, paid=True) for group in flows.values()]
        sheet["unfunded"] = sheet["liability"] - sheet["assets"]
        sheet["funded_ratio"] = sheet["assets"] / sheet["liability"].where(sheet["liability"] != 0)
        return sheet

    return Rows(table).each_scheme(of_scheme)
