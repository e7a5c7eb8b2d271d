"""Programs behave as on their old platforms."""

import json
import shutil
import struct

import pytest

from legacy_programs import LEGACY, needs_compilers, write_files
from nenkin import port
from nenkin.port.manifest_file import read_manifest
from platform_cases import CASES, DATA

pytestmark = [needs_compilers, pytest.mark.filterwarnings("error::nenkin.port.PortWarning")]

RELEASED = LEGACY.parent / "released" / "port"


@pytest.fixture
def run(legacy_build, workdir):
    write_files(workdir, DATA)
    return lambda name, stdin="": port.run(legacy_build, program=name, workdir=workdir, stdin=stdin).stdout


def test_init_names_each_platform(legacy_sources):
    platforms = {program.name: program.platform for program in read_manifest(legacy_sources).program}
    expected = {
        "visual_cpp": "windows",
        "turbo_c": "dos",
        "ms_fortran": "windows",
        "dec_fortran": "dec",
        "sun_c": "big-endian",
        "paths": "linux",
        "records": "unknown",
        "lines": "unknown",
    }
    assert {name: platforms[name] for name in expected} == expected


@pytest.mark.parametrize("name", CASES)
def test_behaves_as_on_its_platform(name, run, workdir):
    typed, printed, written = CASES[name]
    assert run(name, typed).split() == printed.split()
    assert {file: (workdir / file).read_bytes() for file in written} == written


def test_data_that_was_converted_already_is_not_swapped(run, workdir):
    write_files(workdir, {"rates.bin": struct.pack("<i2d", 2024, 0.5, 1.25)})
    with pytest.warns(port.PortWarning, match="rates.bin seems to hold little-endian"):
        assert run("sun_c").startswith("2024 1.25")


def test_fortran_learns_from_its_data_at_run_time(run, workdir):
    with pytest.warns(
        port.PortWarning, match="TABLES/QX.DAT does not exist, so the program reads tables/qx.dat"
    ):
        assert run("records").split() == ["2024", "65", "1.50", "0.25"]
    write_files(workdir, {"old.bin": struct.pack("<iifi", 8, 2024, 1.5, 8), "TABLES/QX.DAT": "0.5\n"})
    assert run("records").split() == ["2024", "65", "1.50", "0.50"]


def test_c_learns_from_its_data_at_run_time(run, workdir):
    with pytest.warns(port.PortWarning) as caught:
        assert run("lines", "F\r\nM\r\n") == "3 women\n"
    beginnings = [
        "tables/sex.txt is a text file of Windows",
        "the input is text of Windows",
        "rates.bin seems to hold big-endian numbers",
        "tables/QX.DAT does not exist, but tables/qx.dat does",
    ]
    for beginning in beginnings:
        assert sum(str(warning.message).startswith(beginning) for warning in caught) == 1
    assert (workdir / "tables/qx.dat").read_text() == "0.25\n"


def test_data_of_this_machine_gets_no_warning(run, workdir):
    (workdir / "tables/qx.dat").unlink()
    write_files(workdir, {"tables/sex.txt": "F\n", "rates.bin": struct.pack("<i2d", 2024, 0.5, 1.25)})
    assert run("lines", "F\n") == "2 women\n"


def test_a_manifest_and_a_record_of_the_last_release_behave_as_before(tmp_path):
    """The program keeps its CR, its letter case and this machine's rand(). The build only gives advice."""
    sources, build = shutil.copytree(RELEASED, tmp_path / "released"), tmp_path / "build"
    work = write_files(tmp_path / "work", {"MODEL/sex.txt": b"F\r\n"})
    with pytest.warns(port.PortWarning, match=r'main\.c:7: .*Add platform = "windows"'):
        port.build(sources, build)
    assert port.run(build, workdir=work).stdout == "13 0 1\n"
    old, new = (
        json.loads(path.read_text()) for path in (sources / "record.json", build / "nenkin-port.json")
    )
    old["programs"]["released"]["module"] = new["programs"]["released"]["module"]
    (build / "nenkin-port.json").write_text(json.dumps(old))
    assert port.run(build, workdir=work).stdout == "13 0 1\n"
