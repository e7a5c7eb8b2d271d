"""The slide, payments and the reserve on invented tables."""

import numpy as np
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from nenkin.model.finance.balance import balancing_ending
from nenkin.model.finance.payments import AS_PAID, ageless_payments, payments
from nenkin.model.finance.reserve import investment_income, roll_forward, simple_interest, surplus
from nenkin.model.finance.slide import Ending, SlideRule

YEARS, AGES = 30, 8
seeded = settings(max_examples=20, derandomize=True, deadline=None)
generators = st.integers(0, 10**6).map(np.random.default_rng)


@pytest.mark.parametrize(
    ("conventions", "applied"),
    [
        ({}, [1.0098, 1, 0.995, 1.003406]),
        ({"carry_over": False}, [1.0098, 1, 0.995, 1.0197]),
        ({"nominal_floor": False}, [1.0098, 0.99396, 0.98505, 1.0197]),
        ({"enacted": (0.9, 0.95)}, [0.918, 0.9538, 0.995, 1.009503]),
    ],
)
def test_the_applied_revision(conventions, applied):
    revision = np.array([[1], [1.02], [1.004], [0.995], [1.03]])
    slide = SlideRule(np.full(5, 1 / 0.99 - 1), revision, **conventions)
    assert (revision / slide.divisor)[1:, 0] == pytest.approx(applied, abs=1e-6)


@seeded
@given(generators)
def test_a_cohort_keeps_the_product_of_its_own_steps(random):
    slide = SlideRule(random.uniform(0, 0.02, YEARS), random.uniform(0.99, 1.03, (YEARS, AGES)))
    end, year, age = random.integers(1, YEARS), random.integers(YEARS), random.integers(AGES)
    steps = [slide.divisor[row, max(age - year + row, 0)] for row in range(1, min(year, end) + 1)]
    assert slide.level(Ending(end))[year, age] == pytest.approx(1 / np.prod(steps), rel=1e-12)


@seeded
@given(generators, st.sampled_from(["level", "rate"]))
def test_the_solved_slide_leaves_no_surplus_and_a_shorter_one_a_deficit(random, last_step):
    revision = random.uniform(1, 1.03, (YEARS, AGES))
    slide = SlideRule(np.full(YEARS, 0.012), revision, last_step=last_step)
    amount = random.uniform(0.9, 1.1, (YEARS, AGES + 2))

    def surplus_of(level):
        outgo = payments(amount, revision, level, AS_PAID)
        return surplus(roll_forward(10, np.full(YEARS, 0.02), np.full(YEARS, 9.3), outgo), outgo, YEARS - 1)

    ending = balancing_ending(slide, surplus_of, YEARS - 1)
    assert surplus_of(slide.level(ending)) == pytest.approx(0, abs=1e-11)
    assert surplus_of(slide.level(Ending(ending.row - 1))) < 0
    assert balancing_ending(slide, lambda level: surplus_of(level) - 1e3, YEARS - 1) is None
    assert balancing_ending(slide, lambda level: surplus_of(level) + 1e3, YEARS - 1) == Ending(0)


def test_a_year_pays_two_months_in_arrears_six_revised_and_four_at_its_end():
    paid = ageless_payments(np.array([120.0, 240.0]), np.array([1, 1.1]), np.array([1, 0.5]))
    assert paid == pytest.approx([0, 20 + 60 * 1.1 * 0.5 + 80 * 0.5])


@seeded
@given(generators)
def test_the_reserve_moves_by_income_less_outgo(random):
    rate, (receipts, outgo) = random.uniform(-0.1, 0.1, YEARS), random.uniform(0, 9, (2, 3, YEARS))
    for timing in ((), (simple_interest(0.56, 0.46),)):
        reserve = roll_forward(np.arange(3.0), rate, receipts, outgo, *timing)
        income = receipts + investment_income(reserve, rate, receipts, outgo, *timing)
        assert np.diff(reserve) == pytest.approx((income - outgo)[:, 1:], abs=1e-11)
