"""The four answers of a report on two runs, and Japanese pages with nothing left in English."""

import html
import re
import tarfile
from dataclasses import fields
from pathlib import Path

import openpyxl
import pytest

import nenkin
from nenkin.analyses import cost, household_gains
from nenkin.analyses.household.people import model_couple
from nenkin.assumptions.rules import OPTIONS
from nenkin.assumptions.rules.change import changeable_names
from nenkin.assumptions.scenario import SETTINGS
from nenkin.cli.analyse import command
from nenkin.model.stages import STAGES
from nenkin.reports import write_report
from nenkin.reports.identifiers import identified

RELEASED = Path(__file__).parents[2] / "fixtures" / "released" / "version-1" / "folders.tar.xz"
SCENARIOS = {
    "現行": {},
    "一致": {"options": ["aligned-adjustment"]},
    "改正": {
        "options": ["pension-age-67", "category3-premium", "contribution-45-years"],
        "law": 2025,
        "total_fertility": 1.2,
        "changes": [
            {"rule": "basic.state_share", "value": 0.55, "from_year": 2030},
            {"rule": "slide.carry_over", "value": True, "from_year": 2030},
        ],
    },
}
# The product's name, abbreviations that Japanese uses too, digests, flags, and the fixture's own reason.
AS_TYPED = re.compile(r"nenkin|GDP|[0-9a-f]{64}|--[a-z]+ [A-Z]+|Relax the earnings test[^.]*")


@pytest.fixture(scope="module")
def folders(tmp_path_factory):
    root = tmp_path_factory.mktemp("two-runs")
    for name, settings in SCENARIOS.items():
        nenkin.run(nenkin.Scenario(**settings)).save(root / name)
    with tarfile.open(RELEASED) as archive:
        archive.extractall(root, filter="data")
    (root / "result").rename(root / "旧版")
    return root


@pytest.fixture
def page(folders, tmp_path):
    def write(*names, language="en"):
        write_report([folders / name for name in names], tmp_path / "page.html", language)
        return html.unescape((tmp_path / "page.html").read_text("utf-8"))

    return write


def parts(source, name):
    return re.findall(rf'class="{name}">(.*?)</', source)


def test_two_runs_open_with_four_answers(page, folders):
    source = page("現行", "一致")
    base, aligned = (nenkin.load(folders / name) for name in ("現行", "一致"))
    assert parts(source, "question") == [
        "Replacement rate",
        "The pension in yen",
        "The cost",
        "Who gains and who loses",
    ]
    assert source.index('class="cards"') < source.index("<table")
    gains = household_gains(aligned, base, [model_couple()]).set_index("birth_year")
    assert parts(source, "figure") == [
        f"{100 * (aligned.summary['replacement_total'] - base.summary['replacement_total']):+.1f} points",
        f"{round(gains.monthly_gain[1995], -2):+,.0f} yen",
        f"{cost(aligned, base).extra_subsidy_2024_wages.max() / 1e12:+.1f} trillion yen",
        f"−{-gains.lifetime_gain.min() / 1e6:.1f} to {gains.lifetime_gain.max() / 1e6:+.1f} million yen",
    ]
    assert "It is lower in" in parts(source, "finding")[0]
    assert "<h2>Who gains and who loses" in source and "<h2>What it costs" in source


def test_the_answers_say_what_would_mislead_without_them(page):
    source = page("現行", "改正")
    rate, pension, paid, gains = parts(source, "finding")
    assert "for a claim at 65" in parts(source, "measure")[0]
    assert "Over its working life it pays" in pension and "the pension over a lifetime" in gains
    assert "The largest cut in a month" not in source
    assert "on the 45-year basis" in rate and "if claimed at 65" in rate
    assert "starts 2 years later" in pension and "category 3 up to" in paid
    assert "not the effect of a reform alone" in source[: source.index("</header>")]
    assert set(parts(page("現行", "現行"), "figure")) == {"No change"}


def test_the_workbook_has_the_answers_too(folders, tmp_path):
    write_report([folders / "現行", folders / "一致"], tmp_path / "book.xlsx", "ja")
    book = openpyxl.load_workbook(tmp_path / "book.xlsx", read_only=True)
    assert {"世帯ごとの損得", "費用と負担者"} <= set(book.sheetnames)
    assert any(str(row[0]).startswith("費用：") for row in book["概要"].values if row)


def test_the_canadian_and_swedish_sections_come_only_when_asked_for(page, folders):
    def titles(*names):
        return set(re.findall(r"<h2>(.*?)</h2>", page(*names)))

    for name in ("swedish", "steady-state"):
        command(name, folders / "現行", folders / "asked")
    plain = titles("現行")
    assert len(titles("現行", "asked") - plain) == 2
    assert {"Households' pensions", "Who pays"} <= plain


@pytest.mark.parametrize(
    "names", [["改正"], ["現行", "一致"], ["現行", "改正"], ["現行", "旧版", "sweep", "paths", "analyses"]]
)
def test_a_japanese_page_leaves_nothing_in_english(page, names):
    source = re.sub(r"<style>.*?</style>", "", page(*names, language="ja"), flags=re.DOTALL)
    texts = re.findall(r">([^<]+)<", source) + re.findall(r'aria-label="([^"]+)"', source)
    assert [text for text in texts if re.search("[A-Za-z]{2}|百万|千人", AS_TYPED.sub("", text))] == []
    assert "万人" in texts and any(text.startswith("兆円") for text in texts)


def test_persons_are_counted_in_each_languages_own_unit(page, folders):
    total = nenkin.load(folders / "現行").insured.total[0]
    assert f">{total / 1e4:,.0f}<" in page("現行", "一致", language="ja")
    assert f">{total / 1e6:.1f}<" in page("現行", "一致")


def test_every_name_that_a_user_can_set_has_japanese():
    names = [
        *SETTINGS,
        *OPTIONS,
        *STAGES,
        *changeable_names(),
        *(each.name for each in fields(nenkin.Process)),
    ]
    assert [name for name in names if re.search("[a-z]{2}", identified(name).ja)] == []
