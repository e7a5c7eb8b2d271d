"""Balance the accounts: by the slide, by a slide that stops at the floor, or by contributions.

See docs/method/slide.md.
"""

from collections.abc import Callable
from dataclasses import dataclass, field, replace
from functools import partial
from typing import Literal

import numpy as np

from nenkin.assumptions.rules import Rules
from nenkin.assumptions.rules.contribution_link import CONTRIBUTION_RATE, DISPOSABLE_RATE, LINK
from nenkin.assumptions.rules.slides import has_one_level, last_enacted_year
from nenkin.axes import ACCOUNT_YEAR, RESULT_YEAR, SCHEME, Floats
from nenkin.errors import InputError, StageError
from nenkin.model.indexation.output import Nominal
from nenkin.model.stages.balancing.output import Slide
from nenkin.model.stages.basic import Basic
from nenkin.model.stages.employee_accounts import EmployeeAccounts
from nenkin.model.stages.employee_accounts.later_award import rates_before_slides
from nenkin.model.stages.employee_accounts.output import MODEL_YEAR
from nenkin.pipeline.pay_as_you_go import pay_as_you_go

# So that rounding error never leaves a rate just under the one at which it is held.
_MARGIN = 1e-13
# Any two values would do, since a surplus is linear in each.
_TRIAL_RATES = (0.15, 0.25)
_TRIAL_PREMIUMS = (15_000.0, 25_000.0)
# A solved contribution rate is settled when it is this near to the rate that was assumed in solving for it.
_SETTLED = 1e-12
_MOST_ROUNDS = 20


@dataclass(frozen=True, eq=False)
class Balanced:
    # With any solved rate and premium.
    rules: Rules
    basic: Basic
    accounts: EmployeeAccounts
    # What ended the slides, if not the balance of their accounts.
    stopped_by: Literal["floor", "held"] | None
    # The first year below the floor; where the slide stops there, the first that would have been.
    crossing_year: int | None
    contribution_rate: float | None = None
    monthly_premium: float | None = None
    # For "basic" and "earnings", if that pension comes to be paid from each year's income alone.
    pay_as_you_go_from: dict[str, int] = field(default_factory=dict)

    def applied_to(self, stages: "Stages") -> "Balanced":
        """Other benefits under the same rules and slides."""
        basic, accounts = stages.run(self.rules, self.accounts.basic_slide, self.accounts.earnings_slide)
        return replace(self, basic=basic, accounts=accounts)


@dataclass(frozen=True)
class Stages:
    """The two balancing stages, with all but the rules and a given slide bound."""

    basic: Callable[[Rules, Slide | None], Basic]
    accounts: Callable[[Basic, Rules, Slide | None], EmployeeAccounts]
    # The same stages, on benefits that are projected again under other rules. None keeps the benefits.
    revised: "Callable[[Rules], Stages] | None" = None
    # The returns that the reserves earn, which only pay as you go needs.
    nominal: Nominal | None = None

    def run(
        self, rules: Rules, basic: Slide | None = None, earnings: Slide | None = None
    ) -> tuple[Basic, EmployeeAccounts]:
        """A slide that is not given is solved for."""
        shared = self.basic(rules, basic)
        accounts = self.accounts(shared, rules, earnings)
        if rules.switch("balance.aligned") and basic is None:
            shared = self.basic(rules, accounts.basic_slide)
        return shared, accounts


def balance(stages: Stages, rules: Rules) -> Balanced:
    if rules.number("balance.held_replacement_rate"):
        return _by_contributions(stages, rules)
    balanced = _by_the_slide(stages, rules)
    if not (rules.switch("balance.pay_as_you_go") and stages.nominal):
        return balanced
    slides = slides_in_force(balanced.accounts, rules)
    basic, earnings, years = pay_as_you_go(
        partial(stages.run, rules), slides[0], slides[1], stages.nominal, rules
    )
    if not years:
        return balanced
    shared, accounts = stages.run(rules, basic, earnings)
    crossing_year = _crossing_year(accounts, rules)
    return Balanced(rules, shared, accounts, balanced.stopped_by, crossing_year, pay_as_you_go_from=years)


def _by_the_slide(stages: Stages, rules: Rules) -> Balanced:
    shared, accounts = stages.run(rules)
    if rules.switch("balance.stop_at_floor"):
        slides = slides_in_force(accounts, rules)
        floor = rules.number("balance.replacement_floor")
        if stop := _stop(floor, rates_before_slides(accounts, rules), slides, rules):
            stopped = [slide.ended(*stop) for slide in slides]
            if _is_shortened(slides, stopped):
                crossing_year = _crossing_year(accounts, rules)
                return Balanced(rules, *stages.run(rules, *stopped), "floor", crossing_year)
    return Balanced(rules, shared, accounts, None, _crossing_year(accounts, rules))


def revises_benefits(rules: Rules) -> bool:
    """Whether balancing solves for a contribution rate that also moves the pensions before the slide."""
    return bool(rules.number("balance.held_replacement_rate")) and rules.switch(LINK)


def _crossing_year(accounts: EmployeeAccounts, rules: Rules) -> int | None:
    return _first_year_below(
        rules.number("balance.replacement_floor"), accounts.replacement.replacement_total
    )


def _first_year_below(bound: float, rates: Floats) -> int | None:
    years = RESULT_YEAR.values[rates[MODEL_YEAR.part(RESULT_YEAR)] < bound]
    return int(years[0]) if len(years) else None


def slides_in_force(accounts: EmployeeAccounts, rules: Rules) -> list[Slide]:
    """The basic and the earnings-related one. Equal ones are one, even where nothing balances."""
    return [
        accounts.earnings_slide if has_one_level(rules) else accounts.basic_slide,
        accounts.earnings_slide,
    ]


def _is_shortened(slides: list[Slide], stopped: list[Slide]) -> bool:
    """A reform of the benefits can take the rate below the floor after both slides have ended."""
    pairs = zip(slides, stopped, strict=True)
    return any(ended.level[-1, 0] > slide.level[-1, 0] + _MARGIN for slide, ended in pairs)


def _stop(bound: float, unadjusted: Floats, slides: list[Slide], rules: Rules) -> tuple[int, float] | None:
    """The year in which these slides take the total rate below a bound, and the part of its step to take."""
    levels = np.array([slide.level[ACCOUNT_YEAR.part(MODEL_YEAR), 0] for slide in slides])
    total = (unadjusted * levels).sum(axis=0)
    year = _first_year_below(bound, total)
    if year is None:
        return None
    if year <= last_enacted_year(rules):
        return last_enacted_year(rules), 1.0
    at = MODEL_YEAR.at(year)
    without_step = unadjusted[:, at] @ levels[:, at - 1]
    room = without_step - bound - _MARGIN
    return year, float(room / (without_step - total[at])) if room > 0 else 0.0


def _by_contributions(stages: Stages, rules: Rules) -> Balanced:
    """The rate moves net pay and the revision of pensions, so it is solved for until it settles."""
    start = rules.integer("balance.contribution_start_year")
    assumed, last = float(rules.series(CONTRIBUTION_RATE, start)), None
    revised = stages.revised if revises_benefits(rules) else None
    for _ in range(_MOST_ROUNDS):
        slides = _held_slides(stages, rules, _paying(rules, assumed, None))
        rate, premium = _balancing_contributions(stages, rules, slides)
        miss = rate - assumed
        if abs(miss) < _SETTLED:
            solved = _paying(rules, assumed, premium)
            shared, accounts = stages.run(solved, *slides)
            return Balanced(
                solved, shared, accounts, "held", _crossing_year(accounts, rules), assumed, premium
            )
        assumed, last = _root((last[0], assumed), last[1], miss) if last else rate, (assumed, miss)
        if revised:
            rules = rules.changed_from(DISPOSABLE_RATE, start, assumed)
            stages = revised(rules)
    raise StageError(f"The contribution rate from {start} did not settle in {_MOST_ROUNDS} rounds.")


def _paying(rules: Rules, rate: float, premium: float | None) -> Rules:
    start = rules.integer("balance.contribution_start_year")
    changed = rules if premium is None else rules.changed_from("basic.monthly_premium", start, premium)
    for scheme in SCHEME.labels:
        changed = changed.changed_from(f"employee_accounts.contribution_rate_{scheme}", start, rate)
    return changed


def _balancing_contributions(stages: Stages, rules: Rules, slides: list[Slide]) -> tuple[float, float | None]:
    """The contribution rate and the premium that balance the accounts under these slides."""
    start = rules.integer("balance.contribution_start_year")
    # A joint account has one balance, and so leaves one unknown.
    joint = rules.switch("balance.aligned")
    low, high = (
        stages.run(_paying(rules, rate, None if joint else premium), *slides)
        for rate, premium in zip(_TRIAL_RATES, _TRIAL_PREMIUMS, strict=True)
    )
    rate = _root(_TRIAL_RATES, low[1].outlook.surplus, high[1].outlook.surplus)
    premium = None if joint else _root(_TRIAL_PREMIUMS, low[0].outlook.surplus, high[0].outlook.surplus)
    if not 0 < rate < 1 or (premium is not None and premium <= 0):
        raise InputError(
            f"no contributions from {start} hold the replacement rate at "
            f"{rules.number('balance.held_replacement_rate'):.2%}: it would take a rate of {rate:.1%}"
            + ("." if premium is None else f" and a premium of {premium:,.0f} yen.")
        )
    return rate, premium


def _held_slides(stages: Stages, rules: Rules, paying: Rules) -> list[Slide]:
    """The usual slides, stopped early; for a rate below theirs, the earnings-related one goes on.

    The usual slides are those under `rules`. The model household pays the contributions of `paying`.
    """
    held = rules.number("balance.held_replacement_rate")
    final = rates_before_slides(stages.run(paying)[1], rules)[:, MODEL_YEAR.at(RESULT_YEAR.last)]
    unadjusted = np.outer(final, np.ones(len(MODEL_YEAR)))
    slides = slides_in_force(stages.run(rules)[1], rules)

    def refusal(extreme: str, year: int) -> InputError:
        rate = final @ [slide.level[ACCOUNT_YEAR.at(year), 0] for slide in slides]
        return InputError(f"a replacement rate of {held:.2%} cannot be held: {extreme} it is {rate:.4%}.")

    if stop := _stop(held, unadjusted, slides, rules):
        if stop[0] == last_enacted_year(rules):
            raise refusal("with no further slide at all", stop[0])
        return [slide.ended(*stop) for slide in slides]

    _, endless = stages.run(rules.changed({"balance.end_year_earnings": ACCOUNT_YEAR.last}))
    slides = slides_in_force(endless, rules)
    joint = rules.switch("balance.aligned")
    basic_rate = 0 if joint else final[0] * slides[0].level[ACCOUNT_YEAR.at(RESULT_YEAR.last), 0]
    stop = _stop(held - basic_rate, unadjusted * [[joint], [1]], slides, rules)
    if stop is None:
        raise refusal(f"with the slide kept up to {RESULT_YEAR.last}", RESULT_YEAR.last)
    return [slides[0].ended(*stop) if joint else slides[0], slides[1].ended(*stop)]


def _root(trials: tuple[float, float], first_surplus: float, second_surplus: float) -> float:
    return trials[0] + (trials[1] - trials[0]) * first_surplus / (first_surplus - second_surplus)
