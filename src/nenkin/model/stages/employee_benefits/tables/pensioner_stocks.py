"""Pensions in force at the end of the base year, rebased for the projection."""

import numpy as np

from nenkin.assumptions.rules.in_force import Rules
from nenkin.axes import YEAR, Floats
from nenkin.model.stages.employee_benefits.inputs.axes import (
    AGE,
    BIRTH_YEAR,
    CLAIM_AGE,
    CLASS_OF,
    COMPONENT,
    KIND,
    KIND_OF,
    OLD_AGE_KIND,
    REDUCTION_RULE,
    STATUTORY_AGE,
)
from nenkin.model.stages.employee_benefits.inputs.groups import Group
from nenkin.model.stages.employee_benefits.inputs.records import PensionerStock
from nenkin.model.stages.employee_benefits.tables.economy import HISTORY_YEAR, History
from nenkin.model.stages.employee_benefits.tables.families import dependants_factor
from nenkin.model.stages.employee_benefits.tables.grid import AGES, NEGLIGIBLE, positions
from nenkin.model.stages.employee_benefits.tables.records import EarlyClaims, Families, Statute

_MONTHS = 12
_BORN = YEAR.first - AGES
_EARNINGS_RELATED = COMPONENT.at("earnings_related")
_MINOR = COMPONENT.at("earnings_related_minor")
_SUPPLEMENTS = positions(COMPONENT, "spouse_supplement", "child_supplement", "special_supplement")
_NEW_LAW = (*OLD_AGE_KIND.labels, "disability", "survivor")


def _rows(first: str, last: str | None = None) -> slice:
    """Return the positions in KIND_AND_CLASS of a run of kinds."""
    start, stop = np.searchsorted(KIND_OF, [KIND.at(first), KIND.at(last or first) + 1])
    return slice(start, stop)


def starting_pensioners(stock: PensionerStock, rules: Rules) -> tuple[Floats, Floats, Floats]:
    """Return the number of pensions in force, and their service before and since 1961."""
    before, since = _closed(stock.service[0]), _closed(stock.service[1:].sum(axis=0))
    own_service = _rows("long_retired", "old_disability")
    too_young = AGE.span(last=rules.integer("employee_benefits.service_before_1961_age") - 1)
    misplaced = np.maximum(before[own_service, too_young], 0)
    before[own_service, too_young] -= misplaced
    since[own_service, too_young] += misplaced
    return _closed(stock.pensioners), before, since


def starting_amounts(
    stock: PensionerStock,
    statute: Statute,
    claims: EarlyClaims,
    families: Families,
    history: History,
    group: Group,
    rules: Rules,
) -> tuple[Floats, Floats]:
    """Return the amounts on the current basis, and the two earnings components on the other bases."""
    amounts, guarantees = _closed(stock.amounts), _closed(stock.guaranteed_earnings_related)
    if group.is_private:
        _undo_claim_age(amounts, guarantees, statute, claims, rules)
        _undo_dependants(amounts, families, rules)
    else:
        _align_mutual_aid(amounts, statute, families, rules)
    scale = _scale_to_accounts(group.scheme, rules)[:, KIND_OF, np.newaxis]
    amounts *= scale
    guarantees *= scale[_EARNINGS_RELATED]

    former = amounts[_MINOR].copy()
    current_over_former = _current_over_former(history, rules)
    amounts[_MINOR] *= current_over_former
    guaranteed = former * (rules.number("indexation.cohort_floor") * current_over_former[0])
    return amounts, np.stack([guarantees, np.stack([former, guaranteed])], axis=1)


def _closed(by_age: Floats) -> Floats:
    """Return a copy in which the last age is added to the one before it."""
    closed = by_age.copy()
    closed[..., -2] += closed[..., -1]
    closed[..., -1] = 0
    return closed


def _undo_claim_age(
    amounts: Floats, guarantees: Floats, statute: Statute, claims: EarlyClaims, rules: Rules
) -> None:
    """Divide out the factors for early and late claims, which the projection applies again."""
    standard = CLAIM_AGE.last
    claim_class = CLASS_OF[:, np.newaxis]
    years_late = np.maximum(claim_class - (standard - CLAIM_AGE.first), 0)
    claim_age = np.where(years_late > 0, standard, standard - claim_class)
    flat_age, earnings_age = (
        ages[_BORN - BIRTH_YEAR.first].astype(np.int64)
        for ages in (statute.flat_pension_age, statute.earnings_pension_age)
    )

    def factor(table: Floats, pension_age: np.ndarray) -> Floats:
        rule = REDUCTION_RULE.at("before_2022")
        return table[rule, claim_age - CLAIM_AGE.first, pension_age - STATUTORY_AGE.first]

    late = 1 + _MONTHS * years_late * rules.number("employee_benefits.late_claim_monthly_increase")
    early = (CLAIM_AGE.first <= AGES) & (claim_age < earnings_age)
    earnings = np.where(early, factor(claims.early_earnings_factor, earnings_age), late)
    amounts[_EARNINGS_RELATED] /= earnings
    guarantees /= earnings
    amounts[COMPONENT.at("transitional_addition")] /= np.where(
        early, factor(claims.early_basic_factor, flat_age), late
    )
    reduced = (claim_age <= AGES) & (standard > AGES) & (claim_age < flat_age) & (flat_age < standard)
    amounts[COMPONENT.at("flat_rate")] /= np.where(reduced, factor(claims.early_flat_factor, flat_age), 1.0)


def _undo_dependants(amounts: Floats, families: Families, rules: Rules) -> None:
    """Divide out the shares of dependants and children, which the projection applies again."""

    def divide(components: tuple[str, ...], rows: slice, divisor: Floats) -> None:
        for component in components:
            held = amounts[COMPONENT.at(component), rows]
            np.divide(held, divisor, out=held, where=divisor >= NEGLIGIBLE)

    (factor,) = dependants_factor(families, YEAR.span(last=YEAR.first))
    spouse, child = (factor * families.spouse_share)[KIND_OF], (factor * families.child_share)[KIND_OF]
    everyone, others = slice(None), _rows("old_long_retired", "old_short_survivor")
    divide(("deemed_spouse",), everyone, spouse)
    divide(("spouse_supplement", "special_supplement"), others, spouse[others])
    divide(("deemed_child", "basic_child_addition"), everyone, child)
    divide(("child_supplement",), others, child[others])

    adult = rules.integer("employee_benefits.adult_survivor_age") <= AGES
    with_child, survivors = families.with_child_share[0], _rows("survivor", "old_survivor")
    divide(("basic", "deemed_other"), survivors, np.where(adult, with_child, 1.0))
    divide(("deemed_transfer",), survivors, np.where(adult, 1 - with_child, 1.0))


def _align_mutual_aid(amounts: Floats, statute: Statute, families: Families, rules: Rules) -> None:
    """Adjust a mutual-aid scheme's amounts to the way in which the projection keeps them."""
    amounts[COMPONENT.at("minimum_guarantee"), _rows("disability")] *= statute.minimum_loading
    for rows in (_rows("old_long_retired", "old_long_working"), _rows("old_disability")):
        amounts[COMPONENT.span("deemed_spouse", "deemed_child"), rows] = 0
    adults = AGE.span(rules.integer("employee_benefits.adult_survivor_age"))
    amounts[COMPONENT.at("deemed_other"), _rows("old_short_survivor"), adults] *= families.with_child_share[
        0, adults
    ]
    too_young = AGE.span(last=rules.integer("employee_benefits.top_up_first_age") - 1)
    amounts[COMPONENT.at("deemed_top_up"), _rows("long_retired", "old_short_working"), too_young] = 0


def _scale_to_accounts(scheme: str, rules: Rules) -> Floats:
    """Return the factors that bring the stocks to the scheme's accounts, by component and kind."""

    def of_scheme(name: str) -> float:
        return float(rules.entries(f"employee_benefits.stock_scale_{name}")[scheme])

    scale = np.ones((len(COMPONENT), len(KIND)))
    by_kind = rules.labelled(f"employee_benefits.stock_scale_{scheme}", KIND)
    scale[COMPONENT.span("earnings_related", "transitional_addition")] = by_kind
    scale[COMPONENT.span("middle_aged_widow", "minimum_guarantee")] = by_kind
    scale[_SUPPLEMENTS] = [
        of_scheme("supplement" if kind in _NEW_LAW else "old_supplement") for kind in KIND.labels
    ]
    scale[COMPONENT.span("deemed_old_age", "deemed_child")] = of_scheme("deemed")
    scale[COMPONENT.at("deemed_top_up")] = of_scheme("top_up")
    return scale


def _current_over_former(history: History, rules: Rules) -> Floats:
    """Return a pension by the current formula over the same pension by the former one, by age."""
    wage_linked = HISTORY_YEAR.values[:, np.newaxis] <= _BORN + rules.integer(
        "indexation.last_wage_linked_age"
    )
    gaps = np.where(wage_linked, np.array(history.revision_gaps)[:, np.newaxis], 1.0).prod(axis=0)
    gain = rules.series("employee_benefits.revaluation_gain_2004", _BORN)
    return np.asarray(rules.number("employee_benefits.current_formula_share") * gain * gaps)
