"""`nenkin data download`, against a server of the test's own on loopback."""

import hashlib
import os
import socket
import threading
import urllib.request
from dataclasses import replace
from email.utils import formatdate
from http.server import BaseHTTPRequestHandler, HTTPServer

import pytest

from nenkin import InputError
from nenkin.cli.data import download as command
from nenkin.files import catalogue, download, transfer
from nenkin.files.catalogue import downloaded_results
from nenkin.files.locate import find_data, open_inputs
from zips import skeleton, zipped

PROGRAMS, CURRENT_LAW, OPTIONS = (file.name for file in catalogue.DOWNLOADS)
FILES = {PROGRAMS: zipped(skeleton()), CURRENT_LAW: zipped({"a": b"1"}), OPTIONS: zipped({"b": b"2"})}


class Handler(BaseHTTPRequestHandler):
    def do_GET(self):
        self.server.asked.append(self.path)
        mishap = self.server.mishaps.pop(0) if self.server.mishaps else None
        content = self.server.files.get(self.path.rpartition("/")[2])
        self.server.headers.append(self.headers)
        if isinstance(mishap, tuple) or mishap == "busy" or content is None:
            status, headers = mishap if isinstance(mishap, tuple) else (503 if mishap else 404, {})
            self.answer(status, headers, b"")
        elif self.server.has_ranges and self.headers["Range"] and self.headers["If-Range"] == '"one"':
            start = int(self.headers["Range"].removeprefix("bytes=").rstrip("-"))
            span = f"bytes {start}-{len(content) - 1}/{len(content)}"
            self.answer(206, {"Content-Range": span}, content[start:], mishap)
        else:
            self.answer(200, {"ETag": '"one"'}, content, mishap)

    def do_CONNECT(self):
        self.server.asked.append(self.path)
        self.answer(407, {}, b"")

    def answer(self, status, headers, content, mishap=None):
        self.send_response(status)
        for name, value in (headers | {"Content-Length": len(content)}).items():
            self.send_header(name, value)
        self.end_headers()
        self.wfile.write(content[:50] if mishap == "cut" else content)

    def log_message(self, *_):
        pass


@pytest.fixture(autouse=True)
def folder(tmp_path, monkeypatch):
    monkeypatch.setenv("NENKIN_DOWNLOADS", str(tmp_path / "年金"))
    for name in [name for name in os.environ if name.lower().endswith("_proxy")]:
        monkeypatch.delenv(name)
    # Nor may the system's own proxy settings lead off this machine.
    monkeypatch.setattr(urllib.request, "getproxies", urllib.request.getproxies_environment)
    monkeypatch.setattr(urllib.request, "proxy_bypass", urllib.request.proxy_bypass_environment)
    monkeypatch.setattr(transfer, "PAUSES", (0, 0))
    ours = [
        replace(file, sha256=hashlib.sha256(FILES[file.name]).hexdigest()) for file in catalogue.DOWNLOADS
    ]
    monkeypatch.setattr(catalogue, "DOWNLOADS", ours)
    return tmp_path / "年金"


@pytest.fixture
def server():
    with HTTPServer(("127.0.0.1", 0), Handler) as server:
        server.files, server.asked, server.mishaps = dict(FILES), [], []
        server.headers, server.has_ranges = [], False
        server.address = f"http://127.0.0.1:{server.server_port}"
        threading.Thread(target=server.serve_forever, args=(0.01,), daemon=True).start()
        yield server
        server.shutdown()


@pytest.fixture
def dead_address():
    """A port that the test holds, and on which nothing listens."""
    with socket.socket() as held:
        held.bind(("127.0.0.1", 0))
        yield f"http://127.0.0.1:{held.getsockname()[1]}"


def contents(folder):
    return {path.name: path.read_bytes() for path in folder.iterdir()}


def test_after_a_download_no_flag_is_needed_and_nothing_is_fetched_twice(server, folder):
    assert (find_data(None), downloaded_results()) == (None, [])
    command(server.address)
    command(server.address)
    assert contents(folder) == FILES
    assert len(server.asked) == 3
    assert open_inputs(find_data(None)).has("bas/base_data/a.csv")
    assert downloaded_results() == [folder / CURRENT_LAW, folder / OPTIONS]


def test_a_busy_server_and_a_broken_connection_are_tried_again(server, folder, capsys):
    server.mishaps = ["busy", "cut"]
    command(server.address)
    assert contents(folder) == FILES
    assert capsys.readouterr().err.count("trying again") == 2


def test_a_file_that_never_arrives_leaves_nothing_and_stops_no_other(server, folder):
    server.mishaps = ["cut"] * 3
    del server.files[OPTIONS]
    with pytest.raises(InputError, match=r"(?s)broke after 50 of.*answers 404"):
        command(server.address)
    assert list(contents(folder)) == [CURRENT_LAW]
    assert len(server.asked) == 5


def test_progress_is_told_and_an_interruption_leaves_nothing(server, folder):
    def interrupt(done, size):
        assert done == size == len(FILES[PROGRAMS])
        raise KeyboardInterrupt

    with pytest.raises(KeyboardInterrupt):
        download.fetch(catalogue.PROGRAMS, transfer.Server(server.address, progress=interrupt))
    assert contents(folder) == {}


def test_a_changed_checksum_is_refused_until_it_is_accepted(server, folder):
    changed = server.files[PROGRAMS] = zipped(skeleton(content=b"3,4"))
    with pytest.raises(InputError, match=f"(?s){hashlib.sha256(changed).hexdigest()}.*--accept-changed"):
        command(server.address)
    assert PROGRAMS not in contents(folder)
    command(server.address, accept_changed=True)
    command(server.address)
    assert contents(folder) == server.files


@pytest.mark.parametrize("content", [b"<html>Please sign in</html>", FILES[OPTIONS]], ids=["page", "zip"])
def test_what_holds_no_inputs_is_never_accepted(server, folder, content):
    server.files[PROGRAMS] = content
    with pytest.raises(InputError, match="of no use"):
        command(server.address, accept_changed=True)
    assert PROGRAMS not in contents(folder)


def test_a_damaged_download_is_replaced(server, folder):
    folder.mkdir()
    (folder / PROGRAMS).write_bytes(FILES[PROGRAMS][:99])
    command(server.address, accept_changed=True)
    assert contents(folder) == FILES


@pytest.mark.parametrize("by_flag", [True, False])
def test_a_proxy_is_used(server, dead_address, folder, monkeypatch, by_flag):
    if not by_flag:
        monkeypatch.setenv("http_proxy", server.address)
    command(dead_address, proxy=server.address if by_flag else None)
    assert server.asked[0] == f"{dead_address}/{PROGRAMS}"
    assert contents(folder) == FILES


def test_with_no_network_it_says_what_to_get_and_where_to_put_it(dead_address, folder, monkeypatch):
    monkeypatch.setattr(transfer, "PAUSES", ())
    with pytest.raises(InputError, match="no connection") as refusal:
        command(dead_address)
    for words in (str(folder), *(f"{dead_address}/{name}" for name in FILES), "--proxy"):
        assert words in str(refusal.value)
    assert contents(folder) == {}


def test_too_large_a_file_and_an_unwritable_folder_are_refused(server, folder, monkeypatch):
    folder.touch()
    with pytest.raises(InputError, match="cannot be written"):
        command(server.address)
    assert server.asked == []
    folder.unlink()
    monkeypatch.setattr(transfer, "ARCHIVE_BYTES", 10)
    with pytest.raises(InputError, match="too large"):
        command(server.address)


def test_a_download_goes_on_where_it_broke_for_as_long_as_it_advances(server, folder):
    server.has_ranges, server.mishaps = True, ["cut"] * 6
    download.fetch(catalogue.DOWNLOADS[0], transfer.Server(server.address))
    assert contents(folder) == {PROGRAMS: FILES[PROGRAMS]}
    assert [asked["Range"] for asked in server.headers] == [None, *(f"bytes={50 * n}-" for n in range(1, 7))]


def test_a_refused_range_starts_the_file_again(server):
    server.mishaps = ["cut", (416, {})]
    assert (
        transfer.receive(f"{server.address}/{PROGRAMS}", transfer.Server(server.address)) == FILES[PROGRAMS]
    )
    assert server.headers[-1]["Range"] is None


def test_the_wait_that_a_server_asks_for_is_kept_unless_it_is_too_long(server, monkeypatch):
    waits, url = [], f"{server.address}/{PROGRAMS}"
    monkeypatch.setattr(transfer, "time", type("Clock", (), {"sleep": waits.append, "time": lambda: 1000.0}))
    server.mishaps = [(429, {"Retry-After": "7"}), (503, {"Retry-After": formatdate(1030, usegmt=True)})]
    assert transfer.receive(url, transfer.Server(server.address)) == FILES[PROGRAMS]
    server.mishaps = [(503, {"Retry-After": "3600"})]
    with pytest.raises(InputError, match="wait of 3,600 seconds"):
        transfer.receive(url, transfer.Server(server.address))
    assert waits == [7, 30]


@pytest.mark.parametrize("scheme", ["http", "https"])
def test_a_proxy_that_wants_a_password_is_asked_once(server, dead_address, scheme):
    server.mishaps = [(407, {})]
    with pytest.raises(InputError, match="NAME:PASSWORD"):
        command(dead_address.replace("http", scheme), proxy=server.address)
    assert len(server.asked) == 1


def test_the_flag_overrules_no_proxy_and_carries_a_password(server, dead_address, folder, monkeypatch):
    monkeypatch.setenv("no_proxy", "*")
    command(dead_address, proxy=server.address.replace("//", "//me:p%40ss@"))
    assert contents(folder) == FILES
    assert server.headers[0]["Proxy-Authorization"] == "Basic bWU6cEBzcw=="


@pytest.mark.parametrize(
    ("code", "platform", "words"),
    [(85, "linux", "does not help"), (20, "darwin", "Install Certificates"), (20, "win32", "name its file")],
)
def test_the_advice_on_a_certificate_fits_its_fault(monkeypatch, code, platform, words):
    monkeypatch.setattr(transfer, "sys", type("System", (), {"platform": platform}))
    assert words in transfer.certificate_advice(code)
