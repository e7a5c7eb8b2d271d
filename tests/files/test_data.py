"""Finding the inputs, `nenkin data check` and `info`, and damage to each kind of input file."""

import re
import shutil

import pytest

from nenkin import InputError, Scenario
from nenkin.assumptions.economy import read_economy
from nenkin.assumptions.rules import current_law
from nenkin.assumptions.variants import Variants
from nenkin.cli.data import check, info
from nenkin.files.folder import InputFolder
from nenkin.files.locate import open_inputs
from nenkin.files.text import decode
from nenkin.model.stages import basic, employee_accounts, employee_benefits, insured, national
from nenkin.pipeline import inputs_of
from nenkin.pipeline.workers import Workers
from zips import skeleton, zipped

PREMIUMS = "bas/base_data/hoken17000.csv"
ECONOMY = "emp/data/u-rev/econ/econ-3003.csv"
# A file of each layout, with the line and the column of a number that is used.
PLACES = [
    (basic, PREMIUMS, 30, 2),
    (employee_accounts, "emp/data/ez-arev/nof2024.csv", 9, 2),
    (insured, "wakuc/data/sinj/pop2-110.csv", 120, 30),
    (insured, "wakuc/data/map/2023map.csv", 20, 2),
    (national, "nat/base_data/kisosu/06_1m_Tsuro_Kyu.csv", 9, 5),
    (national, "nat/base_data/kisoritu/QX-M2023.csv", 18, 73),
    (employee_benefits, "emp/data/u-rev/kisor/yuizor_kou2024.csv", 58, 40),
    (employee_benefits, "emp/data/u-rev/kisos/kou/hk2021-1.csv", 40, 3),
    (employee_benefits, "emp/data/u-rev/kisos/kou/jk2021-1.csv", 78, 27),
]
DAMAGE = {
    "#REF!": lambda cells, at: [*cells[:at], "#REF!", *cells[at + 1 :]],
    "emptied": lambda cells, at: [*cells[:at], "", *cells[at + 1 :]],
    "negative": lambda cells, at: [*cells[:at], "△5", *cells[at + 1 :]],
    "cell deleted": lambda cells, at: cells[:at] + cells[at + 1 :],
    "cell inserted": lambda cells, at: [*cells[:at], "0", *cells[at:]],
    "shifted": lambda cells, at: ["", *cells],
}


def unpack(files, folder):
    for name, content in files.items():
        (folder / name).parent.mkdir(parents=True, exist_ok=True)
        (folder / name).write_bytes(content)


def rows_of(path):
    return [line.rstrip(", ").split(",") for line in decode(path.read_bytes()).split("\n")]


def write_rows(path, rows, delimiter=",", encoding="utf-8"):
    path.write_bytes("\r\n".join(map(delimiter.join, rows)).encode(encoding))


@pytest.fixture(scope="module")
def pristine_copy(valuation, tmp_path_factory):
    folder = tmp_path_factory.mktemp("inputs") / "inputs"
    return shutil.copytree(valuation / "inputs", folder, copy_function=shutil.copyfile)


@pytest.fixture
def editable(valuation, pristine_copy):
    """Gives the path of a file in the copy, and puts the file back afterwards."""
    names = []
    yield lambda name: names.append(name) or pristine_copy / name
    for name in names:
        shutil.copyfile(valuation / "inputs" / name, pristine_copy / name)


@pytest.mark.parametrize("top", ["", "âfü[â^/suuri/rev2024/", "a/b/c/d/e/f/g/h/"])
def test_inputs_are_found_at_any_depth_beside_the_programs(tmp_path, top):
    unpack(skeleton(top) | {"âvâìâOâëâÇ/suuri/rev2024/emp/src/main.c": b""}, tmp_path)
    assert open_inputs(tmp_path).root == tmp_path / top


def test_a_folder_that_holds_the_zip_will_do(tmp_path):
    (tmp_path / "001365945.zip").write_bytes(zipped(skeleton()))
    assert open_inputs(tmp_path).place("bas").endswith("001365945.zip/データ/suuri/rev2024/bas")


def test_a_zip_and_a_folder_list_the_same_names(tmp_path):
    unpack(skeleton(), tmp_path / "folder")
    (tmp_path / "a.zip").write_bytes(zipped(skeleton()))
    for path in (tmp_path / "folder", tmp_path / "a.zip"):
        assert open_inputs(path).names("emp/data") == ["emp/data/u-rev/a.csv"]


@pytest.mark.parametrize(
    ("files", "words"),
    [({"a.csv": b""}, "no inputs here"), (skeleton("old/") | skeleton("new/x/"), "more than one set")],
)
def test_none_or_two_sets_of_inputs_are_refused(tmp_path, files, words):
    unpack(files, tmp_path / "folder")
    (tmp_path / "a.zip").write_bytes(zipped(files))
    for path in (tmp_path / "folder", tmp_path / "a.zip"):
        with pytest.raises(InputError, match=words):
            open_inputs(path)


def test_a_changed_zip_is_not_read_from_the_cache(tmp_path):
    for number in (5, 6):
        (tmp_path / "a.zip").write_bytes(zipped(skeleton(content=b"1,%d" % number)))
        assert open_inputs(tmp_path / "a.zip").sheet("bas/base_data/a.csv").take(1, 1) == [number]


def test_the_downloaded_zip_gives_the_same_inputs_with_no_flag(valuation, tmp_path, monkeypatch, capsys):
    root = valuation / "inputs"
    files = {f"データ/{path.relative_to(root).as_posix()}": path.read_bytes() for path in root.rglob("*.csv")}
    monkeypatch.setenv("NENKIN_DOWNLOADS", str(tmp_path))
    info()
    assert re.search("Kind: +sample", capsys.readouterr().out)
    assert inputs_of(Scenario(), None).provenance.kind == "sample"
    (tmp_path / "001365945.zip").write_bytes(zipped(files))
    assert inputs_of(Scenario(), None).provenance == inputs_of(Scenario(), root).provenance
    info()
    assert re.search("Kind: +estimated", capsys.readouterr().out)


def test_info_names_an_altered_file(pristine_copy, editable, capsys):
    path = editable(PREMIUMS)
    path.write_bytes(path.read_bytes().replace(b"17000", b"17001"))
    info(pristine_copy)
    assert re.search(f"(?s)Kind: +altered.*'other'.*Altered: +{PREMIUMS}", capsys.readouterr().out)


def test_check_lists_every_problem_once(pristine_copy, editable, capsys):
    check(pristine_copy)
    assert "no problem" in capsys.readouterr().out
    rows = rows_of(editable(PREMIUMS))
    rows[2][1], rows[5][2] = "#REF!", "-1"
    write_rows(editable(PREMIUMS), rows)
    cut = editable("emp/data/u-rev/kisos/sig/jk2021-2.csv")
    write_rows(cut, rows_of(cut)[:99])
    editable("wakuc/data/part/partnin2020-2029-5.csv").write_bytes(b"")
    editable("nat/base_data/kisoritu/birth_ratio_2.csv").unlink()
    with pytest.raises(InputError, match=r"^5 problems") as refusal:
        check(pristine_copy)
    for words in (
        "line 3, column 2",
        "line 6, column 3",
        "jk2021-2.csv, line 100",
        "2029-5",
        "birth_ratio_2",
    ):
        assert words in str(refusal.value)


@pytest.mark.parametrize(("stage", "name", "line", "column"), PLACES, ids=[place[1] for place in PLACES])
def test_damage_is_refused_with_its_line(pristine_copy, editable, stage, name, line, column):
    rows = rows_of(editable(name))
    before, cells, after = rows[: line - 1], rows[line - 1], rows[line:]
    damaged = [[*before, damage(cells, column - 1), *after] for damage in DAMAGE.values()]
    for changed in (*damaged, [*before, cells[: column - 1]]):
        write_rows(editable(name), changed)
        with pytest.raises(InputError, match=rf"{name.rpartition('/')[2]}, line {line}, column \d"):
            stage.read_inputs(open_inputs(pristine_copy), Variants(), current_law())


@pytest.mark.parametrize("threads", [1, 5])
def test_the_same_fault_comes_first_on_any_threads(pristine_copy, editable, threads):
    for name in ("kisos/kou/jk2021-3.csv", "kisor/hou_sig2024.csv"):
        editable(f"emp/data/u-rev/{name}").write_bytes(b"")
    editable("nat/base_data/kisoritu/QX-M2023.csv").write_bytes(b"")
    with Workers(threads) as workers, pytest.raises(InputError, match=r"jk2021-3\.csv"):
        inputs_of(Scenario(), pristine_copy, workers=workers)


@pytest.mark.parametrize(("delimiter", "encoding"), [(",", "cp932"), ("\t", "utf-16"), (";", "euc_jp")])
def test_inputs_as_excel_saves_them_are_the_same(valuation, pristine_copy, editable, delimiter, encoding):
    def formatted(cell):
        return f'"{int(cell):,}.0"' if re.fullmatch(r"\d{4,}", cell) else cell

    for name in (PREMIUMS, ECONOMY, "wakuc/data/map/2023map.csv", "emp/data/u-rev/kisor/kisor_kou2024.csv"):
        rows = [[*map(formatted, row), "", ""] for row in rows_of(editable(name))]
        write_rows(editable(name), [["財政検証", ""], ["", ""], *rows], delimiter, encoding)
    ours, theirs = (inputs_of(Scenario(), root) for root in (pristine_copy, valuation / "inputs"))
    assert ours.provenance == theirs.provenance


def test_a_rate_in_per_cent_is_refused(pristine_copy, editable):
    path = editable("emp/data/u-rev/kisor/kisor_kou2024.csv")
    rows = rows_of(path)
    rows[110][1] = str(100 * float(rows[110][1]))
    write_rows(path, rows)
    with pytest.raises(InputError, match=r"line 111, column 2: .*above the maximum of 10"):
        employee_benefits.read_inputs(open_inputs(pristine_copy), Variants(), current_law())


def test_the_ministrys_economy_is_in_per_cent(valuation, tmp_path):
    def read(spell):
        rows = [[row[0], *map(spell, row[1:])] for row in rows_of(valuation / "inputs" / ECONOMY)]
        unpack({ECONOMY: "\n".join(map(",".join, rows)).encode()}, tmp_path)
        return read_economy(InputFolder(tmp_path), "past-30-years").inflation.tolist()

    assert read("{}%".format) == read(str)
    with pytest.raises(InputError, match=r"line 1, column \d: .*fractions"):
        read(lambda cell: str(float(cell) / 100))
