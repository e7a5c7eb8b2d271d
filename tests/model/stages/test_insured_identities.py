"""What holds for any country, checked on invented ones."""

from dataclasses import replace

import numpy as np
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st
from numpy.testing import assert_allclose, assert_array_equal

from nenkin.assumptions.rules.in_force import current_law
from nenkin.axes import YEAR
from nenkin.errors import InputError, StageError
from nenkin.model import kernels
from nenkin.model.stages.insured import InsuredInputs, project
from nenkin.model.stages.insured.inputs import RECORD_AGE, Labour, Members, Population
from nenkin.model.stages.insured.output import INSURED_AGE, INSURED_CLASS, SLIDE_YEAR
from nenkin.model.stages.insured.tables import kernel_input

LAW = current_law()
EXTENDED_AND_WIDER = LAW.changed({"contribution_period.years": 45, "coverage.extent": 4})
seeds = st.integers(0, 2**32)
few = settings(max_examples=15)


def invented(seed, newly_covered=5_000):
    random = np.random.default_rng(seed)

    def around(record, **levels):
        axes = record.axes()
        return {
            name: level * random.uniform(0.97, 1.03, [len(axis) for axis in axes[name]])
            for name, level in levels.items()
        }

    def members(category3_end):
        def until(end):
            return (RECORD_AGE.values >= 20) & (RECORD_AGE.values < end)

        levels = {"general": 3e5, "miners": 1e3, "part_time": 1e4, "mutual_aid": 1e4 * until(70)}
        levels |= {"category3": 2e4 * until(60), "compulsory": 1e5 * until(60), "voluntary": 3e3 * until(70)}
        counts = around(Members, **levels)
        counts["category3"][:, -1, :, RECORD_AGE.span(60, category3_end - 1)] = 2e4
        return Members(**counts)

    jobs = {"regular_share": 0.6, "full_time_share": 0.2, "short_hours_share": 0.2, "short_hours_target": 0.2}
    steps = np.array([1, 2, 3]).reshape(-1, 1, 1, 1, 1)
    return InsuredInputs(
        population=Population(
            **around(Population, persons=6e5, total=1e8, married_share=0.6, staying_share=0.5)
        ),
        labour=Labour(
            **around(Labour, work_rate=0.8, employee_share=0.9, hours_share=0.25, coverage_rate=0.7, **jobs)
        ),
        members=members(60),
        extended_members=members(65),
        **around(
            InsuredInputs,
            mutual_aid_projection=1e4,
            category1_married_share=0.4,
            newly_covered=newly_covered * steps,
            recorded_slide_factor=0.99,
        ),
    )


def everyone(result):
    return result.members.sum(axis=0) + result.category1 + result.category3


def first_year_apart(ours, theirs):
    return YEAR.labels[np.argwhere(ours != theirs)[0, 0]]


@few
@given(seeds, st.sampled_from([LAW, EXTENDED_AND_WIDER]))
def test_parts_add_up_to_within_rounding(seed, rules):
    result = project(invented(seed), rules)
    assert_allclose(result.category3_by_scheme.sum(axis=0), result.category3, atol=2, rtol=0)
    private = result.private_general + result.private_miners_seamen + result.private_part_time
    under_70 = INSURED_AGE.span(last=69)
    assert_allclose(private[..., under_70], result.members[0][..., under_70], atol=2, rtol=0)
    assert not result.members[..., INSURED_AGE.span(70)].any()
    too_old = result.private_part_time[..., INSURED_AGE.span(70)].sum(axis=(1, 2))
    total = result.totals[:, INSURED_CLASS.at("total")]
    assert_allclose(everyone(result).sum(axis=(1, 2)) + too_old, total, atol=50, rtol=0)


@few
@given(seeds, st.integers(2025, 2100), st.sampled_from([5_000, 500_000]))
def test_wider_coverage_moves_people_from_its_year_and_loses_none(seed, year, size):
    inputs = invented(seed)
    inputs.newly_covered[1:] *= size / 5_000
    before = project(inputs, LAW)
    after = project(inputs, LAW.changed({"coverage.extent": 1, "coverage.start_year": year}))
    assert first_year_apart(after.private_part_time, before.private_part_time) == year
    compulsory = INSURED_AGE.span(20, 59)
    assert_allclose(everyone(after)[..., compulsory], everyone(before)[..., compulsory], atol=3, rtol=0)
    assert after.category1.min() >= 0
    assert after.category3.min() >= 0
    moved = after.private_part_time - before.private_part_time
    first_step = YEAR.span(last=year + 1)
    assert_allclose(after.newly_covered_by_option.sum(axis=0)[first_step], moved[first_step], atol=3, rtol=0)


@few
@given(seeds, st.integers(41, 45), st.integers(2025, 2100))
def test_an_extension_adds_an_age_every_third_year_and_leaves_the_slide(seed, period, year):
    inputs = invented(seed)
    ordinary = project(inputs, LAW)
    extended = project(
        inputs, LAW.changed({"contribution_period.years": period, "contribution_period.start_year": year})
    )
    added_ages = np.count_nonzero(extended.category3[:, 0, INSURED_AGE.span(60)], axis=1)
    starts = [year + 3 * step for step in range(period - 40)]
    assert added_ages.tolist() == [sum(start <= each for start in starts) for each in YEAR.labels]
    assert_array_equal(extended.slide_rate, ordinary.slide_rate)
    assert_array_equal(extended.category1_unextended, ordinary.category1)
    assert_array_equal(extended.category3_unextended, ordinary.category3)


def test_the_fixed_rate_joins_the_slide_from_its_year():
    inputs = invented(0)
    low, high = (
        project(inputs, LAW.changed({"slide.fixed_rate": {2005: 0.02, 2040: rate}})).slide_rate
        for rate in (0.02, 0.03)
    )
    later = SLIDE_YEAR.span(2040)
    assert_array_equal(low[: later.start], high[: later.start])
    assert_allclose((1 + high[later]) / (1 + low[later]), 0.98 / 0.97, atol=1e-4)


@pytest.mark.parametrize(
    "slip", ["mutual_aid_split_regular_only", "voluntary_entrants_removed_twice", "excess_moved_in_sequence"]
)
def test_correcting_a_slip_changes_the_categories_and_not_the_civil_servants(slip):
    inputs = invented(0, newly_covered=100_000)
    kept = project(inputs, EXTENDED_AND_WIDER)
    corrected = project(inputs, EXTENDED_AND_WIDER.changed({f"slips.{slip}": False}))
    assert (corrected.category3 != kept.category3).any()
    assert_array_equal(corrected.members[1:], kept.members[1:])


def test_with_no_slip_wider_coverage_loses_nobody_at_the_extended_ages():
    inputs = invented(0, newly_covered=20_000)
    rules = EXTENDED_AND_WIDER.changed({"slips.voluntary_entrants_removed_twice": False})
    narrow = everyone(project(inputs, rules.changed({"coverage.extent": 0})))
    cells = YEAR.span(2043), slice(None), INSURED_AGE.span(60, 64)
    assert_allclose(everyone(project(inputs, rules))[cells], narrow[cells], atol=3, rtol=0)
    assert (narrow - everyone(project(inputs, EXTENDED_AND_WIDER)))[cells].min() > 100


def test_an_empty_country_is_bad_input():
    def emptied(record):
        return replace(record, **{name: 0 * getattr(record, name) for name in record.axes()})

    inputs = emptied(invented(0))
    inputs = replace(inputs, population=emptied(inputs.population), members=emptied(inputs.members))
    with pytest.raises(InputError, match="Nobody is insured in 2023"):
        project(inputs, LAW)


def test_the_kernel_refuses_an_age_beyond_its_arrays():
    arguments = kernel_input(invented(0), LAW, extended=False)
    arguments["ages"]["voluntary_end"] = len(INSURED_AGE) + 1
    with pytest.raises(StageError, match="out of range"):
        kernels.call("insured", "project_insured", arguments)
