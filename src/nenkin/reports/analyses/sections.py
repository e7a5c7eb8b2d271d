"""The analyses as sections of a report."""

from collections.abc import Sequence
from contextlib import suppress
from dataclasses import replace
from pathlib import Path

from nenkin.analyses.applied import analyse_result
from nenkin.analyses.applied.analysed_result import Subject
from nenkin.analyses.applied.findings import Findings, load
from nenkin.analyses.applied.request import Request
from nenkin.errors import InputError
from nenkin.pipeline.results import Result
from nenkin.reports.analyses import adjustment, canadian, changes, cost, households, ratios
from nenkin.reports.caveats import caveats_of_several
from nenkin.reports.charts import Note, Section

_SHOWN = {
    "households": households.households_section,
    "cost": cost.cost_section,
    "indicators": ratios.indicators_section,
    "gap": changes.gap_section,
    "reconcile": changes.reconcile_section,
    "steady-state": canadian.steady_state_section,
    "balance-sheet": canadian.balance_sheet_section,
    "cohorts": ratios.cohorts_section,
    "swedish": adjustment.swedish_section,
    "slide": adjustment.slide_section,
}
# Canada's and Sweden's tests are no part of Japan's law, so a report has them only when asked.
_QUICK = ("households", "cost", "indicators", "cohorts", "slide")


def section_of(findings: Findings, *, with_caveats: bool = True) -> Section:
    section = _SHOWN[findings.name](findings)
    results = findings.results or {"": {"inputs": {"kind": findings.inputs}}}
    notes = [*findings.notes, *(caveats_of_several(list(results.items())) if with_caveats else ())]
    return replace(section, blocks=[*section.blocks, *map(Note, notes)])


def of_folder(folder: Path) -> Sequence[Section]:
    """Those that `nenkin analyse` wrote there."""
    sections = []
    for name in _SHOWN:
        if findings := load(folder, name):
            try:
                sections.append(section_of(findings))
            except (KeyError, IndexError, ValueError, TypeError, AttributeError):
                raise InputError(f"{folder / name}.csv is not as nenkin analyse wrote it.") from None
    return sections


def of_result(result: Result) -> Sequence[Section]:
    """Those that the result's own tables can give. Its page opens with the caveats already."""
    subject, sections = Subject(result, "the result", may_run=False), []
    for name in _QUICK:
        with suppress(InputError):
            sections.append(section_of(analyse_result(subject, Request(name)), with_caveats=False))
    return sections
