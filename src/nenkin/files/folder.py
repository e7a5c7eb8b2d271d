"""The input files, laid out as in the ministry's archive: in a folder, or still in the zip."""

import hashlib
from functools import cache, cached_property
from pathlib import Path

from nenkin.errors import InputError
from nenkin.files.archive import Archive
from nenkin.files.cache import Cache, Parsed, parse
from nenkin.files.catalogue import PROGRAMS
from nenkin.files.hashing_ahead import take_digest
from nenkin.files.limits import INPUT_BYTES
from nenkin.files.provenance import FileRead, Provenance, names_of, provenance_of
from nenkin.files.sheet import Report, Sheet, refuse
from nenkin.files.text import decode, read_bytes
from nenkin.files.unfamiliar_file import UnfamiliarFile

# Only in these files is `2%` the number 2.
_IN_PERCENT = "emp/data/u-rev/econ/"


class InputFolder:
    """Hands out sheets, on any thread, and remembers which. A name is such as 'bas/base_data/x.csv'."""

    def __init__(self, root: Path, cache: Cache | None = None) -> None:
        self.root = root
        self._files_read: dict[str, FileRead] = {}
        # Of the files read, those whose numbers are not known under their names.
        self.unfamiliar: dict[str, UnfamiliarFile] = {}
        # Where problems go. One that does not raise lets reading go on.
        self.report: Report = refuse
        self._cache = cache

    def place(self, name: str) -> str:
        """How a message names a file."""
        return str(self.root / name)

    def has(self, name: str) -> bool:
        return (self.root / name).is_file()

    def names(self, under: str) -> list[str]:
        """Every file below a folder such as 'emp/data'."""
        paths = (self.root / under).rglob("*")
        return sorted(path.relative_to(self.root).as_posix() for path in paths if path.is_file())

    def read(self, name: str) -> bytes:
        return read_bytes(self.root / name, INPUT_BYTES)

    def sheet(self, name: str) -> Sheet:
        place = self.place(name)
        try:
            parsed = self._parsed(name, place)
        except InputError as error:
            self.report(str(error))
            return Sheet(place, parse(b"").cells, str, lambda _: None)
        self._files_read[name] = FileRead(parsed.fingerprint, parsed.says_estimate)
        report, known_names = self.report, names_of(parsed.fingerprint)
        if name not in known_names and not self._is_as_published():
            file = self.unfamiliar[name] = UnfamiliarFile(name, place, parsed.cells, parsed.headings, report)
            file.check(next(iter(known_names), None))
            report = file.report
        return Sheet(place, parsed.cells, cache(lambda: decode(self.read(name))), report)

    @property
    def files_read(self) -> dict[str, FileRead]:
        doubted = {name for name, file in self.unfamiliar.items() if file.is_doubted or file.is_faulty}
        return self._files_read | {name: self._files_read[name]._replace(is_doubted=True) for name in doubted}

    def provenance(self) -> Provenance:
        """Of the files read so far."""
        return provenance_of(self.files_read)

    def _is_as_published(self) -> bool:
        """Whether the files come straight from the ministry's own zip, and so need no further check."""
        return False

    def _parsed(self, name: str, place: str) -> Parsed:
        if name.startswith(_IN_PERCENT):
            text = decode(self.read(name))
            return parse(text.replace("%", "").replace("％", "").encode("utf-8-sig"), place)
        return self._through(self._cache, name, place) if self._cache else parse(self.read(name), place)

    def _through(self, cache: Cache, name: str, place: str) -> Parsed:
        digest = take_digest(self.root / name)
        return (cache.look_up(digest) if digest else None) or cache.parse(self.read(name), place)


class ZippedFolder(InputFolder):
    """A folder inside an archive. `prefix` is empty, or ends with a slash."""

    def __init__(self, archive: Archive, prefix: str, cache: Cache | None = None) -> None:
        super().__init__(Path(archive.place(prefix)), cache)
        self._archive = archive
        self._prefix = prefix

    @cached_property
    def sha256(self) -> str:
        return hashlib.sha256(self._archive.content).hexdigest()

    def place(self, name: str) -> str:
        return self._archive.place(self._prefix + name)

    def has(self, name: str) -> bool:
        return self._prefix + name in self._archive

    def names(self, under: str) -> list[str]:
        start = f"{self._prefix}{under.rstrip('/')}/"
        return sorted(
            name.removeprefix(self._prefix) for name in self._archive.names if name.startswith(start)
        )

    def read(self, name: str) -> bytes:
        return self._archive.read(self._prefix + name, INPUT_BYTES)

    def _is_as_published(self) -> bool:
        return self.sha256 == PROGRAMS.sha256

    def _through(self, cache: Cache, name: str, place: str) -> Parsed:
        """Under the archive's digest, so that a warm run unpacks nothing."""
        key = f"{self.sha256} {self._prefix}{name}".encode()
        return cache.fetch(b"member", key, lambda: parse(self.read(name), place))
