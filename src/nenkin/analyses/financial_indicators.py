"""The Actuarial Subcommittee's financial indicators: docs/reference/analyses/indicators.md."""

import numpy as np
import pandas as pd

from nenkin.analyses.frames import Rows, ratio
from nenkin.axes import Floats

COLUMNS = (
    *("scheme", "year", "insured", "old_age_long", "total_remuneration", "contributions"),
    *("total_cost", "net_expenditure", "state_subsidy", "benefits", "basic_contribution"),
    *("transfers_paid", "transfers_received", "legacy_reimbursement", "basic_cost", "basic_subsidy"),
    *("opening_reserve", "reserve", "income", "outgo"),
)


def indicators(table: pd.DataFrame) -> pd.DataFrame:
    """Six ratios for each row of `table`. One whose figures the row lacks is NaN."""
    rows = Rows(table)
    rows.refuse_repeats("scheme", "year")
    figure = rows.with_blanks
    for name in ("insured", "old_age_long", "total_remuneration", "contributions"):
        rows.refuse(figure(name) < 0, f"{name} is negative")

    def given_or(name: str, derived: Floats) -> Floats:
        return np.where(np.isnan(figure(name)), derived, figure(name))

    def if_any(name: str) -> Floats | float:
        return figure(name) if name in rows else 0.0

    transfers = if_any("transfers_paid") - if_any("transfers_received") - if_any("legacy_reimbursement")
    expenditure = given_or("net_expenditure", figure("benefits") + figure("basic_contribution") + transfers)
    total_cost = given_or("total_cost", expenditure - figure("state_subsidy"))
    basic_cost = given_or("basic_cost", figure("basic_contribution") - figure("basic_subsidy"))
    opening_reserve = given_or("opening_reserve", figure("reserve") - figure("income") + figure("outgo"))
    payroll = figure("total_remuneration")
    ratios = {
        "support_ratio": ratio(figure("insured"), figure("old_age_long")),
        "total_cost_rate": ratio(total_cost, payroll),
        "own_benefit_cost_rate": ratio(total_cost - basic_cost, payroll),
        "basic_cost_rate": ratio(basic_cost, payroll),
        "contribution_ratio": ratio(figure("contributions"), total_cost),
        "reserve_ratio": ratio(opening_reserve, total_cost),
    }
    if np.isnan(list(ratios.values())).all():
        raise rows.error("the columns give none of the indicators: see docs/reference/analyses/indicators.md")
    keys = {"scheme": table["scheme"].to_numpy()} if "scheme" in table else {}
    return pd.DataFrame({**keys, "year": rows.labels("year"), **ratios})
