"""Standard output and standard error, made safe for any text and for a reader that stops early."""

import errno
import io
import os
import re
import sys
from collections.abc import Iterator
from contextlib import contextmanager
from pathlib import Path
from typing import Any, TextIO, cast

# A terminal would obey these, and a user's file or label can hold them.
_CONTROL_CHARACTERS = re.compile(r"[\x00-\x08\x0b\x0c\x0e-\x1f\x7f-\x9f\u202a-\u202e\u2066-\u2069]|\r(?!\n)")
# Windows reports a closed pipe as an invalid argument.
_CLOSED_PIPE = (errno.EPIPE, errno.EINVAL)


class _GuardedStream:
    """Shows control characters by their codes. After its reader has gone, it drops what is written."""

    def __init__(self, stream: TextIO) -> None:
        self.unguarded = stream
        if isinstance(stream, io.TextIOWrapper):
            # A character that the console's code page lacks is printed as '?'.
            stream.reconfigure(errors="replace")

    def write(self, text: str) -> int:
        with self._outliving_the_reader():
            self.unguarded.write(_CONTROL_CHARACTERS.sub(lambda found: ascii(found[0])[1:-1], text))
        return len(text)

    def flush(self) -> None:
        with self._outliving_the_reader():
            self.unguarded.flush()

    def __getattr__(self, name: str) -> Any:
        return getattr(self.unguarded, name)

    @contextmanager
    def _outliving_the_reader(self) -> Iterator[None]:
        """So `nenkin run | head` still saves its result, and the exit status still tells the outcome."""
        try:
            yield
        except OSError as error:
            if error.errno not in _CLOSED_PIPE:
                raise
            with Path(os.devnull).open("wb") as nowhere:
                os.dup2(nowhere.fileno(), self.unguarded.fileno())


def guard_streams() -> None:
    # A stream that was closed before the start is None.
    sys.stdout, sys.stderr = (guarded(stream or io.StringIO()) for stream in (sys.stdout, sys.stderr))


def guarded(stream: TextIO) -> TextIO:
    return cast(TextIO, _GuardedStream(stream))


def unguarded(stream: TextIO) -> TextIO:
    """The stream itself, for output that must move the cursor."""
    return getattr(stream, "unguarded", stream)
