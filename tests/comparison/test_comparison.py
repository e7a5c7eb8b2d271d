import json
import shutil

import pytest

import nenkin
from nenkin import InputError
from nenkin.comparison.published import SHIPPED, read_cases

SUMMARY = {"replacement_total": 0.5, "end_year_basic": 2057}


@pytest.fixture
def compared(tmp_path):
    """Compare two folders, each given as its tables' text and perhaps a summary."""

    def compare(ours, reference, rtol=1e-3):
        for side, files in (("ours", ours), ("reference", reference)):
            shutil.rmtree(tmp_path / side, ignore_errors=True)
            (tmp_path / side).mkdir()
            for name, held in files.items():
                file, text = (
                    ("summary.json", json.dumps(held)) if name == "summary" else (f"{name}.csv", held)
                )
                (tmp_path / side / file).write_text(text.replace(" ", "\n"), "utf-8")
        return nenkin.compare(tmp_path / "ours", tmp_path / "reference", rtol)

    return compare


def reserves(*values, years=range(2024, 2121)):
    return {"national": " ".join(["year,reserve", *map("{},{}".format, years, values)])}


def test_a_reference_with_fewer_rows_than_its_summary_lists_is_remarked_on(compared):
    comparison = compared(reserves(1, 2, 3), reserves(1, 2) | {"summary": {"tables": {"national": 3}}})
    assert "national.csv cut off? It has 2 rows, and summary.json lists 3" in str(comparison)


@pytest.mark.parametrize(
    ("ours", "reference", "size"),
    [
        ((900, 100, 2, -200, 900), (900, 100, 0, -200, 900), 2 / 200),
        ((102, 50, 900), (100, 50, 900), 2 / 100),
        ((0, 0.25, 0), (0, 0, 0), 0.25),
    ],
)
def test_a_gap_is_measured_against_the_reference_and_its_neighbours(compared, ours, reference, size):
    assert compared(reserves(*ours), reserves(*reference)).worst.size == size
    assert compared(reserves(*ours), reserves(*reference), rtol=size)
    assert not compared(reserves(*ours), reserves(*reference), rtol=size * 0.999)


def test_a_sparse_reference_has_no_neighbours(compared):
    comparison = compared(reserves(11, 1000, 5, 7), reserves(10, 1000, 7, years=(2024, 2025, 2027)))
    assert (comparison.cells, comparison.worst.size) == (3, 0.1)


def test_another_schemes_row_is_no_neighbour(compared):
    table = "scheme,year,reserve all,2024,1000 private,2025,{}"
    worst = compared({"employees": table.format(11)}, {"employees": table.format(10)}).worst
    assert (worst.size, worst.place) == (0.1, "reserve, private, 2025")


def test_only_insured_persons_may_differ_by_five(compared):
    for table, persons, matches in (("insured", 105, True), ("insured", 106, False), ("basic", 105, False)):
        comparison = compared({table: f"year,total 2024,{persons}"}, {table: "year,total 2024,100"})
        assert comparison.matches == matches


def test_end_years_must_be_equal_at_any_tolerance(compared):
    comparison = compared({"summary": SUMMARY | {"end_year_basic": 2058}}, {"summary": SUMMARY}, rtol=0.5)
    assert not comparison
    assert "end_year_basic is 2058, not 2057" in str(comparison)


@pytest.mark.parametrize(
    ("ours", "reference", "words"),
    [
        ({"summary": SUMMARY}, {"summary": SUMMARY, **reserves(1)}, "national: the table is missing"),
        (reserves(1), {"summary": SUMMARY, **reserves(1)}, "summary: the table is missing"),
        (reserves(1), {"national": "year,reserve,outgo 2024,1,1"}, "outgo is missing"),
        (reserves(1), reserves(1, 1), "missing rows: 2025"),
        (reserves(1, "nan"), reserves(1, 1), "result has NaN or a blank at reserve, 2025"),
        (reserves(1, ""), reserves(1, 0), "result has NaN or a blank"),
        (reserves(1, "inf"), reserves(1, "inf"), "reference has NaN"),
        ({"summary": {"replacement_total": float("nan")}}, {"summary": SUMMARY}, "result has NaN"),
        (reserves(1), {"national": "year 2024"}, "holds no figures"),
        (reserves(1), {}, "nothing was compared"),
    ],
)
def test_what_is_missing_or_no_number_is_a_failure(compared, ours, reference, words):
    comparison = compared(ours, reference, rtol=1e9)
    assert not comparison
    assert words in str(comparison)


def test_additions_and_inputs_are_not_compared(compared):
    ours = {"national": "outgo,year,reserve 5,2025,2 5,2024,1", "basic": "year,benefits 2024,1"}
    assert compared(ours, reserves(1, 2) | {"economy": "year,inflation_pct 2030,1"}).cells == 2


def test_the_earliest_stage_to_diverge_is_named_with_its_first_year(compared):
    counts = "year,total 2024,100 2025,{} 2026,{}"
    ours = reserves(2, 2) | {"insured": counts.format(200, 900)}
    comparison = compared(ours, reserves(1, 1) | {"insured": counts.format(100, 100)})
    assert "first stage to diverge is insured, at insured: total, 2025" in str(comparison)


@pytest.mark.parametrize("rtol", [-1, float("nan"), float("inf")])
def test_a_tolerance_must_be_finite(compared, rtol):
    with pytest.raises(InputError, match="rtol"):
        compared(reserves(1), reserves(1), rtol)


def test_official_output_stands_on_either_side(valuation, stage_files):
    expected = valuation / "expected" / "past-30-years"
    for sides in ((stage_files, expected), (nenkin.load(expected), stage_files)):
        comparison = nenkin.compare(*sides, rtol=1e-10)
        assert comparison.matches, comparison
        assert comparison.cells == 16_107


def test_sixteen_published_cases_are_shipped():
    cases = read_cases()
    cells = [
        len(series)
        for case in cases
        for table, held in case.figures.tables.items()
        for series in held.values()
        if table != "summary"
    ]
    assert (len(cases), sum(cells)) == (16, 1014)


def test_published_figures_miss_by_what_the_valuations_notes_say(valuation):
    names = ("high-growth", "growth-transition", "past-30-years")
    comparisons = [nenkin.compare(valuation / "expected" / name, SHIPPED) for name in names]
    tables = [table for comparison in comparisons for table in comparison.tables if table.name != "summary"]
    assert sum(table.cells - len(table.misses) for table in tables) == 566


def test_the_published_45_year_rates_are_brought_to_the_tables_basis(valuation):
    assert nenkin.compare(valuation / "expected" / "contribution-45-years", SHIPPED).matches


CLEAN = "scheme,year,reserve,reserve_ratio\nall,2030,-1234.5,0.02\nall,2031,2000,1.5\n"


@pytest.fixture
def against_clean(tmp_path):
    (tmp_path / "ours").mkdir()
    (tmp_path / "ours" / "employees.csv").write_text(CLEAN, "utf-8")

    def compare(text, name="employees.csv", encoding="utf-8"):
        (tmp_path / name).write_bytes(text.encode(encoding))
        return nenkin.compare(tmp_path / "ours", tmp_path / name, rtol=0)

    return compare


@pytest.mark.parametrize(
    ("text", "name", "encoding"),
    [
        (CLEAN.replace("\n", ",,\r\n,,\r\n"), "Employees.CSV", "utf-8-sig"),
        (CLEAN.replace(",", "\t"), "employees.txt", "utf-16"),
        (CLEAN.replace(",", ";").replace(".", ","), "employees (1).csv", "utf-8"),
        (
            '厚生年金\nScheme, 年度 ,Reserve,Reserve Ratio,備考\nALL,令和12,"▲1,234.5",2%,確認済\n'
            "All,２０３１年度,2E+03,1.5,",
            "mine.csv",
            "cp932",
        ),
    ],
)
def test_a_reference_table_is_read_as_people_save_it(against_clean, text, name, encoding):
    comparison = against_clean(text, name, encoding)
    assert (comparison.matches, comparison.cells) == (True, 4)


@pytest.mark.parametrize(
    ("text", "words"),
    [
        (CLEAN[:-7], "line 3, column 4: reserve_ratio is missing; is the row cut off"),
        (CLEAN.replace("2000", "#REF!"), "line 3, column 3: reserve is '#REF!'"),
        (CLEAN.replace("all,2031", ",all,2031"), "line 3, column 5: .* is the row shifted"),
        (CLEAN.replace("2031", "R12"), "line 3, column 2: all 2030 is given twice"),
        (CLEAN.partition("\n")[0], "no row follows the header"),
    ],
)
def test_a_damaged_reference_table_is_refused_with_its_place(against_clean, text, words):
    with pytest.raises(InputError, match=words):
        against_clean(text)


def test_a_negative_head_count_is_refused(against_clean):
    with pytest.raises(InputError, match=r"line 2, column 2: .* cannot be negative"):
        against_clean("year,total\n2030,-5\n", "insured.csv")
