"""Carry forward from the base year the shares of pensions that are not suspended (支給率).

The steps are those of "Paid shares" in docs/method/employee-benefits/tables.md. Most change a table in place.
"""

import numpy as np

from nenkin.assumptions.rules.in_force import Rules
from nenkin.axes import YEAR, Floats
from nenkin.model.stages.employee_benefits.inputs.axes import AGE, BASIC_COLUMN, KIND, OLD_AGE_KIND
from nenkin.model.stages.employee_benefits.inputs.groups import Group
from nenkin.model.stages.employee_benefits.inputs.records import AWARD_AGE, PAID_MEASURE, ObservedPaidShares
from nenkin.model.stages.employee_benefits.tables.grid import AGES, BORN, ELAPSED, positions, quotient
from nenkin.model.stages.employee_benefits.tables.oldest_survivors import oldest_survivors_share
from nenkin.model.stages.employee_benefits.tables.records import PaidShares

_OLD_AGE = KIND.part(OLD_AGE_KIND)
_WORKING = positions(OLD_AGE_KIND, "long_working", "short_working")
# By schedule and years since the base year: the ages with late awards, and the share of them still to come.
_OUTSTANDING: dict[str, dict[int, tuple[tuple[int, ...], float]]] = {
    "early": {2: ((64,), 1 / 2)},
    "late": {1: ((62,), 1.0), 2: ((62, 63), 2 / 3), 3: ((63, 64), 1 / 3)},
}


def paid_shares(observed: ObservedPaidShares, group: Group, rules: Rules) -> PaidShares:
    """Return one group's paid shares under current law, by year, kind and age."""
    own = "late" if group.is_private and group.sex == "women" else "early"
    survivors = "late" if group.is_private and group.sex == "men" else "early"
    rise, survivors_rise = (
        rules.entries(f"employee_benefits.pension_age_rise_{name}") for name in (own, survivors)
    )
    pension = np.repeat(observed.pension[:, np.newaxis], len(YEAR), axis=1)
    basic = np.repeat(observed.basic[np.newaxis], len(YEAR), axis=0)
    amounts, counts = pension

    for disability in (pension[:, :, KIND.at("disability")], basic[:, BASIC_COLUMN.at("disability")]):
        _disability(disability, min(rise) - 1, rules)
    _children(pension[:, :, KIND.at("survivor")], 1.0, rules)
    _children(basic[:, BASIC_COLUMN.at("survivor")], observed.orphan_basic, rules)
    catch_up = _late_awards(observed.already_awarded, own, min(rise), rules)
    pension[:, : catch_up.shape[1], _OLD_AGE, AGE.part(AWARD_AGE)] *= catch_up
    _old_law(pension, basic, group, rules)
    _below_pension_age(pension[:, :, _OLD_AGE], rise)
    _below_pension_age(pension[:, :, KIND.span("disability", "old_disability")], rise)
    _below_pension_age(pension[:, :, KIND.span("survivor")], survivors_rise)
    _below_pension_age(basic[:, BASIC_COLUMN.span("disability", "disability")], rise)
    _oldest(pension, group, rules)
    if group.is_private:
        counts[1:, KIND.span("short_retired", "short_working")] *= _ever_claimed(group, rules)[1:, np.newaxis]
    return PaidShares(paid_share=amounts, paid_count_share=counts, basic_paid_share=basic)


def _disability(share: Floats, anchor: int, rules: Rules) -> None:
    """Give disability pensions of later cohorts the share at the anchor age, and 1 from age 65 (step 1)."""
    reached = (anchor < AGES) & (anchor + ELAPSED >= AGES)
    under_65 = rules.integer("employee_benefits.standard_pension_age") > AGES
    np.copyto(share, np.where(under_65, share[..., :1, AGE.at(anchor), np.newaxis], 1.0), where=reached)


def _children(share: Floats, eventual: Floats | float, rules: Rules) -> None:
    """Move children's paid share to its eventual value, as new awards replace the starting stock (step 2)."""
    children = AGE.span(last=rules.integer("employee_benefits.adult_survivor_age") - 1)
    replaced = np.minimum(1, ELAPSED / (AGES[children] + 1))
    share[..., children] *= 1 - replaced
    share[..., children] += replaced * np.broadcast_to(eventual, len(AGE))[children]


def _late_awards(awarded: Floats, schedule: str, pension_age: int, rules: Rules) -> Floats:
    """Return the factors by which late awards catch up in the first years (step 3).

    They are by measure, year, old-age kind and AWARD_AGE.
    """
    years = rules.integer("employee_benefits.late_award_years")
    standard = AWARD_AGE.at(rules.integer("employee_benefits.standard_pension_age"))
    factor = np.ones((len(PAID_MEASURE), years + 1, len(OLD_AGE_KIND), len(AWARD_AGE)))
    working = awarded[:, _WORKING]
    for elapsed in range(1, years + 1):
        year = factor[:, elapsed]
        late_ages, outstanding = _OUTSTANDING[schedule].get(elapsed, ((), 0.0))
        for at in map(AWARD_AGE.at, late_ages):
            year[..., at] = 1 - (1 - awarded[..., at]) * outstanding
        for at in range(AWARD_AGE.at(pension_age) + elapsed, standard):
            year[:, _WORKING, at] = quotient(working[..., at], working[..., at - elapsed])
        year[:, _WORKING, standard:] = 1 - (1 - working[..., standard:]) * (years + 1 - elapsed) / years
    return factor


def _old_law(pension: Floats, basic: Floats, group: Group, rules: Rules) -> None:
    """Let each old-law cohort keep its paid share as it ages (step 4)."""
    first_age = rules.entries("employee_benefits.old_law_cohort_age")
    aged = np.maximum(ELAPSED - 1, 0) if group.is_private else ELAPSED
    for kind in range(KIND.at("old_long_retired"), KIND.at("old_short_working") + 1):
        _follow_cohorts(pension[:, :, kind], first_age["old_age"], aged)
    for kind in positions(KIND, "old_disability", "old_survivor", "old_short_survivor"):
        _follow_cohorts(pension[:, :, kind], first_age["other"], aged)
    _follow_cohorts(basic[:, BASIC_COLUMN.at("old_disability")], first_age["other"], aged)


def _follow_cohorts(share: Floats, first_age: int, aged: np.ndarray) -> None:
    """From `first_age` on, give a cohort the share that it had `aged` years ago, or just before that age."""
    older = AGE.span(first_age)
    source = np.maximum((AGES - aged)[:, older], first_age - 1)
    share[..., older] = share[..., 0, :].take(source - AGE.first, axis=-1)


def _below_pension_age(share: Floats, rise: dict[int, int]) -> None:
    """Give the ages that fall below the rising pension age the share of the age before them (step 5)."""
    for age, year in rise.items():
        since = YEAR.span(year)
        share[..., since, :, AGE.at(age)] = share[..., since, :, AGE.at(min(rise) - 1)]


def _oldest(pension: Floats, group: Group, rules: Rules) -> None:
    """Adjust the shares at the oldest ages, as cohorts with more pension of their own arrive (step 6)."""
    sector = "private" if group.is_private else "mutual_aid"
    first_age = rules.entries("employee_benefits.survivor_paid_first_age")[sector]
    aged = ELAPSED * (rules.integer("employee_benefits.own_pension_first_birth_year") <= BORN)
    for kind in range(len(OLD_AGE_KIND)):
        _follow_cohorts(pension[:, :, kind], first_age, aged)
    survivors = pension[PAID_MEASURE.at("amounts"), :, KIND.at("survivor")]
    survivors[:, AGE.span(first_age)] = oldest_survivors_share(survivors[0], sector, group.sex, rules)


def _ever_claimed(group: Group, rules: Rules) -> Floats:
    """Return the share of short records that are ever claimed, by year and age (step 7)."""
    entries = rules.entries("employee_benefits.short_record_claim_share").items()
    ends = sorted(
        (int(label.split("_")[1]), share) for label, share in entries if label.split("_")[0] == group.sex
    )
    years = rules.integer("employee_benefits.late_award_years")
    opening_age = AGES - ELAPSED
    factor = np.ones(opening_age.shape)
    for (youngest, first_share), (oldest, last_share) in zip(ends[::2], ends[1::2], strict=True):
        share = np.interp(opening_age, (youngest, oldest), (first_share, last_share))
        if youngest >= rules.integer("employee_benefits.earliest_claim_age"):
            share = 1 - (1 - share) * np.minimum(ELAPSED, years) / years
        np.copyto(factor, share, where=(opening_age >= youngest) & (opening_age <= oldest))
    return factor
