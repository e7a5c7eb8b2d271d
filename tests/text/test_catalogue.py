"""The catalogue of Japanese holds exactly the words of the source."""

import ast
import re
import tomllib
from collections import Counter
from string import Formatter

import pytest

from nenkin.text.catalogue import FOLDER, _catalogue, entries
from source_words import PHRASE_CALLS, Found, all_words, called, modules, shape_of

FILES = {path.name: tomllib.loads(path.read_text("utf-8-sig")) for path in FOLDER.glob("*.toml")}
JAPANESE = re.compile("[ぁ-ヿ一-鿿]")


def key_of(kind, english):
    return kind, shape_of(english) if kind == "messages" else english


def listed(words):
    return "".join(f"\n{found.file}: [{found.kind}] {found.text!r}" for found in words)


def placeholders(template):
    return {name for _, name, _, _ in Formatter().parse(template) if name is not None}


@pytest.fixture(scope="module")
def calls():
    """Each call that makes words, with its place."""
    return [
        (f"{file}:{node.lineno}", node)
        for file, tree in modules().items()
        for node in ast.walk(tree)
        if called(node) in ("Words", *PHRASE_CALLS)
    ]


@pytest.fixture(scope="module")
def catalogue():
    return [
        Found(kind, english, file)
        for file, tables in FILES.items()
        for kind, table in tables.items()
        for english in table
    ]


def test_no_word_lacks_its_japanese(catalogue):
    known = {key_of(entry.kind, entry.text) for entry in catalogue}
    missing = [
        each for each in all_words() if not each.optional and key_of(each.kind, each.text) not in known
    ]
    assert not missing, (
        f"Add these to src/nenkin/text/ja/, as docs/reference/language.md says:{listed(missing)}"
    )


def test_no_entry_is_stale(catalogue):
    used = {key_of(found.kind, found.text) for found in all_words()}
    own = [entry for entry in catalogue if entry.file not in ("libraries.toml", "names.toml")]
    stale = [entry for entry in own if key_of(entry.kind, entry.text) not in used]
    assert not stale, f"The source no longer has these:{listed(stale)}"


def test_no_entry_is_given_twice(catalogue):
    counts = Counter(key_of(entry.kind, entry.text) for entry in catalogue if entry.file != "libraries.toml")
    assert [key for key, count in counts.items() if count > 1] == []


@pytest.mark.parametrize("kind", ["phrases", "messages"])
def test_the_japanese_has_the_placeholders_of_its_english(kind):
    assert [en for en, ja in entries(kind).items() if placeholders(en) != placeholders(ja)] == []


@pytest.mark.parametrize("kind", ["phrases", "messages", "names"])
def test_a_japanese_windows_console_has_every_character(kind):
    """The two dashes are replaced before they are printed."""
    characters = set("".join(entries(kind).values())) - set("−–")
    assert [each for each in characters if not each.encode("cp932", "ignore")] == []


def test_a_file_that_a_translator_broke_is_named_and_the_others_are_read(tmp_path, monkeypatch):
    (tmp_path / "broken.toml").write_text('[phrases]\n"Total" = "合計', "utf-8")
    (tmp_path / "sound.toml").write_text('[phrases]\n"Basic" = "基礎"', "utf-8-sig")
    monkeypatch.setattr("nenkin.text.catalogue.FOLDER", tmp_path)
    with pytest.warns(RuntimeWarning, match=r"broken\.toml is not read"):
        assert _catalogue.__wrapped__()["phrases"] == {"Basic": "基礎"}


def test_each_phrase_is_given_the_parts_that_it_names(calls):
    wrong = [
        place
        for place, call in calls
        if called(call) in PHRASE_CALLS
        and isinstance(call.args[0], ast.Constant)
        and all(part.arg for part in call.keywords)
        and {name.partition(".")[0] for name in placeholders(call.args[0].value)}
        != {part.arg for part in call.keywords}
    ]
    assert wrong == []


def test_no_japanese_for_display_stands_in_the_source(calls):
    inline = [
        place for place, call in calls if any(JAPANESE.search(ast.unparse(each)) for each in call.args[1:])
    ]
    assert inline == []


def test_what_is_shown_in_a_language_goes_through_the_catalogue():
    """Bare English there would pass as a message, but nothing would translate it."""
    showing = [found for found in all_words() if found.file.startswith("reports/terminal/")]
    assert [found for found in showing if found.kind == "messages" and not found.optional] == []
