import json

import pytest
from hypothesis import given
from hypothesis import strategies as st

from nenkin import InputError
from nenkin.files.json_file import parse_json, read_json


@pytest.mark.parametrize(
    ("text", "words"),
    [
        ("[" * 100_000, "nested too deeply"),
        ('{"a":' * 500 + "1" + "}" * 500, "nested too deeply"),
        (json.dumps({"a" * 5000: 1}), "too long"),
        ("9" * 5000, "digits"),
        ('{\n"a": }', "line 2, column 6"),
    ],
    ids=range(5),
)
def test_damaged_json_is_refused_by_name(tmp_path, text, words):
    (tmp_path / "summary.json").write_text(text, encoding="utf-8")
    with pytest.raises(InputError, match=f"summary.json.*{words}"):
        read_json(tmp_path / "summary.json")


@given(st.lists(st.text('[{"\\', max_size=80), max_size=5))
def test_brackets_within_strings_do_not_count_as_depth(strings):
    assert parse_json(json.dumps({"a": strings})) == {"a": strings}
