"""The figures that answer a run, with no table built.

They open summary.json: docs/reference/formats/results.md.
"""

from typing import Any

from nenkin.assumptions.rules import Rules
from nenkin.assumptions.rules.contribution_period import extension_years
from nenkin.axes import RESULT_YEAR
from nenkin.model.stages.balancing.output import Outlook
from nenkin.pipeline.chain import Projection
from nenkin.pipeline.results.structural import structural_figures
from nenkin.pipeline.results.tabulate import RATES, headline


def headline_of(projection: Projection) -> dict[str, Any]:
    """Plain numbers, switches and words, under the same keys for every scenario. None is no such figure."""
    balanced, rules = projection.balanced, projection.rules
    accounts = balanced.accounts
    figures = headline(accounts)
    outlooks = {
        "basic": accounts.outlook if rules.switch("balance.aligned") else balanced.basic.outlook,
        "earnings": accounts.outlook,
    }
    endings = {
        part: balanced.stopped_by or _ending(part, figures[f"end_year_{part}"], outlook, rules)
        for part, outlook in outlooks.items()
    }
    from_income = balanced.pay_as_you_go_from
    for part, year in from_income.items():
        figures[f"end_year_{part}"], endings[part] = year, "pay_as_you_go"
    return {
        **figures,
        **{f"balanced_{part}": outlook.balanced or part in from_income for part, outlook in outlooks.items()},
        **{f"exhaustion_year_{part}": outlook.first_negative_year for part, outlook in outlooks.items()},
        **{f"ending_{part}": ending for part, ending in endings.items()},
        "replacement_floor": rules.number("balance.replacement_floor"),
        "floor_crossing_year": balanced.crossing_year,
        **_bases(figures, rules),
        "solved_contribution_rate": balanced.contribution_rate,
        "solved_monthly_premium": balanced.monthly_premium,
        "solved_from_year": rules.integer("balance.contribution_start_year")
        if balanced.contribution_rate
        else None,
        **structural_figures(projection),
    }


def _ending(part: str, end_year: int, outlook: Outlook, rules: Rules) -> str:
    deciding = ("basic", "earnings") if rules.switch("balance.aligned") else (part,)
    if any(rules.integer(f"balance.end_year_{name}") for name in deciding):
        return "fixed"
    if not outlook.balanced:
        return "no_balance"
    return "not_needed" if end_year == RESULT_YEAR.first else "solved"


def _bases(figures: dict[str, Any], rules: Rules) -> dict[str, Any]:
    """With a longer contribution period, the final rates of a household that works through all of it."""
    years, added = rules.integer("employee_accounts.model_years"), extension_years(rules)
    return {
        "basis_years": years,
        "extended_basis_years": years + added if added else None,
        **{f"extended_{name}": figures[name] * (years + added) / years if added else None for name in RATES},
    }
