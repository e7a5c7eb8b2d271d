"""Receive one file over HTTP, through a proxy if there is one, and go on after a broken connection."""

import base64
import http.client
import re
import socket
import ssl
import sys
import time
import urllib.error
import urllib.request
from collections.abc import Callable
from contextlib import suppress
from dataclasses import dataclass, field
from email.utils import parsedate_to_datetime
from urllib.parse import unquote, urlsplit

from nenkin._version import __version__
from nenkin.errors import InputError
from nenkin.files.limits import ARCHIVE_BYTES, check_size

# In seconds, before each new try.
PAUSES = (1.0, 2.0, 4.0)
TIMEOUT = 30.0
_LONGEST_PAUSE = 120.0
_CHUNK_BYTES = 1 << 16
_PASSING_STATUSES = (408, 425, 429, 500, 502, 503, 504)
# OpenSSL's codes for a certificate that is out of date, is for another host, or breaks a rule of form.
_OUT_OF_DATE, _OTHER_HOST, _MALFORMED = (9, 10), (62, 64), range(80, 95)


class UnreachableError(InputError):
    """No connection was made, so no other file is worth trying."""


@dataclass(frozen=True)
class Server:
    """Without `proxy`, the environment's HTTPS_PROXY and NO_PROXY apply, or else the system's settings."""

    address: str
    proxy: str | None = None
    # Told the bytes so far and the whole size, which is 0 if the server does not say.
    progress: Callable[[int, int], None] = lambda done, size: None
    retrying: Callable[[str], None] = lambda cause: None

    def __post_init__(self) -> None:
        with suppress(ValueError):
            if (parts := urlsplit(self.address)).scheme in ("http", "https") and parts.hostname:
                return
        raise InputError(f"'{self.address}' is not an address that starts with https:// or http://.")

    def url(self, name: str) -> str:
        return f"{self.address.rstrip('/')}/{name}"


@dataclass
class _Received:
    content: bytearray = field(default_factory=bytearray)
    # The server's name for this version of the file.
    version: str | None = None


def receive(url: str, server: Server) -> bytes:
    """The whole file. A try that brings more of it than any before does not count as a failure."""
    received, pauses, most = _Received(), iter(PAUSES), 0
    while True:
        try:
            _receive_the_rest(url, server, received)
            return bytes(received.content)
        except (OSError, http.client.HTTPException, ValueError) as error:
            if most and len(received.content) > most:
                pauses = iter(PAUSES)
            most = max(most, len(received.content))
            cause, asked, pause = _cause(error), _pause_asked(error), next(pauses, None)
            if _status(error) == http.client.REQUESTED_RANGE_NOT_SATISFIABLE and received.content:
                received = _Received()
            elif not _may_pass(error):
                pause = None
            if asked > _LONGEST_PAUSE:
                raise InputError(f"{url}: {cause}, and asks for a wait of {asked:,.0f} seconds.") from None
            if pause is None:
                at_proxy = _status(error) == http.client.PROXY_AUTHENTICATION_REQUIRED
                unreachable = type(error) is urllib.error.URLError or at_proxy
                raise (UnreachableError if unreachable else InputError)(f"{url}: {cause}.") from None
        server.retrying(cause)
        time.sleep(max(pause, asked))


def _receive_the_rest(url: str, server: Server, received: _Received) -> None:
    content, headers = received.content, {"User-Agent": f"nenkin/{__version__}"}
    if content:
        headers["Range"] = f"bytes={len(content)}-"
        headers |= {"If-Range": received.version} if received.version else {}
    opener = urllib.request.build_opener(
        _ChosenProxy(server.proxy) if server.proxy else urllib.request.ProxyHandler()
    )
    with opener.open(urllib.request.Request(url, headers=headers), timeout=TIMEOUT) as response:
        if response.status == http.client.PARTIAL_CONTENT:
            span = re.fullmatch(r"bytes (\d+)-\d+/(\d+)", response.headers.get("Content-Range", ""))
            start, size = map(int, span.groups()) if span else (-1, 0)
            if not 0 <= start <= len(content):
                content.clear()
                raise ConnectionError("the server sends another part of the file than was asked for")
        else:
            start, size, tag = 0, response.length or 0, response.headers.get("ETag", "W/")
            # A weak tag does not promise the same bytes.
            received.version = response.headers.get("Last-Modified") if tag.startswith("W/") else tag
        del content[start:]
        while chunk := response.read1(_CHUNK_BYTES):
            content += chunk
            check_size(url, max(size, len(content)), ARCHIVE_BYTES)
            server.progress(len(content), size)
    if len(content) < size:
        raise ConnectionError(f"the connection broke after {len(content):,} of {size:,} bytes")


class _ChosenProxy(urllib.request.ProxyHandler):
    """Sends every request through one proxy. The standard handler would let NO_PROXY overrule the choice."""

    def __init__(self, proxy: str) -> None:
        super().__init__({})
        self._proxy = urlsplit(proxy if "://" in proxy else f"http://{proxy}")

    def default_open(self, request: urllib.request.Request) -> None:
        if self._proxy.username:
            login = f"{unquote(self._proxy.username)}:{unquote(self._proxy.password or '')}"
            request.add_header("Proxy-Authorization", f"Basic {base64.b64encode(login.encode()).decode()}")
        request.set_proxy(self._proxy.netloc.rpartition("@")[2], self._proxy.scheme)


def _status(error: Exception) -> int | None:
    """The status with which the server, or a proxy that was asked for a tunnel, refused."""
    if isinstance(error, urllib.error.HTTPError):
        return error.code
    found = re.search(r"Tunnel connection failed: (\d+)", str(error))
    return int(found[1]) if found else None


def _may_pass(error: Exception) -> bool:
    if status := _status(error):
        return status in _PASSING_STATUSES
    lasting = (socket.gaierror, ssl.SSLCertVerificationError, ValueError, http.client.InvalidURL)
    return not isinstance(getattr(error, "reason", error), lasting)


def _pause_asked(error: Exception) -> float:
    """The seconds that the header Retry-After names, as a number or as a date."""
    asked = error.headers.get("Retry-After", "").strip() if isinstance(error, urllib.error.HTTPError) else ""
    with suppress(ValueError, OverflowError):
        return float(asked) if asked.isdecimal() else parsedate_to_datetime(asked).timestamp() - time.time()
    return 0.0


def _cause(error: Exception) -> str:
    if isinstance(error, urllib.error.HTTPError):
        error.close()
    if _status(error) == http.client.PROXY_AUTHENTICATION_REQUIRED:
        return "the proxy asks for a password (407). Give it as --proxy http://NAME:PASSWORD@HOST:PORT"
    if isinstance(error, urllib.error.HTTPError):
        return f"the server answers {error.code} {error.reason}"
    reason = error.reason if isinstance(error, urllib.error.URLError) else error
    if isinstance(reason, ssl.SSLCertVerificationError):
        advice = certificate_advice(reason.verify_code)
        return f"the certificate is not trusted ({reason.verify_message}). {advice}"
    words = getattr(reason, "strerror", None) or str(reason)
    return words if reason is error else f"no connection ({words})"


def certificate_advice(code: int) -> str:
    """What a user can do about a certificate that OpenSSL refused with this code."""
    if code in _OUT_OF_DATE:
        return "It is out of date, or this machine's clock is wrong"
    if code in _OTHER_HOST:
        return "It is for another address. Your network may want you to sign in first"
    if code in _MALFORMED:
        return (
            "From Python 3.13 on, a certificate of this form is refused, and SSL_CERT_FILE does not help. "
            "Ask your network's staff for a new one, or save the files with a browser"
        )
    if sys.platform == "darwin":
        return (
            "Python on macOS does not read the keychain. Run 'Install Certificates.command' in Python's "
            "folder under Applications, or name a file with your network's certificate in SSL_CERT_FILE"
        )
    return "If your network has a certificate of its own, name its file in SSL_CERT_FILE"
