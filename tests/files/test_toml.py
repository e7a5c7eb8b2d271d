import json
import tomllib
from contextlib import suppress

import pytest
from hypothesis import given
from hypothesis import strategies as st

from nenkin import InputError, InputWarning
from nenkin.files.toml import parse_toml, read_toml

pytestmark = pytest.mark.filterwarnings("error::nenkin.InputWarning")


@pytest.mark.parametrize(
    ("text", "value"),
    [
        (r'a = "C:\Users\me\e.csv"', r"C:\Users\me\e.csv"),
        (r'a = "data\\new.csv"', r"data\new.csv"),
        (r'a = ["C:\data\", "\\server\share"]', ["C:\\data\\", r"\\server\share"]),
        (r'a = "say \"one\",\ntwo"', 'say "one",\ntwo'),
        ("ａ　＝　“過去30年投影” ＃ 注", "過去30年投影"),
        ('a = ［"x"、‘y’，high-growth］', ["x", "y", "high-growth"]),
        ("a = {２０３０ = △0.5, 令和13 = 2%, on = True}", {"2030": -0.5, "令和13": "2%", "on": True}),
        ("a = 17,000", 17000),
        ("a = 1,000,000円 # 注", "1,000,000円"),
        ("a ＝ [1, 200,\n100,200]", [1, 200, 100, 200]),
        (r'a = "保険料 \17,000"', r"保険料 \17,000"),
    ],
)
def test_toml_as_people_type_it(text, value):
    assert parse_toml(text, "case.toml") == {"a": value}


@pytest.mark.parametrize(
    ("text", "words"),
    [
        ('a = 1\nb = "past-3', "line 2, column 5: .*never closed"),
        ("a = 1\na = 2\n", "line 2, column .*given twice"),
        ('a = ["x",', "line 1, column .*end of the file"),
        ("a = " + "[" * 5000, "nested too deeply"),
        (".".join("a" * 30000) + "=1", "too long"),
        (".".join(['"a"'] * 30000) + "=1", "nested too deeply"),
        ("[" + ".".join("a" * 40) + "]", "nested too deeply"),
        ("a = " + "{a.a.a = " * 20, "nested too deeply"),
        ('"' + "a" * 500_000 + '" = 1', "too long"),
        ("a = 0x" + "f" * 9000, "too long"),
        ("a = [17,000, 18,000]", "line 1, column 6: .*17,000 may be one number or several. Write 17000"),
        ("a = [\n  17,000円,\n]", "line 2, column 3: .*one number or several"),
        ("a = ［１７，５００、１８，５００］", "one number or several"),
        ('a = {rule = "x", value = 17,500}', "one number or several"),
        (r'why = "one\ntwo \x"', "some backslashes here may be escapes"),
    ],
    ids=range(15),
)
def test_faulty_toml_is_refused_with_its_place(text, words):
    with pytest.raises(InputError, match=rf"case\.toml.*{words}"):
        parse_toml(text, "case.toml")


@given(st.lists(st.text("a “”＝#'\",[]、", max_size=6) | st.integers() | st.booleans(), max_size=4))
def test_mending_one_line_of_toml_leaves_the_others_alone(values):
    text = f"a = {json.dumps(values, ensure_ascii=False)} # “\n"
    assert parse_toml(text + "b ＝ 1", "case.toml") == tomllib.loads(text + "b = 1")


@given(st.text("a1.,=[]{}\"'\\#\n “＝%", max_size=30))
def test_any_text_is_toml_or_is_refused(text):
    with suppress(InputError):
        assert isinstance(parse_toml(text, "case.toml"), dict)


@pytest.mark.parametrize("path", [r"data (2)\new.csv", r"前提・案\test.csv", r"\\server\new", r"a\b"])
@pytest.mark.parametrize(
    "form",
    [
        "economy_file = {}",
        '[grid]\n"Economy File" = [\n  "a.csv", # one\n  {},\n]',
        'run = [{{name = "a", rules = [[{}]]}}]',
        "[files]\n{0} = {0}",
        "x ＝ 1\n[[program]]\nfiles = [{}]",
    ],
)
def test_a_backslash_is_itself_in_a_setting_that_is_a_path(form, path):
    literal = form.format(f"'{path}'").replace("＝", "=")
    assert parse_toml(form.format(f'"{path}"'), "case.toml") == tomllib.loads(literal)


@pytest.mark.parametrize(
    "text",
    [
        r'why = "a\nb.md"',
        '[base]\nname = "a\\tb.csv"',
        '[[step]]\nstdin = "1\\nresult.txt"',
        'rules = "a.toml"\nwhy = "see\\nnotes.txt"',
        r'why = "a\", " # b',
        "a = {x = 1,200 = 2}",
    ],
)
def test_other_valid_toml_is_left_as_it_is(text):
    assert parse_toml(text, "case.toml") == tomllib.loads(text)


@pytest.mark.parametrize(
    ("text", "words"),
    [
        ("a = [17,500, 18,500]", "17,500 is read as several numbers"),
        ("a = [164,500, 250,500]", "164,500 is read as several numbers"),
        (r'arguments = ["C:\temp\new"]', "looks like a Windows path"),
    ],
)
def test_valid_toml_that_may_be_a_slip_is_read_as_toml_with_a_warning(text, words):
    with pytest.warns(InputWarning, match=f"case.toml, line 1, .*{words}"):
        assert parse_toml(text, "case.toml") == tomllib.loads(text)


def test_a_file_with_no_setting_draws_a_warning(tmp_path):
    (tmp_path / "case.toml").write_text("# to do\n", encoding="utf-8")
    with pytest.warns(InputWarning, match=r"case\.toml: the file has no setting"):
        assert read_toml(tmp_path / "case.toml") == {}
