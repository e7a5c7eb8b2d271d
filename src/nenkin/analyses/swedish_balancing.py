"""Sweden's balance ratio and automatic balancing: docs/reference/analyses/swedish.md."""

from typing import Literal, get_args

import numpy as np
import pandas as pd

from nenkin.analyses.account import rolled
from nenkin.analyses.frames import Rows, ratio, require_between
from nenkin.analyses.slide_on_benefits import slide
from nenkin.analyses.stylised_scheme import Scheme, Stationary
from nenkin.axes import Floats, ages
from nenkin.errors import InputError, unknown_name
from nenkin.model.finance.reserve import simple_interest

Mechanism = Literal["off", "on", "slide"]
COLUMNS = ("year", "age", "population", "death_rate", "earnings")
YEARLY_COLUMNS = (
    "wage_growth",
    "inflation",
    "return_rate",
    "contribution_rate",
    "contribution_asset",
    "slide_rate",
)
# A year is valued before its cash flows, which then bear the whole year's interest.
_WHOLE_YEAR = (1.0, 1.0)
# The last age holds everyone older too. They are followed for so many years, at its death rate.
_OPEN_YEARS = 30
# A ratio that is one but for rounding error cuts nothing.
ROUNDING = 1e-12


def turnover(
    profile: pd.DataFrame, *, growth: float = 0.0, shortfall: float = 0.0, replacement: float = 0.4
) -> dict[str, float]:
    """The turnover duration and theoretical contribution rate of a stationary population.

    `profile` has, by `age`: `survival`, `earnings` for each survivor, and the `retired` share.
    """
    rows = Rows(profile)
    rows.refuse_repeats("age")
    age = rows.labels("age").astype(np.float64)
    survival, earnings, retired = map(rows.amounts, ("survival", "earnings", "retired"))
    if not (survival @ earnings and survival @ retired):
        raise rows.error("it needs both earners and pensioners")
    people = Stationary(age, survival, earnings, retired, age[retired > 0].min(), growth, shortfall)
    return {
        "turnover_duration": float(people.turnover_duration()),
        "contribution_rate": float(people.contribution_rate(replacement)),
    }


def swedish(
    population: pd.DataFrame,
    yearly: pd.DataFrame,
    *,
    balancing: Mechanism = "off",
    opening_fund_years: float = 0.0,
    borrowing: bool = False,
    accrual: float = 0.01,
    first_working_age: int = 25,
    pension_age: int = 65,
    growth: float = 0.0,
) -> pd.DataFrame:
    """The balance sheet of a stylised scheme in each year, before that year's cash flows.

    `balancing` "on" multiplies all rights by a balance ratio under one, and "slide" applies Japan's slide.
    The opening fund is in years of benefits. Without `borrowing`, an empty fund pays only what comes in.
    """
    if balancing not in get_args(Mechanism):
        raise InputError(unknown_name("balancing", str(balancing), get_args(Mechanism)))
    require_between("opening_fund_years", opening_fund_years, 0, 100)
    require_between("accrual", accrual, 0.0001, 0.1)
    require_between("growth", growth, -0.1, 0.1)
    rows = Rows(population, "the population")
    lines = Rows(yearly, "the yearly table").by_year().covering(rows.axes()[0])
    scheme = _scheme(rows, lines, accrual, first_working_age, pension_age, growth)
    rate = lines.rates("contribution_rate", scheme.theoretical_rate)
    duration = scheme.stationary.turnover_duration()
    contributions = rate * (scheme.population * scheme.pay).sum(axis=1)
    sheet = pd.DataFrame(
        {
            "year": scheme.year.values,
            "contribution_rate": rate,
            "contributions": contributions,
            "turnover_duration": duration,
            "contribution_asset": lines.amounts("contribution_asset", contributions * duration),
            "return_rate": lines.rates("return_rate"),
        }
    )
    fund = opening_fund_years * float(scheme.population[0] * scheme.retired @ scheme.opening_pension())
    level = _slide_level(scheme, sheet, lines, fund) if balancing == "slide" else np.ones_like(scheme.pay)
    sheet = sheet.join(_project(scheme, sheet, fund, level, balancing == "on", borrowing))
    growing = duration[:-1] * np.diff(contributions) + contributions[:-1] * np.diff(duration)
    earned = (sheet["fund"] * sheet["return_rate"]).to_numpy()
    sheet["sustainable_return"] = ratio(np.append(growing, np.nan) + earned, sheet["liability"].to_numpy())
    return sheet.drop(columns="return_rate")


def _scheme(
    rows: Rows, lines: Rows, accrual: float, first_age: int, pension_age: int, growth: float
) -> Scheme:
    year, age = rows.axes()
    if not age.first <= first_age < pension_age <= age.last:
        raise rows.error(
            f"its ages must run from {first_age} or under to the pension age, {pension_age}, or over"
        )
    death_rate = rows.amounts("death_rate")
    rows.refuse(death_rate > 1, "death_rate is over 1")
    by_age = rows.labels("age")
    earnings = rows.amounts("earnings", (by_age >= first_age).astype(np.float64)) * (by_age < pension_age)
    older = ((0, 0), (0, _OPEN_YEARS))
    scheme = Scheme(
        year=year,
        age=ages(age.first, age.last + _OPEN_YEARS),
        population=np.pad(rows.grid(rows.amounts("population"), year, age), older),
        death_rate=np.pad(rows.grid(death_rate, year, age), older, "edge"),
        earnings=np.pad(rows.grid(earnings, year, age), older),
        wage_growth=lines.rates("wage_growth"),
        inflation=lines.rates("inflation"),
        accrual=accrual,
        pension_age=pension_age,
        growth=growth,
    )
    for weight in (scheme.stationary.contributors, scheme.stationary.pensioners):
        lines.refuse(weight.sum(axis=1) == 0, "nobody earns, or nobody lives to the pension age")
    return scheme


def _project(
    scheme: Scheme, sheet: pd.DataFrame, fund: float, level: Floats, balancing: bool, borrowing: bool
) -> pd.DataFrame:
    rate, contributions, asset, yields = (
        sheet[name].to_numpy()
        for name in ("contribution_rate", "contributions", "contribution_asset", "return_rate")
    )
    to_accrue = level * scheme.value_of(scheme.accrual * scheme.pay * scheme.annuity)
    still_to_come = to_accrue - rate[:, np.newaxis] * scheme.value_of(scheme.pay)
    pension = unadjusted = scheme.opening_pension()
    found = []
    for row, people in enumerate(scheme.population):
        liability = people @ (level[row] * pension * scheme.annuity[row] + still_to_come[row])
        balance_ratio = (asset[row] + fund) / liability
        if balancing and balance_ratio < 1 - ROUNDING:
            pension = pension * max(balance_ratio, 0)
        due, promised = (people * scheme.retired @ amount for amount in (level[row] * pension, unadjusted))
        paid = due if borrowing else min(due, fund + contributions[row])
        found.append((fund, liability, balance_ratio, due, paid, paid / promised))
        flows = np.array([[yields[row]], [contributions[row]], [paid]])
        fund = float(rolled(fund, flows[0], flows[1], flows[2], simple_interest(*_WHOLE_YEAR))[0])
        fund = 0.0 if paid < due else fund
        if row + 1 < len(scheme.year):
            pension, unadjusted = scheme.next_pension(pension, row), scheme.next_pension(unadjusted, row)
    return pd.DataFrame(
        found, columns=["fund", "liability", "balance_ratio", "benefits_due", "benefits", "level"]
    )


def _slide_level(scheme: Scheme, sheet: pd.DataFrame, lines: Rows, fund: float) -> Floats:
    """By year and age, of a slide that leaves a year's benefits in the fund at the start of the last year."""
    pensions = [scheme.opening_pension()]
    for row in range(len(scheme.year) - 1):
        pensions.append(scheme.next_pension(pensions[-1], row))
    due = scheme.population * scheme.retired * pensions
    year, age = np.meshgrid(scheme.year.values, scheme.age.values, indexing="ij")
    levels = slide(
        pd.DataFrame({"year": year.ravel(), "age": age.ravel(), "benefits": due.ravel()}),
        sheet[["year", "contributions", "return_rate"]].assign(
            opening_reserve=fund,
            slide_rate=lines.rates("slide_rate"),
            revision_new=scheme.wage_growth,
            revision_older=scheme.inflation,
        ),
        carry_over=True,
        last_step="level",
        enacted=(1.0,),
        new_pensioner_age=scheme.pension_age,
        weights=_WHOLE_YEAR,
    )
    from_pension_age = levels["level"].to_numpy().reshape(len(scheme.year), -1)
    return from_pension_age[:, np.maximum(scheme.age.values - scheme.pension_age, 0)]
