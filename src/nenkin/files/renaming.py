"""On Windows, a new file cannot be renamed until virus scanners and indexers have closed it."""

import time
from collections.abc import Callable
from pathlib import Path

# In seconds, before each new try.
PAUSES = (0.02, 0.05, 0.1, 0.3, 0.5, 1.0)
# ERROR_ACCESS_DENIED, as for a folder that holds an open file, and ERROR_SHARING_VIOLATION.
_IN_USE = (5, 32)


def patiently(rename: Callable[[Path], Path], target: Path) -> Path:
    """Call a path's `rename` or `replace`, and again for a short while if a file is in use."""
    for pause in PAUSES:
        try:
            return rename(target)
        except PermissionError as error:
            if getattr(error, "winerror", None) not in _IN_USE:
                raise
        time.sleep(pause)
    return rename(target)
