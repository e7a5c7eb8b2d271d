"""Finds the folders under which a program's absolute paths lie, in its constants and its file lists."""

import os
import re
from collections import defaultdict
from collections.abc import Iterator
from pathlib import Path

from nenkin.files.text import read_text
from nenkin.port.c.tokens import significant, text_at
from nenkin.port.fortran.statements import statements
from nenkin.port.source import Source
from nenkin.port.source_folder import shared_start, suffix

_PATH = re.compile(r"(?:^|(?<=[\s,=<>\"']))((?:[A-Za-z]:)?(?:/[^\W\d][\w.-]*)+)(/|$)", re.MULTILINE)
_FILE_LISTS = (".csv", ".txt", ".lst", ".list", ".dat", ".ctl", ".ini", ".cfg", ".prm")
_LARGEST_FILE_LIST = 100_000
_SYSTEM_FOLDERS = ("/dev/", "/proc/", "/bin/", "/sbin/", "/usr/bin/", "/usr/local/bin/")


def find_roots(folder: Path, names: list[str], sources: list[Source]) -> list[str]:
    texts = [text for source in sources for text in _constants(source)]
    for path in (folder / name for name in names if suffix(name) in _FILE_LISTS):
        if path.stat().st_size <= _LARGEST_FILE_LIST and os.access(path, os.R_OK):
            texts.append(read_text(path))
    by_top = defaultdict(list)
    for text in texts:
        for match in _PATH.finditer(re.sub(r"(?<![\w\\])([A-Za-z]:\\.*)", _with_slashes, text)):
            parts = match[1].split("/")
            if not match[2] and ("." in parts[-1] or len(parts) == 2):
                parts.pop()
            if len(parts) > 1 and not f"{match[1]}/".startswith(_SYSTEM_FOLDERS):
                by_top[tuple(parts[:2])].append(parts)
    return sorted("/".join(shared_start(paths)) for paths in by_top.values())


def _with_slashes(path: re.Match[str]) -> str:
    return re.sub(r"\\+", "/", path[0])


def _constants(source: Source) -> Iterator[str]:
    """The character constants, but for those that are appended to something."""
    if source.is_fortran:
        for statement in statements(source):
            for constant in re.finditer("(?<!//)'(~+)'", statement.text):
                yield source.shown(statement.spelt(source, *constant.span(1))).strip()
    else:
        tokens = significant(source.text)
        for index, token in enumerate(tokens):
            before = text_at(tokens, index - 1)
            follows_macro = (
                before.isupper() and before.isidentifier() and text_at(tokens, index - 2) != "define"
            )
            if token.kind == "string" and before != "+" and not follows_macro:
                yield source.shown(token.text[1:-1])
