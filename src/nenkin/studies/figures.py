"""The figures that a study keeps of one projection."""

from typing import Any

from nenkin.assumptions.rules import Rules
from nenkin.axes import Floats
from nenkin.model.stages.employee_accounts.output import ACCOUNT_SCHEME
from nenkin.pipeline import Projection, headline_of
from nenkin.pipeline.results.verdict import PARTS, is_balanced
from nenkin.studies.stored import FIGURES


def figures_of(projection: Projection) -> dict[str, Any]:
    headline = headline_of(projection)
    headline["balanced"] = all(is_balanced(headline, part) for part in PARTS)
    return {name: headline[name] for name in FIGURES}


def reserve_ratio_names(rules: Rules) -> list[str]:
    accounts = ("unified",) if rules.switch("balance.aligned") else ("employees", "national")
    return [f"reserve_ratio_{account}" for account in accounts]


def reserve_ratios(projection: Projection) -> dict[str, Floats]:
    """By account year. Under aligned adjustment, the employees' account is the only one."""
    employees = projection.employee_accounts.accounts.reserve_ratio[ACCOUNT_SCHEME.at("all")]
    ratios = employees, projection.basic.account.reserve_ratio
    return dict(zip(reserve_ratio_names(projection.rules), ratios, strict=False))
