"""Make the sample's shares of people in work, by kind of job and by scheme.

Shares are by LABOUR_GROUP and AGE.
"""

from typing import Annotated

import numpy as np

from nenkin.assumptions.variants import Variants
from nenkin.axes import RESULT_YEAR, SCHEME, SEX, Floats, Record
from nenkin.model.sample.curves import AGE, AGES, aged, at_ages, falling, filled, ramp, rising
from nenkin.model.stages.insured.inputs import (
    JOB,
    JOB_RECORD_YEAR,
    LABOUR_GROUP,
    LABOUR_YEAR,
    MID_YEAR,
    MID_YEAR_AGE,
    SHORT_HOURS_JOB,
    Labour,
)

# For men, married women and unmarried women.
_PRIME_WORK_RATE = np.array([[0.94], [0.78], [0.86]])
_MEDIAN_RETIREMENT_AGE = np.array([[71.0], [67.0], [68.0]])
_PRIME_SHORT_HOURS_SHARE = np.array([[0.07], [0.45], [0.18]])
_SPOUSE_INSURED_SHARE = np.array([[0.02], [0.68], [0.0]])

# How far each labour setting goes towards everyone working as men do, and for longer.
_ADVANCE = {"current": 0.0, "gradual": 0.6, "progress": 1.0}
_GAP_CLOSED = 0.8
_RETIREMENT_DELAY = 5.0
_REGULAR_SHARE_OF_FULL_TIME = 0.85
_SHORT_HOURS_TARGET = 0.3
_HOURS_SHARE = np.array([0.4, 0.2, 0.15, 0.25])
# By JOB. The insured among those who work 20 to 30 hours are the part-timers.
_COVERAGE_RATE = np.array([0.97, 0.85, 0.0, 0.15, 0.15, 0.8])
PART_TIME_JOBS = JOB.span("20_to_24", "25_to_29")

# Of full-time insured employees in their prime, for men and women.
_MUTUAL_AID_SHARE = {
    "national_civil": (0.03, 0.018),
    "local_civil": (0.065, 0.07),
    "private_school": (0.009, 0.02),
}
_MINERS_SHARE = 0.002
_VOLUNTARY_SHARE = 0.06
# Of those who belong in category 1, those who are on its books.
_REGISTERED_SHARE = 0.8


class Coverage(Record):
    """These are the shares of the population in each kind of insurance, at today's work rates."""

    # Full-time members; the private scheme's are without its miners.
    members: Annotated[Floats, SCHEME, SEX, AGE]
    miners: Annotated[Floats, SEX, AGE]
    part_time: Annotated[Floats, SEX, AGE]
    compulsory: Annotated[Floats, SEX, AGE]
    voluntary: Annotated[Floats, SEX, AGE]
    category3: Annotated[Floats, SEX, AGE]
    # With those aged 60 to 64, whom only a longer contribution period insures.
    extended_category3: Annotated[Floats, SEX, AGE]
    uncovered_employees: Annotated[Floats, JOB, SEX, AGE]
    category1_married_share: Annotated[Floats, AGE]


def labour(variants: Variants) -> Labour:
    """Return the work rates, kinds of job and coverage rates of a labour setting."""
    advance = _ADVANCE[variants.labour] * ramp(LABOUR_YEAR.values, RESULT_YEAR.first, LABOUR_YEAR.last)
    jobs = at_ages(_job_shares(), MID_YEAR_AGE)
    regular, full_time, short_hours = (
        filled(share, JOB_RECORD_YEAR, LABOUR_GROUP, MID_YEAR_AGE)
        for share in (jobs[0], jobs[1], jobs[JOB.part(SHORT_HOURS_JOB)].sum(axis=0))
    )
    return Labour(
        work_rate=at_ages(_work_rate(advance[:, np.newaxis, np.newaxis]), MID_YEAR_AGE),
        employee_share=filled(at_ages(_employee_share(), MID_YEAR_AGE), MID_YEAR, LABOUR_GROUP, MID_YEAR_AGE),
        regular_share=regular,
        full_time_share=full_time,
        short_hours_share=short_hours,
        short_hours_target=filled(_SHORT_HOURS_TARGET, LABOUR_YEAR),
        hours_share=filled(_HOURS_SHARE, LABOUR_YEAR, SHORT_HOURS_JOB),
        coverage_rate=filled(_COVERAGE_RATE, LABOUR_YEAR, JOB),
    )


def coverage(married_share: Floats) -> Coverage:
    """Divide each sex and age among the employees' schemes and categories 1 and 3."""

    def by_sex(share: Floats) -> Floats:
        """Combine married and unmarried women's shares into one for all women."""
        men, married, unmarried = np.moveaxis(share, -2, 0)
        return np.stack([men, married_share * married + (1 - married_share) * unmarried], axis=-2)

    employees = _work_rate(0.0) * _employee_share() * _job_shares() * aged(15, 84)
    covered = employees * _COVERAGE_RATE[:, np.newaxis, np.newaxis]
    outside = 1 - covered.sum(axis=0)
    spouses = outside * _SPOUSE_INSURED_SHARE * falling(AGES, 63, 3) * aged(20, 64)
    part_time = by_sex(covered[PART_TIME_JOBS].sum(axis=0)) * aged(15, 69)
    members, miners = _by_scheme(by_sex(covered.sum(axis=0)) - part_time)
    category1 = _REGISTERED_SHARE * (outside - spouses)
    return Coverage(
        members=members,
        miners=miners,
        part_time=part_time,
        compulsory=by_sex(category1) * aged(20, 59),
        voluntary=_VOLUNTARY_SHARE * by_sex(outside) * aged(60, 64),
        category3=by_sex(spouses) * aged(20, 59),
        extended_category3=by_sex(spouses),
        uncovered_employees=by_sex(employees - covered),
        category1_married_share=married_share * category1[1] / by_sex(category1)[1],
    )


def _work_rate(advance: Floats | float) -> Floats:
    """Return the share in work, once `advance` of the possible rise in work has taken place."""
    prime = _PRIME_WORK_RATE + advance * _GAP_CLOSED * (_PRIME_WORK_RATE.max() - _PRIME_WORK_RATE)
    retirement_age = _MEDIAN_RETIREMENT_AGE + advance * _RETIREMENT_DELAY
    return prime * rising(AGES, 19.5, 1.5) * falling(AGES, retirement_age, 4.5)


def _employee_share() -> Floats:
    """Return the share of people in work who are employees. The self-employed retire later."""
    return 0.96 - 0.6 * rising(AGES, 70, 5)


def _job_shares() -> Floats:
    """Return the share of employees in each JOB. Students and the old work short hours."""
    short = _PRIME_SHORT_HOURS_SHARE
    short = short + (1 - short) * (0.9 * falling(AGES, 21, 1) + 0.6 * rising(AGES, 67, 3))
    full_time = np.array([_REGULAR_SHARE_OF_FULL_TIME, 1 - _REGULAR_SHARE_OF_FULL_TIME])
    return np.concatenate([np.multiply.outer(full_time, 1 - short), np.multiply.outer(_HOURS_SHARE, short)])


def _by_scheme(insured: Floats) -> tuple[Floats, Floats]:
    """Divide insured employees into the four schemes' members and the miners.

    Civil servants and teachers are mostly graduates, and leave soon after 60.
    """
    career = rising(AGES, 21, 1.5) * falling(AGES, 63, 1.5) * aged(18, 69)
    mutual_aid = np.array(list(_MUTUAL_AID_SHARE.values()))[..., np.newaxis] * career * insured
    miners = np.array([[_MINERS_SHARE], [0.0]]) * insured
    return np.array([insured - mutual_aid.sum(axis=0) - miners, *mutual_aid]), miners
