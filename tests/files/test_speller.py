"""The compiled speller against Python's own spelling."""

import numpy as np
from hypothesis import example, given, settings
from hypothesis import strategies as st

from nenkin.files.speller import spell_rows

EDGES = [0.0, -0.0, 1e-4, 9.999999999999999e-05, 1e16, 9999999999999998.0, 2.0**53, 5e-324, -np.nan, -np.inf]
LONGEST = [-2.2250738585072014e-308, -0.00012345678901234567]


def by_python(rows):
    return [",".join(repr(number).removesuffix(".0") for number in row) for row in rows.tolist()]


@settings(derandomize=True)
@given(st.lists(st.floats(), min_size=1, max_size=8))
@example(EDGES)
@example(LONGEST)
def test_any_number_is_spelt_as_python_spells_it(numbers):
    for rows in (np.array([numbers]), np.array([numbers]).T):
        assert spell_rows(rows) == by_python(rows)


def test_so_are_numbers_of_every_size_that_a_result_holds():
    random = np.random.default_rng(1)
    rows = random.normal(size=(2000, 5)) * 10.0 ** random.integers(-8, 19, (2000, 5))
    assert spell_rows(rows) == by_python(rows)


def test_no_rows_give_no_lines():
    assert spell_rows(np.zeros((0, 3))) == []
