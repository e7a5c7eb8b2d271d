"""A folder of input files, laid out as in the ministry's archive."""

from pathlib import Path

from nenkin.inputs.cells import parse_cells
from nenkin.inputs.sheet import Sheet
from nenkin.inputs.text import decode, read_bytes


class InputFolder:
    def __init__(self, root: Path) -> None:
        self.root = root

    def sheet(self, name: str) -> Sheet:
        """The file at a path such as 'bas/base_data/hoken17000.csv'."""
        path = self.root / name
        content = read_bytes(path)
        return Sheet(str(path), parse_cells(decode(content)), lambda: decode(content))
