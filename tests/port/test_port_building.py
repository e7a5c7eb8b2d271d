import re

import pytest

from legacy_programs import contents, needs_compilers, write_files
from nenkin import port
from nenkin.errors import InputError
from nenkin.port import toolchain

pytestmark = needs_compilers
HELLO = 'main() { puts("one"); }\n'


@pytest.fixture
def sources(tmp_path):
    port.init(write_files(tmp_path / "sources", {"hello.c": HELLO}))
    return tmp_path / "sources"


def add_to_manifest(sources, text):
    with (sources / "port.toml").open("a", encoding="utf-8") as manifest:
        manifest.write(text)


@pytest.mark.parametrize(
    ("name", "text", "line"),
    [
        ("bad.c", 'main() {\n  fopen("/a/b", "r");\n  int x = ;\n}\n', 3),
        ("bad.for", "      OPEN (1, FILE='/a/b')\nC\n      X = = 1\n      END\n", 3),
        ("unlinked.c", 'main() {\n  puts("");\n  nowhere();\n}\n', 3),
    ],
)
def test_an_error_names_the_original_line_and_leaves_nothing(tmp_path, name, text, line):
    port.init(write_files(tmp_path / "sources", {name: text}))
    with pytest.raises(InputError, match=re.escape(f"{(tmp_path / 'sources' / name).as_posix()}:{line}:")):
        port.build(tmp_path / "sources", tmp_path / "deep" / "build")
    assert [path.name for path in tmp_path.iterdir()] == ["sources"]


def test_an_earlier_build_is_replaced_only_by_a_good_one(sources):
    out = sources / "build"
    assert port.build(sources, out) == ["hello"]
    write_files(out, {"work/mine.txt": "kept"})
    before = contents(out)
    write_files(sources, {"hello.c": "main() { ) }"})
    with pytest.raises(InputError):
        port.build(sources, out)
    assert contents(out) == before
    write_files(sources, {"hello.c": HELLO.replace("one", "two")})
    port.init(sources, force=True)
    assert port.build(sources, out) == ["hello"]
    assert port.run(out, workdir=out / "work").stdout == "two\n"
    assert (out / "work/mine.txt").read_text() == "kept"


def test_cpp_may_call_fortran_and_openmp_reaches_the_linker(tmp_path):
    files = {
        "model.cpp": '#include <iostream>\nextern "C" int year_();\nint main() { std::cout << year_(); }\n',
        "year.f90": "integer function year()\nyear = 2021\n"
        "!$omp parallel num_threads(3) reduction(+:year)\nyear = year + 1\n!$omp end parallel\nend\n",
    }
    manifest = port.init(write_files(tmp_path / "sources", files))
    manifest.write_text(manifest.read_text().replace('# flags = ["-DLARGE"', 'flags = ["-fopenmp"'))
    port.build(tmp_path / "sources", tmp_path / "build")
    assert port.run(tmp_path / "build", workdir=tmp_path).stdout == "2024"


def test_another_folder_is_never_overwritten(sources, tmp_path):
    with pytest.raises(InputError, match="not an earlier build"):
        port.build(sources, write_files(tmp_path / "papers", {"thesis.txt": "years of work"}))
    with pytest.raises(InputError, match="holds the sources"):
        port.build(sources, sources)


def test_a_replacement_must_match(sources, tmp_path):
    add_to_manifest(sources, '[[replace]]\nold = "one"\nnew = "1"\n[[replace]]\nold = "three"\nnew = "3"\n')
    with pytest.raises(InputError, match="replace 2: 'three' matches nothing"):
        port.build(sources, tmp_path / "build")
    assert not (tmp_path / "build").exists()


def test_a_missing_compiler_is_named(tmp_path, monkeypatch):
    monkeypatch.setenv("FC", "no-such-fortran")
    port.init(
        write_files(tmp_path / "sources", {"a.f": "      CALL B\n      END\n      SUBROUTINE B\n      END\n"})
    )
    with pytest.raises(InputError, match=r"Fortran compiler 'no-such-fortran' was not found.*gfortran"):
        port.build(tmp_path / "sources", tmp_path / "build")


def test_the_missing_extra_is_named(sources, tmp_path, monkeypatch):
    monkeypatch.setattr(toolchain, "find_spec", lambda name: None)
    with pytest.raises(InputError, match=re.escape("nenkin[porting]")):
        port.build(sources, tmp_path / "build")
