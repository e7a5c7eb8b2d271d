"""Reads and writes the record in a build folder, which holds all that running the build needs."""

import json
from dataclasses import asdict, dataclass, field
from pathlib import Path

from nenkin.errors import InputError
from nenkin.files.json_file import parse_json
from nenkin.files.text import read_text
from nenkin.port.encoding import Encoding
from nenkin.port.platforms import Behaviour

RECORD_NAME = "nenkin-port.json"
_FORMAT = 1


@dataclass(frozen=True)
class BuiltProgram:
    module: str  # Relative to the build folder.
    encoding: Encoding
    stack_megabytes: int
    roots: dict[str, str] | None  # None leaves all paths as they are.
    behaviours: list[Behaviour] = field(default_factory=list)


def write_record(folder: Path, programs: dict[str, BuiltProgram]) -> None:
    record = {"format": _FORMAT, "programs": {name: asdict(program) for name, program in programs.items()}}
    (folder / RECORD_NAME).write_text(json.dumps(record, indent=2) + "\n", encoding="utf-8")


def read_record(folder: Path) -> dict[str, BuiltProgram]:
    path = folder / RECORD_NAME
    if not path.is_file():
        raise InputError(f"{folder}: not a build. Make one with: nenkin port build DIR --out {folder}")
    try:
        record = parse_json(read_text(path))
        if record["format"] != _FORMAT:
            raise InputError(f"{path}: written by a later release of nenkin. Build the program again.")
        return {name: BuiltProgram(**program) for name, program in record["programs"].items()}
    except (ValueError, KeyError, TypeError, AttributeError):
        raise InputError(f"{path}: damaged. Build the program again.") from None
