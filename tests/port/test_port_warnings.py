"""What `init` concludes from a source, and what it warns of, without building anything."""

import struct
import warnings
from pathlib import Path

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from legacy_programs import needs_compilers, write_files
from nenkin import port
from nenkin.port.fixes import fix_program
from nenkin.port.inspections import adapt, gather_clues
from nenkin.port.manifest import Program
from nenkin.port.manifest_file import read_manifest
from nenkin.port.source import Source
from nenkin.port.source_folder import SourceFolder, list_files

DOS, WINDOWS, SUN = "#include <alloc.h>\n", "#include <tchar.h>\n", "#include <sunmath.h>\n"
DEC, SPARC = "CDEC$ DEFINE A\n", "C     FOR THE SPARC\n"


def c(body, before="\n"):
    """The body stands on line 3."""
    return f"{before}int main() {{\n{body}\n}}\n"


def fortran(*lines, before="C\n"):
    """The first statement stands on line 2."""
    return before + "".join(
        f"{line}\n" if line[0].isdigit() else f"      {line}\n" for line in (*lines, "END")
    )


def init(folder, files):
    with warnings.catch_warnings(record=True, action="always") as caught:
        port.init(write_files(folder, files))
    return read_manifest(folder).program[0], [str(warning.message) for warning in caught]


def mended(folder):
    manifest = read_manifest(folder)
    return fix_program(folder, list_files(folder), manifest, manifest.program[0]).compiled[0].text


DIRECT = "OPEN(8,FILE='Q',ACCESS='DIRECT',RECL={})"
RISKS = [
    ("a.c", c("struct { long n; } r[2]; fread(r, sizeof r, 1, f);"), 3, "holds a long"),
    (
        "a.c",
        c("row *r; fread(&r[i], 8, 1, f);", "typedef long N; typedef struct { N n; } row;\n"),
        3,
        "a long",
    ),
    ("a.c", c("char b[8]; fread(b, sizeof(long), 2, f);"), 3, "holds a long"),
    ("a.cpp", c("std::vector<long> v; in.read((char *)v.data(), 8);"), 3, "holds a long"),
    ("a.c", c("int n; fwrite(&n, 2, 1, f);", DOS), 3, "holds an int"),
    ("a.c", c("struct { char c; double x; } r; fread(&r, 9, 1, f);", DOS), 3, "pragma pack"),
    ("a.c", c("struct { time_t t; } r; fread(&r, 4, 1, f);", WINDOWS), 3, "holds a time_t"),
    ("a.c", c("void *p; fread(p, 4, 1, f);", WINDOWS), 3, "is not clear"),
    ("a.c", c("struct { int n; float x; } r; fread(&r, 8, 1, f);", SUN), 3, "were big-endian"),
    ("a.c", c("union { int n; char c[4]; } u;", SUN), 3, "opposite order"),
    ("a.c", c("f(i++, v[i]);", SUN), 3, "the order in which"),
    ("a.c", c("unsigned long s; s = s * 1103515245 + 12345;"), 3, "meant to overflow"),
    ("a.c", c("unsigned s; s = s * 25173 + 13849;", DOS), 3, "had 2 on DOS"),
    ("a.c", c("return LONG_MAX > 0;", WINDOWS), 3, "depends on its size"),
    ("a.c", c("return rand() / 32768.0;"), 3, "Microsoft C"),
    ("a.c", c("return clock() / 1000;", WINDOWS), 3, "CLOCKS_PER_SEC"),
    ("a.c", c('system("copy a b");', WINDOWS), 3, "written for DOS"),
    ("a.c", c('open("a", O_RDONLY);', WINDOWS), 3, "Use fopen"),
    ("a.c", c('printf("%.0f", x);', WINDOWS), 3, "prints 2.5 as 2"),
    ("a.c", c('printf("%12.4e", x);', WINDOWS), 3, "digits of the exponent"),
    ("a.c", c("unsigned long crc = 0xFFFFFFFFL;", WINDOWS), 3, "its sign bit"),
    ("a.c", c("strcpy(s, s + 1);"), 3, "overlap"),
    ("a.c", c("qsort(v, 2, 4, f);", WINDOWS), 3, "equal items"),
    ("a.c", c("", "#include <graphics.h>\n"), 1, "does not exist here"),
    ("a.cpp", c("for (int i = 0; i < 3; i++) {} return i;", "int i;\n"), 3, "the outer variable"),
    ("a.f", fortran("N=1", before="$STORAGE:2\n"), 1, "INTEGER*2"),
    ("a.f", fortran("N=1", before="!DEC$ REAL:8\n"), 1, "-fdefault-real-8"),
    ("a.f", fortran("N=1", before="$DO66\n"), 1, "at least once"),
    ("a.f", fortran("N=1", before="!DEC$ ATTRIBUTES C :: F\n"), 1, "has no effect here"),
    ("a.f", fortran("N=1", before="!DEC$ IF DEFINED(BIG)\n!DEC$ ENDIF\n"), 1, '"-DBIG"'),
    ("a.f", fortran(DIRECT.format(100), "READ(8,REC=2) X"), 2, "RECL is taken in bytes"),
    ("a.f", fortran(DIRECT.format(100), "READ(8,REC=2) X", before=DEC), 2, "RECL is taken in words"),
    ("a.f", fortran("X=RAND(ISEED)"), 2, "call RAN in its place"),
    ("a.f", fortran("CALL RANDOM_NUMBER(X)", before=DEC), 2, "from run to run"),
    ("a.f", fortran("N=.TRUE."), 2, "was -1"),
    ("a.f", fortran("REAL*8 PI", "PI=3.14159265358979", before=DEC), 3, "D exponent"),
    ("a.f", fortran("10    FORMAT(1H1,'TITLE')", before=DEC), 2, "first character"),
    ("a.f", fortran("WRITE(6,'(''0'',I4)') N"), 2, "first character"),
    ("a.f", fortran("READ(8,*) X", before=DEC), 2, "fort.8"),
    ("a.f", fortran("CALL LIB$WAIT(1.)"), 2, "LIB$WAIT"),
    ("a.f", fortran("PRINT *,'A\\n'", before=SPARC), 2, "-fbackslash"),
    ("a.f", fortran("INTEGER*2 H(2)", "EQUIVALENCE (H,N)", before=SPARC), 3, "opposite order"),
]


@pytest.mark.parametrize(("name", "text", "line", "words"), RISKS, ids=[risk[3] for risk in RISKS])
def test_a_risk_is_named_with_its_file_and_line(tmp_path, name, text, line, words):
    (message,) = init(tmp_path, {name: text})[1]
    assert message.startswith(f"{(tmp_path / name).as_posix()}:{line}: ") and words in message


@pytest.mark.parametrize(
    ("files", "platform"),
    [
        ({"a.c": c("fflush(stdin);")}, "windows"),
        ({"a.c": c("return rand() / (RAND_MAX + 1);")}, "windows"),
        ({"a.c": c("return rand() / TOP;", "#define TOP 32767.0\n#include <unistd.h>\n")}, "big-endian"),
        ({"a.c": c("").replace("\n", "\r\n")}, "windows"),
        ({"a.c": c("", "#include <stdint.h>\n").replace("\n", "\r\n")}, "unknown"),
        ({"a.c": c('fopen("/home/a/b", "r");').replace("\n", "\r\n")}, "linux"),
        ({"a.c": c('int n; fread(&n, 4, 1, fopen("a", "r"));').replace("\n", "\r\n")}, "linux"),
        ({"a.c": c(""), "a.dsp": ""}, "windows"),
        ({"a.c": c('fopen("QX.DAT", "r");'), "data/qx.dat": ""}, "windows"),
        ({"a.c": c('fopen("a.bin", "rb");'), "a.bin": struct.pack(">3f", 1.1, 2.5, 300)}, "big-endian"),
        ({"a.c": c('fopen("a.bin", "rb"); ntohl(n);'), "a.bin": struct.pack(">3i", 1, 2, 3)}, "unknown"),
        ({"a.c": c('fopen("a.bin", "rb");'), "a.bin": struct.pack("<3f", 1.1, 2.5, 300)}, "unknown"),
        ({"a.f": fortran("REAL Q(9)", DIRECT.format("N"), "READ(8,REC=1) (Q(I),I=1,N)")}, "dec"),
        ({"a.f": fortran("N=1", before="$DEBUG\n")}, "dos"),
    ],
)
def test_the_platform_follows_from_the_evidence(tmp_path, files, platform):
    assert init(tmp_path, files)[0].platform == platform


CLEAN_C = """#include <stdio.h>
#include <stdlib.h>
#ifdef _WIN32
#include <windows.h>
#include <conio.h>
#endif
static int max(int a, int b) { return a > b ? a : b; }
int main(void) {
    double far = 2, near = 1, delay = far * near, rates[2];
    long total = rand() / (RAND_MAX + 1.0) + (rand() & 32767);
#if defined(_MSC_VER) || USE_CONSOLE
    getch();
#endif
    total = total * 10 + max(1, 2) + random();
    fread(rates, sizeof rates, 1, stdin);
    printf("%.0f clrscr() C:\\n", delay); /* fflush(stdin) */
    return system("ls");
}
"""
CLEAN_CPP = """#include <vector>
struct Clock { int age; void delay(int) { } int oldest(); };
int Clock::oldest() { delay(1); for (int k = 0; k < 2; k++) { } return age; }
int main() {
    for (int i = 0; i < 2; i++) { }
    for (int i = 0, j = 1; i < j; i++) if (i) { } else j += i;
    std::vector<int> j(2);
    for (auto i : j) { }
    double x, i = 0;
    return i + j[0];
}
"""
CLEAN_FORTRAN = """module tables
  implicit none
  type :: flags
    integer :: done
  end type
  logical :: done
  real :: random(2), q(4)
end module
program clean
  use tables
  implicit none
  integer :: length
  inquire (iolength=length) q
  open (8, status='scratch', access='direct', recl=length)
  open (9, status='scratch', access='direct', recl=16)
  write (9, rec=1) q
  !DIR$ IVDEP
  if (done) call random_number(random(1))
  print *, random(2), ran(0)
end program
"""


@needs_compilers
@pytest.mark.parametrize(("name", "text"), [("a.c", CLEAN_C), ("a.cpp", CLEAN_CPP), ("a.f90", CLEAN_FORTRAN)])
def test_a_clean_program_gets_no_warning_and_no_mend(tmp_path, name, text):
    program, messages = init(tmp_path, {name: text})
    assert (program.platform, messages) == ("unknown", [])
    with_platform, manifest = mended(tmp_path), tmp_path / "port.toml"
    manifest.write_text(manifest.read_text().replace('platform = "unknown"', ""))
    assert with_platform == mended(tmp_path)


@needs_compilers
@pytest.mark.parametrize(
    ("name", "text", "expected"),
    [
        ("a.c", c('int n; long m[2]; printf("%*ld%% %d %ld", 2, n - 1, m[n], m[0]);'), '"%*d%% %ld %ld"'),
        ("a.c", c('long m; double x; scanf("%*d %d %Lf", &m, &x);'), '"%*d %ld %lf"'),
        ("a.cpp", c("for (int i = 0;;) {} f(i); for (int i = 1;;) {} f(i);"), "f(i); i = 1; for (;;)"),
        ("a.cpp", c("return abs(0.5);", WINDOWS + "#include <cmath>\n"), "#include <stdlib.h>"),
        ("a.cpp", c('std::ifstream in("a", ios::in | ios::nocreate);'), "ios::in | ios::in"),
        ("a.f", fortran("IF (N) STOP", before=SPARC), "IF ((N.NE.0)) STOP"),
        ("a.f", fortran("PAUSE 12"), "CALL NENKIN_PAUSE('12')"),
    ],
)
def test_rarer_differences_are_mended(tmp_path, name, text, expected):
    init(tmp_path, {name: text})
    assert expected in mended(tmp_path)


def test_a_flag_defines_a_directives_symbol(tmp_path):
    init(tmp_path, {"a.f": "$IF DEFINED(BIG)\n      N=1\n$ELSE\n      N=2\n$ENDIF\n      END\n"})
    assert mended(tmp_path).split() == ["N=2", "END"]
    manifest = tmp_path / "port.toml"
    manifest.write_text(manifest.read_text().replace('# flags = ["-DLARGE"', 'flags = ["-DBIG"'))
    assert mended(tmp_path).split() == ["N=1", "END"]


C_PIECES = [*"(){}[];,=*<>:&\n", "#if ", "#else\n", "#endif\n", '"%s"', " for(int i=0;", "1"]
C_PIECES += [f" {word} " for word in ("i", "long", "struct", "typedef", "fread(", "sizeof", "scanf_s(", "do")]
FORTRAN_PIECES = [*"(),=*:/A1", "\n      ", "'A'", "CALL A(", "SUBROUTINE A(N)", "END", "REAL", "IF(", "RAN("]
FORTRAN_PIECES += ["PAUSE", "PARAMETER(A=A)", "READ(8", "OPEN(8,ACCESS='DIRECT',RECL=", "IMPLICIT", "COMMON"]


@settings(max_examples=150, derandomize=True, deadline=None)
@given(st.data(), st.sampled_from(["c++", "fortran-fixed"]), st.sampled_from(["dos", "dec", "big-endian"]))
def test_any_text_can_be_inspected(data, language, platform):
    pieces = data.draw(
        st.lists(st.sampled_from(C_PIECES if language == "c++" else FORTRAN_PIECES), max_size=30)
    )
    source = Source("a", Path("a"), ("      " + "".join(pieces)).encode(), "utf-8", language)
    folder, last_line = SourceFolder(Path(), []), source.text.count("\n")
    clues = gather_clues(folder, [source])
    outcome = adapt(folder, [source], Program("a", "c", ["a"], platform), clues, mends=True)
    assert all(1 <= found.place.line <= last_line for found in (*clues, *outcome.risks))
