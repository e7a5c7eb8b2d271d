"""The outcomes so far. SQLite keeps each one whole or drops it, wherever its writer is killed."""

import json
import sqlite3
from collections.abc import Iterator
from contextlib import closing
from itertools import chain
from pathlib import Path
from typing import Any

import numpy as np

from nenkin.axes import Floats
from nenkin.files.renaming import patiently
from nenkin.studies.job import Outcome

FLOAT = np.dtype("<f8")
_TABLE = (
    "CREATE TABLE IF NOT EXISTS outcome (number INTEGER PRIMARY KEY, error TEXT, figures TEXT, series BLOB)"
)
# With an exclusive lock, the write-ahead log needs no shared memory, and a second writer is refused.
_SETTINGS = ("locking_mode = EXCLUSIVE", "journal_mode = WAL", "synchronous = NORMAL")
_LOCK_SECONDS = 1.0
_MOST_FLOATS_AT_ONCE = 1 << 17


class Journal:
    def __init__(self, path: Path) -> None:
        self._path = path
        self._database = sqlite3.connect(path, timeout=_LOCK_SECONDS, isolation_level=None)
        try:
            for setting in _SETTINGS:
                self._database.execute(f"PRAGMA {setting}")
            self._database.execute(_TABLE)
        except BaseException:
            self.close()
            raise

    def record(self, number: int, outcome: Outcome) -> None:
        values = number, outcome.error, json.dumps(outcome.figures), outcome.series
        self._database.execute("INSERT OR REPLACE INTO outcome VALUES (?, ?, ?, ?)", values)

    def clear(self) -> None:
        self._database.execute("DELETE FROM outcome")

    def done(self) -> set[int]:
        """A failed run is not among them, and so is tried again."""
        rows = self._database.execute("SELECT number FROM outcome WHERE error IS NULL")
        return {number for (number,) in rows}

    def outcomes(self, first: int = 1) -> Iterator[tuple[int, dict[str, Any], str | None]]:
        """Each run's number, figures and error, in order."""
        query = "SELECT number, figures, error FROM outcome WHERE number >= ? ORDER BY number"
        for number, figures, error in self._database.execute(query, (first,)):
            yield number, json.loads(figures), error

    def series(self, number: int) -> Floats:
        """Empty for a failed run."""
        query = "SELECT series FROM outcome WHERE number = ?"
        return np.frombuffer(self._database.execute(query, (number,)).fetchone()[0], FLOAT)

    def columns(self, width: int, first: int = 0) -> Iterator[Floats]:
        """Some of the series' figures, across runs 1 and up that did not fail."""
        return chain.from_iterable(self.column_blocks(width, first))

    def column_blocks(self, width: int, first: int = 0) -> Iterator[Floats]:
        """The same as the rows of small tables, so that few are in memory at once."""
        source = "FROM outcome WHERE number >= 1 AND error IS NULL"
        (count,) = self._database.execute(f"SELECT count(*) {source}").fetchone()
        step = max(1, _MOST_FLOATS_AT_ONCE // max(count, 1))
        for start in range(first, first + width if count else 0, step):
            span = start * FLOAT.itemsize + 1, min(step, first + width - start) * FLOAT.itemsize
            rows = self._database.execute(f"SELECT substr(series, ?, ?) {source} ORDER BY number", span)
            yield np.frombuffer(b"".join(part for (part,) in rows), FLOAT).reshape(count, -1).T.copy()

    def close_in_order(self) -> None:
        """Leave a file whose bytes do not tell in which order the runs ended."""
        ordered = self._path.with_suffix(".ordered")
        ordered.unlink(missing_ok=True)
        with closing(sqlite3.connect(ordered)) as copy, copy:
            copy.execute("PRAGMA journal_mode = OFF")
            copy.execute(_TABLE)
            rows = self._database.execute("SELECT * FROM outcome ORDER BY number")
            copy.executemany("INSERT INTO outcome VALUES (?, ?, ?, ?)", rows)
        self.close()
        patiently(ordered.replace, self._path)

    def close(self) -> None:
        self._database.close()
