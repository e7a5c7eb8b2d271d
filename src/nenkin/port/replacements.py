"""Makes the user's own replacements of literal text, before any other fix."""

import re
from fnmatch import fnmatchcase
from pathlib import PurePosixPath

from nenkin.port.encoding import encode, hold
from nenkin.port.manifest import Replacement
from nenkin.port.source import Edit, Source


def replace(source: Source, replacement: Replacement) -> int:
    """Make a replacement, and count its matches. New text that the file cannot hold raises UnicodeError."""
    names = (source.name, PurePosixPath(source.name).name)
    if not any(name == replacement.file or fnmatchcase(name, replacement.file) for name in names):
        return 0
    try:
        old = hold(encode(replacement.old, source.encoding), source.encoding)
    except UnicodeEncodeError:
        return 0
    if old not in source.text:
        return 0
    new = hold(encode(replacement.new, source.encoding), source.encoding)
    reason = "replacement: " + " ".join(replacement.reason.split())
    return source.apply(
        Edit(*match.span(), new, reason) for match in re.finditer(re.escape(old), source.text)
    )
