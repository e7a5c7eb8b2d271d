"""Tables as Japanese offices save them."""

import warnings
from contextlib import suppress
from datetime import date

import pytest
import xlsxwriter
from hypothesis import given
from hypothesis import strategies as st

from nenkin import InputError, InputWarning
from nenkin.files.headed_table import read_headed
from nenkin.pipeline.results.headings import ALIASES, KINDS

pytestmark = pytest.mark.filterwarnings("error::nenkin.InputWarning")

CLEAN = [(2030, 42e12, 0.008), (2031, 43.5e12, -0.001)]
ROWS = ["2030,42,0.8", "2031,43.5,△0.1"]
HEADER = "年度,保険料収入（兆円）,賃金上昇率（％）"


def figures(path):
    table = read_headed(path, ["year", "contributions", "wage_growth"], aliases=ALIASES, kinds=KINDS)
    return [(row.year(), row.number("contributions"), row.fraction("wage_growth")) for row in table.rows]


@pytest.fixture(scope="module")
def read(tmp_path_factory):
    path = tmp_path_factory.mktemp("table") / "t.csv"

    def read_lines(*lines):
        path.write_bytes("\r\n".join(lines).encode("cp932"))
        return figures(path)

    return read_lines


@pytest.mark.parametrize(
    "lines",
    [
        [HEADER, *ROWS],
        ["year,contributions,wage_growth", "年度,兆円,%", *ROWS],
        [",兆円,%", "year,contributions,wage_growth", *ROWS],
        ["表1 収支,,（単位：兆円、％）", "年度,保険料収入,賃金上昇率", *ROWS],
        ["年度,保険料収入,賃金上昇率(%)", "（単位：兆円）", *ROWS],
        ["年度,保険料収入,賃金上昇率(%)", *ROWS, "（注）単位は兆円。"],
        ["（単位：億円）", '年度,"保険料収入\n（兆円）",賃金上昇率※1 (%)', *ROWS],
        ["年度,収入（兆円）,経済前提（％）", ",保険料収入,賃金上昇率", *ROWS],
        ["年度,保険料,名目", "（西暦）,収入,賃金上昇率", ",（兆円）,（％）", *ROWS],
        ["year,contributions,wage_growth", "2030,42兆円,0.8%", '2031,"43兆5,000億円",▲0.1パーセント'],
        [
            HEADER,
            *ROWS,
            "",
            "（注）1. 物価は暦年。",
            "　　　2. 賃金は対物価。",
            ",3,改定後",
            "資料：厚生労働省, 2024",
        ],
        [
            HEADER,
            "（実績）",
            ROWS[0],
            "※ここから見通し",
            ROWS[1],
            "賃金上昇率は厚生年金の被保険者のもの",
            "以上",
        ],
        [f",{HEADER}", f"実績,{ROWS[0]},←速報", f",{ROWS[1]}"],
        [HEADER.removeprefix("年度"), "2030（実績）,42,0.8", "令和13年度※,43.5,-0.1"],
        [f"和暦,{HEADER.replace('年度', '西暦')}", f"12,{ROWS[0]}", f"令和13,{ROWS[1]}"],
        [HEADER.replace(",", ",,", 1), "2030,（12）,42,0.8", "2031,（13）,43.5,-0.1"],
        [f"No.,{HEADER}", f"1,{ROWS[0]}", f"2,{ROWS[1]}", "厚生労働省資料"],
        [f",{HEADER}", f"0,{ROWS[0]}", f"1,{ROWS[1]}", "1) 物価は暦年"],
        [HEADER.replace("％", "名目、％"), *ROWS, "2024年7月3日 数理課作成"],
        ["年度,保険料収入,賃金上昇率", ",（兆円）,（名目、％）", *ROWS],
        [HEADER, "令和12年度末,42,0.8", "13,43.5,-0.1"],
        [HEADER.replace("年度", "年度（令和）"), "12,42,0.8", "13,43.5,-0.1"],
        [",R12,13", "保険料収入（兆円）,42,43.5", "賃金上昇率（％）,0.8,-0.1"],
        ["年度,2030,2031", "保険料収入（兆円）,42,43.5", "賃金上昇率（％）,0.8,-0.1", "（注）仮の値"],
        ["表2", "項目,単位,令和12年度,令和13年度", "保険料収入,兆円,42,43.5", "賃金上昇率,%,0.8,-0.1"],
        ["（単位：兆円）,2030,2031,備考", "保険料収入,42,43.5,試算", "賃金上昇率,0.8%,-0.1%"],
    ],
)
def test_a_table_as_an_office_saves_it_reads_as_the_clean_one(read, lines):
    assert read(*lines) == CLEAN


@pytest.mark.parametrize(
    ("lines", "words"),
    [
        (["2029,41,0.5", HEADER, *ROWS], "line 1: this row has figures"),
        ([HEADER, *ROWS, "平均,42.75,0.35"], "line 4, column 1: '平均' is no year"),
    ],
)
def test_figures_that_are_passed_over_draw_a_warning(read, lines, words):
    with pytest.warns(InputWarning, match=words):
        assert read(*lines) == CLEAN


@pytest.mark.parametrize(
    ("lines", "words"),
    [
        ([HEADER, *ROWS, "※2032,44,0.1"], "line 4, column 1: .*not a year"),
        ([HEADER, *ROWS, "（注）参考", "参考,44,0.1"], "line 5, column 1: .*not a year"),
        ([HEADER, *ROWS, "注", "2032 44 0.1"], "line 5, column 1: .*not a year"),
        (
            ["年度,保険料収入,実質", ",,賃金上昇率", *ROWS],
            "line 2, column 3: unknown column '実質 賃金上昇率'",
        ),
        (["年度,保険料収入（％）,賃金上昇率", *ROWS], "column 2: contributions must be yen"),
        (["単位：兆円", "単位：億円", "年度,保険料収入,賃金上昇率", *ROWS], "two units"),
        (["年度,2030,2031", "保険料収入,42,x", "賃金上昇率,0.8,0.1"], "line 2, column 3: .*'x'"),
        ([f"和暦,{HEADER}", f"11,{ROWS[0]}"], "year is given twice"),
    ],
)
def test_a_doubtful_table_is_refused_with_its_place(read, lines, words):
    with pytest.raises(InputError, match=words):
        read(*lines)


CELLS = [
    "",
    "年度",
    "保険料収入",
    "賃金上昇率",
    "名目",
    "兆円",
    "%",
    "2030",
    "R13",
    "1",
    "注",
    "平均",
    "単位：円",
]


@given(st.lists(st.lists(st.sampled_from(CELLS), max_size=5), max_size=6))
def test_any_table_is_read_or_refused(read, rows):
    with suppress(InputError), warnings.catch_warnings(action="ignore"):
        assert read(*map(",".join, rows))


@pytest.fixture
def workbook(tmp_path):
    """Reads a workbook with the clean table in A1:C3, after a change to it."""

    def read_changed(change):
        with xlsxwriter.Workbook(tmp_path / "t.xlsx") as book:
            sheet = book.add_worksheet("今回")
            for at, row in enumerate([HEADER.split(","), (2030, 42, 0.8), (2031, 43.5, -0.1)]):
                sheet.write_row(at, 0, row)
            change(book, sheet)
        return figures(tmp_path / "t.xlsx")

    return read_changed


@pytest.mark.parametrize(
    ("cell", "value", "code"),
    [
        ("B2", 42, "G/標準"),
        ("B2", 42, '[$-411]G/標準"兆円"'),
        ("A2", 2030, "0年度"),
        ("A2", date(2030, 4, 1), 'yyyy"年度"'),
        ("A2", date(2030, 4, 1), '[$-411]ggge"年度"'),
        ("C3", -0.1, '0.0;[赤]"▲ "0.0'),
        ("C2", 0.8, '0.0"％"'),
        ("C2", 0.008, "0.0%"),
    ],
)
def test_japanese_number_formats(workbook, cell, value, code):
    assert (
        workbook(lambda book, sheet: sheet.write(cell, value, book.add_format({"num_format": code}))) == CLEAN
    )


def old_sheet(book, _):
    sheet = book.add_worksheet("旧")
    for at, row in enumerate([HEADER.split(","), (2030, 9, 9)]):
        sheet.write_row(at, 0, row)
    sheet.hide()


@pytest.mark.parametrize(
    ("change", "words"),
    [
        (old_sheet, "The table on the sheet '旧' is not"),
        (lambda _, sheet: sheet.set_row(2, options={"hidden": True}), "line 3: this row is hidden"),
        (
            lambda _, sheet: sheet.set_column("B:B", options={"hidden": True}),
            "column 2: this column is hidden",
        ),
    ],
)
def test_what_a_workbook_hides_draws_a_warning(workbook, change, words):
    with pytest.warns(InputWarning, match=words):
        assert workbook(change) == CLEAN


@pytest.mark.parametrize(
    ("header", "words"),
    [
        (["年度", "保険料収入", "賃金"], "sheet '今回'.*unknown column '賃金'"),
        ("abc", "only the hidden sheet '旧'"),
    ],
)
def test_a_hidden_sheet_is_never_read_in_place_of_the_visible_one(workbook, header, words):
    with pytest.raises(InputError, match=words), warnings.catch_warnings(action="ignore"):
        workbook(lambda book, sheet: (sheet.write_row("A1", header), old_sheet(book, sheet)))


def test_a_formula_needs_a_stored_value(workbook):
    with pytest.raises(InputError, match=r"line 3, column 2: .*formula with no stored value"):
        workbook(lambda _, sheet: sheet.write_formula("B3", "=B2+1.5", None, ""))
    with pytest.warns(InputWarning, match="line 3, column 2: this formula is read as 0"):
        workbook(lambda _, sheet: sheet.write_formula("B3", "=B2+1.5"))


def test_merged_cells_count_in_every_row_that_they_cover(tmp_path):
    with xlsxwriter.Workbook(tmp_path / "t.xlsx") as book:
        sheet = book.add_worksheet()
        sheet.merge_range("A1:A2", "年度")
        sheet.merge_range("B1:C1", "前提")
        sheet.write_row("B2", HEADER.split(",")[1:])
        sheet.write_row("A3", (2030, 42))
        sheet.write_row("A4", (2031, 43.5))
        sheet.merge_range("C3:C4", 0.8)
    assert figures(tmp_path / "t.xlsx") == [CLEAN[0], (2031, 43.5e12, 0.008)]
