import shutil

import openpyxl
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st
from typer.testing import CliRunner

import nenkin
from made_up import write_result
from nenkin import InputError, Scenario
from nenkin.cli.app import app
from nenkin.comparison import reproduction
from nenkin.comparison.outlook.identify_case import identify
from nenkin.comparison.published import read_published
from outlook_books import LAW_FOLDER, OPTIONS_FOLDER, outlook, saved, zipped

PAST = "03.　人口中位　過去30年投影ケース.xlsx"
HIGH = "01.　人口中位　高成長実現ケース.xlsx"
LONGER = "17.　基礎年金45年化　人口中位　高成長実現ケース.xlsx"
ALIGNED = "21.　調整期間の一致　人口中位　高成長実現ケース.xlsx"
# Five final figures, and by year the employees' 12 lines, the National Pension's 11 and three rates.
CELLS = 5 + 97 * 26


@pytest.fixture(scope="module")
def results(tmp_path_factory):
    root = tmp_path_factory.mktemp("results")
    scenarios = {
        "past": 'economy = "past-30-years"',
        "high": 'economy = "high-growth"',
        "longer": 'economy = "high-growth"\noptions = ["contribution-45-years"]',
        "aligned": 'economy = "high-growth"\noptions = ["aligned-adjustment"]',
        "coverage": 'economy = "high-growth"\noptions = ["coverage-1"]',
        "zero": 'economy = "zero-growth"',
    }
    return {
        name: write_result(root / name, scenario, basic=0.26 + 0.01 * number)
        for number, (name, scenario) in enumerate(scenarios.items())
    }


@pytest.fixture(scope="module")
def archives(results, tmp_path_factory):
    folder = tmp_path_factory.mktemp("archives")
    insured = openpyxl.Workbook()
    insured.active.title = "厚生年金"
    insured.active.append([2024, 1, 2, 3, 4, 5])
    law = {HIGH: "high", PAST: "past", "35.　別の試算　過去30年投影ケース.xlsx": "zero"}
    law_books = {LAW_FOLDER + name: outlook(results[case]) for name, case in law.items()}
    zipped(folder / "001286770.zip", law_books | {f"財政検証詳細結果等/その他/{PAST}": insured})
    options = {HIGH: outlook(results["coverage"]), ALIGNED: outlook(results["aligned"])}
    options[LONGER] = outlook(results["longer"], basis=45 / 40)
    zipped(folder / "001286771.zip", {OPTIONS_FOLDER + name: book for name, book in options.items()})
    return folder


@pytest.fixture
def compared(results, tmp_path):
    return lambda book, case="past", name=PAST: nenkin.compare(
        results[case], saved(book, tmp_path / name), 1e-12
    )


def test_both_layouts_are_read_in_the_tables_units(results, compared):
    separate, joint = (
        compared(outlook(results["past"])),
        compared(outlook(results["aligned"]), "aligned", ALIGNED),
    )
    assert (separate.matches, separate.cells) == (True, CELLS)
    assert (joint.matches, joint.cells) == (True, 5 + 97 * 9)


@pytest.mark.parametrize(
    ("sheet", "cell", "place"),
    [
        ("厚生年金", "C17", "income, all, 2024"),
        ("厚生年金", "M113", "reserve, all, 2120"),
        ("厚生年金", "M11", "replacement_total"),
        ("国民年金", "E30", "state_subsidy, 2037"),
        ("国民年金", "S30", "replacement_basic, sheet 国民年金, 2037"),
    ],
)
def test_one_wrong_cell_is_found(results, compared, sheet, cell, place):
    book = outlook(results["past"])
    book[sheet][cell] = book[sheet][cell].value * 1.05
    assert [miss.place for miss in compared(book).misses] == [place]


@pytest.mark.parametrize(
    ("letter", "column"), [("C", "income"), ("H", "outgo"), ("M", "reserve"), ("R", "replacement_total")]
)
def test_a_wrong_column_is_not_mistaken_for_another(results, compared, letter, column):
    book = outlook(results["past"])
    for cell in book["厚生年金"][letter][16:113]:
        cell.value *= 1.05
    comparison = compared(book)
    assert [miss.column for miss in comparison.misses] == [column] * 97
    assert comparison.worst.size == pytest.approx(0.05 / 1.05, rel=0.01)


@settings(max_examples=12)
@given(
    rows=st.integers(0, 4), columns=st.lists(st.sampled_from([1, 3, 8, 12, 17, 18]), max_size=3, unique=True)
)
def test_tables_are_found_wherever_they_stand(results, tmp_path_factory, rows, columns):
    book = outlook(results["past"])
    for sheet in book:
        if rows:
            sheet.insert_rows(2, rows)
        for column in sorted(columns, reverse=True):
            sheet.insert_cols(column)
    comparison = nenkin.compare(results["past"], saved(book, tmp_path_factory.mktemp("moved") / PAST), 1e-12)
    assert (comparison.matches, comparison.cells) == (True, CELLS)


def test_the_45_year_book_is_found_by_content_and_brought_to_the_tables_basis(results, compared):
    book = outlook(results["longer"], basis=45 / 40)
    for sheet in book.worksheets[:2]:
        sheet.insert_rows(12)
        for letter in "MNO":
            sheet[f"{letter}12"] = sheet[f"{letter}11"].value * 40 / 45
        sheet["N13"] = "２０５０年度"
        sheet.move_range("C18:X114", cols=1)
        for row in range(18, 115):
            sheet.cell(row, 3, row - 12)
    for name in (LONGER, "book.xlsx"):
        comparison = compared(book, "longer", name)
        assert (comparison.matches, comparison.cells) == (True, CELLS)


def test_headings_tell_the_parts_of_income_apart(results, compared):
    book = outlook(results["past"])
    sheet = book["厚生年金"]
    for row in range(17, 114):
        sheet[f"E{row}"], sheet[f"F{row}"] = sheet[f"F{row}"].value, sheet[f"E{row}"].value
    assert not compared(book)
    for letter, heading in zip("DEFG", ("保険料収入", "運用収入", "国庫負担", "その他"), strict=True):
        sheet[f"{letter}15"] = heading
    assert compared(book)


def test_rates_may_be_fractions_or_per_cent_anywhere(results, compared):
    book = outlook(results["past"])
    for sheet in book.worksheets[:2]:
        for cell in sheet["M11:O11"][0]:
            cell.value *= 100
        for cell in (cell for row in sheet["R17:T113"] for cell in row):
            cell.value, cell.number_format = cell.value / 100, "0.0%"
    comparison = compared(book)
    assert (comparison.matches, comparison.cells) == (True, CELLS)


def test_no_adjustment_is_an_end_year_that_must_be_equal(results, compared):
    book = outlook(results["past"])
    for sheet in book.worksheets[:2]:
        sheet["N12"] = "調整なし"
    assert "end_year_basic is 2050, not 2024" in str(compared(book))


def test_a_table_that_stops_early_is_compared_as_far_as_it_goes(results, compared):
    comparison = compared(outlook(results["zero"], last_year=2059), "zero")
    assert (comparison.matches, comparison.cells) == (True, 36 * 26)
    assert "stops in 2059" in str(comparison)
    assert "no final rates" in str(comparison)


@pytest.mark.parametrize(
    ("cell", "value", "words"),
    [
        ("D20", "#REF!", r"sheet '厚生年金', line 20, column 4 \(cell D20\): '#REF!' is not a number"),
        ("D113", "#REF!", "D113"),
        ("N11", "#DIV/0!", "N11"),
        ("D20", None, "the figure of 2027 is missing"),
        ("B20", 2026, "2026 is given twice"),
        ("B20", None, "is the row shifted"),
        ("B113", None, "is the row shifted"),
    ],
)
def test_a_damaged_table_is_refused_with_its_cell(results, compared, cell, value, words):
    book = outlook(results["past"])
    book["厚生年金"][cell] = value
    with pytest.raises(InputError, match=words):
        compared(book)


def test_a_sheet_of_other_figures_is_refused(compared):
    book = openpyxl.Workbook()
    book.active.title = "厚生年金"
    for year in range(2024, 2030):
        book.active.append([year, *(1.5 + year % 7 * column for column in range(1, 20))])
    with pytest.raises(InputError, match="do not add up"):
        compared(book)


def test_a_cut_off_workbook_is_refused(results, tmp_path):
    path = saved(outlook(results["past"]), tmp_path / PAST)
    path.write_bytes(path.read_bytes()[:5000])
    with pytest.raises(InputError, match="cut off"):
        nenkin.compare(results["past"], path)


@pytest.mark.parametrize("case", ["past", "high", "coverage", "longer", "aligned"])
def test_the_scenario_chooses_among_the_books_of_both_zips(results, archives, case):
    assert nenkin.compare(results[case], archives, 1e-12)


def test_a_scenario_without_a_book_is_refused(results, archives):
    with pytest.raises(InputError, match="none of its 3 outlooks"):
        nenkin.compare(results["high"], archives / "001286771.zip")


def test_two_different_books_of_one_scenario_are_refused_but_copies_are_not(results, tmp_path):
    shutil.copy(saved(outlook(results["past"]), tmp_path / "a" / PAST), tmp_path / PAST)
    (tmp_path / f"~${PAST}").write_bytes(b"locked")
    assert nenkin.compare(results["past"], tmp_path)
    saved(outlook(results["high"]), tmp_path / PAST)
    with pytest.raises(InputError, match="fit the same scenario"):
        nenkin.compare(results["past"], tmp_path)


@pytest.mark.parametrize(
    ("folder", "name", "settings"),
    [
        (
            "",
            "04.　人口中位　１人当たりゼロ成長ケース　－機械的に調整を進めた場合－",
            {"economy": "zero-growth"},
        ),
        ("", "11.　出生低位　過去30年投影ケース　－機械的に調整を進めた場合－", {"fertility": "low"}),
        (LAW_FOLDER, "02.　人口中位　成長型経済移行・継続ケース", {"economy": "growth-transition"}),
        (LAW_FOLDER, "01.　死亡高位　過去30年投影ケース", {"mortality": "high"}),
        (LAW_FOLDER, "27.　入国超過数6.9万人　過去30年投影ケース", {"migration": "low"}),
        (LAW_FOLDER, "30.　知らない前提　過去30年投影ケース", None),
        ("", "15.　適用拡大④　人口中位　過去30年投影ケース", {"options": ["coverage-4"]}),
        (OPTIONS_FOLDER, "07.　何か　過去30年投影ケース", {"options": ["coverage-2"]}),
        (OPTIONS_FOLDER, "07.　何か　高成長実現ケース", None),
        (OPTIONS_FOLDER, "27.　何か", {"options": ["pay-cap-830"], "fertility": "low"}),
        (OPTIONS_FOLDER, "40.　人口中位　過去30年投影ケース", None),
        (
            OPTIONS_FOLDER,
            "41.　適用拡大②＋調整期間の一致　過去30年投影ケース",
            {"options": ["coverage-2", "aligned-adjustment"]},
        ),
        ("", "83.　人口中位　過去30年投影ケース", {"economy": "past-30-years-cycle"}),
        (
            "",
            "85.　名目下限撤廃　高成長実現ケース",
            {"economy": "high-growth-cycle", "options": ["no-nominal-floor"]},
        ),
    ],
)
def test_a_books_name_and_number_tell_its_scenario(folder, name, settings):
    identity = identify(folder, name, [])
    assert (identity and identity.scenario) == (settings and Scenario(**settings))


def test_a_renamed_book_is_known_by_its_description(results, tmp_path):
    for name, case, words in (
        ("a", "high", "経済：高成長実現ケース"),
        ("b", "past", "経済：過去30年投影ケース"),
    ):
        saved(outlook(results[case], description=words), tmp_path / f"{name}.xlsx")
    assert nenkin.compare(results["past"], tmp_path, 1e-12)


def test_reproduce_gives_each_known_book_a_verdict(results, archives, monkeypatch, tmp_path):
    by_scenario = {nenkin.load(folder).scenario: folder for folder in results.values()}
    by_scenario[Scenario()] = results["high"]
    loaded = {scenario: nenkin.load(folder) for scenario, folder in by_scenario.items()}
    for result in loaded.values():
        result._summary |= {"inputs": {"kind": "other"}, "engines": {}}
    monkeypatch.setattr(reproduction, "run", lambda scenario, *_, **__: loaded[scenario])
    done = CliRunner().invoke(app, ["reproduce", "--data", str(tmp_path), "--published", str(archives)])
    assert done.exit_code == 1
    assert [line.split()[0] for line in done.output.splitlines() if "MISS" in line] == ["past-30-years"]
    assert "4 of 5 cases match" in done.output
    assert "1 name no scenario" in done.output


def test_downloaded_books_take_the_place_of_the_built_in_figures(archives, monkeypatch):
    monkeypatch.setenv("NENKIN_DOWNLOADS", str(archives))
    cases = {case.name: case.figures for case in read_published().cases}
    assert len(cases) == 16
    assert "001286770.zip" in cases["past-30-years"].notes[0]
    assert not cases["low-fertility"].notes


@pytest.mark.parametrize(
    ("case", "form"),
    [
        ("zero-growth", {"last_year": 2059}),
        ("aligned-adjustment", {}),
        ("contribution-45-years", {"basis": 1.125}),
    ],
)
def test_books_of_the_real_figures_are_read_whole(valuation, tmp_path, case, form):
    expected = valuation / "expected" / case
    comparison = nenkin.compare(expected, saved(outlook(expected, **form), tmp_path / "book.xlsx"), 1e-12)
    assert comparison.matches, comparison
    assert comparison.cells == {"zero-growth": 36 * 26, "aligned-adjustment": 5 + 97 * 9}.get(case, CELLS)
