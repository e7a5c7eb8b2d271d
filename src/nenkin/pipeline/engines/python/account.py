"""Project an account, and find the slide that balances it, as in docs/method/slide.md.

Every series is by year from 2022.
"""

from collections.abc import Callable, Sequence
from dataclasses import dataclass
from functools import cached_property

import numpy as np

from nenkin.assumptions.rules.in_force import Rules
from nenkin.assumptions.rules.slides import applied_rate, earliest_end_year, enacted_factors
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
    """This is one account, or several along a first axis."""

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
        """Return all income except that from investment."""
        return flows(self.contributions + self.state_subsidy + self.other_income)

    @property
    def outgo(self) -> Floats:
        """Return benefits, the contribution to the basic pension and other outgo together."""
        return flows(self.benefits + self.basic_contribution + self.other_outgo)

    @cached_property
    def reserve(self) -> Floats:
        """Return the reserve at the end of each year."""
        return reserves.roll_forward(self.opening_reserve, self.nominal_yield, self.receipts, self.outgo)

    @property
    def investment_income(self) -> Floats:
        """Return the yield on the opening reserve and on the year's flows."""
        return reserves.investment_income(self.reserve, self.nominal_yield, self.receipts, self.outgo)

    @property
    def income(self) -> Floats:
        """Return all income, with that from investment."""
        return self.receipts + self.investment_income

    @property
    def reserve_ratio(self) -> Floats:
        """Return the years of outgo that the opening reserve covers."""
        return reserves.reserve_ratio(self.reserve, self.outgo)

    def together(self) -> "Account":
        """Add several accounts into one."""
        lines = {name: getattr(self, name).sum(axis=0) for name in ENTERED_LINES}
        return Account(float(np.sum(self.opening_reserve)), self.nominal_yield, **lines)

    def lines(self) -> dict[str, Floats]:
        """Return every line of the account by its name."""
        entered = {name: flows(getattr(self, name)) for name in ENTERED_LINES}
        return entered | {name: getattr(self, name) for name in _TOTALS}


def flows(series: Floats) -> Floats:
    """Set a series to zero in the opening year, which has stocks and no flows."""
    return np.where(ACCOUNT_YEAR.values > ACCOUNT_YEAR.first, series, 0.0)


def last_year(series: Floats) -> Floats:
    """Return each year's value of the year before, which is zero in the opening year."""
    return reserves.opening_reserve(series)


@dataclass(frozen=True, eq=False)
class Paying:
    """This turns year-end amounts into payments, at one revision and one level of the slide."""

    revision: Floats
    level: Floats

    def by_cohort(self, amount: Floats) -> Floats:
        """Return the payments, by year and age, of an amount that follows its own cohort's revision."""
        return payments_by_age(amount, self.revision, self.level)

    def as_new_pensioner(self, amount: Floats) -> Floats:
        """Return the payments, by year and age, of a supplement.

        Supplements are revised and adjusted as at age 67, whatever the age of the recipient.
        """
        return payments_by_age(amount, self.revision[:, :1], self.level[:, :1])

    def basic_by_age(self, amount: Floats) -> Floats:
        """Return the payments, by year and age, of a basic pension that has a main part and a supplement."""
        main, supplement = np.moveaxis(amount, -3, 0)
        return self.by_cohort(main) + self.as_new_pensioner(supplement)

    def basic(self, amount: Floats) -> Floats:
        """Return the payments of a basic pension, for all ages together."""
        total: Floats = self.basic_by_age(amount).sum(axis=-1)
        return total

    def widows(self, amount: Floats) -> Floats:
        """Return the payments of widows' pensions (寡婦年金), which are revised as new pensioners' are."""
        return ageless_payments(amount, self.revision[:, 0], self.level[:, 0])


def from_age_64(paid: Floats) -> Floats:
    """Add the payments to all who are 64 or under into one age, as results report them."""
    youngest = paid[..., PENSION_AGE.span(last=64)].sum(axis=-1, keepdims=True)
    return np.concatenate([youngest, paid[..., PENSION_AGE.span(65)]], axis=-1)


def administration(rules: Rules, rule: str, persons: Floats, inflation: Floats) -> Floats:
    """Return the administration cost, which follows a head count and prices after its last recorded year."""
    recorded, last = rules.series(rule, ACCOUNT_YEAR), max(rules.entries(rule))
    later = ACCOUNT_YEAR.values > last
    prices = np.cumprod(np.where(later, 1 + inflation, 1))
    return np.where(later, recorded * persons / persons[ACCOUNT_YEAR.at(last)] * prices, recorded)


def slide_rule(rules: Rules, part: str, rate: Floats, revision: Floats) -> SlideRule:
    """Return the slide that the rules prescribe for one pension. `revision` sets its nominal floor."""
    return SlideRule(
        rate=applied_rate(rules, part, rate),
        revision=revision,
        nominal_floor=rules.series("slide.nominal_floor", ACCOUNT_YEAR) != 0,
        carry_over=rules.series("slide.carry_over", ACCOUNT_YEAR) != 0,
        enacted=enacted_factors(rules, part),
        earliest_end=ACCOUNT_YEAR.at(earliest_end_year(rules, part)),
    )


def solved_ending(
    slides: Sequence[SlideRule], account_at: Callable[..., Account], rules: Rules
) -> Ending | None:
    """Return the ending at which these slides balance the account, or None if there is none."""
    horizon = ACCOUNT_YEAR.at(rules.integer("balance.horizon_year"))

    def surplus(*levels: Floats) -> float:
        account = account_at(*levels)
        target = rules.number("balance.target_reserve_ratio")
        return reserves.surplus(account.reserve, account.outgo, horizon, target)

    return balancing_ending(slides, surplus, horizon)


def ending_in(year: int) -> Ending:
    """Return the ending of a slide whose last full step is in this year."""
    return Ending(ACCOUNT_YEAR.at(year))


def named(prefix: str, arrays: dict[str, Floats]) -> dict[str, Floats]:
    """Put the name of a record in front of the names of its arrays."""
    return {f"{prefix}.{name}": array for name, array in arrays.items()}
