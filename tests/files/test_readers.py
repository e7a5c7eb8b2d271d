"""The helpers that every reader shares."""

import unicodedata
import zipfile
from contextlib import suppress

import pytest
import xlsxwriter
from hypothesis import given
from hypothesis import strategies as st

from nenkin import InputError
from nenkin.files import limits
from nenkin.files.archive import Archive
from nenkin.files.cells import parse_cells
from nenkin.files.headed_table import read_headed
from nenkin.files.spelling import choose_name, parse_fraction, parse_percent, parse_year, path_named_in
from nenkin.files.text import decode, read_text
from nenkin.files.toml import read_toml
from zips import zipped

ENCODINGS = ["utf-8", "utf-8-sig", "utf-16", "utf-16-le", "utf-16-be", "utf-32", "cp932", "euc_jp"]


@pytest.mark.parametrize(
    "text", ["2030年,1\n", "表,ソ\n\n令和１２年度,▲１", "２００１,０.１２３４５６７８９０１２\n"]
)
@pytest.mark.parametrize("end", ["\n", "\r\n", "\r"])
def test_text_survives_every_encoding_and_line_end(text, end):
    assert {decode(text.replace("\n", end).encode(encoding)) for encoding in ENCODINGS} == {text}


@pytest.mark.parametrize("word", ["実質", "試算", "将来", "女子", "雇用ﾒ割合", "年金"])
@pytest.mark.parametrize("encoding", ["cp932", "euc_jp"])
def test_a_short_text_that_is_sound_in_both_japanese_encodings_is_read_in_its_own(word, encoding):
    assert decode(word.encode(encoding)) == word


@pytest.mark.parametrize(
    ("year", "spellings"),
    [
        (2030, "2030 2030.0 2,030 2030年度 ２０３０年 FY2030 令和12 R12 ｒ１２ 令和12(2030)年度 2030（R12）"),
        (2019, "令和元年度 平成31 H31"),
        (None, "2030.5 R0 2030(R11) 令和 12年度 2030年度末 2030-31"),
    ],
)
def test_years(year, spellings):
    assert {parse_year(spelt) for spelt in spellings.split()} == {year}


@given(st.integers(-99999, 99999))
def test_a_per_cent_sign_moves_the_point_and_loses_no_digit(hundredths):
    assert parse_percent(f"{hundredths / 100}％") == hundredths / 100
    assert parse_fraction(f"{hundredths / 100}%") == hundredths / 10_000


def test_names_are_matched_whatever_their_case_spacing_and_width():
    known, aliases = ["past-30-years", "high-growth"], {"過去30年投影": "past-30-years"}
    for spelt in (" Past 30 Years", "ＰＡＳＴ＿30_years", "過去３０年　投影"):
        assert choose_name("economy", spelt, known, aliases) == "past-30-years"
    with pytest.raises(InputError, match="Did you mean 'past-30-years'"):
        choose_name("economy", "past-20-years", known, aliases)


def test_a_windows_path_is_relative_to_its_file(tmp_path):
    assert path_named_in(tmp_path / "case.toml", "前提\\new¥e.csv") == tmp_path / "前提" / "new" / "e.csv"


@pytest.mark.parametrize(("stored", "typed"), [("NFD", "NFC"), ("NFC", "NFD")])
def test_a_name_from_a_mac_is_found_however_it_is_composed(tmp_path, stored, typed):
    file = tmp_path / unicodedata.normalize(stored, "データ/ゼロ.csv")
    file.parent.mkdir()
    file.write_bytes(b"1")
    name = unicodedata.normalize(typed, "データ/ゼロ.csv")
    assert path_named_in(tmp_path / "case.toml", name).samefile(file)
    assert read_text(tmp_path / name) == "1"


def test_other_columns_are_kept_or_ignored_on_request(tmp_path):
    (tmp_path / "t.csv").write_text('Year\n\n年度,Own one,Rate\n2030,"a\nb",5%\n2031,c,1\n', "utf-8")
    kept = read_headed(tmp_path / "t.csv", ["year"], ["rate", "absent"], others="keep")
    assert kept.columns == ("year", "Own one", "rate")
    found = [(row.line, row.year(), row.fraction("rate"), row.text("absent")) for row in kept.rows]
    assert found == [(4, 2030, 0.05, ""), (6, 2031, 1, "")]
    assert read_headed(tmp_path / "t.csv", ["year", "rate"], others="ignore").columns == ("year", "rate")


def test_member_names_are_read_as_cp932():
    """The second byte of 表 is a backslash."""
    archive = Archive("a.zip", zipped({"掲載表/表.csv": b"1", "掲載表/": b""}))
    assert archive.names == ["掲載表/表.csv"]
    assert archive.read("掲載表/表.csv") == b"1"


@pytest.mark.parametrize("name", ["../a", "b/../../a", "/a", "C:/a", "..\\a"])
def test_a_member_outside_the_archives_folder_is_refused(name):
    with pytest.raises(InputError, match="outside"):
        Archive("a.zip", zipped({name: b""}))


def test_no_damage_to_an_archive_changes_what_is_read():
    content = b"20,1,2\n" * 9
    sound = zipped({"a.csv": content}, zipfile.ZIP_DEFLATED)
    for at in range(len(sound)):
        with pytest.raises(InputError):
            Archive("a.zip", sound[:at])
        with suppress(InputError):
            flipped = sound[:at] + bytes([sound[at] ^ 1]) + sound[at + 1 :]
            assert Archive("a.zip", flipped).read("a.csv") == content


def test_what_is_beyond_a_limit_is_refused(tmp_path):
    (tmp_path / "big").write_bytes(b"#" * (limits.SETTINGS_BYTES + 1))
    with xlsxwriter.Workbook(tmp_path / "far.xlsx") as book:
        book.add_worksheet().write("XFD1048576", 1)
    small = zipped({"a": b"12"})
    crowded = small[:-12] + (limits.ARCHIVE_MEMBERS + 1).to_bytes(2, "little") + small[-10:]
    for words, read in [
        ("1 MiB", lambda: read_toml(tmp_path / "big")),
        ("cells", lambda: read_headed(tmp_path / "far.xlsx", ["year"])),
        ("cells", lambda: parse_cells(b"1,2\n" * 5000 + b"1," * 5000)),
        ("lines", lambda: parse_cells(b"\n" * (limits.LINES + 1))),
        ("50,000", lambda: Archive("a.zip", crowded)),
        ("MiB", lambda: Archive("a.zip", small, unpacked_limit=1)),
        ("MiB", lambda: Archive("a.zip", small).read("a", limit=1)),
    ]:
        with pytest.raises(InputError, match=f"the limit is .*{words}"):
            read()
