"""The verdicts on the published cases, in words."""

from collections.abc import Sequence

from nenkin.comparison.measure import DEFAULT_RTOL
from nenkin.comparison.reproduction import Verdict
from nenkin.reports.terminal.comparison import findings_of, size_text
from nenkin.reports.terminal.notes import engines_line
from nenkin.text.columns import padded, width_of
from nenkin.text.terminal_language import local
from nenkin.text.words import phrase

_LIKELY_CAUSES = {
    "estimated": phrase(
        "six input files are estimates, not the ministry's own: the private scheme's members and pensioners "
        "in emp/data/u-rev/kisos/kou."
    ),
    "other": phrase("some input files differ from the ministry's."),
    "official": phrase("none is known, as the inputs appear to be the ministry's. Please report this."),
}
_OWN_ENGINES = phrase(
    "any change in your own programs or engines. `nenkin shadow` finds the first cell of each stage."
)


def not_run(settings: Sequence[str]) -> str:
    return local("not run: the programs cannot be told of {settings}", settings="; ".join(settings))


def describe(verdict: Verdict) -> str:
    comparison, worst = verdict.comparison, verdict.comparison.worst
    agreeing = comparison.cells - len(comparison.misses)
    words = [local("{agreeing} of {cells} cells agree", agreeing=agreeing, cells=comparison.cells)]
    if worst:
        words.append(local("worst {size} ({cell.table}: {cell.place})", size=size_text(worst), cell=worst))
    for table in comparison.tables:
        words += [f"{table.name}: {finding}" for finding in findings_of(table)]
    match, miss = local("match"), local("MISS")
    outcome = padded(match if comparison.matches else miss, max(width_of(match), width_of(miss)))
    return f"{outcome}  {'; '.join(words)}"


def conclusion(verdicts: Sequence[Verdict]) -> str:
    missed = [verdict for verdict in verdicts if not verdict.comparison.matches]
    matched = len(verdicts) - len(missed)
    lines = [
        local(
            "{matched} of {count} cases match the published figures to {rtol:g}.",
            matched=matched,
            count=len(verdicts),
            rtol=DEFAULT_RTOL,
        )
    ]
    kinds = dict.fromkeys(verdict.inputs for verdict in missed)
    engines = {stage: name for verdict in verdicts for stage, name in verdict.engines.items()}
    if engines:
        lines.append(engines_line(engines))
        kinds.pop("official", None)
    causes = [_LIKELY_CAUSES[kind] for kind in kinds] + ([_OWN_ENGINES] if missed and engines else [])
    return "\n".join(lines + [local("Likely cause of the misses: {cause}", cause=cause) for cause in causes])
