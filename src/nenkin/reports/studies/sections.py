"""A study's folder as sections of a report."""

from collections.abc import Sequence
from dataclasses import replace
from pathlib import Path

from nenkin.errors import InputError
from nenkin.reports.caveats import INPUTS
from nenkin.reports.charts import Note, Section
from nenkin.reports.studies.paths import paths_section
from nenkin.reports.studies.premises import premises_of
from nenkin.reports.studies.sweep import runs_section
from nenkin.studies.stored import SETTINGS_FILE, SUMMARY_FILE, read_json
from nenkin.text.words import SPACE, joined, phrase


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
        kind, premises = summary["inputs"]["kind"], premises_of(folder)
    except (KeyError, IndexError, ValueError, TypeError):
        raise InputError(f"{folder}: its files are not as nenkin wrote them.") from None
    failures = phrase("Failed and left out: {count}.", count=failed)
    lead = joined([INPUTS[kind] if kind == "sample" else "", section.lead, failures if failed else ""], SPACE)
    notes = [Note(words) for words in premises if words != INPUTS["sample"]]
    return [replace(section, lead=lead, blocks=[*notes, *section.blocks])]
