"""Finished English messages are recognised, and given in Japanese."""

import pickle
import re
from string import Formatter

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from nenkin import Scenario
from nenkin.errors import InputError
from nenkin.text.catalogue import entries
from nenkin.text.messages import message_words, translate_message
from nenkin.text.words import joined, phrase
from source_words import shape_of


def japanese(text):
    return translate_message(text, "ja")


def filled(template, english):
    """Each placeholder gets a number of its own."""
    names = [name for _, name, _, _ in Formatter().parse(english) if name]
    return "".join(
        literal + (str(101 + names.index(name)) if name else "")
        for literal, name, _, _ in Formatter().parse(template)
    )


@pytest.mark.parametrize("place", ["", "C:\\年金\\my data.csv: "])
def test_every_message_is_recognised_as_itself(place):
    """A single word, or a template of nothing but placeholders, is read only together with another."""
    wrong = {
        english: found
        for english, own in entries("messages").items()
        if " " in english
        and re.search("[a-z]", shape_of(english))
        and (found := japanese(place + filled(english, english))) != place + filled(own, english)
    }
    assert wrong == {}


@pytest.mark.parametrize(
    ("content", "wanted"),
    [
        (
            'fertility = "lwo"',
            "'lwo' という出生の仮定はありません。'low' の誤りではありませんか。選択肢: low、medium、high。",
        ),
        (
            '[[changes]]\nrule = "basic.state_share"\nvalue = 55\nfrom_year = 2030',
            '値 55 は 0～1 の範囲外です（単位: 割合）。パーセントの場合は "55%" と書いてください。',
        ),
        (
            "economy = 'a'\neconomy = 'b'",
            "の2行14列: TOML の書式に誤りがあります。このキーは重複しています: economy = 'b'",
        ),
    ],
)
def test_an_error_within_an_error_is_translated_whole(tmp_path, content, wanted):
    path = tmp_path / "the value.toml"
    path.write_text(content, "utf-8")
    with pytest.raises(InputError) as refusal:
        Scenario.from_file(path)
    assert japanese(str(refusal.value)).startswith(str(path))
    assert japanese(str(refusal.value)).endswith(wanted)


def test_a_sentence_that_is_glued_from_parts_is_translated():
    assert (
        japanese("model failed with exit status 3. It printed nothing.")
        == "model は終了コード 3 で失敗しました。出力はありませんでした。"
    )
    assert (
        japanese("  http://host/a.zip  (programs and inputs)")
        == "  http://host/a.zip（プログラムと入力データ）"
    )


def test_a_users_own_words_stay_as_they_are():
    assert japanese("unknown column 'the value'.") == "'the value' という列はありません。"
    assert japanese("without cap.toml: the file is empty.") == "without cap.toml: ファイルが空です。"
    assert japanese("economy must be true or false, not year.").startswith("economy は")


def test_what_is_not_known_stays_in_english_beside_what_is():
    text = "src: does not compile.\n  main.c:3: error: expected ';', found it. Sorry.\n"
    assert (
        japanese(text) == "src: コンパイルできません。\n  main.c:3: error: expected ';', found it. Sorry.\n"
    )
    assert translate_message(text, "en") == text


@settings(max_examples=60, derandomize=True, deadline=None)
@given(st.text("{}\\.:;,' \0年a", min_size=1, max_size=30))
def test_any_name_comes_through_unchanged(name):
    assert f"'x{name}x'" in japanese(f"a.csv, line 2, column 3: the column 'x{name}x' is not used.")


def test_a_line_with_very_many_joints_is_left_alone():
    text = "the file is empty. " * 500
    assert japanese(text) == text


def test_words_keep_their_japanese_between_processes():
    words = joined([phrase("Saved in {out}", out="{a}"), message_words("the file is empty.")])
    assert pickle.loads(pickle.dumps(words)).ja == "保存先: {a}、ファイルが空です。"


def test_a_context_tells_two_meanings_apart_and_is_not_shown():
    whole, short = phrase("Income"), phrase("short|Income")
    assert (whole.en, short.en, whole.ja, short.ja) == ("Income", "Income", "収入合計", "収入")
