"""Reports on results, analyses and studies: one HTML page, or a workbook. See docs/reference/reports.md."""

import os
from collections.abc import Sequence
from pathlib import Path

from nenkin.errors import InputError
from nenkin.files.renaming import patiently
from nenkin.files.spelling import choose_name
from nenkin.text.words import Language

PAGE_BYTES = 2_000_000
_PAGES, _WORKBOOKS = (".html", ".htm"), (".xlsx",)
_LANGUAGES = {"english": "en", "japanese": "ja", "jp": "ja", "英語": "en", "日本語": "ja"}


def write_report(folders: Sequence[Path], out: Path, language: str = "en") -> None:
    """By the extension of `out`. The file appears whole or not at all, in place of an earlier one."""
    from nenkin.reports.outline import report_on

    chosen, suffix = language_named(language), out.suffix.lower()
    if suffix not in (*_PAGES, *_WORKBOOKS):
        raise InputError(f"{out}: a report's name must end in .html or .xlsx.")
    if out.is_dir():
        raise InputError(f"{out}: cannot be written, as it is a folder.")
    report = report_on(folders)
    if suffix in _WORKBOOKS:
        from nenkin.reports.workbook import workbook_of

        content = workbook_of(report, chosen)
    else:
        from nenkin.reports.page import page_of

        content = page_of(report, chosen).encode()
        if len(content) >= PAGE_BYTES:
            raise InputError(f"{out}: the page would be over 2 MB. Give fewer folders, or write a workbook.")
    _write(out, content)


def language_named(name: str) -> Language:
    return "ja" if choose_name("language", name, ("en", "ja"), _LANGUAGES) == "ja" else "en"


def _write(out: Path, content: bytes) -> None:
    partial = out.with_name(f".nenkin-{os.urandom(4).hex()}.partial")
    try:
        out.parent.mkdir(parents=True, exist_ok=True)
        try:
            partial.write_bytes(content)
            patiently(partial.replace, out)
        finally:
            partial.unlink(missing_ok=True)
    except OSError as error:
        in_use = (
            " Is it open in another program?" if isinstance(error, PermissionError) and out.exists() else ""
        )
        raise InputError(f"{out}: cannot be written: {error.strerror}.{in_use}") from None
