"""One person's choice: the model household's final replacement rate, by the age at which it claims.

See docs/reference/reforms.md. No account is touched, as one household's choice moves none.
"""

import numpy as np
import pandas as pd

from nenkin.analyses.household.awards import Career
from nenkin.analyses.household.cohorts import BIRTH_YEARS, lag_removed
from nenkin.analyses.household.people import Person, average_pay
from nenkin.analyses.run_series import RunSeries
from nenkin.assumptions.rules import Rules
from nenkin.assumptions.rules.contribution_link import CONTRIBUTION_RATE
from nenkin.assumptions.rules.contribution_period import extension_years
from nenkin.assumptions.rules.pension_age import claim_delay, claiming_ages
from nenkin.axes import RESULT_YEAR
from nenkin.errors import InputError
from nenkin.model.stages.employee_accounts.household import net_share
from nenkin.pipeline.results.result import Result
from nenkin.pipeline.results.table import Table

# The youngest cohort, whom every reform has reached.
_BIRTH_YEAR = BIRTH_YEARS[-1]


def claiming(result: Result, work_until: int | None = None) -> pd.DataFrame:
    """A row for each claiming age. The husband works until then, or else until the age `work_until`."""
    return pd.DataFrame(dict(claiming_table(result, work_until)))


def claiming_table(result: Result, work_until: int | None = None) -> Table:
    if not isinstance(result, Result):
        raise InputError(f"claiming takes a Result, not {result!r}. nenkin.load opens a folder.")
    run, summary = RunSeries(result), result.summary
    rules, age = run.rules, claiming_ages(run.rules, _BIRTH_YEAR)
    first = rules.integer("insured.ordinary_end_age")
    if work_until is not None and work_until not in range(first, age.last + 1):
        raise InputError(f"work_until must be an age from {first} to {age.last}, not {work_until!r}.")
    if absent := {"replacement_basic", "replacement_earnings"} - summary.keys():
        raise InputError(f"the result's summary has no {min(absent)}.")
    retire = age.values if work_until is None else np.full_like(age.values, work_until)
    final = np.array([[summary["replacement_basic"]], [summary["replacement_earnings"]]])
    rates = final * lag_removed(run, np.full_like(retire, RESULT_YEAR.last), age.values)
    choices = zip(age.values, retire, rates[1] * _final_net_wage(rules), strict=True)
    basic, earnings = rates * np.transpose([_multiples(*choice, rules) for choice in choices])
    return {
        "claim_age": age.values,
        "work_until": retire,
        "replacement_total": basic + earnings,
        "replacement_basic": basic,
        "replacement_earnings": earnings,
    }


def _multiples(claim_age: int, work_until: int, model_pension: float, rules: Rules) -> tuple[float, float]:
    """Of the model pension's two parts, once work has ended. The wife is insured for as long as he is."""
    age_today = claim_age - int(claim_delay(rules, _BIRTH_YEAR))
    husband = Person(average_pay(), work_until - rules.integer("insured.first_age"), claim_age=age_today)
    career = Career(husband, np.array(_BIRTH_YEAR), rules)
    added_years = min(work_until - rules.integer("insured.ordinary_end_age"), extension_years(rules))
    earnings = career.earnings_pensions(work_until, model_pension, RESULT_YEAR.last)
    return float(career.basic_pensions(added_years)), float(earnings)


def _final_net_wage(rules: Rules) -> float:
    """At the wages of 2024. A change of the contribution rate has moved it."""
    first, final = net_share(CONTRIBUTION_RATE, [RESULT_YEAR.first - 1, RESULT_YEAR.last - 1], rules)
    gross = rules.number("employee_accounts.model_wage")
    return float(gross * rules.number("employee_accounts.model_net_share") * final / first)
