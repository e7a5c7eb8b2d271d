"""What an analysis found, and its files. They join a folder whole or not at all, and replace nothing."""

import json
from collections.abc import Mapping, Sequence
from dataclasses import dataclass, field
from io import StringIO
from pathlib import Path
from typing import Any

import pandas as pd

from nenkin._version import __version__
from nenkin.errors import InputError
from nenkin.files.csv_labels import marked, unmarked, with_labels
from nenkin.files.json_file import parse_json
from nenkin.files.new_files import add_files, check_names_free
from nenkin.files.text import read_text
from nenkin.text.words import Words

FORMAT_VERSION = 1
# In place of a result's kind of inputs. Such a table's amounts may be in any unit.
OWN_TABLE = "table"


@dataclass(frozen=True, eq=False)
class Findings:
    name: str
    # By the stem of their files.
    tables: Mapping[str, pd.DataFrame]
    notes: Sequence[Words] = ()
    inputs: str = OWN_TABLE
    # The `facts_of` each result that was analysed, by its name.
    results: Mapping[str, Mapping[str, Any]] = field(default_factory=dict)

    @property
    def table(self) -> pd.DataFrame:
        return self.tables[self.name]


def check_place(folder: Path, name: str) -> None:
    """Refuse a place that `save` would refuse. Call this before any long work."""
    check_names_free(folder, (f"{name}.csv", f"{name}.json"))


def save(findings: Findings, folder: Path) -> list[Path]:
    """The record comes last: it marks the analysis as complete."""
    record = {
        "format_version": FORMAT_VERSION,
        "nenkin_version": __version__,
        "analysis": findings.name,
        "inputs": findings.inputs,
        "tables": {name: len(table) for name, table in findings.tables.items()},
        "notes": [{"en": note.en, "ja": note.ja} for note in findings.notes],
        "results": findings.results,
    }
    texts = {
        f"{name}.csv": with_labels(table, marked).to_csv(index=False, lineterminator="\n")
        for name, table in findings.tables.items()
    }
    texts[f"{findings.name}.json"] = json.dumps(record, indent=1, ensure_ascii=False) + "\n"
    add_files(folder, {name: text.encode() for name, text in texts.items()})
    return [folder / name for name in texts]


def load(folder: Path, name: str) -> Findings | None:
    """None if the folder does not hold that analysis."""
    path = folder / f"{name}.json"
    if not path.is_file():
        return None
    try:
        record = parse_json(read_text(path))
        if record["format_version"] > FORMAT_VERSION:
            raise InputError(f"{path}: a newer nenkin wrote this. Install one to open it.")
        tables = {
            stem: _read(folder / f"{Path(stem).name}.csv", rows) for stem, rows in record["tables"].items()
        }
        notes = [Words(**note) for note in record["notes"]]
        return Findings(name, tables, notes, record["inputs"], dict(record.get("results", {})))
    except (ValueError, KeyError, TypeError, AttributeError):
        raise InputError(f"{path}: the analysis is damaged. Run nenkin analyse {name} again.") from None


def _read(path: Path, rows: int) -> pd.DataFrame:
    text = StringIO(read_text(path))
    table = pd.read_csv(text, keep_default_na=False, na_values=[""])
    if len(table) != rows:
        raise InputError(f"{path} has {len(table)} rows, and was written with {rows}.")
    return with_labels(table, unmarked)
