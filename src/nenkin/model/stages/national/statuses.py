"""The shares of category 1 who are liable or exempt: steps 1 to 3 of docs/method/national/payment.md.

Shares are by STATUS, SEX, ACCOUNT_YEAR and MEMBER_AGE.
"""

import numpy as np

from nenkin.assumptions.rules.coverage import COVERAGE_OPTION, option_weights
from nenkin.assumptions.rules.in_force import Rules
from nenkin.axes import ACCOUNT_YEAR, SEX, YEAR, Floats, describe_cell
from nenkin.errors import InputError
from nenkin.model.stages.national.arrays import NEGLIGIBLE, over_the_year, ratio_or_zero, widened
from nenkin.model.stages.national.axes import MEMBER_AGE, STATUS
from nenkin.model.stages.national.inputs import MOTHER_AGE, NationalInputs
from nenkin.model.stages.national.people import People
from nenkin.model.stages.national.period import Period

MONTHS = 12
LIABLE, STATUTORY, STUDENT, LOW_EARNER, MATERNITY, CHILDCARE = map(
    STATUS.at, ("liable", "statutory", "student", "low_earner", "maternity", "childcare")
)
NOT_LIABLE = STATUS.span("three_quarter")
_MEN, _WOMEN = map(SEX.at, ("men", "women"))


def status_shares(inputs: NationalInputs, people: People, period: Period, rules: Rules) -> Floats:
    """Project the share of category 1 in each status, before the exemptions for maternity and childcare."""
    current = inputs.payment.status_share.copy()
    current[NOT_LIABLE] *= period.within_period()[0]
    current[LOW_EARNER] *= MEMBER_AGE.values <= rules.integer("national.deferral_age_limit")
    shares = np.empty((len(STATUS), len(SEX), len(ACCOUNT_YEAR), len(MEMBER_AGE)))
    shares[:, :, 0] = current

    drift = _population_drift(people, rules)
    following = [STATUTORY, STUDENT]
    for year in range(1, len(ACCOUNT_YEAR)):
        current[following] *= drift[:, :, year - 1]
        excess = current[NOT_LIABLE].sum(axis=0) - 1
        if (over := excess > 0).any():
            cut = ratio_or_zero(excess + NEGLIGIBLE, current[following].sum(axis=0))
            current[following] *= np.where(over, 1 - cut, 1.0)
        shares[:, :, year] = current
    shares[LIABLE, :, 1:] = liable_share(shares[:, :, 1:])
    _check_shares(shares)

    stretching = STATUS.span("three_quarter", "student")
    shares[stretching] = period.stretched(shares[stretching])
    return shares


def liable_share(shares: Floats) -> Floats:
    """Return the share who owe the full premium, which is everyone in no other status."""
    return 1 - shares[NOT_LIABLE].sum(axis=0)


def move_parents(shares: Floats, birth_rate: Floats, insured: Floats, rules: Rules) -> tuple[Floats, Floats]:
    """Move new parents into their statuses, in place; give those on maternity and childcare, by age."""
    maternity_time, mother_time, father_time = (
        rules.labelled("national.leave_months", ("maternity", "childcare_women", "childcare_men")) / MONTHS
    )
    births = rules.number("national.birth_rate_factor") * widened(birth_rate, MOTHER_AGE, MEMBER_AGE)
    in_force = rules.series("national.childcare_phase_in", ACCOUNT_YEAR)[:, np.newaxis]
    eligible = np.ones((len(STATUS), 1, 1))
    eligible[[STUDENT, MATERNITY, CHILDCARE]] = 0
    mothers = shares[:, _WOMEN] * eligible * births
    maternity, mothers_care = mothers * maternity_time, mothers * in_force * mother_time

    eligible[STATUTORY] = rules.number("national.statutory_exempt_father_weight")
    men = shares[:, _MEN] * eligible
    caring_women = insured[_WOMEN] * mothers_care.sum(axis=0)
    fathers_care = men * ratio_or_zero(
        caring_women * father_time / mother_time, insured[_MEN] * men.sum(axis=0)
    )

    care = np.stack([fathers_care, mothers_care], axis=1)
    shares -= care
    shares[:, _WOMEN] -= maternity
    shares[CHILDCARE] += care.sum(axis=0)
    shares[MATERNITY, _WOMEN] += maternity.sum(axis=0)
    return (insured[_WOMEN] * maternity).sum(axis=0), (insured * care).sum(axis=(0, 1))


def _population_drift(people: People, rules: Rules) -> Floats:
    """Return the yearly factors that keep statutory exemptions and students in step with the population."""
    insured, population = over_the_year(people.category1_unextended), people.population[:, 1:]
    growth = ratio_or_zero(population[:, 1:], population[:, :-1])
    statutory = insured[:, :-1] * growth * ratio_or_zero(1.0, insured[:, 1:])
    years_in_force = np.cumsum(option_weights(rules) == 1, axis=0)[YEAR.span(ACCOUNT_YEAR.first + 1)]
    held_years = by_coverage_option(rules, "national.student_share_held_years")
    held = ((years_in_force > 0) & (years_in_force <= held_years)).any(axis=1, keepdims=True)
    return np.array([statutory, np.where(held, 1.0, statutory)])


def by_coverage_option(rules: Rules, name: str) -> Floats:
    """Return a rule's value for each coverage option, which is zero where it has none."""
    entries = rules.entries(name)
    return np.array([entries.get(f"coverage_{option}", 0.0) for option in COVERAGE_OPTION.labels])


def _check_shares(shares: Floats) -> None:
    """Refuse inputs whose exempt shares add up to more than 1."""
    for _, *cell in np.argwhere(shares < -NEGLIGIBLE)[:1]:
        where = describe_cell((SEX, ACCOUNT_YEAR, MEMBER_AGE), cell)
        raise InputError(
            f"noufu_menjo2022.csv: the exempt shares of category 1 add up to more than 1 at {where}."
        )
