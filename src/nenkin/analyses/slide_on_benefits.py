"""The slide on any table of unadjusted benefits by age: docs/reference/analyses/slide.md."""

from collections.abc import Iterable, Mapping
from dataclasses import dataclass, replace
from typing import Any, Literal

import numpy as np
import pandas as pd

from nenkin.analyses.account import ACCOUNT_COLUMNS, Account, Weights
from nenkin.analyses.frames import Rows, require_between
from nenkin.assumptions.economy import ECONOMY_YEAR, Economy
from nenkin.assumptions.rules.in_force import current_law
from nenkin.axes import Axis, Floats, ages, years
from nenkin.errors import InputError
from nenkin.model.finance.balance import balancing_ending
from nenkin.model.finance.payments import AS_PAID, IN_ARREARS, Timing, payments
from nenkin.model.finance.reserve import surplus
from nenkin.model.finance.slide import Ending, SlideRule
from nenkin.model.indexation.cohorts import predecessors
from nenkin.model.indexation.output import REVISION_YEAR
from nenkin.model.indexation.revisions import yearly_revisions
from nenkin.model.indexation.rounding import Rounding, round_scaled

COLUMNS = ("benefit", "year", "age", "benefits", "subsidy", "share", "revision", "slide_rate")
YEARLY_COLUMNS = (
    *(name for name in ACCOUNT_COLUMNS[2:] if name != "outgo"),
    *("other_outgo", "slide_rate", "slide_factor", "revision_new", "revision_older"),
    *("inflation", "real_wage_growth", "nominal_floor", "carry_over"),
)
# A slide beyond this was written in per cent.
_LARGEST_SLIDE_RATE = 0.1
# A last step under this is rounding error: the account balanced a year before, as it does by contributions.
_NO_STEP = 1e-9


@dataclass(frozen=True, eq=False)
class _Benefit:
    """By year, from the one before the account's first, and by age."""

    amount: Floats
    subsidy: Floats
    revision: Floats
    # By the account's years.
    share: Floats
    # By year, if this benefit has a slide of its own that ends with the others.
    slide_rate: Floats | None

    def paid(self, level: Floats, timing: Timing) -> Floats:
        """The outgo and the subsidy."""
        both = np.stack([self.amount, self.subsidy])
        return self.share * payments(both, self.revision, level, timing)[:, 1:]


def slide(
    benefits: pd.DataFrame,
    yearly: pd.DataFrame,
    *,
    carry_over: bool = False,
    payment_timing: bool = False,
    last_step: Literal["rate", "level"] = "rate",
    nominal_floor: bool = True,
    enacted: tuple[float, ...] | Mapping[str, tuple[float, ...]] = (),
    end_year: int | None = None,
    horizon: int | None = None,
    target_ratio: float = 1.0,
    new_pensioner_age: int = 67,
    weights: Weights = None,
    earliest_end_year: int | None = None,
) -> pd.DataFrame:
    """The `level` that the slide leaves by `year` and `age`, with its `end_year` and `last_step`.

    The defaults are the method of 2004. That of 2024 is `carry_over=True, payment_timing=True,
    last_step="level"`. Where no year balances the account, the slide runs to the horizon and `end_year`
    is blank. Where no step is needed after the `enacted` ones, `last_step` is zero. The slide acts in full
    up to `earliest_end_year`. A benefit may have its own `slide_rate` and `enacted` factors. The level is
    then that of the first benefit.
    """
    if last_step not in ("rate", "level"):
        raise InputError(f"last_step must be 'rate' or 'level', not {last_step!r}.")
    lines = Rows(yearly, "the yearly table").by_year()
    account = Account.of(lines, weights, outgo=lines.numbers("other_outgo", 0))
    year = years(account.year.first - 1, account.year.last)
    rows = Rows(benefits, "the table of benefits")
    age = ages(new_pensioner_age, max(rows.axes()[1].last, new_pensioner_age))
    parts = {name: _benefit(part, lines, year, age, payment_timing) for name, part in rows.groups("benefit")}
    common = SlideRule(
        rate=np.append(0.0, _slide_rate(lines)),
        revision=next(iter(parts.values())).revision,
        nominal_floor=_switch(lines, "nominal_floor", nominal_floor),
        carry_over=_switch(lines, "carry_over", carry_over),
        last_step=last_step,
        earliest_end=0
        if earliest_end_year is None
        else _row(year, earliest_end_year, "earliest_end_year", 0),
    )
    slides = [
        replace(common, rate=common.rate if own.slide_rate is None else own.slide_rate, enacted=factors)
        for own, factors in zip(parts.values(), _enacted_by_benefit(enacted, parts), strict=True)
    ]
    last_enacted = max(len(each.enacted) for each in slides)
    earliest, timing = max(last_enacted, common.earliest_end), IN_ARREARS if payment_timing else AS_PAID

    def reserve_and_outgo(*levels: Floats) -> tuple[Floats, Floats]:
        paid = [part.paid(level, timing) for part, level in zip(parts.values(), levels, strict=True)]
        outgo, subsidy = np.sum(paid, 0)
        adjusted = replace(
            account, outgo=account.outgo + outgo, state_subsidy=account.state_subsidy + subsidy
        )
        return np.append(account.opening_reserve, adjusted.reserve()), np.append(0.0, adjusted.outgo)

    last = _row(year, year.last if horizon is None else horizon, "horizon", max(earliest, 1))
    ending = (
        balancing_ending(slides, lambda *each: surplus(*reserve_and_outgo(*each), last, target_ratio), last)
        if end_year is None
        else Ending(_row(year, end_year, "end_year", last_enacted))
    )
    if ending and ending.fraction < _NO_STEP:
        ending = Ending(ending.row - 1)
    levels = [each.level(ending or Ending(last)) for each in slides]
    if ending and ending.row == last_enacted:
        ending = Ending(ending.row, 0.0)
    by_year = dict(zip(("reserve", "outgo"), reserve_and_outgo(*levels), strict=True))
    return _levels(levels[0], year, age, ending, by_year)


def _enacted_by_benefit(enacted: Any, benefits: Iterable[Any]) -> list[tuple[float, ...]]:
    by_benefit = [
        tuple(enacted.get(name, ()) if isinstance(enacted, Mapping) else enacted) for name in benefits
    ]
    for factor in set().union(*by_benefit):
        require_between("an enacted factor", factor, 0.5, 1)
    return by_benefit


def _levels(
    level: Floats, year: Axis, age: Axis, ending: Ending | None, by_year: dict[str, Floats]
) -> pd.DataFrame:
    table = pd.DataFrame(
        {
            "year": np.repeat(year.values[1:], len(age)),
            "age": np.tile(age.values, len(year) - 1),
            "level": level[1:].ravel(),
            "factor": (level / predecessors(level, 1.0, age))[1:].ravel(),
            **{name: np.repeat(series[1:], len(age)) for name, series in by_year.items()},
        }
    )
    table["end_year"] = pd.Series(year.first + ending.row if ending else None, table.index, dtype="Int64")
    table["last_step"] = ending.fraction if ending else np.nan
    return table


def _row(year: Axis, label: int, name: str, first_row: int) -> int:
    if not year.first + first_row <= label <= year.last:
        raise InputError(f"{name} must lie between {year.first + first_row} and {year.last}, not {label}.")
    return year.at(label)


def _switch(lines: Rows, name: str, default: bool) -> Any:
    return np.append(False, lines.numbers(name, default) != 0)


def _slide_rate(lines: Rows) -> Floats:
    if "slide_factor" not in lines:
        rate = lines.rates("slide_rate")
        lines.refuse(rate > _LARGEST_SLIDE_RATE, "slide_rate must be a fraction, such as 0.009 for 0.9%")
        return np.maximum(rate, 0)
    factor = lines.numbers("slide_factor")
    lines.refuse((factor < 0.5) | (factor > 1.5), "slide_factor must be a factor, such as 0.991")
    return np.maximum(1 / factor - 1, 0)


def _benefit(rows: Rows, lines: Rows, year: Axis, age: Axis, payment_timing: bool) -> _Benefit:
    rows = rows.covering(year if payment_timing else years(year.first + 1, year.last))
    every_age = ages(min(int(rows.labels("age").min()), age.first), age.last)
    amount, subsidy = (
        rows.grid(values, year, every_age, absent=0)
        for values in (rows.amounts("benefits"), rows.numbers("subsidy", 0))
    )
    shares = pd.Series(rows.amounts("share", 1)).groupby(rows.labels("year"))
    rows.refuse(shares.transform("nunique").to_numpy() > 1, "share must be the same at every age of a year")
    if "revision" in rows:
        flow_years = years(year.first + 1, year.last)
        revision = 1 + rows.grid(rows.rates("revision"), flow_years, age)
    else:
        new, older = _base_revisions(lines)
        revision = np.where(age.values == age.first, new[:, np.newaxis], older[:, np.newaxis])
    share = np.asarray(shares.first().loc[year.first + 1 :], dtype=np.float64)
    own_rate = None
    if "slide_rate" in rows:
        rates = pd.Series(_slide_rate(rows)).groupby(rows.labels("year"))
        rows.refuse(rates.transform("nunique").to_numpy() > 1, "slide_rate must be the same at every age")
        own_rate = np.append(0.0, rates.first().loc[year.first + 1 :])
    return _Benefit(amount, subsidy, np.vstack([np.ones(len(age)), revision]), share, own_rate)


def _base_revisions(lines: Rows) -> tuple[Floats, Floats]:
    """The factors of new and older pensioners: as given, or by the law's indexation from an economy."""
    if "inflation" not in lines or "revision_new" in lines:
        return 1 + lines.rates("revision_new"), 1 + lines.rates("revision_older")
    year = lines.labels("year")
    span = f"revisions follow from an economy only from {REVISION_YEAR.first} to {REVISION_YEAR.last}"
    lines.refuse(~np.isin(year, REVISION_YEAR.values), span)
    prices, wages = (
        np.interp(ECONOMY_YEAR.values, year, lines.rates(name)) for name in ("inflation", "real_wage_growth")
    )
    revisions = yearly_revisions(
        Economy(prices, wages, 0 * prices, 0 * prices),
        current_law(),
        rounding=Rounding(round_scaled, last_year=0),
        round_as_rates=False,
        early_wage_mean=True,
        rounded_price_in_wage_factor=False,
    )
    return revisions.new[year - REVISION_YEAR.first], revisions.older[year - REVISION_YEAR.first]
