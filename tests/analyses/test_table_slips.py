import math

import pandas as pd
import pytest

from nenkin import InputError, InputWarning
from nenkin.analyses.applied.of_tables import read_actual
from nenkin.analyses.frames import Rows

pytestmark = pytest.mark.filterwarnings("error::nenkin.InputWarning")

HEADER = "year,contributions,other_income,reserve,wage_growth"
FIRST, SECOND = "2024,42e12,1e11,294e12,0.008", "2025,43e12,1e11,318e12,0.006"


@pytest.fixture
def read(tmp_path):
    def read_lines(*lines):
        (tmp_path / "actual.csv").write_text("\n".join(lines), encoding="utf-8")
        return read_actual(tmp_path / "actual.csv").to_dict("list")

    return read_lines


@pytest.mark.parametrize(
    "lines",
    [
        [HEADER, "年度,兆円,億円,円,%", "2024,42,1000,294e12,0.8", "2025,43,1000,318e12,0.6"],
        [
            "（単位：兆円）",
            "年度,収入,,年度末,賃金上昇率",
            ",保険料収入,その他,積立金,（％）",
            "2024,42,0.1,294,0.8",
            "2025,43,0.1,318,0.6",
        ],
    ],
)
def test_stated_units_become_yen_and_fractions(read, lines):
    assert read(*lines) == read(HEADER, FIRST, SECOND)


@pytest.mark.parametrize(
    ("rows", "words"),
    [
        (["2024,42e12,1e11,294e12,0.8"], "column 5: wage_growth is 0.8, which is read as 80% a year"),
        (["2024,42e12,1e11,294e12,1.008"], "column 5: .*a factor"),
        ([",,,,%", "2024,42e12,1e11,294e12,100.8"], "column 5: .*not an index"),
        (["2024,42e12,1e11,294,0.008"], "column 4: reserve reaches 294, while contributions"),
        ([FIRST, "2025,43,1e11,318e12,0.006"], "line 3, column 2: .*different units"),
    ],
)
def test_what_is_surely_in_another_unit_is_refused(read, rows, words):
    with pytest.raises(InputError, match=words):
        read(HEADER, *rows)


@pytest.mark.parametrize(
    ("rows", "words"),
    [
        ([FIRST, "2025,43e12,1e11,318e12,0.2"], "line 3, column 5: .*read as 20% a year"),
        ([",,,,%", FIRST], "column 5: .*read as 0.008%"),
        (["2024,420000,1000,294,0.008"], "column 4: reserve reaches 294"),
        (["2024,42e12,0.1,294e12,0.008"], "column 3: other_income reaches 0.1"),
        (["2024,42,1e11,294,0.008"], "column 3: other_income reaches 1e"),
        ([FIRST, "2025,43e12,1e11,318,0.006"], "line 3, column 4: .*different units"),
    ],
)
def test_what_may_be_in_another_unit_draws_a_warning(read, rows, words):
    with pytest.warns(InputWarning, match=words):
        read(HEADER, *rows)


def test_a_per_cent_sign_in_the_cell_allows_any_rate(read):
    assert read(HEADER, "2024,42e12,1e11,294e12,80%")["wage_growth"] == [0.8]


def test_a_dash_is_a_blank(read):
    assert math.isnan(read(HEADER, FIRST, "2025,43e12,－,318e12,0.006")["other_income"][1])


def test_a_data_frame_with_per_cent_for_fractions_draws_a_warning():
    with pytest.warns(InputWarning, match="wage_growth reaches 80%"):
        Rows(pd.DataFrame({"wage_growth": [0.8]})).rates("wage_growth")
