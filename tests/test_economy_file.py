import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st

from nenkin import InputError
from nenkin.economy import ECONOMY_YEAR, Economy
from nenkin.economy_file import COLUMNS, apply_economy_file

HEADER = ",".join(COLUMNS)
BASE = Economy(**{name: np.full(len(ECONOMY_YEAR), 0.07) for name in Economy.axes()})


@pytest.fixture(scope="module")
def applied(tmp_path_factory):
    path = tmp_path_factory.mktemp("economy") / "economy.csv"

    def apply(*lines, encoding="utf-8"):
        path.write_bytes("\r\n".join(lines).encode(encoding))
        return apply_economy_file(BASE, path)

    return apply


@given(
    first=st.integers(2001, 2100),
    rates=st.lists(st.tuples(*[st.floats(0.5, 20) | st.floats(-20, -0.5)] * 3), min_size=1, max_size=8),
    order=st.permutations(range(4)),
    encoding=st.sampled_from(["utf-8", "utf-8-sig", "utf-16", "cp932"]),
)
def test_the_years_listed_are_replaced_and_no_others(applied, first, rates, order, encoding):
    rows = [COLUMNS, *((first + at, *row) for at, row in enumerate(rates))]
    economy = applied(
        "経済前提", *(",".join(str(row[at]) for at in order) for row in rows), encoding=encoding
    )
    expected = np.full((len(ECONOMY_YEAR), 3), 0.07)
    expected[ECONOMY_YEAR.span(first, first + len(rates) - 1)] = np.array(rates) / 100
    assert np.array_equal(economy.inflation, expected[:, 0])
    assert np.array_equal(economy.real_wage_growth, expected[:, 1])
    assert np.array_equal(economy.real_return_employees, expected[:, 2])
    assert np.array_equal(economy.real_return_national, expected[:, 2])


def test_a_file_that_reaches_2120_has_its_last_row_repeated(applied):
    economy = applied(HEADER, "2119,1,1,1", "2120,2,1,1")
    assert economy.inflation[ECONOMY_YEAR.span(2118)].tolist() == [0.07, 0.01, *[0.02] * 6]


@pytest.mark.parametrize(
    ("lines", "words"),
    [
        ([], "header is missing"),
        (["2030,1,1,1"], "header is missing"),
        ([HEADER], "no row follows"),
        (["year,inflation_pct,real_return_pct", "2030,1,1"], "lacks real_wage_growth_pct"),
        ([HEADER.replace("inflation", "inflaton"), "2030,1,1,1"], "column 2: .*mean 'inflation_pct'"),
        ([f"{HEADER},year", "2030,1,1,1,2030"], "column 5: .*given twice"),
        ([HEADER, "2030,1,1,1", "2032,1,1,1"], "line 3, column 1: .*2031 is missing"),
        ([HEADER, "2030,1,1,1", "2030,1,1,1"], "line 3, column 1: 2030 is given twice"),
        ([HEADER, "2030.5,1,1,1"], "line 2, column 1: .*not a year"),
        ([HEADER, "2126,1,1,1"], "line 2, column 1: .*not a year"),
        ([HEADER, "2030,nan,1,1"], "line 2, column 2: .*not a finite number"),
        ([HEADER, "2030,1,1e999,1"], "line 2, column 3: .*not a finite number"),
        ([HEADER, "2030,1,,1"], "line 2, column 3: .*missing"),
        ([HEADER, "2030,1,1"], "line 2, column 4: .*missing"),
        ([HEADER, "2030,1,1,1,1"], "line 2, column 5: .*shifted"),
        ([HEADER, "2030,1,1,-100"], "line 2, column 4: .*outside"),
        ([HEADER, "2030,250,1,1"], "line 2, column 2: .*outside"),
    ],
)
def test_a_fault_is_refused_with_its_place(applied, lines, words):
    with pytest.raises(InputError, match=f"economy.csv.*{words}"):
        applied(*lines)
