"""A study's folder while it is written. At every moment it is one that the same command can finish."""

import json
import os
import shutil
import sqlite3
from codecs import BOM_UTF8
from collections.abc import Iterable, Iterator, Mapping
from contextlib import closing, contextmanager
from pathlib import Path
from typing import Any

from nenkin.errors import InputError
from nenkin.files.new_files import check_free, leftovers_in, remove_leftovers
from nenkin.files.renaming import patiently
from nenkin.studies.journal import Journal
from nenkin.studies.stored import SETTINGS_FILE, SUMMARY_FILE, Study, json_lines, read_json

# Holds the journal, and each file until it is whole. It goes when no run is left to do.
WORK = "unfinished"
_JOURNAL = "journal.sqlite"
_PARTIAL = "partial"


class StudyFolder:
    def __init__(self, path: Path, settings: Mapping[str, Any]) -> None:
        """Refuses a folder that holds anything but a study with these settings."""
        self.path = path
        self._settings = settings
        self._work = path / WORK
        with _errors_in_words(self.path):
            self._check()

    def is_complete(self) -> bool:
        if not (self.path / SUMMARY_FILE).is_file():
            return False
        summary = read_json(self.path / SUMMARY_FILE)
        return summary.get("failed") == 0 and all((self.path / name).is_file() for name in summary["files"])

    @contextmanager
    def journal(self) -> Iterator[Journal]:
        """Whoever holds the journal is the folder's only writer."""
        with _errors_in_words(self.path):
            self._work.mkdir(parents=True, exist_ok=True)
            with closing(Journal(self._work / _JOURNAL)) as journal:
                if not self._check():
                    remove_leftovers(self.path)
                    journal.clear()
                    self.write(SETTINGS_FILE, json_lines(self._settings))
                (self.path / SUMMARY_FILE).unlink(missing_ok=True)
                yield journal

    def write(self, name: str, lines: Iterable[str]) -> None:
        partial = self._work / f"{_PARTIAL}.file"
        with partial.open("w", encoding="utf-8", newline="") as file:
            file.writelines(lines)
            file.flush()
            os.fsync(file.fileno())
        patiently(partial.replace, self.path / name)

    def write_result(self, name: str, files: Mapping[str, bytes]) -> None:
        """In place of one that was written just before a kill, and so is not in the journal."""
        partial, target = self._work / _PARTIAL, self.path / name
        shutil.rmtree(partial, ignore_errors=True)
        partial.mkdir()
        for file, content in files.items():
            (partial / file).write_bytes(content)
        target.parent.mkdir(exist_ok=True)
        shutil.rmtree(target, ignore_errors=True)
        patiently(partial.rename, target)

    def tidy(self) -> None:
        shutil.rmtree(self._work, ignore_errors=True)

    def _check(self) -> bool:
        """Whether the study has been begun."""
        if (self.path / SETTINGS_FILE).is_file():
            wanted = json.loads("".join(json_lines(self._settings)))
            if difference := _difference(read_json(self.path / SETTINGS_FILE), wanted, ""):
                raise InputError(
                    f"{self.path} holds runs from other settings, and is never overwritten: {difference}. "
                    "Name a new folder, or give the same settings to resume."
                )
            return True
        if not self._holds_only_a_start():
            check_free(self.path)
        return False

    def _holds_only_a_start(self) -> bool:
        """As after a kill before the settings were written."""
        if not self._work.is_dir() or set(self.path.iterdir()) - {self._work, *leftovers_in(self.path)}:
            return False
        return all(path.name.startswith((_JOURNAL, _PARTIAL)) for path in self._work.iterdir())


def mark_for_excel(study: Study) -> None:
    """Put a byte-order mark before each table. Without one, Excel reads Japanese labels in its code page."""
    for path in (study.folder / name for name in study.summary["files"] if name.endswith(".csv")):
        partial = path.with_name(f".nenkin-{path.stem}.partial")
        with _errors_in_words(study.folder):
            with path.open("rb") as table, partial.open("wb") as copy:
                copy.write(BOM_UTF8 + table.read(len(BOM_UTF8)).removeprefix(BOM_UTF8))
                shutil.copyfileobj(table, copy)
            patiently(partial.replace, path)


@contextmanager
def _errors_in_words(folder: Path) -> Iterator[None]:
    try:
        yield
    except OSError as error:
        in_use = " Is it open in another program?" if isinstance(error, PermissionError) else ""
        place = error.filename2 or folder
        raise InputError(f"{place}: cannot be written: {error.strerror}.{in_use}") from None
    except sqlite3.OperationalError as error:
        if error.sqlite_errorcode == sqlite3.SQLITE_BUSY:
            raise InputError(f"{folder}: another nenkin is at work in this folder.") from None
        raise InputError(f"{folder}: cannot be written: {error}.") from None
    except sqlite3.DatabaseError:
        raise InputError(f"{folder / WORK} is damaged. Delete it, and the runs begin again.") from None


def _difference(stored: Any, wanted: Any, name: str) -> str | None:
    """The first setting that differs, in words."""
    if isinstance(stored, dict) and isinstance(wanted, dict):
        found = (_difference(stored.get(key), wanted.get(key), f"{name}.{key}") for key in wanted | stored)
        return next(filter(None, found), None)
    if stored == wanted:
        return None
    there, here = (json.dumps(value, ensure_ascii=False) for value in (stored, wanted))
    return f"{name[1:]} " + (f"is {there} there and {here} here" if len(there + here) < 100 else "differs")
