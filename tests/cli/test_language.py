"""The command line in Japanese."""

import os
import re
import subprocess
import sys

import pytest
import typer
from rich.cells import cell_len
from typer.testing import CliRunner

from nenkin.cli.app import app
from nenkin.errors import InputError
from nenkin.text.terminal_language import set_terminal_language

# Two words in a row. Commands and what stands in quotes are typed as they are.
ENGLISH = re.compile(r"(?<![\w.-])[A-Za-z]?[a-z]+ [a-z]{2,}(?![\w.-]*[_=])", re.ASCII)
AS_TYPED = re.compile(r"`[^`]*`|nenkin( [a-z-]+)*|port build")


@pytest.fixture(autouse=True)
def english_afterwards():
    yield
    set_terminal_language("en")


def command(*arguments, **environment):
    runner = CliRunner(env={"NENKIN_LANGUAGE": None, "NENKIN_DATA": None, "COLUMNS": "80"} | environment)
    return runner.invoke(app, [*map(str, arguments)], prog_name="nenkin", catch_exceptions=False)


def process(*arguments, **environment):
    return subprocess.run([sys.executable, *arguments], capture_output=True, env=os.environ | environment)


def english_in(text):
    return ENGLISH.findall(AS_TYPED.sub("", text))


def commands(group, path=()):
    yield path
    for name, each in getattr(group, "commands", {}).items():
        yield from commands(each, (*path, name))


@pytest.fixture(scope="module")
def runs(tmp_path_factory):
    """The sample's result and what was printed, by language."""
    folder = tmp_path_factory.mktemp("languages")
    flags = ["--option", "contribution-45-years", "--stop-at-floor"]
    return {
        language: (
            folder / language,
            command("run", *flags, "--out", folder / language, "--language", language),
        )
        for language in ("ja", "en")
    }


@pytest.mark.parametrize("path", [*commands(typer.main.get_command(app))], ids=" ".join)
def test_every_commands_help_is_japanese_and_fits_the_screen(path):
    usage, *lines = command(*path, "--help", "--language", "ja").output.splitlines()
    assert usage.startswith(" ".join(["使い方: nenkin", *path]))
    assert english_in("\n".join(lines)) == []
    assert max(map(cell_len, lines)) <= 80
    assert "--language" in command(*path, "--help").output


@pytest.mark.parametrize(
    ("arguments", "variable", "wanted"),
    [
        (["rules", "basic.state_share"], None, "Unit: fraction"),
        (["rules", "basic.state_share"], "", "Unit: fraction"),
        (["rules", "basic.state_share"], "ja", "単位: 割合"),
        (["--language", "ja", "rules", "basic.state_share"], None, "単位: 割合"),
        (["rules", "--language=日本語", "basic.state_share"], "en", "単位: 割合"),
        (["--lang", "ja", "rules", "basic.state_share", "--language", "en"], "ja", "Unit: fraction"),
    ],
)
def test_the_last_flag_chooses_and_then_the_variable(arguments, variable, wanted):
    assert wanted in command(*arguments, NENKIN_LANGUAGE=variable).output


def test_an_unknown_language_is_refused_with_its_source():
    with pytest.raises(InputError, match="NENKIN_LANGUAGE: unknown language 'fr'"):
        command("rules", NENKIN_LANGUAGE="fr")


@pytest.mark.parametrize(
    ("arguments", "wanted"),
    [
        (["rnu"], "'rnu' というコマンドはありません。"),
        (["run", "--econmy", "x"], "--econmy というオプションはありません"),
        (["run", "--threads", "two"], "'two' は整数ではありません。"),
        (["run", "--out"], "'--out' には値が必要です。"),
        (["run", "a", "b"], "余分な引数があります（b）。"),
        (["sweep", "a.toml"], "オプション '--out' を指定してください。"),
    ],
)
def test_usage_errors_are_japanese(arguments, wanted):
    done = command("--language", "ja", *arguments)
    assert done.exit_code == 2
    assert wanted in done.output
    assert english_in(done.output) == []


def test_a_run_speaks_japanese_and_its_columns_line_up(runs):
    _, done = runs["ja"]
    assert english_in(done.output) == []
    assert "厚生年金給付費推計" in done.output and "基礎年金45年化" in done.output
    (table,) = (part for part in done.output.split("\n\n") if part.startswith("年度"))
    assert len({cell_len(line) for line in table.splitlines() if "兆円" not in line}) == 1
    assert re.findall(r"\d\.\d\d", done.stdout) == re.findall(r"\d\.\d\d", runs["en"][1].stdout)


def test_what_is_stored_does_not_depend_on_the_language(runs):
    japanese, english = ({path.name: path.read_bytes() for path in out.iterdir()} for out, _ in runs.values())
    assert japanese == english


def test_the_commands_on_a_result_speak_japanese(runs):
    (one, _), (other, _) = runs.values()
    for arguments in ["claim", one], ["compare", one, other], ["analyse", "cost", one], ["data", "info"]:
        done = command(*arguments, NENKIN_LANGUAGE="ja")
        assert (done.exit_code, english_in(done.output)) == (0, [])


def test_a_report_is_written_in_the_chosen_language(monkeypatch):
    languages = []
    monkeypatch.setattr("nenkin.reports.write_report", lambda *_, language: languages.append(language))
    for flags, variable in ([], None), ([], "ja"), (["--lang", "ja"], None), (["--language", "en"], "ja"):
        command("report", "result", "--out", "report.html", *flags, NENKIN_LANGUAGE=variable)
    assert languages == ["en", "ja", "ja", "en"]


def test_rules_are_listed_and_found_in_japanese():
    listing = command("rules", "--language", "ja").output
    assert english_in(listing) == []
    assert "basic.state_share" in command("rules", "国民年金法第85条").output


def test_an_error_is_japanese_on_a_japanese_windows_console():
    done = process("-m", "nenkin", "run", "--labour", "x", NENKIN_LANGUAGE="ja", PYTHONIOENCODING="cp932")
    assert done.returncode == 2
    assert done.stderr.decode("cp932").startswith("エラー: 'x' という労働参加の仮定はありません。")


def test_a_console_without_japanese_gets_english_and_is_told_why():
    done = process("-m", "nenkin", "--help", NENKIN_LANGUAGE="ja", PYTHONIOENCODING="cp437")
    assert done.returncode == 0
    assert done.stdout.startswith(b"Usage: nenkin")
    assert b"cp437, has no Japanese" in done.stderr


def test_english_does_not_read_the_catalogue():
    program = """
import nenkin.reports.outline
from nenkin.cli.app import app
from nenkin.text.catalogue import _catalogue
for arguments in ["--help"], ["rules", "subsidy"], ["run", "--law", "2025"]:
    app(arguments, standalone_mode=False)
assert _catalogue.cache_info().misses == 0
"""
    done = process("-c", program, NENKIN_LANGUAGE="", NENKIN_DATA="")
    assert done.returncode == 0, done.stderr
