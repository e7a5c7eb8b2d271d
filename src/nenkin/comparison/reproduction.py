"""Run a published case, and judge it against its published figures."""

from collections.abc import Sequence
from dataclasses import dataclass
from pathlib import Path

from nenkin.comparison.figures import figures_of
from nenkin.comparison.measure import DEFAULT_RTOL, compare_figures
from nenkin.comparison.outcome import Comparison
from nenkin.comparison.published import Case
from nenkin.comparison.report import findings_of, size_text
from nenkin.errors import InputError
from nenkin.pipeline import run
from nenkin.pipeline.sources import find_data
from nenkin.results.result import tables_of

_LIKELY_CAUSES = {
    "estimated": (
        "six input files are estimates, not the ministry's own: the private scheme's members and pensioners "
        "in emp/data/u-rev/kisos/kou."
    ),
    "other": "some input files differ from the ministry's.",
    "official": "none is known, as the inputs appear to be the ministry's. Please report this.",
}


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


def describe(verdict: Verdict) -> str:
    comparison, worst = verdict.comparison, verdict.comparison.worst
    words = [f"{comparison.cells - len(comparison.misses)} of {comparison.cells} cells agree"]
    if worst:
        words.append(f"worst {size_text(worst)} ({worst.table}: {worst.place})")
    for table in comparison.tables:
        words += [f"{table.name}: {finding}" for finding in findings_of(table)]
    return f"{'match' if comparison.matches else 'MISS '}  {'; '.join(words)}"


def conclusion(verdicts: Sequence[Verdict]) -> str:
    missed = [verdict for verdict in verdicts if not verdict.comparison.matches]
    matched = len(verdicts) - len(missed)
    lines = [f"{matched} of {len(verdicts)} cases match the published figures to {DEFAULT_RTOL:g}."]
    kinds = dict.fromkeys(verdict.inputs for verdict in missed)
    return "\n".join(lines + [f"Likely cause of the misses: {_LIKELY_CAUSES[kind]}" for kind in kinds])
