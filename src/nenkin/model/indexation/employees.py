"""Compute the revisions and cumulative indices of employees' pensions (厚生年金)."""

import numpy as np

from nenkin.assumptions.economy import ECONOMY_YEAR, Economy
from nenkin.assumptions.rules.in_force import Rules
from nenkin.axes import YEAR, Floats, years
from nenkin.model.indexation.cohorts import by_age
from nenkin.model.indexation.output import REVISION_YEAR, EmployeeIndexation, Nominal
from nenkin.model.indexation.revisions import Revisions, yearly_revisions, years_ago
from nenkin.model.indexation.rounding import Rounding, round_scaled
from nenkin.model.indexation.special_level import (
    Level,
    paid_revision,
    special_earnings_level,
    special_factor,
    special_flat_amount,
)
from nenkin.model.indexation.statutory_level import (
    former_formula_level,
    guaranteed_earnings_level,
    statutory_flat_amount,
)

_AFTER_OPENING = years(YEAR.first + 1, YEAR.last)
_UP_TO_OPENING = years(REVISION_YEAR.first, YEAR.first)


def index_employees_pensions(economy: Economy, nominal: Nominal, rules: Rules) -> EmployeeIndexation:
    """Return the revisions of the earnings-related and flat amounts, and the indices that revalue pay."""
    rounding = Rounding(round_scaled, rules.integer("indexation.last_rounded_year"))
    start = rules.entries("indexation.levels_2004")
    revisions = _revisions(economy, rules, rounding)
    factor = special_factor(economy, revisions, rules)
    special = special_earnings_level(factor, rules)
    former = former_formula_level(revisions, rules)
    guaranteed = guaranteed_earnings_level(revisions, former, rules)
    flat, paid_flat = _flat_revisions(economy, revisions, factor, rules)
    early = _before_the_base_year(economy, rules)
    early_by_age = by_age(early, early)
    return EmployeeIndexation(
        new_revision=np.concatenate([np.ones_like(early), revisions.new]),
        older_revision=np.concatenate([early, revisions.older]),
        gain_over_wages=revisions.new / revisions.wage,
        flat_revision=np.concatenate([early_by_age, flat]),
        former_revision=np.concatenate([early_by_age, _former_revision(revisions, former, special, factor)]),
        paid_earnings_revision=paid_revision(guaranteed, special, factor, rounding.last_year),
        paid_flat_revision=paid_flat,
        disposable_index=rounding.compound(start["disposable"], revisions.disposable, REVISION_YEAR),
        former_revaluation=_former_revaluation(economy, revisions, rounding, rules),
        wage_index=_from_opening(1 + nominal.wage_growth, rounding),
        earnings_index=_from_opening(revisions.new, rounding),
        flat_index=_from_opening(flat[:, 0], rounding),
        opening_flat_level=_opening_flat_level(flat[:, 0], rounding, rules),
    )


def _revisions(economy: Economy, rules: Rules, rounding: Rounding) -> Revisions:
    """Return the yearly revisions, rounded as the two employee stages round them."""
    return yearly_revisions(
        economy,
        rules,
        rounding=rounding,
        round_as_rates=True,
        early_wage_mean=True,
        rounded_price_in_wage_factor=True,
    )


def _before_the_base_year(economy: Economy, rules: Rules) -> Floats:
    """Return the revisions up to 2004, when pensions were first frozen and then followed prices."""
    first = ECONOMY_YEAR.at(rules.integer("indexation.first_price_linked_year"))
    factor = np.ones(ECONOMY_YEAR.at(REVISION_YEAR.first))
    factor[first:] += economy.inflation[first - 1 : len(factor) - 1]
    return factor


def _flat_revisions(
    economy: Economy, revisions: Revisions, factor: Floats, rules: Rules
) -> tuple[Floats, Floats]:
    """Return the revision of flat amounts without the cohort guarantee, and then as paid with it."""
    follows_wages = REVISION_YEAR.values >= rules.integer("indexation.first_wage_linked_year")
    new = np.where(follows_wages, revisions.new, revisions.older)
    unrounded = _revisions(economy, rules, Rounding(round_scaled, last_year=0))
    special = special_flat_amount(factor, rules)
    statutory = statutory_flat_amount(new, revisions.older, unrounded.older, special, rules)
    paid = paid_revision(statutory, special, factor, rules.integer("indexation.last_rounded_year"))
    return np.where(statutory.before < special.before, paid, by_age(new, revisions.older)), paid


def _former_revision(revisions: Revisions, former: Level, special: Level, factor: Floats) -> Floats:
    """Return the revision of amounts under the former formula, which the special level held up at first."""
    revision = by_age(revisions.older, revisions.older)
    np.divide(former.now, special.before, out=revision, where=former.before < special.before)
    return np.where(former.now < special.now, factor, revision)


def _former_revaluation(economy: Economy, revisions: Revisions, rounding: Rounding, rules: Rules) -> Floats:
    """Return the factor that revalues each year's pay under the former formula.

    It undoes the growth of wages, except in years when pensions were kept from following wages down.
    """
    shielded = rules.series("indexation.follows_wages_down", REVISION_YEAR) == 0
    shielded &= (revisions.wage < revisions.price) & (revisions.wage < 1)
    price = np.where(shielded & (revisions.price >= 1), 1, 1 + years_ago(economy.inflation, 1))
    real_wage = np.where(shielded, 1, revisions.real_wage_mean)
    start = rules.entries("indexation.levels_2004")["former_revaluation"]
    return rounding.compound(start, 1 / price / real_wage, REVISION_YEAR)


def _from_opening(factors: Floats, rounding: Rounding) -> Floats:
    """Compound yearly factors into an index that is one in the projection's first year."""
    return np.append(1.0, rounding.compound(1.0, factors[-len(_AFTER_OPENING) :], _AFTER_OPENING))


def _opening_flat_level(revision: Floats, rounding: Rounding, rules: Rules) -> float:
    """Return the level of flat amounts in the projection's first year, after the slides up to that year."""
    slides = rules.series("indexation.early_slides", _UP_TO_OPENING)
    start = rules.entries("indexation.levels_2004")["flat_amounts"]
    return float(rounding.compound(start, revision[: len(slides)] * slides, _UP_TO_OPENING)[-1])
