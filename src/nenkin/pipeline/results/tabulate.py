"""The valuation's tables and headline figures, from the stages' records."""

from collections.abc import Mapping
from typing import Any

from nenkin.axes import ACCOUNT_YEAR, RESULT_YEAR, YEAR, Axis, Floats, Record
from nenkin.model.stages.basic.output import PAYER, Basic, BasicPayments
from nenkin.model.stages.employee_accounts.output import (
    ACCOUNT_SCHEME,
    MODEL_YEAR,
    Beneficiaries,
    EmployeeAccounts,
)
from nenkin.model.stages.employee_benefits.output import BASIC_KIND, PENSIONER_KIND
from nenkin.model.stages.insured.output import INSURED_CLASS, Insured
from nenkin.pipeline.results.joint_account import joint_parts
from nenkin.pipeline.results.table import Table, tidy

# The tables that the official programs have too.
VALUATION_TABLES = (
    "insured",
    "beneficiaries",
    "basic_unadjusted",
    "basic",
    "national",
    "employees_unadjusted",
    "employees",
    "unified",
    "replacement",
)
RATES = ("replacement_total", "replacement_basic", "replacement_earnings")
END_YEARS = ("end_year_basic", "end_year_earnings")
_UNIFIED_LINES = ("income", "investment_income", "outgo", "reserve", "reserve_ratio", "total_remuneration")


def valuation_tables(
    insured: Insured, basic: Basic, accounts: EmployeeAccounts, *, aligned: bool
) -> dict[str, Table]:
    tables = {
        "insured": _table((YEAR,), _split(INSURED_CLASS, insured.totals.T)),
        "beneficiaries": _beneficiaries(accounts.beneficiaries),
        "basic_unadjusted": _basic(basic.unadjusted, basic.contributors),
        "basic": _basic(basic.adjusted, basic.contributors),
    }
    if aligned:
        joint = {name: getattr(accounts.accounts, name)[ACCOUNT_SCHEME.at("all")] for name in _UNIFIED_LINES}
        tables["unified"] = _table((ACCOUNT_YEAR,), joint | joint_parts(basic, accounts))
    else:
        tables["national"] = _whole(basic.account)
        tables["employees_unadjusted"] = _whole(accounts.unadjusted)
        tables["employees"] = _whole(accounts.accounts)
    return tables | {"replacement": _whole(accounts.replacement)}


def headline(accounts: EmployeeAccounts) -> dict[str, Any]:
    """The final replacement rates and the end years."""
    final = MODEL_YEAR.at(RESULT_YEAR.last)
    return {
        **{name: float(getattr(accounts.replacement, name)[final]) for name in RATES},
        "end_year_basic": accounts.basic_slide.end_year,
        "end_year_earnings": accounts.earnings_slide.end_year,
    }


def _table(axes: tuple[Axis, ...], columns: Mapping[str, Floats]) -> Table:
    """The last axis is the year, and is cut to the years of a result."""
    shown = axes[-1].part(RESULT_YEAR)
    return tidy((*axes[:-1], RESULT_YEAR), {name: values[..., shown] for name, values in columns.items()})


def _whole(record: Record) -> Table:
    """A record whose fields are a table's columns."""
    (axes,) = set(record.axes().values())
    return _table(axes, {name: values for name, _, values in record.arrays()})


def _split(axis: Axis, values: Floats, prefix: str = "") -> dict[str, Floats]:
    return {f"{prefix}{label}": part for label, part in zip(axis.labels, values, strict=True)}


def _beneficiaries(counts: Beneficiaries) -> Table:
    kinds = _split(PENSIONER_KIND, counts.pensioners.swapaxes(0, 1))
    return _table((ACCOUNT_SCHEME, ACCOUNT_YEAR), {"insured": counts.insured, **kinds})


def _basic(payments: BasicPayments, contributors: Floats) -> Table:
    columns = {
        "benefits": payments.benefits.sum(axis=(0, 1)),
        **_split(PAYER, payments.benefits.sum(axis=1), "benefits_"),
        **_split(BASIC_KIND, payments.benefits.sum(axis=0), "benefits_"),
        "contribution_per_head": payments.contribution_per_head,
        "contribution": payments.contribution.sum(axis=0),
        **_split(PAYER, payments.contribution, "contribution_"),
        "contributors": contributors.sum(axis=0),
        "contributors_category1": contributors[PAYER.at("national")],
        "special_subsidy": payments.special_subsidy,
    }
    return _table((ACCOUNT_YEAR,), columns)
