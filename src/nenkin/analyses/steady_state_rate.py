"""The Canada Pension Plan's contribution rates: docs/reference/analyses/steady-state.md."""

from collections.abc import Iterator, Mapping
from dataclasses import dataclass, replace
from statistics import NormalDist

import numpy as np
import pandas as pd

from nenkin.analyses import balance_sheets as solvency
from nenkin.analyses.account import Account, Weights
from nenkin.analyses.frames import Rows, require_between
from nenkin.axes import Floats
from nenkin.errors import InputError

_BEFORE_SLIDE = ("amendment_past_before_slide", "amendment_future_before_slide")
COLUMNS = (
    *solvency.COLUMNS,
    "earnings",
    "amendment_past",
    "amendment_future",
    *_BEFORE_SLIDE,
    "full_funding_rate",
)
# Years after the valuation: the last at the legislated rate, and the two whose funding ratios must agree.
REVIEW_YEARS, FIRST_TARGET, SECOND_TARGET = 3, 13, 63
_TAILS = {"1_in_10": 0.10, "1_in_50": 0.02}
_CRASH = -0.20
_Row = tuple[str, int, float]


@dataclass(frozen=True, eq=False)
class _Plan:
    account: Account
    earnings: Floats
    # Paid beside the steady-state rate, where the outgo holds an amendment whose flows are not given.
    surcharge: Floats
    valuation_year: int

    def funding_ratios(self, rate: float) -> Floats:
        """Of the two target years, if `rate` follows the review period."""
        account = self.account
        later = account.year.values > self.valuation_year + REVIEW_YEARS
        contributions = np.where(later, (rate + self.surcharge) * self.earnings, account.contributions)
        reserve = replace(account, contributions=contributions).reserve()
        targets = account.year.at(self.valuation_year + FIRST_TARGET) + np.array(
            [0, SECOND_TARGET - FIRST_TARGET]
        )
        return reserve[targets] / account.net_outgo[targets + 1]

    def funding(self, past_cost: float, future_cost: float) -> list[tuple[int, float]]:
        """The rate that pays for both, and the one left once past service is paid off, with their years."""
        account, valued = self.account, self.valuation_year
        amortised = valued + FIRST_TARGET
        temporary = past_cost / account.present_value(
            self.earnings * (account.year.values <= amortised), valued
        )
        permanent = future_cost / account.present_value(self.earnings, valued)
        return [(valued + REVIEW_YEARS + 1, temporary + permanent), (amortised + 1, permanent)]

    def level_rate(self) -> float:
        """The constant rate that is worth as much as the legislated ones, in the years that the test sees."""
        account, valued = self.account, self.valuation_year
        seen = (account.year.values > valued + REVIEW_YEARS) & (account.year.values <= valued + SECOND_TARGET)
        paid, earned = (
            account.present_value(flow * seen, valued) for flow in (account.contributions, self.earnings)
        )
        return paid / earned

    def steady_rate(self) -> float:
        """Both ratios are linear in the rate, so two trials give it."""
        at_none, at_all = (float(np.diff(self.funding_ratios(rate))[0]) for rate in (0.0, 1.0))
        return at_none / (at_none - at_all)


def steady_state(
    table: pd.DataFrame,
    *,
    valuation_year: int | None = None,
    weights: Weights = None,
    rounding: float = 0.0001,
    mean_return: float | None = None,
    volatility: float = 0.105,
) -> pd.DataFrame:
    """Rows of `measure`, `year` and `value`: the rates, and what one year's return does to them.

    The valuation is at the end of `valuation_year`, by default the year before the table's first.
    The shocks lie about `mean_return`, by default the table's own for that year.
    """
    if not rounding > 0:
        raise InputError(f"rounding must be positive, not {rounding}.")
    require_between("mean_return", mean_return or 0, -0.5, 0.5)
    require_between("volatility", volatility, 0, 0.45)

    def of_scheme(unordered: Rows) -> pd.DataFrame:
        rows = unordered.by_year()
        account = Account.of(rows, weights)
        valued = account.year.first - 1 if valuation_year is None else valuation_year
        _check(rows, account, valued)
        amendment = {part: rows.numbers(f"amendment_{part}", 0) for part in ("past", "future")}
        without = replace(account, outgo=account.outgo - amendment["past"] - amendment["future"])
        plan = _Plan(without, rows.amounts("earnings"), rows.rates("full_funding_rate", 0), valued)
        found = [
            *_legislated(plan, rounding),
            *_rates(plan, amendment, rounding),
            *_before_slide(rows, plan),
            *_whole_scheme(rows, account, plan),
            *_shocks(plan, mean_return, volatility),
            *(
                ("pay_as_you_go_rate", *row)
                for row in zip(account.year.values, account.net_outgo / plan.earnings, strict=True)
            ),
        ]
        return pd.DataFrame(found, columns=["measure", "year", "value"])

    return Rows(table).each_scheme(of_scheme)


def _check(rows: Rows, account: Account, valuation_year: int) -> None:
    account.first_row_after(valuation_year)
    if account.year.last <= valuation_year + SECOND_TARGET:
        needed = valuation_year + SECOND_TARGET + 1
        raise rows.error(
            f"a valuation in {valuation_year} needs figures to {needed}, not only to {account.year.last}"
        )
    rows.refuse(rows.amounts("earnings") == 0, "earnings is zero")
    rows.refuse(account.net_outgo <= 0, "subsidy and other income leave no outgo to be financed")


def _legislated(plan: _Plan, rounding: float) -> Iterator[_Row]:
    """The rate after the review period. If it changes later, also each new rate and the level equivalent."""
    account, start = plan.account, plan.valuation_year + REVIEW_YEARS + 1
    rates = account.contributions / plan.earnings
    first = latest = rates[account.year.at(start)]
    yield "legislated_rate", start, first
    later = rates[account.year.span(start + 1)]
    # A new rate is listed from the first year in which it is paid in full.
    for year, (rate, following) in enumerate(zip(later, [*later[1:], later[-1]], strict=True), start + 1):
        if abs(rate - latest) >= rounding / 2 > abs(following - rate):
            yield "legislated_rate", year, (latest := rate)
    if np.abs(later - first).max() >= rounding / 2:
        yield "level_legislated_rate", start, plan.level_rate()


def _before_slide(rows: Rows, plan: _Plan) -> Iterator[_Row]:
    if any(name in rows for name in _BEFORE_SLIDE):
        flows = (rows.numbers(name, 0) for name in _BEFORE_SLIDE)
        past, future = (plan.account.present_value(flow, plan.valuation_year, paid=True) for flow in flows)
        for year, rate in plan.funding(past, future):
            yield "full_funding_rate_before_slide", year, rate


def _rates(plan: _Plan, amendment: Mapping[str, Floats], rounding: float) -> Iterator[_Row]:
    account, valued = plan.account, plan.valuation_year
    start, amortised = valued + REVIEW_YEARS + 1, valued + FIRST_TARGET
    steady = plan.steady_rate()
    yield "steady_state_rate", start, steady
    yield "target_funding_ratio", amortised, plan.funding_ratios(steady)[0]

    past, future = (account.present_value(amendment[part], valued, paid=True) for part in ("past", "future"))
    for year, rate in plan.funding(past, future):
        full_funding = rate + plan.surcharge[account.year.at(year)]
        yield "full_funding_rate", year, full_funding
        yield (
            "minimum_rate",
            year,
            round((round(steady / rounding) + round(full_funding / rounding)) * rounding, 12),
        )


def _whole_scheme(rows: Rows, account: Account, plan: _Plan) -> Iterator[_Row]:
    """The full-funding rate of all benefits, with the reserve set against past service."""
    if "past_service_outgo" in rows:
        valued = plan.valuation_year
        earned = rows.numbers("past_service_outgo") - rows.numbers("past_service_subsidy", 0)
        past, future = (
            account.present_value(flow, valued, paid=True) for flow in (earned, account.net_outgo - earned)
        )
        for year, rate in plan.funding(past - account.reserve_after(valued), future):
            yield "scheme_full_funding_rate", year, rate


def _shocks(plan: _Plan, mean_return: float | None, volatility: float) -> Iterator[_Row]:
    year = plan.valuation_year + REVIEW_YEARS
    mean = plan.account.return_rate[plan.account.year.at(year)] if mean_return is None else mean_return
    returns = {"loss_20_percent": _CRASH}
    for name, probability in _TAILS.items():
        spread = volatility * NormalDist().inv_cdf(1 - probability)
        returns |= {f"low_{name}": mean - spread, f"high_{name}": mean + spread}
    for name, rate in sorted(returns.items(), key=lambda shock: shock[1]):
        shocked = replace(plan, account=plan.account.with_return(year, rate))
        yield f"shock_return_{name}", year, rate
        yield f"shock_effect_{name}", year, shocked.steady_rate() - plan.steady_rate()
