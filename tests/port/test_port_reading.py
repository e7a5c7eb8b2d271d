"""The tokenizers and the fixes on awkward text, without building it."""

import re
from pathlib import Path

import pytest
from hypothesis import given
from hypothesis import strategies as st

from legacy_programs import needs_compilers, write_files
from nenkin import port
from nenkin.port.c.outline import outline
from nenkin.port.c.tokens import tokenize
from nenkin.port.encoding import detect, hold, readable, release
from nenkin.port.fixes import fix_program
from nenkin.port.fortran.fixed_form import straighten
from nenkin.port.fortran.statements import statements
from nenkin.port.fortran.units import units
from nenkin.port.manifest_file import read_manifest
from nenkin.port.source import Edit, Source
from nenkin.port.source_folder import list_files

C_PIECES = [
    *"(){}[];,=#\"'\\\n *",
    "/*",
    "*/",
    "//",
    "main",
    "int",
    "include",
    "if",
    "else",
    "::",
    "operator",
]
FORTRAN_PIECES = [*"()'\"!&;=,\n\t1", "\n      ", "\n     1", "2H", "END", "IF", "FUNCTION", "CONTAINS", "A"]


def texts(pieces):
    return st.lists(st.sampled_from(pieces), max_size=60).map("".join)


def source(text, language="fortran-fixed"):
    return Source("a", Path("a"), text.encode(), "utf-8", language)


def fixed(folder, name, text):
    port.init(write_files(folder, {name: text}))
    manifest = read_manifest(folder)
    return fix_program(folder, list_files(folder), manifest, manifest.program[0]).compiled[0].text


@given(st.binary(), st.sampled_from(["utf-8", "euc-jp", "cp932"]))
def test_every_byte_is_kept(content, encoding):
    assert release(hold(content, encoding)) == content


@pytest.mark.parametrize(
    ("content", "encoding"),
    [
        ("年金①".encode("euc_jis_2004") + b"\xad\xf4", "euc-jp"),
        ("2024年".encode("euc_jp"), "euc-jp"),
        ("年金①表".encode("cp932"), "cp932"),
        ("年金①".encode(), "utf-8"),
        ("café à côté".encode("latin-1"), "latin-1"),
        ("[Å] and [Å]".encode("latin-1"), "latin-1"),
        ("ﾈﾝｷﾝ ﾉ ｹｲｻﾝ".encode("cp932"), "cp932"),
    ],
)
def test_detects_the_encoding(content, encoding):
    assert detect(content) == encoding


def test_output_is_in_the_programs_encoding_or_repeats_an_argument():
    assert readable("2024年 男".encode("euc_jp"), "euc-jp") == "2024年 男"
    assert readable("結果.csv".encode(), "euc-jp") == "結果.csv"


@given(texts(C_PIECES))
def test_c_tokens_cover_any_text(text):
    rest = list(text)
    for token in tokenize(text):
        assert text[token.start : token.end] == token.text
        rest[token.start : token.end] = " " * len(token.text)
    assert not "".join(rest).strip(" \n\\")
    assert all(function.body[0].text == "{" for function in outline(text).functions)


@given(texts(FORTRAN_PIECES), st.sampled_from(["fortran-fixed", "fortran-free"]))
def test_fortran_statements_point_into_any_text(text, language):
    file = source(text, language)
    straighten(file)
    for statement in statements(file):
        spelt = statement.spelt(file, 0, len(statement.text)).upper()
        assert all(seen in ("~", "'", real) for seen, real in zip(statement.text, spelt, strict=True))
    assert sum(len(list(unit.everything())) for unit in units(file)) == len(statements(file))


@given(st.integers(0, 10), st.integers(0, 7), texts(["x", "\n"]))
def test_the_compiler_sees_the_original_line_numbers(start, size, text):
    file = source("".join(f"{number}\n" for number in range(1, 10)))
    file.apply([Edit(start, start + size, text, "why")])
    number = 0
    for line in file.for_compiler().decode().splitlines():
        assert not re.fullmatch(r"\d", line) or int(line) == number
        number = int(line.split()[1]) if line.startswith("#") else number + 1


@pytest.mark.parametrize(
    ("code", "tail", "is_number"),
    [
        ("      X = 1", "00000010", True),
        ("      X = 1", "SUB   10", True),
        ("      X = 1 +", "SUB00010", True),
        ("      X = 1 +", "Y1", False),
        ("      X = 1", " + Y1", False),
        ("      X = 1", "-Y1", False),
        ("      IF (X .GT. 1)", "THEN", False),
        ("      IF (X .GT. 1)", "GOTO 10", False),
        ("      X = 1." + "0" * 60, "00000001", False),
        ("      X = F(1)", "the first year", True),
        ("      X = F(1,", "SECOND, THIRD)", False),
        ("      X = 1 .AND.", "SECOND_TERM", False),
        ("      IF (X .GT. 1)", "CALL ABOVE(X)", False),
        ("      WRITE (6, FMT=10)", "FIRST, SECOND", False),
        ("      X = 1 ! " + "remark " * 8, "ends 10", True),
    ],
)
def test_tells_sequence_numbers_from_long_lines(code, tail, is_number):
    file = source(f"{code:72}{tail}\n")
    straighten(file)
    assert (tail not in file.text[72:]) == is_number


@needs_compilers
@pytest.mark.parametrize(
    ("name", "text"),
    [
        ("a.c", '#include <stdio.h>\nint main() { /* fopen("/a") */ puts("fclose(f); round("); }\n'),
        ("a.cpp", "#include <cmath>\ndouble round(double x, int n) { return round(x); }\nint main() {}\n"),
        (
            "a.cpp",
            "struct A { void remove(int) {} void f() { remove(1); } };\nint main() { A().remove(1); }\n",
        ),
        ("a.cpp", "typedef void NONE;\nNONE f() { }\nstruct A { A(int n) { } ~A() { } };\nint main() {}\n"),
        ("a.c", "#include <math.h>\nint main() { double x = 1, v[] = {x * cos(x), 0}; x *= sin(x); }\n"),
        ("a.f", "C     OPEN (1, FILE='/a')\n      PRINT *, 'OPEN (1, FILE=X)', 12HOPEN(FILE=A)\n      END\n"),
        (
            "a.f",
            "      REAL*8 D(2), DSIN(2)\n      X = DLOG(2 * ABS(D(1))) + DSIN(1) + SIGN(1., X)\n      END\n",
        ),
        ("a.f", "      DIMENSION OPEN(2)\n      OPEN(1) = 2\n      ACCEPT1 = GAMMA(1.)\n      END\n"),
    ],
)
def test_what_only_looks_like_a_fault_is_left_alone(tmp_path, name, text):
    assert fixed(tmp_path, name, text) == text


@needs_compilers
def test_a_member_keeps_the_name_that_a_function_loses(tmp_path):
    text = "int read;\nvoid f(std::istream &in) { in.read(0, read); }\nint main() {}\n"
    assert "in.read(0, read_user)" in fixed(tmp_path, "a.cpp", text)


@needs_compilers
@pytest.mark.parametrize(
    ("name", "text", "expected"),
    [
        ("a.cpp", "struct A { void f(char *p) { rename(p, p); } };\nint main() {}", "rename(nenkin_input(p)"),
        ("a.cpp", "class A { public: virtual int f() { } A() { } };\nint main() {}", "{ return 0; } A() { }"),
        ("a.cpp", "typedef int BOOL;\nBOOL f() { }\nint main() {}", "BOOL f() { return 0; }"),
        (
            "a.cpp",
            "struct A;\nA *f() { }\ng(int n) { }\nint main() {}",
            "return 0; }\ng(int n) { return 0; }",
        ),
        ("a.c", "main(n, a) char **a; { open(a[1], 65, 0644); }", "open(nenkin_output(a[1])"),
        ("a.f", "      OPEN (21, STATUS='NEW')\n      END", "'fort.'//NENKIN_DIGITS(INT(21,4))"),
        (
            "a.f",
            "      OPEN (1, NAME='/a', TYPE='OLD')\n      END",
            "FILE=NENKIN_TEXT('/a',.TRUE._4), STATUS='OLD'",
        ),
        ("a.f", "      IF (N .EQ. 1) CALL SYSTEM('ls /a')\n      END", "SYSTEM(NENKIN_COMMAND('ls /a'))"),
        ("a.f", f"{'      N = 1 +':72}&\n     &2\n      END", f"{'      N = 1 +':72}\n"),
    ],
)
def test_rarer_forms_are_fixed(tmp_path, name, text, expected):
    assert expected in fixed(tmp_path, name, text)
