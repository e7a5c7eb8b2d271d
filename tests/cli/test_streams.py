import io
import os
import subprocess
import sys

import nenkin
from nenkin.cli.streams import guarded


def test_control_characters_are_shown_and_not_obeyed():
    stream = io.StringIO()
    print("\x1b[31m赤\x9b\x07\rover\tend", file=guarded(stream))
    assert stream.getvalue() == "\\x1b[31m赤\\x9b\\x07\\rover\tend\n"


def test_a_closed_pipe_loses_no_result_and_changes_no_verdict(tmp_path):
    reading, writing = os.pipe()
    os.close(reading)
    for arguments in (["run", "--out", tmp_path / "run"], ["compare", tmp_path / "run", tmp_path / "run"]):
        command = [sys.executable, "-m", "nenkin", *arguments]
        assert subprocess.run(command, stdout=writing, stderr=writing).returncode == 0
    os.close(writing)
    assert "replacement" in nenkin.load(tmp_path / "run").tables
