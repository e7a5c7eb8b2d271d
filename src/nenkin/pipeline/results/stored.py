"""The files of a result folder. See docs/reference/formats/results.md."""

import json
from collections.abc import Mapping
from pathlib import Path
from typing import Any

from nenkin.errors import InputError
from nenkin.files.json_file import read_json
from nenkin.pipeline.results.table import Table, read_table, row_count, table_text

FORMAT_VERSION = 1
SUMMARY_FILE = "summary.json"
_ECONOMY_STEM = "economy"


def result_files(tables: Mapping[str, Table], summary: Mapping[str, Any]) -> dict[str, bytes]:
    """The summary comes last: it marks a folder as complete."""
    texts = {f"{name}.csv": table_text(table) for name, table in tables.items()}
    texts[SUMMARY_FILE] = json.dumps(summary, indent=1, ensure_ascii=False, allow_nan=False) + "\n"
    return {name: text.encode() for name, text in texts.items()}


def contents_of(tables: Mapping[str, Table]) -> dict[str, int]:
    """The summary's list of tables: the number of rows in each."""
    return {name: row_count(table) for name, table in tables.items()}


def read_summary(path: Path) -> dict[str, Any]:
    summary = read_json(path)
    if not isinstance(summary, dict) or not isinstance(summary.get("tables", {}), dict):
        raise InputError(f"{path}: not the summary of a result.")
    if summary.get("kind") in ("sweep", "stochastic"):
        raise InputError(f"{path.parent}: holds the runs of nenkin {summary['kind']}, and not one result.")
    version = summary.get("format_version", FORMAT_VERSION)
    if not isinstance(version, int) or version < 1:
        raise InputError(f"{path}: format_version cannot be {version!r}.")
    if version > FORMAT_VERSION:
        raise InputError(
            f"{path}: the result has format version {version}, and this nenkin reads up to {FORMAT_VERSION}. "
            "Install a newer nenkin to open it."
        )
    return summary


def read_tables(folder: Path, summary: Mapping[str, Any]) -> dict[str, Table]:
    """The tables that are there: of those that the summary lists, or else every CSV file but the economy."""
    paths = {path.stem: path for path in sorted(folder.glob("*.csv")) if path.stem != _ECONOMY_STEM}
    return {name: read_table(paths[name]) for name in summary.get("tables", paths) if name in paths}
