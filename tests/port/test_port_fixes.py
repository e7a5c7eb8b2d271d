"""Each small program fails as it stands, and works once ported."""

import re
import shutil
import subprocess
from typing import get_args

import pytest

from legacy_programs import LEGACY, contents, needs_compilers, write_files
from nenkin import NenkinError, port
from nenkin.port.manifest import Fix

pytestmark = needs_compilers

INPUTS = {
    "oldhost/list.txt": "/oldhost/in/a.txt\n/elsewhere/b.txt\n",
    "oldhost/in/a.txt": "21\n",
    "elsewhere/b.txt": "100\n",
}
# What each program prints, and the files that it writes.
EXPECTED = {
    "euc_jp": ("①老齢∑ 8\n", {"結果.txt": b"\xad\xa1\xcf\xb7\xce\xf0\xad\xf4"}),
    "cp932": ("①予定表 能力 表示 2 8868\n", {}),
    "cp932_fortran": ("①表能\n", {"NENKIN/生命表.TXT": "①表\n".encode("cp932")}),
    "paths": (
        '121 fopen("/oldhost/x")\n',
        {"oldhost/final/sum.txt": b"121\n", "oldhost/copy/sum.txt": b"121\n"},
    ),
    "streams": ("  21 1 4\n", {"oldhost/streams/twice.txt": b"42\n"}),
    "fortran_paths": (" 21 T\n", {"oldhost/fortran/report.txt": b" 21\n"}),
    "fixed_form": ("43313 60\n", {}),
    "intrinsic": ("  40.0   2.0\n 2\n", {}),
    "library_name": ("round(20) 2.30\n", {}),
    "descriptors": ("IT'S!  7 <N> 1 2 3\n  42           5\n  1  2  3\n 0.25E+01\n 0.25E+02\n", {}),
    "loose_types": (" 0.0 0\n", {}),
    "overlapping": (" 4.\n", {}),
    "precision": ("  2.0  2.0 -3.0100.0\n", {}),
    "counted_line": (" 7 8 SURVIVOR\n", {}),
    "returns": ("100 years\n", {}),
    "static_locals": (" 15\n", {}),
    "large_stack": ("99\n", {}),
    "closing": ("closed\n", {"first.txt": b"late", "second.txt": b"kept"}),
    "old_c": ("0.75 20.0 5 1\n", {}),
    "replacement": ("1989\n", {}),
}
# For each fix, a program that all the others together do not mend.
NEEDED_BY = {
    "encoding": "cp932",
    "paths": "paths",
    "fixed-form": "fixed_form",
    "name-clashes": "library_name",
    "vendor-extensions": "descriptors",
    "loose-types": "loose_types",
    "static-locals": "static_locals",
    "large-stack": "large_stack",
    "closing": "closing",
    "declarations": "old_c",
    "returns": "returns",
}


@pytest.mark.parametrize("name", EXPECTED)
def test_works_once_ported(name, legacy_build, workdir):
    printed, written = EXPECTED[name]
    assert port.run(legacy_build, program=name, workdir=write_files(workdir, INPUTS)).stdout == printed
    for file, content in written.items():
        assert (workdir / file).read_bytes().replace(b"\r\n", b"\n") == content


@pytest.mark.parametrize("name", EXPECTED)
def test_fails_as_it_stands(name, workdir):
    sources = sorted(path for path in (LEGACY / name).iterdir() if path.suffix in (".c", ".f", ".FOR"))
    compiler = "g++" if name == "streams" else "gcc" if sources[0].suffix == ".c" else "gfortran"
    write_files(workdir, INPUTS)
    done = subprocess.run(
        [compiler, "-O1", "-w", *sources, "-lm", "-o", workdir / "plain"], capture_output=True
    )
    if done.returncode == 0:
        done = subprocess.run([workdir / "plain"], cwd=workdir, capture_output=True, timeout=60)
    assert done.returncode != 0 or done.stdout.replace(b"\r\n", b"\n") != EXPECTED[name][0].encode()


@pytest.mark.parametrize("fix", get_args(Fix))
def test_fails_without_its_fix(fix, tmp_path, workdir):
    name = NEEDED_BY[fix]
    manifest = port.init(shutil.copytree(LEGACY / name, tmp_path / name))
    text, count = re.subn(f'(?m)^ +"{fix}",.*', "", manifest.read_text(encoding="utf-8"))
    assert count == 1
    manifest.write_text(text, encoding="utf-8")
    try:
        port.build(tmp_path / name, tmp_path / "build")
        printed = port.run(tmp_path / "build", workdir=write_files(workdir, INPUTS)).stdout
    except NenkinError as error:
        assert re.search(r"main\.[cf]:\d+|wide\.f:\d+|crashed|failed with exit status", str(error))
    else:
        assert printed != EXPECTED[name][0]


def test_the_originals_are_untouched(legacy_build, legacy_sources):
    after = {name: content for name, content in contents(legacy_sources).items() if name.name != "port.toml"}
    assert after == contents(LEGACY)


def test_every_change_has_a_reason(legacy_build):
    diff = (legacy_build / "changes.diff").read_text(encoding="utf-8")
    reasons = [line.split("@@")[2].strip() for line in diff.splitlines() if line.startswith("@@")]
    assert len(reasons) > 50 and all(reasons)
    assert "replacement: the licence server is gone" in reasons
    assert '-    FILE *out = fopen("結果.txt", "w");\n+    FILE *out = nenkin_fopen("結果.txt", "w");' in diff


def test_each_language_has_its_binding(legacy_build):
    def module(name):
        return next((legacy_build / "programs" / name).glob("_program*")).read_bytes()

    assert b"_cffi_backend" in module("old_c") and b"_cffi_backend" in module("streams")
    assert b"f2py" in module("intrinsic")
