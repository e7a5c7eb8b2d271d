import numpy as np
import pytest
import xlsxwriter
from hypothesis import given
from hypothesis import strategies as st

import nenkin
from nenkin import InputError, InputWarning
from nenkin.assumptions.economy import ECONOMY_YEAR, Economy
from nenkin.assumptions.economy_file import COLUMNS, apply_economy_file, read_economy_file
from nenkin.reports.terminal.run_summary import closing_words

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
        [HEADER.replace(",", "\t"), "R13\t0.02\t0\t3", "R12\t2\t-0.5\t1.62"],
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
    given = read_economy_file(tmp_path / "economy.csv")
    assert (given.first_year, given.real_percent().tolist()) == (2030, CLEAN)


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
    given = read_economy_file(workbook(tmp_path / "economy.xlsx"))
    assert (given.first_year, given.real_percent().tolist()) == (2030, CLEAN)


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
        (["year", "2030"], "names no rate"),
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


def test_a_rate_that_the_file_leaves_out_keeps_its_values(applied):
    economy = applied("year,inflation_pct", "2030,1")
    assert economy.inflation[ECONOMY_YEAR.span(2029, 2031)].tolist() == [0.07, 0.01, 0.07]
    for name in ("real_wage_growth", "real_return_employees", "real_return_national"):
        assert np.array_equal(getattr(economy, name), getattr(BASE, name))


@pytest.mark.parametrize(
    ("lines", "wages", "returns"),
    [
        (["年度,物価上昇率,名目賃金上昇率,運用利回り（名目）", "2030,2,3.02,4.04"], 0.01, 0.02),
        (["年度,物価上昇率,名目,", ",,賃金上昇率,運用利回り", "2030,2,3.02,4.04"], 0.01, 0.02),
        (["year,nominal_wage_growth_pct", "2030,8.07"], 0.01, 0.07),
        (
            ["年度,賃金上昇率（実質＜対物価＞）,実質的な運用利回り（スプレッド）", "2030,0.5,1.7"],
            0.005,
            0.022,
        ),
        (["year,spread_pct", "2030,1"], 0.07, 0.08),
    ],
)
def test_nominal_rates_and_the_spread_become_real_rates(applied, lines, wages, returns):
    economy, at = applied(*lines), ECONOMY_YEAR.at(2030)
    assert economy.real_wage_growth[at] == pytest.approx(wages)
    assert economy.real_return_national[at] == pytest.approx(returns)


def test_the_valuations_own_table_is_read(applied):
    with pytest.warns(InputWarning, match="column 6: the column .*経済成長率.* is not used"):
        economy = applied(
            "経済前提,,,,,（単位：％）",
            ",物価上昇率,賃金上昇率,運用利回り,,経済成長率",
            ",,（実質＜対物価＞）,実質＜対物価＞,スプレッド＜対賃金＞,（実質）",
            "2030～2033年度,1.5,1.0,2.0,1.0,0.5",
            "2034年度以降,0.8,0.5,2.2,1.7,▲0.1",
        )
    years = [ECONOMY_YEAR.at(year) for year in (2029, 2030, 2033, 2034, 2125)]
    assert economy.real_return_employees[years] == pytest.approx([0.07, 0.02, 0.02, 0.022, 0.022])


def years_of(*rows):
    return [HEADER, *(f"{year},{row}" for year, row in enumerate(rows, start=2030))]


@pytest.mark.parametrize(
    ("lines", "words"),
    [
        (years_of("2,1,2.5", *["0.02,0.01,0.025"] * 5), "line 3, column 2: .*5 of the years.*fractions"),
        (years_of(*(f"{94 + at},1,2" for at in range(5))), "column 2: .*level of an index"),
        ([HEADER, ",2020年=100,%,%", "2030,1,1,1"], "column 2: .*its unit says an index"),
        ([HEADER, "2030,2円,1,1"], "line 2, column 2: .*its unit says yen"),
        ([HEADER, "2030,（1.7）,1,1"], "line 2, column 2: .*not a finite number"),
        (["年度,賃金上昇率", "2030,1"], "unknown column.*実質賃金上昇率.*名目賃金上昇率"),
    ],
)
def test_what_is_surely_in_another_unit_is_refused(applied, lines, words):
    with pytest.raises(InputError, match=f"economy.csv.*{words}"):
        applied(*lines)


@pytest.mark.parametrize(
    ("lines", "words", "inflation"),
    [
        (years_of("0.02,0.01,0.025", "2,1,2.5"), "line 2, column 2: .*fractions", 0.0002),
        (years_of("2,1,2", *["2,0.01,2"] * 3), "line 3, column 3: .*3 years.*fraction", 0.02),
        (years_of("98.5,1,2"), "line 2, column 2: .*level of an index", 0.985),
        (years_of("1.02,1.01,1.025"), "line 2, column 2: .*growth factors", 0.0102),
        (years_of("(1.7),1,2", "(1.8),1,2"), r"line 2, column 2: \(1.7\) is read as -1.7", -0.017),
        ([HEADER, ",%,%,%", "2030,0.05,1,2"], "line 3, column 2: .*fraction", 0.0005),
        ([f"{HEADER},nominal_return_pct", "2030,2,1,2,9"], "column 5: .*6.86, but another column", 0.02),
    ],
)
def test_what_may_be_a_slip_is_read_with_one_warning(applied, lines, words, inflation):
    with pytest.warns(InputWarning, match=f"economy.csv.*{words}") as warnings:
        economy = applied(*lines)
    assert len(warnings) == 1
    assert economy.inflation[ECONOMY_YEAR.at(2030)] == pytest.approx(inflation)


@pytest.mark.filterwarnings("error")
@pytest.mark.parametrize(
    "lines",
    [
        [HEADER, ",小数,小数,小数", "2030,0.02,0.01,0.025"],
        [HEADER, "2030,2パーセント,1％,2.5※1"],
        years_of("2,1,2.5", *["0.02%,0.01%,0.025%"] * 9),
    ],
)
def test_a_stated_unit_settles_what_is_meant(applied, lines):
    economy, at = applied(*lines), ECONOMY_YEAR.at(2030)
    assert (economy.inflation[at], economy.real_return_national[at]) == (0.02, 0.025)


def test_a_run_says_the_mean_rates_of_the_files_years(tmp_path):
    (tmp_path / "economy.csv").write_text("\n".join(years_of("2,1,2.5", "1.5,-0.5,3.5")), encoding="utf-8")
    result = nenkin.run(nenkin.Scenario(economy_file=tmp_path / "economy.csv"))
    words = " ".join(closing_words(result).split())
    assert "2030 to 2031 are: inflation 1.75%, real wage growth 0.25% and real return 3.00% a year" in words
