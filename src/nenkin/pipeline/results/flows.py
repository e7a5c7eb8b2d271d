"""Contributions and benefits by year and age: the table flows_by_age of docs/reference/formats/detail.md."""

from typing import TYPE_CHECKING, Any

import numpy as np

from nenkin.axes import ACCOUNT_YEAR, PENSION_AGE, RESULT_YEAR, SCHEME, Axis, Floats, ages
from nenkin.model.stages.balancing.output import PAYMENT_AGE
from nenkin.model.stages.balancing.terms import MONTHS
from nenkin.model.stages.basic.category3 import paying_spouses
from nenkin.model.stages.basic.premium import indexed_premium
from nenkin.model.stages.employee_accounts.schemes import cap_factor, newcomer_payroll
from nenkin.model.stages.employee_benefits.output import PAY_AGE
from nenkin.model.stages.insured.output import INSURED_AGE
from nenkin.model.stages.national.axes import MEMBER_AGE
from nenkin.model.stages.national.output import NationalByAge
from nenkin.pipeline.results.table import Table, tidy

if TYPE_CHECKING:
    from nenkin.pipeline.chain import Projection

FLOW_AGE = ages(INSURED_AGE.first, PENSION_AGE.last)


def flows_by_age(projection: "Projection") -> Table | None:
    national, basic = projection.national.by_age, projection.basic.by_age
    employees = projection.employee_accounts.by_age
    if not (national and basic and employees and projection.employee_benefits.by_age):
        return None
    payrolls = payrolls_of(projection, by_age=True)
    columns = {
        "earnings": _placed(sum(pay.sum(axis=0) for pay, _ in payrolls), PAY_AGE),
        "contributions_employees": _placed(
            sum(np.einsum("sya,sy->ya", *payroll) for payroll in payrolls), PAY_AGE
        ),
        "contributions_national": _premiums(projection, national),
        "benefits_employees": _placed(employees.benefits.sum(axis=(0, 1)), PAYMENT_AGE),
        "benefits_basic": _placed(basic.benefits.sum(axis=0), PAYMENT_AGE),
    }
    shown = ACCOUNT_YEAR.part(RESULT_YEAR)
    return tidy((RESULT_YEAR, FLOW_AGE), {name: np.rint(yen[shown]) + 0.0 for name, yen in columns.items()})


def payrolls_of(projection: "Projection", *, by_age: bool) -> list[tuple[Floats, Floats]]:
    """Of members, and of a widening's newcomers: the pay on which contributions come in, and their rate.

    Both are by scheme and year, and the pay is by age too if that is asked for.
    """
    rules, employees = projection.rules, projection.employee_benefits
    source: Any = employees.by_age if by_age else employees
    newcomers = newcomer_payroll(employees, rules)
    collected, at_new_rate = (
        rules.labelled(f"employee_accounts.{name}", SCHEME)
        for name in ("collection_rate", "months_at_new_rate")
    )
    rate = np.array(
        [rules.series(f"employee_accounts.contribution_rate_{name}", ACCOUNT_YEAR) for name in SCHEME.labels]
    )
    rise = np.diff(rate, prepend=rate[:, :1])
    joined = (np.array(SCHEME.labels) == "private") * collected * newcomers["months"] / MONTHS
    pay = (
        np.einsum("s,xy,sxy...->sy...", collected, cap_factor(rules, share_in_first_year=0.5), source.pay),
        np.einsum("s,xy,xy...->sy...", joined, newcomers["cap_factor"], source.newcomer_pay),
    )
    rates = (
        rate - rise * (1 - at_new_rate[:, np.newaxis] / months) for months in (MONTHS, newcomers["months"])
    )
    return list(zip(pay, rates, strict=True))


def _premiums(projection: "Projection", payers: NationalByAge) -> Floats:
    additional = projection.prepared.basic.inputs.additional_premium
    monthly = (_premium(projection) * payers.premium_payers.T + additional * payers.additional_payers.T).T
    return _collected(_placed(monthly, MEMBER_AGE)) + spouses_premiums(projection)


def spouses_premiums(projection: "Projection") -> Floats:
    """What a reform of category 3 makes dependent spouses pay, by year and age."""
    spouses = paying_spouses(projection.insured, projection.rules).sum(axis=0)
    each = projection.rules.number("category3.premium_share") * _premium(projection)
    return _collected(_placed(each[:, np.newaxis] * spouses, INSURED_AGE))


def _premium(projection: "Projection") -> Floats:
    return indexed_premium(projection.basic.account.monthly_premium, projection.indexation, projection.rules)


def _collected(monthly: Floats) -> Floats:
    """Premiums arrive a month late, so the first month's are those of people who were a year younger."""
    paid = (MONTHS - 1) * monthly
    paid[1:, 1:] += monthly[:-1, :-1]
    return paid


def _placed(by_year_and_age: Any, age: Axis) -> Floats:
    table = np.zeros((len(ACCOUNT_YEAR), len(FLOW_AGE)))
    table[:, FLOW_AGE.part(age)] = by_year_and_age
    return table
