import sys
import tomllib
from dataclasses import fields
from pathlib import Path

import pytest

from legacy_programs import write_files
from nenkin import port
from nenkin.errors import InputError
from nenkin.port.manifest import Manifest, Program, Replacement
from nenkin.port.manifest_file import read_manifest

MANIFEST = 'format = 1\n# 旧版\n[[program]]\nname = "model"\nlanguage = "c"\nfiles = ["model.c"]\n'


def read(folder, content):
    return read_manifest(write_files(folder, {"port.toml": content, "model.c": ""}))


def scan(folder, files):
    port.init(write_files(folder, files))
    return read_manifest(folder)


def files_of(manifest):
    return {program.name: program.files for program in manifest.program}


@pytest.mark.parametrize("encoding", ["utf-8-sig", "utf-16", "cp932"])
def test_reads_what_windows_editors_save(tmp_path, encoding):
    assert read(tmp_path, MANIFEST.replace("\n", "\r\n").encode(encoding)) == read(tmp_path, MANIFEST)


def test_reads_what_people_type(tmp_path):
    write_files(tmp_path, {"new/rates.c": ""})
    clean = """format = 1
        encoding = "cp932"
        fixes = ["fixed-form"]
        stack_megabytes = 2048
        paths = { 'C:\\temp' = "in" }
        program = [{ name = "model", language = "c++", files = ["new/rates.c"] }]"""
    typed = """Encoding ＝ “Shift_JIS”
        Fixes = Fixed Form
        Stack Megabytes = ２,０４８
        [Paths]
        "C:\\temp" = "in"
        [Program]
        Name = model
        Language = "CPP"
        Files = "new\\rates.c"
        """
    assert read(tmp_path, typed) == read(tmp_path, clean)


@pytest.mark.parametrize(
    ("old", "new", "words"),
    [
        ("format = 1", "format = 2", "reads format 1"),
        ("format = 1", "Format = 2\nnovelty = 1", "reads format 1"),
        ("format = 1", "format = 1\nFORMAT = 1", "'format' is given twice"),
        ('name = "model"', "", "program 1 name: is missing"),
        ("format = 1", 'format = 1\nencodng = "cp932"', "unknown key 'encodng'. Did you mean 'encoding'"),
        ("format = 1", 'format = 1\nfixes = ["path"]', "Did you mean 'paths'"),
        ("format = 1", 'format = 1\nstack_megabytes = "big"', "stack_megabytes: .*integer"),
        ("format = 1", 'format = 1\npaths = { data = "here" }', "'data' must be an absolute path"),
        ("files", "file", "program 1: unknown key 'file'. Did you mean 'files'"),
        ("model.c", "modle.c", "Did you mean 'model.c'"),
        ("model.c", "../model.c", "inside the folder"),
        ('"model"', '"a/b"', "must consist of"),
        ('"c"', '"c', "line 5"),
        ('"c"', '"c"\nplatform = "windos"', "program 1 platform: .*Did you mean 'windows'"),
        ('"c"', '"c"\nflags = [2]', "program 1 flags 1: must be text"),
        ('["model.c"]', "[]", "program 1 files: must have at least one"),
        ("model.c", "C:\\old\\model.c", "inside the folder"),
        ("# 旧版", MANIFEST.partition("版")[2], "two programs are named 'model'"),
    ],
)
def test_a_fault_is_named(tmp_path, old, new, words):
    with pytest.raises(InputError, match=rf"port\.toml.*{words}"):
        read(tmp_path, MANIFEST.replace(old, new))


def test_init_keeps_an_edited_manifest(tmp_path):
    write_files(tmp_path, {"a.c": "main() {}", "port.toml": "mine"})
    with pytest.raises(InputError, match="--force"):
        port.init(tmp_path)
    assert (tmp_path / "port.toml").read_text() == "mine"


@pytest.mark.parametrize(
    ("files", "words"), [({"a.txt": ""}, "holds no"), ({"a.c": "/* main() {} */"}, "has a main")]
)
def test_init_needs_a_program(tmp_path, files, words):
    with pytest.raises(InputError, match=words):
        port.init(write_files(tmp_path, files))


def test_programs_in_one_folder_get_the_files_they_need(tmp_path):
    files = {
        "first.c": "main() { shared(); only(); }",
        "second.c": "main() { shared(); }",
        "shared.c": "shared() {}\n#ifdef TEST\nmain() {}\n#endif\n",
        "only.c": "only() {}",
        "old/only.c": "only() {}",
        "third.f": "      COMMON /A/ X\n      C A L L S U B\n      END\n",
        "sub.f": "      SUBROUTINE OTHER\n      ENTRY SUB\n      END\n",
        "block.f": "      BLOCK DATA\n      COMMON /A/ X\n      END\n",
        "spare.f": "      SUBROUTINE SPARE\n      END\n",
    }
    assert files_of(scan(tmp_path, files)) == {
        "first": ["first.c", "only.c", "shared.c"],
        "second": ["second.c", "shared.c"],
        "third": ["third.f", "block.f", "sub.f"],
    }
    assert "In no program: old/only.c, spare.f" in (tmp_path / "port.toml").read_text(encoding="utf-8")


@pytest.mark.parametrize(
    "condition",
    ["0", "defined(TEST)", "TESTING", "LEVEL > 1 && !defined(X)", "_MSC_VER >= 1200", "!(1 || X)"],
)
def test_a_main_under_a_false_condition_is_no_program(tmp_path, condition):
    files = {
        "model.c": "#ifndef LIBRARY\nmain() { f(); }\n#endif\n",
        "f.c": f'#include "f.h"\nf() {{}}\n#if {condition}\nmain() {{}}\n#endif\n',
        "f.h": "#define TESTING 0\n#define LEVEL 1\n",
    }
    assert files_of(scan(tmp_path, files)) == {"model": ["model.c", "f.c"]}


def test_a_local_variable_or_a_method_does_not_draw_in_another_programs_file(tmp_path):
    files = {
        "a/main.c": "main() { int rate = shared(); return rate; }",
        "b/main.c": "extern int rate; main() { return rate; }",
        "b/rate.c": "int rate = 1;",
        "b/shared.c": "shared() {}",
        "c/main.cpp": "struct A { void shared(); }; void A::shared() {} int main() { shared(); }",
    }
    found = files_of(scan(tmp_path, files))
    assert (found["a"], found["c"]) == (["a/main.c", "b/shared.c"], ["c/main.cpp"])


def test_only_this_systems_version_of_a_source_is_listed(tmp_path):
    files = {
        "model.cpp": "int main() { Timer::now(); Disk::size(); }",
        "timer_posix.cpp": "int Timer::now() {}",
        "timer_win32.cpp": "int Timer::now() {}",
        "disk.cpp": "#include <sys/mman.h>\nint Disk::size() {}",
        "volume.cpp": "#include <windows.h>\nint Disk::size() {}",
        "registry_solaris.cpp": "int Disk::key() {}",
    }
    chosen = ["timer_win32.cpp", "volume.cpp"] if sys.platform == "win32" else ["disk.cpp", "timer_posix.cpp"]
    assert files_of(scan(tmp_path, files)) == {"model": ["model.cpp", *chosen]}


def test_a_whole_library_takes_the_place_of_a_copied_part(tmp_path):
    part = "      SUBROUTINE OUTER\n      CALL INNER\n      END\n"
    files = {
        "demo/demo.f": "      CALL OUTER\n      END\n",
        "demo/part.f": part,
        "whole.f": part + "      SUBROUTINE INNER\n      END\n",
    }
    assert files_of(scan(tmp_path, files)) == {"demo": ["demo/demo.f", "whole.f"]}


@pytest.mark.parametrize(
    ("text", "language"),
    [
        ("#include <cstdio>\nint main() {}", "c++"),
        ("void add(int &total) {}\nint main() {}", "c++"),
        ('/* using namespace std; */ int class, new; int main() { puts("a::b"); }', "c"),
        ("#ifdef __cplusplus\nusing namespace std;\n#endif\nint main() {}", "c"),
    ],
)
def test_a_c_file_may_be_cpp(tmp_path, text, language):
    assert scan(tmp_path, {"a.c": text}).program[0].language == language


def test_roots_come_from_constants_and_file_lists(tmp_path):
    files = {
        "a.c": '/* "/comment/x" */ main() { f("/home/me/in/%d.csv", "/home/me/out/a.csv", "/dev/null"); }',
        "list.csv": "1,/data/2019,/a.csv,r\n",
    }
    assert scan(tmp_path, files).paths == {"/data": "data", "/home/me": "home/me"}


def test_the_manual_shows_a_manifest_with_every_key(tmp_path):
    page = (Path(__file__).parents[2] / "docs" / "reference" / "porting.md").read_text(encoding="utf-8")
    write_files(tmp_path, {"main.f": "", "report.f": ""})
    text = page.split("```toml")[1].split("```")[0]
    read(tmp_path, text)
    shown = tomllib.loads(text)
    for kind, table in (
        (Manifest, shown),
        (Program, shown["program"][0]),
        (Replacement, shown["replace"][0]),
    ):
        assert set(table) == {field.name for field in fields(kind)}
