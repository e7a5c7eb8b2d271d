"""The compiled scanner must read what the Python path reads, to the last bit."""

import numpy as np
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from nenkin.files import cells
from nenkin.files.scanner import Scanned, scan

FINITE = st.floats(allow_nan=False, allow_infinity=False) | st.floats(-1e9, 1e9)
FORMS = st.sampled_from(["{!r}", "{:.4f}", "{:+.8E}", "{:.14e}", "{:.16e}", "{:.25g}", "{:12.0f}", "\t{:g} "])
NUMBERS = st.builds(str.format, FORMS, FINITE) | st.builds(
    "{}.{}e{}".format, st.integers(-(10**12), 10**12), st.integers(0, 10**9), st.integers(-330, 330)
)
CELLS = NUMBERS | st.text("0123456789.+-eE \t", max_size=6) | st.text('1,."%_xn\0\x0b年△１', max_size=4)
TEXTS = st.lists(st.lists(CELLS, max_size=5).map(",".join), max_size=6).map("\n".join)


def leave_every_line(utf8, *_):
    lines = utf8.decode().split("\n")
    return Scanned(np.zeros(len(lines), np.int64), np.zeros(0), dict(enumerate(lines)))


@settings(max_examples=300)
@given(TEXTS)
def test_a_file_reads_the_same_without_the_scanner(text):
    scanned = cells.parse_cells(text.encode())
    with pytest.MonkeyPatch.context() as patch:
        patch.setattr(cells, "scan", leave_every_line)
        spelt = cells.parse_cells(text.encode())
    assert scanned.lines.tolist() == spelt.lines.tolist()
    assert scanned.values.shape == spelt.values.shape
    assert scanned.values.tobytes() == spelt.values.tobytes()


def test_numbers_at_the_edges_of_exact_arithmetic_round_as_float_does():
    wholes = [0, 1, 3, 2**53 - 1, 2**53, 2**53 + 1, 10**19 - 1, 2**64, 2**64 + 1, 10**40 - 1]
    spellings = [f"{sign}{whole}e{power}" for sign in "+-" for whole in wholes for power in range(-25, 26)]
    spellings += ["4.9e-324", "2.4e-324", "2.2250738585072011e-308", "1.7976931348623157e308", "5.", ".5"]
    scanned = scan(",".join(spellings).encode(), np.nan, "")
    assert scanned.cells.tobytes() == np.array([float(spelling) for spelling in spellings]).tobytes()


@pytest.mark.parametrize(
    "cell", ["1e309", "1e", "1e+", "-", ".", "+-1", "1 2", "nan", "0x1", "1" * 41, "1e0001"]
)
def test_any_other_spelling_is_left_to_python(cell):
    scanned = scan(f"1,,2,\n3,{cell}".encode(), -1.0, "")
    assert scanned.widths.tolist() == [3, 0]
    assert scanned.cells.tolist() == [1, -1, 2]
    assert scanned.others == {1: f"3,{cell}"}
