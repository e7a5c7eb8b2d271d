"""A shadow run in words."""

from collections.abc import Iterator
from typing import Any

from nenkin.axes import RESULT_YEAR
from nenkin.comparison.differences import Agreement
from nenkin.comparison.shadow import Shadow, StageVerdict
from nenkin.model.stages import STAGES
from nenkin.text.columns import columns

_SHOWN_ARRAYS = 12
_TRILLION = 1e12


def shadow_report(outcome: Shadow) -> str:
    """For two engines of one stage."""
    (verdict,) = outcome.verdicts
    title = f"{_title(verdict)}, on {_inputs(outcome)}."
    findings = (
        _differences(verdict, outcome.rtol) or f"They agree within {outcome.rtol:g} {_extent(verdict)}."
    )
    return "\n\n".join([title, findings, *_not_compared([verdict]), _effects(outcome, verdict.names)])


def programs_report(outcome: Shadow) -> str:
    """One verdict for each stage, and then the first cells of those that differ."""
    verdicts = {verdict.stage: verdict for verdict in outcome.verdicts}
    rows = [(stage, *_verdict_words(verdicts.get(stage))) for stage in STAGES]
    title = f"Each stage against ours on the same input, within {outcome.rtol:g}, on {_inputs(outcome)}."
    details = [
        f"{_title(verdict)}.\n{_differences(verdict, outcome.rtol)}"
        for verdict in outcome.verdicts
        if verdict.differs
    ]
    effects = _effects(outcome, ("without the programs", "with the programs"))
    return "\n\n".join([title, columns(rows, "<<<"), *details, *_not_compared(outcome.verdicts), effects])


def _inputs(outcome: Shadow) -> str:
    return "the built-in sample" if outcome.inputs_kind == "sample" else f"{outcome.inputs_kind} inputs"


def _title(verdict: StageVerdict) -> str:
    reference, candidate = verdict.names
    return f"Stage {verdict.stage}: {candidate} against {reference}"


def _extent(verdict: StageVerdict) -> str:
    cells, worst = sum(call.cells for call in verdict.calls), max(call.worst for call in verdict.calls)
    return f"in all {cells:,} cells; the worst is {worst:.1e}"


def _verdict_words(verdict: StageVerdict | None) -> tuple[str, str]:
    if verdict is None:
        return "not compared", "no program ran"
    reference, candidate = verdict.names
    if verdict.failure:
        return "DIFFERS", f"{reference} cannot use the input that {candidate} was given"
    for call in verdict.calls:
        for first in call.differing:
            return "DIFFERS", f"{candidate} differs from {reference} first at {first.array}, {first.place}"
    return "agrees", f"{candidate} agrees with {reference} {_extent(verdict)}"


def _differences(verdict: StageVerdict, rtol: float) -> str:
    """Those of the first call that has any. Empty if the engines agree."""
    for number, call in enumerate(verdict.calls, start=1):
        if call.differing:
            when = f" in call {number} of {len(verdict.calls)}" if len(verdict.calls) > 1 else ""
            return f"{_first_cell(verdict, call, when)}\n\n{_differing_arrays(call, rtol)}"
    return verdict.failure


def _first_cell(verdict: StageVerdict, call: Agreement, when: str) -> str:
    first = call.differing[0]
    values = zip(verdict.names, (first.reference, first.candidate), strict=True)
    return f"They first differ{when} at {first.array}, {first.place}:\n" + columns(
        [(f"  {name}", f"{value:.15g}") for name, value in values], "<>"
    )


def _differing_arrays(call: Agreement, rtol: float) -> str:
    rows = [(each.array, each.place, f"{each.cells:,}", f"{each.worst:.1e}") for each in call.differing]
    table = columns([("Array", f"First beyond {rtol:g}", "Cells", "Worst"), *rows[:_SHOWN_ARRAYS]], "<<>>")
    return table + (f"\nand {len(rows) - _SHOWN_ARRAYS} more" if len(rows) > _SHOWN_ARRAYS else "")


def _not_compared(verdicts: list[StageVerdict]) -> Iterator[str]:
    calls = [call for verdict in verdicts for call in verdict.calls]
    if unmatched := sorted({name.partition(".")[0] for call in calls for name in call.unmatched}):
        yield f"Not compared, since only one engine gives them: {', '.join(unmatched)}."


def _effects(outcome: Shadow, names: tuple[str, str]) -> str:
    reference, candidate = outcome.headlines
    if reference is None or candidate is None:
        which = names[0] if reference is None else f"with {names[1]}"
        return f"A whole projection {which} does not finish. {outcome.failure}"
    sides = reference, candidate
    rows: list[tuple[str, ...]] = [("Headline result", *names, "Change")]
    for part in ("total", "basic", "earnings"):
        one, other = (100 * side[f"replacement_{part}"] for side in sides)
        rows.append(
            (f"Replacement rate, {part}", f"{one:.4f}%", f"{other:.4f}%", f"{other - one:+z.4f} points")
        )
    for part in ("basic", "earnings"):
        ends = [_end(side, part) for side in sides]
        years = candidate[f"end_year_{part}"] - reference[f"end_year_{part}"]
        rows.append(
            (f"End of the slide, {part}", *ends, f"{years:+} years" if all(map(str.isdigit, ends)) else "")
        )
    for name in (name for name in reference if name.startswith("reserve_")):
        one, other = (side[name] / _TRILLION for side in sides)
        title = f"Reserve in {RESULT_YEAR.last}, {name.removeprefix('reserve_')}, trillion yen"
        rows.append((title, f"{one:,.4f}", f"{other:,.4f}", f"{other - one:+z,.4f}"))
    return columns(rows, "<>>>")


def _end(headline: dict[str, Any], part: str) -> str:
    return "no balance" if headline[f"ending_{part}"] == "no_balance" else str(headline[f"end_year_{part}"])
