"""Make the sample's inputs for stage `insured`."""

import numpy as np

from nenkin.assumptions.rules.in_force import Rules
from nenkin.assumptions.variants import Variants
from nenkin.axes import SEX, Floats
from nenkin.model.sample.curves import AGE, aged, at_ages, bell, filled, ratio
from nenkin.model.sample.population import YEAR_END, People
from nenkin.model.sample.work import PART_TIME_JOBS, Coverage, labour
from nenkin.model.stages.insured.coverage_steps import other_options
from nenkin.model.stages.insured.inputs import (
    AGE_BAND,
    CATEGORY1_AGE,
    CENSUS_AGE,
    JOB,
    MARRIAGE_YEAR,
    MEMBER_RECORD_YEAR,
    MID_YEAR,
    MID_YEAR_AGE,
    MUTUAL_AID_YEAR,
    RECORD_AGE,
    SLIDE_RECORD_YEAR,
    InsuredInputs,
    Members,
    Population,
)
from nenkin.model.stages.insured.output import INSURED_AGE, WEEKLY_HOURS

# Persons brought in by each measure, and the hours that they work.
_ENACTED = (200_000, "20_to_30")
_SMALL_FIRMS = (700_000, "20_to_30")
_EXEMPT_TRADES = (200_000, "over_30")
_LOW_PAID = (1_100_000, "20_to_30")
_SMALLEST_FIRMS = (700_000, "over_30")
_TEN_HOURS = (5_900_000, "under_20")
_MEASURES = {
    0: (),
    1: (_SMALL_FIRMS, _EXEMPT_TRADES),
    2: (_SMALL_FIRMS, _EXEMPT_TRADES, _LOW_PAID),
    3: (_SMALL_FIRMS, _EXEMPT_TRADES, _LOW_PAID, _SMALLEST_FIRMS),
    4: (_SMALL_FIRMS, _EXEMPT_TRADES, _LOW_PAID, _SMALLEST_FIRMS, _TEN_HOURS),
    5: (_SMALL_FIRMS,),
}
_BAND_YEARS = 5


def insured_inputs(people: People, coverage: Coverage, variants: Variants, rules: Rules) -> InsuredInputs:
    """Return the population, labour and recorded members, and those whom wider coverage brings in."""
    projected = people.year_end[YEAR_END.part(MUTUAL_AID_YEAR)]
    return InsuredInputs(
        population=_population(people),
        labour=labour(variants),
        members=_members(people, coverage, coverage.category3),
        extended_members=_members(people, coverage, coverage.extended_category3),
        mutual_aid_projection=at_ages(coverage.members[1:, np.newaxis] * projected, INSURED_AGE),
        category1_married_share=at_ages(coverage.category1_married_share, CATEGORY1_AGE),
        newly_covered=_newly_covered(people, coverage, rules.integer("coverage.extent")),
        other_options=other_options(rules, lambda option: _newly_covered(people, coverage, option)),
        # The fall in the insured was steepest as the first baby boom turned 60.
        recorded_slide_factor=0.997 - 0.008 * bell(SLIDE_RECORD_YEAR.values, 2013, 2.5),
    )


def _population(people: People) -> Population:
    """Arrange the sample's people as the stage's record, with the oldest ages added together."""
    return Population(
        persons=people.by_census_age[..., CENSUS_AGE.part(MID_YEAR_AGE)],
        total=people.mid_year.sum(axis=(1, 2)),
        married_share=at_ages(people.married_share[MID_YEAR.part(MARRIAGE_YEAR)], MID_YEAR_AGE),
        staying_share=filled(0.5, SEX, CENSUS_AGE),
    )


def _members(people: People, coverage: Coverage, last_category3: Floats) -> Members:
    """Count the members of the recorded years. `last_category3` is category 3's share in the last of them."""
    persons = people.year_end[YEAR_END.part(MEMBER_RECORD_YEAR)]

    def counted(share: Floats) -> Floats:
        """Turn a share of the population into persons in the recorded years."""
        return at_ages(share[..., np.newaxis, :, :] * persons, RECORD_AGE)

    spouses_scheme = ratio(coverage.members, coverage.members.sum(axis=0))[:, ::-1]
    category3 = counted(spouses_scheme * coverage.category3)
    category3[:, -1] = counted(spouses_scheme * last_category3)[:, -1]
    return Members(
        general=counted(coverage.members[0]),
        miners=counted(coverage.miners),
        part_time=counted(coverage.part_time),
        mutual_aid=counted(coverage.members[1:]),
        category3=category3,
        compulsory=counted(coverage.compulsory),
        voluntary=counted(coverage.voluntary),
    )


def _newly_covered(people: People, coverage: Coverage, extent: int) -> Floats:
    """Return the persons whom each step of wider coverage brings in.

    Each measure draws evenly on the employees of its hours who are not yet insured.
    """
    workers = coverage.uncovered_employees * people.year_end[YEAR_END.at(MEMBER_RECORD_YEAR.last)]
    mid, short = workers[PART_TIME_JOBS].sum(axis=0), workers[JOB.at("under_20")]
    by_hours = np.array([mid, workers.sum(axis=0) - mid - short, short])

    spouse = ratio(coverage.category3, coverage.category3 + coverage.compulsory)
    compulsory_age = aged(20, 59)
    origin = np.array([compulsory_age - spouse, spouse, filled(1 - compulsory_age, SEX, AGE)])
    banded = (by_hours[:, np.newaxis] * origin)[
        ..., AGE.span(AGE_BAND.first, AGE_BAND.last + _BAND_YEARS - 1)
    ]
    pool = banded.reshape(*banded.shape[:-1], len(AGE_BAND), _BAND_YEARS).sum(axis=-1).transpose(3, 0, 2, 1)
    pool /= pool.sum(axis=(0, 2, 3), keepdims=True)

    def brought_in(*measures: tuple[int, str]) -> Floats:
        """Spread the persons whom these measures cover over ages, sexes and origins."""
        persons = [sum(count for count, hours in measures if hours == label) for label in WEEKLY_HOURS.labels]
        return pool * np.reshape(persons, (-1, 1, 1))

    with_option = brought_in(_ENACTED, *_MEASURES[extent])
    return np.array([brought_in(_ENACTED), with_option, with_option])
