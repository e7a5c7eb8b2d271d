"""One person's choice: the model household's final replacement rate, by the age at which it claims.

See docs/reference/reforms.md. No account is touched, as one household's choice moves none.
"""

from typing import TYPE_CHECKING

import numpy as np

from nenkin.assumptions.rules import Rules, current_law
from nenkin.assumptions.rules.contribution_link import CONTRIBUTION_RATE
from nenkin.assumptions.rules.contribution_period import extension_years
from nenkin.assumptions.scenario import rules_of
from nenkin.axes import RESULT_YEAR, Floats, Integers, ages
from nenkin.errors import InputError
from nenkin.model.stages.balancing.terms import MONTHS
from nenkin.model.stages.employee_accounts.household import net_share
from nenkin.pipeline.results.result import Result
from nenkin.pipeline.results.table import Table

if TYPE_CHECKING:
    from pandas import DataFrame


def claiming(result: Result, work_until: int | None = None) -> "DataFrame":
    """A row for each claiming age. The husband works until then, or else until the age `work_until`."""
    from pandas import DataFrame

    return DataFrame(dict(claiming_table(result, work_until)))


def claiming_table(result: Result, work_until: int | None = None) -> Table:
    if not isinstance(result, Result):
        raise InputError(f"claiming takes a Result, not {result!r}. nenkin.load opens a folder.")
    rules = rules_of(result.scenario) if result.scenario else current_law()
    age = ages(*map(int, rules.labelled("claiming.ages", ("first", "last"))))
    if work_until is not None and work_until not in age.labels:
        raise InputError(f"work_until must be an age from {age.first} to {age.last}, not {work_until!r}.")
    claim = age.values
    retire = claim if work_until is None else np.full_like(claim, work_until)

    summary, model_years = result.summary, rules.integer("employee_accounts.model_years")
    if absent := {"replacement_basic", "replacement_earnings"} - summary.keys():
        raise InputError(f"the result's summary has no {min(absent)}.")
    basic_end = rules.integer("insured.ordinary_end_age") + extension_years(rules)
    basic_years = _counted_years(claim, np.minimum(retire, basic_end), 1.0, rules)
    paid = _paid_share(claim, retire, summary["replacement_earnings"], rules)
    insured_until = np.minimum(retire, rules.integer("insured.employees_end_age"))
    basic = summary["replacement_basic"] * basic_years / model_years
    earnings = (
        summary["replacement_earnings"] * _counted_years(claim, insured_until, paid, rules) / model_years
    )
    return {
        "claim_age": claim,
        "work_until": retire,
        "replacement_total": basic + earnings,
        "replacement_basic": basic,
        "replacement_earnings": earnings,
    }


def _counted_years(claim: Integers, until: Integers, paid_share: Floats | float, rules: Rules) -> Floats:
    """Years of service. Those before the claim and the pension age take the reduction or the increase."""
    pension_age = rules.integer("national.pension_age")
    reduction = rules.entries("employee_benefits.early_reduction_per_month")["from_2022"]
    increase = rules.number("employee_benefits.late_claim_monthly_increase") * paid_share
    months = MONTHS * (claim - pension_age)
    first = rules.integer("insured.first_age")
    adjusted_years = np.minimum(until, np.minimum(claim, pension_age)) - first
    adjustment = np.where(months < 0, months * reduction, months * increase)
    return adjustment * adjusted_years + (until - first)


def _paid_share(claim: Integers, retire: Integers, replacement_earnings: float, rules: Rules) -> Floats:
    """The mean share of a deferred pension that the earnings test would have left: only that is increased."""
    pension_age = rules.integer("national.pension_age")
    wage = rules.number("employee_accounts.model_wage")
    service = (pension_age - rules.integer("insured.first_age")) / rules.number(
        "employee_accounts.model_years"
    )
    # The final rate is over the net pay of that time, which a change of the contribution rate has moved.
    first, final = net_share(CONTRIBUTION_RATE, [RESULT_YEAR.first - 1, RESULT_YEAR.last - 1], rules)
    net_wage = wage * rules.number("employee_accounts.model_net_share") * (final / first)
    pension = replacement_earnings * service * net_wage
    excess = max(wage + pension - float(rules.series("earnings_test.threshold", RESULT_YEAR.last)), 0)
    suspended = min(rules.number("claiming.earnings_test_taper") * excess / pension, 1) if pension else 0
    in_force = 1 - rules.series("earnings_test.lifted_share", RESULT_YEAR.last)
    working_years = np.maximum(np.minimum(claim, retire) - pension_age, 0)
    return 1 - suspended * in_force * working_years / np.maximum(claim - pension_age, 1)
