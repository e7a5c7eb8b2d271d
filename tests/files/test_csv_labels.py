import pytest
from hypothesis import given
from hypothesis import strategies as st

from nenkin.files.csv_labels import marked, unmarked


@pytest.mark.parametrize("label", ["=1+1", "+1 point", "-1+1", "@SUM(A1)", " =1", "\t=1", "＝1"])
def test_a_label_that_begins_like_a_formula_is_marked(label):
    assert marked(label) == f"'{label}"


@pytest.mark.parametrize("label", ["-0.5", "+2", "-1e-3", "-1%", "基準", "a=b", "'quoted'", ""])
def test_numbers_and_plain_labels_stay(label):
    assert marked(label) == label


@given(st.text("'=+-@1. a"))
def test_every_label_is_read_back(label):
    assert unmarked(marked(label)) == label
