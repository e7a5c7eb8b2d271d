"""A study's folder, as those who read it see it. See docs/reference/formats/studies.md."""

import csv
import json
from collections.abc import Iterable, Iterator, Mapping, Sequence
from dataclasses import dataclass
from pathlib import Path
from typing import TYPE_CHECKING, Any

from nenkin.errors import InputError
from nenkin.files import json_file
from nenkin.files.csv_labels import marked, unmarked, with_labels

if TYPE_CHECKING:
    from pandas import DataFrame

FORMAT_VERSION = 1
SETTINGS_FILE = "study.json"
SUMMARY_FILE = "summary.json"
# Those of the headline that differ from run to run, and one for both accounts together.
FIGURES = (
    "replacement_total",
    "replacement_basic",
    "replacement_earnings",
    "end_year_basic",
    "end_year_earnings",
    "balanced",
    "balanced_basic",
    "balanced_earnings",
    "floor_crossing_year",
    "exhaustion_year_basic",
    "exhaustion_year_earnings",
    "ending_basic",
    "ending_earnings",
    "extended_replacement_total",
    "extended_replacement_basic",
    "extended_replacement_earnings",
    "solved_contribution_rate",
    "solved_monthly_premium",
    "replacement_at_65",
    "pay_as_you_go_from",
)


@dataclass(frozen=True)
class Study:
    """From `nenkin.sweep` or `nenkin.stochastic`. Each table is an attribute that gives a DataFrame."""

    folder: Path

    @property
    def summary(self) -> dict[str, Any]:
        return read_json(self.folder / SUMMARY_FILE)

    def __getattr__(self, name: str) -> "DataFrame":
        if name.startswith("_") or name == "folder" or not (self.folder / f"{name}.csv").is_file():
            raise AttributeError(f"the study has no table '{name}'.")
        import pandas

        # Later releases read every digit by default, and warn of this option.
        is_early = tuple(map(int, pandas.__version__.split(".")[:2])) < (3, 1)
        options: dict[str, Any] = {"float_precision": "round_trip"} if is_early else {}
        return with_labels(
            pandas.read_csv(self.folder / f"{name}.csv", encoding="utf-8", **options), unmarked
        )


def read_json(path: Path) -> dict[str, Any]:
    content = json_file.read_json(path)
    version = content.get("format_version") if isinstance(content, dict) else None
    if not isinstance(version, int):
        raise InputError(f"{path}: not a file of nenkin sweep or nenkin stochastic.")
    if version > FORMAT_VERSION:
        raise InputError(
            f"{path}: the folder has format version {version}, and this nenkin reads up to {FORMAT_VERSION}. "
            "Install a newer nenkin to open it."
        )
    return content


def json_lines(content: Mapping[str, Any]) -> list[str]:
    versioned = {"format_version": FORMAT_VERSION, **content}
    return [json.dumps(versioned, indent=1, ensure_ascii=False, allow_nan=False), "\n"]


def csv_lines(header: Sequence[str], rows: Iterable[Iterable[Any]]) -> Iterator[str]:
    """None is a blank. A float has the digits needed to read it back."""
    writer = csv.writer(_Echo(), lineterminator="\n")
    yield writer.writerow(map(marked, header))
    for row in rows:
        yield writer.writerow(map(_spelt, row))


def _spelt(cell: Any) -> Any:
    if isinstance(cell, bool):
        return str(cell).lower()
    return marked(cell) if isinstance(cell, str) else cell


class _Echo:
    """Makes `writerow` give its line."""

    def write(self, line: str) -> str:
        return line
