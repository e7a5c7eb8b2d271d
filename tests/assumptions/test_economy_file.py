import numpy as np
import pytest
import xlsxwriter
from hypothesis import given
from hypothesis import strategies as st

from nenkin import InputError
from nenkin.assumptions.economy import ECONOMY_YEAR, Economy
from nenkin.assumptions.economy_file import COLUMNS, apply_economy_file, read_economy_file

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


CLEAN = [[2.0, -0.5, 1.62], [0.02, 0.0, 3.0]]


@pytest.mark.parametrize(
    "lines",
    [
        ["経済前提,,,,", ",,,,", f"{HEADER},,", '"2030",2.0E+00,-0.5,1.62,,', ",,,,", '"2,031",0.02,0,3,,'],
        ["sep=;", HEADER.replace(",", ";"), "2030;2;-0,5;1,62", "2031;0,02;0;3"],
        [HEADER.replace(",", "\t"), "R13\t0.02\t0\t3", "R12\t2\t(0.5)\t1.62"],
        [
            " Year ,Inflation (%),REAL WAGE GROWTH PCT,real-return-pct",
            "2030,2%,△0.5%,1.62%",
            "2031,0.02%,0,3%",
        ],
        [
            "年度，物価上昇率，実質賃金上昇率，実質運用利回り（％）",
            "２０３０年度，２，▲０．５，１．６２",
            "令和13年度，0.02，0，3",
        ],
        [f",{HEADER},備考", ",,%,%,%", ",2030,2,-0.5,1.62,試算", ",2031,0.02,0,3", "注: 仮の値"],
    ],
)
@pytest.mark.parametrize("encoding", ["utf-8-sig", "utf-16-le", "cp932", "euc_jp"])
def test_a_file_as_people_save_it_reads_as_the_clean_one(tmp_path, lines, encoding):
    (tmp_path / "economy.csv").write_bytes("\r".join(lines).encode(encoding))
    first, percent = read_economy_file(tmp_path / "economy.csv")
    assert (first, percent.tolist()) == (2030, CLEAN)


def workbook(path, last_cell=3, sheets=1):
    with xlsxwriter.Workbook(path) as book:
        book.add_worksheet("表紙").write("A1", "経済前提")
        for _ in range(sheets):
            sheet = book.add_worksheet()
            sheet.write_row("B3", COLUMNS)
            sheet.write("B4", 2030)
            sheet.write_row("C4", [0.02, -0.005, 0.0162], book.add_format({"num_format": "0.0%"}))
            sheet.write_row("B5", ["R13", "0.02%", 0])
            sheet.write_formula("E5", "=1+2", book.add_format({"num_format": '0.00"%"'}), last_cell)
    return path


def test_a_workbook_reads_as_it_is_shown(tmp_path):
    first, percent = read_economy_file(workbook(tmp_path / "economy.xlsx"))
    assert (first, percent.tolist()) == (2030, CLEAN)


@pytest.mark.parametrize(
    ("fault", "words"),
    [({"last_cell": "#REF!"}, "sheet 'Sheet2', line 5, column 5: .*#REF!"), ({"sheets": 2}, "both hold")],
)
def test_a_faulty_workbook_is_refused(tmp_path, fault, words):
    with pytest.raises(InputError, match=words):
        read_economy_file(workbook(tmp_path / "economy.xlsx", **fault))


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
        ([HEADER, "2030,1,#REF!,1"], "line 2, column 3: .*'#REF!'"),
        ([HEADER, ",2030,1,1,1"], "line 2, column 5: .*shifted"),
        ([f"{HEADER},note", "2030,1,1,1,1"], "line 2, column 5: .*shifted"),
        ([HEADER, "2030,1,1,1", "203"], "line 3, column 1: 203 is not a year"),
        ([HEADER, "2030,1,1,1", "令和12,1,1,1"], "line 3, column 1: 2030 is given twice"),
        ([HEADER, "2030,0.02,1,1", "2031,0,1,1"], "line 2, column 2: .*0.02 looks like a fraction"),
        ([HEADER, "2030,1,1,2%", "2031,1,1,0.02"], "line 3, column 4: .*looks like a fraction"),
        ([HEADER.replace(",", ";"), "2030;1,125;1;1"], "line 2, column 2: .*thousands or decimals"),
        ([HEADER, "2030,250,1,1"], "line 2, column 2: .*outside"),
    ],
)
def test_a_fault_is_refused_with_its_place(applied, lines, words):
    with pytest.raises(InputError, match=f"economy.csv.*{words}"):
        applied(*lines)
