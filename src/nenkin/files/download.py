"""Fetch one of the ministry's files. It appears whole and checked, or not at all."""

import hashlib
import http.client
import secrets
import socket
import ssl
import time
import urllib.error
import urllib.request
from collections.abc import Callable
from contextlib import suppress
from dataclasses import dataclass
from urllib.parse import urlsplit

from nenkin._version import __version__
from nenkin.errors import InputError
from nenkin.files.archive import Archive
from nenkin.files.catalogue import PROGRAMS, Download
from nenkin.files.limits import ARCHIVE_BYTES, check_size
from nenkin.files.locate import in_archive
from nenkin.files.renaming import patiently

# In seconds, before each new try.
PAUSES = (1.0, 2.0, 4.0)
TIMEOUT = 30.0
_CHUNK_BYTES = 1 << 16
_PASSING_STATUSES = (408, 425, 429, 500, 502, 503, 504)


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

    def url(self, download: Download) -> str:
        return f"{self.address.rstrip('/')}/{download.name}"


def kept_checksum(download: Download) -> str | None:
    """That of the file in the data folder, unless there is none or it is of no use."""
    try:
        archive = Archive.open(download.path)
        _check_contents(download, archive)
    except InputError:
        return None
    return hashlib.sha256(archive.content).hexdigest()


def fetch(download: Download, server: Server, *, accept_changed: bool = False) -> str:
    """Puts the file in the data folder, and gives its checksum."""
    url, target = server.url(download), download.path
    partial = target.with_name(f".{target.name}.{secrets.token_hex(4)}.partial")
    try:
        target.parent.mkdir(parents=True, exist_ok=True)
        # First, so that a folder that cannot be written costs no download.
        partial.touch()
        content = _with_retries(url, server)
        checksum = hashlib.sha256(content).hexdigest()
        # A changed file that was accepted before is not a change again.
        if checksum != download.sha256 and checksum != kept_checksum(download):
            _judge_changed(download, url, content, checksum, accept_changed)
        partial.write_bytes(content)
        patiently(partial.replace, target)
    except OSError as error:
        cause = f"cannot be written: {error.strerror}. NENKIN_DOWNLOADS names another folder."
        raise InputError(f"{target}: {cause}") from None
    finally:
        with suppress(OSError):
            partial.unlink()
    return checksum


def _judge_changed(download: Download, url: str, content: bytes, checksum: str, accepted: bool) -> None:
    words = f"{url} has another checksum than this release expects, and was not kept.\n"
    words += f"  expected SHA-256 {download.sha256}\n  received SHA-256 {checksum}\n"
    try:
        archive = Archive(download.name, content)
        _check_contents(download, archive)
    except InputError as error:
        raise InputError(
            f"{words}It is of no use; a proxy may have sent a page in its place. {error}"
        ) from None
    if not accepted:
        raise InputError(
            f"{words}The ministry may have replaced the file. If you trust it, run: nenkin data download "
            "--accept-changed. Then `nenkin data info` says which inputs differ."
        )


def _check_contents(download: Download, archive: Archive) -> None:
    if download.name == PROGRAMS.name:
        in_archive(archive)


def _with_retries(url: str, server: Server) -> bytes:
    pauses = iter(PAUSES)
    while True:
        try:
            return _receive(url, server)
        except (OSError, http.client.HTTPException, ValueError) as error:
            cause = _cause(error)
            if not _may_pass(error) or (pause := next(pauses, None)) is None:
                unreachable = type(error) is urllib.error.URLError
                raise (UnreachableError if unreachable else InputError)(f"{url}: {cause}.") from None
        server.retrying(cause)
        time.sleep(pause)


def _receive(url: str, server: Server) -> bytes:
    proxies = dict.fromkeys(("http", "https"), server.proxy) if server.proxy else None
    opener = urllib.request.build_opener(urllib.request.ProxyHandler(proxies))
    request = urllib.request.Request(url, headers={"User-Agent": f"nenkin/{__version__}"})
    content = bytearray()
    with opener.open(request, timeout=TIMEOUT) as response:
        size = getattr(response, "length", None) or 0
        while chunk := response.read(_CHUNK_BYTES):
            content += chunk
            check_size(url, max(size, len(content)), ARCHIVE_BYTES)
            server.progress(len(content), size)
    if len(content) < size:
        raise ConnectionError(f"the connection broke after {len(content):,} of {size:,} bytes")
    return bytes(content)


def _may_pass(error: Exception) -> bool:
    if isinstance(error, urllib.error.HTTPError):
        return error.code in _PASSING_STATUSES
    lasting = (socket.gaierror, ssl.SSLCertVerificationError, ValueError, http.client.InvalidURL)
    return not isinstance(getattr(error, "reason", error), lasting)


def _cause(error: Exception) -> str:
    if isinstance(error, urllib.error.HTTPError):
        error.close()
        return f"the server answers {error.code} {error.reason}"
    reason = error.reason if isinstance(error, urllib.error.URLError) else error
    if isinstance(reason, ssl.SSLCertVerificationError):
        return (
            f"the certificate is not trusted ({reason.verify_message}); SSL_CERT_FILE can name your network's"
        )
    words = getattr(reason, "strerror", None) or str(reason)
    return words if reason is error else f"no connection ({words})"
