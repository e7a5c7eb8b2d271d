"""Households' pensions as tables, and what they gain or lose against a baseline."""

from collections.abc import Sequence
from typing import Any

import numpy as np
import pandas as pd

from nenkin.analyses.frames import ratio
from nenkin.analyses.household.cohorts import ALL_BIRTH_YEARS, BIRTH_YEARS, LIFE_AGE, MODEL_AGE, Cohorts
from nenkin.analyses.household.people import Household, average_pay, built_in_households, household_of
from nenkin.analyses.run_series import RunSeries
from nenkin.axes import RESULT_YEAR, Floats
from nenkin.model.stages.balancing.terms import MONTHS
from nenkin.pipeline.results.result import Result

Columns = dict[str, Any]

# Two runs that agree differ by rounding error, which must not make a loser.
_DECIMALS_OF_YEN = 2
# The ministry sums a pension over 22 years from 65, as the life expectancy of that age.
_IS_IN_22_YEARS = np.isin(LIFE_AGE.values, range(MODEL_AGE, MODEL_AGE + 22))


def households(
    result: Result, described: Sequence[Household] | None = None, birth_years: Sequence[int] = BIRTH_YEARS
) -> pd.DataFrame:
    """The monthly pension of each household by year of birth and age. By default, of the built-in ones."""
    return pensions_table(Cohorts(RunSeries(result), birth_years), described or built_in_households())


def household_gains(
    result: Result,
    baseline: Result,
    described: Sequence[Household] | None = None,
    birth_years: Sequence[int] = ALL_BIRTH_YEARS,
) -> pd.DataFrame:
    """What each household gains by year of birth, a month and over a lifetime."""
    runs = Cohorts(RunSeries(result), birth_years), Cohorts(RunSeries(baseline, "the baseline"), birth_years)
    return gains_table(*runs, described or built_in_households())


def pensions_table(cohorts: Cohorts, described: Sequence[Household], born_from: int = 0) -> pd.DataFrame:
    """A row for each household, year of birth and age from the first claim, within the result's years."""

    def columns(household: Household) -> Columns:
        pension = cohorts.pension(household)
        is_paid = LIFE_AGE.values >= pension.first_claim[:, np.newaxis]
        shown = cohorts.is_projected & is_paid & (cohorts.birth >= born_from)
        by_birth_and_age = {
            "birth_year": cohorts.birth,
            "age": LIFE_AGE.values,
            "year": cohorts.year,
            "basic": pension.basic,
            "earnings_related": pension.earnings,
            "total": pension.total,
            "total_2024_prices": pension.total / cohorts.prices,
            "replacement_rate": ratio(pension.total, household.pay * cohorts.net_share),
        }
        return {
            name: np.broadcast_to(values, shown.shape)[shown] for name, values in by_birth_and_age.items()
        }

    return _stacked(described, [columns(household) for household in described])


def gains_table(cohorts: Cohorts, baseline: Cohorts, described: Sequence[Household]) -> pd.DataFrame:
    """A row for each household and year of birth. Amounts are yen in each run's own 2024 prices."""
    parts = []
    for household in described:
        gains = _gains(cohorts, baseline, household)
        parts.append({name: values[gains["year"] <= RESULT_YEAR.last] for name, values in gains.items()})
    return _stacked(described, parts)


def break_even_table(cohorts: Cohorts, baseline: Cohorts) -> pd.DataFrame:
    """By year of birth: the pay per head at which an employee with a full record neither gains nor loses.

    A gain is a straight line in pay, as the basic pension is flat and the other is proportional.
    """
    pay = average_pay()
    half, whole = (
        _gains(cohorts, baseline, household_of("single_employee", each)) for each in (pay / 2, pay)
    )
    table = {"birth_year": whole["birth_year"]}
    for period, name in (("monthly", "monthly_gain"), ("lifetime", "net_lifetime_gain")):
        slope = np.round(2 * (whole[name] - half[name]), 1)
        at_no_pay = np.round(whole[name] - slope, 1)
        crosses = at_no_pay * slope < 0
        table[f"{period}_break_even_pay"] = np.where(crosses, -pay * ratio(at_no_pay, slope), np.nan)
        table[f"{period}_losers"] = np.select(
            [np.isnan(slope), crosses & (slope < 0), crosses, at_no_pay + slope < 0],
            ["", "above", "below", "all"],
            "none",
        )
    return pd.DataFrame(table)[whole["year"] <= RESULT_YEAR.last]


def _gains(cohorts: Cohorts, baseline: Cohorts, household: Household) -> Columns:
    new, old = cohorts.pension(household), baseline.pension(household)
    real_new, real_old = new.total / cohorts.prices, old.total / baseline.prices
    gain = np.round(real_new - real_old, _DECIMALS_OF_YEN) * cohorts.is_projected + 0.0
    birth, lived = cohorts.birth[:, 0], cohorts.years_lived
    # The first age at which both runs pay every member, so that like is set against like.
    age = np.max([new.last_claim, old.last_claim, RESULT_YEAR.first - birth], axis=0)
    is_paid_by_both = cohorts.is_projected & (LIFE_AGE.values >= age[:, np.newaxis])
    worst = np.where(is_paid_by_both, gain, np.inf).argmin(axis=1)

    def at(by_age: Floats, column: Any = age - LIFE_AGE.first) -> Floats:
        return np.asarray(by_age[np.arange(len(birth)), column])

    def over_a_life(monthly: Floats, years: Any = lived) -> Floats:
        return np.where(
            cohorts.year[:, -1] <= RESULT_YEAR.last, MONTHS * (monthly * years).sum(axis=1), np.nan
        )

    lifetime_gain = over_a_life(gain)
    start = np.maximum(MODEL_AGE, RESULT_YEAR.first - cohorts.birth)
    expected_age = start + (lived * (LIFE_AGE.values >= start)).sum(axis=1, keepdims=True)
    extra = np.round(cohorts.contributions(household) - baseline.contributions(household), _DECIMALS_OF_YEN)
    rates = [
        ratio(at(real * each.prices), household.pay * at(each.net_share))
        for real, each in ((real_new, cohorts), (real_old, baseline))
    ]
    return {
        "pay_per_head": np.full(len(birth), household.pay / len(household.persons)),
        "birth_year": birth,
        "age": age,
        "year": birth + age,
        "claim_delay": new.first_claim - old.first_claim,
        "baseline_monthly": at(real_old),
        "monthly_gain": at(gain),
        "replacement_rate_gain": rates[0] - rates[1],
        "largest_monthly_loss": np.maximum(-at(gain, worst), 0) + 0.0,
        "age_of_largest_loss": np.where(at(gain, worst) < 0, LIFE_AGE.first + worst, np.nan),
        "baseline_lifetime": over_a_life(real_old),
        "lifetime_gain": lifetime_gain,
        "gain_to_life_expectancy": over_a_life(gain, np.clip(expected_age - LIFE_AGE.values, 0, 1)),
        "gain_over_22_years": over_a_life(gain, _IS_IN_22_YEARS),
        "extra_contributions": extra + 0.0,
        "net_lifetime_gain": lifetime_gain - extra,
    }


def _stacked(described: Sequence[Household], parts: Sequence[Columns]) -> pd.DataFrame:
    names = pd.Series([household.name for household in described])
    rows = np.repeat(np.arange(len(parts)), [len(part["year"]) for part in parts])
    columns = {name: np.concatenate([part[name] for part in parts]) for name in parts[0]}
    return pd.DataFrame({"household": names.array.take(rows), **columns}, copy=False)
