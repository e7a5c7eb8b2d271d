import io
import struct
import unicodedata
import zipfile
import zlib

import pytest

from nenkin import InputError
from nenkin.files import limits
from nenkin.files.archive import Archive
from nenkin.files.locate import open_inputs
from zips import skeleton, zipped


def with_unicode_path(raw_name, name, checked_name=None):
    member = zipfile.ZipInfo(raw_name)
    field = b"\x01" + struct.pack("<I", zlib.crc32((checked_name or raw_name).encode())) + name.encode()
    member.extra = struct.pack("<HH", 0x7075, len(field)) + field
    content = io.BytesIO()
    with zipfile.ZipFile(content, "w") as archive:
        archive.writestr(member, b"1")
    return content.getvalue()


def test_the_unicode_path_field_names_a_member_unless_it_is_out_of_date():
    assert Archive("a.zip", with_unicode_path("__.csv", "見通し.csv")).read("見通し.csv") == b"1"
    assert Archive("a.zip", with_unicode_path("new.csv", "見通し.csv", "old.csv")).names == ["new.csv"]
    with pytest.raises(InputError, match="outside"):
        Archive("a.zip", with_unicode_path("a.csv", "../a.csv"))


def test_a_name_from_a_mac_is_composed():
    content = with_unicode_path("__", unicodedata.normalize("NFD", "オプション試算"))
    assert Archive("a.zip", content).names == ["オプション試算"]


def as_zip64(content, members, usual_bytes):
    body, (list_bytes, start) = content[:-22], struct.unpack("<II", content[-10:-2])
    record = struct.pack("<4sQHHIIQQQQ", b"PK\6\6", 44, 45, 45, 0, 0, members, members, list_bytes, start)
    locator = struct.pack("<4sIQI", b"PK\6\7", 0, len(body), 1)
    usual = struct.pack("<4s4HIIH", b"PK\5\6", 0, 0, 0xFFFF, 0xFFFF, usual_bytes, 0xFFFFFFFF, 0)
    return body + record + locator + usual


@pytest.mark.parametrize("usual_bytes", [47, 0xFFFFFFFF])
def test_the_members_of_a_64_bit_zip_are_counted_by_its_own_record(usual_bytes):
    small = zipped({"a": b"12"})
    assert Archive("a.zip", as_zip64(small, 1, usual_bytes)).read("a") == b"12"
    with pytest.raises(InputError, match="too many members"):
        Archive("a.zip", as_zip64(small, limits.ARCHIVE_MEMBERS + 1, usual_bytes))


INPUTS = zipped(skeleton("data/"))


def test_the_inputs_are_found_in_a_zip_inside_a_zip(tmp_path):
    members = {"資料.zip": zipped({"a.txt": b""}), "送付/001365945.zip": INPUTS, "送付/._001365945.zip": b"x"}
    (tmp_path / "outer.zip").write_bytes(zipped(members))
    folder = open_inputs(tmp_path / "outer.zip")
    assert folder.read("bas/base_data/a.csv") == b"1,2"
    assert "outer.zip/送付/001365945.zip/data/" in folder.place("bas")


@pytest.mark.parametrize(
    ("members", "words"),
    [
        ({"a.zip": INPUTS, "b.zip": INPUTS}, "more than one set"),
        ({"a.zip": zipped({"a": b""})}, "no inputs"),
        ({"a.zip": zipped({"bas/base_data/a": b""})}, "holds a.zip, which has only some"),
    ],
)
def test_inner_zips_must_hold_one_set_of_inputs(tmp_path, members, words):
    (tmp_path / "outer.zip").write_bytes(zipped(members))
    with pytest.raises(InputError, match=words):
        open_inputs(tmp_path / "outer.zip")


def test_a_folder_may_hold_the_zip_under_the_name_that_a_browser_gave_it(tmp_path):
    (tmp_path / "001365945 (1).zip").write_bytes(INPUTS)
    assert open_inputs(tmp_path).has("bas/base_data/a.csv")
