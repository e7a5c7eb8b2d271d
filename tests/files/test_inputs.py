import shutil
from concurrent.futures import ThreadPoolExecutor

import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st
from hypothesis.extra.numpy import array_shapes, arrays

from nenkin import InputError
from nenkin.files import cache as cache_module
from nenkin.files.cache import Cache, parse, user_cache
from nenkin.files.cells import parse_cells
from nenkin.files.folder import InputFolder
from nenkin.files.packed_cells import pack, unpack
from nenkin.files.spelling import parse_number

FINITE = st.floats(allow_nan=False, allow_infinity=False)
BLOCKS = arrays(np.float64, array_shapes(min_dims=2, max_dims=2, max_side=6), elements=FINITE | st.just(0.0))
SPELLINGS = st.sampled_from(["{!r}", " {!r} ", "{:.17e}", '"{!r}"'])
CSV_LIKE = st.text('0123456789,,,.-+eE "\n\n\tnaif#年△１', max_size=80)
CONTENT = "年齢,人数\n20,1.5,0\n21,-0.0,,7\n計,3\n".encode("cp932")
ESTIMATE = "emp/data/u-rev/kisos/kou/jk2021-3.csv"
PREMIUMS = "bas/base_data/hoken17000.csv"


def spelt(block, spelling="{!r}", end="\n"):
    return "".join(",".join(map(spelling.format, row)) + end for row in block.tolist())


def assert_same_cells(ours, theirs):
    assert ours.values.shape == theirs.values.shape
    assert ours.values.tobytes() == theirs.values.tobytes()
    assert ours.lines.tolist() == theirs.lines.tolist()


@given(FINITE)
def test_a_number_survives_its_spelling(number):
    assert parse_number(repr(number)) == number
    assert parse_number(f"{number:,.0f}".replace("-", "△")) == round(number)


@pytest.mark.parametrize(
    "cell", ["", "nan", "inf", "1e999", "#REF!", "1_000", "1,00", "0x10", "1 2", "--1", "10²"]
)
def test_what_is_no_finite_number_is_not_read_as_one(cell):
    assert parse_number(cell) is None


@given(
    BLOCKS,
    SPELLINGS,
    st.sampled_from(["\n", "\r\n", "\r", ",,\n\n"]),
    st.sampled_from(["utf-8", "utf-8-sig", "utf-16", "cp932", "euc_jp"]),
)
def test_numbers_and_fingerprint_do_not_depend_on_how_a_file_was_saved(block, spelling, end, encoding):
    parsed = parse(f"被保険者数{end}{spelt(block, spelling, end)}".encode(encoding))
    assert np.array_equal(parsed.cells.values, block)
    assert parsed.fingerprint == parse(spelt(block).encode()).fingerprint


@given(BLOCKS, st.data())
def test_the_least_change_of_a_number_changes_the_fingerprint(block, data):
    changed = block.copy()
    at = data.draw(st.integers(0, block.size - 1))
    changed.flat[at] = np.nextafter(block.flat[at], 0) if block.flat[at] else 5e-324
    assert parse(spelt(changed).encode()).fingerprint != parse(spelt(block).encode()).fingerprint


@given(CSV_LIKE)
def test_bulk_parsing_agrees_with_cell_by_cell_parsing(text):
    text = "1,2\n" * 80 + text.replace('"', "").replace("年", "x")
    rows = [[parse_number(cell) for cell in line.split(",")] for line in text.split("\n")]
    expected = {
        (line, column): number
        for line, row in enumerate(rows, start=1)
        for column, number in enumerate(row)
        if number is not None
    }
    cells = parse_cells(text.encode())
    found = np.argwhere(np.isfinite(cells.values))
    assert {(cells.lines[row], column): cells.values[row, column] for row, column in found} == expected


@given(st.binary(max_size=80) | CSV_LIKE.map(str.encode))
def test_any_content_parses_and_packs_without_loss(content):
    cells = parse(content).cells
    assert_same_cells(unpack(pack(cells)), cells)


@pytest.mark.parametrize(
    ("text", "words"),
    [
        ("20,1,2\n21,1,2\n", "line 3, column 1: the file ends"),
        ("20,1,2\n21,1,2\n22,1", "line 3, column 3: a number is missing"),
        ("20,1,2\n22,1,2\n23,1,2", "line 2, column 1: expected 21"),
        ("title\n20,1,2\n21,#REF!,2\n22,1,2", "line 3, column 2: '#REF!' is not a finite number"),
        ("20,1,2\n21,1,nan\n22,1,2", "line 2, column 3: 'nan' is not a finite number"),
        ("20,1,2\n21,-1,2\n22,1,2", "line 2, column 2: -1 is below"),
        ("20,1,2\n#REF!,1,2\n22,1,2", "line 2, column 1: expected 21, found '#REF!'"),
        (",20,1,2\n21,1,2\n22,1,2", "line 1, column 1: expected 20, found ''"),
        ("20,1,2\n21,,2\n22,1,2", "line 2, column 2: a number is missing"),
        ("20,1,2\n21,-1,2\n23,1,2", "line 2, column 2: -1 is below"),
        ("20;1;2\n21;x;2\n22;1;2", "line 2, column 2: 'x' is not"),
        ("20,1,2\n21,0,1,2\n22,1,2", "line 2, column 4: .*shifted"),
    ],
)
def test_a_sheet_names_the_place_of_a_fault_with_a_cold_and_a_warm_cache(tmp_path, text, words):
    (tmp_path / "ages.csv").write_text(text, "utf-8")
    for _ in range(2):
        sheet = InputFolder(tmp_path, Cache(tmp_path / "cache")).sheet("ages.csv")
        with pytest.raises(InputError, match=f"ages.csv, {words}"):
            sheet.take(3, (1, 2), keys={0: [20, 21, 22]})


def test_the_earliest_bad_row_is_named_whichever_key_it_is_in(tmp_path):
    (tmp_path / "ages.csv").write_text("1,20,5\n1,22,5\n2,20,5\n", "utf-8")
    with pytest.raises(InputError, match="line 2, column 2: expected 21"):
        InputFolder(tmp_path).sheet("ages.csv").take(3, 2, keys={0: 1, 1: [20, 21, 22]})


def test_years_and_per_cent_may_be_spelt_out_in_an_input():
    cells = parse_cells("年度,2030年度,2031年度\n2030年度,1.62%\nR13,2".encode())
    assert cells.values.tolist() == [[2030, 0.0162], [2031, 2]]


def test_a_warm_cache_does_not_parse(tmp_path, monkeypatch):
    cold = Cache(tmp_path).parse(CONTENT)
    monkeypatch.delattr(cache_module, "parse_cells")
    warm = Cache(tmp_path).parse(CONTENT)
    assert_same_cells(warm.cells, cold.cells)
    assert warm.fingerprint == cold.fingerprint


def test_no_damage_to_an_entry_changes_what_is_read(tmp_path):
    Cache(tmp_path / "other").parse(b"1,2,3")
    cache, expected = Cache(tmp_path / "cache"), parse(CONTENT)
    cache.parse(CONTENT)
    (entry,), (foreign,) = cache.folder.iterdir(), (tmp_path / "other").iterdir()
    sound = entry.read_bytes()
    cut = [sound[:at] for at in range(len(sound))]
    flipped = [sound[:at] + bytes([sound[at] ^ 1]) + sound[at + 1 :] for at in range(len(sound))]
    for damaged in (*cut, *flipped, foreign.read_bytes()):
        entry.write_bytes(damaged)
        parsed = cache.parse(CONTENT)
        assert_same_cells(parsed.cells, expected.cells)
        assert parsed.fingerprint == expected.fingerprint
        assert entry.read_bytes() == sound


def test_another_parsers_entries_are_not_used(tmp_path, monkeypatch):
    with monkeypatch.context() as earlier:
        earlier.setattr(cache_module, "_parser_digest", lambda: b"earlier")
        earlier.setattr(cache_module, "parse_cells", lambda *_: parse_cells(b"9,9"))
        Cache(tmp_path).parse(CONTENT)
    assert_same_cells(Cache(tmp_path).parse(CONTENT).cells, parse(CONTENT).cells)


def test_an_unwritable_cache_is_no_cache(tmp_path):
    (tmp_path / "file").touch()
    cache = Cache(tmp_path / "file" / "cache")
    cache.trim()
    assert_same_cells(cache.parse(CONTENT).cells, parse(CONTENT).cells)


def test_writers_at_once_leave_one_sound_entry(tmp_path):
    with ThreadPoolExecutor(8) as pool:
        for parsed in pool.map(Cache(tmp_path).parse, [CONTENT] * 64):
            assert_same_cells(parsed.cells, parse(CONTENT).cells)
    assert len(list(tmp_path.iterdir())) == 1


def test_a_large_cache_is_trimmed_of_its_own_files_only(tmp_path, monkeypatch):
    monkeypatch.setenv("NENKIN_CACHE", str(tmp_path))
    monkeypatch.setattr(cache_module, "_MOST_ENTRIES", 4)
    cache = user_cache()
    for number in range(6):
        cache.parse(b"%d" % number)
    (cache.folder / "notes.txt").touch()
    cache.trim()
    assert sorted(path.suffix for path in tmp_path.rglob("*.*")) == [".cells", ".cells", ".txt"]


def test_every_file_of_the_valuation_is_recognised(valuation):
    """The digest is fixed too: results store it, and later releases must find the same."""
    folder = InputFolder(valuation / "inputs")
    for path in folder.root.rglob("*.*"):
        folder.sheet(path.relative_to(folder.root).as_posix())
    assert folder.provenance().kind == "estimated"
    assert folder.provenance().digest.startswith("0746568d6bb555d9")


@pytest.mark.parametrize(
    ("name", "changes", "kind"),
    [
        (PREMIUMS, {"\n": ",,\n\n"}, "estimated"),
        (PREMIUMS, {"17000": "17001"}, "other"),
        (ESTIMATE, {"推計値": ""}, "estimated"),
        (ESTIMATE, {",0,0,": ",1,0,"}, "estimated"),
        (ESTIMATE, {"推計値": "", ",0,0,": ",1,0,"}, "official"),
    ],
)
def test_the_kind_of_inputs_follows_their_numbers_and_their_mark(valuation, tmp_path, name, changes, kind):
    for copied in (PREMIUMS, ESTIMATE):
        (tmp_path / copied).parent.mkdir(parents=True)
        shutil.copyfile(valuation / "inputs" / copied, tmp_path / copied)
    text = (tmp_path / name).read_text("cp932")
    for old, new in changes.items():
        assert old in text
        text = text.replace(old, new)
    (tmp_path / name).write_text(text, "utf-16")
    folder = InputFolder(tmp_path)
    folder.sheet(PREMIUMS)
    folder.sheet(ESTIMATE)
    assert folder.provenance().kind == kind
