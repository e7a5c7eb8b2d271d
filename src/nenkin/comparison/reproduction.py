"""Run a published case, and judge it against its published figures."""

from dataclasses import dataclass
from pathlib import Path

from nenkin.comparison.figures import figures_of
from nenkin.comparison.measure import compare_figures
from nenkin.comparison.outcome import Comparison
from nenkin.comparison.published import Case
from nenkin.errors import InputError
from nenkin.pipeline import run
from nenkin.pipeline.input_sources import find_data
from nenkin.pipeline.results.result import tables_of


@dataclass(frozen=True)
class Verdict:
    case: Case
    comparison: Comparison
    inputs: str


def reproduce(case: Case, data: Path | None, threads: int | None = None) -> Verdict:
    found = find_data(data)
    if found is None:
        raise InputError(
            "the published figures come from the ministry's input files, not from the sample. "
            "Run `nenkin data download`, or give --data PATH."
        )
    result = run(case.scenario, found, threads)
    comparison = compare_figures(figures_of(tables_of(result), result.summary), case.figures)
    return Verdict(case, comparison, result.summary["inputs"]["kind"])
