"""Tables and paragraphs with full-width characters."""

from hypothesis import given, settings
from hypothesis import strategies as st
from rich.cells import cell_len

from nenkin.text.columns import columns, wrapped


def test_columns_line_up_under_full_width_characters():
    assert columns([["年度", "2024"], ["所得代替率（%）", "61.2"], ["ｷｿ", "合計値"]], "<>").splitlines() == [
        "年度               2024",
        "所得代替率（%）    61.2",
        "ｷｿ               合計値",
    ]


@settings(max_examples=60, derandomize=True, deadline=None)
@given(
    st.lists(
        st.sampled_from(["年金", "額。", "（比例）", "率、", " --law ", "2024年"]), min_size=1, max_size=60
    )
)
def test_japanese_is_wrapped_to_the_width_and_loses_nothing(pieces):
    text = "年" + "".join(pieces)
    lines = wrapped(text, 24, later="  ").splitlines()
    assert "".join(lines).replace(" ", "") == text.replace(" ", "")
    assert max(map(cell_len, lines)) <= 24
    assert not any(line.lstrip()[0] in "、。）" or line.endswith("（") for line in lines)
    assert sum(line.count("--law") for line in lines) == text.count("--law")
