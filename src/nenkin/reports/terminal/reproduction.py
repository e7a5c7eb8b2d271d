"""The verdicts on the published cases, in words."""

from collections.abc import Sequence

from nenkin.comparison.measure import DEFAULT_RTOL
from nenkin.comparison.reproduction import Verdict
from nenkin.reports.terminal.comparison import findings_of, size_text

_LIKELY_CAUSES = {
    "estimated": (
        "six input files are estimates, not the ministry's own: the private scheme's members and pensioners "
        "in emp/data/u-rev/kisos/kou."
    ),
    "other": "some input files differ from the ministry's.",
    "official": "none is known, as the inputs appear to be the ministry's. Please report this.",
}
_OWN_ENGINES = (
    "any change in your own programs or engines. `nenkin shadow` finds the first cell of each stage."
)


def not_run(settings: Sequence[str]) -> str:
    return f"not run: the programs cannot be told of {'; '.join(settings)}"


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
    engines = {stage: name for verdict in verdicts for stage, name in verdict.engines.items()}
    if engines:
        lines.append("Engines: " + ", ".join(f"{stage} {name}" for stage, name in engines.items()))
        kinds.pop("official", None)
    causes = [_LIKELY_CAUSES[kind] for kind in kinds] + ([_OWN_ENGINES] if missed and engines else [])
    return "\n".join(lines + [f"Likely cause of the misses: {cause}" for cause in causes])
