"""The search for a target, on functions whose answers are known."""

import math

from hypothesis import given
from hypothesis import strategies as st
from pytest import approx

from nenkin.studies.root_search import Search


def searched(miss, decimals=7, tolerance=1e-6):
    search = Search(miss, 0, 8, decimals, tolerance)
    search.run([0, 2, 4, 6, 8])
    return search


@given(st.floats(0.1, 7.9), st.floats(-0.5, 0.5), st.sampled_from([-1, 1]))
def test_a_smooth_figure_has_one_answer_that_is_not_below_the_target(root, bend, sign):
    search = searched(lambda value: sign * (value - root) * math.exp(bend * (value - root) / 4))
    ((first, last),) = search.stretches
    assert first == last == approx(root, abs=1e-5)
    assert search.misses[first] >= 0 and not search.crossings
    assert len(search.misses) <= 13


def test_two_answers_are_found_also_where_they_hide_between_trials():
    search = searched(lambda value: (value - 2.6) * (value - 3.2))
    assert [first for first, _ in search.stretches] == approx([2.6, 3.2], abs=1e-4)


def test_a_figure_that_never_reaches_the_target_has_no_answer():
    search = searched(lambda value: (value - 3) ** 2 + 0.1)
    assert not search.stretches and not search.crossings


def test_a_flat_figure_gives_a_stretch_of_answers():
    assert searched(lambda value: min(value - 7, 0)).stretches == [(approx(7, abs=0.01), 8)]
    steps = searched(lambda value: math.floor(value) - 3, tolerance=0)
    assert steps.stretches == [(approx(3, abs=0.01), approx(4, abs=0.01))]


def test_a_jump_is_no_answer():
    assert searched(lambda value: value - 4.5, decimals=0).crossings == [(4, 5)]
    search = searched(lambda value: 1 if value > math.pi else -1)
    assert not search.stretches and search.crossings == [approx((math.pi, math.pi), abs=2e-7)]


def test_an_answer_is_found_beside_values_that_have_no_figure():
    search = searched(lambda value: value - 4.7 if 3 < value < 5.1 else None)
    assert search.stretches == [approx((4.7, 4.7), abs=1e-5)]
