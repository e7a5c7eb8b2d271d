"""Hash the large input files on a thread, while a command is still importing the model on one core.

This module must not import NumPy.
"""

import hashlib
from contextlib import suppress
from pathlib import Path
from threading import Thread

from nenkin.files.limits import INPUT_BYTES
from nenkin.files.provenance import known_files

# For a smaller file, the thread would wait longer for Python's lock than it hashes.
_LEAST_BYTES = 200_000
# By path, size and time of change.
_DIGESTS: dict[tuple[Path, int, int], bytes] = {}


def hash_ahead(folder: Path) -> Thread:
    """Begin with the inputs that lie right in this folder. Any fault is left for their reader to report."""
    thread = Thread(target=_hash, args=([folder / name for name in known_files()],), daemon=True)
    thread.start()
    return thread


def take_digest(path: Path) -> bytes | None:
    """Return a file's SHA-256, once, if it has been found by now and the file has not changed since."""
    with suppress(OSError, ValueError):
        return _DIGESTS.pop(_state(path), None) if _DIGESTS else None
    return None


def _hash(paths: list[Path]) -> None:
    for path in paths:
        with suppress(OSError, ValueError):
            _, size, _ = state = _state(path)
            if _LEAST_BYTES <= size <= INPUT_BYTES:
                _DIGESTS[state] = hashlib.sha256(path.read_bytes()).digest()


def _state(path: Path) -> tuple[Path, int, int]:
    status = path.stat()
    return path, status.st_size, status.st_mtime_ns
