import re
import sys
from html.parser import HTMLParser
from xml.etree.ElementTree import Element

import openpyxl
import pytest
from typer.testing import CliRunner

import nenkin
from made_up import write_result
from nenkin import InputError, reports
from nenkin.cli.app import app
from nenkin.reports import write_report
from nenkin.reports.markup import add, as_html

LONGER = 'economy = "high-growth"\noptions = ["contribution-45-years"]'
ALIGNED = 'options = ["aligned-adjustment"]'
UNBALANCED = {"end_year_basic": 2120, "balanced_basic": False, "exhaustion_year_basic": 2059}


class Page(HTMLParser):
    def __init__(self, path):
        super().__init__()
        self.tags, self.texts = [], []
        self.source = path.read_text("utf-8")
        self.feed(self.source)

    def handle_starttag(self, tag, attrs):
        self.tags.append((tag, dict(attrs)))

    def handle_data(self, data):
        self.texts.append(data)

    @property
    def answer(self):
        return re.search(r'class="answer">(.*?)</p>', self.source)[1]


@pytest.fixture
def page(tmp_path):
    def write(*folders, language="en"):
        write_report(folders, tmp_path / "report.html", language)
        return Page(tmp_path / "report.html")

    return write


@pytest.fixture
def result(tmp_path):
    return lambda name="run", *settings, **summary: write_result(tmp_path / name, *settings, **summary)


@pytest.mark.parametrize(
    ("scenario", "summary", "english", "japanese"),
    [
        (
            "",
            {},
            "falls from 61.0% in 2024 to 51.0% in 2050, when the slide ends, and never",
            "2050年度には51.0%に低下し",
        ),
        (
            "",
            {"basic": 0.2},
            "to 45.0% in 2050, when the slide ends, and is below 50% from 2042",
            "2042年度に50%を下回る",
        ),
        ("", {"basic": 0.2498}, "to 49.98% in 2050", "49.98%"),
        ("", {"basic": 0.36, "end_year_basic": 2024}, "no adjustment is needed", "調整は不要"),
        (
            "",
            UNBALANCED,
            "National Pension does not balance, and its reserve runs out in 2059",
            "2059年度に枯渇",
        ),
        (
            'changes = [{ rule = "balance.horizon_year", value = 2060 }]',
            {"exhaustion_year_basic": 2066},
            "; but the reserve of the National Pension runs out in 2066",
            "国民年金の積立金は2066年度に枯渇する",
        ),
        (
            ALIGNED,
            {"end_year_earnings": 2050},
            "2050, when the one slide of both pensions ends",
            "同時に終了する2050",
        ),
        (LONGER, {}, "51.0% on the 40-year basis (57.4% on the 45-year basis)", "45年加入で57.4%"),
        (
            "stop_at_floor = true",
            UNBALANCED
            | {"basic": 0.25, "end_year_basic": 2050, "ending_basic": "floor", "floor_crossing_year": 2050},
            "stops at the 50% floor in 2050, and the replacement rate ends at 50.0%; "
            "but the National Pension does not",
            "下限の50%で給付水準の調整を止め",
        ),
        (
            "hold_replacement_rate = 0.51",
            {"solved_contribution_rate": 0.1912, "solved_monthly_premium": 18_000, "solved_from_year": 2026},
            "at 51.0% takes, from 2026, a contribution rate of 19.12% and a national premium of 18,000 yen",
            "保険料率を19.12%",
        ),
        ("", {"inputs": {"kind": "sample"}}, "With the built-in sample (not Japan)", "サンプルデータによる"),
    ],
)
def test_the_page_opens_with_the_answer(page, result, scenario, summary, english, japanese):
    folder = result("run", scenario, **summary)
    assert english in page(folder).answer
    assert japanese in page(folder, language="ja").answer


def test_2120_is_never_given_as_an_end_year(page, result):
    shown = page(result(**UNBALANCED))
    assert "2120" not in shown.answer
    assert "no balance" in shown.texts
    assert not any("slide ends: 2120" in text for text in shown.texts)


def test_the_page_needs_nothing_else_and_describes_its_charts(page, result):
    shown = page(result(), language="ja")
    tags = [tag for tag, _ in shown.tags]
    assert shown.tags[0] == ("html", {"lang": "ja"})
    assert not {"script", "img", "link", "iframe"} & set(tags)
    assert not re.search(r"https?:|url\(|@import", shown.source)
    assert all(attributes["aria-label"] for tag, attributes in shown.tags if tag == "svg")
    assert tags.count("figure") == tags.count("details") >= 7
    assert {"下限 50%", "基礎 調整終了 2050年度", "収支と積立金", "被保険者数", "前提と出所"} <= set(
        shown.texts
    )


def test_several_results_are_set_against_the_first(page, result, tmp_path):
    shown = page(result("a/run"), result("b/run", ALIGNED, basic=0.3), result("short", **UNBALANCED))
    assert "ranges from 51.0% (a/run) to 55.0% (b/run), a gap of 4.0 points" in shown.answer
    assert "not financed in short" in shown.answer
    assert {"+4.00", "Differences", "Both schemes together: income"} <= set(shown.texts)
    assert tmp_path.name not in shown.source


def test_published_figures_stand_beside_ours_but_not_beside_the_sample(page, result):
    texts = page(result()).texts
    row = texts.index("Final rate, total (%)")
    assert texts[row + 1 : row + 5] == ["51.000", "50.392", "+12.07", "MISS"]
    assert "50.392" not in page(result("sample", inputs={"kind": "sample"})).texts
    assert "Published" not in page(result("unpublished", 'mortality = "high"')).texts


def test_thirty_results_fit_a_page(page, result):
    folder = result()
    assert len(page(*[folder] * 30).source.encode()) < reports.PAGE_BYTES


@pytest.mark.parametrize(
    "text", ["=1+1", "<script>alert(1)</script>", "<r>x</r>", "{0}&amp;", "http://a.test", "#REF!"]
)
def test_users_text_stays_text(page, result, tmp_path, text):
    folder = result(re.sub(r"[<>:/]", "_", text), inputs={"kind": "other", "digest": text})
    assert text in page(folder).texts
    write_report([folder, result()], tmp_path / "book.xlsx")
    cells = [
        cell for sheet in openpyxl.load_workbook(tmp_path / "book.xlsx") for row in sheet for cell in row
    ]
    assert text in {cell.value.strip() for cell in cells if cell.data_type == "s"}
    assert not any(cell.data_type in "fe" or cell.hyperlink for cell in cells)
    assert nenkin.compare(folder, tmp_path / "book.xlsx", 1e-12)


def test_no_angle_bracket_is_left_in_an_attribute():
    html = as_html(add(Element("div"), "p", 'a="<b>', aria_label="<b>"))
    assert html == '<p aria-label="&lt;b&gt;">a="&lt;b&gt;</p>'


def test_the_workbook_has_the_ministrys_cells(result, tmp_path):
    folder = result("run", LONGER)
    write_report([folder], tmp_path / "book.xlsx", "ja")
    sheet = openpyxl.load_workbook(tmp_path / "book.xlsx")["厚生年金"]
    first = nenkin.load(folder).employees.iloc[0]
    wanted = {"B17": 2024, "B113": 2120, "M11": 0.51 * 45 / 40, "N12": 2050, "R17": 61 * 45 / 40}
    wanted |= {"C17": first.income / 1e12, "M17": first.reserve / 1e12, "O17": first.reserve_ratio}
    assert {cell: sheet[cell].value for cell in wanted} == pytest.approx(wanted)
    assert [sheet[cell].value for cell in ("O12", "C15", "C16")] == ["調整なし", "収入合計", "兆円"]
    assert sheet.freeze_panes == "C17"


def test_compare_reads_each_result_back(result, tmp_path):
    folders = [
        result(),
        result("b", LONGER, 0.27),
        result("c", ALIGNED, 0.28),
        result("d", basic=0.2, **UNBALANCED),
    ]
    write_report(folders, tmp_path / "book.xlsx", "ja")
    comparisons = [nenkin.compare(folder, tmp_path / "book.xlsx", 1e-14) for folder in folders]
    assert all(comparisons)
    assert [comparison.cells for comparison in comparisons] == [
        5 + 97 * 33,
        5 + 97 * 33,
        5 + 97 * 16,
        4 + 97 * 33,
    ]
    assert not nenkin.compare(result("other", LONGER, 0.3), tmp_path / "book.xlsx")


def test_a_report_that_fails_leaves_the_earlier_one(result, tmp_path, monkeypatch):
    folder, out = result(), tmp_path / "out" / "report.html"
    assert CliRunner().invoke(app, ["report", str(folder), "--out", str(out)]).exit_code == 0
    earlier = out.read_bytes()

    def refuse(*_):
        raise PermissionError(13, "Permission denied")

    monkeypatch.setattr(type(out), "replace", refuse)
    with pytest.raises(InputError, match="open in another program"):
        write_report([folder], out, "ja")
    assert [(path.name, path.read_bytes()) for path in out.parent.iterdir()] == [(out.name, earlier)]


@pytest.mark.parametrize(
    ("folder", "out", "language", "words"),
    [
        ("run", "a.pdf", "en", r"must end in \.html or \.xlsx"),
        ("run", "a.html", "fr", "unknown language 'fr'"),
        ("nowhere", "a.html", "en", "there is no such folder"),
        ("run", "run/summary.json/a.html", "en", "cannot be written"),
    ],
)
def test_bad_arguments_are_refused(result, tmp_path, folder, out, language, words):
    result()
    with pytest.raises(InputError, match=words):
        write_report([tmp_path / folder], tmp_path / out, language)
    assert [path.name for path in tmp_path.iterdir()] == ["run"]


def test_a_result_shows_a_summary_in_a_notebook(result):
    shown = nenkin.load(result())._repr_html_()
    assert "51.0% in 2050" in shown
    assert len(shown) < 3000


def test_a_result_plots_itself(result):
    figure = pytest.importorskip("matplotlib.figure").Figure()
    lines = nenkin.load(result()).plot(figure.subplots()).lines
    assert [line.get_ydata()[-1] for line in lines] == pytest.approx([51, 26, 25, 50])


def test_a_plot_without_matplotlib_names_the_extra(result, monkeypatch):
    monkeypatch.setitem(sys.modules, "matplotlib", None)
    with pytest.raises(ImportError, match=r"nenkin\[plots\]"):
        nenkin.load(result()).plot()


def test_a_real_runs_report_holds_its_analyses_and_reads_back(page, tmp_path):
    folder = tmp_path / "run"
    nenkin.run(nenkin.Scenario(options=["aligned-adjustment"])).save(folder)
    assert (
        CliRunner()
        .invoke(app, ["analyse", "indicators", str(folder), "--out", str(tmp_path / "a")])
        .exit_code
        == 0
    )
    shown = page(folder, tmp_path / "a")
    assert "sample (not Japan)" in shown.answer
    assert shown.source.count("<h2>Financial indicators") == 1
    assert "Economic assumptions" in shown.texts
    write_report([folder], tmp_path / "book.xlsx")
    assert nenkin.compare(folder, tmp_path / "book.xlsx", 1e-13)
    row = [cell.value for cell in openpyxl.load_workbook(tmp_path / "book.xlsx")["国年年金及び厚年年金"][30]]
    assert [sum(row[3:8]), sum(row[9:12])] == pytest.approx([row[2], row[8]])
