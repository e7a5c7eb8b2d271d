"""Make the sample's pay, and the service and earnings that each cohort has in an employees' scheme."""

from typing import Annotated

import numpy as np

from nenkin.axes import SCHEME, SEX, YEAR, Floats, Record
from nenkin.model.sample.curves import AGE, AGES, aged, ramp, ratio, rising, spread_over_lengths
from nenkin.model.sample.population import People
from nenkin.model.sample.work import Coverage
from nenkin.model.stages.employee_benefits.inputs.axes import DURATION
from nenkin.model.stages.employee_benefits.inputs.groups import Group

# Tables of the past are by the age in the first year, then by each age that the cohort has had.
PAST_YEAR = YEAR.first - AGES[:, np.newaxis] + AGES
# Those at an age at the end of a year have spent half of it there.
LIVED = np.tri(len(AGE)) - np.eye(len(AGE)) / 2
PART_TIME_PAY = 1_800_000
BONUSES_COUNTED_YEAR = 2003

_STARTING_PAY = 2_600_000
_PEAK_AGE = 52
_PEAK_PAY = {"private": 6_200_000, "mutual_aid": 7_800_000}
_WOMENS_PEAK_PAY = {"private": 3_800_000, "mutual_aid": 6_500_000}
# The share of the rise since starting that is lost around 60.
_LATE_CAREER_FALL = 0.7
# Pay is revalued with net wages.
_REVALUATION = 0.98
# How much smaller the share of employees was in 1960, for men and women.
_EARLIER_SHORTFALL = (0.15, 0.65)
_LEAVERS_SERVICE = 0.35


class Cohorts(Record):
    """These are one group's cohorts in the first year. Everyone's service is their duration plus a half."""

    members: Annotated[Floats, AGE, DURATION]
    former_members: Annotated[Floats, AGE, DURATION]
    part_time_share: Annotated[Floats, AGE]
    # The shares of service that lie before 2003, and between the ages of 20 and 59.
    early_share: Annotated[Floats, AGE]
    basic_share: Annotated[Floats, AGE]
    # The mean revalued pay, with bonuses, for each year of service.
    career_pay: Annotated[Floats, AGE]


def pay(group: Group) -> Floats:
    """Return the yearly pay for full-time work, by AGE."""
    peaks = _WOMENS_PEAK_PAY if group.sex == "women" else _PEAK_PAY
    rise = peaks["private" if group.is_private else "mutual_aid"] - _STARTING_PAY
    hump = 1 - ramp(AGES, _PEAK_AGE, 20) ** 2
    return _STARTING_PAY + rise * hump * (1 - _LATE_CAREER_FALL * rising(AGES, 61, 2))


def past_employment(share: Floats, sex: int) -> Floats:
    """Return the years that each cohort spent at each age in jobs that hold this share of people today."""
    return LIVED * share * (1 - _EARLIER_SHORTFALL[sex] * ramp(PAST_YEAR, YEAR.first, 1960))


def cohorts(group: Group, people: People, coverage: Coverage) -> Cohorts:
    """Return a group's members and former members in the first year, with their service and pay."""
    sex = SEX.at(group.sex)
    part_time = coverage.part_time[sex] * group.has_part_timers
    full_time = (coverage.miners if group.is_miners else coverage.members[SCHEME.at(group.scheme)])[sex]
    share = full_time + part_time
    worked = past_employment(share, sex) * aged(15, 69)
    service = worked.sum(axis=1)
    part_time_share = ratio(part_time, share)
    mean_pay = pay(group) + (PART_TIME_PAY - pay(group)) * part_time_share

    members, former_members = _by_duration(share, _ever_member(share, group) - share, service)
    persons = people.starting[sex, :, np.newaxis]
    return Cohorts(
        members=persons * members,
        former_members=persons * former_members,
        part_time_share=part_time_share,
        early_share=ratio((worked * (PAST_YEAR < BONUSES_COUNTED_YEAR)).sum(axis=1), service),
        basic_share=ratio(worked @ aged(20, 59), service),
        career_pay=_REVALUATION * ratio(worked @ mean_pay, service),
    )


def _ever_member(share: Floats, group: Group) -> Floats:
    """Return the share of each age that has ever been a member.

    With turnover, more people pass through a scheme than it holds at its peak.
    """
    turnover = (2.0 if group.sex == "women" else 1.0) if group.has_part_timers else 0.3
    return 1 - (1 - np.maximum.accumulate(share)) ** (1 + turnover * ramp(AGES, 17, 50))


def _by_duration(current: Floats, former: Floats, service: Floats) -> tuple[Floats, Floats]:
    """Spread members and former members over durations. Those who are still members have more service."""
    longest = np.clip(AGES - 18, 1, len(DURATION))
    of_members = np.minimum(ratio(service, current + _LEAVERS_SERVICE * former), 0.75 * longest)
    of_former = ratio(service - current * of_members, former)
    return (
        current[:, np.newaxis] * spread_over_lengths(of_members, longest, DURATION),
        np.maximum(former, 0)[:, np.newaxis] * spread_over_lengths(of_former, longest, DURATION),
    )
