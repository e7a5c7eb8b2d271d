"""A study's folder as sections of a report."""

from collections.abc import Sequence
from dataclasses import replace
from pathlib import Path

from nenkin.errors import InputError
from nenkin.reports.charts import Note, Section
from nenkin.reports.studies.paths import paths_section
from nenkin.reports.studies.sweep import runs_section
from nenkin.studies.stored import SETTINGS_FILE, SUMMARY_FILE, read_json
from nenkin.text.words import SPACE, Words, joined, phrase

_SAMPLE = Words(
    "From the built-in sample: these figures are not a projection for Japan.",
    "内蔵のサンプル（架空の数値）による計算であり、日本の将来見通しではない。",
)
_ESTIMATED = Words(
    "Six input files are estimates, so the figures differ a little from the published ones.",
    "入力ファイルのうち6つは推計値であるため、公表値とはわずかに異なる。",
)


def of_folder(folder: Path) -> Sequence[Section]:
    if not (folder / SETTINGS_FILE).is_file():
        return ()
    settings = read_json(folder / SETTINGS_FILE)
    if not (folder / SUMMARY_FILE).is_file():
        raise InputError(f"{folder}: its runs are not finished. The command that began them resumes them.")
    summary = read_json(folder / SUMMARY_FILE)
    try:
        # Run 0 is only for comparison, and is not among those counted.
        failed = summary["failed"] - bool(summary["failed"] and summary["first_failure"]["number"] == 0)
        if failed == summary["count"]:
            raise InputError(f"{folder}: every run failed, so there is nothing to report.")
        section = {"stochastic": paths_section, "sweep": runs_section}[settings["kind"]](
            folder, settings, summary
        )
        kind = summary["inputs"]["kind"]
    except (KeyError, IndexError, ValueError, TypeError):
        raise InputError(f"{folder}: its files are not as nenkin wrote them.") from None
    failures = phrase("Failed and left out: {count}.", "失敗したため除外した計算：{count}件。", count=failed)
    lead = joined([_SAMPLE if kind == "sample" else "", section.lead, failures if failed else ""], SPACE)
    notes = [Note(_ESTIMATED)] if kind == "estimated" else []
    return [replace(section, lead=lead, blocks=[*section.blocks, *notes])]
