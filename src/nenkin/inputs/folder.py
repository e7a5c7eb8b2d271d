"""A folder of input files, laid out as in the ministry's archive."""

from pathlib import Path

from nenkin.inputs.cache import Cache, parse
from nenkin.inputs.provenance import FileRead, Provenance, provenance_of, says_estimate
from nenkin.inputs.sheet import Sheet
from nenkin.inputs.text import decode, read_bytes


class InputFolder:
    """Hands out sheets, on any thread, and remembers which."""

    def __init__(self, root: Path, cache: Cache | None = None) -> None:
        self.root = root
        self.files_read: dict[str, FileRead] = {}
        self._parse = cache.parse if cache else parse

    def sheet(self, name: str) -> Sheet:
        """The file at a path such as 'bas/base_data/hoken17000.csv'."""
        path = self.root / name
        content = read_bytes(path)
        parsed = self._parse(content)
        self.files_read[name] = FileRead(parsed.fingerprint, says_estimate(name, content))
        return Sheet(str(path), parsed.cells, lambda: decode(content))

    def provenance(self) -> Provenance:
        """Of the files read so far."""
        return provenance_of(self.files_read)
