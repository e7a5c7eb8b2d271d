"""An account, and the slide that balances it: docs/method/slide.md. Every series is by year from 2022."""

from collections.abc import Callable
from dataclasses import dataclass
from functools import cached_property

import numpy as np

from nenkin.assumptions.rules.in_force import Rules
from nenkin.axes import ACCOUNT_YEAR, PENSION_AGE, Floats
from nenkin.model.finance import reserve as reserves
from nenkin.model.finance.balance import balancing_ending
from nenkin.model.finance.payments import ageless_payments, payments_by_age
from nenkin.model.finance.slide import Ending, SlideRule
from nenkin.model.indexation.output import REVISION_AGE

NO_SLIDE = np.ones((len(ACCOUNT_YEAR), len(REVISION_AGE)))
_TOTALS = ("income", "investment_income", "outgo", "reserve", "reserve_ratio")
ENTERED_LINES = (
    "contributions",
    "state_subsidy",
    "other_income",
    "benefits",
    "basic_contribution",
    "other_outgo",
)


@dataclass(frozen=True, eq=False)
class Account:
    """One account, or several along a first axis."""

    opening_reserve: Floats | float
    nominal_yield: Floats
    contributions: Floats
    state_subsidy: Floats
    other_income: Floats
    benefits: Floats
    basic_contribution: Floats
    other_outgo: Floats

    @property
    def receipts(self) -> Floats:
        return flows(self.contributions + self.state_subsidy + self.other_income)

    @property
    def outgo(self) -> Floats:
        return flows(self.benefits + self.basic_contribution + self.other_outgo)

    @cached_property
    def reserve(self) -> Floats:
        return reserves.roll_forward(self.opening_reserve, self.nominal_yield, self.receipts, self.outgo)

    @property
    def investment_income(self) -> Floats:
        return reserves.investment_income(self.reserve, self.nominal_yield, self.receipts, self.outgo)

    @property
    def income(self) -> Floats:
        return self.receipts + self.investment_income

    @property
    def reserve_ratio(self) -> Floats:
        return reserves.reserve_ratio(self.reserve, self.outgo)

    def together(self) -> "Account":
        lines = {name: getattr(self, name).sum(axis=0) for name in ENTERED_LINES}
        return Account(float(np.sum(self.opening_reserve)), self.nominal_yield, **lines)

    def lines(self) -> dict[str, Floats]:
        entered = {name: flows(getattr(self, name)) for name in ENTERED_LINES}
        return entered | {name: getattr(self, name) for name in _TOTALS}


def flows(series: Floats) -> Floats:
    """The opening year has stocks and no flows."""
    return np.where(ACCOUNT_YEAR.values > ACCOUNT_YEAR.first, series, 0.0)


def last_year(series: Floats) -> Floats:
    return reserves.opening_reserve(series)


@dataclass(frozen=True, eq=False)
class Paying:
    """Turns year-end amounts into payments, at one revision and one level."""

    revision: Floats
    level: Floats

    def by_cohort(self, amount: Floats) -> Floats:
        """By year and age."""
        return payments_by_age(amount, self.revision, self.level)

    def as_new_pensioner(self, amount: Floats) -> Floats:
        """By year and age. Supplements are revised, and slide, as at age 67 whatever the recipient's age."""
        return payments_by_age(amount, self.revision[:, :1], self.level[:, :1])

    def basic_by_age(self, amount: Floats) -> Floats:
        """Of an amount by part, year and age."""
        main, supplement = np.moveaxis(amount, -3, 0)
        return self.by_cohort(main) + self.as_new_pensioner(supplement)

    def basic(self, amount: Floats) -> Floats:
        total: Floats = self.basic_by_age(amount).sum(axis=-1)
        return total

    def widows(self, amount: Floats) -> Floats:
        return ageless_payments(amount, self.revision[:, 0], self.level[:, 0])


def from_age_64(paid: Floats) -> Floats:
    """Payments are reported with all who are 64 or under together."""
    youngest = paid[..., PENSION_AGE.span(last=64)].sum(axis=-1, keepdims=True)
    return np.concatenate([youngest, paid[..., PENSION_AGE.span(65)]], axis=-1)


def administration(rules: Rules, rule: str, persons: Floats, inflation: Floats) -> Floats:
    """As recorded up to a year, and then in step with a head count and with prices."""
    recorded, last = rules.series(rule, ACCOUNT_YEAR), max(rules.entries(rule))
    later = ACCOUNT_YEAR.values > last
    prices = np.cumprod(np.where(later, 1 + inflation, 1))
    return np.where(later, recorded * persons / persons[ACCOUNT_YEAR.at(last)] * prices, recorded)


def slide_rule(rules: Rules, rate: Floats, revision: Floats) -> SlideRule:
    last_enacted = max(rules.entries("slide.enacted"))
    return SlideRule(
        rate=np.maximum(rate, 0),
        revision=revision,
        nominal_floor=rules.series("slide.nominal_floor", ACCOUNT_YEAR) != 0,
        carry_over=rules.series("slide.carry_over", ACCOUNT_YEAR) != 0,
        enacted=tuple(rules.series("slide.enacted", range(ACCOUNT_YEAR.first + 1, last_enacted + 1))),
    )


def solved_ending(slide: SlideRule, account_at: Callable[[Floats], Account], rules: Rules) -> Ending | None:
    """None if no end year balances the account."""
    horizon = ACCOUNT_YEAR.at(rules.integer("balance.horizon_year"))

    def surplus(level: Floats) -> float:
        account = account_at(level)
        target = rules.number("balance.target_reserve_ratio")
        return reserves.surplus(account.reserve, account.outgo, horizon, target)

    return balancing_ending(slide, surplus, horizon)


def ending_in(year: int) -> Ending:
    return Ending(ACCOUNT_YEAR.at(year))


def named(prefix: str, arrays: dict[str, Floats]) -> dict[str, Floats]:
    return {f"{prefix}.{name}": array for name, array in arrays.items()}
