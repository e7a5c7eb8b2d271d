"""Fetch one of the ministry's files. It appears whole and checked, or not at all."""

import hashlib
import secrets
from contextlib import suppress

from nenkin.errors import InputError
from nenkin.files.archive import Archive
from nenkin.files.catalogue import PROGRAMS, Download
from nenkin.files.locate import in_archive
from nenkin.files.renaming import patiently
from nenkin.files.transfer import Server, receive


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
    url, target = server.url(download.name), download.path
    partial = target.with_name(f".{target.name}.{secrets.token_hex(4)}.partial")
    try:
        target.parent.mkdir(parents=True, exist_ok=True)
        # First, so that a folder that cannot be written costs no download.
        partial.touch()
        content = receive(url, server)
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
    words += f"  expected SHA-256 {download.sha256}\n  received SHA-256 {checksum}"
    try:
        archive = Archive(download.name, content)
        _check_contents(download, archive)
    except InputError as error:
        raise InputError(
            f"{words}\nIt is of no use; a proxy may have sent a page in its place. {error}"
        ) from None
    if not accepted:
        raise InputError(
            f"{words}\nThe ministry may have replaced the file. If you trust it, run: nenkin data "
            "download --accept-changed. Then `nenkin data info` says which inputs differ."
        )


def _check_contents(download: Download, archive: Archive) -> None:
    if download.name == PROGRAMS.name:
        in_archive(archive)
