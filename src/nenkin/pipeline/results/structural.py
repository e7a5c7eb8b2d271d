"""What a result adds under a higher pension age, a reform of category 3 or pay as you go."""

from typing import TYPE_CHECKING, Any

from nenkin.assumptions.rules.pension_age import largest_rise, new_pensioners_age
from nenkin.axes import ACCOUNT_YEAR, RESULT_YEAR, Floats
from nenkin.model.stages.basic.category3 import paying_spouses
from nenkin.model.stages.employee_accounts.later_award import replacement_at_65
from nenkin.model.stages.employee_accounts.output import MODEL_YEAR
from nenkin.pipeline.results.flows import spouses_premiums
from nenkin.pipeline.results.table import Table, tidy

if TYPE_CHECKING:
    from nenkin.pipeline.chain import Projection


def pension_age_columns(projection: "Projection") -> dict[str, Floats]:
    """For replacement.csv: the model couple's age, and the rate of a claim at 65. None without a rise."""
    rules = projection.rules
    if not largest_rise(rules):
        return {}
    at_65 = replacement_at_65(projection.employee_accounts, projection.indexation, rules)
    return {
        "pension_age": new_pensioners_age(rules, RESULT_YEAR.values).astype(float),
        "replacement_at_65": at_65[MODEL_YEAR.part(RESULT_YEAR)],
    }


def structural_figures(projection: "Projection") -> dict[str, Any]:
    """For the headline. Each is None without its reform."""
    columns, rules = pension_age_columns(projection), projection.rules
    spouses_pay = rules.number("category3.premium_share") > 0
    return {
        "pension_age": int(columns["pension_age"][-1]) if columns else None,
        "replacement_at_65": float(columns["replacement_at_65"][-1]) if columns else None,
        "category3_pays_from": rules.integer("category3.start_year") if spouses_pay else None,
        "pay_as_you_go_from": min(projection.balanced.pay_as_you_go_from.values(), default=None),
    }


def category3_tables(projection: "Projection") -> dict[str, Table]:
    """The dependent spouses who pay, and their premiums, if a reform makes them pay."""
    if not projection.rules.number("category3.premium_share"):
        return {}
    shown = ACCOUNT_YEAR.part(RESULT_YEAR)
    columns = {
        "persons": paying_spouses(projection.insured, projection.rules).sum(axis=(0, 2))[shown],
        "premiums": spouses_premiums(projection).sum(axis=1)[shown],
    }
    return {"category3": tidy((RESULT_YEAR,), columns)}
