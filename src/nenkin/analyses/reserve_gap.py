"""Why an actual reserve differs from the projected one: docs/reference/analyses/gap.md."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass, fields, replace
from typing import NamedTuple

import numpy as np
import pandas as pd

from nenkin.analyses.account import ACCOUNT_COLUMNS, first_reserve, rolled
from nenkin.analyses.frames import Rows, labelled, ratio
from nenkin.axes import Floats
from nenkin.errors import unknown_name
from nenkin.model.finance.payments import IN_ARREARS
from nenkin.model.finance.reserve import FlowInterest, simple_interest

# Where the actual figures lack one of these, it is taken as projected.
RATES = ("wage_growth", "scheme_wage_growth", "revision")
COLUMNS = (*ACCOUNT_COLUMNS, *RATES, *(f"previous_{rate}" for rate in RATES), "impairment", "extra_subsidy")
# In the order in which they are switched within a year, each with the fields that it switches.
ECONOMIC_CAUSES = {
    "return_over_wages": ("excess_return",),
    "wage_growth_in_return": ("wage_growth",),
    "wage_growth_in_cash_flow": ("wage_factor",),
    "other_economic": ("pay_factor", "revision_factor"),
}
CASH_FLOWS = ("contributions", "net_outgo")
_YEARLY_CAUSES = {**ECONOMIC_CAUSES, "demographic": CASH_FLOWS, "impairment": ("impairment",)}
# A first year's contributions further apart than this factor are in different units, or of another scheme.
_SAME_UNIT = 5
_HALF_YEAR = simple_interest()


@dataclass(frozen=True, eq=False)
class Factors:
    opening_reserve: float
    excess_return: Floats  # 1 + Ba
    wage_growth: Floats  # 1 + Bb
    wage_factor: Floats  # 1 + Ca
    pay_factor: Floats  # Cb
    revision_factor: Floats  # Cc
    contributions: Floats  # Cd
    net_outgo: Floats  # Ce
    impairment: Floats  # D
    # The share of net outgo that the slide leaves. It is 1 where the revision and the outgo hold the slide.
    slide: Floats

    def closing_reserve(self, interest: FlowInterest = _HALF_YEAR) -> float:
        rate = self.excess_return * self.wage_growth - 1
        receipts = self.contributions * self.pay_factor * self.wage_factor
        outgo = self.net_outgo * self.slide * self.revision_factor * self.wage_factor
        written_off = rolled(0, rate, self.impairment, 0 * rate, simple_interest(0, 0))
        return float((rolled(self.opening_reserve, rate, receipts, outgo, interest) + written_off)[-1])


class Cause(NamedTuple):
    name: str
    # The fields that it switches, and where their new values come from.
    switched: tuple[str, ...]
    target: Factors


def gap(projected: pd.DataFrame, actual: pd.DataFrame) -> pd.DataFrame:
    """A row for each cause and year, whose `effect`s add up to the last actual reserve less the projected.

    `reserve` is what that reserve would be with this cause and those above it as projected.
    """
    projections = dict(Rows(projected, "the projection").groups("scheme"))
    parts: list[pd.DataFrame] = []
    for scheme, rows in Rows(actual, "the actual figures").groups("scheme"):
        if None in projections and parts:
            raise rows.error("this is a second scheme, and the projection is of one", 0)
        if scheme is None and len(projections) > 1:
            raise rows.error(f"a column scheme must say which of {', '.join(map(str, projections))} is meant")
        if scheme is None or None in projections:
            (projection,) = projections.values()
        elif (found := projections.get(scheme)) is not None:
            projection = found
        else:
            raise rows.error(unknown_name("scheme", str(scheme), map(str, projections)).removesuffix("."))
        parts.append(labelled(_decompose(projection.by_year(), rows.by_year()), scheme=scheme))
    return pd.concat(parts, ignore_index=True)


def wage_response(base: pd.DataFrame, variant: pd.DataFrame) -> pd.DataFrame:
    """How much faster `benefits` grow from each year to the next in `variant`, whose wages grow otherwise."""
    series = []
    for table, name in ((base, "the base"), (variant, "the variant")):
        rows = Rows(table, name).by_year()
        series.append(pd.Series(rows.amounts("benefits"), rows.labels("year")))
    before, after = series[0].align(series[1], join="inner")
    if len(before) < 2:
        raise rows.error("it has fewer than two years in common with the base")
    relative = ratio(after.to_numpy(dtype=np.float64), before.to_numpy(dtype=np.float64))
    response = ratio(relative[1:], relative[:-1]) - 1
    return pd.DataFrame({"year": before.index[:-1], "benefit_ratio": relative[:-1], "response": response})


def _decompose(projection: Rows, actual: Rows) -> pd.DataFrame:
    year, projected_year = actual.labels("year"), projection.labels("year")
    span = f"the projection covers only {projected_year[0]} to {projected_year[-1]}"
    actual.refuse(~np.isin(year, projected_year), span)
    shared = np.isin(projected_year, year)
    rates = _rates(projection, {})
    from_year_before = np.append(shared, False) | np.append(False, shared)
    actual_factors = _factors(actual, _rates(actual, {name: rates[name][from_year_before] for name in RATES}))
    whole = _factors(projection, rates)
    by_year = {field.name: getattr(whole, field.name)[shared] for field in fields(whole)[1:]}
    size = float(ratio(actual_factors.contributions[0], by_year["contributions"][0]))
    if size > _SAME_UNIT or size < 1 / _SAME_UNIT:
        raise actual.error(
            f"contributions are {size:.2g} times those projected: give both in one unit, and name the scheme"
        )
    target = _restated(Factors(_reserve_before(whole, int(shared.argmax())), **by_year), actual)

    causes = [Cause(name, switched, target) for name, switched in _YEARLY_CAUSES.items()]
    return effects(actual_factors, causes, year.tolist())


def factors_of(rows: Rows) -> Factors:
    """Of a run's rows, in the order of their years. The return is the run's own, and is not backed out."""
    factors = _factors(rows, _rates(rows, {}))
    return replace(factors, excess_return=(1 + rows.rates("return_rate")) / factors.wage_growth)


def effects(
    actual: Factors, causes: Sequence[Cause], years: list[int], interest: FlowInterest = _HALF_YEAR
) -> pd.DataFrame:
    """The table of `gap` for one scheme. The first cause's target also gives the opening reserve."""
    steps = [("actual", years[-1], actual), *_switches(actual, causes, years)]
    reserve = np.array([factors.closing_reserve(interest) for *_, factors in steps])
    return pd.DataFrame(
        {
            "cause": [cause for cause, *_ in steps],
            "year": [when for _, when, _ in steps],
            "effect": np.append(0.0, -np.diff(reserve)),
            "reserve": reserve,
        }
    )


def _reserve_before(factors: Factors, row: int) -> float:
    if row == 0:
        return factors.opening_reserve
    earlier = {field.name: getattr(factors, field.name)[:row] for field in fields(factors)[1:]}
    return replace(factors, **earlier).closing_reserve()


def _restated(projected: Factors, actual: Rows) -> Factors:
    """For subsidy that was enacted after the projection was made."""
    extra = actual.numbers("extra_subsidy", 0) / (projected.revision_factor * projected.wage_factor)
    return replace(projected, net_outgo=projected.net_outgo - extra)


def _switches(
    state: Factors, causes: Sequence[Cause], years: list[int]
) -> Iterator[tuple[str, int, Factors]]:
    state = replace(state, opening_reserve=causes[0].target.opening_reserve)
    yield "opening_reserve", years[0] - 1, state
    for row, year in enumerate(years):
        now = np.arange(len(years)) == row
        for cause, names, target in causes:
            if cause == "impairment" and state.impairment[row] == target.impairment[row]:
                continue
            switched = {name: np.where(now, getattr(target, name), getattr(state, name)) for name in names}
            state = replace(state, **switched)
            yield cause, year, state


def _rates(rows: Rows, projected: dict[str, Floats]) -> dict[str, Floats]:
    """Each from the year before the first. Without a projection to stand in, only wage growth is needed."""
    rates: dict[str, Floats] = {}
    for name in RATES:
        if name in rows or (name == "wage_growth" and not projected):
            series = rows.rates(name)
            before = rows.with_blanks(f"previous_{name}")[0]
            rates[name] = np.append(projected.get(name, series)[0] if np.isnan(before) else before, series)
        elif name == "scheme_wage_growth" and projected:
            rates[name] = projected[name] + rates["wage_growth"] - projected["wage_growth"]
        else:
            rates[name] = projected[name] if projected else rates["wage_growth"]
    return rates


def _factors(rows: Rows, rates: dict[str, Floats]) -> Factors:
    contributions = rows.amounts("contributions")
    net_outgo = rows.amounts("outgo") - rows.numbers("state_subsidy", 0) - rows.numbers("other_income", 0)
    impairment = rows.numbers("impairment", 0)
    opening = first_reserve(rows, contributions - net_outgo + impairment)
    before_slide = rows.numbers("net_outgo_before_slide", net_outgo)
    slide = np.nan_to_num(ratio(net_outgo, before_slide), nan=1.0)
    wages, pay = (_smoothed(rates[name]) for name in ("wage_growth", "scheme_wage_growth"))
    old = IN_ARREARS.last_year_end / sum(IN_ARREARS)
    revision = 1 + old * rates["revision"][:-1] + (1 - old) * rates["revision"][1:]
    wage_growth = 1 + rates["wage_growth"][1:]
    return Factors(
        opening_reserve=opening,
        excess_return=(1 + _return(rows, opening, contributions - net_outgo, impairment)) / wage_growth,
        wage_growth=wage_growth,
        wage_factor=wages,
        pay_factor=pay / wages,
        revision_factor=revision / wages,
        contributions=contributions / pay,
        net_outgo=before_slide / revision,
        impairment=impairment,
        slide=slide,
    )


def _smoothed(growth: Floats) -> Floats:
    return (1 + growth[1:] / 2) * (1 + growth[:-1] / 2)


def _return(rows: Rows, opening: float, net_flow: Floats, impairment: Floats) -> Floats:
    """Backed out of the reserves where there are any, so that the causes add up to their difference."""
    if "reserve" not in rows:
        if "return_rate" not in rows:
            raise rows.error("either the column reserve or return_rate is needed")
        return rows.rates("return_rate")
    closing = rows.numbers("reserve")
    before = np.append(opening, closing[:-1])
    invested = before + net_flow / 2
    rows.refuse(invested == 0, "nothing is invested, so the reserves give no return")
    return (closing - before - net_flow - impairment) / invested
