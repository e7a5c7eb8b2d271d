"""References as Japanese offices keep them."""

import unicodedata

import pytest

import nenkin
import zips
from made_up import write_result
from nenkin import InputError, InputWarning, Scenario
from nenkin.comparison.outlook.identify_case import identify
from nenkin.comparison.reference_table import read_reference_table
from outlook_books import LAW_FOLDER, outlook, saved, zipped

PAST = "03.　人口中位　過去30年投影ケース.xlsx"


@pytest.fixture(scope="module")
def result(tmp_path_factory):
    return write_result(tmp_path_factory.mktemp("results") / "past", 'economy = "past-30-years"')


def test_books_are_found_in_a_zip_inside_a_zip(result, tmp_path):
    inner = zipped(tmp_path / "inner", {LAW_FOLDER + PAST: outlook(result)})
    (tmp_path / "outer.zip").write_bytes(zips.zipped({"送付/001286770.zip": inner.read_bytes()}))
    assert nenkin.compare(result, tmp_path / "outer.zip", 1e-12).matches


def test_a_folder_from_a_mac_tells_which_archive_a_book_is_from():
    folder = unicodedata.normalize("NFD", "オプション試算詳細結果")
    assert identify(folder, "01.", []).scenario == Scenario(economy="high-growth", options=["coverage-1"])


def test_a_books_own_unit_counts_and_its_hidden_copy_of_a_sheet_does_not(result, tmp_path):
    book = outlook(result)
    sheet = book["厚生年金"]
    book.copy_worksheet(sheet).sheet_state = "hidden"
    book.worksheets[-1]["C20"] = 1
    sheet["P15"] = "（単位：億円）"
    for row in sheet["C17:P113"]:
        for cell in (*row[:-2], row[-1]):
            cell.value *= 1e4
            cell.number_format = "G/標準"
    with pytest.warns(InputWarning, match="the sheet '厚生年金 Copy' is hidden, and is not read"):
        assert nenkin.compare(result, saved(book, tmp_path / PAST), 1e-12).matches


@pytest.mark.parametrize(
    "text",
    [
        "（単位：兆円）\n制度,年度,年度末積立金,所得代替率（％）\n厚生年金,令和12,300.5,55\n（注）試算",
        "scheme,year,reserve,replacement_total\n,,億円,%\nall,2030,3005000,55",
        "scheme,year,reserve,replacement_total\nall,2030,300.5兆円,55%",
    ],
)
def test_a_reference_table_is_read_in_its_stated_units(tmp_path, text):
    (tmp_path / "t.csv").write_text(text, encoding="cp932")
    table = read_reference_table(tmp_path / "t.csv", ["reserve", "replacement_total"])
    read = {name: column.tolist() for name, column in table.items()}
    assert read == {"scheme": ["all"], "year": [2030], "reserve": [300.5e12], "replacement_total": [0.55]}


def test_a_column_of_formulas_without_values_is_not_taken_for_remarks(tmp_path):
    (tmp_path / "t.csv").write_text("year,reserve\n2030,=A2*2\n", encoding="utf-8")
    with pytest.raises(InputError, match="formula with no stored value"):
        read_reference_table(tmp_path / "t.csv")
