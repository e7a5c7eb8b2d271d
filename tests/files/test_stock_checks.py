"""Damaged, shifted, swapped and foreign stock files."""

import shutil

import pytest

from nenkin import InputError, InputWarning
from nenkin.files import folder as folders
from nenkin.files.cache import user_cache
from nenkin.files.folder import InputFolder
from nenkin.files.provenance import kind_of
from nenkin.files.text import read_text
from nenkin.model.stages.employee_benefits import inputs
from nenkin.pipeline.inspection import find_problems, take_inventory

pytestmark = pytest.mark.filterwarnings("error::nenkin.InputWarning")

STOCKS = "emp/data/u-rev/kisos"
MEMBERS, PENSIONERS = f"{STOCKS}/kou/hk2021-1.csv", f"{STOCKS}/kou/jk2021-1.csv"
MEMBER_BLOCK, PENSIONER_BLOCK = 83, 120


@pytest.fixture
def read(valuation, tmp_path):
    """Reads the private men's file after a change, and gives its kind.

    As in the real file, the title does not say that it is an estimate, and the numbers are not known.
    """

    def read_changed(name, change, source=None):
        text = read_text(valuation / "inputs" / (source or name)).replace("(推計値)", "")
        rows = [line.rstrip(", ").split(",") for line in text.split("\n")]
        rows[10][1] = "1"
        (tmp_path / name).parent.mkdir(parents=True)
        (tmp_path / name).write_text("\n".join(map(",".join, change(rows))), encoding="cp932")
        folder = InputFolder(tmp_path)
        (inputs._read_members if name == MEMBERS else inputs._read_pensioners)(folder, name, inputs.GROUPS[0])
        return kind_of(name, folder.files_read[name])

    return read_changed


def is_data(row):
    return row[0].isdecimal()


def each_row(change, rows=slice(None), only=lambda row: len(row) > 50):
    def changed(table):
        table[rows] = [change(row) if only(row) else row for row in table[rows]]
        return table

    return changed


def without(column):
    return lambda row: row[:column] + row[column + 1 :]


def swapped(one, other):
    return lambda row: [
        row[other] if at == one else row[one] if at == other else cell for at, cell in enumerate(row)
    ]


def blocks_swapped(size, block):
    start = 3 + size * (block - 1)
    middle, end = start + size, start + 2 * size
    return lambda rows: rows[:start] + rows[middle:end] + rows[start:middle] + rows[end:]


def titled(line, words):
    return each_row(lambda row: [row[0], words], slice(line - 1, line), bool)


def scaled(factor, size, block):
    rows = slice(3 + size * (block - 1), 3 + size * block)
    return each_row(lambda row: [row[0], *(str(float(cell) * factor) for cell in row[1:])], rows, is_data)


def reworded(rows):
    return [row if is_data(row) else ["見出し", "旧厚", "男子"] for row in rows]


@pytest.mark.parametrize(
    ("name", "change"),
    [
        (MEMBERS, reworded),
        (PENSIONERS, reworded),
        (MEMBERS, each_row(without(52))),
        (MEMBERS, each_row(lambda row: [row[0], *(f" {float(cell):.6E}" for cell in row[1:])], only=is_data)),
        (MEMBERS, titled(1, "令和３年度末")),
        (PENSIONERS, titled(2, "厚生年金（国共済等を除く）")),
    ],
)
def test_a_sound_file_passes_for_the_ministrys_however_it_is_worded(read, name, change):
    assert read(name, change) == "official"


@pytest.mark.parametrize(
    ("name", "change", "words"),
    [
        (MEMBERS, each_row(without(2)), "line 9, column 3: the heading has 2 after 0"),
        (
            MEMBERS,
            each_row(without(1)),
            "column 52: the row's total stands in the place of the last duration",
        ),
        (MEMBERS, each_row(without(9), only=is_data), "total stands in the place"),
        (MEMBERS, each_row(swapped(5, 30)), "line 9, column 6: the heading has 29 after 3"),
        (MEMBERS, blocks_swapped(MEMBER_BLOCK, 1), "line 4, column 2: block 1 has the heading of block 2"),
        (MEMBERS, blocks_swapped(MEMBER_BLOCK, 44), "block 44 has the heading of block 45"),
        (MEMBERS, titled(2, "地共済"), "line 2, column 2: the title says '地共済'"),
        (MEMBERS, titled(3, "2種"), "line 3, column 2: the title says '2種'"),
        (PENSIONERS, titled(4, "２種"), "line 4, column 2: the title says '２種'"),
        (PENSIONERS, blocks_swapped(PENSIONER_BLOCK, 2), "block 2 has the heading of block 3"),
        (PENSIONERS, each_row(swapped(53, 55)), "column 54: the heading '新法遺族' is out of place"),
        (PENSIONERS, each_row(swapped(5, 9)), "column 6: the heading '61' is out of place"),
    ],
)
def test_a_file_that_is_surely_wrong_is_refused(read, name, change, words):
    with pytest.raises(InputError, match=f"k2021-1.csv.*{words}"):
        read(name, change)


@pytest.mark.parametrize(
    ("name", "change", "words"),
    [
        (MEMBERS, titled(1, "2016年度末"), "the title says '2016年度末'"),
        (MEMBERS, titled(5, "待期"), "block 1 has the heading of block 2"),
        (
            MEMBERS,
            each_row(lambda row: [*row[:9], row[9] + "00", *row[10:]], slice(40, 41)),
            "line 41.*adds up",
        ),
        (MEMBERS, each_row(without(9), slice(420, 500), is_data), "this row has no total"),
        (
            MEMBERS,
            lambda rows: [*rows[:40], ["旧", *rows[40][1:]], *rows[40:]],
            "line 41, column 1: .*not read",
        ),
        (MEMBERS, scaled(0.001, MEMBER_BLOCK, 4), "the mean yearly pay"),
        (MEMBERS, scaled(12, MEMBER_BLOCK, 6), "the mean service"),
        (PENSIONERS, scaled(1000, PENSIONER_BLOCK, 2), "the mean yearly pension"),
    ],
)
def test_a_doubtful_file_draws_a_warning_and_is_not_called_the_ministrys(read, name, change, words):
    with pytest.warns(InputWarning, match=words):
        assert read(name, change) == "other"


def test_another_schemes_stock_shows_by_its_size(read):
    with pytest.warns(InputWarning, match="the number of members is 778,"):
        assert read(MEMBERS, titled(2, "厚生年金"), f"{STOCKS}/kok/hk2021-1.csv") == "other"


def copied(valuation, folder, source, name, old=b"", new=b""):
    (folder / name).parent.mkdir(parents=True, exist_ok=True)
    (folder / name).write_bytes((valuation / "inputs" / source).read_bytes().replace(old, new, 1))
    return InputFolder(folder)


WOMEN, MEN = (f"nat/base_data/kisosu/07_1{sex}_Gonen.csv" for sex in "fm")


@pytest.mark.parametrize(
    ("source", "name", "edit", "words"),
    [
        (f"{STOCKS}/kok/hk2021-1.csv", MEMBERS, (), "the numbers are those of .*kok/hk2021-1"),
        (f"{STOCKS}/kou/hk2021-2.csv", MEMBERS, (), "the numbers are those of .*kou/hk2021-2"),
        (WOMEN, MEN, (), "the numbers are those of"),
        (WOMEN, MEN, (b"60,0", b"60,1"), "the title is '07_1f_Gonen.csv'"),
    ],
)
def test_a_stock_under_anothers_name_is_refused(valuation, tmp_path, source, name, edit, words):
    with pytest.raises(InputError, match=words):
        copied(valuation, tmp_path, source, name, *edit).sheet(name)


def test_rates_under_anothers_name_draw_a_warning(valuation, tmp_path):
    source, name = (f"emp/data/u-rev/econ/econ-{number}.csv" for number in (3001, 3003))
    with pytest.warns(InputWarning, match=r"the numbers are those of .*econ-3001"):
        copied(valuation, tmp_path, source, name).sheet(name)


def test_the_inventory_does_not_call_a_cut_off_stock_the_ministrys(valuation, tmp_path):
    root = shutil.copytree(valuation / "inputs", tmp_path / "inputs", copy_function=shutil.copyfile)
    (root / MEMBERS).write_text(read_text(root / MEMBERS).replace("推計値", "")[:500_000], encoding="utf-8")
    inventory = take_inventory(InputFolder(root))
    assert (inventory.by_kind["other"], inventory.absent) == ([MEMBERS], [])


def test_no_check_doubts_any_of_the_valuations_files(valuation, monkeypatch):
    monkeypatch.setattr(folders, "names_of", lambda _: [])
    folder = InputFolder(valuation / "inputs", user_cache())
    assert find_problems(folder) == []
    assert folder.unfamiliar.keys() == folder.files_read.keys()
