import subprocess
import sys
from concurrent.futures import ThreadPoolExecutor

import pytest

from legacy_programs import needs_compilers, write_files
from nenkin import port
from nenkin.errors import InputError, StageError

pytestmark = needs_compilers


@pytest.fixture
def echo(legacy_build, workdir):
    return lambda *arguments, **options: port.run(
        legacy_build, arguments, program="echo", workdir=workdir, **options
    )


def command(*arguments, stdin=b""):
    main = [sys.executable, "-X", "utf8", "-c", "from nenkin.cli import main; main()"]
    return subprocess.run([*main, "port", *map(str, arguments)], input=stdin, capture_output=True)


def test_passes_arguments_and_input(echo):
    output = echo("a b", "", 7, "--help", stdin="typed\n")
    assert output == port.Output("run 1\n[a b]\n[]\n[7]\n[--help]\ntyped\n", "done\n")


def test_much_input_and_output_do_not_block(echo):
    text = "0123456789" * 100_000
    assert echo(stdin=text).stdout == f"run 1\n{text}"


def test_calls_share_no_globals(echo):
    with ThreadPoolExecutor(3) as threads:
        assert {output.stdout for output in threads.map(lambda _: echo(), range(3))} == {"run 1\n"}


def test_exit_with_zero_is_success(echo):
    assert echo("exit", 0).stderr == "done\n"


@pytest.mark.parametrize(
    ("arguments", "words"),
    [
        (["exit", 5], "failed with exit status 5"),
        (["crash"], "crashed"),
        (["hang"], "stopped after 3 seconds"),
    ],
)
def test_a_failure_shows_the_last_output(echo, arguments, words):
    with pytest.raises(StageError, match=words) as failure:
        echo(
            *arguments,
            stdin="early\n" + "line\n" * 50 + "last words\n",
            timeout=3 if "hang" in arguments else None,
        )
    assert "last words" in str(failure.value) and "early" not in str(failure.value)


def test_fortran_stop(legacy_build, workdir):
    assert port.run(legacy_build, ["word"], program="halt", workdir=workdir, stdin="4\n").stdout == "word 8\n"
    assert (workdir / "oldhost/halt.txt").read_text() == "4\n"
    with pytest.raises(StageError, match=r"(?s)status 4.*word -2"):
        port.run(legacy_build, ["word"], program="halt", workdir=workdir, stdin="-1\n")


def test_a_fortran_error_names_the_original_line(legacy_build, workdir):
    with pytest.raises(StageError, match=r"line 13 of file .*旧 sources.behaviour.halt\.f90"):
        port.run(legacy_build, program="halt", workdir=workdir)


def test_paths_in_arguments(echo, workdir, tmp_path):
    write_files(workdir, {"oldhost/in.txt": "moved"})
    write_files(tmp_path, {"mine/in.txt": "real"})
    assert echo("read", "/oldhost/in.txt").stdout.endswith("moved")
    assert echo("read", workdir / "oldhost/in.txt").stdout.endswith("moved")
    assert echo("read", tmp_path / "mine/in.txt").stdout.endswith("real")
    assert echo("read", "/oldhost/in.txt", paths={"/oldhost": tmp_path / "mine"}).stdout.endswith("real")


@pytest.mark.skipif(sys.platform == "win32", reason="no tool of Windows lies under /usr")
def test_a_tool_stays_where_its_neighbours_are_moved(echo, workdir):
    write_files(workdir, {"old/data/in.txt": "moved"})
    output = echo("shell", "/usr/bin/env cat /usr/data/in.txt", paths={"/usr": workdir / "old"})
    assert output.stdout.endswith("moved")


def test_the_program_must_be_named(legacy_build, tmp_path):
    assert "echo" in port.programs(legacy_build)
    with pytest.raises(InputError, match="--program"):
        port.run(legacy_build)
    with pytest.raises(InputError, match="Did you mean 'echo'"):
        port.run(legacy_build, program="ecko")
    with pytest.raises(InputError, match="not a build"):
        port.run(tmp_path)


def test_command_passes_everything_on(legacy_build, workdir):
    done = command(
        "run", legacy_build, "--program", "echo", "--workdir", workdir, "--", "-x", stdin=b"\xff\0\n"
    )
    assert (done.returncode, done.stdout.splitlines()) == (0, [b"run 1", b"[-x]", b"\xff\0"])


def test_command_fails_with_status_3(legacy_build, workdir):
    done = command("run", legacy_build, "--program", "echo", "--workdir", workdir, "--", "crash")
    assert done.returncode == 3 and b"[crash]" in done.stderr and b"Traceback" not in done.stderr


def test_command_converts_japanese_unless_raw(legacy_build, workdir):
    arguments = ("run", legacy_build, "--program", "cp932", "--workdir", workdir)
    assert command(*arguments).stdout.startswith("①予定表".encode())
    assert command(*arguments, "--raw").stdout.startswith("①予定表".encode("cp932"))
